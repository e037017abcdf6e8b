"""What studies of workers' records find, and how much of it the model explains."""

import functools
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.groups import ALL, population
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import JOB_LOSS, USUAL_YEARS
from jobladder.model_core.ladder.us.careers.timeline import Timeline
from jobladder.model_core.ladder.us.path import StatePath
from jobladder.model_core.ladder.us.replay import live_through
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import is_collapse_note


class Study(NamedTuple):
    name: str
    people: str


#: “The Short- and Long-Term Career Effects of Graduating in a Recession”, American Economic Journal: Applied
#: Economics 4(1), 1–29.
GRADUATES_STUDY = Study(
    "Oreopoulos, von Wachter and Heisz (2012)", "Canadian men who left college in a typical recession"
)
#: Their gap in earnings, in percent, by year since leaving: it halves in five years, and is gone in ten.
GRADUATE_PERCENT = {1: -9.0, 5: -4.5, 10: 0.0}

#: “Recessions and the Costs of Job Loss”, Brookings Papers on Economic Activity 42(2), 1–72.
JOB_LOSS_STUDY = Study("Davis and von Wachter (2011)", "long-serving US men in mass layoffs")
#: Years of their earlier pay that they lose over 20 years, at 5% a year.
YEARS_LOST_IN_GOOD_TIMES, YEARS_LOST_IN_BAD_TIMES = 1.4, 2.8
#: The nation's unemployment rate is under the first in good times, and over the second in bad times.
GOOD_TIMES_UNDER, BAD_TIMES_OVER = 0.06, 0.08

#: A smaller gap in earnings, in percent, counts as none.
SLIGHT = 0.5
_GRID = 8  # enough to place the nation's unemployment within 0.02 points


class JobLossEvidence(NamedTuple):
    """Davis and von Wachter's years of pay lost, beside the model's.

    Attributes:
        years_lost: Their figure for the month, or both figures if neither fits it.
        explained: The model's loss as a share of each of those. Empty if the two cannot be compared.
        explained_in_good_times: The same share for a job lost in the result's `good_times`, or None.
    """

    years_lost: tuple[float, ...]
    explained: tuple[float, ...]
    explained_in_good_times: float | None


def job_loss_evidence(result: Careers) -> JobLossEvidence:
    """For a result whose event is a lost job."""
    found = years_lost_in(result.timeline, result.month)
    lost, in_good_times = result.years_of_pay_lost, result.years_lost_in_good_times
    if lost is None or lost <= 0 or any(map(is_collapse_note, result.notes)) or not _spans_the_study(result):
        return JobLossEvidence(found, (), None)
    explained, good = tuple(lost / each for each in found), YEARS_LOST_IN_GOOD_TIMES
    if in_good_times is None or years_lost_in(result.timeline, result.good_times) != (good,):
        return JobLossEvidence(found, explained, None)
    return JobLossEvidence(found, explained, in_good_times / good)


def years_lost_in(timeline: Timeline, month: str | int) -> tuple[float, ...]:
    """Davis and von Wachter's figure for a job lost in that month, by the nation's unemployment then.

    It is both figures where the rate is between their two, and where the month has no US rate: in the
    pandemic, which is bridged, and in a user's own history.
    """
    number, path = timeline.number_of(month), timeline.path
    if path is not None and path.is_us and not timeline.meets_pandemic(np.array([number]), 1)[0]:
        rate = _national_unemployment(path)[number]
        if rate < GOOD_TIMES_UNDER:
            return (YEARS_LOST_IN_GOOD_TIMES,)
        if rate > BAD_TIMES_OVER:
            return (YEARS_LOST_IN_BAD_TIMES,)
    return YEARS_LOST_IN_GOOD_TIMES, YEARS_LOST_IN_BAD_TIMES


@functools.lru_cache(maxsize=2)
def _national_unemployment(path: StatePath) -> Floats:
    """The path was inferred so that this is the US rate, smoothed. No scenario changes it."""
    return live_through(population(ALL, "us"), path, _GRID).u.copy()


def _spans_the_study(result: Careers) -> bool:
    """Whether the workers are followed for the study's years, or the loss is over before the two differ."""
    years, gaps = USUAL_YEARS[JOB_LOSS], result.earnings_percent
    return gaps.size == years or bool((np.abs(gaps[min(gaps.size, years) - 1 :]) < SLIGHT).all())
