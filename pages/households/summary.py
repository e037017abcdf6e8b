"""The Households page's first sentence and its headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.page import Content
from jobladder.model_core.households.findings import PAPERS_PHASE, higher_phase, sign_in_percent
from jobladder.model_core.households.parameters import PHASES, HouseholdParameters
from jobladder.pages.households.figures import Figures
from jobladder.pages.households.model import welfare_baseline_for, welfare_card

_BY_PHASE = {"unemployment": "Unemployment", "participation": "Participation"}
_NOTABLE_GAP = 0.01  # of tax revenue


def headlines(
    now: Figures, base: Figures, gain: float | None, against: HouseholdParameters | None
) -> Content:
    cards = [
        blocks.card(f"{label}, {phase}", now.statistics[name][z], base.statistics[name][z], "share")
        for name, label in _BY_PHASE.items()
        for z, phase in enumerate(PHASES)
    ]
    cards += [blocks.card("Tax rate", now.tau, base.tau, "share"), _welfare(now, gain)]
    whose = "the policy search's" if against else "the"
    note = (
        "The calibration is ours, and no replication. Participation is that of spouses, and welfare is "
        f"against {whose} baseline."
    )
    if welfare_baseline_for(now.parameters, against) != (against or base.parameters).replace(
        budget=now.parameters.budget
    ):
        note += " For that, the baseline takes this economy's tastes and grids."
    return blocks.cards(cards) | {"note": note}


def _welfare(now: Figures, gain: float | None) -> Content:
    """Welfare flatters transfers that nobody pays for."""
    card = welfare_card(gain)
    if not (gap := _budget_gap(now)) or (gain is None and not now.collapse):
        return card
    if now.collapse:
        return blocks.withheld(card, "the job market collapses")
    return card | {"comparison": f"ignoring the {'deficit' if gap < 0 else 'surplus'}"}


def sentence(now: Figures, base: Figures) -> str:
    if now.collapse:
        return f"{now.collapse} The effects below are those of a broken economy, and do not test the paper."
    rise = now.displacement.average("spouse_earnings")
    if None in rise:
        return "No spouse earns anything before a head's loss of a job, so there is no response to measure."
    recession, expansion = map(_more_or_less, rise)
    before = " and ".join(map(_more_or_less, base.displacement.average("spouse_earnings")))
    against = "" if before == f"{recession} and {expansion}" else f" (baseline: {before})"
    return (
        f"Over the decade after the head loses a job, the spouse earns {recession} if the loss came in a "
        f"recession, and {expansion} in an expansion{against}. {_against_the_paper(now)}"
    )


def _more_or_less(share: float | None) -> str:
    if share is None:
        return UNDEFINED
    word = {1: "more", -1: "less"}.get(sign_in_percent(share, 1))
    return f"{fixed(100 * abs(share), 1)}% {word}" if word else "about the same"


def _against_the_paper(now: Figures) -> str:
    rise, heads = (now.displacement.average(name) for name in ("spouse_earnings", "head_earnings"))
    if all(sign_in_percent(share, 1) <= 0 for share in rise):
        return "Unlike in the paper, the spouse makes up for none of the loss in either phase."
    higher, p = higher_phase(*rise, 1), now.parameters
    if higher != PAPERS_PHASE and p.phi_recession <= p.phi_expansion:
        return "With no extra transfer in recessions, the paper's lower response in them is gone."
    if higher != PAPERS_PHASE:
        opening = "This reverses the paper" if higher else "That is no gap, unlike in the paper"
        return f"{opening}, where spouses respond less in recessions."
    if higher_phase(*heads, 1) == PAPERS_PHASE:
        return "As in the paper, the response is lower in recessions, although the head then loses more."
    return "The response is lower in recessions, but unlike in the paper the head then loses no more."


def _budget_gap(now: Figures) -> float:
    """Revenue less outlays, as a share of outlays; 0 if it is not worth a mention."""
    balance, revenue = now.overall["budget_balance"] or 0.0, now.overall["taxes"] or 0.0
    return balance / (revenue - balance) if abs(balance) > _NOTABLE_GAP * revenue else 0.0


def budget_warning(now: Figures) -> list[str]:
    if not (gap := _budget_gap(now)):
        return []
    size = f"{'deficit' if gap < 0 else 'surplus'} of {show(abs(gap), 'share')} of outlays"
    advice = "" if now.collapse else " Set Budget to “Balanced”."
    return [f"The budget has a {size}, which welfare leaves out.{advice}"]
