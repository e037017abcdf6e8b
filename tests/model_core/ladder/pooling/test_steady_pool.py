"""Steady states and shocks with a spread of ability, against reference files and brute force."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

from benchmarks.baselines import plain_pool
from jobladder import InputError, cycle, history, impulse_response, parameters, steady_state
from jobladder.model_core.ladder.parameters import EXTENSIONS
from jobladder.model_core.ladder.pooling import steady_pool
from jobladder.model_core.ladder.solvers.impulse.channels import CHANNELS
from tests.support import ladder

US = parameters("hs", calibration="us", w_min=2400, place="none", skew=1)
PAPER = parameters("hs", sigma=0.3, xi=0.5, w_min=2400)
SHARES = (
    "u",
    "m1",
    "m2",
    "ue",
    "eu",
    "ee",
    "u3",
    "u5",
    "share_at_w_min",
    "priced_out",
    "eu_survey",
    "ee_survey",
)


def even_abilities(params, count):
    return np.exp(params.sigma * stats.norm.ppf((np.arange(count) + 0.5) / count))


@pytest.mark.parametrize("row", ladder.reference_rows("us_steady.csv"))
def test_the_steady_state_matches_the_reference(row):
    params = ladder.reference_economy(row)
    result = steady_state(params, row["state"])
    for name in list(row)[3:]:
        pooled = {"abs": 3e-3} if name == "share_at_w_min" else {"rel": 1e-4}
        assert result.statistics[name] == pytest.approx(float(row[name]), **pooled if params.sigma else {}), (
            name
        )


@pytest.mark.parametrize("row", ladder.reference_rows("us_impulse.csv"))
def test_the_impulse_response_matches_the_reference(row):
    result = impulse_response(ladder.reference_economy(row), size=row["size"], duration=row["duration"])
    for name in list(row)[5:]:
        assert result.series[name][int(row["month"])] == pytest.approx(float(row[name]), rel=1e-6), name


@pytest.mark.parametrize(("params", "state"), [(US, 1), (US.replace(w_min=4000, xi=2), 4), (PAPER, 5)])
def test_pooled_statistics_match_the_plain_solver(params, state):
    found = steady_state(params, state).statistics
    for name, value in plain_pool.steady(params, state, *plain_pool.gauss_rule(params, state, 12)).items():
        assert found[name] == pytest.approx(value, rel=1e-4), name


@pytest.mark.parametrize(
    "params", [US, US.replace(w_min=1160), US.replace(w_min=0), PAPER.replace(w_min=1000)]
)
def test_wage_percentiles_match_a_sorted_list_of_jobs(params):
    params = params.replace(xi=0)
    markets = [steady_state(plain_pool.market_of(params, a)) for a in even_abilities(params, 4000)]
    wages, jobs = np.ravel([m.wage for m in markets]), np.ravel([m.employment for m in markets])
    low, high = np.quantile(wages, [0.1, 0.9], weights=jobs, method="inverted_cdf")
    result = steady_state(params)
    assert result.p90_p10 == pytest.approx(high / low, rel=2e-3)
    assert result.share_at_w_min == pytest.approx(jobs[wages <= params.w_min].sum() / jobs.sum(), abs=5e-4)


def test_those_below_the_least_employable_ability_are_priced_out():
    params = US.replace(xi=0, w_min=4000)
    least = optimize.bisect(lambda a: 0.5 - steady_state(plain_pool.market_of(params, a)).shutdown, 0.1, 2)
    assert steady_state(params).priced_out == pytest.approx(
        stats.norm.cdf(np.log(least) / params.sigma), 1e-4
    )


def test_a_pooled_response_is_the_sum_of_each_abilitys():
    params, shock = US.replace(xi=0), {"size": -0.03, "duration": 12, "months": 24}
    result = impulse_response(params, **shock)
    markets = [
        impulse_response(plain_pool.market_of(params, a), **shock) for a in even_abilities(params, 1000)
    ]
    assert result.u - result.steady.u == pytest.approx(
        np.mean([m.u - m.steady.u for m in markets], 0), abs=5e-4
    )
    assert result.employment == pytest.approx(np.mean([m.employment for m in markets], axis=0), abs=5e-4)
    assert sum(result.series[name] for name in CHANNELS) == pytest.approx(result.n_bar - result.steady.n_bar)
    assert (result.labour_force == result.labour_force[0]).all()


@pytest.mark.parametrize("params", [US, PAPER, US.replace(sigma=0, w_min=3400)])
def test_a_shock_of_no_size_changes_nothing(params):
    result = impulse_response(params, size=0, months=12)
    for name, value in result.steady.statistics.items():
        expected = np.nan if value is None else value
        assert result.series[name] == pytest.approx(expected, rel=1e-6, abs=1e-9, nan_ok=True), name


def test_results_move_smoothly_as_the_floor_is_dragged():
    results = [steady_state(US.replace(w_min=floor)) for floor in range(1000, 4001, 20)]
    for name in ("u", "n_bar", "w_bar", "jobs", "share_at_w_min"):
        values = np.array([result.statistics[name] for result in results])
        assert np.abs(np.diff(values, 3)).max() < 1e-4 * np.ptp(values), name


def test_results_do_not_depend_on_earlier_moves():
    steady_pool._remembered_rule.cache_clear()
    first = steady_state(US).statistics
    steady_pool._remembered_rule.cache_clear()
    for changes in ({"w_min": 500}, {"sigma": 0.3}, {"sigma": 0.02, "w_min": 3000}, {"xi": 1}):
        steady_state(US.replace(**changes))
    assert steady_state(US).statistics == first


@pytest.mark.parametrize("sigma", [1e-12, 1e-6, 1e-4])
def test_a_vanishing_spread_gives_one_market(sigma):
    params = US.replace(w_min=3300, sigma=0)
    for name, value in steady_state(params).statistics.items():
        assert steady_state(params.replace(sigma=sigma)).statistics[name] == pytest.approx(
            value, 1e-4, 1e-9
        ), name


def anywhere(low, high):
    return st.sampled_from([low, high]) | st.floats(low, high)


@settings(max_examples=200)
@given(
    ladder.economies(), st.integers(1, 5), anywhere(0, 1), anywhere(0, 50), anywhere(0, 50),
    anywhere(0, 1.5), anywhere(0, 2), st.sampled_from([0, 1, 1160, 2400, 4000, 1e5]),
)  # fmt: skip
def test_any_values_give_shares_and_scale_with_money(params, state, lambda_e, psi, zeta, sigma, xi, floor):
    params = params.replace(lambda_e=lambda_e, psi=psi, zeta=zeta, sigma=sigma, xi=xi, w_min=floor)
    result = steady_state(params, state)
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.employment.sum() + result.u == pytest.approx(1, abs=1e-9)
    assert result.jobs == pytest.approx(result.labour_force * (1 - result.u), abs=1e-9)
    for name in SHARES:
        assert result.statistics[name] is None or -1e-12 <= result.statistics[name] <= 1 + 1e-12, name
    richer = params.replace(**{name: 4 * getattr(params, name) for name in (*plain_pool.MONEY, "w_min")})
    assert steady_state(richer, state).u == pytest.approx(result.u, abs=1e-5)


def test_two_hundred_rungs():
    params = US.replace(N=200, phi2=US.phi2 / 20, xi=0)
    markets = [
        steady_state(plain_pool.market_of(params, ability)) for ability in even_abilities(params, 1000)
    ]
    assert steady_state(params).u == pytest.approx(np.mean([market.u for market in markets]), abs=5e-4)


@pytest.mark.parametrize("name", EXTENSIONS)
@pytest.mark.parametrize("solve", [steady_state, history, cycle])
def test_the_published_method_is_refused_by_name(solve, name):
    with pytest.raises(InputError, match=f"published is not defined with {name} = 0.5"):
        solve(parameters(**{name: 0.5}), method="published")
