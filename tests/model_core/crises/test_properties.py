"""What must hold of the crisis model for any valid parameters, and at the kink where hiring stops."""

import json

import numpy as np
import pytest
from hypothesis import example, given, reject, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

import jobladder
from jobladder.cli import main
from jobladder.model_core.crises import node_check
from jobladder.model_core.crises.parameters import BENCHMARK, FIELDS
from jobladder.model_core.crises.solver import monotone_spline
from jobladder.pages.crises.simulated import summary_of
from tests.support.ladder import allowed, notches

KINKED = BENCHMARK.replace(b=0.85)
CHANGES = st.fixed_dictionaries(
    {}, optional={name: notches(field) | allowed(field) for name, field in FIELDS.items()}
)


def simulated(changes, months):
    try:
        return jobladder.simulate_crises(BENCHMARK.replace(**changes), months)
    except (jobladder.InputError, jobladder.ConvergenceError):
        reject()


def flagged(notes):
    return any("depend on the number of nodes" in note for note in notes)


@settings(max_examples=60)
@given(CHANGES)
@example({"b": 0.85})
@example({"b": 0.8, "iota": 2})
def test_hiring_rises_with_productivity_and_shares_are_shares(changes):
    run = simulated(changes, 1200)
    policies = run.solution.at(np.linspace(-10, 10, 4001) * run.solution.parameters.spread)
    for name in ("E", "theta", "f"):
        assert np.diff(policies[name]).min() >= -1e-9 * max(1, np.abs(policies[name]).max()), name
    for share in (policies["f"], policies["q"], run.U):
        assert share.min() >= 0 and share.max() <= 1
    assert run.V.min() >= 0


@settings(max_examples=10)
@given(CHANGES)
def test_a_shock_of_nothing_changes_nothing(changes):
    params = simulated(changes, 12).solution.parameters
    found = jobladder.crisis_responses(params, size=0, horizon=24, paths=5)
    assert not any(path.any() for start in found.change.values() for path in start.values())


@settings(max_examples=20)
@given(CHANGES)
@example({"b": 0.8})
@example({"nodes": 5})
def test_the_finest_grid_agrees_unless_a_note_says_otherwise(changes):
    ours, finest = (simulated(changes | grid, node_check.MONTHS) for grid in ({}, {"nodes": 101}))
    if not flagged(ours.notes):
        # Twice the note's limits: once to the grid that it checks, and once from there to the finest.
        close = {"rel": 2 * node_check.RELATIVE, "abs": 2 * node_check.POINTS}
        for name in ("U_mean_pct", "U_p50_pct", "U_p99_pct", "V_p50_pct", "crisis_months_pct"):
            assert ours.statistics[name] == pytest.approx(finest.statistics[name], **close), name


def test_at_the_kink_median_unemployment_is_that_of_a_fine_grid():
    coarse, fine = (jobladder.simulate_crises(KINKED.replace(nodes=n), 120_000) for n in (17, 101))
    assert coarse.statistics["U_p50_pct"] == pytest.approx(fine.statistics["U_p50_pct"], abs=1)


def test_a_smooth_curve_gets_the_ordinary_spline_and_a_kink_stays_in_its_cell():
    z, between = np.linspace(-4, 4, 9), np.linspace(-4, 4, 161)
    smooth = np.exp(z / 3)[:, None]
    assert monotone_spline(z, smooth, z > 9)(between) == pytest.approx(CubicSpline(z, smooth)(between))
    bent = monotone_spline(z, np.minimum(z - 0.5, (z - 0.5) / 50)[:, None], z < 0.5)
    away = between[np.abs(between - 0.5) >= 0.5]
    assert bent(away)[:, 0] == pytest.approx(np.minimum(away - 0.5, (away - 0.5) / 50))


def test_every_result_says_when_it_depends_on_the_nodes(capsys):
    few = BENCHMARK.replace(nodes=5)
    results = jobladder.crisis_responses(few, paths=2), jobladder.crisis_moments(few, samples=2)
    assert all(flagged(result.notes) for result in (*results, summary_of(few, 0, 0.15)))
    assert main(["crises", "--set", "nodes=5", "--months", "120", "--json"]) == 0
    assert flagged(json.loads(capsys.readouterr().out)["notes"])
    assert jobladder.simulate_crises(months=120).notes == []


def test_a_second_grid_with_no_solution_is_a_note(monkeypatch):
    def fail(solution, nodes):
        raise jobladder.ConvergenceError("No solution.")

    monkeypatch.setattr(node_check, "solve_on_nodes", fail)
    assert "with 51, no solution was found" in jobladder.simulate_crises(months=12).notes[0]
