"""What `chi` must do. The tests of each solver compare it with independent ones as well."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from jobladder import InputError, cycle, history, impulse_response, parameters, steady_state
from jobladder.model_core.ladder.solvers.steady.stability import roots_missing
from tests.support import ladder


@settings(max_examples=40)
@given(ladder.economies(), st.floats(0.1, 15), st.integers(1, 5))
def test_a_steady_state_is_that_of_flexible_pay_at_its_own_share(params, chi, state):
    sticky = params.replace(chi=chi)
    shares = np.broadcast_to(ladder.workers_share(sticky, params.productivity(state)), params.N)
    flexible = params.replace(chi=0, alpha=shares.tolist())
    ours, expected = (
        np.array([*steady_state(p, state).statistics.values()], float) for p in (sticky, flexible)
    )
    assert ours == approx(expected, rel=1e-7, abs=1e-9, nan_ok=True)
    assert roots_missing(sticky, state, params.w_min) == roots_missing(flexible, state, params.w_min)


@settings(max_examples=20)
@given(ladder.economies(chi=0), st.floats(0, 50))
def test_it_does_nothing_while_productivity_is_one(params, chi):
    sticky = params.replace(chi=chi)
    assert steady_state(sticky).statistics == steady_state(params).statistics
    assert np.array_equal(*(impulse_response(each, "separation", 0.5).u for each in (sticky, params)))


def test_pay_falls_less_in_a_recession_and_hiring_more():
    flexible, sticky = (parameters("hs", alpha=0.1, chi=chi) for chi in (0, 1))
    usual, stuck = (impulse_response(each, duration=12) for each in (flexible, sticky))
    assert stuck.theta[0] < usual.theta[0] and stuck.w_bar[0] > usual.w_bar[0]
    usual, stuck = (cycle(each, 10) for each in (flexible, sticky))
    assert stuck.sd_u > usual.sd_u and stuck.sd_w_bar < usual.sd_w_bar


@pytest.mark.parametrize("alpha", [1e-9, 0.5, 1 - 1e-9])
def test_the_ends_of_its_range_give_numbers(alpha):
    params = parameters("hs", chi=50, step=0.2499999, alpha=alpha)
    results = [steady_state(params, state) for state in (1, 3, 5)]
    results += [impulse_response(params, size=size, duration=3) for size in (-0.999999, 1)]
    for result in (*results, history(params, 60)):
        json.dumps(result.to_dict(), allow_nan=False)
        assert np.all((result.u >= 0) & (result.u <= 1)) and np.all(result.market_output >= 0)


@pytest.mark.parametrize("solve", [steady_state, impulse_response, cycle, history])
@pytest.mark.parametrize("name", ["chi", "skew"])
def test_the_published_method_refuses_it_by_name(solve, name):
    with pytest.raises(InputError, match=f"not defined with {name} = 2"):
        solve(parameters(**{name: 2}), method="published")
