"""The results that people ask for, none of which the fit aims at."""

from typing import Any

import numpy as np

from jobladder.model_core.ladder.minimum_wage.change import change_in
from jobladder.model_core.ladder.minimum_wage.totals import Totals, today_in, totals_from
from jobladder.model_core.ladder.us.fitting.design import TODAYS_FLOORS, Nation
from jobladder.model_core.ladder.us.fitting.evidence import MONTHS
from jobladder.model_core.ladder.us.fitting.moments import series_of
from jobladder.model_core.ladder.us.path import within
from jobladder.model_core.numerics.arrays import Floats

GREAT_RECESSION = (np.datetime64("2005-01"), np.datetime64("2020-02"))
FLOORS = (15, 20)


def _federal_floor(nation: Nation, hourly: float) -> dict[str, Any]:
    groups = zip(
        nation.people, nation.places(), nation.places(np.maximum(TODAYS_FLOORS, hourly)), strict=True
    )
    rows = [
        share * totals_from(params, today_in(params, old, None), new) for (params, share), old, new in groups
    ]
    change = change_in(Totals(*np.sum(rows, axis=(0, 1))[: len(Totals._fields)].tolist()))
    names = ("share_affected", "raise_percent", "jobs_percent")
    return {"hourly": hourly} | {name: getattr(change, name) for name in names}


def headlines(nation: Nation, states: Floats) -> dict[str, Any]:
    """`quality_percent` is the deepest fall in mean match quality around the Great Recession."""
    quality = series_of(nation, states)["n_bar"][within(MONTHS, GREAT_RECESSION)]
    return {
        "alpha": nation.people[0][0].alpha,
        "floors": [_federal_floor(nation, hourly) for hourly in FLOORS],
        "quality_percent": 100 * (np.min(quality / np.maximum.accumulate(quality)) - 1),
    }
