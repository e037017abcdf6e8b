"""Spreading kernels, which release the GIL, over the cores."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from jobladder.model_core.fields import Number

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

THREADS = Number(
    name="threads", label="Threads", meaning="Cores to use, all by default; results do not depend on it",
    low=1, high=256, whole=True,
)  # fmt: skip


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(
    work: Callable[[Item], Outcome], items: Sequence[Item], threads: int | None = None
) -> list[Outcome]:
    """`work` applied to each item, in the items' order."""
    threads = min(cores() if threads is None else THREADS.read(threads), len(items))
    if threads <= 1:
        return [work(item) for item in items]
    pool = ThreadPoolExecutor(threads)
    try:
        return list(pool.map(work, items))
    finally:
        pool.shutdown(cancel_futures=True)  # so that Ctrl+C does not wait for the rest
