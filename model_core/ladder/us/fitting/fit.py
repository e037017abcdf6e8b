"""The fit, in two blocks: the groups' and the common parameters, and the places' levels of pay."""

from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.ladder.calibrations.us import MIDDLE
from jobladder.model_core.ladder.pooling.risk_pool import COARSE_GRID
from jobladder.model_core.ladder.us.fitting.conditions import gaps
from jobladder.model_core.ladder.us.fitting.design import FIRST_GUESS, Assumptions, Nation, nation_of
from jobladder.model_core.ladder.us.fitting.evidence import Evidence
from jobladder.model_core.ladder.us.fitting.pay import Pay
from jobladder.model_core.ladder.us.fitting.search import Found, solve
from jobladder.model_core.ladder.us.path import INFERENCE_GRID
from jobladder.model_core.numerics.arrays import Floats

PLACE_PERCENTILE = 25
_LEVELS_TOLERANCE, _MOST_ROUNDS, _LEVEL_DIGITS = 1e-3, 20, 4


class Fit(NamedTuple):
    nation: Nation
    found: Found


def refit(
    near: Fit, assumed: Assumptions, evidence: Evidence, reading: str = MIDDLE, grid: int = INFERENCE_GRID
) -> Fit:
    """Everything but the places' levels, which are those of `near`."""

    def nation(unknowns: Floats) -> Nation:
        return nation_of(unknowns, assumed, evidence.earners, near.nation.levels)

    found = solve(
        lambda unknowns: gaps(nation(unknowns), assumed, evidence, reading, grid),
        near.found.unknowns, near.found.slopes,
    )  # fmt: skip
    return Fit(nation(found.unknowns), found)


def place_misses(nation: Nation, evidence: Evidence, percent: int = PLACE_PERCENTILE) -> Floats:
    """The log of each place's percentile of pay over the survey's."""
    earners = evidence.earners
    return np.log(Pay(nation, earners.floors).percentiles(percent) / earners.place_pay[percent])


def _centred(levels: Floats, evidence: Evidence) -> Floats:
    earners = np.sum(list(evidence.earners.workers.values()), axis=0)
    return (levels - np.average(levels, weights=earners)).round(_LEVEL_DIGITS)


def _levels(nation: Nation, evidence: Evidence) -> Floats:
    """With a mean of 0, as the groups set the scale of pay. So all places are left with the same miss."""
    levels = nation.levels
    for _ in range(_MOST_ROUNDS):
        misses = place_misses(Nation(nation.people, nation.workers, levels), evidence)
        if np.ptp(misses) < _LEVELS_TOLERANCE:
            break
        levels = _centred(levels - misses, evidence)
    return levels


def fit(evidence: Evidence) -> Fit:
    """The middle reading, from the `FIRST_GUESS`. The coarse grid finds the way, and a finer one finishes."""
    assumed, found, grid = Assumptions(), Found(FIRST_GUESS, None, np.inf), COARSE_GRID
    levels = _centred(np.log(evidence.earners.place_pay[PLACE_PERCENTILE]), evidence)
    for _ in range(_MOST_ROUNDS):
        start = Fit(nation_of(found.unknowns, assumed, evidence.earners, levels), found)
        nation, found = refit(start, assumed, evidence, grid=grid)
        levels, grid = _levels(nation, evidence), INFERENCE_GRID
        if start.found.slopes is not None and np.array_equal(levels, nation.levels):
            return Fit(nation, found)
    raise ConvergenceError("The places' levels of pay did not settle.")
