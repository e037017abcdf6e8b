"""How the processes of a pool start and end with the one that made them."""

import contextlib
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Any

from jobladder.model_core.numerics.threads import cores, paced
from jobladder.model_core.settings.fields import Number

WORKERS = Number(
    name="workers", label="Workers", meaning="Processes, one a core by default; results do not depend on it",
    low=1, high=256, whole=True,
)  # fmt: skip
_IDLE_SECONDS = 60

_own_cores: ContextVar[int | None] = ContextVar("own_cores", default=None)


@contextlib.contextmanager
def on_cores(count: int) -> Iterator[None]:
    """For one of several workers, so that the threads and processes that it starts keep to its share."""
    token = _own_cores.set(count)
    try:
        with paced(lambda: None, count):
            yield
    finally:
        _own_cores.reset(token)


def worker_count(workers: int | None) -> int:
    return (_own_cores.get() or cores()) if workers is None else WORKERS.read(workers)


def process_pool(count: int, start: Callable[..., None] | None = None, *arguments: Any) -> Any:
    """An executor whose workers first call `start`. End it with `shutdown(kill_workers=True)`."""
    # Unlike multiprocessing, loky starts fresh processes without running the caller's script again.
    from loky import ProcessPoolExecutor

    return ProcessPoolExecutor(
        count, timeout=_IDLE_SECONDS, initializer=_start, initargs=(os.getpid(), start, *arguments),
        env={"OPENBLAS_NUM_THREADS": "1"},
    )  # fmt: skip


def _start(parent: int, start: Callable[..., None] | None, *arguments: Any) -> None:
    follow_parent(parent)
    if start:
        start(*arguments)


def follow_parent(parent: int) -> None:
    """In a worker: leave Ctrl+C to the parent, and end when it does, even if it is killed outright."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":  # elsewhere an orphan keeps its parent's id, and ends by the pool's idle timeout
        threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def interrupts_held() -> Iterator[None]:
    """Workers started in here inherit the mask, so Ctrl+C draws no traceback from one still loading."""
    if os.name != "posix":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
