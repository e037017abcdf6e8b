"""Timing and reporting shared by the benchmarks."""

import functools
import os
import platform
import statistics
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

Argument = TypeVar("Argument")
Formatter = Callable[[float], str]


def median_seconds(call: Callable[[Argument], object], arguments: Iterable[Argument]) -> float:
    """The median time of one call per argument. The first call warms up and is not counted.

    The arguments are all built before the clock starts, so each call can be given a fresh one.
    """
    warm_up, *timed = arguments
    call(warm_up)
    durations = []
    for argument in timed:
        start = time.perf_counter()
        call(argument)
        durations.append(time.perf_counter() - start)
    return statistics.median(durations)


def hardware() -> str:
    return (
        f"{_processor()}, {os.cpu_count()} logical cores, {platform.system()}, "
        f"Python {platform.python_version()}"
    )


def format_seconds(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    if seconds >= 1e-3:
        return f"{seconds * 1e3:.2f} ms"
    return f"{seconds * 1e6:.1f} µs"


class Report:
    """Prints one row per goal as it is measured, and remembers whether any was missed."""

    def __init__(self) -> None:
        self.all_met = True

    @property
    def exit_status(self) -> int:
        return 0 if self.all_met else 1

    def section(self, description: str) -> None:
        print(f"\n{description}\n")
        _print_row("name", "ours", "baseline", "ratio", "goal", "")

    def speedup(self, name: str, ours: float, baseline: float, goal: float) -> None:
        """The baseline must take at least `goal` times as long as ours."""
        ratio = baseline / ours
        times = format_seconds(ours), format_seconds(baseline)
        shown = f"{ratio:.2f}x" if ratio < 10 else f"{ratio:,.1f}x"
        _print_row(name, *times, shown, f">= {goal:,g}x", self._verdict(ratio >= goal))

    def growth(self, name: str, larger: float, smaller: float, goal: float, show: Formatter) -> None:
        """The larger job must cost at most `goal` times what the smaller one does."""
        ratio, costs = larger / smaller, (show(larger), show(smaller))
        _print_row(name, *costs, f"{ratio:,.2f}x", f"<= {goal:,g}x", self._verdict(ratio <= goal))

    def remark(self, name: str, ours: str, baseline: str, ratio: str = "") -> None:
        """A figure that has no goal."""
        _print_row(name, ours, baseline, ratio, "", "")

    def agreement(self, name: str, difference: float, goal: float) -> None:
        """Our answer must differ from the baseline's by at most `goal`; NaN misses it."""
        _print_row(name, f"{difference:.1e}", "", "", f"<= {goal:.0e}", self._verdict(difference <= goal))

    def _verdict(self, met: bool) -> str:
        self.all_met = self.all_met and met
        return "met" if met else "MISSED"


def _print_row(name: str, ours: str, baseline: str, ratio: str, goal: str, verdict: str) -> None:
    print(f"{name:<36}{ours:>11}{baseline:>11}{ratio:>11}{goal:>12}  {verdict}".rstrip(), flush=True)


def _processor() -> str:
    # On Linux platform.processor() gives only the architecture.
    cpu_info = Path("/proc/cpuinfo")
    if cpu_info.exists():
        for line in cpu_info.read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def measure_in_turn(*measures: Callable[[], float], rounds: int) -> list[float]:
    """The median of each measure. They take turns, so that a machine's changing speed affects all alike."""
    readings = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*readings, strict=True)]


def medians_in_turn(
    calls: Iterable[Callable[[], object]], rounds: int, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The median time of each call, as they take turns."""

    def seconds(call: Callable[[], object]) -> float:
        start = clock()
        call()
        return clock() - start

    return measure_in_turn(*(functools.partial(seconds, call) for call in calls), rounds=rounds)


def processor_seconds(*calls: Callable[[], object], rounds: int = 1) -> list[float]:
    """`medians_in_turn` in processor time, which is summed over threads."""
    return medians_in_turn(calls, rounds, time.process_time)
