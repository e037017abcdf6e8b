"""Why a typed value was refused, in the unit that was typed, and what to type instead."""

import re

from jobladder.model_core.sentences import list_words
from jobladder.model_core.settings import units
from jobladder.model_core.settings.fields import (
    AMBIGUOUS,
    NOT_WHOLE,
    OUT_OF_RANGE,
    Choice,
    Field,
    Number,
    TwoUnits,
    number_text,
    quoted,
)

_TECHNICAL = 1e9  # a limit this large only guards the arithmetic, and tells a person nothing
_MOST_LISTED = 12


def refusal(field: Field, text: str, reason: str) -> str:
    """`text` and `reason` are the arguments of `Field.refuse`."""
    if isinstance(field, Number):
        return _refused_number(field, text.strip(), reason)
    if isinstance(field, Choice):
        return f"{_typed(text)} is not in the menu{_offered(field)}."
    return f"{_typed(text)} {reason}. It must be {field.allowed}."


def _offered(menu: Choice) -> str:
    years = sorted(option for option in menu.options if option.isdigit() and len(option) == 4)
    if len(years) > 2 and len(menu.options) - len(years) <= 1:  # one may be "At once"
        return f", whose years run from {years[0]} to {years[-1]}"
    labels = [f"“{label}”" for label in menu.options.values()]
    return f", which has {list_words(labels)}" if len(labels) <= _MOST_LISTED else ""


def _typed(text: str) -> str:
    """As `quoted` shortens and escapes it, in the page's quotation marks."""
    written = quoted(text)
    mark = written[0]
    return f"“{written.removeprefix(mark).removesuffix(mark)}”"


def _refused_number(field: Number, text: str, reason: str) -> str:
    """Amounts are in the period that `text` names, as it does if it comes from the familiar box."""
    written = units.written(text)
    period, ratio = units.period_of(field.unit), 1.0
    if isinstance(field, TwoUnits) and (written.period if written else text).endswith(field.familiar):
        period, ratio, text = field.familiar, field.ratio, text.removesuffix(field.familiar).strip()

    def amount(value: float) -> str:
        if "$" in field.unit:
            return f"{units.in_dollars(value / ratio)} {period}".strip()
        figures, in_words = units.in_figures(value, 6), field.shown(value)
        return f"{figures} ({in_words})" if value and "%" in in_words else figures

    example = f"Try {amount(_example(field))}."
    if not text:
        return f"the box is empty. {example}"
    number = written.number(field.whole) if written else None
    if written and reason.startswith(AMBIGUOUS):
        large, small = (float(re.sub("[.,]", mark, written.digits)) for mark in ("", "."))
        return f"{_typed(text)} could mean {number_text(large)} or {number_text(small)}. Type one of those."
    if reason == NOT_WHOLE:
        return f"{_typed(text)} is not a whole number. {example}"
    if reason != OUT_OF_RANGE or number is None:
        return f"{_typed(text)} {reason}. {example}"
    if advice := field.percent_advice(text):
        return f"{_typed(text)} {advice}."
    if number * ratio <= field.low:
        fault, limit, relation = "too low", field.low, "at least" if field.ends[0] == "[" else "above"
    else:
        fault, limit, relation = "too high", field.high, "at most" if field.ends[1] == "]" else "below"
    remedy = example if abs(limit) >= _TECHNICAL else f"It must be {relation} {amount(limit)}."
    return f"{_typed(text)} is {fault}. {remedy}"


def _example(field: Number) -> float:
    if field.default and isinstance(field.default, int | float):
        return field.default
    if field.slider:
        lowest, highest, notch = field.slider
        return lowest + notch * round((highest - lowest) / 2 / notch)
    return (field.low + field.high) / 2
