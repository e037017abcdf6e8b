"""The business cycle's moments: computed on each simulated path, then averaged over the paths."""

import itertools
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.attributes import MomentValues
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_PUBLISHED, read_economy
from jobladder.model_core.ladder.cycle.result import (
    SEED,
    RiskResult,
    account_of,
    parameters_of,
    recorded_floor,
    shared_chain,
    solution_for,
)
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.cells import has_many_markets, is_pooled
from jobladder.model_core.ladder.pooling.risk_markets import follow_markets
from jobladder.model_core.ladder.pooling.risk_pool import GRID, MEDIUM_GRID, RiskPool
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.solvers.cycle.simulation import (
    add_measured_path,
    new_totals,
    simulate_paths,
    states_of_path,
)
from jobladder.model_core.ladder.solvers.cycle.solver import Solution
from jobladder.model_core.ladder.solvers.cycle.sums import COUNT, MOMENTS, TOTAL
from jobladder.model_core.ladder.statistics import STATISTICS, U
from jobladder.model_core.ladder.steady import METHOD, SHUTDOWN
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.numerics.threads import in_threads
from jobladder.model_core.settings.fields import Number
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd

# fmt: off
PATHS = Number(name="paths", label="Paths", meaning="Simulated histories to average over",
               low=1, high=1_000_000, whole=True, default=500)
MONTHS = Number(name="months", label="Months", low=12, high=10_000_000, whole=True, default=3000,
                meaning="Length of each path; its first fifth, up to 600 months, is dropped")
# fmt: on
MOST_WORK = 2e10  # paths × months × N: a few minutes
_BURN_IN = 600
_MOST_POOLED_MONTHS, _MOST_POOLED_WORK = 120_000, 4e9  # a pooled path is stored whole
_BATCHES = 50  # fixed, so that sums are added in one order whatever the number of threads
_ENOUGH_BATCHES = 10  # for their spread to give a standard error


@dataclass(eq=False, repr=False)
class Cycle(MomentValues, RiskResult):
    """The business cycle's moments. Each is also an attribute (`result.cor_n_bar_u`); None means undefined.

    Attributes:
        parameters, method, seed: What was solved. For all workers, `parameters` has each group's.
        error_mean, error_max: The solution's errors on paths that it was not fitted on.
        residual, iterations: The solver's final error and its number of steps.
        grid_error: An estimate of how far the grid of abilities puts `mean_u` off; 0 without one.
        paths, months: The simulation's size.
        moments, standard_errors: Every moment by name, and its simulation error.
        by_state: Each statistic's mean over the months in states 1 to 5.
        state_shares: The share of months in each state.
        batch_means: Each moment in each batch of paths, from which the error of a change is found.
    """

    paths: int
    months: int
    moments: dict[str, float | None]
    standard_errors: dict[str, float | None]
    by_state: dict[str, list[float | None]]
    state_shares: list[float]
    batch_means: Floats

    _CAPTION = ("group", "calibration", "paths", "months", "seed", "method")

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Any:
            if name in MOMENTS:
                return self.moments[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        return f"Cycle({self._whose()}, paths={self.paths}, months={self.months}, moments={self.moments})"

    @property
    def shutdown(self) -> bool:
        """Whether nobody is ever employed."""
        return self.moments["mean_n_bar"] is None

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        collapse = collapse_notes(self.by_state["u"], " at its worst", "averages")
        return ([SHUTDOWN] if self.shutdown else collapse) + super().notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder cycle --json` prints them."""
        names = ("standard_errors", "by_state", "state_shares", "paths", "months", "shutdown")
        return self.moments | {name: getattr(self, name) for name in names} | self._account()

    def to_frame(self) -> "pd.DataFrame":
        """One row for each moment, and one for each of the solution's two errors."""
        import pandas as pd

        values = self.moments | {"error_mean": self.error_mean, "error_max": self.error_max}
        errors = [self.standard_errors.get(name) for name in values]
        frame = pd.DataFrame(
            {"moment": list(values), "value": list(values.values()), "standard_error": errors}
        )
        return frame.astype({"value": "Float64", "standard_error": "Float64"})


def cycle(
    params: LadderParameters | str = DEFAULT_HS, paths: int = 500, months: int = 3000, seed: int = 0,
    method: str = "equilibrium", threads: int | None = None, grid: int = MEDIUM_GRID, *,
    calibration: str = DEFAULT_PUBLISHED, **changes: Any,
) -> Cycle:  # fmt: skip
    """Solve the economy with aggregate risk and simulate its moments.

    Args:
        params: One of `GROUPS`, "all" for the seven pooled, or parameters.
        paths: The simulated histories to average over.
        months: The length of each. Its first fifth, up to 600 months, is dropped.
        seed: Picks the aggregate shocks.
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        threads: The cores to use, by default all. It never changes the numbers.
        grid: The steps in the grid of abilities, which serves where a floor meets a spread of ability.
        calibration: For a name: "published" for the paper's economy, or "us". Parameters have their own.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        Means, standard deviations and correlations, with their simulation errors.
    """
    paths, months, seed, method = PATHS.read(paths), MONTHS.read(months), SEED.read(seed), METHOD.read(method)
    grid, people = GRID.read(grid), read_economy(params, calibration, changes).people
    first, chain = people[0][0], shared_chain(people)
    if len(people) > 1 or is_pooled(first):
        _check_pooled_work(people, paths, months, grid)
    elif paths * months * first.N > MOST_WORK:
        raise InputError(
            f"paths × months × N = {paths * months * first.N:.2g} is too much work: "
            f"it must be at most {MOST_WORK:.0e}.",
            "paths",
        )
    solution, floor = solution_for(people, method, grid), recorded_floor(first)
    across, by_state = _simulate_batches(solution, floor, paths, months, seed, threads)
    means, errors = _over_batches(across)
    with np.errstate(invalid="ignore"):
        state_means = by_state[TOTAL] / by_state[COUNT]
    grid_error = 0.0
    if isinstance(solution, RiskPool):
        states = states_of_path(chain, seed, 0, _BURN_IN, MONTHS.default)
        grid_error = solution.grid_error_of_mean(states, _BURN_IN)
    return Cycle(
        parameters_of(people), method, seed, *account_of(solution), paths, months,
        dict(zip(MOMENTS, defined_list(means), strict=True)),
        dict(zip(MOMENTS, defined_list(errors), strict=True)),
        dict(zip(STATISTICS, map(defined_list, state_means.T), strict=True)),
        (by_state[COUNT, :, U] / by_state[COUNT, :, U].sum()).tolist(),
        across[:, 1], grid_error=grid_error,
    )  # fmt: skip


def _check_pooled_work(people: Population, paths: int, months: int, grid: int) -> None:
    if months > _MOST_POOLED_MONTHS:
        raise InputError(
            f"months = {months} is too long for all workers, or with sigma or xi above 0: "
            f"it must be at most {_MOST_POOLED_MONTHS:,}. Use more paths instead.",
            "months",
        )
    work = paths * months * sum(own.N * (grid if has_many_markets(own) else 4) for own, _ in people)
    if work > _MOST_POOLED_WORK:
        raise InputError(
            f"paths × months × N × abilities = {work:.2g} is too much work: "
            f"it must be at most {_MOST_POOLED_WORK:.0e}.",
            "paths",
        )


def simulate_batch(
    solution: Solution | RiskPool, floor: float, seed: int, first: int, stop: int, burn_in: int, months: int,
) -> tuple[Floats, Floats]:  # fmt: skip
    """`simulate_paths`, for one market or a pool."""
    if isinstance(solution, RiskPool):
        return _simulate_pool(solution, seed, first, stop, burn_in, months)
    economy, fit, chain = solution.economy, solution.fit, solution.chain
    return simulate_paths(economy, fit, chain, floor, seed, first, stop, burn_in, months)


def _simulate_pool(
    pool: RiskPool, seed: int, first: int, stop: int, burn_in: int, months: int
) -> tuple[Floats, Floats]:
    totals = new_totals()
    for path in range(first, stop):
        states = states_of_path(pool.chain, seed, path, burn_in, months)
        skipped = states.size - (months - burn_in)
        measured = follow_markets(pool.markets, states, skipped, pool.median)[0]
        add_measured_path(measured, states[skipped:], *totals)
    return totals


def _simulate_batches(
    solution: Solution | RiskPool, floor: float, paths: int, months: int, seed: int, threads: int | None
) -> tuple[Floats, Floats]:
    """Each batch's totals of the moments, and the counts and totals by state over all batches."""
    markets = len(solution.markets.cells) if isinstance(solution, RiskPool) else 1
    batches = min(paths, _BATCHES, -(-paths * months * markets // 20_000))
    edges, burn_in = [paths * k // batches for k in range(batches + 1)], min(_BURN_IN, months // 5)

    def run(batch: tuple[int, int]) -> tuple[Floats, Floats]:
        return simulate_batch(solution, floor, seed, *batch, burn_in, months)

    across, by_state = zip(*in_threads(run, list(itertools.pairwise(edges)), threads), strict=True)
    return np.array(across), np.sum(by_state, axis=0)


def _over_batches(across: Floats) -> tuple[Floats, Floats]:
    counts, means, squares = across.transpose(1, 0, 2)
    count = counts.sum(axis=0)
    with np.errstate(invalid="ignore", divide="ignore"):
        mean = (counts * means).sum(axis=0) / count
        variance = (squares + counts * (means - mean) ** 2).sum(axis=0) / (count - 1)
        return mean, np.sqrt(variance / count)


def simulate(
    solution: Solution | RiskPool, floor: float, paths: int, months: int, seed: int, threads: int | None
) -> tuple[Floats, Floats, Floats]:
    """The `MOMENTS` and their standard errors (NaN where undefined), and the counts and totals by state."""
    across, by_state = _simulate_batches(solution, floor, paths, months, seed, threads)
    return *_over_batches(across), by_state


def error_of_change(now: Cycle, base: Cycle, moment: str) -> float:
    """The standard error of a moment's change from `base` to `now`.

    Runs that share a seed share their shocks, so much of their error cancels, batch by batch.
    """
    sizes = {(run.seed, run.paths, run.months, len(run.batch_means)) for run in (now, base)}
    if len(sizes) > 1 or len(now.batch_means) < _ENOUGH_BATCHES:
        return math.hypot(now.standard_errors[moment] or 0.0, base.standard_errors[moment] or 0.0)
    changes = (now.batch_means - base.batch_means)[:, MOMENTS.index(moment)]
    return float(changes.std(ddof=1)) / math.sqrt(changes.size)
