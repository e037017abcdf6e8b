"""Keeping the server's memory down under glibc, whose malloc holds on to what was freed."""

import contextlib
import ctypes
import platform
import time
from collections.abc import Iterator

_libc = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
_M_ARENA_MAX = -8  # from malloc.h
_SLOW = 0.15  # seconds; quicker work holds little, and would be slowed by fetching its pages again


def share_one_heap() -> None:
    """By default each thread has its own, which keeps the most that the thread ever needed."""
    if _libc:
        _libc.mallopt(_M_ARENA_MAX, 1)
        _libc.malloc_trim(0)


@contextlib.contextmanager
def giving_back() -> Iterator[None]:
    """Return free memory to the system after a slow block."""
    start = time.monotonic()
    try:
        yield
    finally:
        if _libc and time.monotonic() - start > _SLOW:
            _libc.malloc_trim(0)
