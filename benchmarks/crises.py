"""The crisis model against plain baselines, in processor time: `python -m benchmarks.crises`."""

import json
import os
import subprocess
import sys

import numpy as np

import jobladder
from benchmarks.baselines import plain_crises as plain
from benchmarks.timing import Report, hardware, processor_seconds

MONTHS = 1_000_000
SAMPLES = 25_000
BASELINE_SAMPLES = 500
GOAL_MB = 500


def long_run(report, p):
    report.section("Solve and a million months, against a NumPy solve with a plain compiled loop")
    times = processor_seconds(
        lambda: jobladder.simulate_crises(p, MONTHS),
        lambda: plain.long_run(p, MONTHS),
        lambda: jobladder.simulate_crises(p, MONTHS).statistics,
        lambda: plain.statistics(*plain.long_run(p, MONTHS)),
        rounds=9,
    )
    report.speedup("solve and simulate", *times[:2], goal=3)
    report.speedup("with the stationary statistics", *times[2:], goal=3)
    report.agreement("E on the nodes", np.abs(jobladder.solve_crises(p).E - plain.solve(p)[1]).max(), 1e-8)


def table(report, p):
    report.section(
        f"Table A.1, 6 x {SAMPLES:,} samples, against that loop with NumPy and statsmodels' HP filter\n"
        f"(the baseline is timed on {BASELINE_SAMPLES} samples a panel, and scaled up)"
    )
    panels = [p.replace(**dict([change])) for change in jobladder.crisis_table(p, samples=1).changes.values()]
    plain.panel(p, 24, 10)  # loads statsmodels
    ours, baseline = processor_seconds(
        lambda: jobladder.crisis_table(p, 804, SAMPLES),
        lambda: [plain.panel(each, 804, BASELINE_SAMPLES) for each in panels],
    )
    report.speedup("804 months", ours, baseline * SAMPLES / BASELINE_SAMPLES, goal=10)


def whole_command(report):
    report.section("The command `jobladder crises --table`")
    for months in (804, 1536):
        flags = f"crises --table --sample-months {months} --json --quiet".split()
        with subprocess.Popen(
            [sys.executable, "-m", "jobladder.cli", *flags], stdout=subprocess.PIPE
        ) as child:
            rmse = json.load(child.stdout)["rmse"]
            peak = os.wait4(child.pid, 0)[2].ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        report.growth(f"peak memory, {months} months", peak, GOAL_MB, 1, "{:.0f} MB".format)
        if months == 804:
            report.agreement("RMSE to the published, 804 months", rmse, 0.004)
        else:
            report.remark("RMSE to the published, 1536 months", f"{rmse:.1e}", "")


def main():
    print(hardware())
    report, p = Report(), jobladder.CrisisParameters()
    whole_command(report)  # first, as a child's peak memory starts from its parent's
    long_run(report, p)
    table(report, p)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
