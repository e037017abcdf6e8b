"""Dates as people write them. A column is read as a whole, since one date alone is often ambiguous."""

import calendar
import functools
import itertools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from jobladder.model_core.data.series.periods import period_text
from jobladder.model_core.data.tables.table import Table
from jobladder.model_core.fields import Choice, quoted

DATES = Choice(
    name="dates",
    label="Date style",
    meaning="Settles dates that can be read in two ways",
    options={
        "day-first": "01/02/1948 is February",
        "month-first": "01/02/1948 is January",
        "year.month": "1951.08 is August, and 1951.1 October",
        "year.month-unpadded": "1951.1 is January, and 1951.10 October",
        "year.quarter": "1951.1 is the first quarter",
        "year-fraction": "1951.08 is February",
    },
)
_NAMES = "january february march april may june july august september october november december"
MONTHS = {name[:size]: month for month, name in enumerate(_NAMES.split(), 1) for size in (3, 4, 9)}
_ANY = ""  # the style of a date that has one reading

_YEAR, _GAP = r"(?P<year>[12]\d{3})", r"[-/.,: ]*"
_NAME, _DAY = r"(?P<name>[a-z]{3,9})", r"(?P<day>\d\d?)"
_PLAIN = [
    re.compile(pattern)
    for pattern in (
        rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.]{_DAY}",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)?",
        rf"{_YEAR}(?:[-/]|{_GAP}(?P<marked>m))(?P<month>\d\d?)",
        rf"(?P<month>\d\d?)[-/.]{_YEAR}",
        rf"{_YEAR}{_GAP}(?:q|qtr ?|quarter )0?(?P<quarter>[1-4])",
        rf"q(?P<quarter>[1-4]){_GAP}{_YEAR}",
        rf"(?P<quarter>[1-4])q{_GAP}{_YEAR}",
        rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
        rf"(?:{_DAY}{_GAP})?{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME}{_GAP}{_DAY}[-/, ]+{_YEAR}",
    )
]
_EITHER_ORDER = re.compile(rf"(\d\d?)[-/.] ?(\d\d?)[-/.] ?{_YEAR}")
_DECIMAL_YEAR = re.compile(rf"{_YEAR}(?:[.,:](\d+))?")
# In another time zone, a time other than midnight may fall in another month.
_TIME = re.compile(
    r"[t ](?:00:00(?::00(?:\.0+)?)? ?(?:z|utc|[-+]\d\d:?\d\d)|\d\d?:\d\d(?::[\d.]+)?(?: [ap]m)?)$"
)


class Date(NamedTuple):
    month: int  # since the year 0
    day: int = 0
    frequency: str = ""  # if the spelling says


def _date(year: int, month: int, day: int | None = None, frequency: str = "") -> Date | None:
    if not 1 <= month <= 12 or (day is not None and not 1 <= day <= calendar.monthrange(year, month)[1]):
        return None
    return Date(12 * year + month - 1, day or 0, frequency)


def readings(cell: str) -> dict[str, Date]:
    """The cell's date in each style that it allows."""
    return _readings(cell) if 4 <= len(cell) <= 40 else {}


@functools.lru_cache(maxsize=4096)
def _readings(cell: str) -> dict[str, Date]:
    text = _TIME.sub("", " ".join(unicodedata.normalize("NFKC", cell).lower().split()))
    found: dict[str, Date | None] = {}
    if match := _DECIMAL_YEAR.fullmatch(text):
        found = _decimal_year(int(match[1]), match[2] or "")
    elif match := _EITHER_ORDER.fullmatch(text):
        first, second, year = map(int, match.groups())
        found = {"day-first": _date(year, second, first), "month-first": _date(year, first, second)}
    elif match := next(filter(None, (pattern.fullmatch(text) for pattern in _PLAIN)), None):
        parts = match.groupdict()
        year, day = int(parts["year"]), int(parts["day"]) if parts.get("day") else None
        if "quarter" in parts:
            found[_ANY] = _date(year, 3 * int(parts["quarter"]) - 2, None, "quarterly")
        else:
            month = MONTHS.get(parts["name"], 0) if "name" in parts else int(parts["month"])
            found[_ANY] = _date(year, month, day, "monthly" if parts.get("marked") else "")
    return {style: date for style, date in found.items() if date}


def _decimal_year(year: int, digits: str) -> dict[str, Date | None]:
    twelfths = 12 * float(f"0.{digits}")
    if not twelfths:
        return {"year-fraction": _date(year, 1, None, "annual")}
    found = {}
    if len(digits) <= 2:
        found["year.month"] = _date(year, int(digits.ljust(2, "0")))  # spreadsheets drop the 0 of 1951.10
        if digits[0] != "0":
            found["year.month-unpadded"] = _date(year, int(digits))
        found["year.quarter"] = _date(year, 3 * int(digits) - 2, None, "quarterly")
    if abs(twelfths - round(twelfths)) < 0.085:  # two decimals, rounded or cut
        found["year-fraction"] = _date(year, round(twelfths) + 1)
    return found


def read_dates(table: Table, cells: Sequence[tuple[int, str]], style: str | None = None) -> list[Date]:
    """The dates of (row number, cell) pairs, in the one style that fits them all."""
    styles = [DATES.read(style)] if style else list(DATES.options)
    options = [readings(cell) for _, cell in cells]
    for (row, cell), found in zip(cells, options, strict=True):
        if not found:
            table.refuse(why_not_a_date(cell), row)
        if _ANY not in found:
            styles = [name for name in styles if name in found]
        if not styles:
            reason = f"is not a {style} date" if style else "is not in the style of the dates above it"
            table.refuse(f"{quoted(cell)} {reason}: write them all like 1948-01-31.", row, "dates")
    columns = {name: [found.get(_ANY) or found[name] for found in options] for name in styles}
    # Within one year, a regular reading may be chance: 01/01 to 01/12 could well be twelve days.
    if len({date.month // 12 for date in columns[styles[0]]}) > 1:
        columns = {name: dates for name, dates in columns.items() if _regular(dates)} or columns
    (name, dates), *rivals = columns.items()
    for rival, others in rivals:
        for (row, cell), date, other in zip(cells, dates, others, strict=True):
            if date.month != other.month or date.frequency != other.frequency:
                one, two = (period_text(each.month, each.frequency or "monthly") for each in (date, other))
                problem = f"{quoted(cell)} could be {one} or {two}: set dates to {name} or {rival}"
                table.refuse(f"{problem}, or write dates like 1948-01-31.", row, "dates")
    return dates


def _regular(dates: list[Date]) -> bool:
    """Whether the dates mostly follow one another by a month, a quarter or a year."""
    ordered = sorted(set(dates))
    steps = [later.month - earlier.month for earlier, later in itertools.pairwise(ordered)]
    if dates[0].day:
        return 0 not in steps
    return any(steps.count(step) >= 0.95 * len(steps) for step in (1, 3, 12))


def why_not_a_date(cell: str) -> str:
    if re.fullmatch(r"\d{5}(\.\d+)?", cell):
        return f"{quoted(cell)} looks like a spreadsheet's day number: format the column as dates."
    if re.fullmatch(r"(\d\d?[-/. ])?(\d\d?|[A-Za-z]{3,9})[-/. ]\d\d", cell):
        return f"{quoted(cell)} does not say its century: write the year with four digits."
    return f"{quoted(cell)} is not a date: write one like 1948-01-31, 1948M01, 1948Q1 or 1948."
