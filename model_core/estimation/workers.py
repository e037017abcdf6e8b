"""Where draws are scored: in this process, on local cores, or on a Dask cluster. All give the same scores."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import jobladder
from jobladder.model_core.arrays import Floats
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.estimation.objective import scores
from jobladder.model_core.estimation.problem import Problem
from jobladder.model_core.estimation.search import Scorer
from jobladder.model_core.fields import Number, quoted
from jobladder.model_core.threads import cores

WORKERS = Number(
    name="workers", label="Workers", meaning="Local processes, one a core by default; results do not depend on it",
    low=1, high=256, whole=True,
)  # fmt: skip
_LOCAL_TASKS = 4  # a worker, so that one slow draw does not hold up the rest
_LEAST_REMOTE_DRAWS = 8  # a task; sending one costs about as much as a draw
_PATIENCE = 60


@contextlib.contextmanager
def scorer_for(
    problem: Problem, workers: int | None = None, scheduler: str | None = None
) -> Iterator[Scorer]:
    count = cores() if workers is None else WORKERS.read(workers)
    if scheduler is not None:
        with _on_cluster(problem, scheduler) as scorer:
            yield scorer
    elif count == 1:
        yield functools.partial(scores, problem)
    else:
        with _on_cores(problem, count) as scorer:
            yield scorer


def _in_tasks(submit: Callable[[Floats], Any], points: Floats, tasks: int) -> list[Any]:
    return [submit(part) for part in np.array_split(points, max(min(tasks, len(points)), 1))]


@contextlib.contextmanager
def _on_cores(problem: Problem, count: int) -> Iterator[Scorer]:
    # Unlike multiprocessing, loky starts fresh processes without running the caller's script again.
    from loky import BrokenProcessPool, ProcessPoolExecutor

    scores(problem, np.full((1, len(problem.bounds)), 0.5))  # compile once, not in every worker
    pool = ProcessPoolExecutor(count, timeout=_PATIENCE, env={"OPENBLAS_NUM_THREADS": "1"})

    def scorer(points: Floats) -> Floats:
        try:
            tasks = _in_tasks(functools.partial(pool.submit, scores, problem), points, _LOCAL_TASKS * count)
            return np.concatenate([task.result() for task in tasks])
        except BrokenProcessPool:
            raise JobladderError("A worker process died. Run the estimate again to resume it.") from None

    try:
        yield scorer
    finally:
        pool.shutdown(kill_workers=True)


def _remote_scores(version: str, stored_problem: dict[str, Any], points: Floats) -> Floats:
    if version != jobladder.__version__:
        raise JobladderError(f"A worker has jobladder {jobladder.__version__}, and this is {version}.")
    return scores(Problem.from_dict(stored_problem), points)


@contextlib.contextmanager
def _on_cluster(problem: Problem, address: str) -> Iterator[Scorer]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask: install jobladder with its `dask` extra.", "scheduler"
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {quoted(address)}: {error}", "scheduler") from None
    submit = functools.partial(
        client.submit, _remote_scores, jobladder.__version__, problem.to_dict(), pure=False
    )

    def scorer(points: Floats) -> Floats:
        try:
            if not (threads := sum(client.nthreads().values())):
                client.wait_for_workers(1, timeout=_PATIENCE)
            tasks = _in_tasks(submit, points, min(threads, len(points) // _LEAST_REMOTE_DRAWS))
            return np.concatenate(client.gather(tasks))
        except JobladderError:
            raise
        except Exception as error:  # Dask has no one family of errors
            cause = f"{type(error).__name__}: {quoted(error)}"
            raise JobladderError(
                f"The cluster failed ({cause}). Run the estimate again to resume it."
            ) from None

    with client:
        yield scorer
