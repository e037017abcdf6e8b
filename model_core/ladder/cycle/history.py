"""One simulated history, month by month."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.arrays import Floats, Ints, defined_list
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Number
from jobladder.model_core.ladder.attributes import StatisticPaths
from jobladder.model_core.ladder.cycle.result import (
    SEED,
    RiskResult,
    account_of,
    recorded_floor,
    solution_for,
)
from jobladder.model_core.ladder.cycle.simulation import draw_states, follow
from jobladder.model_core.ladder.parameters import STATE, STATES, LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SHUTDOWN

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
_SETTLING = 600


@dataclass(eq=False, repr=False)
class History(StatisticPaths, RiskResult):
    """One history. Each statistic is an array over the months (`result.u`), with NaN where it is undefined.

    Attributes:
        parameters, method, seed: What was solved.
        error_mean, error_max: The solution's errors on paths that it was not fitted on.
        residual, iterations: The solver's final error and its number of steps.
        state: Each month's aggregate state, from 1 to 5.
        series: Every statistic by name.
        employment, kept: `e′` and `e₊`, by month and quality.
    """

    state: Ints
    series: dict[str, Floats]
    employment: Floats
    kept: Floats

    _CAPTION = ("seed", "method")

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Floats:
            if name in STATISTICS:
                return self.series[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        return f"History(months={self.state.size}, seed={self.seed})"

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
        return [SHUTDOWN] * self.shutdown + super().notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with None where a statistic is undefined."""
        series = {name: defined_list(values) for name, values in self.series.items()}
        return {"month": self.month.tolist(), "state": self.state.tolist(), **series, **self._account()}

    def to_frame(self) -> "pd.DataFrame":
        """One row for each month."""
        import pandas as pd

        return pd.DataFrame({"month": self.month, "state": self.state, **self.series})


def history(
    params: LadderParameters, months: int = 480, seed: int = 0, method: str = "equilibrium",
    states: Sequence[int] | Ints | None = None,
) -> History:  # fmt: skip
    """Simulate one history, after a long stay in its first aggregate state.

    Args:
        params: The economy, from `parameters`.
        months: The history's length, unless `states` is given.
        seed: Picks the aggregate shocks.
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        states: Each month's state, in place of drawing them. Pass another history's to share its shocks.

    Returns:
        Each statistic, month by month.
    """
    months, seed, method = LENGTH.read(months), SEED.read(seed), METHOD.read(method)
    path = np.empty(months, np.int64) if states is None else _checked(states) - 1
    solution = solution_for(params, method)
    if states is None:
        draw_states(solution.chain, seed, path)
    measured, stocks, kept = follow(solution.economy, solution.fit, recorded_floor(params), path, _SETTLING)
    series = dict(zip(STATISTICS, measured.T, strict=True))
    return History(params, method, seed, *account_of(solution), path + 1, series, stocks, kept)


def _checked(states: Sequence[int] | Ints) -> Ints:
    is_list = isinstance(states, Sequence) or np.ndim(states) == 1
    if not is_list or not 1 <= len(states) <= LENGTH.high:
        raise InputError(f"states must list the state in each of 1 to {LENGTH.high:,.0f} months.", "states")
    if isinstance(states, np.ndarray) and states.ndim == 1 and np.isin(states, range(1, STATES + 1)).all():
        return states.astype(np.int64)
    return np.array([STATE.read(state) for state in states])
