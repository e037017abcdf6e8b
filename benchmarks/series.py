"""Denton against statsmodels' `dentonm`, and its growth with length: python -m benchmarks.series"""

import sys
import tracemalloc
from collections.abc import Callable

import numpy as np
from statsmodels.tsa.interp.denton import dentonm

import jobladder
from benchmarks.timing import Report, format_seconds, hardware, medians_in_turn

MONTHS = 1536


def problem(months: int, start: str = "1000") -> tuple[jobladder.Series, jobladder.Series]:
    """A monthly indicator, and annual or quarterly sums that drift from it."""
    draws = np.random.default_rng(0)
    indicator = np.exp(0.01 * draws.normal(size=months).cumsum())
    truth = indicator * np.exp(0.01 * draws.normal(size=months).cumsum())
    sums = truth.reshape(-1, 3 if "Q" in start else 12).sum(axis=1)
    return jobladder.Series.from_values("1000-01", indicator), jobladder.Series.from_values(start, sums)


def ours(months: int, start: str = "1000") -> Callable[[], jobladder.Series]:
    indicator, sums = problem(months, start)
    return lambda: jobladder.denton(indicator, sums, "sum")


def peer(start: str) -> Callable[[], np.ndarray]:
    indicator, sums = problem(MONTHS, start)
    return lambda: dentonm(indicator.values, sums.values, freq="other", k=sums.step)


def peak_bytes(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> int:
    print(hardware())
    report = Report()
    report.section(f"Denton-Cholette on {MONTHS:,} months; the baseline is statsmodels' dentonm")
    for name, start in (("annual sums", "1000"), ("quarterly sums", "1000Q1")):
        mine, theirs = ours(MONTHS, start), peer(start)
        report.agreement(f"{name}, relative gap", abs(mine().values / theirs().ravel() - 1).max(), 1e-9)
        report.speedup(name, *medians_in_turn([mine, theirs], 5), 20)
    report.section("Ten times the months: 153,600 against 15,360")
    calls = [ours(100 * MONTHS), ours(10 * MONTHS)]
    report.growth("time", *medians_in_turn(calls, 21), 15, format_seconds)
    report.growth("peak memory", *map(peak_bytes, calls), 11, lambda size: f"{size / 1e6:.1f} MB")
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
