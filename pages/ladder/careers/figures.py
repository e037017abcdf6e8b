"""The charts of a `Careers`. Each takes the result, and a baseline's to draw in grey."""

import dataclasses
from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.palette import BLUE, GHOST, GREEN, INK, ORANGE
from jobladder.components.page import Content
from jobladder.model_core.ladder.us.careers import evidence
from jobladder.model_core.ladder.us.careers.phrases import class_words
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE, GRADUATE, JOB_LOSS, USUAL_YEARS
from jobladder.model_core.ladder.us.careers.spells import has_percents
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.sentences import capitalised, in_phrase, month_words
from jobladder.pages.ladder.colours import GROUP_COLOURS, ink_beside

_CAUSES = {
    "out_of_work": ("Time out of work", ORANGE),
    "rung": ("Rung of the ladder", BLUE),
    "going_wage": ("Pay on the same rung", GREEN),
}
_NO_GAP = "The others earn little or<br>nothing in some years, so the<br>gap has no percentage."
_NARROWEST = 1.0  # percent: an axis spans at least this, so that rounding error looks like none


def colour_of(result: Careers) -> str:
    return GROUP_COLOURS.get(result.group or "", INK)


def names_of(result: Careers) -> tuple[str, str]:
    """Of the cohort and of the other, for a legend."""
    if result.against is None:
        return f"Job lost in {month_words(result.month)}", "Kept on"
    own, other = (class_words(month).removeprefix("the ") for month in (result.month, result.against))
    return capitalised(own), capitalised(other)


def years_shown(result: Careers) -> int:
    """A lost job is followed for as long as in the study, but its gap has closed by halfway."""
    is_usual = result.event == JOB_LOSS and result.year.size == USUAL_YEARS[JOB_LOSS]
    return USUAL_YEARS[GRADUATE] if is_usual else result.year.size


def _cut(result: Careers) -> Careers:
    names = ("earnings", "earnings_against", "earnings_percent", *_CAUSES)
    return dataclasses.replace(
        result, **{name: getattr(result, name)[: years_shown(result)] for name in names}
    )


def earnings_chart(now: Careers, base: Careers | None = None) -> Content:
    if np.isnan(now.earnings).all():
        return charts.nothing("Nobody has a job to lose.")
    now, base = _cut(now), _cut(base) if base else None
    (own, other), colour = names_of(now), colour_of(now)
    traces = []
    if base:
        traces = [
            charts.ghost(base.year, base.earnings.round()),
            charts.ghost(
                base.year, base.earnings_against.round(), f"Baseline, {in_phrase(names_of(base)[1])}",
                dash="dot", showlegend=False,
            ),
        ]  # fmt: skip
    traces += [
        charts.line(own, now.year, now.earnings.round(), colour),
        charts.line(other, now.year, now.earnings_against.round(), colour, dash="dot"),
    ]
    y = charts.axis(f"{now.dollars_of} dollars a year", "money")
    if not (now.earnings.any() or (base and base.earnings.any())):
        y["range"] = [0, 10]
    note = "Earnings rise with better jobs and in a recovery: pay has no general growth."
    note += " Months out of work count as zero."
    return charts.chart(traces, _years_axis(now), y, note)


def gap_chart(now: Careers, base: Careers | None = None) -> Content:
    """Year by year. For school leavers the study's figures stand beside it."""
    if not has_percents(now):
        return charts.nothing(_NO_GAP)
    now, base = _cut(now), _cut(base) if base else None
    traces = [charts.ghost(base.year, _percents(base.earnings_percent))] if base else []
    own, other = names_of(now)
    name = f"{own} against {in_phrase(other).removeprefix('class of ')}"
    traces.append(charts.line(name, now.year, _percents(now.earnings_percent), colour_of(now)))
    note = ""
    if now.event == GRADUATE:
        study = evidence.GRADUATES_STUDY
        seen = {year: gap for year, gap in evidence.GRADUATE_PERCENT.items() if year <= now.year.size}
        traces.append(_observed(now, list(seen), list(seen.values()), "Observed in Canada"))
        note = f"Dots: {study.people}, from {study.name}."
    return charts.chart(traces, _years_axis(now), _gap_axis(traces), note)


def cost_chart(now: Careers, base: Careers | None = None) -> Content:
    """What a lost job costs in all, in good times and in its own month, beside the study's figures."""
    if not has_percents(now):
        return charts.nothing(_NO_GAP)
    months = {f"Good times ({_short(now.good_times)})": now.good_times, month_words(now.month): now.month}
    names = [capitalised(name) for name in months]

    def losses(result: Careers) -> Floats:
        return _percents(np.array([result.years_lost_in_good_times, result.years_of_pay_lost], float))

    traces = [charts.bars("Baseline", names, losses(base), GHOST, role="baseline", width=0.7)] if base else []
    traces.append(charts.bars("The model", names, losses(now), colour_of(now), width=0.45))
    seen = [
        (name, years)
        for name, month in zip(names, months.values(), strict=True)
        for years in evidence.years_lost_in(now.timeline, month)
    ]
    traces.append(_observed(now, [name for name, _ in seen], [years for _, years in seen]))
    study = evidence.JOB_LOSS_STUDY
    note = f"Over {now.year.size} years, discounted at {DISCOUNT_RATE:.0%}."
    note += f" Dots: {study.people} in such times, from {study.name}."
    note += " Two dots are their good and bad times, as neither fits." * (len(seen) > len(names))
    x, y = charts.axis("When the job is lost", type="category"), charts.axis("Years of pay lost")
    return charts.chart(traces, x, y | {"hoverformat": ".2f"}, note, barmode="overlay")


def evidence_chart(now: Careers, base: Careers | None = None) -> Content:
    """The model in the terms of the study of this event."""
    return (gap_chart if now.event == GRADUATE else cost_chart)(now, base)


def causes_chart(now: Careers, base: Careers | None = None) -> Content:
    if not has_percents(now):
        return charts.nothing(_NO_GAP)
    now, base = _cut(now), _cut(base) if base else None
    traces = [
        charts.bars(name, now.year, _percents(getattr(now, cause)), colour, role="guide")
        for cause, (name, colour) in _CAUSES.items()
        if cause != "going_wage" or now.event == GRADUATE
    ]
    if base:
        traces.append(charts.ghost(base.year, _percents(base.earnings_percent)))
    total = charts.line("In all", now.year, _percents(now.earnings_percent), INK)
    total["line"]["width"] = 1.5
    note = _against(now) + " Pay on a rung is the same for both." * (now.against is None)
    return charts.chart([*traces, total], _years_axis(now), _gap_axis(traces), note, barmode="relative")


def _short(month: str | int) -> str:
    return month_words(month).removeprefix("June ")


def _against(result: Careers) -> str:
    if result.against is None:
        return f"A job lost in {month_words(result.month)}, against being kept on."
    return f"{capitalised(class_words(result.month))} against {class_words(result.against)}."


def _percents(values: Floats) -> Floats:
    return charts.rounded(values, 3) + 0.0  # which drops the sign of a zero


def _observed(result: Careers, x: list[Any], y: list[float], name: str = "Observed") -> charts.Trace:
    return charts.points(name, x, y, ink_beside(colour_of(result)), role="guide", size=10)


def _years_axis(result: Careers) -> dict[str, Any]:
    years = result.year.size
    title = "Year since " + ("leaving school" if result.event == GRADUATE else "losing the job")
    ticks = result.year.tolist() if years <= 10 else [1, *range(5, years + 1, 5)]
    return charts.axis(title, range=[0.5, years + 0.5], tickvals=ticks, hoverformat="d")


def _gap_axis(traces: list[charts.Trace]) -> dict[str, Any]:
    y = charts.axis("Gap in earnings", "percent", zeroline=True, rangemode="tozero", hoverformat=".1f")
    is_slight = all(abs(value or 0) < _NARROWEST / 2 for trace in traces for value in trace["y"])
    return y | {"range": [-_NARROWEST, _NARROWEST]} if is_slight else y
