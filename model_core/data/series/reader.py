"""The one reader of time series."""

import itertools
import math

import numpy as np

from jobladder.model_core.data.series.dates import Date, read_dates
from jobladder.model_core.data.series.layout import Column, find_columns
from jobladder.model_core.data.series.periods import MONTHS_IN, period_text
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.data.tables.numbers import is_number, read_numbers
from jobladder.model_core.data.tables.reader import Source, read_tables
from jobladder.model_core.data.tables.table import Table, key, listed
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Choice, quoted

GAPS = Choice(
    name="gaps",
    label="Gaps",
    meaning="What to do about periods with no value between the first and the last",
    options={"keep": "Keep them as NaN, with a note", "refuse": "Refuse the file"},
    default="keep",
)
_MOST_NOTES = 5


def list_series(
    source: Source, *, name: str | None = None, encoding: str | None = None
) -> dict[str, tuple[str, ...]]:
    """Find the time series in a file.

    Args:
        source: A path, or the file's bytes.
        name: What messages call the file.
        encoding: A text file's encoding, if the guess is wrong.

    Returns:
        The names of the series on each sheet that has any. A text file's one sheet is called "".
    """
    tables = read_tables(source, name=name, encoding=encoding)
    found = {table.sheet: tuple(column.name for column in find_columns(table)) for table in tables}
    return {sheet: names for sheet, names in found.items() if names}


def read_series(
    source: Source,
    column: str | None = None,
    sheet: str | None = None,
    *,
    name: str | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    gaps: str = "keep",
) -> Series:
    """Read one time series from a file.

    Args:
        source: A path, or the file's bytes.
        column: The series' name, if there are several.
        sheet: The workbook's sheet, if several could be meant.
        name: What messages call the file.
        dates: How to read ambiguous dates, such as "day-first", if a message asks.
        decimal: The decimal mark, "point" or "comma", if a message asks for it.
        encoding: A text file's encoding, if the guess is wrong.
        gaps: "keep" leaves NaN in a gap; "refuse" makes it an error.

    Returns:
        The series, from its first value to its last.

    Raises:
        InputError: If the file cannot be used. The message names the cause.
    """
    gaps = GAPS.read(gaps)
    tables = read_tables(source, sheet, name=name, encoding=encoding)
    found = [(table, each) for table in tables for each in find_columns(table)]
    if not found:
        raise InputError(
            f"{tables[0].file} has no series: it needs a column of dates and a column of numbers."
        )
    table, chosen = _choose(found, column)
    entries = list(chosen.entries())
    when = read_dates(table, [(row, date) for row, date, _ in entries], dates)
    others = (cell for own, each in found if own is table for _, _, cell in each.entries())
    values = read_numbers(table, [(row, cell) for row, _, cell in entries], decimal=decimal, others=others)
    if all(map(math.isnan, values)):
        table.refuse(f"{quoted(chosen.name)} has no values.")

    frequency = _frequency(table, when, entries)
    step = MONTHS_IN[frequency]
    row_of = {date.month // step: row for date, (row, _, _) in zip(when, entries, strict=True)}
    known = {
        date.month // step: value for date, value in zip(when, values, strict=True) if not math.isnan(value)
    }
    periods = np.arange(min(known), max(known) + 1)
    holes = _gaps(table, sorted(known), row_of, frequency)
    if holes and (gaps == "refuse" or len(periods) > 4 * len(row_of)):
        raise InputError(f"{holes[0]} Add the missing values, or keep only a stretch without gaps.", "gaps")
    if holes[_MOST_NOTES:]:
        holes[_MOST_NOTES:] = [f"{table.place()}: gaps not listed here: {len(holes) - _MOST_NOTES}."]
    return Series(
        chosen.name,
        frequency,
        (periods * step - 1970 * 12).astype("datetime64[M]"),
        np.array([known.get(period, math.nan) for period in periods.tolist()]),
        (*table.notes, *holes),
    )


def _choose(found: list[tuple[Table, Column]], column: str | None) -> tuple[Table, Column]:
    file = found[0][0].file
    if column is not None:
        wanted = key(str(column))
        matches = [pair for pair in found if pair[1].name == column]
        matches = matches or [pair for pair in found if wanted in (key(pair[1].name), key(pair[1].heading))]
        if not matches:
            names = listed(each.name for _, each in found)
            raise InputError(f"{file} has no series {quoted(column)}: choose from {names}.", "column")
        found = matches
    sheets = list(dict.fromkeys(table.sheet for table, _ in found))
    if len(sheets) > 1:
        raise InputError(
            f"{file} has series on several sheets: set sheet to one of {listed(sheets)}.", "sheet"
        )
    found = [pair for pair in found if key(pair[1].name) == "value"] or found
    if len(found) > 1:
        names = listed(each.name for _, each in found)
        found[0][0].refuse(f"there are several series: set column to one of {names}.", field="column")
    return found[0]


def _frequency(table: Table, dates: list[Date], entries: list[tuple[int, str, str]]) -> str:
    """What the dates' spelling says, or else their spacing. No period may come twice."""
    seen: dict[int, int] = {}
    for at, date in enumerate(dates):
        if (earlier := seen.setdefault(date.month, at)) != at:
            (row, cell, _), (first_row, first, _) = entries[at], entries[earlier]
            if len(set(dates)) > 1.5 * len({each.month for each in dates}):
                table.refuse(
                    f"{quoted(cell)} is in the same month as {quoted(first)}. Daily and weekly series "
                    "are not read: average them by month first.",
                    row,
                )
            table.refuse(f"{quoted(cell)} repeats the period of row {first_row}: keep one of them.", row)
    spelled = {date.frequency for date in dates}
    # A bare year is January only among fractions of years.
    if len(spelled - {""}) > 1 or (
        spelled == {"", "annual"} and not all(is_number(cell) for _, cell, _ in entries)
    ):
        odd = next(at for at, date in enumerate(dates) if date.frequency != dates[0].frequency)
        problem = f"{quoted(entries[odd][1])} has another frequency than {quoted(entries[0][1])}"
        table.refuse(f"{problem}: keep the rows of one frequency.", entries[odd][0])
    if len(spelled) == 1 and dates[0].frequency:
        return dates[0].frequency
    spacing = math.gcd(*(date.month - dates[0].month for date in dates)) or 1
    return next(frequency for frequency, months in MONTHS_IN.items() if spacing % months == 0)


def _gaps(table: Table, known: list[int], row_of: dict[int, int], frequency: str) -> list[str]:
    sentences = []
    for before, after in itertools.pairwise(known):
        if after > before + 1:
            first, last = (period_text(p * MONTHS_IN[frequency], frequency) for p in (before + 1, after - 1))
            span = first if first == last else f"{first} to {last}"
            sentences.append(f"{table.place(row_of.get(before + 1, row_of[after]))}: no value for {span}.")
    return sentences
