"""Who goes first. Moves are answered in order; results at rest are computed in the time that they leave."""

import contextlib
import json
import os
import sys
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from typing import Any

import flask

from jobladder.cache.results import stored_only
from jobladder.components.server.turnstile import Turnstile
from jobladder.model_core.errors import JobladderError
from jobladder.model_core.threads import Abandoned, cores, paced

Request = Mapping[str, Any]
Reply = dict[str, Any]

MOST_JOBS = 200
MOST_DOWNLOADS = 4
LONGEST_JOB = 120.0  # seconds, as are the rest
UNWANTED_AFTER = 5.0  # a waiting browser asks more often than this
OVERDUE_AFTER = 3.0
LONGEST_HOLD, _MOST_HELD = 1.0, 2  # a few requests wait for their job, so that a lone user never polls late
_ASK_AGAIN, _ASK_AGAIN_IN_A_CROWD, _CROWD = 0.75, 2.0, 8  # a crowd is that many jobs
_QUICK_MOVE = 0.1
_LONGEST_GIVING_WAY = 0.1  # so that endless moves slow a job but cannot stop it
_NICENESS = 5  # much more would starve a thread that holds the GIL, and moves with it


@dataclass
class _Job:
    request: Request
    created: float = field(default_factory=time.monotonic)
    asked: dict[str, float] = field(default_factory=dict)  # when each browser tab last asked
    started: float | None = None
    reply: Future[Reply] = field(default_factory=Future)

    @property
    def wanted(self) -> bool:
        return any(time.monotonic() - last < UNWANTED_AFTER for last in list(self.asked.values()))


class Traffic:
    """Requests are those of `Answers.answer`, with the name of the browser's `tab`."""

    def __init__(self, answer: Callable[[Request, bool], Reply]) -> None:
        self._answer = answer
        self._jobs: dict[str, _Job] = {}  # oldest first
        self._moves = self._workers = 0
        self._most_workers = min(max(cores() // 2, 1), 4)
        self._changed = threading.Condition()
        self._turnstile = Turnstile(cores(), _QUICK_MOVE)
        self._holds = threading.Semaphore(_MOST_HELD)

    def move(self, request: Request) -> Reply:
        tab = _tab(request)
        with self._changed:
            self._moves += 1
            for job in self._jobs.values() if tab else ():
                job.asked.pop(tab, None)
        try:
            with self._turnstile.turn():
                return self._answer(request, False)
        finally:
            with self._changed:
                self._moves -= 1
                self._changed.notify_all()

    def rest(self, request: Request) -> Reply:
        """The answer, or `{"id", "again"}`: ask again in that many milliseconds."""
        with stored_only():
            return self._answer(request, True)
        key = json.dumps({name: request[name] for name in request.keys() - {"id", "tab"}}, sort_keys=True)
        job = self._join(key, request)
        again = _ASK_AGAIN if len(self._jobs) < _CROWD else _ASK_AGAIN_IN_A_CROWD
        if job and self._holds.acquire(blocking=False):
            wait([job.reply], LONGEST_HOLD)
            self._holds.release()
            again = 0
        if job and job.reply.done() and not job.reply.exception():
            with self._changed:
                job.asked.pop(_tab(request), None)
            return job.reply.result() | {"id": request.get("id")}
        return {"id": request.get("id"), "again": 1000 * again}

    def _join(self, key: str, request: Request) -> _Job | None:
        with self._changed:
            self._jobs = {name: job for name, job in self._jobs.items() if job.wanted}
            if key not in self._jobs and len(self._jobs) >= MOST_JOBS:
                return None
            job = self._jobs.setdefault(key, _Job(request))
            job.asked[_tab(request)] = time.monotonic()
            if self._workers < self._most_workers and (first := self._take()):
                self._workers += 1
                threading.Thread(target=self._work, args=[first], name="at rest", daemon=True).start()
            return job

    def _waiting(self) -> list[_Job]:
        return [job for job in self._jobs.values() if job.started is None and job.wanted]

    def _take(self) -> _Job | None:
        """The newest, which is the least likely to be overtaken by a move, unless the oldest is overdue."""
        if not (waiting := self._waiting()):
            return None
        job = waiting[0 if time.monotonic() - waiting[0].created > OVERDUE_AFTER else -1]
        job.started = time.monotonic()
        return job

    def _work(self, job: _Job | None) -> None:
        if sys.platform == "linux":  # only there is it the thread's own, and handed on to those it starts
            with contextlib.suppress(OSError):
                os.nice(_NICENESS)
        while job:
            self._run(job)
            with self._changed:
                if not (job := self._take()):
                    self._workers -= 1

    def _run(self, job: _Job) -> None:
        deadline = time.monotonic() + LONGEST_JOB

        def give_way() -> None:
            with self._changed:
                self._changed.wait_for(lambda: not self._moves, _LONGEST_GIVING_WAY)
            if not job.wanted:
                raise Abandoned
            if time.monotonic() > deadline:
                raise JobladderError(
                    f"These results take over {LONGEST_JOB:g} seconds, the most that a page may use: "
                    "try a smaller problem, or the command."
                )

        with self._changed:
            crowded = self._workers > 1 or bool(self._waiting())
        try:
            with paced(give_way, 1 if crowded else None):
                job.reply.set_result(self._answer(job.request, True))
        except BaseException as error:
            with self._changed:  # whoever asks again starts afresh
                self._jobs = {name: other for name, other in self._jobs.items() if other is not job}
            job.reply.set_exception(error.with_traceback(None))


def _tab(request: Request) -> str:
    return str(request.get("tab", ""))[:40]


def limit_downloads(server: flask.Flask) -> None:
    """Downloads are converted on the threads that answer moves, so they may hold only a few."""
    places = threading.Semaphore(MOST_DOWNLOADS)

    @server.before_request
    def enter() -> flask.Response | None:
        if flask.request.path.startswith("/download/"):
            flask.g.downloading = places.acquire(timeout=LONGEST_HOLD)
            if not flask.g.downloading:
                message = "The server is busy with other downloads: try again in a few seconds."
                return flask.Response(message, 503, {"Retry-After": "2"}, mimetype="text/plain")
        return None

    @server.teardown_request
    def leave(_: BaseException | None) -> None:
        if flask.g.pop("downloading", False):
            places.release()
