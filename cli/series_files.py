"""What the `series` commands share: the flags for each file, and printing a series."""

import argparse
import contextlib
import dataclasses
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from jobladder.cli.options import flag_of
from jobladder.cli.output import aligned, print_result
from jobladder.model_core.data.series.dates import DATES
from jobladder.model_core.data.series.series import HOW_TO_FILL, Series
from jobladder.model_core.data.series.settings import ROWS
from jobladder.model_core.data.tables.numbers import DECIMAL
from jobladder.model_core.errors import InputError

READING = {
    "column": "the series' name, code or title, if there are several",
    "sheet": "the workbook's sheet, or the archive's file",
    "encoding": "the text's encoding, such as cp1250",
    "dates": f"{DATES.meaning}: {DATES.allowed}",
    "decimal": f"{DECIMAL.meaning}: {DECIMAL.allowed}",
    "where": "keep one group, as in geo=DE; may be repeated",
    "frequency": f"{ROWS.meaning}: {ROWS.allowed}",
    "date_column": "the column of dates, if there are several",
    "year_end": "the month in which fiscal years end, such as 6 or June",
}
_PLACEHOLDERS = {"where": "NAME=VALUE", "year_end": "MONTH"}


def _prefix(role: str) -> str:
    """A command with two files has flags for each, such as --older-column."""
    return "" if role == "file" else f"{role}-"


def add_file(
    parser: argparse.ArgumentParser, role: str, optional: bool = False, without: Collection[str] = ()
) -> None:
    explanation = "a CSV, Excel, Stata or Parquet file, plain or zipped"
    parser.add_argument(role, metavar=role.upper(), nargs="?" if optional else None, help=explanation)
    for name in (name for name in READING if name not in without):
        parser.add_argument(
            f"--{_prefix(role)}{flag_of(name)}", metavar=_PLACEHOLDERS.get(name, "NAME"), help=READING[name],
            action="append" if name == "where" else "store",
        )  # fmt: skip
    for end, where in (("start", "from"), ("end", "up to")):
        explanation = f"keep only the values {where} this year, quarter or month"
        parser.add_argument(f"--{_prefix(role)}{end}", metavar="PERIOD", help=explanation)


def add_fill(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fill", action="store_true", help="fill gaps by straight lines, with a note")


def read_file(
    options: argparse.Namespace, role: str, without: Collection[str] = (), may_fill: bool = True
) -> Series:
    from jobladder.model_core.data.series.reader import read_series

    prefix, path = _prefix(role), getattr(options, role)
    names = (name for name in (*READING, "start", "end") if name not in without)
    given = {name: getattr(options, prefix.replace("-", "_") + name) for name in names}
    start, end, given["where"] = given.pop("start"), given.pop("end"), "; ".join(given["where"] or ())
    for field in (DATES, DECIMAL):
        if given[field.name] is not None:
            field.read(given[field.name])
    with advice_in_flags(role):
        series = read_series(path, **given)
    if role != "file" and series.name.lower() == "value":  # or messages could not tell the two apart
        series = series.renamed(Path(path).stem)
    series = with_flags(series, f"--{prefix}{{}} ", [name for name in READING if name not in without])
    return (series.filled(None) if may_fill and options.fill else series).between(start, end)


def in_flags(message: str, form: str, names: Iterable[str] = READING) -> str:
    """The library's advice to "set column to", or to fill a gap, with the flag that does it."""
    message = message.replace(HOW_TO_FILL, "fill the gap with --fill")
    pattern = rf"\bset ({'|'.join(names)}) to "
    return re.sub(pattern, lambda match: f"give {form.format(flag_of(match[1]))}", message)


def with_flags(series: Series, form: str, names: Collection[str] = READING) -> Series:
    notes, reading = (
        tuple(in_flags(text, form, names) for text in said) for said in (series.notes, series.reading)
    )
    return dataclasses.replace(series, notes=notes, reading=reading)


@contextlib.contextmanager
def advice_in_flags(role: str = "file", form: str | None = None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(in_flags(str(error), form or f"--{_prefix(role)}{{}} "), error.field) from None


def print_series(options: argparse.Namespace, series: Series) -> None:
    def readable() -> str:
        rows = [(series.period(at), value) for at, value in enumerate(series.values.tolist())]
        title = f"{series.name}: {series.frequency}, {series.span}"
        return f"{title}\n\n{aligned(('date', 'value'), rows)}"

    # One ISO date alone would not show the frequency to whoever reads it back.
    lone = (
        series.to_frame().assign(date=series.period(0)) if options.csv and len(series.values) == 1 else None
    )
    print_result(options, series, readable, lone)
    for account in () if options.json else series.reading:
        print(f"Read: {account}", file=sys.stderr)
