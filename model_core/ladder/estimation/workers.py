"""Where draws are scored: in this process, on local cores, or on a Dask cluster. All give the same scores."""

import contextlib
import functools
import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from jobladder.model_core.errors import JobladderError
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.estimation.objective import scores
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.estimation.search import Scorer
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.cluster import Cluster
from jobladder.model_core.numerics.worker_processes import interrupts_held, process_pool, worker_count

_MOST_PARTS = 256  # of a batch, so that their tickets fit in a pipe and writing them never waits
_LEAST_REMOTE_DRAWS = 8  # a task; sending one costs about as much as a draw
_RESUME = "Run the estimate again; with an output folder, it resumes."

# A worker gets these as it starts: a queue can be handed over only then, and the problem is sent once.
_tickets: Any = None
_problem: Any = None


@contextlib.contextmanager
def scorer_for(
    problem: Problem, workers: int | None = None, scheduler: str | None = None
) -> Iterator[Scorer]:
    count = worker_count(workers)
    if scheduler is not None:
        with _on_cluster(problem, scheduler) as scorer:
            yield scorer
    elif count == 1:
        yield functools.partial(scores, problem)
    else:
        with _on_cores(problem, count) as scorer:
            yield scorer


def _split(points: Floats, most_parts: int) -> list[Floats]:
    return np.array_split(points, max(min(most_parts, len(points)), 1))


def _score_by_ticket(points: Floats, parts: int) -> dict[int, list[float]]:
    """In a worker: take the next part that nobody has, until told to stop.

    So no worker idles while a draw waits. A task for each draw would do that too, but costs far more to send.
    """
    return {ticket: scores(_problem, points[ticket::parts]).tolist() for ticket in iter(_tickets.get, None)}


def _start_worker(tickets: Any, problem: Problem) -> None:
    global _tickets, _problem
    _tickets, _problem = tickets, problem


@contextlib.contextmanager
def _on_cores(problem: Problem, count: int) -> Iterator[Scorer]:
    from loky import BrokenProcessPool
    from loky.backend import get_context

    cycle(parameters(), paths=1, months=12)  # compile once, not in every worker
    tickets = get_context().SimpleQueue()
    pool = process_pool(count, _start_worker, tickets, problem)

    def scorer(points: Floats) -> Floats:
        parts, scored = min(len(points), _MOST_PARTS), np.empty(len(points))
        stops = [None] * min(count, parts)
        try:
            with interrupts_held():
                tasks = [pool.submit(_score_by_ticket, points, parts) for _ in stops]
            for ticket in (*range(parts), *stops):  # after the tasks, which take longer to arrive
                tickets.put(ticket)
            for task in tasks:
                for ticket, part in task.result().items():
                    scored[ticket::parts] = part
            return scored
        except BrokenProcessPool:
            raise JobladderError(f"A worker process died. {_RESUME}") from None

    try:
        yield scorer
    finally:
        pool.shutdown(kill_workers=True)
        tickets.close()


def _remote_scores(stored_problem: str, points: Floats) -> Floats:
    return scores(Problem.from_dict(json.loads(stored_problem)), points)


@contextlib.contextmanager
def _on_cluster(problem: Problem, address: str) -> Iterator[Scorer]:
    stored_problem = json.dumps(problem.to_dict())

    def scorer(points: Floats) -> Floats:
        parts = _split(points, min(cluster.threads(), len(points) // _LEAST_REMOTE_DRAWS))
        scored = dict(cluster.run([functools.partial(_remote_scores, stored_problem, p) for p in parts]))
        return np.concatenate([scored[number] for number in range(len(parts))])

    with Cluster(address, _RESUME) as cluster:
        yield scorer
