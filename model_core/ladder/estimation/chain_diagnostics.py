"""Whether a Markov chain has mixed. Draws are rows; a column that never moves gives NaN."""

import numpy as np

from jobladder.model_core.arrays import Floats

_PIECES = 4


def split_r_hats(draws: Floats) -> Floats:
    """Gelman and Rubin's statistic across the quarters of one chain; near 1 once they agree."""
    length = len(draws) // _PIECES
    pieces = draws[: _PIECES * length].reshape(_PIECES, length, -1)
    within, between = pieces.var(axis=1, ddof=1).mean(axis=0), pieces.mean(axis=1).var(axis=0, ddof=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(np.ptp(draws, axis=0) > 0, np.sqrt((length - 1) / length + between / within), np.nan)


def effective_sizes(draws: Floats) -> Floats:
    """The number of independent draws that the chain is worth, by Geyer's initial positive sequence."""
    count = len(draws)
    spectrum = np.abs(np.fft.rfft(draws - draws.mean(axis=0), 2 * count, axis=0)) ** 2
    covariances = np.fft.irfft(spectrum, axis=0)[: count - count % 2]
    with np.errstate(invalid="ignore", divide="ignore"):
        pairs = (covariances[::2] + covariances[1::2]) / covariances[0]
    time = 2 * (pairs * np.cumprod(pairs > 0, axis=0)).sum(axis=0) - 1
    return np.where(np.ptp(draws, axis=0) > 0, count / np.maximum(time, 1), np.nan)
