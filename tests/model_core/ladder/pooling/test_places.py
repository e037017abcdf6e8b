"""Skewed ability and places, against long lists of separate markets."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import InputError, LadderParameters, cycle, history, impulse_response, parameters, steady_state
from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.groups import head_count
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.ladder.pooling import risk_pool, steady_pool
from jobladder.model_core.ladder.pooling.weights import places_of
from tests.support import abilities

NATION = parameters("hs", calibration="us")
SLUMP = np.interp(np.arange(60), [0, 10, 25, 59], [4.6, 4.6, 1, 5])
ADDITIVE = ("labour_force", "jobs", "vacancies", "market_output", "net_output")


def added_up(params, read):
    states = [params.replace(place=code) for code in PLACES]
    return sum(head_count(own) * read(own) for own in states) / head_count(params)


@pytest.mark.parametrize(
    ("changes", "count"),
    [
        ({"place": "none", "skew": 0.4, "w_min": 2400}, 4000),
        ({"place": "none", "skew": 1.8, "w_min": 3000}, 4000),
        ({"place": "CA"}, 4000),
        ({"place": "MS", "w_min": 2400}, 4000),
        ({"w_min": 0}, 250),
        ({"w_min": 2560, "sigma": 0}, 1),
    ],
)
def test_the_steady_state_is_that_of_every_ability_in_every_place(changes, count):
    params, close = NATION.replace(**changes), {1: 1e-9, 250: 2e-3, 4000: 5e-4}[count]
    found, (jobs, wages, floors) = steady_state(params, 4), abilities.every_job(params, 4, count)
    assert found.jobs == pytest.approx(jobs.sum(), abs=close)
    assert found.w_bar == pytest.approx(np.average(wages, weights=jobs), rel=2 * close)
    assert found.share_at_w_min == pytest.approx(np.average(wages <= floors, weights=jobs), abs=close)
    low, high = np.quantile(wages, [0.1, 0.9], weights=jobs, method="inverted_cdf")
    assert found.p90_p10 == pytest.approx(high / low, rel=2 * close)


def test_a_percentile_can_be_a_states_floor():
    params = NATION.replace(w_min=3200)
    jobs, wages, _ = abilities.every_job(params, 5, 150)
    low, high = np.quantile(wages, [0.1, 0.9], weights=jobs, method="inverted_cdf")
    assert low == 3200 and steady_state(params).p90_p10 == pytest.approx(high / low, rel=4e-3)
    assert history(params.replace(step=0), 3, grid=32).p90_p10 == pytest.approx(high / low, rel=8e-3)


def test_a_states_arrays_are_its_median_workers():
    params = NATION.replace(place="WA")
    [(_, level, floor)] = abilities.homes(params)
    found, alone = steady_state(params), steady_state(abilities.market_of(params, level, floor))
    assert found.parameters == params
    for name in ("wage", "output", "worker_value", "firm_value"):
        assert getattr(found, name) == pytest.approx(getattr(alone, name))


@settings(max_examples=12)
@given(
    st.sampled_from(["no_hs", "phd"]), st.sampled_from([0, 1160]) | st.floats(200, 5000),
    st.sampled_from([0, 0.03]) | st.floats(0.25, 1.5), st.floats(0.25, 4), st.integers(1, 5),
)  # fmt: skip
def test_places_add_up_to_the_nation(group, floor, sigma, skew, state):
    params = parameters(group, calibration="us", w_min=floor, sigma=sigma, skew=skew)
    nation = steady_state(params, state)
    json.dumps(nation.to_dict(), allow_nan=False)
    total = added_up(params, lambda own: np.array([getattr(steady_state(own, state), n) for n in ADDITIVE]))
    assert [getattr(nation, name) for name in ADDITIVE] == pytest.approx(total, rel=1e-4)


@pytest.mark.parametrize("floor", [0, 2400])
def test_places_add_up_to_the_nation_in_every_month(floor):
    params = NATION.replace(w_min=floor)
    for name in ("jobs", "market_output"):

        def read(own, name=name):
            return history(own, states=SLUMP, grid=8).series[name]

        assert read(params) == pytest.approx(added_up(params, read), rel=1e-5)


def test_a_places_history_and_response_are_those_of_its_abilities():
    params = NATION.replace(place="MS", w_min=2400, xi=0)
    [(_, level, floor)] = abilities.homes(params)
    markets = [abilities.market_of(params, level * a, floor) for a in abilities.even_abilities(params, 300)]
    expected = np.mean([history(market, states=SLUMP).u for market in markets], axis=0)
    assert history(params, states=SLUMP).u == pytest.approx(expected, abs=2e-3)
    shock = {"size": -0.03, "duration": 6, "months": 12}
    found, each = impulse_response(params, **shock), [impulse_response(market, **shock) for market in markets]
    assert found.u == pytest.approx(np.mean([own.u for own in each], axis=0), abs=2e-3)


def test_the_nations_response_is_its_places_added_up():
    shock = {"size": -0.03, "duration": 3, "months": 6}
    params = NATION.replace(sigma=0, w_min=3000)
    expected = added_up(params, lambda own: impulse_response(own, **shock).jobs)
    assert impulse_response(params, **shock).jobs == pytest.approx(expected, rel=1e-9)


@settings(max_examples=20)
@given(st.sampled_from([code for code, law in LAWS.items() if law.hourly]), st.floats(0, 1))
def test_a_floor_under_a_places_own_does_nothing_there(code, part):
    today = NATION.replace(place=code)
    lower = today.with_computed(w_min=part * 160 * LAWS[code].hourly)
    assert steady_state(lower).statistics == steady_state(today).statistics
    assert (history(lower, states=SLUMP, grid=8).u == history(today, states=SLUMP, grid=8).u).all()


def test_no_result_depends_on_the_order_of_moves():
    def results():
        return steady_state(NATION).statistics, cycle(NATION, 2, 120, grid=8).moments

    def forget():
        steady_pool._remembered_rule.cache_clear()
        risk_pool._remembered.cache_clear()

    forget()
    first = results()
    forget()
    for changes in (
        {"place": "DC"},
        {"w_min": 0},
        {"skew": 3, "w_min": 4000},
        {"place": "none", "sigma": 0.1},
    ):
        steady_state(NATION.replace(**changes))
        history(NATION.replace(**changes), 3, grid=8)
    assert results() == first


def test_a_new_floor_or_place_solves_nothing():
    steady_state(NATION)
    history(NATION, 3, grid=16)
    before = steady_pool._remembered_rule.cache_info().misses, risk_pool._remembered.cache_info().misses
    for changes in ({"w_min": 2400}, {"place": "TX"}, {"place": "DC", "w_min": 3100}):
        steady_state(NATION.replace(**changes))
        risk_pool.risk_pool([(NATION.replace(**changes), 0.5)] * 2, 16)
    assert before == (
        steady_pool._remembered_rule.cache_info().misses,
        risk_pool._remembered.cache_info().misses,
    )


def test_the_law_has_31_higher_floors():
    assert (places_of(NATION).floors > NATION.w_min).sum() == 31


@pytest.mark.parametrize(
    ("typed", "code"),
    [("pa", "PA"), (" new  york", "NY"), ("D.C.", "DC"), ("WEST VIRGINIA", "WV"), ("united states", "US"),
     ("the United States", "US"), ("Washington", "WA"), ("Washington, DC", "DC"), ("None", "none")],
)  # fmt: skip
def test_a_place_is_a_code_or_a_name(typed, code):
    assert NATION.replace(place=typed).place == code


@pytest.mark.parametrize(
    ("typed", "named"),
    [("Pensylvania", r"Pennsylvania \(PA\)"), ("carolina", "North Carolina .* or South Carolina"),
     ("Calif", "California"), ("qqqqqq", "a state's name or postal code"), (7, "a state's name")],
)  # fmt: skip
def test_a_wrong_place_gets_the_nearest_names(typed, named):
    with pytest.raises(InputError, match=named):
        NATION.replace(place=typed)


def test_the_papers_economy_has_no_places():
    with pytest.raises(InputError, match="place = PA needs the US economy"):
        parameters("hs", place="PA")


def test_parameters_survive_a_round_trip():
    params = NATION.replace(place="OH")
    assert LadderParameters(**json.loads(json.dumps(params.to_dict()))) == params
