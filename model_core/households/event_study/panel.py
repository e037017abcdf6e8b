"""Households over the years, checked and ready for the regression."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.arrays import Floats, Ints

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False, repr=False)
class Panel:
    """A row for each household and year that can be used. `columns` gives the heading read for each role."""

    name: str
    household: Ints
    year: Ints
    period: Ints  # rows with the same one share a year effect
    outcome: Floats
    first_loss: Floats  # the year of the head's first displacement; NaN if there is none
    in_recession: Flags  # whether that one came in a recession
    in_both: Flags  # whether another came in the other phase
    weight: Floats | None
    age: Floats | None
    columns: Mapping[str, str]
    headings: tuple[str, ...]
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<Panel of {len(self.year):,} rows, with the columns {dict(self.columns)}>"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
