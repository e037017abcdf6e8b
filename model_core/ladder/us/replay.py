"""An economy living through a dated path of aggregate states."""

from dataclasses import dataclass

from jobladder.model_core.arrays import Floats
from jobladder.model_core.ladder.ability.risk_pool import GRID, risk_pool
from jobladder.model_core.ladder.ability.steady_pool import Population
from jobladder.model_core.ladder.cycle.history import follow_settled
from jobladder.model_core.ladder.parameters import check_method
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.us.path import StatePath


@dataclass(frozen=True, eq=False)
class Lived:
    path: StatePath
    series: dict[str, Floats]
    employment: Floats
    kept: Floats
    error_mean: float
    error_max: float
    grid_error: float


def live_through(
    population: Population, path: StatePath, grid: int = GRID.default, method: str = "equilibrium"
) -> Lived:
    """One group or several, pooled month by month, after a long stay in the path's first state."""
    for params, _ in population:
        check_method(params, method)
    pool = risk_pool(population, grid, method)
    measured, stocks, kept, grid_error = follow_settled(pool, path.states)
    series = dict(zip(STATISTICS, measured.T, strict=True))
    return Lived(path, series, stocks, kept, pool.error_mean, pool.error_max, grid_error)
