"""The Households page's first sentence and its headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.page import Content
from jobladder.model_core.households.findings import PAPERS_PHASE, higher_phase, sign_in_percent
from jobladder.model_core.households.parameters import PHASES
from jobladder.pages.households.baseline import welfare_baseline_for
from jobladder.pages.households.cards import welfare_card
from jobladder.pages.households.figures import Figures

_BY_PHASE = {"unemployment": "Unemployment", "participation": "Participation"}
_NOTABLE_GAP = 0.01  # of tax revenue


def headlines(now: Figures, base: Figures, gain: float | None) -> Content:
    cards = [
        blocks.card(f"{label}, {phase}", now.statistics[name][z], base.statistics[name][z], "share")
        for name, label in _BY_PHASE.items()
        for z, phase in enumerate(PHASES)
    ]
    cards += [blocks.card("Tax rate", now.tau, base.tau, "share"), welfare_card(gain)]
    note = (
        "The calibration is ours, and no replication. Participation is that of spouses, and welfare is "
        "against the baseline."
    )
    if welfare_baseline_for(now.parameters) != base.parameters:
        note += " For that, the baseline takes this economy's tastes and grids."
    return blocks.cards(cards) | {"note": note}


def sentence(now: Figures, base: Figures) -> str:
    rise = now.displacement.average("spouse_earnings")
    if None in rise:
        return "No spouse earns anything before a head's loss of a job, so the response is undefined."
    recession, expansion = map(_more_or_less, rise)
    before = " and ".join(map(_more_or_less, base.displacement.average("spouse_earnings")))
    against = "" if before == f"{recession} and {expansion}" else f" (baseline: {before})"
    return (
        f"Over the decade after the head loses a job, the spouse earns {recession} if the loss came in a "
        f"recession, and {expansion} in an expansion{against}. {_against_the_paper(higher_phase(*rise, 1))}"
    )


def _more_or_less(share: float | None) -> str:
    if share is None:
        return UNDEFINED
    word = {1: "more", -1: "less"}.get(sign_in_percent(share, 1))
    return f"{fixed(100 * abs(share), 1)}% {word}" if word else "about the same"


def _against_the_paper(higher: str | None) -> str:
    if higher == PAPERS_PHASE:
        return "As in the paper, the response is lower in recessions."
    opening = "This reverses the paper" if higher else "That is no gap, unlike in the paper"
    return f"{opening}, where spouses respond less in recessions."


def budget_warning(now: Figures) -> list[str]:
    """Welfare flatters transfers that nobody pays for."""
    balance, revenue = now.overall["budget_balance"] or 0.0, now.overall["taxes"] or 0.0
    if abs(balance) <= _NOTABLE_GAP * revenue:
        return []
    gap = "deficit" if balance < 0 else "surplus"
    size = f"{show(abs(balance) / (revenue - balance), 'share')} of outlays"
    return [f"The budget has a {gap} of {size}, which welfare leaves out. Set Budget to “Balanced”."]
