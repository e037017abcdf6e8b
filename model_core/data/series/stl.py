"""STL, the seasonal-trend decomposition by loess of Cleveland, Cleveland, McRae and Terpenning (1990).

The settings are statsmodels' defaults: local lines, a seasonal window of 7 years, and no robustness weights.
"""

import math

import numpy as np

from jobladder.model_core.arrays import Floats

_SEASONAL_WINDOW = 7
_PASSES = 5


def stl_seasons(values: Floats, period: int) -> Floats:
    """The seasonal part of `values`, which cover at least two periods."""
    trend_window = math.ceil(1.5 * period / (1 - 1.5 / _SEASONAL_WINDOW)) | 1  # windows are odd
    trend = np.zeros(len(values))
    for _ in range(_PASSES):
        cycles = np.empty(len(values) + 2 * period)  # with a period more at each end
        for season in range(period):
            cycles[season::period] = _loess((values - trend)[season::period], _SEASONAL_WINDOW, beyond=1)
        level = cycles
        for length in (period, period, 3):
            level = np.convolve(level, np.full(length, 1 / length), "valid")
        seasons = cycles[period:-period] - _loess(level, (period + 1) | 1)
        trend = _loess(values - seasons, trend_window)
    return seasons


def _loess(values: Floats, window: int, beyond: int = 0) -> Floats:
    """A line through each point's nearest neighbours, with tricube weights, also `beyond` each end."""
    count = len(values)
    width, at = min(window, count), np.arange(-beyond, count + beyond)[:, None]
    neighbours = np.clip(at - window // 2, 0, count - width) + np.arange(width)
    distance = abs(neighbours - at)
    weight = (1 - (distance / (distance.max(axis=1, keepdims=True) + (window - width) // 2)) ** 3) ** 3
    weight /= weight.sum(axis=1, keepdims=True)
    centre = (weight * neighbours).sum(axis=1, keepdims=True)
    spread = (weight * (neighbours - centre) ** 2).sum(axis=1, keepdims=True)
    sloped = np.sqrt(spread) > 0.001 * (count - 1)  # STL fits a level where the window is a tiny share
    weight *= 1 + sloped * (at - centre) * (neighbours - centre) / spread
    return (weight * values[neighbours]).sum(axis=1)
