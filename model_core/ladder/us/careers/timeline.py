"""The history that careers are lived in: its months, as users name them, and its classes of leavers."""

import dataclasses
import datetime
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.data.series.dates import read_period
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.cycle.history import LENGTH, checked_states
from jobladder.model_core.ladder.us.path import PANDEMIC, SHOWN_FROM, StatePath, us_path, within
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.settings.fields import quoted

#: Classes are ranked by what they earn in so many years.
FIRST_YEARS = 5
_JUNE = 5  # when a class leaves school, from January as 0

OwnSeries = Series | str | os.PathLike[str] | bytes
States = Sequence[float] | Ints | Floats


@dataclass(frozen=True, eq=False)
class Timeline:
    """Months are numbered from 0. Without a `path` they have no dates, and a class leaves every twelfth."""

    states: Floats
    path: StatePath | None = None

    def number_of(self, month: Any, name: str = "month") -> int:
        """A month that a user gave. A bare year means its June."""
        if self.path is None:
            return dataclasses.replace(LENGTH, name=name, low=0, high=self.states.size - 1).read(month)
        months = self.path.months
        allowed = f"write one from {months[0]} to {months[-1]}"
        try:
            period = read_period(_plain(month), name)
        except InputError:
            period = None
        if period is None or period.frequency == "quarterly":
            raise InputError(f"{name} = {quoted(month)} is not a month: {allowed}.", name)
        since_1970 = period.first - 12 * 1970 + _JUNE * (period.frequency == "annual")
        number = since_1970 - int(months[0].astype(np.int64))
        if not 0 <= number < months.size:
            raise InputError(f"{name} = {quoted(month)} is outside this history: {allowed}.", name)
        return number

    def of_floor(self, month: Any) -> int:
        """The number of a month in `floors`, as `replay` and `history` read it. A bare year is refused."""
        return self.path.number_of(month) if self.path else self.number_of(month, "a month in floors")

    def name_of(self, number: int) -> str | int:
        """Such as 2009-06, or the number itself where there are no dates."""
        return number if self.path is None else str(self.path.months[0] + number)

    @property
    def classes(self) -> Ints:
        """The month in which each class leaves school."""
        if self.path is None:
            return np.arange(0, self.states.size, 12)
        months = self.path.months
        is_june = months.astype(np.int64) % 12 == _JUNE
        return np.flatnonzero(is_june & (months >= SHOWN_FROM) if self.path.is_us else is_june)

    def year_of(self, numbers: Ints) -> Ints:
        if self.path is None:
            return numbers // 12
        return self.path.months[numbers].astype("datetime64[Y]").astype(np.int64) + 1970

    def runs_past_end(self, firsts: Ints, months: int) -> NDArray[np.bool_]:
        return firsts + months > self.states.size

    def meets_pandemic(self, firsts: Ints, months: int) -> NDArray[np.bool_]:
        """Whether some of their months are the pandemic's, where those are bridged."""
        if self.path is None:
            return np.zeros(firsts.size, bool)
        so_far = np.append(0, np.cumsum(self.path.bridged & within(self.path.months, PANDEMIC)))
        return so_far[np.minimum(firsts + months, self.states.size)] > so_far[firsts]

    @property
    def worst_start(self) -> int:
        """The month of the class that leaves in the lowest state."""
        return int(self.classes[self.states[self.classes].argmin()])

    @property
    def best_start(self) -> int:
        """That of the class whose first years have the highest mean state.

        It does not depend on the economy, so every scenario is set against the same class. If any class's
        first years are all known, it is one of those.
        """
        firsts, months = self.classes, 12 * FIRST_YEARS
        so_far = np.append(0.0, np.cumsum(held(self.states, self.states.size + months)))
        known = ~(self.runs_past_end(firsts, months) | self.meets_pandemic(firsts, months))
        firsts = firsts[known] if known.any() else firsts
        return int(firsts[(so_far[firsts + months] - so_far[firsts]).argmax()])


def _plain(month: Any) -> Any:
    """A year from a frame or a sweep may be a float. A time falls in the month of its own time zone."""
    if isinstance(month, float | np.floating) and month.is_integer():
        return int(month)
    return str(month)[:10] if isinstance(month, datetime.datetime) else month


def held(values: Floats, months: int) -> Floats:
    """So many months of a path. Past its end, the last value holds."""
    return values[np.minimum(np.arange(months), values.size - 1)]


def timeline_of(series: OwnSeries | None = None, states: States | None = None) -> Timeline:
    """US history, unless a user's unemployment rate or a list of states is given."""
    if states is not None:
        if series is not None:
            raise InputError("series and states each give a history: leave one out.", "states")
        return Timeline(checked_states(states).astype(np.float64))
    if series is None:
        return Timeline(us_path().states, us_path())
    from jobladder.model_core.ladder.us.own_series import own_path  # the readers of series are slow to load

    path = own_path(series)
    return Timeline(path.states, path)
