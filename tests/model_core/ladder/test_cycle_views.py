"""What the pages derive from simulations: cyclicality, figure 2, all workers and the map."""

import dataclasses
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from jobladder import GROUPS, parameters
from jobladder.components.page import Settings
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.cycle.all_workers import all_workers
from jobladder.model_core.ladder.cycle.cleansing_map import cleansing_map
from jobladder.model_core.ladder.cycle.cyclicality import cyclicality, downturns
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.groups import ALL, SHARES, population
from jobladder.model_core.ladder.solvers.cycle.solver import ACCURATE, solve
from jobladder.model_core.ladder.us.path import StatePath
from jobladder.model_core.ladder.us.replay import live_through
from jobladder.pages.ladder import cycle_runs
from jobladder.pages.ladder.model import Scenario


@pytest.mark.parametrize(
    "run", [lambda p: history(p, 3000), lambda p: cycle(p, 10)], ids=["history", "cycle"]
)
def test_cleansing_needs_a_cutoff_that_moves(run):
    usual = cyclicality(run(parameters()))
    assert usual.cor_n_bar_u < -0.8 and not usual.cutoff_moves
    cleansed = cyclicality(run(parameters(gamma=1500, epsilon=0)))
    assert cleansed.cutoff_moves and [round(n) for n in cleansed.cutoffs.values()] == [4, 4, 4, 4, 3]
    assert cyclicality(run(parameters(step=0))).cor_n_bar_u is None
    assert cyclicality(run(parameters(w_min=1e5))).shutdown


def test_a_downturn_destroys_exactly_the_rung_that_stops_paying():
    result = history(parameters(w_min=2400), states=[3, 3, 2, 2, 4, 5, 3])
    found = downturns(result)
    assert list(found) == [(5, 3), (3, 2)]
    before = result.employment[1]
    assert found[3, 2].surviving_jobs == approx([-100 * before[6] / before.sum()], rel=1e-3)
    assert found[3, 2].quality == approx([100 * (result.n_bar[2] / result.n_bar[1] - 1)])
    assert downturns(history(parameters(w_min=1e5))) == {}


@pytest.mark.filterwarnings("error")
def test_a_month_after_one_with_next_to_no_jobs_is_left_out_quietly():
    kept, state = np.array([[1e-320], [0.5], [0.4]]), np.array([5, 4, 3])
    assert list(downturns(SimpleNamespace(kept=kept, n_bar=np.ones(3), state=state))) == [(4, 3)]


@pytest.mark.parametrize("w_min", [0, 4000])
def test_all_workers_are_the_groups_pooled(w_min):
    result = all_workers({g: parameters(g, w_min=w_min) for g in GROUPS}, history(parameters()).state)
    assert result.groups["no_hs"].shutdown == (w_min > 0)
    pooled = sum(SHARES[group] * own.employment for group, own in result.groups.items())
    employed = pooled.sum(axis=1)
    assert result.total["u"] == approx(1 - employed)
    assert result.total["n_bar"] == approx(pooled @ np.arange(1, 11) / employed)
    assert result.total["m1"] == approx(1 - pooled[:, -1] / employed)


def test_the_map_takes_in_the_current_value_and_marks_invalid_economies():
    found = cleansing_map(parameters(p1=0.9), "p1", "p2")
    assert found.x[-1] == 0.9
    for (p1, p2), point in found.points.items():
        assert (point.status == "invalid") == (p1 + p2 > 1)
    with pytest.raises(InputError, match="two different"):
        cleansing_map(parameters(), "p1", "p1")


def test_a_quick_solve_is_accurate_where_that_is_easy_and_owns_up_where_not():
    easy = parameters(w_min=2400)
    assert solve(easy, quick=True).error_mean <= ACCURATE
    assert solve(parameters(w_min=2400, step=0.1, delta=0.002, kappa=1550), quick=True).error_mean > ACCURATE


def test_a_rough_solution_is_a_warning_on_the_page():
    scenario = Scenario(Settings({}, {"group": "hs"}))
    good = history(scenario.params)
    assert cycle_runs.warnings(good, good) == []
    rough = dataclasses.replace(good, error_mean=0.01)
    ours, baseline = cycle_runs.warnings(rough, rough)
    assert "rough" in ours and baseline == f"Baseline: {ours}"


def test_all_workers_pools_counts_as_the_core_does():
    members = population(ALL, "us", w_min=2400, xi=1)
    states = np.array([5] * 6 + [3] * 6 + [1] * 12)
    total = all_workers(dict(zip(GROUPS, (own for own, _ in members), strict=True)), states, 4).total
    pooled = live_through(members, StatePath(states, states * 1.0, states < 0), 4).series
    for name, values in total.items():
        assert values == approx(pooled[name], rel=1e-9), name


def test_a_floor_that_shuts_out_the_median_worker_is_no_shutdown():
    economy = parameters(sigma=0.6, w_min=12_000)
    for result in (history(economy, grid=4), cycle(economy, 2, 600, grid=4)):
        found = cyclicality(result)
        assert set(found.cutoffs.values()) == {None} and found.many_markets
        assert not found.shutdown and found.closed_states == []
