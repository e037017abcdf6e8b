"""A workbook without its empty cells. Formatting can leave millions, which are slow to parse."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import IO

from jobladder.model_core.data.tables.limits import MB
from jobladder.model_core.errors import InputError

_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_CHUNK = 1 << 20
_ROW = re.compile(rb"<(?:\w+:)?row r=")
_EMPTY_CELL = re.compile(rb'<c r="[^<>]*(?:/>|></c>)(?=<c r=|</row>)')
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*(?:/>|></row>)(?=<row r=|$)')


def is_large_sheet(part: zipfile.ZipInfo) -> bool:
    return part.file_size > _CHUNK and bool(_SHEET.fullmatch(part.filename))


def slimmed(archive: zipfile.ZipFile, file: str, limit: int) -> bytes:
    """It may still hold `limit` bytes afterwards."""
    stream, size = io.BytesIO(), 0
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for part in {part.filename: part for part in archive.infolist()}.values():
            with archive.open(part) as source, copy.open(part.filename, "w") as target:
                for chunk in _chunks(source, is_large_sheet(part)):
                    target.write(chunk)
                    if (size := size + len(chunk)) > limit:
                        raise InputError(
                            f"{file} unpacks to over {size // MB:,} MB, too much: save the sheet as CSV."
                        )
    return stream.getvalue()


def _chunks(source: IO[bytes], is_sheet: bool) -> Iterator[bytes]:
    """Only cells and rows that give their own place are dropped, so that no other moves."""
    rest = b""
    while chunk := source.read(_CHUNK):
        text = rest + chunk
        first = _ROW.search(text) if is_sheet else None
        if first is None or (last := text.rfind(first[0])) == first.start():
            yield text
            rest = b""
            continue
        rows, rest = text[first.start() : last], text[last:]
        yield text[: first.start()]
        if b"v>" in rows or b"is>" in rows or b"sheetData" in rows:
            yield _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", rows))
    yield rest
