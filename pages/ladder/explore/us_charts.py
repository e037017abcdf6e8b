"""Charts on real dates, with the NBER's recessions and the bridged months marked."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jobladder.components.content import charts
from jobladder.components.content.palette import GHOST, INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.us.path import Months, StatePath, runs, within
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.colours import ink_beside
from jobladder.pages.ladder.model import Population, Scenario

Span = tuple[np.datetime64, np.datetime64]
_LABELLED_SHARE = 0.04  # of the axis: a narrower band has no room for its word


@functools.lru_cache(maxsize=16)
def shown(path: StatePath, span: Span) -> tuple[NDArray[np.bool_], list[str]]:
    """The months of the path in a period, and their names."""
    months = within(path.months, span)
    return months, path.months[months].astype(str).tolist()


def _floor_words(population: Population) -> str:
    params = population[0][0]
    federal = "federal " * (params.place != NO_PLACE)
    return f"{federal}{in_dollars(params.w_min / HOURS_A_MONTH)}" if params.w_min else f"no {federal}floor"


def lines(scenario: Scenario, dates: list[str], now: Floats, base: Floats | None) -> list[charts.Trace]:
    current = charts.line(scenario.label, dates, charts.rounded(now), scenario.colour)
    current["line"]["width"] = 2
    if base is None:
        return [current]
    ghost = charts.ghost(dates, charts.rounded(base))
    ghost["line"]["width"] = 3
    floor, usual = _floor_words(scenario.population), _floor_words(scenario.baseline_population)
    if floor != usual:
        ghost["name"], current["name"] = f"Baseline, {usual}", f"{scenario.label}, {floor}"
    return [ghost, current]


def dots(scenario: Scenario, name: str, months: Months, values: Floats) -> charts.Trace:
    colour, y = ink_beside(scenario.colour), charts.rounded(values)
    return charts.points(name, months.astype(str), y, colour, role="guide", size=3, opacity=0.6)


def over_dates(
    traces: Sequence[charts.Trace], run: Replay, span: Span, y: dict[str, Any], note: str
) -> Content:
    months, dates = shown(run.path, span)
    first, last = run.date[months][[0, -1]]
    bands = [
        _band(peak + 1, trough + 1) for peak, trough in run.recessions if trough >= first and peak < last
    ]
    for start, end in runs(run.bridged[months]):
        band = _band(first + start, first + end + 1) | {"fillcolor": GHOST, "opacity": 0.55, "layer": "above"}
        if end - start > _LABELLED_SHARE * len(dates):
            band["label"] = {"text": "bridged", "textangle": -90, "font": {"size": 11, "color": INK}}
        bands.append(band)
    x = charts.axis(
        "Year" + " (NBER recessions shaded)" * run.path.is_us, type="date", range=[dates[0], dates[-1]],
        tickformat="%Y", hoverformat="%B %Y", dtick=f"M{12 * _years_a_tick(len(dates) / 12)}",
        tick0="2000-01-01",
    )  # fmt: skip
    return charts.chart(traces, x, y, note, shapes=bands)


def _band(start: np.datetime64, end: np.datetime64) -> dict[str, Any]:
    return charts.shading(0, 0) | {"x0": str(start), "x1": str(end)}


def _years_a_tick(years: float) -> int:
    return 2 if years <= 10 else 4 if years <= 20 else 10
