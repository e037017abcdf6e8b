"""A path or bytes to tables. The content decides the format, whatever the file is called."""

import gzip
import io
import os
import zlib
from pathlib import Path

from jobladder.model_core.data.tables.limits import MAX_BYTES, MB, check_counts
from jobladder.model_core.data.tables.stata import SIGNATURE, read_stata
from jobladder.model_core.data.tables.table import Table, key, listed
from jobladder.model_core.data.tables.text import read_text
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted

Source = str | os.PathLike[str] | bytes

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF-": "a PDF document",
    b"PAR1\x15": "a Parquet file",
}


def read_tables(
    source: Source, sheet: str | None = None, *, name: str | None = None, encoding: str | None = None
) -> list[Table]:
    """A file's one table, or a workbook's visible sheets, or the one named. Messages call it `name`."""
    file = " ".join((name or ("The file" if isinstance(source, bytes) else Path(source).name)).split())[:100]
    content = _content(source, file or "The file")
    for signature, what in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"{file} is {what}: save it as .xlsx, with no password, or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        from jobladder.model_core.data.tables.workbook import read_workbook  # openpyxl is slow to import

        tables = _chosen(read_workbook(content, file), sheet, file)
    elif sheet:
        raise InputError(f"{file} is not a workbook, so it has no sheet {quoted(sheet)}.", "sheet")
    elif SIGNATURE.match(content):
        tables = [read_stata(content, file)]
    else:
        tables = [read_text(content, file, encoding)]
    if not any(table.rows for table in tables):
        raise InputError(f"{file} has no rows.")
    tables = [table for table in tables if table.rows]
    # Readers walk whole columns, so empty cells cost time too.
    check_counts(file, 0, sum(len(each.rows) * each.rows.width for each in tables))
    return tables


def _chosen(tables: list[Table], sheet: str | None, file: str) -> list[Table]:
    if not sheet:
        return [table for table in tables if not table.hidden]
    found = [table for table in tables if table.sheet == sheet]
    found = found or [table for table in tables if key(table.sheet) == key(str(sheet))]
    if not found:
        names = listed(table.sheet for table in tables)
        raise InputError(f"{file} has no sheet {quoted(sheet)}: choose from {names}.", "sheet")
    return found


def _content(source: Source, file: str) -> bytes:
    if isinstance(source, bytes):
        content = source
    else:
        try:
            with Path(source).expanduser().open("rb") as stream:
                content = stream.read(MAX_BYTES + 1)
        except OSError as error:
            raise InputError(f"Cannot read {quoted(str(source))}: {error.strerror}.") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{file} is larger than {MAX_BYTES // MB} MB: keep only the part that you need.")
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{file} is a damaged gzip file: download or compress it again.") from None
        if len(content) > MAX_BYTES:
            raise InputError(
                f"{file} unpacks to over {MAX_BYTES // MB} MB: keep only the part that you need."
            )
    return content
