"""The pooled economy against plain NumPy and SciPy, and its grid of abilities against a finer one.

Run `python -m benchmarks.us` in the checkout; `--every-group` takes some minutes more.
The exit status is 1 if a goal is missed.
"""

import argparse
import sys
from itertools import product

import numpy as np

import jobladder
from benchmarks.baselines import plain_cycle, plain_pool
from benchmarks.timing import Report, format_seconds, hardware, processor_seconds
from jobladder.model_core.ladder.pooling import cells, risk_pool, steady_pool
from jobladder.model_core.ladder.pooling.counts import shares_of_labour_force
from jobladder.model_core.ladder.solvers.cycle import solver
from jobladder.model_core.ladder.us.path import us_path

ECONOMY = jobladder.parameters("hs", calibration="us", w_min=2400, place="none", skew=1)
COMPARED = ("u", "jobs", "theta", "n_bar", "w_bar", "ue", "net_output")
STEADY_SPEEDUP, REPLAY_SPEEDUP, GRID_AGREEMENT = 100, 30, 1e-3
STATE, REPLAY_GRID = 4, 8


def forget() -> None:
    for remembered in (
        steady_pool._remembered_rule,
        steady_pool._unfloored,
        risk_pool._remembered,
        solver.solved,
    ):
        remembered.cache_clear()


def compare_steady_states(report: Report) -> None:
    def ours() -> dict:
        forget()
        return jobladder.steady_state(ECONOMY, STATE).statistics

    def plain(points: int) -> dict:
        return plain_pool.steady(ECONOMY, STATE, *plain_pool.gauss_rule(ECONOMY, STATE, points))

    exact = plain(64)

    def error(found: dict) -> float:
        return max(abs(found[name] / exact[name] - 1) for name in COMPARED)

    wanted = error(ours())
    points = next((count for count in (2, 3, 4, 6, 8, 12, 16, 24) if error(plain(count)) <= wanted), 32)
    times = processor_seconds(lambda: [ours() for _ in range(50)], lambda: plain(points), rounds=9)
    report.speedup(f"hs at $15, {points} points a piece", times[0] / 50, times[1], goal=STEADY_SPEEDUP)
    report.remark("  largest relative error", f"{wanted:.1e}", f"{error(plain(points)):.1e}")


def cheapest_effort(economy: plain_cycle.Economy) -> tuple[float, int]:
    """The plain solver's loosest tolerance and fewest rounds that are as accurate as ours must be."""
    for rounds, tolerance in product((1, 2), (1e-4, 1e-5, 1e-6)):
        with np.errstate(invalid="ignore"):  # a market that is shut has no error
            if (
                not plain_cycle.fresh_error(economy, plain_cycle.solve(economy, tolerance, rounds))
                > solver.ACCURATE
            ):
                break
    return tolerance, rounds


def our_replay(grid: int) -> np.ndarray:
    forget()
    return jobladder.history(ECONOMY, states=us_path().states, grid=grid).u


def compare_replays(report: Report) -> None:
    ranges = risk_pool.risk_pool([(ECONOMY, 1.0)], REPLAY_GRID).markets.cells[:-1]
    markets = [
        steady_pool.median_economy(ECONOMY, max(floor, 0)) for floor in ranges[:, cells.RELATIVE_FLOOR]
    ]
    efforts = [cheapest_effort(plain_cycle.Economy(market)) for market in markets]
    answers = []

    def plain() -> None:
        fits = (plain_cycle.solve(plain_cycle.Economy(m), *e) for m, e in zip(markets, efforts, strict=True))
        jobs = [
            plain_pool.replay(m, fit, us_path().states).sum(axis=1)
            for m, fit in zip(markets, fits, strict=True)
        ]
        answers.append(1 - shares_of_labour_force(ranges) @ jobs)

    times = processor_seconds(lambda: our_replay(REPLAY_GRID), plain, rounds=3)
    report.speedup(f"hs at $15, {len(markets)} abilities", *times, goal=REPLAY_SPEEDUP)
    report.remark("  mean difference in u", f"{np.abs(our_replay(REPLAY_GRID) - answers[0]).mean():.1e}", "")
    larger, smaller = processor_seconds(lambda: our_replay(128), lambda: our_replay(32), rounds=3)
    report.growth("128 abilities against 32", larger, smaller, 4.4, format_seconds)


def compare_grids(report: Report, groups: list[str]) -> None:
    for group, hourly in product(groups, (7.25, 15, 20, 25)):
        params = jobladder.parameters(group, calibration="us", w_min=160 * hourly)
        usual, finer = (jobladder.history(params, states=us_path().states, grid=grid) for grid in (128, 1024))
        report.agreement(f"{group} at ${hourly}", np.abs(usual.u - finer.u).max(), GRID_AGREEMENT)
        report.remark("  as reported", f"{usual.grid_error:.1e}", "")


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("--every-group", action="store_true")
    groups = list(jobladder.GROUPS) if parser.parse_args().every_group else ["no_hs", "hs"]
    print(hardware())
    report = Report()
    our_replay(REPLAY_GRID)
    report.section(
        "Pooled steady state, with nothing remembered. The baseline gets as many points as match our error."
    )
    compare_steady_states(report)
    report.section(
        "Pooled replay, solves included, in processor time. The baseline is handed our floors and weights."
    )
    compare_replays(report)
    report.section("The largest gap in any month's unemployment, from a grid eight times finer.")
    compare_grids(report, groups)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
