"""Files that users hand to a page. A setting names each one, and only the browser that sent it may use it.

A file's key is that browser's mark, followed by a hash of the content.
"""

import contextlib
import hashlib
import os
import re
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import flask
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from jobladder.components.fields.resetting import Resetting
from jobladder.components.server.same_origin import own_script_routes
from jobladder.components.server.visitors import MARK_LENGTH, current_mark, is_foreign, remember_visitor
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.files.atomic import retry_while_locked, write_atomically
from jobladder.model_core.files.cache_folder import cache_folder
from jobladder.model_core.settings.fields import Field, quoted

KEPT_DAYS, MOST_FILES, MOST_BYTES = 7, 1000, 200_000_000
_LONGEST_NAME = 100
_KEY_LENGTH = 32
_KEY = f"[0-9a-f]{{{_KEY_LENGTH}}}"
_TOKEN = re.compile(f"{_KEY}:.{{1,{_LONGEST_NAME}}}")
_STORED = re.compile(rf"{_KEY}|\.{_KEY}\.\w+\.draft")


class UploadedFile(NamedTuple):
    name: str  # the user's text: never a path
    content: bytes


@dataclass(frozen=True, kw_only=True)
class Upload(Resetting):
    """A file. The setting is its token, `key:name`, or empty; `open` gives the file.

    Removing the file takes all of `also` back to their defaults.
    """

    default: Any = ""
    accept: str = ""  # the endings that the browser's dialogue offers, as in ".csv,.xlsx"
    largest: int = 8_000_000

    @property
    def allowed(self) -> str:
        return f"an uploaded file of at most {self.largest / 1e6:g} MB"

    def read(self, value: Any) -> str:
        """It also renews the file's stay, and fails if that is over, so no result outlives its file."""
        if value == "":
            return value
        if not (isinstance(value, str) and value.isprintable() and _TOKEN.fullmatch(value)):
            self.refuse(value)
        key, name = value.split(":", 1)
        if is_foreign(key[:MARK_LENGTH]):
            raise InputError(
                f"Choose the file {quoted(name)} to see these results. A link does not carry the file, and "
                "only the browser that sent it, with cookies allowed, may use it.",
                self.name,
            )
        try:
            retry_while_locked(lambda: os.utime(_folder() / key))
        except (OSError, JobladderError):
            raise self._expired(name) from None
        return value

    def shown(self, value: Any) -> str:
        return str(value).partition(":")[2]

    def open(self, token: str) -> UploadedFile:
        key, name = self.read(token).split(":", 1)
        with contextlib.suppress(OSError):
            if _digest(content := retry_while_locked((_folder() / key).read_bytes)) == _digest_in(key):
                return UploadedFile(name, content)
        raise self._expired(name)

    def store(self, name: str, content: bytes) -> str:
        """Keep a file, and return its token."""
        name = "".join(c if c.isprintable() else " " for c in name).strip()[-_LONGEST_NAME:] or "file"
        if not content:
            raise InputError(f"{quoted(name)} is empty.", self.name)
        folder, key = _folder(), current_mark() + _digest(content)
        _make_room(folder, len(content))
        try:
            write_atomically(folder / key, content, mode=0o600)
        except OSError as error:
            raise JobladderError(f"The server could not keep this file: {error.strerror}.") from None
        return f"{key}:{name}"

    def _expired(self, name: str) -> InputError:
        return InputError(f"The file {quoted(name)} is no longer on the server: choose it again.", self.name)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[: _KEY_LENGTH - MARK_LENGTH]


def _digest_in(token: str) -> str:
    return token[MARK_LENGTH:_KEY_LENGTH]


def _folder() -> Path:
    if (folder := cache_folder("uploads")) is None:
        raise JobladderError("The server has no folder that it can write to, so it cannot take files.")
    return folder


def _make_room(folder: Path, total: int) -> None:
    """Delete the files that have gone unused for longest, to fit one more of `total` bytes."""
    files = []
    for path in (each for each in folder.iterdir() if _STORED.fullmatch(each.name)):
        with contextlib.suppress(OSError):
            status = path.stat()
            files.append((status.st_mtime, status.st_size, path))
    for count, (used, size, path) in enumerate(sorted(files, reverse=True), 2):
        total += size
        if total > MOST_BYTES or count > MOST_FILES or time.time() - used > KEPT_DAYS * 24 * 3600:
            with contextlib.suppress(OSError):  # one that is in use goes next time
                path.unlink()


def add_upload_routes(server: flask.Flask, fields: Iterable[Field]) -> None:
    uploads = {each.name: each for each in fields if isinstance(each, Upload)}
    routes = own_script_routes("uploads")

    @routes.post("/<setting>")
    def receive(setting: str) -> ResponseReturnValue:
        if setting not in uploads:
            raise InputError(f"{quoted(setting)} is not a setting that takes a file.")
        upload = uploads[setting]
        flask.request.max_content_length = upload.largest
        remember_visitor()
        try:
            token = upload.store(flask.request.args.get("name", ""), flask.request.get_data())
        except RequestEntityTooLarge:
            return {"error": f"This file is too large: the limit is {upload.largest / 1e6:g} MB."}, 413
        return {"token": token, "mark": token[:MARK_LENGTH], "digest": _digest_in(token)}

    server.register_blueprint(routes)
