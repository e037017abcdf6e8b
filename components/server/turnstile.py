"""Quick work in order of arrival. Sharing the cores among a burst of moves would make all of them late."""

import contextlib
import threading
import time
from collections.abc import Iterator


class Turnstile:
    """Lets `places` in at once. Whoever stays over `patience` seconds no longer counts, so blocks nobody."""

    def __init__(self, places: int, patience: float) -> None:
        self._places, self._patience = places, patience
        self._waiting: list[object] = []
        self._entered: dict[object, float] = {}
        self._changed = threading.Condition()

    def _seconds_to_a_place(self) -> float:
        newest = sorted(self._entered.values())[-self._places :]
        return newest[0] + self._patience - time.monotonic() if len(newest) == self._places else 0

    @contextlib.contextmanager
    def turn(self) -> Iterator[None]:
        me = object()
        with self._changed:
            self._waiting.append(me)
            self._changed.wait_for(lambda: self._waiting[0] is me)
            while (seconds := self._seconds_to_a_place()) > 0:
                self._changed.wait(seconds)
            self._entered[self._waiting.pop(0)] = time.monotonic()
            self._changed.notify_all()
        try:
            yield
        finally:
            with self._changed:
                del self._entered[me]
                self._changed.notify_all()
