"""The cycle's error at random slider positions: `python -m benchmarks.cycle_accuracy`."""

import math
import sys
import time

import numpy as np

import jobladder
from benchmarks.timing import Report, format_seconds, hardware
from jobladder.model_core.ladder.parameters import PARAMETERS

POSITIONS = 1000
UP_FRONT = ("step", "delta", "w_min")


def random_position(seed):
    """Even seeds move every slider. Odd ones move the three up front, and each other one time in four."""
    rng = np.random.default_rng(seed)
    changes = {}
    for name, field in PARAMETERS.items():
        lowest, highest, notch = field.slider
        if seed % 2 == 0 or name in UP_FRONT or rng.random() < 0.25:
            changes[name] = lowest + notch * rng.integers(round((highest - lowest) / notch) + 1)
    for name in ("w_min", "epsilon"):
        if rng.random() < 0.25:
            changes[name] = 0
    return jobladder.parameters(str(rng.choice(list(jobladder.GROUPS))), **changes)


def main():
    print(hardware())
    report = Report()
    report.section("Mean error on fresh paths")
    published = [jobladder.cycle(jobladder.parameters(group), 1).error_mean for group in jobladder.GROUPS]
    report.agreement("worst published group", max(published), 1e-6)
    results, seconds = [], []
    for seed in range(POSITIONS):
        params, start = random_position(seed), time.perf_counter()
        results.append(jobladder.cycle(params, paths=2, months=600))
        seconds.append(time.perf_counter() - start)
    errors = np.array([result.error_mean for result in results])
    numbers = [value for result in results for value in result.moments.values() if value is not None]
    report.agreement(
        f"99th percentile of {POSITIONS}", np.quantile(errors, 0.99, method="inverted_cdf"), 1e-4
    )
    report.agreement("numbers that are not finite", sum(not math.isfinite(x) for x in [*numbers, *errors]), 0)
    report.agreement("rough without a warning", sum(r.error_mean > 1e-4 and not r.notes for r in results), 0)
    print(
        f"\nOver 1e-4: {np.sum(errors > 1e-4)}. Median {np.median(errors):.1e}, largest {errors.max():.1e}."
    )
    print(f"Shut down: {sum(result.shutdown for result in results)}.")
    print("Time, median and 99th percentile:", *map(format_seconds, np.quantile(seconds, [0.5, 0.99])))
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
