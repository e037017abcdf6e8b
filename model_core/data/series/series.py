"""A time series at a regular frequency, and its arithmetic."""

import dataclasses
import datetime
import functools
import math
import numbers
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jobladder.model_core.data.series.dates import MONTHS_IN, period_text, read_period
from jobladder.model_core.data.series.settings import FREQUENCY
from jobladder.model_core.errors import InputError
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import quoted

if TYPE_CHECKING:
    import pandas as pd

#: The library's way to fill a gap. Commands, recipes and pages put their own in its place.
HOW_TO_FILL = "fill the gap with filled(None)"
_EPOCH = 1970 * 12
_SIGNS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}


def _arithmetic(left: "Series | float", right: "Series | float", sign: str) -> "Series":
    """Over the periods that the series have in common."""
    if not all(isinstance(side, Series | numbers.Real) for side in (left, right)):
        return NotImplemented
    both = [side for side in (left, right) if isinstance(side, Series)]
    check_alike(*both)
    first, last = max(each.first_month for each in both), min(each.last_month for each in both)
    if first > last:
        raise InputError(f"{both[0].described} and {both[1].described} have no period in common.")
    one, two = (side.over(first, last) if isinstance(side, Series) else side for side in (left, right))
    names = [side.name if isinstance(side, Series) else f"{side:g}" for side in (left, right)]
    if sign == "/" and (zeros := np.flatnonzero(np.equal(two, 0))).size:
        when = period_text(first + zeros[0] * both[0].step, both[0].frequency)
        raise InputError(f"Cannot divide by {quoted(names[1])}, which is zero in {when}.")
    with np.errstate(all="ignore"):
        values = _SIGNS[sign](one, two)
    return series_from(f" {sign} ".join(names)[:200], both[0].frequency, first, values, sources=both)


@dataclasses.dataclass(frozen=True, eq=False)
class Series(Displayed, Plottable):
    """A time series, which takes `+`, `-`, `*` and `/`. Make one with `from_values` or `read_series`.

    Attributes:
        name: What messages and charts call it.
        frequency: "annual", "quarterly" or "monthly".
        dates: Each period's first month, in order.
        values: NaN in the gaps.
        notes: What a reader must be told, such as where the gaps are.
        reading: For each file behind it, which cells gave the dates and values, and what was left out.
        offset: For fiscal years, the months from each date to its year's start: −6 if 2012 is July 2011 to
            June 2012. None if that is not known.
    """

    name: str
    frequency: str
    dates: NDArray[np.datetime64]
    values: Floats
    notes: tuple[str, ...] = ()
    reading: tuple[str, ...] = ()
    offset: int | None = 0

    _CAPTION = ("name", "frequency")
    _NOISE = 0.0

    __array_ufunc__ = None  # so that a NumPy number on the left defers to the methods below
    __add__ = functools.partialmethod(_arithmetic, sign="+")
    __sub__ = functools.partialmethod(_arithmetic, sign="-")
    __mul__ = functools.partialmethod(_arithmetic, sign="*")
    __truediv__ = functools.partialmethod(_arithmetic, sign="/")
    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, number: float) -> "Series":
        return _arithmetic(number, self, "-")

    def __rtruediv__(self, number: float) -> "Series":
        return _arithmetic(number, self, "/")

    @staticmethod
    def from_values(start: object, values: ArrayLike, name: str = "value") -> "Series":
        """Make a series from numbers.

        Args:
            start: The first period, which also gives the frequency: 1948, "1948Q1" or "1948-01".
            values: One for each period, with NaN in any gap.
            name: What to call it.

        Returns:
            The series.
        """
        period = read_period(start, "start")
        try:
            array = np.array(values, dtype=float)
        except (TypeError, ValueError):
            array = np.empty(())
        if array.ndim != 1:
            raise InputError("values must be a list of numbers.", "values")
        return series_from(name, period.frequency, period.first, array)

    @property
    def step(self) -> int:
        """The months in a period."""
        return MONTHS_IN[self.frequency]

    @property
    def first_month(self) -> int:
        """The month in which the first period starts, counted from January of the year 0."""
        return int(self.dates[0].astype("datetime64[M]").astype(int)) + _EPOCH

    @property
    def last_month(self) -> int:
        """The month in which the last period ends."""
        return self.first_month + self.step * len(self.values) - 1

    @property
    def span(self) -> str:
        """The first and last periods, in words."""
        return f"{self.period(0)} to {self.period(len(self.values) - 1)}"

    @property
    def described(self) -> str:
        """The name and the span, for a message."""
        return f"{quoted(self.name)} ({self.span})"

    def period(self, index: int | np.integer) -> str:
        """Name a period.

        Args:
            index: Its place in `values`.

        Returns:
            Text such as "1948Q1".
        """
        return period_text(self.first_month + int(index) * self.step, self.frequency)

    def over(self, first: int, last: int) -> Floats:
        """The values of the periods that lie wholly within some months.

        Args:
            first, last: The months, counted as `first_month` is.

        Returns:
            The values, with NaN outside the series.
        """
        places = np.arange(
            -((self.first_month - first) // self.step), (last + 1 - self.first_month) // self.step
        )
        inside = (places >= 0) & (places < len(self.values))
        return np.where(inside, self.values[np.where(inside, places, 0)], np.nan)

    def with_values(self, values: Floats, *notes: str) -> "Series":
        """Replace the values.

        Args:
            values: The new ones, from the same first period.
            *notes: Notes to add.

        Returns:
            A new series.
        """
        return series_from(self.name, self.frequency, self.first_month, values, notes, [self])

    def renamed(self, name: str) -> "Series":
        """Change the name.

        Args:
            name: The new one.

        Returns:
            A copy.
        """
        return dataclasses.replace(self, name=name)

    def refuse_gaps(self, user: str) -> None:
        """Raise `InputError` if any period has no value.

        Args:
            user: What needs every period, for the message.
        """
        if (gaps := np.flatnonzero(np.isnan(self.values))).size:
            raise InputError(
                f"{quoted(self.name)} has no value for {self.period(gaps[0])}, and {user} needs every "
                f"period: {HOW_TO_FILL}, or keep a stretch without it."
            )

    def between(self, start: object = None, end: object = None) -> "Series":
        """Keep a stretch of the series.

        Args:
            start, end: Periods such as 1948, "1948Q1" or "1948-01"; by default the series' own ends. A date,
                as in `to_frame()`, stands for the period that it falls in.

        Returns:
            The series from the beginning of `start` to the close of `end`.
        """
        first = self.first_month if start is None else read_period(start, "start").first
        last = self.last_month if end is None else read_period(end, "end").last
        if isinstance(start, datetime.date | np.datetime64):
            first -= first % self.step
        if isinstance(end, datetime.date | np.datetime64):
            last += -(last + 1) % self.step
        values = self.over(first, last)
        if np.isnan(values).all():
            asked = f"from {start or 'its start'} to {end or 'its end'}"
            raise InputError(f"{self.described} has no values {asked}.")
        return series_from(self.name, self.frequency, first + -first % self.step, values, sources=[self])

    def means(self, frequency: str) -> "Series":
        """The mean of each complete quarter or year.

        Args:
            frequency: "quarterly" or "annual".

        Returns:
            The series of means, with a note on any incomplete period.
        """
        frequency = FREQUENCY.read(frequency)
        months = MONTHS_IN[frequency]
        if months < self.step:
            raise InputError(f"{quoted(self.name)} is {self.frequency}, so it has no {frequency} means.")
        first, last = self.first_month // months * months, (self.last_month // months + 1) * months - 1
        means = self.over(first, last).reshape(-1, months // self.step).mean(axis=1)
        partial = [period_text(first + int(at) * months, frequency) for at in np.flatnonzero(np.isnan(means))]
        if len(partial) == len(means):
            raise InputError(f"{self.described} has no complete period for {frequency} means.")
        notes = (
            [f"{quoted(self.name)} has no mean for {_list_periods(partial)}: incomplete."] if partial else []
        )
        return series_from(self.name, frequency, first, means, notes, [self])

    def filled(self, longest: int | None = 1) -> "Series":
        """Fill gaps by straight lines, so that a single missing value becomes the mean of its neighbours.

        Args:
            longest: The most periods in a gap that is filled, or None for no limit. Longer gaps stay.

        Returns:
            The series, with a note on the periods filled.
        """
        if longest is not None and not (isinstance(longest, numbers.Integral) and longest > 0):
            raise InputError(
                f"longest = {quoted(longest)} must be a whole number from 1, or None.", "longest"
            )
        places, known = np.flatnonzero(np.isnan(self.values)), np.flatnonzero(~np.isnan(self.values))
        after = np.searchsorted(known, places)
        short = known[after] - known[after - 1] - 1 <= (longest or len(self.values))
        places, first, last = places[short], known[after - 1][short], known[after][short]
        if not places.size:
            return self
        values, share = self.values.copy(), (places - first) / (last - first)
        values[places] = (1 - share) * values[first] + share * values[last]
        how = "has the mean of its neighbours" if (last - first == 2).all() else "is filled by straight lines"
        return self.with_values(
            values, f"{quoted(self.name)} {how} in {_list_periods([*map(self.period, places)])}."
        )

    def log(self) -> "Series":
        """The series of natural logarithms. Every value must be positive."""
        if (bad := np.flatnonzero(self.values <= 0)).size:
            raise InputError(
                f"{quoted(self.name)} is {self.values[bad[0]]:g} in {self.period(bad[0])}, which has no log."
            )
        return self.with_values(np.log(self.values))

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with ISO dates and None in the gaps."""
        return {
            "name": self.name,
            "frequency": self.frequency,
            "date": self.dates.astype("datetime64[D]").astype(str).tolist(),
            "value": [None if math.isnan(value) else value for value in self.values.tolist()],
            "notes": list(self.notes),
            "reading": list(self.reading),
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each period: the `date` of its first day, and its `value`."""
        import pandas as pd

        return pd.DataFrame({"date": self.dates.astype("datetime64[s]"), "value": self.values})

    def to_pandas(self) -> "pd.Series":
        """The values on a `PeriodIndex`."""
        import pandas as pd

        code = {"annual": "Y", "quarterly": "Q", "monthly": "M"}[self.frequency]
        periods = pd.period_range(str(self.dates[0]), periods=len(self.dates), freq=code)
        return pd.Series(self.values, periods, name=self.name)


def series_from(
    name: str,
    frequency: str,
    first: int,
    values: Floats,
    notes: Iterable[str] = (),
    sources: Sequence[Series] = (),
) -> Series:
    """The series whose values start in month `first`, without the gaps at its ends.

    It keeps what is said of the `sources` that it is made from.
    """
    step, known = MONTHS_IN[frequency], np.flatnonzero(~np.isnan(values))
    if not known.size:
        raise InputError(f"{quoted(name)} has no values.")
    if (infinite := np.flatnonzero(np.isinf(values))).size:
        when = period_text(first + infinite[0] * step, frequency)
        raise InputError(f"{quoted(name)} is too large to hold in {when}: use a larger unit.")
    dates = (first - _EPOCH + step * np.arange(known[0], known[-1] + 1)).astype("datetime64[M]")
    said = dict.fromkeys([*(note for each in sources for note in each.notes), *notes])
    reading = dict.fromkeys(account for each in sources for account in each.reading)
    offsets = {each.offset for each in sources if each.frequency == frequency} or {0}
    offset = offsets.pop() if len(offsets) == 1 else None
    return Series(
        name, frequency, dates, values[known[0] : known[-1] + 1], tuple(said), tuple(reading), offset
    )


def check_series(**arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, Series):
            raise InputError(f"{name} must be a Series, from read_series or Series.from_values.", name)


def check_alike(one: Series, *others: Series) -> None:
    for other in others:
        if other.frequency != one.frequency:
            raise InputError(
                f"{quoted(one.name)} is {one.frequency} and {quoted(other.name)} is {other.frequency}: "
                "bring them to one frequency first, with period means or Denton."
            )


def _list_periods(periods: list[str]) -> str:
    return ", ".join(periods[:5]) + (f" and {len(periods) - 5} more" if periods[5:] else "")
