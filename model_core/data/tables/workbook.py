"""An Excel workbook's sheets, with each cell as the text that means the same."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from typing import Any

import openpyxl

from jobladder.model_core.data.tables.limits import MAX_WORKBOOK_BYTES, MB, check_counts
from jobladder.model_core.data.tables.rows import Row, Rows, Stored, trimmed
from jobladder.model_core.data.tables.table import Table
from jobladder.model_core.errors import InputError

_MAX_RATIO = 100  # real sheets shrink about tenfold
_MAX_WHOLE_PART = 20 * MB  # parts other than sheets and strings are parsed whole


def read_workbook(content: bytes, file: str) -> list[Table]:
    try:
        _check_archive(content, file)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            return _sheets(content, file)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes
        raise InputError(f"{file} is a damaged workbook: open it and save it again.") from error


def _check_archive(content: bytes, file: str) -> None:
    # zipfile never unpacks more than the size that a part declares.
    sizes = {part.filename: part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()}
    if "[Content_Types].xml" not in sizes or "xl/workbook.bin" in sizes:
        raise InputError(
            f"{file} is a zip archive but not an .xlsx workbook: unpack it, or save it as .xlsx."
        )
    limit = min(MAX_WORKBOOK_BYTES, max(10 * MB, _MAX_RATIO * len(content)))
    whole = (size for part, size in sizes.items() if re.search(r"(styles|workbook|\])\.xml|\.rels", part))
    if sum(sizes.values()) > limit or max(whole) > _MAX_WHOLE_PART:
        raise InputError(
            f"{file} unpacks to {sum(sizes.values()) // MB:,} MB, too much: save the sheet as CSV."
        )


def _sheets(content: bytes, file: str) -> list[Table]:
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    tables, row_count, cell_count = [], 0, 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs declare a wrong size
        rows = Rows()
        for number, cells in enumerate(sheet.iter_rows(), 1):
            row_count, cell_count = row_count + 1, cell_count + len(cells)
            check_counts(file, row_count, cell_count)
            if row := trimmed(map(_text, cells)):
                rows.append(Row(number, row))
        tables.append(Table(file, rows, sheet.title, hidden=sheet.sheet_state != "visible"))
    return tables


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if type(value) not in (int, float):
        return str(value).strip()
    shown = cell.number_format
    if "%" in shown and "%" in re.sub(r'"[^"]*"|\\.', "", shown):
        return Stored(f"{Decimal(repr(value)).scaleb(2):f}%")
    return Stored(repr(value).removesuffix(".0"))
