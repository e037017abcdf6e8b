"""Estimation problems small enough to test."""

import functools

import jobladder
from jobladder.model_core.ladder.estimation import identification, report
from jobladder.model_core.ladder.estimation.problem import BOUNDS

TRUTH = jobladder.parameters("hs")
RANGES = {"delta": (0.005, 0.04), "kappa": (300, 2900)}


def only(bounds, base=TRUTH):
    fixed = {name: getattr(base, name) for name in BOUNDS if name not in bounds}
    return {"bounds": bounds, "fixed": fixed}


def simulated_targets(params, names, **options):
    moments = jobladder.cycle(params, **options).moments
    return [jobladder.Target(name, moments[name]) for name in names]


def small(method="evolution", **changes):
    """The arguments of a short run, which leans on no default that may be tuned."""
    targets = [jobladder.Target("mean_eu", 0.02), jobladder.Target("mean_theta", 0.55, 2)]
    search = {"seed": 3, "paths": 1, "population": 8, "iterations": 16, "workers": 1}
    return {"method": method, "targets": targets, **only(RANGES), **search} | changes


def small_flags(method="evolution"):
    """The same run, for the command."""
    dropped = [f"--weight={target.moment}=0" for target in jobladder.published_targets()]
    return [
        "estimate", "--method", method, "--only", "delta,kappa", "--bound", "delta=0.005:0.04",
        "--bound", "kappa=300:2900", *dropped, "--target", "mean_eu=0.02", "--weight", "mean_eu=1",
        "--target", "mean_theta=0.55", "--weight", "mean_theta=2", "--seed", "3", "--paths", "1",
        "--population", "8", "--iterations", "16", "--workers", "1",
    ]  # fmt: skip


def shorten_reports(monkeypatch):
    """A full report costs more than a small search."""
    monkeypatch.setattr(report, "cycle", functools.partial(jobladder.cycle, paths=10))
    monkeypatch.setattr(identification, "_PATHS", 4)
    monkeypatch.setattr(identification, "_SAMPLES", 20)
