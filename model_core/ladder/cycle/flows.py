"""A history's flows between rungs."""

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import loop
from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.economy import Economy, economy_of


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
