"""An economy living through a dated path of aggregate states."""

import dataclasses
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.data.series.bundled import nber_recessions
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.ladder.attributes import StatisticPaths
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_US, read_economy
from jobladder.model_core.ladder.cycle.floor_path import FloorPath, floor_column, read_floors
from jobladder.model_core.ladder.cycle.history import follow_settled
from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.parameters import LadderParameters, check_method
from jobladder.model_core.ladder.pooling.moving_history import follow_floors
from jobladder.model_core.ladder.pooling.risk_pool import GRID, Errors, RiskPool, check_work, risk_pool
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SHUTDOWN
from jobladder.model_core.ladder.us.path import Months, StatePath, us_path
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd


@dataclass(eq=False, repr=False)
class Replay(StatisticPaths, Displayed, Plottable):
    """Real history. Each statistic is an array over the months (`result.u`), with NaN where it is undefined.

    Attributes:
        path: What `date`, `state`, `bridged` and `at_bound` are read from.
        series: Every statistic by name.
        employment, kept: `e′` and `e₊`, by month and quality.
        error_mean, error_max: The solution's errors on paths that it was not fitted on.
        grid_error: An estimate of how far the grid of abilities puts `u` off in any month; 0 without one.
        parameters: Those of each group that is pooled, in the order of `GROUPS`.
        grid, method, group, calibration: What was asked for. Parameters of no group have no `group`.
        floors: Each month's `w_min`, if a path of them was given.
    """

    path: StatePath
    series: dict[str, Floats]
    employment: Floats
    kept: Floats
    error_mean: float
    error_max: float
    grid_error: float
    parameters: tuple[LadderParameters, ...]
    grid: int
    method: str
    group: str | None = None
    calibration: str | None = None
    floors: Floats | None = None

    _CAPTION = ("group", "calibration")

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Floats:
            if name in STATISTICS:
                return self.series[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        whose = f"group={self.group!r}, calibration={self.calibration!r}"
        return f"Replay({whose}, {self.date[0]} to {self.date[-1]})"

    @property
    def date(self) -> Months:
        """The months."""
        return self.path.months

    @property
    def state(self) -> Floats:
        """Each month's aggregate state, from 1 (worst) to 5."""
        return self.path.states

    @property
    def bridged(self) -> NDArray[np.bool_]:
        """The months whose unemployment rate is a straight line between others, and not data."""
        return self.path.bridged

    @property
    def at_bound(self) -> NDArray[np.bool_]:
        """The months whose unemployment rate no state from 1 to 5 reaches."""
        return self.path.at_bound

    @property
    def share_at_bound(self) -> float:
        """The share of the months that are `at_bound`."""
        return float(self.at_bound.mean())

    @property
    def recessions(self) -> list[tuple[np.datetime64, np.datetime64]]:
        """The months of the NBER's peaks and troughs; none for a user's own series."""
        dated = nber_recessions() if self.path.is_us else ()
        return [(peak, trough) for peak, trough in dated if trough >= self.date[0] and peak < self.date[-1]]

    @property
    def shutdown(self) -> bool:
        """Whether nobody is ever employed."""
        return not self.employment.any()

    @property
    def accurate(self) -> bool:
        """Whether `error_mean` and `error_max` are within the accepted limits."""
        return not accuracy_notes(self.error_mean, 0.0, self.error_max)

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        accuracy = accuracy_notes(self.error_mean, self.grid_error, self.error_max)
        ruin = [SHUTDOWN] if self.shutdown else collapse_notes(self.u)
        return ruin + accuracy + self.path.notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with ISO dates and None where a statistic is undefined."""
        names = (
            "share_at_bound", "group", "calibration", "method", "grid", "shutdown",
            "error_mean", "error_max", "grid_error", "accurate", "notes",
        )  # fmt: skip
        return {
            "date": _iso(self.date),
            "state": self.state.tolist(),
            **{name: defined_list(each) for name, each in (floor_column(self.floors) | self.series).items()},
            "bridged": self.bridged.tolist(),
            "at_bound": self.at_bound.tolist(),
            "recessions": [_iso(np.array(pair)) for pair in self.recessions],
            **{name: getattr(self, name) for name in names},
            "parameters": [each.to_dict() for each in self.parameters],
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each month, with the `date` of its first day."""
        import pandas as pd

        marks = {"bridged": self.bridged, "at_bound": self.at_bound}
        dates, series = self.date.astype("datetime64[s]"), floor_column(self.floors) | self.series
        return pd.DataFrame({"date": dates, "state": self.state, **series, **marks})


def _iso(months: Months) -> list[str]:
    return months.astype("datetime64[D]").astype(str).tolist()


def replay(
    group: str | LadderParameters = DEFAULT_HS,
    series: "Series | pd.Series | str | os.PathLike[str] | bytes | None" = None, *,
    calibration: str = DEFAULT_US, grid: int = GRID.default, method: str = "equilibrium",
    floors: FloorPath | None = None, **changes: Any,
) -> Replay:  # fmt: skip
    """Live through real history: `replay("hs", w_min=2400)`.

    The states are inferred under the calibration "us" as it stands, whatever economy is asked for,
    so that two replays differ only by the economy.

    Args:
        group: One of `GROUPS`, "all" for the seven pooled, or parameters.
        series: A monthly unemployment rate, as a `Series`, a pandas series, or a file's path or bytes. By
            default, the US's.
        calibration: For a name: "us" for the US economy, or "published". Parameters have their own.
        grid: The steps in the grid of abilities, which serves where a floor meets a spread of ability.
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        floors: Each month's `w_min`; or a dict of the months in which it changes, as in
            `{"2007-07": "12/hr"}`. Each change comes as a surprise and is thought to last.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        Each statistic, month by month.

    Raises:
        InputError: If a value is not allowed, or the series cannot be replayed. The message says why.
    """
    grid, method = GRID.read(grid), METHOD.read(method)
    population, name, calibration = read_economy(group, calibration, changes)
    if series is None:
        path = us_path()
    else:
        from jobladder.model_core.ladder.us.own_series import own_path

        path = own_path(series)
    by_month = None
    if floors is not None:
        by_month = read_floors(floors, population[0][0], method, path.months.size, path.number_of)
    lived = live_through(population, path, grid, method, by_month)
    return dataclasses.replace(lived, group=name, calibration=calibration)


def live_through(
    population: Population, path: StatePath, grid: int = GRID.default, method: str = "equilibrium",
    floors: Floats | None = None,
) -> Replay:  # fmt: skip
    """One group or several, pooled month by month, after a long stay in the path's first state."""
    economies = tuple(params for params, _ in population)
    for params in economies:
        check_method(params, method)
    check_work(population, grid, path.states.size)
    solved: RiskPool | Errors
    if floors is None:
        solved = risk_pool(population, grid, method)
        measured, stocks, kept, grid_error = follow_settled(solved, path.states)
    else:
        (measured, stocks, kept, grid_error), solved = follow_floors(population, path.states, floors, grid)
    series = dict(zip(STATISTICS, measured.T, strict=True))
    errors = (solved.error_mean, solved.error_max, grid_error)
    return Replay(path, series, stocks, kept, *errors, economies, grid, method, floors=floors)
