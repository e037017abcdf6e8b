"""The stretches of years in which a cohort earns less, or more, than the other."""

import itertools
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.us.careers.evidence import (
    SLIGHT,
)
from jobladder.model_core.ladder.us.careers.result import Careers

_WIDEST = 300  # percent. Past it the others earn next to nothing, and percentages of that mislead.


class Spell(NamedTuple):
    """Years in a row, counted from 1, in which the cohort earns less (−1) or more (1) than the other."""

    first: int
    last: int
    sign: int

    @property
    def years(self) -> slice:
        return slice(self.first - 1, self.last)


def has_percents(result: Careers) -> bool:
    return bool((result.earnings_percent < _WIDEST).all())


def spells_of(result: Careers) -> list[Spell]:
    """There are none where the gap is slight in every year, or has no percentage."""
    if not has_percents(result):
        return []
    gaps, spells, first = result.earnings_percent, [], 1
    for sign, run in itertools.groupby((np.sign(gaps) * (np.abs(gaps) >= SLIGHT)).tolist()):
        length = len(list(run))
        spells += [Spell(first, first + length - 1, int(sign))] * bool(sign)
        first += length
    return spells
