"""Neighbouring views in little space, with every number kept exactly.

Views are cut at their long lists of numbers, and each distinct piece is kept once. A list of short decimals
becomes whole differences, which compress better. `assets/components/publish/chunks.js` undoes it.
"""

import base64
import gzip
import json
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

_NUMBERS = re.compile(r'(?<=[^\\]":)(\[[-+.,\de]{80,}\])')
_MOST_DECIMALS = 8
_LARGEST = 1e6  # with those decimals, whole numbers and their differences are still exact in a browser


def pack(views: Iterable[str]) -> str:
    """The base64 of gzipped `{"words", "numbers", "views"}`. A view lists its pieces, from each in turn."""
    kinds: tuple[dict[str, int], ...] = ({}, {})
    listed = [
        [kinds[i % 2].setdefault(piece, len(kinds[i % 2])) for i, piece in enumerate(_NUMBERS.split(view))]
        for view in views
    ]
    chunk = {"words": list(kinds[0]), "numbers": list(map(_differences, kinds[1])), "views": listed}
    return squeezed(json.dumps(chunk, ensure_ascii=False, separators=(",", ":")).encode())


def squeezed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, 8, mtime=0)).decode()


def _differences(text: str) -> Any:
    """`[scale, first, step, step, ...]`, or the text itself if that would change a number."""
    values = np.array(json.loads(text), dtype=float)
    if np.abs(values).max() < _LARGEST:
        for scale in (10**decimals for decimals in range(_MOST_DECIMALS + 1)):
            whole = np.rint(values * scale)
            if np.array_equal(whole / scale, values):
                return [scale, *np.diff(whole.astype(np.int64), prepend=0).tolist()]
    return text
