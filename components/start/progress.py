"""How far a start has come."""

import threading
from collections.abc import Iterable
from typing import Any

from jobladder.model_core.errors import JobladderError


class StillStarting(JobladderError):
    """The browser asks for such a view again, so that no thread of the server waits for it."""

    def __init__(self) -> None:
        super().__init__("The server is still compiling the model: try again in a few seconds.")


class Progress:
    """It counts the `parts` that are compiled."""

    def __init__(self, parts: Iterable[str]) -> None:
        self._parts = frozenset(parts)
        self._done: set[str] = set()
        self.ready = threading.Event()
        self.failure: str | None = None

    def finish(self, *parts: str) -> None:
        self._done.update(self._parts.intersection(parts))

    def to_dict(self) -> dict[str, Any]:
        counts = {"done": len(self._done), "total": len(self._parts)}
        return counts | {"ready": self.ready.is_set(), "failure": self.failure}
