"""Solving a slider's likely next position while the server has nothing else to do."""

import contextlib
import threading
from collections.abc import Callable, Mapping
from typing import Any

from jobladder.model_core.threads import Abandoned, paced

Request = Mapping[str, Any]


class WorkAhead:
    """`prepare` puts a request's view in the cache. One guess is worked on at a time, and none is queued."""

    def __init__(self, prepare: Callable[[Request], None], is_idle: Callable[[], bool]) -> None:
        self._prepare, self._is_idle = prepare, is_idle
        self._guess: Request | None = None
        self._lock = threading.Lock()

    def note_move(self, request: Request) -> None:
        """A move to anywhere else stops the work on a guess, at its next step."""
        guess = self._guess
        if guess and any(guess[key] != request[key] for key in ("page", "settings")):
            self._guess = None

    def follow(self, request: Request) -> None:
        """Start on the settings with the changes that the request expects `next`."""
        if request.get("next") and self._is_idle():
            guess = {"page": request["page"], "settings": request["settings"] | request["next"]}
            self._guess = guess
            threading.Thread(target=self._work, args=[guess], name="ahead", daemon=True).start()

    def _work(self, guess: Request) -> None:
        def stop_if_wrong() -> None:
            if self._guess is not guess:
                raise Abandoned

        # Whatever goes wrong is reported if the user does move there.
        with self._lock, contextlib.suppress(Exception, Abandoned), paced(stop_if_wrong, None):
            stop_if_wrong()
            self._prepare(guess)
