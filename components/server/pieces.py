"""Sending a view in part: only the slots on screen, and of those only the text that the browser lacks.

A view's JSON has one slot on each line. It is cut as text, and the browser joins the pieces again, so a cut
in the wrong place can waste bytes but never change a result.
"""

import contextlib
import hashlib
import json
import re
from collections.abc import Container
from typing import Any

import pydantic_core

from jobladder.components.page import View

_LONG_LIST = re.compile(r"(\[[^\[\]{}]{200,}+\])")
_BETWEEN_SLOTS = ",\n"


def view_text(view: View) -> str:
    lines = (f"{_compact(slot)}:{_compact(content)}" for slot, content in view.items())
    return "{" + _BETWEEN_SLOTS.join(lines) + "}"


def only_slots(text: str, wanted: Container[str]) -> tuple[str, list[str]]:
    """The text of a view with only those slots, and the names of the others."""
    decoder = json.JSONDecoder()
    lines = {decoder.raw_decode(line)[0]: line for line in text[1:-1].split(_BETWEEN_SLOTS) if line}
    kept = _BETWEEN_SLOTS.join(line for slot, line in lines.items() if slot in wanted)
    return "{" + kept + "}", [slot for slot in lines if slot not in wanted]


def pieces(text: str, held: Container[str]) -> list[list[str]]:
    """`[name, text]` for each piece in turn, or `[name]` if it is `held` or came earlier."""
    parts, sent = [], set()
    for line in text.splitlines(keepends=True):
        for piece in filter(None, _LONG_LIST.split(line)):
            name = hashlib.blake2b(piece.encode(), digest_size=8).hexdigest()
            parts.append([name] if name in held or name in sent else [name, piece])
            sent.add(name)
    return parts


def _compact(value: Any) -> str:
    """pydantic writes numbers five times as fast, but lets NaN through and refuses a lone surrogate."""
    with contextlib.suppress(ValueError):
        text = pydantic_core.to_json(value, inf_nan_mode="constants")
        if b"NaN" not in text and b"Infinity" not in text:
            return text.decode()
    return json.dumps(value, allow_nan=False, separators=(",", ":"))
