"""Responses to one shock, which depend on where the economy starts."""

import functools
import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from jobladder.model_core.crises.kernels import mean_future, rule_of
from jobladder.model_core.crises.node_check import checked_notes
from jobladder.model_core.crises.parameters import BENCHMARK, HORIZON, PATHS, SEED, SIZE, CrisisParameters
from jobladder.model_core.crises.simulation import simulate_crises
from jobladder.model_core.crises.solver import CrisisSolution
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.plotting import Plottable

if TYPE_CHECKING:
    import pandas as pd

#: Each start's percentile of productivity. Unemployment starts at the opposite one.
STARTS = {"bad": 5, "median": 50, "good": 95}
SERIES = ("U", "V", "theta", "X", "W")
_MONTHS_FOR_PERCENTILES = 240_000


@dataclass(frozen=True, eq=False, repr=False)
class CrisisResponses(Displayed, Plottable):
    """Responses to a shock from a "bad", a "median" and a "good" start.

    Attributes:
        solution: The solved model.
        size: The shock, in standard deviations.
        month: The months, from 0.
        starts: Each start's `x` and `U`.
        baseline: The mean path without the shock, by start and then by "U", "V", "theta", "X" or "W".
        change: The mean path with the shock less `baseline`, in levels.
    """

    solution: CrisisSolution
    size: float
    month: list[int]
    starts: dict[str, dict[str, float]]
    baseline: dict[str, dict[str, Floats]]
    change: dict[str, dict[str, Floats]]

    _CAPTION = ("size",)

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        return checked_notes(self.solution)

    def to_frame(self) -> "pd.DataFrame":
        """One row for each start, series and month."""
        import pandas as pd

        rows = [
            (start, name, month, self.baseline[start][name][month], self.change[start][name][month])
            for start in STARTS
            for name in SERIES
            for month in self.month
        ]
        return pd.DataFrame(rows, columns=["start", "name", "month", "baseline", "change"])

    def _shown(self) -> "pd.DataFrame":
        import pandas as pd

        changes = {f"Δ{name}, {start}": self.change[start][name] for name in SERIES for start in STARTS}
        return pd.DataFrame({"month": self.month, **changes})


def crisis_responses(
    params: CrisisParameters = BENCHMARK, size: float = SIZE.default, horizon: int = HORIZON.default,
    paths: int = PATHS.default, seed: int = SEED.default,
) -> CrisisResponses:  # fmt: skip
    """The mean effect of a shock of `size`·σ in month 0, over futures that share all later shocks.

    Args:
        params: The economy; by default the reconstructed calibration.
        size: The shock to log productivity, in standard deviations.
        horizon: The last month reported.
        paths: The futures to average over.
        seed: Picks the shocks.

    Returns:
        The paths without the shock and its effects, from a bad, a median and a good start.
    """
    size, horizon, paths, seed = SIZE.read(size), HORIZON.read(horizon), PATHS.read(paths), SEED.read(seed)
    stationary = simulate_crises(params, _MONTHS_FOR_PERCENTILES, seed)
    rule = rule_of(stationary.solution)

    future = functools.partial(mean_future, rule, params.rho, params.s, seed, paths, horizon + 1)
    starts, baseline, change = {}, {}, {}
    for start, percentile in STARTS.items():
        z, U = NormalDist().inv_cdf(percentile / 100), float(np.percentile(stationary.U, 100 - percentile))
        without, shocked = future(z, U), future(z + size * math.sqrt(1 - params.rho**2), U)
        starts[start] = {"x": z * params.spread, "U": U}
        baseline[start] = dict(zip(SERIES, without, strict=True))
        change[start] = dict(zip(SERIES, shocked - without, strict=True))
    return CrisisResponses(stationary.solution, size, list(range(horizon + 1)), starts, baseline, change)
