"""Descriptions of settings, from which sliders, URL parsing, flags, validation and docs all derive."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings import units

#: Reasons for refusing a number, which a page or a flag may word in its own way.
OUT_OF_RANGE, NOT_WHOLE, AMBIGUOUS = "is out of range", "is not whole", "is ambiguous"


def quoted(value: object) -> str:
    """A user's value, short and on one line, for an error message."""
    text = repr(value) if isinstance(value, str) else " ".join(str(value).split())
    return text if len(text) <= 60 else text[:57] + "..."


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly `value`."""
    return repr(float(value)).removesuffix(".0")


@dataclass(frozen=True, kw_only=True)
class Field:
    """One setting."""

    name: str
    label: str
    meaning: str
    symbol: str = ""
    default: Any = None

    @property
    def allowed(self) -> str:
        """What the setting accepts, in words."""
        raise NotImplementedError

    def read(self, value: Any) -> Any:
        """The canonical form of a typed or passed value; raises `InputError` if there is none."""
        raise NotImplementedError

    def text(self, value: Any) -> str:
        """The inverse of `read`."""
        return str(value)

    def shown(self, value: Any) -> str:
        """A value for people to read, with its unit: "2% a month"."""
        return self.text(value)

    def stated(self, value: Any, label: str | None = None) -> str:
        """The setting in words for people: "Minimum wage $12 an hour". `label` replaces its own."""
        label = self.label if label is None else label
        if label and not isinstance(self, Number):
            label += ":"
        return f"{label} {self.shown(value)}".strip()

    def doubt(self, value: Any) -> str | None:
        """How an allowed value is read, if it was probably meant otherwise."""
        return None

    def refuse_if_doubtful(self, value: Any) -> None:
        """For text that a person has just typed, and can type again."""

    def refuse(self, value: object, reason: str = "is not allowed") -> NoReturn:
        message = f"{self.name} = {quoted(value)} {reason}: it must be {self.allowed}."
        raise InputError(message, self.name, refused=(value, reason) if isinstance(value, str) else None)


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    """A number in a range. `ends` says which limits are included, as in interval notation."""

    low: float
    high: float
    ends: str = "[]"
    whole: bool = False
    unit: str = ""
    slider: tuple[float, float, float] | None = None  # lowest, highest, notch
    search: tuple[float, float] | None = None  # the range of an estimate; without one it cannot be estimated

    @property
    def allowed(self) -> str:
        write = units.in_dollars if self._is_money else units.in_figures
        low, high = write(self.low), write(self.high)
        limits = {
            "[]": f"from {low} to {high}",
            "[)": f"from {low} to below {high}",
            "(]": f"above {low} and up to {high}",
            "()": f"above {low} and below {high}",
        }[self.ends]
        if self._is_money:
            return f"an amount {limits} {units.period_of(self.unit)}".strip()
        in_percent = f" (that is, {units.in_figures(100 * self.high)}%)" if self._is_share else ""
        return f"a {'whole ' * self.whole}number {limits}{in_percent}"

    @property
    def interval(self) -> str:
        """The range as mathematics."""
        left, right = ("≤" if end in "[]" else "<" for end in self.ends)
        return f"{self.low:.10g} {left} {self.name} {right} {self.high:.10g}"

    def read(self, value: Any) -> Any:
        if self.whole and type(value) is int and self.low <= value <= self.high:
            return value  # a steady state takes only a few times as long as the checks below
        number = self._as_float(value)
        above = number >= self.low if self.ends[0] == "[" else number > self.low
        below = number <= self.high if self.ends[1] == "]" else number < self.high
        if not (above and below):
            self.refuse(value, OUT_OF_RANGE)
        if self.whole and not number.is_integer():
            self.refuse(value, NOT_WHOLE)
        return int(number) if self.whole else number + 0.0  # adding zero turns -0.0 into 0.0

    def text(self, value: Any) -> str:
        return number_text(value)

    def shown(self, value: Any) -> str:
        if value is None:
            return "none"
        if self._is_money:
            words = f"{units.in_dollars(value)} {units.period_of(self.unit)}"
        elif self._is_share:
            of_what = self.unit.removeprefix("chance").removeprefix("share").strip()
            words = f"{units.in_figures(100 * value, 6)}% {of_what}"
        else:
            unit = re.sub(r"s( of |$)", r"\1", self.unit, count=1) if abs(value) == 1 else self.unit
            words = f"{units.in_figures(value, 6)} {unit}"
        return words.strip().replace("-", "−", 1) if value < 0 else words.strip()

    def percent_advice(self, value: object) -> str:
        """For a share out of range that lacks only its percent sign: "would be 300% a year: write …"."""
        written = units.written(str(value))
        number = written.number() if written and not written.sign and self._is_share else None
        if number is None or not self.low < (share := units.scaled(number, 0.01)) <= self.high:
            return ""
        if share == self.high and self.ends[1] == ")":
            return ""
        return f"would be {self.shown(number)}: write {number_text(number)}% or {number_text(share)}"

    @property
    def _is_money(self) -> bool:
        return "$" in self.unit

    @property
    def _is_share(self) -> bool:
        """A bare period, as in "a quarter", is the unit of a rate."""
        return bool(self.unit) and (
            self.unit.startswith(("share", "chance")) or self.unit == units.period_of(self.unit)
        )

    def _from_text(self, value: str) -> float:
        written = units.written(value)
        if written is None:
            self.refuse(value, "is not a number")
        if written.sign == "$" and not self._is_money:
            self.refuse(value, "cannot be in dollars")
        is_fraction = not self.unit and not self.whole and self.high <= 1.5
        if written.sign == "%" and not (self._is_share or is_fraction):
            self.refuse(value, "cannot be a percentage")
        number = written.number(self.whole)
        if number is None:
            readings = (re.sub("[.,]", mark, written.digits) for mark in ("", "."))
            self.refuse(value, f"{AMBIGUOUS} (write {' or '.join(readings)})")
        return self._in_own_period(number, written.period, value) if written.period else number

    def _in_own_period(self, number: float, period: str, value: str) -> float:
        own = units.period_of(self.unit)
        if period != own:
            self.refuse(value, f"is not given for {own}" if own else "is not a number")
        return number

    def _as_float(self, value: Any) -> float:
        if isinstance(value, str):
            return self._from_text(value)
        if isinstance(value, float | numbers.Real) and not isinstance(value, bool):
            try:
                return float(value)
            except OverflowError:
                return math.inf
        self.refuse(value, "is not a number")


@dataclass(frozen=True, kw_only=True)
class TwoUnits(Number):
    """An amount of money that people think of by another period than the model does.

    Text may name either period, as in "15/hr". A bare number is always in the field's own `unit`.
    """

    familiar: str  # the other period, such as "an hour"
    ratio: float  # how many of those make one of the field's own
    zero: str  # what 0 is called
    doubtful: tuple[float, float]  # bare numbers in this range were probably meant for the other period

    def shown(self, value: Any) -> str:
        return f"{units.in_dollars(value / self.ratio)} {self.familiar}" if value else self.zero

    def doubt(self, value: Any) -> str | None:
        number, own = self.read(value), units.period_of(self.unit)
        if not self.doubtful[0] <= number <= self.doubtful[1]:
            return None
        if isinstance(value, str) and (written := units.written(value)) and written.period:
            return None
        bare, dollars = f"{self.name}={number_text(number)}", units.in_dollars(number)
        return (
            f"A bare {bare} means {dollars} {own}, which is {self.shown(number)}. For {dollars} "
            f"{self.familiar}, write {bare}/{self.familiar.split()[-1]}."
        )

    def refuse_if_doubtful(self, value: Any) -> None:
        if self.doubt(value):
            number, periods = self.read(value), (self.familiar, units.period_of(self.unit))
            ways = (
                f"{number_text(number)}/{period.split()[-1]} for {units.in_dollars(number)} {period}"
                for period in periods
            )
            raise InputError(
                f"{self.name} = {quoted(value)} is ambiguous: write {', or '.join(ways)}.", self.name
            )

    def _in_own_period(self, number: float, period: str, value: str) -> float:
        if period == self.familiar:
            return units.scaled(number, self.ratio)
        return super()._in_own_period(number, period, value)


@dataclass(frozen=True, kw_only=True)
class NumberOrList(Number):
    """One number, or several separated by spaces or semicolons (or by commas, if they use decimal points)."""

    def read(self, value: Any) -> Any:
        if isinstance(value, str):
            items: list[Any] = re.split(r"[\s;,]+" if "." in value else r"[\s;]+", value.strip(" []()"))
        elif isinstance(value, Iterable) and getattr(value, "ndim", 1) != 0:
            items = list(value)
        else:
            items = [value]
        values = tuple(Number.read(self, item) for item in items)
        return values[0] if len(values) == 1 else values

    def text(self, value: Any) -> str:
        return " ".join(map(number_text, value if isinstance(value, tuple) else (value,)))

    def shown(self, value: Any) -> str:
        items = value if isinstance(value, tuple) else (value,)
        shown = [Number.shown(self, item) for item in items]
        return ", ".join(shown if len(shown) <= 5 else [*shown[:2], "…", shown[-1]])


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    """One of a few names. `options` maps each to its label."""

    options: Mapping[str, str]

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(self.options)

    def read(self, value: Any) -> str:
        if isinstance(value, str):
            if value in self.options:
                return value
            for option in self.options:
                if option.lower() == value.strip().lower():
                    return option
        self.refuse(value)

    def shown(self, value: Any) -> str:
        return self.options.get(value, str(value))


def by_name(*fields: Field) -> dict[str, Field]:
    return {field.name: field for field in fields}
