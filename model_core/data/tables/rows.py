"""Rows of text cells, and a list of them that stays small when a file is large."""

import marshal
import re
import zlib
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

_REMARK = re.compile(r"#(?![A-Z/0]+[!?]?$)|(sources?|notes?|totals?|sum|average)\b", re.I)
_BLOCK_CELLS = 30_000


class Stored(str):
    """A number that a workbook stored as one, so that its point is certainly a decimal point."""

    __slots__ = ()


class Row(NamedTuple):
    """Cells are trimmed, and empty ones at the end are dropped."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def is_remark(self) -> bool:
        """Whether the row starts as a comment, a note or a total does."""
        return bool(_REMARK.match(next(filter(None, self.cells), "")))


class Rows(Sequence[Row]):
    """Compressed in blocks, as a cell takes some 70 bytes as an object. It is quick to walk in order.

    `width` is the most cells in any row.
    """

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.width = 0
        self._blocks: list[bytes] = []
        self._starts = [0]  # of each block, and then of the newest rows
        self._newest: list[Row] = []
        self._newest_cells = 0
        self._opened: tuple[int, list[Row]] = -1, []
        for row in rows:
            self.append(row)

    def append(self, row: Row) -> None:
        self._newest.append(row)
        self._newest_cells += len(row.cells)
        self.width = max(self.width, len(row.cells))
        if self._newest_cells >= _BLOCK_CELLS:
            self._blocks.append(_packed(self._newest))
            self._starts.append(len(self))
            self._newest, self._newest_cells = [], 0

    def __len__(self) -> int:
        return self._starts[-1] + len(self._newest)

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(map(self._block, range(len(self._starts))))

    def __getitem__(self, wanted: int | slice) -> Any:
        places = range(len(self))[wanted]
        if isinstance(places, range):
            return [self[place] for place in places]
        block = bisect_right(self._starts, places) - 1
        return self._block(block)[places - self._starts[block]]

    def _block(self, block: int) -> list[Row]:
        if block == len(self._blocks):
            return self._newest
        opened = self._opened
        if opened[0] != block:
            self._opened = opened = block, _unpacked(self._blocks[block])
        return opened[1]


def _packed(rows: list[Row]) -> bytes:
    """marshal keeps no subclass of str, so a stored number goes as bytes."""
    numbers, cells = zip(*rows, strict=True)
    if stored := Stored in map(type, chain.from_iterable(cells)):
        cells = tuple([cell.encode() if type(cell) is Stored else cell for cell in row] for row in cells)
    return zlib.compress(marshal.dumps((numbers, cells, stored)), 1)


def _unpacked(block: bytes) -> list[Row]:
    numbers, cells, stored = marshal.loads(zlib.decompress(block))
    if stored:
        distinct = set(chain.from_iterable(cells))
        texts = {cell: Stored(cell, "utf-8") if type(cell) is bytes else cell for cell in distinct}
        cells = [tuple(map(texts.__getitem__, row)) for row in cells]
    return list(map(Row, numbers, cells))


def trimmed(cells: Iterable[str]) -> tuple[str, ...]:
    kept = list(cells)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)
