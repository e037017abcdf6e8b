"""How high and how long a simulation's crises run, as curves of x and y values."""

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.crises.simulation import CrisisSimulation


def peak_frequency(path: CrisisSimulation, points: int) -> tuple[Floats, Floats]:
    """Unemployment rates from the threshold up, and how many crises in a century reach each."""
    starts = [first for first, _ in path.crises]
    # Between crises unemployment is under the threshold, so a peak may be sought up to the next start.
    peaks = np.maximum.reduceat(path.U, starts) if starts else path.U[:0]
    return _at_least(peaks, path.threshold, points, per=len(path.U) / 1200)


def length_shares(path: CrisisSimulation, points: int, most_years: float) -> tuple[Floats, Floats]:
    """Lengths in years, up to `most_years`, and the share of crises that last at least as long."""
    years = np.minimum(np.array(path.durations) / 12, most_years)
    return _at_least(years, 0, points, per=years.size)


def _at_least(values: Floats, lowest: float, points: int, per: float) -> tuple[Floats, Floats]:
    """Levels from `lowest` up, and how many of `values` reach each, divided by `per`."""
    if not values.size:
        return values, values
    levels = np.linspace(lowest, values.max(), points)
    return levels, (values.size - np.searchsorted(np.sort(values), levels)) / per
