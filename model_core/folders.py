"""Where disposable files go."""

import contextlib
import getpass
import os
import shutil
import tempfile
import time
from pathlib import Path

import platformdirs

_UNUSED_SECONDS = 30 * 24 * 3600


def cache_folder(*parts: str) -> Path | None:
    """A writable folder in the user's cache, else in the temporary folder, else None."""
    preferred = os.environ.get("JOBLADDER_CACHE_DIR") or platformdirs.user_cache_dir("jobladder")
    with contextlib.suppress(OSError):
        return _writable(Path(preferred, *parts))
    with contextlib.suppress(OSError, KeyError):
        return _writable(_private_temporary_folder().joinpath(*parts))
    return None


def remove_unused_siblings(folder: Path) -> None:
    """Delete what other versions left beside `folder` and have not used for a month."""
    with contextlib.suppress(OSError):
        os.utime(folder)
        for sibling in folder.parent.iterdir():
            if time.time() - sibling.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(sibling, ignore_errors=True)


def _writable(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=folder).close()
    return folder


def _private_temporary_folder() -> Path:
    # Compiled code is loaded from here, so a folder that someone else could fill is of no use.
    owner = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    folder = Path(tempfile.gettempdir(), f"jobladder-{owner}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if hasattr(os, "getuid") and (status.st_uid != owner or status.st_mode & 0o077):
        raise PermissionError(f"{folder} is not private")
    return folder
