"""Histories and moments with a spread of ability, and fractional states."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from benchmarks.baselines import plain_cycle, plain_pool
from jobladder import InputError, cycle, history, parameters, steady_state
from jobladder.model_core.ladder.pooling import risk_pool
from tests.support import ladder

US = parameters("hs", calibration="us", w_min=2400, place="none", skew=1)
ONE = US.replace(sigma=0, xi=0, w_min=0)
SLUMP = np.interp(np.arange(150), [0, 20, 40, 149], [4.6, 4.6, 1, 5])


def test_the_cycle_matches_the_reference():
    [row] = ladder.reference_rows("us_cycle.csv")
    result = cycle(ladder.reference_economy(row))
    for name in list(row)[3:]:  # both sides carry the noise of 500 paths
        assert abs(result.moments[name] - float(row[name])) < 3 * 2**0.5 * result.standard_errors[name], name


def test_fractional_states_match_the_plain_solver():
    expected = plain_pool.replay(ONE, plain_cycle.solve(plain_cycle.Economy(ONE), 1e-6, rounds=2), SLUMP)
    assert history(ONE, states=SLUMP).employment == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("method", ["equilibrium", "published"])
def test_whole_states_among_fractional_ones_give_the_same_history(method):
    params = parameters("hs", w_min=2400)
    whole = history(params, 100, method=method)
    mixed = history(params, states=[*whole.state, 2.5], method=method)
    assert whole.state.dtype.kind == "i" and mixed.state[-1] == 2.5
    for name, values in whole.series.items():
        assert mixed.series[name][:-1] == pytest.approx(values, rel=1e-9, abs=1e-12, nan_ok=True), name


def test_a_pooled_history_is_the_sum_of_each_abilitys():
    params = US.replace(xi=0)
    floors = np.geomspace(1800, 8000, 120)
    abilities, edges = params.w_min / floors, np.log(params.w_min / np.sqrt(floors[1:] * floors[:-1]))
    shares = -np.diff([1, *stats.norm.cdf(edges / params.sigma), 0])
    markets = [history(plain_pool.market_of(params, ability), states=SLUMP) for ability in abilities]
    result = history(params, states=SLUMP)
    assert result.u == pytest.approx(shares @ [market.u for market in markets], abs=1e-3)
    assert result.employment == pytest.approx(
        np.tensordot(shares, [m.employment for m in markets], 1), abs=1e-3
    )
    assert result.n_star == pytest.approx(history(plain_pool.market_of(params, 1), states=SLUMP).n_star)


def test_a_grid_eight_times_finer_agrees_within_the_reported_error():
    high = US.replace(w_min=3200)  # enough rungs close for the coarse grid to need its note
    result, finer = (history(high, states=SLUMP, grid=grid) for grid in (16, 128))
    assert np.abs(result.u - finer.u).max() < result.grid_error and "grid of abilities" in result.notes[0]
    assert 0 < finer.to_dict()["grid_error"] < 1e-3 and not finer.notes


def test_without_shocks_a_pooled_history_is_the_steady_state():
    params = US.replace(step=0)
    result = history(params, 3)
    for name, value in steady_state(params).statistics.items():
        if name not in ("n_hat", "share_at_w_min", "priced_out"):  # these jump, so the grid shows in them
            assert result.series[name] == pytest.approx(value, rel=0.01), name


def test_a_spread_without_a_floor_only_scales_money():
    params = parameters("hs")
    one, spread = cycle(params, 4), cycle(params.replace(sigma=0.4), 4)
    for name, value in one.moments.items():
        factor = (
            np.exp(0.4**2 / 2)
            if name.startswith(("mean", "sd")) and name.endswith(("w_bar", "output"))
            else 1
        )
        if value is None:
            assert spread.moments[name] is None, name
        elif "p90" not in name:
            assert spread.moments[name] == pytest.approx(factor * value, rel=1e-6, abs=1e-12), name
    assert spread.mean_p90_p10 > np.exp(2 * stats.norm.ppf(0.9) * 0.4)


def test_histories_move_smoothly_as_the_floor_is_dragged():
    peaks = [history(US.replace(w_min=floor), states=SLUMP, grid=32).u[40] for floor in range(1000, 4001, 40)]
    assert np.abs(np.diff(peaks, 3)).max() < 2e-4 * np.ptp(peaks)


def test_results_depend_on_neither_earlier_moves_nor_threads():
    first = cycle(US, 3, 600, grid=8, threads=1).to_dict()
    risk_pool._remembered.cache_clear()
    history(US.replace(w_min=3900, sigma=0.3), 12, grid=16)
    assert cycle(US, 3, 600, grid=8, threads=2).to_dict() == first


@settings(max_examples=25)
@given(
    ladder.economies(N=5, alpha=0.3),
    st.floats(0, 1.5),
    st.floats(0, 2),
    st.sampled_from([1, 1160, 3000, 1e5]),
)
def test_any_economy_gives_a_history_that_conserves_mass(params, sigma, xi, floor):
    result = history(params.replace(sigma=sigma, xi=xi, w_min=floor, alpha=0.3), states=SLUMP, grid=4)
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.employment.min() >= 0 and np.isfinite(result.grid_error)
    assert result.employment.sum(axis=1) + result.u == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize(
    ("run", "message"),
    [
        (lambda: history(US, states=[1, 5.5]), "from 1 to 5"),
        (lambda: history(US, states=np.array([2.0, np.nan])), "state = nan"),
        (lambda: history(US, grid=2), "grid = 2 .* from 4 to"),
        (lambda: cycle(US, 1, 200_000), "at most 120,000"),
        (lambda: cycle(US, 100_000), "too much work"),
    ],
)
def test_bad_requests_are_refused(run, message):
    with pytest.raises(InputError, match=message):
        run()
