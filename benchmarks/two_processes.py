"""What a second core is worth on this machine just now: two processes that share nothing, each with half.

A virtual core may be half of a real one, or be shared, so a fixed speed-up would measure the host.
"""

import contextlib
import multiprocessing
import statistics
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection

from benchmarks.timing import Report

GOAL_SHARE = 0.95

Work = Callable[[], object]


def _work_on_call(work: Work, line: Connection) -> None:
    with contextlib.suppress(EOFError):
        while line.recv():
            work()
            line.send(True)


@contextlib.contextmanager
def side_by_side(*halves: Work) -> Iterator[Work]:
    """Gives a call that has each half done by its own process, which is started and warmed up beforehand."""
    spawning, lines = multiprocessing.get_context("spawn"), []

    def run() -> None:
        for line in lines:
            line.send(True)
        for line in lines:
            line.recv()

    with contextlib.ExitStack() as stack:
        for half in halves:
            ours, theirs = spawning.Pipe()
            process = spawning.Process(target=_work_on_call, args=[half, theirs], daemon=True)
            process.start()
            theirs.close()
            stack.callback(process.join)
            lines.append(stack.enter_context(ours))
        run()
        yield run


def _seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def judge_second_core(
    report: Report, name: str, on_one: Work, on_two: Work, apart: Work, rounds: int
) -> None:
    """Our gain must be `GOAL_SHARE` of that from working `apart`.

    Each round times ours, theirs twice and ours again, so that a drift in the machine's speed cancels.
    The round with the median share is shown.
    """
    readings = []
    for _ in range(rounds):
        one, ours, theirs, theirs_again, ours_again = map(_seconds, (on_one, on_two, apart, apart, on_two))
        readings.append((one, (ours + ours_again) / 2, (theirs + theirs_again) / 2))
    _, ours, theirs = sorted(readings, key=lambda times: times[2] / times[1])[rounds // 2]
    report.speedup(name, ours, theirs, GOAL_SHARE)
    gains = (statistics.median(times[0] / times[k] for times in readings) for k in (1, 2))
    report.remark("  median gain over one core", *(f"{gain:.2f}x" for gain in gains))
