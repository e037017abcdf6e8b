"""A flag that names one file to write."""

import os
from collections.abc import Iterable
from pathlib import Path

from jobladder.model_core.errors import InputError
from jobladder.model_core.files.output import check_output
from jobladder.model_core.files.stored import writable_folder


def check_output_file(
    flag: str, out: Path, inputs: Iterable[str | None], example: str, suffixes: str
) -> None:
    """Call it before any work. `example` and `suffixes` go into the advice."""
    if os.path.isdir(out):
        raise InputError(f"{flag} {out} is a folder: name a file, such as {example}.")
    if os.path.exists(out) and any(name and os.path.exists(name) and out.samefile(name) for name in inputs):
        raise InputError(f"{flag} {out} is one of the inputs: name another file.")
    if out.suffix.lower() in (".xlsx", ".xls", ".gz", ".zip", ".dta", ".parquet"):
        raise InputError(f"{flag} {out} would hold plain text: name it {suffixes}.")
    writable_folder(out.parent)
    check_output(out)
