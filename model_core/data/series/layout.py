"""Where a table keeps its dates and its series."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from jobladder.model_core.data.series.dates import MONTHS, readings, why_not_a_date
from jobladder.model_core.data.tables.numbers import is_number
from jobladder.model_core.data.tables.rows import Row
from jobladder.model_core.data.tables.table import HEADER_ROWS, Table, key

_DATE_NAMES = ("date", "observationdate", "dates", "timeperiod", "yearmonth", "year", "time", "period")
_PART_NAMES = ("month", "quarter", "qtr", "period")
_ID_NAMES = ("seriesid", "series")
_NOT_SERIES = {*_DATE_NAMES, *_PART_NAMES, *_ID_NAMES, "day", "footnotes", "footnotecodes"}
_AVERAGE = re.compile(r"m13|q05|s0[123]|annual.*|half[12].*")  # the BLS puts these among months and quarters
_STARTS_AS_DATE = re.compile(r"\d{4}|\d\d?[-/.]\w+[-/.]\d")


class Column(NamedTuple):
    """One series, still as text. `entries` gives each value's row number, date and cell."""

    name: str
    entries: Callable[[], Iterator[tuple[int, str, str]]]
    heading: str = ""


def find_columns(table: Table) -> list[Column]:
    """The table's series; none if it has no dates."""
    top = table.rows[:HEADER_ROWS]
    for at, row in enumerate(top):
        keys = [key(cell) for cell in row.cells]
        if "year" in keys and sum(bool(_period(name)) for name in keys if not name.isdigit()) > 1:
            return _year_by_row(table, at, keys)
        named = [keys.index(name) for name in (*_DATE_NAMES, *_PART_NAMES) if name in keys]
        below = table.rows[at + 1 : at + 4]
        for column in named if len(keys) > 1 and not any(map(readings, row.cells)) else ():
            if any(_has_date_shape(other.cell(column)) for other in below):
                parts = [keys.index(name) for name in _PART_NAMES if name in keys]
                part = parts[0] if parts and keys[column] == "year" else None
                return _date_by_row(table, at, at + 1, column, part)
        if _is_row_of_dates(row):
            return _date_by_column(table, at)
    for at, (row, following) in enumerate(itertools.pairwise(top)):
        dated = [c for c, cell in enumerate(row.cells) if readings(cell) and readings(following.cell(c))]
        spelled = [c for c in dated if not is_number(row.cells[c])]
        first = [c for c in dated[:1] if not any(row.cells[:c])]
        for column in spelled or first:
            above = top[at - 1] if at else None
            if above and re.search(r"\d", above.cell(column)) and any(map(is_number, above.cells)):
                table.refuse(why_not_a_date(above.cell(column)), above.number)
            return _date_by_row(table, at - 1 if above and len(above.cells) > 1 else None, at, column, None)
    return []


def _has_date_shape(cell: str) -> bool:
    return bool(readings(cell) or re.fullmatch(r"\d{5}|[\w ]{1,9}([-/.]\w{1,4}){1,2}", cell))


def _period(name: str, unit: str = "m") -> str:
    """M1 or Q1 for the key of a month or quarter; a bare number is in `unit`."""
    if name in MONTHS:
        return f"M{MONTHS[name]}"
    match = re.fullmatch(r"(m|q|qtr|quarter)?(\d\d?)", name)
    return f"{(match[1] or unit)[0].upper()}{match[2]}" if match else ""


def _body(table: Table, start: int, column: int, width: int) -> list[Row]:
    """The rows with dates. Notes, units and totals are left out, but no other row that holds a number."""
    rows = []
    for row in itertools.islice(table.rows, start, None):
        date = row.cell(column)
        if (
            readings(date)
            or _STARTS_AS_DATE.match(date)
            or (not row.is_remark and any(map(is_number, row.cells)))
        ):
            table.check_width(row, width)
            rows.append(row)
    return rows


def _date_by_row(table: Table, header: int | None, start: int, column: int, part: int | None) -> list[Column]:
    head = Row(0, ()) if header is None else table.rows[header]
    width = max(len(head.cells), column + 1) if head.cells else len(table.rows[start].cells)
    under = list(itertools.takewhile(lambda row: not row.cell(column), table.rows[start : start + 1]))
    under = [row for row in under if not any(map(is_number, row.cells))]
    width = max([width, *(len(row.cells) for row in under)])
    rows = _body(table, start, column, width)
    keys = [key(cell) for cell in head.cells]
    places = {c for c in _numeric_columns(rows) if c != column and key(head.cell(c)) not in _NOT_SERIES}
    if head.cells and not head.cells[0] and _counts_rows(rows):
        places.discard(0)
    names = _names(sorted(places), head, table.rows[header - 1] if header else None, under)

    def dates(chosen: list[Row]) -> list[tuple[Row, str]]:
        if part is None:
            return [(row, row.cell(column)) for row in chosen]
        return _joined_dates(chosen, column, part, keys[part])

    def series(name: str, place: int, chosen: list[Row]) -> Column:
        return Column(
            name, lambda: ((row.number, date, row.cell(place)) for row, date in dates(chosen)), names[place]
        )

    identity = next((keys.index(name) for name in _ID_NAMES if name in keys), None)
    values = [place for place, name in names.items() if key(name) == "value"] or list(names)
    if identity is not None and len(values) == 1:
        by_id: dict[str, list[Row]] = {}
        for row in rows:
            if not row.cell(identity):
                table.refuse("the series id is missing: fill it in on every row.", row.number)
            by_id.setdefault(key(row.cell(identity)), []).append(row)
        return [series(own[0].cell(identity), values[0], own) for own in by_id.values()]
    return [series(name, place, rows) for place, name in names.items()]


def _numeric_columns(rows: list[Row]) -> set[int]:
    found: set[int] = set()
    for row in rows:
        found.update([c for c, cell in enumerate(row.cells) if cell and c not in found and is_number(cell)])
    return found


def _counts_rows(rows: list[Row]) -> bool:
    """Whether the first column is the index that pandas and R write."""
    return any(all(row.cell(0) == str(n) for n, row in enumerate(rows, first)) for first in (0, 1))


def _names(places: list[int], head: Row, above: Row | None, under: list[Row]) -> dict[int, str]:
    """Each column's heading, joined with a second header row where one row does not tell them apart."""
    names = {place: head.cell(place) for place in places}
    upper, lower = (head, under[0]) if under else (above, head)
    if upper and ("" in names.values() or len({key(name) for name in names.values()}) < len(names)):
        # A merged cell has its text in its first column only.
        spread = Row(0, tuple(itertools.accumulate(upper.cells, lambda last, cell: cell or last)))
        for place in places:
            group = spread.cell(min(place, len(spread.cells) - 1))
            names[place] = ": ".join(filter(None, (group, lower.cell(place))))
    counts = Counter(map(key, names.values()))
    return {
        place: " ".join(name.split())
        if name and counts[key(name)] == 1
        else f"{name} column {place + 1}".strip()
        for place, name in names.items()
    }


def _joined_dates(rows: list[Row], year: int, part: int, heading: str) -> list[tuple[Row, str]]:
    dated = []
    for row in rows:
        text = row.cell(part)
        name = key(text.removesuffix(".0"))
        if _AVERAGE.fullmatch(name):
            continue
        # A bare number under "Period" could be a month or a quarter.
        period = "" if heading == "period" and name.isdigit() else _period(name, heading[0])
        start = row.cell(year).removesuffix(".0")
        if name == "a01":
            dated.append((row, start))
        else:
            dated.append((row, text if readings(text) else f"{start} {period or f'({text})'}"))
    return dated or [(row, row.cell(year)) for row in rows]


def _year_by_row(table: Table, header: int, keys: list[str]) -> list[Column]:
    """The BLS's table of a row for each year and a column for each month or quarter."""
    year = keys.index("year")
    periods = {
        c: _period(name) for c, name in enumerate(keys) if _period(name) and not _AVERAGE.fullmatch(name)
    }
    rows = _body(table, header + 1, year, len(keys))
    labels = (re.match(r"(?i)series id:?\s*(\w+)", " ".join(row.cells)) for row in table.rows[:header])
    name = next((label[1] for label in labels if label), "value")

    def entries() -> Iterator[tuple[int, str, str]]:
        for row, (place, period) in itertools.product(rows, periods.items()):
            yield row.number, f"{row.cell(year).removesuffix('.0')} {period}", row.cell(place)

    return [Column(name, entries)]


def _is_row_of_dates(row: Row) -> bool:
    cells = list(itertools.dropwhile(lambda cell: not readings(cell), row.cells))
    dates = [cell for cell in cells if not _AVERAGE.fullmatch(key(cell))]
    if len(set(dates)) < 3 or len(cells) == len(row.cells) or not all(map(readings, dates)):
        return False
    if all(cell.isdigit() for cell in dates):
        return all(abs(int(one) - int(two)) == 1 for one, two in itertools.pairwise(dates))
    return not any(map(is_number, dates))


def _date_by_column(table: Table, header: int) -> list[Column]:
    """A row for each series and a column for each date."""
    head = table.rows[header]
    places = [place for place, cell in enumerate(head.cells) if readings(cell)]

    def series(row: Row) -> Column:
        table.check_width(row, len(head.cells))
        name = next(filter(None, row.cells[: places[0]]), f"row {row.number}")
        return Column(name, lambda: ((row.number, head.cells[place], row.cell(place)) for place in places))

    return [series(row) for row in table.rows[header + 1 :] if any(map(is_number, row.cells[places[0] :]))]
