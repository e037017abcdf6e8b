"""Versioned JSON files: written atomically, and read with their format checked."""

import json
import os
import tempfile
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError

_LARGEST = 200_000_000


def write_json(path: Path, content: Any, indent: int | None = None) -> None:
    """A kill at any moment leaves either the old file or the new one."""
    text = json.dumps(content, allow_nan=False, indent=indent)
    draft = path.with_name(f".{path.name}.draft")
    try:
        with draft.open("w", encoding="utf-8", newline="\n") as file:
            file.write(text + "\n")
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


def writable_folder(name: str | os.PathLike[str]) -> Path:
    folder = Path(name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"Cannot write in the folder {folder}: {error.strerror}.") from None
    return folder


def read_versioned(path: Path, kind: str, newest: int) -> dict[str, Any]:
    """The object in a file whose `format` is `jobladder-{kind}`, of a version up to `newest`."""
    try:
        if path.stat().st_size > _LARGEST:
            raise InputError(f"{path} is too large: the limit is {_LARGEST // 10**6} MB.")
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}.") from None
    if not isinstance(content, dict) or content.get("format") != f"jobladder-{kind}":
        raise InputError(f"{path} is not a jobladder {kind} file.")
    if content.get("version") not in range(1, newest + 1):
        raise InputError(f"{path} is of a version that this release cannot read: upgrade jobladder.")
    return content
