"""The month's equations, called from Python, against the same written out in NumPy."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import parameters
from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.economy import SCALARS, economy_of
from tests.support import ladder


def test_an_equation_can_be_called_from_python():
    assert month.filling_rate(1.0, 0.5) == 0.25
    assert month.filling_rate(theta=1, iota=0.5) == 0.25


def test_arrays_that_are_too_short_raise():
    with pytest.raises(IndexError):
        month.separate(np.ones(10), 0, 0.1, np.empty(3))


@given(ladder.economies())
def test_every_described_parameter_reaches_the_kernels_by_name(params):
    economy = economy_of(params)
    assert {*SCALARS, "N", "alpha", "place", "residents"} == set(params.to_dict())
    assert all(getattr(economy, name) == getattr(params, name) for name in SCALARS)


@settings(max_examples=40)
@given(ladder.economies(), st.floats(0.7, 1), st.floats(0, 1), st.integers(0, 2), st.integers(0, 99))
def test_each_equation_gives_its_formula(params, z, p, low, seed):
    economy, size, luck = economy_of(params), params.N, np.random.default_rng(seed)
    now, viable = month.conditions(economy, z), np.arange(size) >= low
    stock, values = luck.dirichlet(np.ones(size + 1))[1:].copy(), luck.uniform(1, 1e4, (3, size))
    kept, after, future = np.empty(size), np.empty(size), np.ones((2, size))

    month.separate(stock, low, now.delta, kept)
    month.hire(economy, kept, low, p, p, after)
    expected, accept = ladder.next_stock(params, stock, viable, now.delta, p)
    assert after == pytest.approx(expected, abs=1e-14)
    assert after.sum() - kept.sum() == pytest.approx((1 - kept.sum()) * month.finding_rate(economy, p, low))
    value = month.meeting_value(economy, kept, low, values)
    assert value == pytest.approx(accept @ values[month.FIRM])
    theta, _ = month.free_entry(economy, now, value)
    assert value * month.filling_rate(theta, params.iota) == pytest.approx(min(now.kappa, value))

    month.clear(future)
    month.add_future(economy, 1.0, p, now.delta, low, values, future)
    assert future == pytest.approx(np.array(ladder.continuation(params, p, now.delta, viable, *values[:2])))
    month.bargain(economy, now, future, values)
    assert values == pytest.approx(np.array(ladder.values(params, z, *future)), abs=1e-8)
    assert month.lowest_viable(values) == max(np.flatnonzero(values[:2].min(axis=0) < 0) + 1, default=0)


def test_conditions_follow_productivity():
    economy = economy_of(parameters(gamma=1000, epsilon=2, delta=0.1, psi=1, kappa=100, zeta=2, chi=3))
    now = month.conditions(economy, 0.5)
    assert (now.z, now.home, now.delta, now.kappa) == pytest.approx((0.5, 250, 0.19, 400))
    assert month.workers_share(economy, now, 0) == pytest.approx(8 / 9)
