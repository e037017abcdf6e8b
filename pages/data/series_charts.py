"""Series over time, with NBER recessions. Plotly reads markup in names, so users' own stay in the notes."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.charts import Trace
from jobladder.components.content.palette import GHOST, INK, ORANGE, VERMILION
from jobladder.components.page import Content
from jobladder.model_core.data.series.bundled import nber_recessions
from jobladder.model_core.data.series.recipe import BuiltStep
from jobladder.model_core.data.series.series import Series

_PERIODS = {"annual": "%Y", "quarterly": "%YQ%q", "monthly": "%b %Y"}
_ROLES = {"series": "Before", "left": "First", "right": "Second"}
_MAIN = {"meta": "current"}  # the line that a pin draws too
_ALIKE = 4  # series whose sizes are within this factor share an axis
RIGHT_SCALE = {
    "overlaying": "y", "side": "right", "showgrid": False, "zeroline": False, "tickmode": "auto",
    "fixedrange": True, "automargin": True, "hoverformat": ".5~r",
}  # fmt: skip


def series_chart(series: Series, note: str) -> Content:
    return _over_time([_line("Data", series, INK) | _MAIN], [series], note)


def before_chart(step: BuiltStep) -> Content:
    shown = list(step.before.values())
    traces = [
        _line(_ROLES.get(role, role.capitalize()), series, colour, dots=role == "benchmarks")
        for (role, series), colour in zip(step.before.items(), (INK, ORANGE), strict=False)
    ]
    traces[0] |= _MAIN
    if step.operation == "hp" and not are_alike(step.after, shown[0]):
        traces.append(_line("Trend", shown[0] - step.after, ORANGE))
    layout: dict[str, Any] = {}
    if not are_alike(shown[0], shown[-1]):
        traces[1] |= {"yaxis": "y2", "name": f"{traces[1]['name']}, right scale"}
        layout["yaxis2"] = RIGHT_SCALE
    return _over_time(
        traces, shown, f"The step takes {' and '.join(each.described for each in shown)}.", **layout
    )


def after_chart(step: BuiltStep, number: int) -> Content:
    traces, shown = [_line("After", step.after, VERMILION) | _MAIN], [step.after]
    role = {"denton": "benchmarks", "splice": "older"}.get(step.operation, "series")
    if (earlier := step.before.get(role)) and are_alike(earlier, step.after):
        if role == "benchmarks":
            traces.append(_line("Benchmarks", earlier, INK, dots=True))
        else:
            traces.insert(0, _line("Before", earlier, GHOST))
        shown.append(earlier)
    return _over_time(traces, shown, " ".join([f"Step {number}: {step.description}.", *step.notes]))


def are_alike(one: Series, other: Series) -> bool:
    small, large = sorted(float(np.nanmean(abs(each.values))) for each in (one, other))
    return large <= _ALIKE * small


def _line(name: str, series: Series, colour: str, dots: bool = False) -> Trace:
    days = series.dates.astype("datetime64[D]")
    if dots or len(days) == 1:  # in the middle of their periods
        return charts.points(name, (days + 15 * series.step).astype(str), series.values, colour, role="guide")
    return charts.line(name, days.astype(str), series.values, colour, role="guide")


def _over_time(traces: Sequence[Trace], shown: Sequence[Series], note: str, **layout: Any) -> Content:
    first, last = min(each.dates[0] for each in shown), max(each.dates[-1] + each.step for each in shown)
    bands = [
        charts.shading(0, 0) | {"x0": f"{peak + 1}-01", "x1": f"{trough + 1}-01"}
        for peak, trough in nber_recessions()
        if trough >= first and peak + 1 < last
    ]
    finest = min(shown, key=lambda each: each.step).frequency
    span = [f"{first}-01", f"{last}-01"]
    time = charts.axis("", holds="Date", type="date", hoverformat=_PERIODS[finest], range=span)
    level = charts.axis("", holds="Value", exponentformat="SI")
    return charts.chart(traces, time, level, note, shapes=bands, margin={"l": 40, "b": 28}, **layout)
