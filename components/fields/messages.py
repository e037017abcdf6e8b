"""Errors as a page words them. The library names a keyword, and a page the label of its control."""

import dataclasses
import re
from collections.abc import Mapping

from jobladder.components.page import Page, Settings
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.sentences import list_words
from jobladder.model_core.settings import units
from jobladder.model_core.settings.fields import Choice, Field, Number, TwoUnits, number_text, quoted

#: A user's text in quotes, or else a name that is no English word, and so can only mean a setting.
_QUOTATION_OR_KEY = re.compile(
    r"(?<!\w)'[^']*'|“[^”]*”|(?<![\w/.-])("
    r"[a-z]+[_\d]\w*|alpha|beta|gamma|delta|epsilon|zeta|eta|iota|kappa|xi|rho|sigma|tau|chi|psi|N|b"
    r"|(?<=smaller )step)(?![\w=]|\.\w)"
)
_TECHNICAL = 1e9  # a limit this large only guards the arithmetic, and tells a person nothing
_MOST_LISTED = 12


def with_labels(text: str, fields: Mapping[str, Field]) -> str:
    """Such as "try a smaller iota", with the label of that control in place of its key."""
    return _QUOTATION_OR_KEY.sub(
        lambda key: f"“{fields[key[1]].label}”" if key[1] in fields else key[0], text
    )


def in_plain_words(error: JobladderError, page: Page, settings: Settings) -> str:
    """It names the control at fault by the label that it has under these settings."""
    fields = page.fields
    for name, wording in (page.wording(settings) if page.wording else {}).items():
        fields[name] = dataclasses.replace(fields[name], label=wording.label)
    return about_fields(error, fields)


def about_fields(error: JobladderError, fields: Mapping[str, Field]) -> str:
    """It names the field at fault, if that is among them."""
    if not isinstance(error, InputError):
        return with_labels(str(error), fields)
    field = fields.get(error.field or "")
    if field and error.refused:
        return f"“{field.label}”: {_refusal(field, *error.refused)}"
    text = error.plain or str(error)
    if field is None:
        return with_labels(text, fields)
    if (start := re.match(r"(\w+) (= |(?=has ))", text)) and _is_called(field, start[1]):
        text = text[start.end() :] if start[2] else f"“{field.label}” {text[start.end() :]}"
    if isinstance(field, Number | Choice):  # other boxes, and files, may hold keys as their text
        text = with_labels(text, fields)
    text = re.sub(r"\bset (\w+) to (\w+)?", lambda advice: _advice(advice, field, fields), text)
    return text if f"“{field.label}”" in text else f"“{field.label}”: {text}"


def _is_called(field: Field, keyword: str) -> bool:
    """A page may put a prefix on the library's keyword."""
    return field.name == keyword or field.name.endswith(f"_{keyword}")


def _advice(advice: re.Match[str], blamed: Field, fields: Mapping[str, Field]) -> str:
    """The library's "set mixed to keep", with the labels of that control and of its option."""
    field = next((each for each in (blamed, *fields.values()) if _is_called(each, advice[1])), None)
    if field is None:
        return advice[0]
    value = advice[2] or ""
    is_option = isinstance(field, Choice) and value in field.options
    return f"set “{field.label}” to {f'“{field.shown(value)}”' if is_option else value}"


def _refusal(field: Field, text: str, reason: str) -> str:
    if isinstance(field, Number):
        return _refused_number(field, text.strip(), reason)
    if isinstance(field, Choice):
        return f"{_typed(text)} is not in the menu{_offered(field)}."
    return f"{_typed(text)} {reason}. It must be {field.allowed}."


def _offered(menu: Choice) -> str:
    years = sorted(option for option in menu.options if option.isdigit() and len(option) == 4)
    if len(years) >= len(menu.options) - 1 > 2:
        return f", whose years run from {years[0]} to {years[-1]}"
    labels = [f"“{label}”" for label in menu.options.values()]
    return f", which has {list_words(labels)}" * (len(labels) <= _MOST_LISTED)


def _typed(text: str) -> str:
    return f"“{quoted(text)[1:].removesuffix(repr(text)[-1])}”"


def _refused_number(field: Number, text: str, reason: str) -> str:
    """Amounts are in the period that `text` names, as it does if it comes from the familiar box."""
    written = units.written(text)
    period, ratio = units.period_of(field.unit), 1.0
    if isinstance(field, TwoUnits) and (written.period if written else text).endswith(field.familiar):
        period, ratio, text = field.familiar, field.ratio, text.removesuffix(field.familiar).strip()

    def amount(value: float) -> str:
        if "$" in field.unit:
            return f"{units.in_dollars(value / ratio)} {period}".strip()
        in_words = field.shown(value)
        return units.in_figures(value, 6) + f" ({in_words})" * (bool(value) and "%" in in_words)

    example = f"Try {amount(_example(field))}."
    if not text:
        return f"the box is empty. {example}"
    number = written.number(field.whole) if written else None
    if written and reason.startswith("is ambiguous"):
        large, small = (float(re.sub("[.,]", mark, written.digits)) for mark in ("", "."))
        return f"{_typed(text)} could mean {number_text(large)} or {number_text(small)}. Type one of those."
    if reason != "is out of range" or number is None:
        return f"{_typed(text)} {reason.replace('is not whole', 'is not a whole number')}. {example}"
    if advice := field.percent_advice(text):
        return f"{_typed(text)} {advice}."
    is_low = number * ratio <= field.low
    limit, is_included = (field.low, field.ends[0] == "[") if is_low else (field.high, field.ends[1] == "]")
    relation = (("below", "at most"), ("above", "at least"))[is_low][is_included]
    remedy = example if abs(limit) >= _TECHNICAL else f"It must be {relation} {amount(limit)}."
    return f"{_typed(text)} is too {'low' if is_low else 'high'}. {remedy}"


def _example(field: Number) -> float:
    if field.default and isinstance(field.default, int | float):
        return field.default
    if field.slider:
        lowest, highest, notch = field.slider
        return lowest + notch * round((highest - lowest) / 2 / notch)
    return (field.low + field.high) / 2
