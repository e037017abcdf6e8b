"""Rounding a change in jobs to the digits that its range supports."""

import math
from typing import NamedTuple

from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.rounding import FINEST, rounded


def step_within(low: float, high: float) -> int:
    """The largest of 10, 50, 100, 500 and so on that fits twenty times into the range."""
    most = max((high - low) / 20, FINEST)
    power = 10 ** math.floor(math.log10(most))
    return int(5 * power if 5 * power <= most else power)


class RoundedJobs(NamedTuple):
    """A change in jobs, in people. Without a range, its ends equal the change."""

    change: int
    low: int
    high: int


def rounded_jobs(change: FloorChange) -> RoundedJobs | None:
    """The wider the range, the coarser all three figures. None where people are not counted."""
    if change.jobs_change is None:
        return None
    low, high = change.jobs_change_range or (change.jobs_change, change.jobs_change)
    step = step_within(low, high)
    return RoundedJobs(*(rounded(jobs, step) for jobs in (change.jobs_change, low, high)))
