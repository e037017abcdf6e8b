"""Descriptions of settings, from which sliders, URL parsing, flags, validation and docs all derive."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from jobladder.model_core.errors import InputError

_DECIMAL = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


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

    def refuse(self, value: object, reason: str = "is not allowed") -> NoReturn:
        raise InputError(f"{self.name} = {quoted(value)} {reason}: it must be {self.allowed}.", self.name)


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
        left, right = ("≤" if end in "[]" else "<" for end in self.ends)
        kind = "a whole number" if self.whole else "a number"
        return f"{kind} with {self.low:.10g} {left} {self.name} {right} {self.high:.10g}"

    def read(self, value: Any) -> Any:
        if self.whole and type(value) is int and self.low <= value <= self.high:
            return value  # a steady state takes only a few times as long as the checks below
        number = self._as_float(value)
        above = number >= self.low if self.ends[0] == "[" else number > self.low
        below = number <= self.high if self.ends[1] == "]" else number < self.high
        if not (above and below):
            self.refuse(value, "is out of range")
        if self.whole and not number.is_integer():
            self.refuse(value, "is not whole")
        return int(number) if self.whole else number + 0.0  # adding zero turns -0.0 into 0.0

    def text(self, value: Any) -> str:
        return number_text(value)

    def _as_float(self, value: Any) -> float:
        if isinstance(value, str):
            text = value.strip().replace("−", "-")
            if _THOUSANDS_OR_DECIMAL.fullmatch(text):
                readings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
                self.refuse(value, f"is ambiguous (write {readings})")
            if _DECIMAL.fullmatch(text):
                return float(text.replace(",", "."))
        elif isinstance(value, float | numbers.Real) and not isinstance(value, bool):
            try:
                return float(value)
            except OverflowError:
                return math.inf
        self.refuse(value, "is not a number")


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


def by_name(*fields: Field) -> dict[str, Field]:
    return {field.name: field for field in fields}
