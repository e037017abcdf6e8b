"""How much a file may hold."""

from jobladder.model_core.errors import InputError

MB = 1_000_000
MAX_BYTES = 100 * MB  # of a file, and of what a gzip file unpacks to
MAX_WORKBOOK_BYTES = 250 * MB  # unpacked
MAX_ROWS = 2_000_000
MAX_CELLS = 10_000_000


def check_counts(file: str, rows: int, cells: int) -> None:
    for count, limit, what in ((rows, MAX_ROWS, "rows"), (cells, MAX_CELLS, "cells")):
        if count > limit:
            raise InputError(f"{file} has more than {limit:,} {what}: keep only the part that you need.")
