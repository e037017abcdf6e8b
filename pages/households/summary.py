"""The Households page's first sentence and its headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.page import Content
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
    fall = now.displacement.effects["consumption"][:, 0].tolist()
    rise = now.displacement.average("spouse_earnings")
    if None in rise:
        return "No spouse earns anything before a head's loss of a job, so the response is undefined."
    against = "" if now is base else f" (baseline: {_both(base.displacement.average('spouse_earnings'))})"
    return (
        f"A head's job loss moves the spouse's earnings over the next decade by {_signed(rise[0])} in a "
        f"recession and {_signed(rise[1])} in an expansion{against}. In the first year, consumption moves by "
        f"{_both((fall[0], fall[1]))}."
    )


def _signed(share: float | None) -> str:
    return UNDEFINED if share is None else f"{fixed(100 * share, 1, signed=True)}%"


def _both(pair: tuple[float | None, float | None]) -> str:
    return " and ".join(map(_signed, pair))


def budget_warning(now: Figures) -> list[str]:
    """Welfare flatters transfers that nobody pays for."""
    balance, revenue = now.overall["budget_balance"] or 0.0, now.overall["taxes"] or 0.0
    if abs(balance) <= _NOTABLE_GAP * revenue:
        return []
    gap = "deficit" if balance < 0 else "surplus"
    size = f"{show(abs(balance) / (revenue - balance), 'share')} of outlays"
    return [f"The budget has a {gap} of {size}, which welfare leaves out. Set Budget to “Balanced”."]
