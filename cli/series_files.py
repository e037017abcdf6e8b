"""What the `series` commands share: the flags for each file, and printing a series."""

import argparse
import re
from pathlib import Path

from jobladder.cli.output import aligned, print_result
from jobladder.model_core.data.series.dates import DATES
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.data.tables.numbers import DECIMAL
from jobladder.model_core.errors import InputError

READING = {
    "column": "the series to read, if there are several",
    "sheet": "the workbook's sheet",
    "encoding": "the text's encoding, such as cp1250",
    "dates": f"{DATES.meaning}: {DATES.allowed}",
    "decimal": f"{DECIMAL.meaning}: {DECIMAL.allowed}",
}


def _prefix(role: str) -> str:
    """A command with two files has flags for each, such as --older-column."""
    return "" if role == "file" else f"{role}-"


def add_file(parser: argparse.ArgumentParser, role: str, optional: bool = False) -> None:
    parser.add_argument(
        role, metavar=role.upper(), nargs="?" if optional else None, help="a CSV or Excel file"
    )
    for name, explanation in READING.items():
        parser.add_argument(f"--{_prefix(role)}{name}", metavar="NAME", help=explanation)
    for end, where in (("start", "from"), ("end", "up to")):
        explanation = f"keep only the values {where} this year, quarter or month"
        parser.add_argument(f"--{_prefix(role)}{end}", metavar="PERIOD", help=explanation)


def read_file(options: argparse.Namespace, role: str) -> Series:
    from jobladder.model_core.data.series.reader import read_series

    prefix, path = _prefix(role), getattr(options, role)
    given = {name: getattr(options, prefix.replace("-", "_") + name) for name in (*READING, "start", "end")}
    start, end = given.pop("start"), given.pop("end")
    for field in (DATES, DECIMAL):
        if given[field.name] is not None:
            field.read(given[field.name])
    try:
        series = read_series(path, **given)
    except InputError as error:
        raise in_flags(error, f"--{prefix}{{}} ") from None
    if role != "file" and series.name.lower() == "value":  # or messages could not tell the two apart
        series = series.renamed(Path(path).stem)
    return series.between(start, end)


def in_flags(error: InputError, form: str) -> InputError:
    """The reader's advice to "set column to", with the flag that does it."""
    pattern = rf"\bset ({'|'.join(READING)}) to "
    return InputError(re.sub(pattern, lambda match: f"give {form.format(match[1])}", str(error)), error.field)


def print_series(options: argparse.Namespace, series: Series) -> None:
    def readable() -> str:
        rows = [(series.period(at), value) for at, value in enumerate(series.values.tolist())]
        return f"{series.name}: {series.frequency}, {series.span}\n\n{aligned(('date', 'value'), rows)}"

    print_result(options, series, readable)
