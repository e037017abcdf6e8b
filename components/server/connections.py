"""How many connections this machine lets the server hold. Those past the limit wait to be accepted."""

import contextlib
import select
import sys
from typing import Any

MOST_CONNECTIONS = 900  # a browser opens six
_MOST_ON_WINDOWS = 500  # its select() watches 512 sockets, and raises past that
_FEWEST = 8
_FILES_EACH = 2  # the socket, and a file that is being sent or that holds a large body
_FILES_KEPT = 96  # for the threads' imports, the cache, and jobs
_SELECT_BELOW = 1024  # elsewhere, select() raises on a file with this number or a higher one
_IDLE_SECONDS, _IDLE_CHECKED_EVERY = 15, 2


def connection_limit(open_files: int | None, has_poll: bool) -> int:
    """For a process that may have `open_files` at once; None on Windows, where sockets are not files."""
    if open_files is None:
        return _MOST_ON_WINDOWS
    usable = open_files if has_poll else min(open_files, _SELECT_BELOW)
    return max(_FEWEST, min(MOST_CONNECTIONS, (usable - _FILES_KEPT) // _FILES_EACH))


def _claim_open_files() -> int | None:
    """Raise this process's own limit as far as is useful and allowed, and return it."""
    if sys.platform == "win32":
        return None
    import resource

    wanted = _FILES_KEPT + _FILES_EACH * MOST_CONNECTIONS
    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    soft, hard = (wanted if limit == resource.RLIM_INFINITY else min(limit, wanted) for limit in limits)
    if soft < hard:
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (hard, limits[1]))
            return hard
    return soft


def fit_connections() -> dict[str, Any]:
    """Waitress's settings for this machine."""
    has_poll = hasattr(select, "poll")
    limit = connection_limit(_claim_open_files(), has_poll)
    settings = {"connection_limit": limit, "asyncore_use_poll": has_poll}
    if limit < MOST_CONNECTIONS:  # else browsers at rest would keep the few places for two minutes
        settings |= {"channel_timeout": _IDLE_SECONDS, "cleanup_interval": _IDLE_CHECKED_EVERY}
    return settings
