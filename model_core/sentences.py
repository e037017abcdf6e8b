"""Small pieces of English that any model's sentences need."""

import calendar
from collections.abc import Sequence

import numpy as np


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def in_phrase(text: str) -> str:
    """What opened a sentence, for the middle of one."""
    return text[:1].lower() + text[1:]


def list_words(items: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def month_words(month: np.datetime64 | str | int) -> str:
    """Such as "March 2009", or "month 24" in a history without dates."""
    if not isinstance(month, np.datetime64 | str):
        return f"month {month}"
    year, number = str(month).split("-")
    return f"{calendar.month_name[int(number)]} {year}"
