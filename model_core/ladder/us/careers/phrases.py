"""Months, classes, spans of years and sizes, as they are written in a sentence about careers."""

from jobladder.model_core.rounding import share_words
from jobladder.model_core.sentences import month_words

_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_FRACTIONS = {
    "a tenth": 1 / 10, "an eighth": 1 / 8, "a seventh": 1 / 7, "a sixth": 1 / 6, "a fifth": 1 / 5,
    "a quarter": 1 / 4, "a third": 1 / 3, "two fifths": 2 / 5, "half": 1 / 2, "three fifths": 3 / 5,
    "two thirds": 2 / 3, "three quarters": 3 / 4, "nine tenths": 9 / 10, "all": 1.0,
}  # fmt: skip
_LEAST_FRACTION = 0.085


def class_words(month: str | int) -> str:
    """Such as "the class of 2009". A month other than June is named."""
    return f"the class of {month_words(month).removeprefix('June ')}"


def length_words(years: int) -> str:
    """Such as "one year", "five years" or "20 years"."""
    return f"{_COUNTS[years - 1] if years <= len(_COUNTS) else years} year{'s' * (years > 1)}"


def span_words(first: int, last: int) -> str:
    """Such as "year 3", "years 3 and 4" or "years 3 to 6"."""
    return (
        f"year {first}" if first == last else f"years {first} {'and' if last == first + 1 else 'to'} {last}"
    )


def gap_words(percent: float) -> str:
    """Such as "23% less" or "2.6% more"."""
    if percent < 0:
        return f"{share_words(percent / 100)} less"
    return f"{share_words(percent / 100)} more" if percent < 99 else f"{percent:.0f}% more"


def pay_words(years: float) -> str:
    """The size of a number of years of pay: "0.47", "1.4"."""
    size = abs(years)
    return f"{size:.2f}" if size < 0.995 else f"{size:.1f}"


def fraction_words(*shares: float) -> str:
    """One share up to about 1, or a range: "about a quarter", "under a tenth", "a sixth to a third"."""
    low, high = (_fraction(share) for share in (min(shares), max(shares)))
    if low != high:
        return f"{low} to {high}"
    return low if max(shares) < _LEAST_FRACTION else f"about {low}"


def _fraction(share: float) -> str:
    if share < _LEAST_FRACTION:
        return "under a tenth"
    return min(_FRACTIONS, key=lambda name: abs(_FRACTIONS[name] - share))
