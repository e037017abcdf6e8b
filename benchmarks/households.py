"""The household model against plain value iteration, in processor time: `python -m benchmarks.households`."""

import os
import subprocess
import sys

import numpy as np

import jobladder
from benchmarks.baselines import plain_households as plain
from benchmarks.timing import Report, format_seconds, hardware, processor_seconds
from jobladder.model_core.households.economy import Economy
from jobladder.model_core.households.solver import TOLERANCE, maximise

GOAL_MB = 300
GOAL_SPEEDUP = 6
GOAL_GROWTH = 15  # for ten times the asset points


def own_value_iteration(p):
    """The product's own maximisation step, repeated without Howard steps."""
    economy = Economy(p)
    cash, value = economy.cash(p.tau), economy.retired + np.zeros_like(economy.newborns())
    change = np.inf
    while change > TOLERANCE:
        last, value = value, maximise(economy, cash, value)[0]
        change = np.abs(value - last).max()


def whole_command(report):
    report.section("The command `jobladder households`, once compiled")
    command = [sys.executable, "-m", "jobladder.cli", "households", "--json"]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
        peak = os.wait4(child.pid, 0)[2].ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    report.growth("peak memory", peak, GOAL_MB, 1, "{:.0f} MB".format)


def baseline(report, p):
    report.section(
        f"The whole solve of {p.states:,} states with its distribution, against compiled baselines"
    )
    solution, model = jobladder.solve_households(p), plain.solve(p)
    ours, values, own, mass = processor_seconds(
        lambda: jobladder.solve_households(p),
        lambda: plain.Model(p).iterate_values(),
        lambda: own_value_iteration(p),
        model.iterate_mass,
        rounds=3,
    )
    report.speedup("plain value iteration alone", ours, values, GOAL_SPEEDUP)
    report.speedup("our step, iterated, alone", ours, own, GOAL_SPEEDUP)
    report.speedup("plain values and distribution", ours, values + mass, GOAL_SPEEDUP)
    report.agreement("values", np.abs(solution.value.ravel() - model.value.ravel()).max(), 1e-4)
    report.agreement("distribution, summed", np.abs(solution.mass.ravel() - model.mass.ravel()).sum(), 1e-4)


def finer_grid(report, p):
    report.section("Ten times the asset points")
    fine = p.replace(asset_points=10 * p.asset_points)
    larger, ten_smaller = processor_seconds(
        lambda: jobladder.solve_households(fine),
        lambda: [jobladder.solve_households(p).tau for _ in range(10)],
        rounds=3,
    )
    report.growth("solve", larger, ten_smaller / 10, GOAL_GROWTH, format_seconds)


def the_rest(report, p):
    report.section("Without a goal")
    solution = jobladder.solve_households(p)
    calls = {
        "balanced budget": lambda: jobladder.solve_households(p.replace(budget="balanced")),
        "share contracts": lambda: jobladder.solve_households(p.replace(wages="shares")),
        "displacement effects": lambda: jobladder.displacement_effects(solution),
        "panel of 20,000 for 15 years": lambda: jobladder.simulate_households(solution),
    }
    for name, seconds in zip(calls, processor_seconds(*calls.values(), rounds=3), strict=True):
        report.remark(name, format_seconds(seconds), "")


def main():
    print(hardware())
    report, p = Report(), jobladder.HouseholdParameters()
    whole_command(report)  # first, as a child's peak memory starts from its parent's
    for part in (baseline, finer_grid, the_rest):
        part(report, p)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
