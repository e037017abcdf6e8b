"""A sweep against a plain loop: quick points cost little more, and slow ones gain from the cores."""

import itertools
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

import jobladder
from benchmarks.timing import Report, format_seconds, hardware, medians_in_turn
from jobladder.model_core.numerics.threads import cores

_runs = itertools.count()


def timed(
    function: Callable[..., Any], points: int, rounds: int, rows: Callable[[Any], Any],
    gather: Callable[[list[Any]], pd.DataFrame] = pd.DataFrame,
) -> list[float]:  # fmt: skip
    """The elapsed time of the sweep, and of a loop that makes a frame of the same results."""

    def deltas() -> np.ndarray:
        return np.linspace(0.015, 0.025, points) + 1e-9 * next(_runs)  # so that no solve is remembered

    def loop() -> pd.DataFrame:
        results = (function("hs", delta=delta) for delta in deltas())
        return gather([rows(result) for result in results])

    def sweep() -> None:
        frame = jobladder.sweep(function, "hs", delta=deltas(), progress=False)
        assert frame.error.isna().all()

    function("hs")
    return medians_in_turn((sweep, loop), rounds)


def main() -> int:
    report = Report()
    report.section(f"Sweeps over delta, against a loop, on {hardware()}")
    ours, loop = timed(jobladder.steady_state, 5000, 5, lambda one: one.statistics | {"notes": one.notes})
    report.growth("5,000 steady states", ours, loop, 1.5, format_seconds)
    ours, loop = timed(jobladder.history, 2000, 1, lambda one: one.to_frame(), pd.concat)
    report.speedup("2,000 histories", ours, loop, 1.4 if cores() > 1 else 0.9)
    ours, loop = timed(jobladder.cycle, 40, 1, lambda one: one.moments | {"notes": one.notes})
    report.growth("40 cycles, which use threads", ours, loop, 1.2, format_seconds)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
