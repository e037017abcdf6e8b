"""The page's first sentence and its headline figures."""

from jobladder.components.content import blocks
from jobladder.components.content.numbers import show, significant
from jobladder.components.page import Content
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


def headlines(now: PathSummary, base: PathSummary) -> Content:
    cards = [
        blocks.card(label, _figure(now, name, divisor), _figure(base, name, divisor), kind)
        for name, label, kind, divisor in _CARDS
    ]
    return blocks.cards(cards) | {"note": _NOTE}


def sentence(now: PathSummary, base: PathSummary) -> str:
    median = _figure(now, "U_p50_pct", 100) or 0
    if now is base:
        start = f"In the reconstructed calibration, median unemployment is {show(median, 'share')}."
    else:
        before = show(_figure(base, "U_p50_pct", 100), "share")
        start = f"Median unemployment is {show(median, 'share')}, against {before} in the baseline."
    crisis = f"{percent(now.threshold)} or more"
    if median >= now.threshold:
        share = show(_figure(now, "crisis_months_pct", 100), "share")
        return f"{start} Crisis is the normal state: {crisis} are out of work in {share} of months."
    against = "" if now is base else f" (baseline: {_how_often(base)})"
    if not now.count:
        return f"{start} In {_YEARS:,} years no crisis, with {crisis} out of work, ever comes{against}."
    months = significant(now.statistics["crisis_mean_months"], 2)
    return (
        f"{start} Ordinary shocks bring a crisis, with {crisis} out of work, {_how_often(now)}{against}, "
        f"and it lasts {months} months on average."
    )


def _how_often(run: PathSummary) -> str:
    if run.count >= _FEW:
        return f"once in {significant(_YEARS / run.count, 2)} years"
    times = {0: "never", 1: "once", 2: "twice"}.get(run.count, f"{run.count} times")
    return f"{times} in {_YEARS:,} years"
