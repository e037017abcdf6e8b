"""A zip archive's files. Offices pack a table together with its notes."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath

from jobladder.model_core.data.tables.limits import MAX_BYTES, unpacks_too_large
from jobladder.model_core.errors import InputError

MOST_FILES = 200
_UNWANTED = re.compile(r"(^|/)(\.[^/]|__MACOSX|$)")  # hidden files, and folders


def opened(content: bytes, file: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(content))
    except Exception as error:
        raise InputError(
            f"{file} is a damaged workbook or zip archive: download or save it again."
        ) from error


def is_workbook(archive: zipfile.ZipFile, file: str) -> bool:
    names = archive.namelist()
    if "mimetype" in names or "xl/workbook.bin" in names or "word/document.xml" in names:
        raise InputError(f"{file} is an office document but not an Excel workbook: save it as .xlsx or CSV.")
    return "[Content_Types].xml" in names


def members(archive: zipfile.ZipFile, file: str) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content."""
    parts = [part for part in archive.infolist() if not _UNWANTED.search(part.filename)]
    if len(parts) > MOST_FILES:
        raise InputError(f"{file} holds more than {MOST_FILES} files: unpack the one that you need.")
    # zipfile never unpacks more than the size that a part declares.
    if sum(part.file_size for part in parts) > MAX_BYTES:
        raise unpacks_too_large(file)
    names = [PurePosixPath(part.filename).name for part in parts]
    for name, part in zip(names, parts, strict=True):
        if part.flag_bits & 1:
            raise InputError(f"{file} has a password: unpack it first.")
        try:
            with archive.open(part) as stream:
                content = stream.read(part.file_size + 1)
        except Exception as error:  # each way of compressing has its own
            raise InputError(
                f"{file} is a damaged zip archive, or of a rare kind: unpack it first."
            ) from error
        yield name if names.count(name) == 1 else part.filename, content
