"""The animation's stretch of the US history: the Great Recession and the recovery from it."""

import dataclasses
import functools

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.charts import monthly
from jobladder.components.page import Content
from jobladder.model_core.ladder.ability.risk_pool import MEDIUM_GRID
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.us.path import us_path, within

FIRST_YEAR, YEARS = 2007, 10
MONTHS = np.datetime64(f"{FIRST_YEAR}-01") + np.arange(12 * YEARS)
DATES = [f"{month:%b %Y}" for month in MONTHS.tolist()]
PEAK, TROUGH = 11, 29  # December 2007 and June 2009, as the NBER dates them
PHASES = ["Boom"] * (PEAK + 1) + ["Recession"] * (TROUGH - PEAK) + ["Recovery"] * (MONTHS.size - TROUGH - 1)


@functools.lru_cache(maxsize=8)
def great_recession(params: LadderParameters) -> History:
    """The economy lives through the earlier years too."""
    path = us_path()
    run = history(params, states=path.states, grid=MEDIUM_GRID)
    shown = within(path.months, (MONTHS[0], MONTHS[-1]))
    series = {name: values[shown] for name, values in run.series.items()}
    stocks = {"employment": run.employment[shown], "kept": run.kept[shown]}
    return dataclasses.replace(run, state=run.state[shown], series=series, **stocks)


def by_year(name: str, values: np.ndarray, colour: str, role: str = "current") -> charts.Trace:
    return monthly(name, values, colour, role) | {"x0": FIRST_YEAR}


def through_the_years(traces: list[charts.Trace], y: dict[str, object]) -> Content:
    x = charts.axis("Year (NBER recession shaded)", range=[FIRST_YEAR, FIRST_YEAR + YEARS], hoverformat=".1f")
    band = charts.shading(FIRST_YEAR + PEAK / 12, FIRST_YEAR + TROUGH / 12)
    return charts.chart(traces, x, y, "The model, on states inferred from US unemployment.", shapes=[band])
