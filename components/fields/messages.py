"""Errors as a page words them. The library names a keyword, and a page the label of its control."""

import dataclasses
import re
import unicodedata
from collections.abc import Mapping

from jobladder.components.fields.refusals import refusal
from jobladder.components.page import Page, Settings
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.settings.fields import Choice, Field, Number

_QUOTATION_OR_WORD = re.compile(
    r"""
    (?<!\w)'[^']*' | "[^"]*" | “[^”]*”              # a user's text, which is left alone
    | (?<![\w/.'’-]) (?P<word>\w+) (?![\w=]|\.\w)   # a word that is no part of a file's name or a link
    """,
    re.VERBOSE,
)


def with_labels(text: str, fields: Mapping[str, Field]) -> str:
    """Such as "try a smaller iota", with the label of that control in place of its key."""

    def labelled(found: re.Match[str]) -> str:
        field = fields.get(found["word"])
        is_advice = found[0] == "step" and text.endswith("a smaller ", 0, found.start())
        return f"“{field.label}”" if field and (is_advice or _is_jargon(field)) else found[0]

    return _QUOTATION_OR_WORD.sub(labelled, text)


def _is_jargon(field: Field) -> bool:
    """Whether its name can only mean the setting: w_min, p1, or a letter such as iota or N, but not size."""
    if not field.name.isalpha():
        return True
    return len(field.symbol) == 1 and unicodedata.name(field.symbol).endswith(f" {field.name.upper()}")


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
        return f"“{field.label}”: {refusal(field, *error.refused)}"
    text = error.plain or str(error)
    if field is None:
        return with_labels(text, fields)
    keyword, _, rest = text.partition(" ")
    if _is_called(field, keyword) and rest.startswith("= "):
        text = rest.removeprefix("= ")
    elif _is_called(field, keyword) and rest.startswith("has "):
        text = f"“{field.label}” {rest}"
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
    if isinstance(field, Choice) and value in field.options:
        value = f"“{field.shown(value)}”"
    return f"set “{field.label}” to {value}"
