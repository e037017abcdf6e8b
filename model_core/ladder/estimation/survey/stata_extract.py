"""An extract in Stata's format, some thousands of observations at a time."""

import contextlib
import itertools
from collections.abc import Iterator
from typing import IO

import numpy as np
import pandas as pd

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.estimation.survey.codes import IDENTIFIERS
from jobladder.model_core.ladder.estimation.survey.records import RECORD_TYPE, Block, check_length

_CELLS_AT_ONCE = 2_000_000


class StataExtract:
    def __init__(self, path: str, file: IO[bytes], stack: contextlib.ExitStack) -> None:
        self._path = path
        with self._named_faults():
            options = {"convert_categoricals": False, "convert_dates": False, "iterator": True}
            self._reader = stack.enter_context(pd.read_stata(file, **options))
            self.names = [name.upper() for name in self._reader.variable_labels()]

    @contextlib.contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except (OSError, StopIteration):
            raise
        except Exception as error:  # pandas lets through whatever a damaged part provokes
            raise InputError(f"{self._path} is a damaged Stata file: download or save it again.") from error

    def blocks(self, variables: list[str]) -> Iterator[Block]:
        size = max(_CELLS_AT_ONCE // len(self.names), 1)
        for before in itertools.count(0, size):
            with self._named_faults():
                part = self._next(size)
            if part.empty:
                return
            check_length(self._path, before + len(part))
            yield self._block(part.set_axis(self.names, axis=1), before, variables)

    def _next(self, size: int) -> pd.DataFrame:
        try:
            return self._reader.read(size)
        except StopIteration:
            return pd.DataFrame()

    def _block(self, part: pd.DataFrame, before: int, variables: list[str]) -> Block:
        block = Block(
            {},
            lambda row: f"{self._path}, observation {before + row + 1}",
            lambda row, name: "" if pd.isna(cell := part[name].iloc[row]) else str(cell),
            types=part[RECORD_TYPE].to_numpy(str) if RECORD_TYPE in part else None,
        )
        for name in variables:
            column = part[name]
            values = pd.to_numeric(column, errors="coerce").to_numpy(float, na_value=np.nan)
            if (
                column.dtype.kind not in "iuf"
                and (is_text := np.isnan(values) & (column != "").to_numpy()).any()
            ):
                block.refuse(int(is_text.argmax()), name, "is not a number (export codes, not labels)")
            if name in IDENTIFIERS and column.dtype == np.float32:
                block.refuse(0, name, "is a float, and so has lost its last digits: store it as a double")
            block.columns[name] = values
        return block
