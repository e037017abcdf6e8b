"""A setting that names series on FRED. Typing an id is the request to fetch it."""

import hashlib
import re
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from jobladder.components.fields.text import Text
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import InputError, JobladderError

KEPT_SECONDS, FAILURE_KEPT_SECONDS, MOST_KEPT = 3600, 20, 200
_kept: dict[str, tuple[float, Series | str]] = {}  # until when, and the series or why there is none
_lock = threading.Lock()
_fetching = [threading.Lock() for _ in range(16)]  # a class that asks for one id makes one request


class Fetched(str):
    """`ids@hash`. The hash is of the numbers, so cached results never outlive a revision of the data."""

    series: Mapping[str, Series]


@dataclass(frozen=True, kw_only=True)
class FredIds(Text):
    """Its value is empty, or a `Fetched`."""

    most: int = 1

    def read(self, value: Any) -> str:
        typed = super().read(self.text(value) if isinstance(value, Fetched) else value)
        if not (ids := list(filter(None, re.split(r"[ ,;]+", typed)))):
            return ""
        from jobladder.model_core.data.series.fred import checked_id

        try:
            if len(ids) > self.most:
                limit = "one id" if self.most == 1 else f"up to {self.most} ids"
                raise InputError(f"This box takes {limit} from FRED, such as UNRATE, and not a title.")
            found = {name: _recent(name) for name in [checked_id(each) for each in ids]}
        except InputError as error:
            raise InputError(str(error), self.name) from None
        content = b"".join(each.dates.tobytes() + each.values.tobytes() for each in found.values())
        fetched = Fetched(f"{' '.join(found)}@{hashlib.sha256(content).hexdigest()[:32]}")
        fetched.series = found
        return fetched

    def text(self, value: Any) -> str:
        return value.partition("@")[0]


def fetched_series(value: str) -> Mapping[str, Series]:
    return value.series if isinstance(value, Fetched) else {}


def _recent(series_id: str) -> Series:
    from jobladder.model_core.data.series.fred import fetch_series

    until, outcome = _kept.get(series_id, (0.0, ""))
    if time.monotonic() >= until:
        with _fetching[hash(series_id) % len(_fetching)]:
            until, outcome = _kept.get(series_id, (0.0, ""))
            if time.monotonic() >= until:
                try:
                    outcome, seconds = fetch_series(series_id), KEPT_SECONDS
                except JobladderError as error:
                    outcome, seconds = str(error), FAILURE_KEPT_SECONDS
                _keep(series_id, time.monotonic() + seconds, outcome)
    if isinstance(outcome, str):
        raise InputError(outcome)
    return outcome


def _keep(series_id: str, until: float, outcome: Series | str) -> None:
    with _lock:
        _kept[series_id] = (until, outcome)
        if len(_kept) > MOST_KEPT:
            del _kept[min(_kept, key=lambda name: _kept[name][0])]
