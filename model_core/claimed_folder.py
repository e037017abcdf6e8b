"""A folder that one run at a time may write in."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from jobladder.model_core.errors import InputError
from jobladder.model_core.stored import writable_folder


@contextlib.contextmanager
def claimed(name: str | os.PathLike[str] | None, kind: str) -> Iterator[Path | None]:
    """The folder, for this run alone. The system drops the lock however the process ends."""
    if name is None:
        yield None
        return
    from filelock import FileLock, Timeout

    if not os.fspath(name).strip():
        raise InputError("out is empty: give a folder's name.", "out")
    folder = writable_folder(os.path.expanduser(name))
    lock = FileLock(folder / f".{kind}.lock")
    try:
        lock.acquire(timeout=1)  # a run that was just killed may still be on its way out
    except Timeout:
        raise InputError(f"Another run is using {folder}: wait, or choose another folder.", "out") from None
    except (OSError, NotImplementedError) as error:
        raise InputError(f"Cannot lock the folder {folder} ({error}): choose another.", "out") from None
    try:
        yield folder
    finally:
        lock.release()
