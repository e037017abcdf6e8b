"""Charts of one simulated history, and what those of an impulse response share."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.charts import monthly, rounded
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.cyclicality import downturns
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.pages.ladder.colours import STATE_COLOURS, ladder_colours
from jobladder.pages.ladder.model import ALL_STATES, Scenario

AXIS_TITLES = {
    "n_bar": "Mean quality (rung)",
    "m1": "Share not in the best match",
    "u": "Share of workers",
}
_MOST_BANDS = 10


def statistic_axis(name: str, titles: Mapping[str, str] = AXIS_TITLES) -> dict[str, Any]:
    statistic = STATISTICS[name]
    usual = statistic.label + " ($ a month)" * (statistic.kind == "money")
    return charts.axis(titles.get(name, usual), statistic.kind)


def over_time(traces: Sequence[charts.Trace], shocks: History, y: dict[str, Any], note: str = "") -> Content:
    x = charts.axis("Year (recessions shaded)", range=[0, shocks.state.size / 12], hoverformat=".1f")
    bands = [charts.shading(round(start / 12, 3), round(end / 12, 3)) for start, end in shocks.recessions]
    return charts.chart(traces, x, y, note, shapes=bands)


def against_baseline(scenario: Scenario, now: History, base: History | None, name: str) -> Content:
    traces = [monthly(scenario.label, now.series[name], scenario.colour)]
    if base:
        traces.insert(0, monthly("Baseline, same shocks", base.series[name], GHOST, "baseline", opacity=0.8))
    return over_time(traces, now, statistic_axis(name))


def beveridge(now: History, base: History | None) -> Content:
    traces = []
    if base:
        traces.append(
            charts.points("Baseline", rounded(base.u), rounded(base.theta), GHOST, role="baseline", size=8)
        )
    for state in ALL_STATES:
        u, theta = (rounded(values[now.state == state]) for values in (now.u, now.theta))
        if u.size:
            traces.append(charts.points(f"State {state}", u, theta, STATE_COLOURS[state], opacity=0.85))
    return charts.chart(
        traces, charts.axis("Unemployment", "share"), charts.axis("Vacancies per searcher (θ)"),
        "One dot for each month of the history; state 1 is the worst.", hovermode="closest",
    )  # fmt: skip


def rungs_through_time(now: History) -> Content:
    rungs = now.employment.shape[1]
    bands = np.array_split(np.arange(rungs), min(rungs, _MOST_BANDS))
    layers = [("Unemployed", now.u, GHOST)]
    for band, colour in zip(bands, ladder_colours(len(bands)), strict=True):
        name = f"Rung {band[0] + 1}" if band.size == 1 else f"Rungs {band[0] + 1}–{band[-1] + 1}"
        layers.append((name, now.employment[:, band].sum(axis=1), colour))
    traces = [
        monthly(name, rounded(shares, 5), colour, "guide", stackgroup="workers", fillcolor=colour)
        for name, shares, colour in layers
    ]
    chart = over_time(traces, now, charts.axis("Share of workers", "share", range=[0, 1]))
    for band in chart["layout"]["shapes"]:
        band["layer"] = "above"  # or the areas would hide it
    return chart


def figure_two(long: History) -> Content:
    traces = [
        charts.points(
            f"State {old} to {new}", rounded(found.surviving_jobs), rounded(found.quality),
            STATE_COLOURS[new], size=7, opacity=0.75, symbol="circle" if old - new == 1 else "diamond",
        )
        for (old, new), found in downturns(long).items()
    ]  # fmt: skip
    years = f"{long.state.size // 12} years"
    note = f"Each month in {years} in which the state falls. Cleansing is up and to the left."
    if not traces:
        return charts.nothing(f"In {years} the state never falls while anyone is employed.")
    x = charts.axis("Change in jobs that survive separations", "percent", zeroline=True, nticks=6)
    y = charts.axis("Change in mean quality", "percent", zeroline=True)
    return charts.chart(traces, x, y, note, hovermode="closest")


MONTHS_AXIS = charts.axis("Months since the shock")
CHANGE_AXIS = charts.axis("Change (percent of its level)", "percent", zeroline=True)
