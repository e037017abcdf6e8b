"""A handful of simulated workers on the ladder, each in a lane of their own."""

from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.palette import GHOST, INK, SHADE
from jobladder.components.page import Content
from jobladder.model_core.data.series.bundled import nber_recessions
from jobladder.model_core.ladder.us.path import PANDEMIC, us_path
from jobladder.model_core.numerics.arrays import Ints
from jobladder.pages.ladder.careers.figures import colour_of, names_of
from jobladder.pages.ladder.careers.runs import WORKERS, WORKERS_YEARS, Run
from jobladder.pages.ladder.colours import contrasting
from jobladder.pages.ladder.us_years import as_year

_YEARS_BEFORE = 2  # so that a recession which has just ended is in sight
_GAP = 0.28  # of a lane, for its name


def workers_chart(now: Run, base: Run | None = None) -> Content:
    result = now.careers
    if not now.rungs:
        return charts.nothing("Nobody has a job to lose.")
    start, colour = as_year(np.datetime64(str(result.month))), colour_of(result)
    rungs, usual = now.rungs[result.event], base.rungs.get(result.event) if base else None
    traces = [
        *_lanes("Baseline", "Baseline, worker {}", usual, start, GHOST, "baseline", width=7),
        *_lanes(
            "If kept on", "Worker {}, kept on", now.rungs.get("kept-on"), start, colour, "guide", dash="dot"
        ),
        *_lanes(names_of(result)[0], "Worker {}", rungs, start, colour, "current"),
        *_out_of_work(rungs, start, contrasting(colour)),
    ]
    top = max(run.careers.parameters[0].N for run in (now, base) if run)
    first, last = start - _YEARS_BEFORE, start + WORKERS_YEARS
    x = charts.axis("Year (NBER recessions shaded)", range=[first, last], hoverformat=".1f", tickformat="d")
    lanes = {f"yaxis{_number(worker)}": _lane(worker, top) for worker in range(WORKERS)}
    bands, caveats = _bands(first, last)
    note = (
        "Each line is one worker's rung. A step up is a better job, and a step down follows a lost one. "
        "One who finds work within the month shows no time out of work. Each has their own luck, so five "
        f"workers say little about the average.{caveats}"
    )
    return charts.chart(
        traces, x, lanes.pop("yaxis"), note, **lanes, shapes=[*bands, charts.marker_line(start)],
        annotations=[_label(worker) for worker in range(WORKERS)], hoversubplots="axis", margin={"l": 76},
    )  # fmt: skip


def _number(worker: int) -> str:
    """As Plotly numbers axes. The first is the lowest, as the years stand under it."""
    return "" if worker == WORKERS - 1 else str(WORKERS - worker)


def _lanes(
    label: str, name: str, rungs: Ints | None, start: float, colour: str, role: str, **line: Any
) -> list[charts.Trace]:
    """The `label` stands for them all in the legend, and each has its own `name` in a download."""
    traces = []
    for worker, own in enumerate(() if rungs is None else rungs):
        trace = charts.monthly(name.format(worker + 1), own, colour, role, **_in_lane(worker, label))
        trace["line"] |= {"shape": "hv", "width": 3, **line}
        traces.append(trace | {"x0": start})
    return traces


def _out_of_work(rungs: Ints, start: float, colour: str) -> list[charts.Trace]:
    """Else a month without a job would look much like one on the first rung."""
    traces = []
    for worker, own in enumerate(rungs):
        months = np.flatnonzero(own == 0)
        x, name = charts.rounded(start + (months + 0.5) / 12, 3), f"Worker {worker + 1}, out of work"
        marks = charts.points(name, x, own[months], colour, role="guide", symbol="square", size=8)
        traces.append(marks | _in_lane(worker, "Out of work") | {"hoverinfo": "skip"})
    return traces


def _in_lane(worker: int, label: str) -> dict[str, Any]:
    return {"yaxis": f"y{_number(worker)}", "label": label, "showlegend": worker == WORKERS - 1}


def _lane(worker: int, top: int) -> dict[str, Any]:
    foot = WORKERS - 1 - worker
    return {
        "title": {"text": "Rung", "font": {"size": 12, "color": INK}, "standoff": 0},
        "domain": [foot / WORKERS, (foot + 1 - _GAP) / WORKERS], "range": [-0.08 * top, 1.08 * top],
        "tickvals": [0, top], "ticktext": ["No job", str(top)], "gridcolor": SHADE, "zeroline": False,
        "fixedrange": True, "anchor": "x",
    }  # fmt: skip


def _label(worker: int) -> dict[str, Any]:
    return {
        "text": f"Worker {worker + 1}", "showarrow": False, "xref": "paper", "x": 0, "xanchor": "left",
        "yref": f"y{_number(worker)} domain", "y": 1, "yanchor": "bottom", "borderpad": 0, "bgcolor": "white",
    }  # fmt: skip


def _bands(first: float, last: float) -> tuple[list[dict[str, Any]], str]:
    """The recessions in sight, and what the note must say of the years that are not data."""
    bands = [
        charts.shading(as_year(peak + 1), as_year(trough + 1))
        for peak, trough in nber_recessions()
        if as_year(trough) >= first and as_year(peak) < last
    ]
    end, caveats = us_path().months[-1] + 1, ""
    if as_year(PANDEMIC[0]) < last and as_year(PANDEMIC[1]) > first + _YEARS_BEFORE:
        caveats += " The model skips the pandemic of 2020 and 2021."
    if as_year(end) < last:
        caveats += f" From {as_year(end):.0f} the economy is taken to stay as it is."
    return bands, caveats
