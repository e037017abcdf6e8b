"""What the charts keep of one simulation."""

import functools
import threading

from jobladder.model_core.crises.parameters import BENCHMARK, CrisisParameters
from jobladder.model_core.crises.simulation import (
    CrisisSimulation,
    length_shares,
    peak_frequency,
    simulate_crises,
)
from jobladder.pages.crises.model import CENTURY, LIVE_MONTHS

_DOTS = 600
_CURVE_POINTS = 161
_MOST_YEARS = 30  # an endless crisis would squeeze the baseline's curve into the axis

#: Held while a long simulation is in memory, which takes about 30 MB.
SIMULATING = threading.Semaphore(2)


class PathSummary:
    """Small enough to keep. Each curve is its x and y values."""

    def __init__(self, path: CrisisSimulation) -> None:
        self.years = len(path.U) / 12
        self.solution, self.statistics, self.threshold = path.solution, path.statistics, path.threshold
        self.notes = path.notes
        self.century = path.U[:CENTURY].copy()
        self.crises_in_century = [(first, after) for first, after in path.crises if first < CENTURY]
        step = max(len(path.U) // _DOTS, 1)
        self.dots = {name: getattr(path, name)[::step].copy() for name in ("x", "U", "V")}
        self.distributions = {name: path.distribution(name, _CURVE_POINTS) for name in ("U", "V")}
        self.count = len(path.crises)
        self.frequency = peak_frequency(path, _CURVE_POINTS)
        self.lengths = length_shares(path, _CURVE_POINTS, _MOST_YEARS)


def summary_of(params: CrisisParameters, seed: int, threshold: float) -> PathSummary:
    with SIMULATING:
        return PathSummary(simulate_crises(params, LIVE_MONTHS, seed, threshold))


@functools.lru_cache(maxsize=32)
def baseline_summary(seed: int, threshold: float) -> PathSummary:
    return summary_of(BENCHMARK, seed, threshold)
