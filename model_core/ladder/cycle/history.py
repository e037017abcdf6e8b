"""One simulated history, month by month."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.attributes import StatisticPaths
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_PUBLISHED, read_economy
from jobladder.model_core.ladder.cycle.floor_path import (
    FloorPath,
    changes_in,
    floor_column,
    is_list,
    read_floors,
    read_start,
)
from jobladder.model_core.ladder.cycle.result import (
    SEED,
    RiskResult,
    account_of,
    parameters_of,
    recorded_floor,
    shared_chain,
    solution_for,
)
from jobladder.model_core.ladder.economy import Economy, economy_of
from jobladder.model_core.ladder.parameters import STATE, STATES, LadderParameters
from jobladder.model_core.ladder.pooling.moving_history import follow_floors
from jobladder.model_core.ladder.pooling.risk_pool import (
    GRID,
    SETTLING,
    Errors,
    Followed,
    RiskPool,
    check_work,
    risk_pool,
)
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.solvers.cycle.simulation import draw_states, follow
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SHUTDOWN
from jobladder.model_core.numerics.arrays import Floats, Ints, defined_list
from jobladder.model_core.numerics.compilation import loop
from jobladder.model_core.settings.fields import Number
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd

LENGTH = Number(
    name="months",
    label="Months",
    meaning="Length of the history",
    low=1,
    high=120_000,
    whole=True,
    default=480,
)
RECESSION = 2  # this state and those below it
_ANY_STATE = dataclasses.replace(STATE, whole=False)


@dataclass(eq=False, repr=False)
class History(StatisticPaths, RiskResult):
    """One history. Each statistic is an array over the months (`result.u`), with NaN where it is undefined.

    Attributes:
        parameters, method, seed: What was solved. For all workers, `parameters` has each group's.
        error_mean, error_max: The solution's errors on paths that it was not fitted on.
        residual, iterations: The solver's final error and its number of steps.
        grid_error: An estimate of how far the grid of abilities puts `u` off in any month; 0 without one.
        state: Each month's aggregate state, from 1 to 5.
        series: Every statistic by name.
        employment, kept: `e′` and `e₊`, by month and quality.
        floors: Each month's `w_min`, if a path of them was given.
    """

    state: NDArray[Any]
    series: dict[str, Floats]
    employment: Floats
    kept: Floats
    floors: Floats | None = None

    _CAPTION = ("group", "calibration", "seed", "method")

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Floats:
            if name in STATISTICS:
                return self.series[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        return f"History({self._whose()}, months={self.state.size}, seed={self.seed})"

    @property
    def month(self) -> Ints:
        """The months, from 0."""
        return np.arange(self.state.size)

    @property
    def recessions(self) -> list[tuple[int, int]]:
        """The first month of each spell in the two worst states, and the month after its last."""
        edges = np.flatnonzero(np.diff(self.state <= RECESSION, prepend=False, append=False)).tolist()
        return list(zip(edges[::2], edges[1::2], strict=True))

    @property
    def shutdown(self) -> bool:
        """Whether nobody is ever employed."""
        return not self.employment.any()

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        return ([SHUTDOWN] if self.shutdown else collapse_notes(self.u)) + super().notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with None where a statistic is undefined."""
        series = {name: defined_list(values) for name, values in self.series.items()}
        months = {"month": self.month.tolist(), "state": self.state.tolist()}
        months |= {name: values.tolist() for name, values in floor_column(self.floors).items()}
        return months | series | self._account()

    def to_frame(self) -> "pd.DataFrame":
        """One row for each month."""
        import pandas as pd

        return pd.DataFrame(
            {"month": self.month, "state": self.state, **floor_column(self.floors), **self.series}
        )


def history(
    params: LadderParameters | str = DEFAULT_HS, months: int = 480, seed: int = 0,
    method: str = "equilibrium", states: Sequence[float] | Ints | Floats | None = None,
    grid: int = GRID.default, *, floors: FloorPath | None = None,
    start: Sequence[float] | Floats | None = None, calibration: str = DEFAULT_PUBLISHED, **changes: Any,
) -> History:  # fmt: skip
    """Simulate one history, after a long stay in its first aggregate state and under its first floor.

    Args:
        params: One of `GROUPS`, "all" for the seven pooled, or parameters.
        months: The history's length, unless `states` or a list of `floors` gives it.
        seed: Picks the aggregate shocks.
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        states: Each month's state, in place of drawing them. Pass another history's to share its shocks.
            A state may lie between two whole ones.
        grid: The steps in the grid of abilities, which serves where a floor meets a spread of ability.
        floors: Each month's `w_min`; or a dict of the months in which it changes, as in `{12: "15/hr"}`.
            Each change comes as a surprise and is thought to last.
        start: Employment by quality before the first month, in place of the long stay. Every ability has it.
        calibration: For a name: "published" for the paper's economy, or "us". Parameters have their own.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        Each statistic, month by month.
    """
    people = read_economy(params, calibration, changes).people
    first = people[0][0]
    months, seed, method = LENGTH.read(months), SEED.read(seed), METHOD.read(method)
    grid, path = GRID.read(grid), None if states is None else checked_states(states)
    if path is not None:
        months = path.size
    elif (
        floors is not None and is_list(floors) and not changes_in(floors) and 1 <= len(floors) <= LENGTH.high
    ):
        months = len(floors)
    check_work(people, grid, months)
    if path is None:
        path = np.empty(months, np.int64)
        draw_states(shared_chain(people, "pass states, "), seed, path)
        path += 1
    by_month = None
    if floors is None and start is None:
        (measured, stocks, kept, grid_error), account = _follow_one_floor(people, method, grid, path)
    else:
        month_number = dataclasses.replace(LENGTH, name="a month in floors", low=0, high=months - 1).read
        by_month = read_floors({} if floors is None else floors, first, method, months, month_number)
        stock = None if start is None else read_start(start, first.N)
        (measured, stocks, kept, grid_error), account = follow_floors(people, path, by_month, grid, stock)
    series = dict(zip(STATISTICS, measured.T, strict=True))
    return History(
        parameters_of(people), method, seed, *account, path, series, stocks, kept, by_month,
        grid_error=grid_error,
    )  # fmt: skip


def _follow_one_floor(
    people: Population, method: str, grid: int, path: NDArray[Any]
) -> tuple[Followed, Errors]:
    solution = solution_for(people, method, grid)
    if path.dtype.kind == "f" and not isinstance(solution, RiskPool):
        solution = risk_pool(people, grid, method)
    if isinstance(solution, RiskPool):
        followed = follow_settled(solution, path)
    else:
        lived = follow(solution.economy, solution.fit, recorded_floor(people[0][0]), path - 1, SETTLING)
        followed = Followed(*lived, 0.0)
    return followed, account_of(solution)


def follow_settled(pool: RiskPool, states: NDArray[Any]) -> Followed:
    return pool.follow(np.concatenate((np.full(SETTLING, float(states[0])), states)), SETTLING)


def checked_states(states: Sequence[float] | Ints | Floats) -> NDArray[Any]:
    """Whole numbers, unless some state is fractional."""
    if not is_list(states) or not 1 <= len(states) <= LENGTH.high:
        raise InputError(f"states must list the state in each of 1 to {LENGTH.high:,.0f} months.", "states")
    is_plain = isinstance(states, np.ndarray) and states.dtype.kind in "iuf"
    if is_plain and np.min(states) >= 1 and np.max(states) <= STATES:
        path = np.array(states, np.float64)
    else:
        path = np.array([_ANY_STATE.read(state) for state in states])
    return path if (path % 1).any() else path.astype(np.int64)


@loop
def _fill_quits(economy: Economy, theta: Floats, kept: Floats, out: Floats) -> None:
    for t in range(theta.size):
        p = theta[t] * month.filling_rate(theta[t], economy.iota)
        for n in range(kept.shape[1]):
            out[t, n] = kept[t, n] * month.quit_rate(economy, p, n)


def quits(past: History) -> Floats:
    """The workers who leave each rung for a higher one, by month and rung."""
    out = np.empty_like(past.kept)
    _fill_quits(economy_of(past.parameters), past.theta.copy(), past.kept, out)
    return out
