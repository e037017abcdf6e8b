"""Where points are solved: in this process, on local cores, or on a Dask cluster. All give the same rows."""

import functools
import math
import pickle
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent import futures
from typing import Any

from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.ladder.sweep.call import Call
from jobladder.model_core.ladder.sweep.rows import Outcome
from jobladder.model_core.numerics.cluster import Cluster
from jobladder.model_core.numerics.worker_processes import (
    interrupts_held,
    on_cores,
    process_pool,
    worker_count,
)

Points = Sequence[tuple[Any, ...]]
Numbered = Generator[tuple[int, Outcome], None, None]

_START_SECONDS = 3.0  # a little more than new processes take to load the library and its kernels
_TRIAL_SECONDS = 1.0  # so that one point which loads a kernel does not decide
_BATCHES_A_WORKER = 50  # enough for a smooth bar and an even finish; each costs a few milliseconds
_AGAIN = "Run the sweep again."


def solved(call: Call, points: Points, workers: int | None, scheduler: str | None) -> Numbered:
    """Each point's number and outcome, as they finish. Closing it stops the work."""
    count = worker_count(workers)
    if scheduler is not None:
        with Cluster(scheduler, _AGAIN) as cluster:
            yield from _in_batches(cluster.run, call, points, 0, cluster.threads(), 1)
        return
    done = 0
    if workers is None or count == 1 or len(points) == 1:
        for outcome in _while_quicker_here(call, points, count):
            yield done, outcome
            done += 1
    if done < len(points):
        processes = min(count, len(points) - done)
        run = functools.partial(_in_processes, processes)
        yield from _in_batches(run, call, points, done, processes, count // processes)


def _while_quicker_here(call: Call, points: Points, cores: int) -> Iterator[Outcome]:
    """Solve points here, until processes would save more time than they take to start.

    They save nothing if points are few and quick, or if a point's own threads already fill the cores.
    """
    elapsed = busy = 0.0
    for number, point in enumerate(points):
        started, started_busy = time.perf_counter(), time.process_time()
        [outcome] = _solve(call, [point], cores)
        seconds = time.perf_counter() - started
        if number or seconds > _START_SECONDS:  # a quick first point mostly loads kernels
            elapsed, busy = elapsed + seconds, busy + time.process_time() - started_busy
        yield outcome
        left = len(points) - number - 1
        if cores > 1 and left > 1 and elapsed > _TRIAL_SECONDS:
            spread = max(busy / cores, elapsed / min(cores, left))
            if (elapsed - spread) / max(number, 1) * left > _START_SECONDS:
                return


def _solve(call: Call, points: Points, cores: int) -> list[Outcome]:
    with on_cores(cores):
        return [call.at(point) for point in points]


def _in_batches(
    run: Callable[..., Any], call: Call, points: Points, first: int, workers: int, cores_each: int
) -> Numbered:
    size = math.ceil((len(points) - first) / (workers * _BATCHES_A_WORKER))
    starts = range(first, len(points), size)
    tasks = [functools.partial(_solve, call, points[start : start + size], cores_each) for start in starts]
    finished = run(tasks)
    try:
        for batch, outcomes in finished:
            yield from enumerate(outcomes, starts[batch])
    finally:
        finished.close()


def _in_processes(count: int, tasks: Sequence[Callable[[], Any]]) -> Iterator[tuple[int, Any]]:
    """As `Cluster.run`."""
    from loky import BrokenProcessPool

    pool = process_pool(count)
    try:
        with interrupts_held():
            waiting = {pool.submit(task): number for number, task in enumerate(tasks)}
        while waiting:  # on Windows, only a wait with a timeout heeds Ctrl+C
            for task in futures.wait(waiting, 0.2, futures.FIRST_COMPLETED).done:
                yield waiting.pop(task), task.result()
    except pickle.PicklingError:
        raise InputError(
            "The function, or something that it uses, cannot be sent to other processes: set workers=1.",
            "function",
        ) from None
    except BrokenProcessPool:
        raise JobladderError(
            "A worker process died, or could not load the function. Try fewer workers, or workers=1."
        ) from None
    finally:
        pool.shutdown(kill_workers=True)
