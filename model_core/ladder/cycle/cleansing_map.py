"""Where cleansing beats sullying: the correlation of quality with unemployment over two parameters."""

import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.ladder.cycle.moments import simulate
from jobladder.model_core.ladder.cycle.result import fresh_solution, recorded_floor
from jobladder.model_core.ladder.parameters import PARAMETERS, LadderParameters
from jobladder.model_core.ladder.solvers.cycle.solver import ACCURATE
from jobladder.model_core.ladder.solvers.cycle.sums import COUNT, MOMENTS, TOTAL
from jobladder.model_core.ladder.statistics import U
from jobladder.model_core.numerics.arrays import defined
from jobladder.model_core.numerics.threads import in_threads
from jobladder.model_core.settings.fields import Number
from jobladder.model_core.verdicts import collapse_in

#: The parameters that can be an axis, and the range that each spans.
RANGES = {
    name: field.slider[:2]
    for name, field in PARAMETERS.items()
    if isinstance(field, Number) and field.slider and not field.whole
}
PATHS, MONTHS = 4, 2000
_SIDE = 9
# Work is counted in sweeps × rungs and not in seconds, so that a map is the same on every machine.
_MOST_WORK = 250_000


class Point(NamedTuple):
    """One economy on the map.

    `status` is "solved", "rough", "shutdown", "collapse", "still" (quality does not move), "invalid" or
    "unsolved". A collapse has no correlation, which would pass for cleansing.
    """

    status: str
    cor_n_bar_u: float | None = None
    work: int = 0


@dataclass(frozen=True)
class CleansingMap:
    """`points` is keyed by the values of the two parameters."""

    x: list[float]
    y: list[float]
    points: dict[tuple[float, float], Point]


def cleansing_map(
    params: LadderParameters, x_name: str, y_name: str, ranges: Mapping[str, tuple[float, float]] = RANGES
) -> CleansingMap:
    """A 9 × 9 grid over two of the `ranges`, or 5 × 5 or 3 × 3 where the economies are hard to solve."""
    if x_name == y_name:
        raise InputError("Both axes of the map are the same: choose two different parameters.")

    def at(place: tuple[float, float]) -> Point:
        try:
            return _point(params.with_computed(**{x_name: place[0], y_name: place[1]}))
        except InputError:
            return Point("invalid")

    def over(x: list[float], y: list[float]) -> CleansingMap:
        places = list(itertools.product(x, y))
        return CleansingMap(x, y, dict(zip(places, in_threads(at, places), strict=True)))

    x, y = (_axis(ranges[name], getattr(params, name)) for name in (x_name, y_name))
    found = over(x[::4], y[::4])
    for stride in (2, 1):
        mean_work = np.mean([point.work for point in found.points.values()])
        if mean_work * len(x[::stride]) ** 2 > _MOST_WORK:
            break
        found = over(x[::stride], y[::stride])
    return found


def _axis(ends: tuple[float, float], current: float) -> list[float]:
    """The slider's range, widened to take in the current value."""
    reach = np.append(ends, current)
    return np.linspace(reach.min(), reach.max(), _SIDE).tolist()


@functools.lru_cache(maxsize=2048)
def _point(params: LadderParameters) -> Point:
    try:
        solution = fresh_solution(params, quick=True)
    except ConvergenceError:
        return Point("unsolved")
    work = params.N * solution.iterations
    means, _, by_state = simulate(solution, recorded_floor(params), PATHS, MONTHS, 0, 1)
    quality, correlation = (defined(means[MOMENTS.index(name)]) for name in ("mean_n_bar", "cor_n_bar_u"))
    if quality is not None and collapse_in(by_state[TOTAL, :, U] / np.maximum(by_state[COUNT, :, U], 1)):
        return Point("collapse", None, work)
    if solution.error_mean > ACCURATE:
        status = "rough"
    else:
        status = "shutdown" if quality is None else "still" if correlation is None else "solved"
    return Point(status, correlation, work)
