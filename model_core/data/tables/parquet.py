"""A Parquet file as a table."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np
from arro3.core import DataType
from arro3.io import read_parquet as read_batches

from jobladder.model_core.data.tables.limits import MAX_BYTES, MB
from jobladder.model_core.data.tables.table import Table
from jobladder.model_core.data.tables.typed import numbered_rows, value_text
from jobladder.model_core.errors import InputError

_ROWS_AT_ONCE = 256  # a file can repeat one long text in every row at no cost
_PANDAS_INDEX = "__index_level_"


def read_parquet(content: bytes, file: str) -> Table:
    try:
        return Table(file, numbered_rows(file, _batches(content, file)))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        raise InputError(f"{file} is a damaged Parquet file: write it again, or export it as CSV.") from error


def _batches(content: bytes, file: str) -> Iterator[tuple[list[str], list[list[str]]]]:
    size = 0
    for batch in read_batches(io.BytesIO(content), batch_size=_ROWS_AT_ONCE):
        kept = [
            (name, column)
            for name, column in zip(batch.schema.names, batch.columns, strict=True)
            if not (name.startswith(_PANDAS_INDEX) and DataType.is_integer(column.type))
        ]
        columns = [_cells(column) for _, column in kept]
        if (size := size + sum(sum(map(len, column)) for column in columns)) > MAX_BYTES:
            raise InputError(
                f"{file} unpacks to over {MAX_BYTES // MB} MB: keep only the part that you need."
            )
        yield ["" if name.startswith(_PANDAS_INDEX) else name for name, _ in kept], columns


def _cells(column: Any) -> list[str]:
    values = column.to_pylist()
    if DataType.is_float32(column.type):
        values = [value and np.float32(value) for value in values]
    return list(map(value_text, values))
