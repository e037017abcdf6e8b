"""The process of one helper: `helper_process.py NICENESS`, with a line of JSON for each task and reply."""

import functools
import gc
import importlib
import importlib.util
import json
import os
import queue
import sys
import threading
from pathlib import Path
from typing import Any

_OBJECTS_A_COLLECTION = 100_000  # at Python's 700, collecting takes a tenth of the time of compiling


def _take_over(stream: int, flags: int) -> int:
    """So that no stray print is taken for a reply, and on Windows no import waits for a read."""
    ours = os.dup(stream)
    os.dup2(os.open(os.devnull, flags), stream)
    return ours


def _read_tasks(pipe: int, tasks: queue.SimpleQueue[bytes]) -> None:
    with open(pipe, "rb") as lines:
        for line in lines:
            tasks.put(line)
    os._exit(0)  # the server has gone


def _load_package() -> None:
    """The server's own copy, which may not be installed."""
    spec = importlib.util.spec_from_file_location("jobladder", Path(__file__).parents[2] / "__init__.py")
    assert spec and spec.loader
    sys.modules["jobladder"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["jobladder"])


def main(niceness: int) -> None:
    if sys.platform != "win32":
        os.nice(niceness)
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_read_tasks, args=[_take_over(0, os.O_RDONLY), tasks], daemon=True).start()
    _load_package()
    with open(_take_over(1, os.O_WRONLY), "w", encoding="utf-8") as replies:

        def send(is_result: bool, value: Any) -> None:
            print(json.dumps([is_result, value]), file=replies, flush=True)

        while True:
            module, name, arguments = json.loads(tasks.get())
            task = getattr(importlib.import_module(module), name)
            send(True, task(functools.partial(send, False), *arguments))


if __name__ == "__main__":
    main(int(sys.argv[1]))
