"""A Stata data set as a table. Rows have Stata's numbers, and a labelled value is its code."""

import io
import re
from typing import Any

from jobladder.model_core.data.tables.limits import check_counts
from jobladder.model_core.data.tables.rows import Row, Rows, Stored, trimmed
from jobladder.model_core.data.tables.table import Table
from jobladder.model_core.errors import InputError

#: Up to Stata 12 a file starts with its format's number, its byte order and a 1.
SIGNATURE = re.compile(rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01\x00")
_ROWS_AT_ONCE = 10_000


def read_stata(content: bytes, file: str) -> Table:
    import pandas as pd

    rows, count = Rows(), 0
    try:
        with pd.read_stata(io.BytesIO(content), convert_categoricals=False, chunksize=_ROWS_AT_ONCE) as parts:
            for part in parts:
                if not rows:
                    rows.append(Row(0, tuple(part.columns)))
                first, count = count + 1, count + len(part)
                check_counts(file, count + 1, (count + 1) * part.shape[1])
                cells = zip(*(_cells(column) for _, column in part.items()), strict=True)
                for number, row in enumerate(map(trimmed, cells), first):
                    if row:
                        rows.append(Row(number, row))
    except InputError:
        raise
    except Exception as error:  # pandas lets through whatever a damaged part provokes
        raise InputError(f"{file} is a damaged Stata file: save it again, or export it as CSV.") from error
    return Table(file, rows)


def _cells(column: Any) -> list[str]:
    codes, values = column.factorize()
    texts = [*map(_text, values.to_numpy()), ""]  # a missing value has the code -1
    return [texts[code] for code in codes.tolist()]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if value.dtype.kind == "M":
        return str(value)[:10]
    # A four-byte float prints as 0.1, as in Stata, and not as the 0.10000000149 that it widens to.
    return Stored(int(value) if float(value).is_integer() and abs(float(value)) < 1e18 else value)
