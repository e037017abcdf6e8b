"""The one reader of time series."""

import itertools
import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NoReturn, cast

import numpy as np

from jobladder.model_core.data.series.choosing import Where, apply_filters, choose, read_where
from jobladder.model_core.data.series.dates import MONTHS_IN, period_text
from jobladder.model_core.data.series.flags import split_flag
from jobladder.model_core.data.series.frequency import Timing, find_offset, find_timing
from jobladder.model_core.data.series.layout.blocks import date_columns, refuse_headed_dates
from jobladder.model_core.data.series.layout.columns import Column, Entry, find_columns
from jobladder.model_core.data.series.layout.grid import Grid
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.data.series.settings import ROWS, read_year_end
from jobladder.model_core.data.tables.numbers import read_numbers
from jobladder.model_core.data.tables.reader import Source, read_tables
from jobladder.model_core.data.tables.rows import Stored
from jobladder.model_core.data.tables.table import Table, listed
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Choice, quoted

if TYPE_CHECKING:
    import pandas as pd

GAPS = Choice(
    name="gaps",
    label="Gaps",
    meaning="What to do about periods with no value between the first and the last",
    options={"keep": "Keep them as NaN, with a note", "refuse": "Refuse the file"},
    default="keep",
)
_MOST_NOTES = 5
_MARK = re.compile("[.,]")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")


def list_series(
    source: Source, *, name: str | None = None, encoding: str | None = None, where: Where = None
) -> dict[str, tuple[str, ...]]:
    """Find the time series in a file.

    Args:
        source: A path, or the file's bytes.
        name: What messages call the file.
        encoding: A text file's encoding, if the guess is wrong.
        where: A filter, as for `read_series`.

    Returns:
        The names of the series on each sheet that has any. A text file's one sheet is called "".
    """
    found: dict[str, list[str]] = {}
    for column in find_series(read_tables(source, name=name, encoding=encoding), where):
        found.setdefault(column.table.sheet, []).append(column.name)
    return {sheet: tuple(names) for sheet, names in found.items()}


def find_series(tables: list[Table], where: Where = None, date_column: str | None = None) -> list[Column]:
    wanted = read_where(where)
    found = [column for table in tables for column in find_columns(table, date_column, wanted)]
    return found and apply_filters(found, wanted)


def is_pandas(source: object) -> bool:
    return hasattr(source, "to_csv")


def _as_file(frame: Any) -> bytes:
    """The index goes with it, unless that only numbers the rows of a frame."""
    numbers_rows = frame.ndim == 2 and frame.index.names == [None] and frame.index.dtype.kind in "iu"
    if frame.ndim == 1 and frame.name is None:
        frame = frame.rename("value")
    labels = [name or "date" for name in frame.index.names]
    return frame.to_csv(index=not numbers_rows, index_label=labels).encode()


def read_series(
    source: "Source | pd.DataFrame | pd.Series",
    column: str | None = None,
    sheet: str | None = None,
    *,
    name: str | None = None,
    dates: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    gaps: str = "keep",
    where: Where = None,
    frequency: str | None = None,
    date_column: str | None = None,
    year_end: int | str | None = None,
) -> Series:
    """Read one time series from a file, or from pandas.

    Args:
        source: A path, the file's bytes, or a pandas frame or series with dates in a column or its index.
        column: The series' name, code or title, if there are several.
        sheet: The workbook's sheet or the archive's file, if several could be meant.
        name: What messages call the file.
        dates: How to read ambiguous dates, such as "day-first", if a message asks.
        decimal: The decimal mark, "point" or "comma", if a message asks for it.
        encoding: A text file's encoding, if the guess is wrong.
        gaps: "keep" leaves NaN in a gap; "refuse" makes it an error.
        where: The group to keep in a file of several, as `{"geo": "DE", "sex": "F"}` or "geo=DE; sex=F".
        frequency: The rows to read in a file that has years, quarters and months; by default the finest.
        date_column: The heading of the column of dates, if there are several.
        year_end: The month in which an annual series' years end, as 6 or "June".

    Returns:
        The series, from its first value to its last. Its `reading` says which cells were used.

    Raises:
        InputError: If the file cannot be used. The message names the cause.
    """
    if is_pandas(source):
        source, name, decimal, encoding = _as_file(source), name or "The frame", decimal or "point", "utf-8"
    gaps, frequency = GAPS.read(gaps), ROWS.read(frequency) if frequency else None
    last_month = None if year_end is None else read_year_end(year_end)
    tables = read_tables(cast(Source, source), sheet, name=name, encoding=encoding)
    found = find_series(tables, where, date_column) or _refuse_as_empty(tables, date_column)
    chosen = choose(found, column)
    table, as_written = chosen.table, chosen.entries()
    timing = find_timing(
        table, [each._replace(cell=split_flag(each.cell)[0]) for each in as_written], dates, frequency
    )
    if not timing.dated:
        table.refuse(f"{quoted(chosen.name)} has no values.")
    if timing.frequency == "annual":
        find_offset(timing, chosen.date_heading, last_month)
    elif last_month is not None:
        table.refuse(
            f"the series is {timing.frequency}, and only an annual one has a year's end.", field="year_end"
        )
    others = (split_flag(cell)[0] for each in found if each.table is table for cell in each.cells())
    cells = [(entry.row, entry.cell) for _, entry in timing.dated]
    values = read_numbers(table, cells, decimal=decimal, others=others, kin=chosen.kin())

    step = MONTHS_IN[timing.frequency]
    row_of = {date.month // step: entry.row for date, entry in timing.dated}
    known = {period: value for period, value in zip(row_of, values, strict=True) if not math.isnan(value)}
    periods = np.arange(min(known), max(known) + 1)
    holes = _gaps(table, sorted(known), row_of, timing.frequency)
    if holes and (gaps == "refuse" or len(periods) > 4 * len(row_of)):
        raise InputError(f"{holes[0]} Add the missing values, or keep only a stretch without gaps.", "gaps")
    if holes[_MOST_NOTES:]:
        holes[_MOST_NOTES:] = [f"{table.place()}: gaps not listed here: {len(holes) - _MOST_NOTES}."]
    return Series(
        chosen.name,
        timing.frequency,
        (periods * step - 1970 * 12).astype("datetime64[M]"),
        np.array([known.get(period, math.nan) for period in periods.tolist()]),
        (*table.notes, *chosen.notes, *timing.notes, *holes),
        (" ".join(_notes_on_reading(chosen, len(found) - 1, timing, as_written, values)),),
        timing.offset,
    )


def _refuse_as_empty(tables: list[Table], date_column: str | None) -> NoReturn:
    file, grids = tables[0].file, list(map(Grid.of, tables))
    if date_column and (names := [name for grid in grids for name in date_columns(grid)]):
        raise InputError(
            f"{file} has no dates under {quoted(date_column)}: choose from {listed(names)}.", "date_column"
        )
    for grid in grids:
        refuse_headed_dates(grid)
    raise InputError(f"{file} has no series: it needs a column of dates and a column of numbers.")


def _notes_on_reading(
    chosen: Column, others: int, timing: Timing, as_written: list[Entry], values: list[float]
) -> Iterator[str]:
    yield f"{chosen.table.place()}: {chosen.origin()}."
    marked = [
        (each.cell, value)
        for (_, each), value in zip(timing.dated, values, strict=True)
        if _MARK.search(each.cell)
    ]
    if marked and all(_THOUSANDS.fullmatch(cell) and not isinstance(cell, Stored) for cell, _ in marked):
        kind = "thousands" if abs(marked[0][1]) >= 1000 else "decimal"
        yield f"{quoted(marked[0][0])} is read with a {kind} mark."
    flags = [flag for entry in as_written if (flag := split_flag(entry.cell)[1])]
    left_out = [
        *[f"{others:,} other series"] * bool(others),
        *timing.left_out,
        *chosen.left_out(),
        *[f"the flags on {len(flags):,} of the values ({listed(dict.fromkeys(flags), 6)})"] * bool(flags),
    ]
    yield f"Left out: {'; '.join(left_out)}." if left_out else "Nothing is left out."


def _gaps(table: Table, known: list[int], row_of: dict[int, int], frequency: str) -> list[str]:
    sentences = []
    for before, after in itertools.pairwise(known):
        if after > before + 1:
            first, last = (period_text(p * MONTHS_IN[frequency], frequency) for p in (before + 1, after - 1))
            span = first if first == last else f"{first} to {last}"
            sentences.append(f"{table.place(row_of.get(before + 1, row_of[after]))}: no value for {span}.")
    return sentences
