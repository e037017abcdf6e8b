"""The job ladder's steady state and impulse response against their baselines.

Run `python -m benchmarks.ladder` in the checkout. The exit status is 1 if a goal is missed.
"""

import sys
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

import jobladder
from benchmarks.baselines import plain_steady, ssj_impulse
from benchmarks.timing import Report, hardware, measure_in_turn, median_seconds

GROUPS = ("no_hs", "hs", "some_college", "associates", "bachelors", "masters", "phd")
FLOORS = (0, 2400)
COMPARED_STATISTICS = ("theta", "u", "n_bar", "w_bar", "n_star")
STEADY_SPEEDUP = 100
STEADY_AGREEMENT = 1e-10

# Group, shock, size and duration: the paper's two experiments, and one of the other kind.
EXPERIMENTS = (
    ("hs", "productivity", -0.05, 1),
    ("masters", "productivity", -0.05, 1),
    ("hs", "separation", 0.5, 3),
)
MONTHS = 240
IMPULSE_SPEEDUP = 1000
IMPULSE_AGREEMENT = 1e-8

STEADY_DESCRIPTION = """\
Steady state: jobladder.steady_state against plain NumPy and SciPy.
Both are timed from a parameter object they have not seen to their result."""

IMPULSE_DESCRIPTION = f"""\
Impulse response over {MONTHS} months: jobladder.impulse_response against sequence-jacobian.
Ours is the whole call on a parameter object it has not seen, steady state included.
Theirs is one solve_impulse_nonlinear over {ssj_impulse.HORIZON} months: its Jacobians, their
factorisation and the Newton steps, but not building the model or finding its steady state."""


def fresh_parameters(group: str, count: int, **changes: float) -> list[jobladder.LadderParameters]:
    """Equal but separate objects, so that no call gains from what an earlier one cached on its argument."""
    return [jobladder.parameters(group, **changes).replace() for _ in range(count)]


def largest_relative_difference(ours: ArrayLike, baseline: ArrayLike) -> float:
    return float(np.max(np.abs(np.divide(ours, baseline) - 1)))


def time_steady_states(group: str, w_min: float) -> list[float]:
    return measure_in_turn(
        lambda: median_seconds(jobladder.steady_state, fresh_parameters(group, 200, w_min=w_min)),
        lambda: median_seconds(plain_steady.solve, fresh_parameters(group, 10, w_min=w_min)),
        rounds=15,
    )


def compare_steady_states(report: Report) -> None:
    our_answers, plain_answers = [], []
    for group, w_min in product(GROUPS, FLOORS):
        report.speedup(f"{group}, w_min={w_min}", *time_steady_states(group, w_min), goal=STEADY_SPEEDUP)
        params = jobladder.parameters(group, w_min=w_min)
        ours, plain = jobladder.steady_state(params), plain_steady.solve(params)
        our_answers += [getattr(ours, name) for name in COMPARED_STATISTICS]
        plain_answers += [plain[name] for name in COMPARED_STATISTICS]
    difference = largest_relative_difference(our_answers, plain_answers)
    report.agreement("  largest relative difference", difference, STEADY_AGREEMENT)


def compare_impulse_responses(report: Report, group: str, shock: str, size: float, duration: int) -> None:
    def solve_ours(params: jobladder.LadderParameters) -> list[ArrayLike]:
        response = jobladder.impulse_response(
            params, shock=shock, size=size, duration=duration, months=MONTHS
        )
        return [response.theta, response.u, response.n_bar]

    def solve_theirs(ladder: ssj_impulse.Ladder) -> ssj_impulse.Paths:
        return ladder.impulse_response(shock, size, duration, MONTHS)

    params = jobladder.parameters(group)
    ladder = ssj_impulse.build(params)
    times = measure_in_turn(
        lambda: median_seconds(solve_ours, fresh_parameters(group, 200)),
        lambda: median_seconds(solve_theirs, [ladder] * 2),
        rounds=9,
    )
    report.speedup(f"{group}, {shock} {size:+.0%} for {duration}", *times, goal=IMPULSE_SPEEDUP)
    difference = largest_relative_difference(solve_ours(params), solve_theirs(ladder))
    report.agreement("  largest relative difference", difference, IMPULSE_AGREEMENT)


def main() -> int:
    print(hardware())
    report = Report()
    report.section(STEADY_DESCRIPTION)
    compare_steady_states(report)
    report.section(IMPULSE_DESCRIPTION)
    for experiment in EXPERIMENTS:
        compare_impulse_responses(report, *experiment)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
