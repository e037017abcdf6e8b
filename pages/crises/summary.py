"""The page's first sentence and its headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import fixed, show, significant
from jobladder.components.page import Content
from jobladder.model_core.verdicts import collapse_in, direction
from jobladder.pages.crises.model import LIVE_MONTHS
from jobladder.pages.crises.simulated import PathSummary

_YEARS = LIVE_MONTHS // 12
_FEW = 10  # too few crises to speak of a rate
_NOTE = f"From {_YEARS:,} simulated years. The baseline is a reconstructed calibration, not the authors' own."
#: Each card's statistic, label and kind, and the divisor that gives its unit.
_CARDS = (
    ("U_p50_pct", "Median unemployment", "share", 100),
    ("U_p99_pct", "In the worst 1% of months", "share", 100),
    ("crisis_months_pct", "Time in crisis", "share", 100),
    ("crises_per_century", "Crises in a century", "quality", 1),
    ("crisis_mean_months", "Mean length (years)", "quality", 12),
)


def percent(share: float) -> str:
    return f"{100 * share:.4g}%"


def _figure(run: PathSummary, name: str, divisor: float) -> float | None:
    value = run.statistics[name]
    return None if value is None else value / divisor


def _lasting_collapse(run: PathSummary) -> float | None:
    return collapse_in(_figure(run, "U_p50_pct", 100))


def _is_normal(run: PathSummary) -> bool:
    """Whether most months are in crisis."""
    return (_figure(run, "U_p50_pct", 100) or 0) >= run.threshold


def headlines(now: PathSummary, base: PathSummary) -> Content:
    cards = [
        blocks.card(
            label, _figure(now, name, divisor), _figure(base, name, divisor), kind, "there is no crisis"
        )
        for name, label, kind, divisor in _CARDS
    ]
    if _lasting_collapse(now) or _is_normal(now):  # one endless crisis would count as fewer crises
        cards[-2:] = [blocks.withheld(card, "as crises run together") for card in cards[-2:]]
    return blocks.cards(cards) | {"note": _NOTE}


def sentence(now: PathSummary, base: PathSummary) -> str:
    return f"{_crises(now, base)} {_usual(now, base)}"


def _crises(now: PathSummary, base: PathSummary) -> str:
    crisis = f"{percent(now.threshold)} or more"
    if _lasting_collapse(now):
        return "Here the job market collapses for good: mass unemployment is the normal state."
    if _is_normal(now):
        share = show(_figure(now, "crisis_months_pct", 100), "share")
        return f"Here crisis is the normal state: {crisis} are out of work in {share} of months."
    against = "" if _how_often(now) == _how_often(base) else f" (baseline: {_how_often(base)})"
    if not now.count:
        return f"Not here. In {_YEARS:,} years no crisis, with {crisis} out of work, ever comes{against}."
    months = significant(now.statistics["crisis_mean_months"], 2)
    answer = "Yes" if now.count >= _FEW else "Hardly ever"
    return (
        f"{answer}. Ordinary shocks bring a crisis, with {crisis} out of work, {_how_often(now)}{against}, "
        f"and it lasts {months} months on average."
    )


def _usual(now: PathSummary, base: PathSummary) -> str:
    after, before = (run.statistics["U_p50_pct"] or 0 for run in (now, base))
    start = f"Median unemployment is {fixed(after, 1)}%"
    if now is base:
        return f"{start}, in the reconstructed calibration."
    word = {1: "up", -1: "down"}.get(direction(before, after, 1))
    return f"{start}, {word} from {fixed(before, 1)}%." if word else f"{start}, about as in the baseline."


def _how_often(run: PathSummary) -> str:
    if run.count >= _FEW:
        return f"once in {significant(_YEARS / run.count, 2)} years"
    times = {0: "never", 1: "once", 2: "twice"}.get(run.count, f"{run.count} times")
    return f"{times} in {_YEARS:,} years"
