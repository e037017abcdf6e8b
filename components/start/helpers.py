"""Processes that run functions for the server. They end when it does, however it ends."""

import contextlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

_IDLE = 19  # the greatest niceness
_SCRIPT = Path(__file__).with_name("helper_process.py")


class HelperFailed(Exception):
    """The process could not start, or ended before it answered."""


class Helper:
    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self._process = process

    def run(self, task: Callable[..., Any], *arguments: Any, on_note: Callable[[Any], None] = print) -> Any:
        """`task(note, *arguments)`, where `note` calls `on_note` here. Only JSON values pass either way."""
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        with contextlib.suppress(OSError, ValueError):
            requests.write(json.dumps([task.__module__, task.__name__, arguments]).encode() + b"\n")
            requests.flush()
            for line in replies:
                is_result, value = json.loads(line)
                if is_result:
                    return value
                on_note(value)
        raise HelperFailed


class Helpers:
    def __init__(self) -> None:
        self._processes: set[subprocess.Popen[bytes]] = set()
        self._lock = threading.Lock()
        self.stopped = False

    @contextlib.contextmanager
    def one(self, idle: bool = False, **environment: str) -> Iterator[Helper]:
        """A fresh interpreter, which ends with the block. An `idle` one takes only time that is spare."""
        # In a group of its own, so that Ctrl+C reaches only the server.
        apart: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            priority = subprocess.IDLE_PRIORITY_CLASS if idle else 0
            apart = {"creationflags": priority | subprocess.CREATE_NEW_PROCESS_GROUP}
        with self._lock:
            if self.stopped:
                raise HelperFailed
            try:
                # What fails there is tried again in the server, which reports it.
                process = subprocess.Popen(
                    [sys.executable, "-P", str(_SCRIPT), str(_IDLE if idle else 0)],
                    stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                    env=os.environ | environment, **apart,
                )  # fmt: skip
            except OSError as error:
                raise HelperFailed from error
            self._processes.add(process)
        try:
            yield Helper(process)
        finally:
            process.kill()
            with contextlib.suppress(OSError, ValueError):
                process.communicate()
            with self._lock:
                self._processes.remove(process)

    def stop(self) -> None:
        """End them all, and start no more."""
        with self._lock:
            self.stopped = True
            for process in self._processes:
                process.kill()
                process.wait()
