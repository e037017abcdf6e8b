"""A regression's columns without their household and year effects, a few households at a time."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy import linalg

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.households.event_study.fixed_effects import TwoWayEffects

_BLOCK_ROWS = 4096


class Within:
    """The matrix X of what the effects leave of each column, times the root of the weight.

    It is never held whole, as it would take several times the panel's memory.
    """

    def __init__(self, columns: Sequence[Floats], household: Ints, year: Ints, weight: Floats) -> None:
        self._columns, self._year, self._weight = columns, year, weight
        self._year_effects = np.column_stack(
            list(map(TwoWayEffects(household, year, weight).of_years, columns))
        )
        self._order = np.argsort(household, kind="stable")
        self._starts = np.concatenate([[0], np.bincount(household).cumsum()])

    def blocks(self) -> Iterator[tuple[Floats, Ints]]:
        """Rows of X for whole households, and where each household starts among them."""
        firsts = np.searchsorted(self._starts, np.arange(0, len(self._order), _BLOCK_ROWS))
        for first, after in pairwise(np.union1d(firsts, [len(self._starts) - 1])):
            edges = self._starts[first : after + 1]
            rows, starts = self._order[edges[0] : edges[-1]], edges[:-1] - edges[0]
            block, weight = np.column_stack([each[rows] for each in self._columns]), self._weight[rows, None]
            # Household means go first too, so that large ones do not round the year effects away.
            block = _centred(block, weight, starts) - self._year_effects[self._year[rows]]
            yield np.sqrt(weight) * _centred(block, weight, starts), starts

    def triangle(self) -> Floats:
        """R in X = QR, so that R'R = X'X with less rounding."""
        r: Floats = np.zeros((len(self._columns),) * 2)
        for block, _ in self.blocks():
            r = linalg.qr(np.vstack([r, block]), mode="raw", check_finite=False)[1]
        return r


def _centred(block: Floats, weight: Floats, starts: Ints) -> Floats:
    means = np.add.reduceat(weight * block, starts) / np.add.reduceat(weight, starts)
    return block - np.repeat(means, np.diff(starts, append=len(block)), axis=0)
