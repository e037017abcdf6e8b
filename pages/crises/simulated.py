"""What the charts keep of one simulation."""

import functools
import threading

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.crises.parameters import BENCHMARK, CrisisParameters
from jobladder.model_core.crises.simulation import CrisisSimulation, simulate_crises
from jobladder.pages.crises.model import CENTURY, LIVE_MONTHS

_DOTS = 600
_CURVE_POINTS = 161
_MOST_YEARS = 30  # an endless crisis would squeeze the baseline's curve into the axis

#: Held while a long simulation is in memory, which takes about 30 MB.
SIMULATING = threading.Semaphore(2)


class PathSummary:
    """Small enough to keep. Each curve is its x and y values."""

    def __init__(self, params: CrisisParameters, seed: int, threshold: float) -> None:
        with SIMULATING:
            self._summarise(simulate_crises(params, LIVE_MONTHS, seed, threshold), threshold)

    def _summarise(self, path: CrisisSimulation, threshold: float) -> None:
        self.solution, self.statistics, self.threshold = path.solution, path.statistics, threshold
        self.century = path.U[:CENTURY].copy()
        self.crises_in_century = [(first, after) for first, after in path.crises if first < CENTURY]
        self.dots = {name: getattr(path, name)[:: LIVE_MONTHS // _DOTS].copy() for name in ("x", "U", "V")}
        self.distributions = {name: path.distribution(name, _CURVE_POINTS) for name in ("U", "V")}
        self.count = len(path.crises)
        # Between crises unemployment is under the threshold, so a peak may be sought up to the next start.
        peaks = np.maximum.reduceat(path.U, [first for first, _ in path.crises]) if self.count else path.U[:0]
        self.frequency = _at_least(peaks, threshold, LIVE_MONTHS / CENTURY)
        self.lengths = _at_least(np.minimum(np.array(path.durations) / 12, _MOST_YEARS), 0, self.count)


def _at_least(values: Floats, lowest: float, per: float) -> tuple[Floats, Floats]:
    """Levels from `lowest` up, and how many of `values` reach each, divided by `per`."""
    if not values.size:
        return values, values
    levels = np.linspace(lowest, values.max(), _CURVE_POINTS)
    return levels, (values.size - np.searchsorted(np.sort(values), levels)) / per


@functools.lru_cache(maxsize=32)
def baseline_summary(seed: int, threshold: float) -> PathSummary:
    return PathSummary(BENCHMARK, seed, threshold)
