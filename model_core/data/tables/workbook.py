"""An Excel workbook's sheets, with each cell as the text that means the same."""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl

from jobladder.model_core.data.tables.limits import MAX_FORMATTED_BYTES, MAX_WORKBOOK_BYTES, MB, check_counts
from jobladder.model_core.data.tables.rows import Row, Rows, trimmed
from jobladder.model_core.data.tables.slimming import is_large_sheet, slimmed
from jobladder.model_core.data.tables.table import Table
from jobladder.model_core.data.tables.typed import shown_number, value_text
from jobladder.model_core.errors import InputError

_MAX_RATIO = 100  # real sheets shrink about tenfold
_MAX_WHOLE_PART = 20 * MB  # parts other than sheets and strings are parsed whole


def read_workbook(content: bytes, file: str) -> list[Table]:
    try:
        content = _checked(content, file)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            return _sheets(content, file)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes
        raise InputError(f"{file} is a damaged workbook: open it and save it again.") from error


def _checked(content: bytes, file: str) -> bytes:
    # zipfile never unpacks more than the size that a part declares.
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts, limit = archive.infolist(), min(MAX_WORKBOOK_BYTES, max(10 * MB, _MAX_RATIO * len(content)))
    total, sheets = (sum(part.file_size for part in each) for each in (parts, filter(is_large_sheet, parts)))
    whole = (
        part.file_size for part in parts if re.search(r"(styles|workbook|\])\.xml|\.rels", part.filename)
    )
    if total - sheets > limit or total > MAX_FORMATTED_BYTES or max(whole) > _MAX_WHOLE_PART:
        raise InputError(f"{file} unpacks to {total // MB:,} MB, too much: save the sheet as CSV.")
    return slimmed(archive, file, limit) if sheets else content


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
    return shown_number(value, cell.number_format) if type(value) in (int, float) else value_text(value)
