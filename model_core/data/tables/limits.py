"""What a file may be called, and how much it may hold."""

from jobladder.model_core.errors import InputError

ENDINGS = ".csv,.tsv,.txt,.dat,.xlsx,.xls,.dta,.parquet,.gz,.zip"  # for a file dialogue; the content decides
MB = 1_000_000
MAX_BYTES = 100 * MB  # of a file, and of what a gzip, zip or Parquet file unpacks to
MAX_WORKBOOK_BYTES = 250 * MB  # unpacked, without its empty cells
MAX_FORMATTED_BYTES = 2000 * MB  # with them
MAX_ROWS = 2_000_000
MAX_CELLS = 10_000_000


def check_counts(file: str, rows: int, cells: int) -> None:
    for count, limit, what in ((rows, MAX_ROWS, "rows"), (cells, MAX_CELLS, "cells")):
        if count > limit:
            raise InputError(f"{file} has more than {limit:,} {what}: keep only the part that you need.")


def unpacks_too_large(file: str) -> InputError:
    return InputError(f"{file} unpacks to over {MAX_BYTES // MB} MB: keep only the part that you need.")
