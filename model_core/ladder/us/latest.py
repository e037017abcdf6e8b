"""Bringing the shipped path of states up to the latest month."""

import functools

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.ladder.groups import ALL, population
from jobladder.model_core.ladder.us.own_series import LONGEST_GAP, MOST_MONTHS
from jobladder.model_core.ladder.us.path import (
    INFERENCE_GRID,
    SAMPLE,
    START,
    StatePath,
    calibrated_states,
    national_target,
    runs,
    us_path,
    within,
)
from jobladder.model_core.ladder.us.replay import live_through


def extended_path(national: Series) -> StatePath:
    """The shipped path, unchanged, and then the later months of the monthly national rate, in any unit."""
    rates = national.values[national.dates >= START][:MOST_MONTHS]
    if national.frequency != "monthly" or national.dates[-1] <= us_path().months[-1]:
        return us_path()
    return _extended(max(national.dates[0], START), tuple(np.nan_to_num(rates).tolist()))


@functools.lru_cache(maxsize=2)
def _extended(start: np.datetime64, zero_in_gaps: tuple[float, ...]) -> StatePath:
    shipped, remarks = us_path(), []
    rates: Floats = np.array([rate or np.nan for rate in zero_in_gaps])
    months = start + np.arange(rates.size)
    for first, last in runs(np.isnan(rates)):
        if last - first >= LONGEST_GAP and months[last] > shipped.months[-1]:
            remarks.append(
                f"The replay stops short: the national rate lacks {months[first]} to {months[last]}."
            )
            months, rates = months[:first], rates[:first]
            break
    later = months > shipped.months[-1]
    if later.any() and np.isfinite(rates[within(months, SAMPLE)]).sum() < SAMPLE[1] - SAMPLE[0] - LONGEST_GAP:
        remarks.append(f"The replay stops short: the national rate must cover {SAMPLE[0]} to {SAMPLE[1]}.")
        later[:] = False
    if not later.any():
        return StatePath(shipped.months, shipped.states, shipped.bridged, True, tuple(remarks))
    target, bridged = national_target(months, rates)
    # The new months must start from the jobs that the shipped states leave, whatever has been revised since.
    so_far = live_through(population(ALL, "us"), shipped, INFERENCE_GRID).u
    states = calibrated_states(np.concatenate((so_far, target[later])))[so_far.size :]
    return StatePath(
        np.concatenate((shipped.months, months[later])), np.concatenate((shipped.states, states)),
        np.concatenate((shipped.bridged, bridged[later])), True, tuple(remarks),
    )  # fmt: skip
