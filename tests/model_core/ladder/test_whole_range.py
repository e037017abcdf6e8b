"""What must hold far beyond the sliders, and the notes that say where a result is not to be trusted."""

import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import jobladder
from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.ladder.impulse.measures import percent_path
from jobladder.model_core.ladder.solvers.steady.stability import roots_missing
from jobladder.model_core.ladder.steady_notes import stability_notes
from tests.support import ladder

SHARES = (
    "u", "m1", "m2", "ue", "eu", "ee", "hires_ue", "hires_ee", "u3", "u5", "share_at_w_min", "priced_out",
    "eu_survey", "ee_survey",
)  # fmt: skip
UNSTABLE = jobladder.parameters("bachelors", w_min=3613, N=2, eta=1.4, alpha=0.27, iota=1.9)


def orders(low, high):
    return st.floats(np.log(low), np.log(high)).map(lambda x: min(float(np.exp(x)), high))


def chances():
    return orders(1e-4, 0.5).flatmap(lambda x: st.sampled_from([x, 1 - x]))


@st.composite
def wide_economies(draw):
    ranges = {
        "step": st.floats(0, 0.249), "delta": chances(), "w_min": orders(100, 1e5),
        "kappa": orders(1e-2, 1e6), "iota": orders(0.05, 1000), "phi1": orders(1, 1e7),
        "phi2": orders(1e-2, 1e5), "phi3": orders(1e-3, 1e4), "eta": orders(1e-2, 100),
        "N": st.integers(2, 40), "gamma": orders(1, 1e5), "epsilon": orders(1e-2, 100), "alpha": chances(),
        "beta": chances(), "lambda_e": st.floats(0, 1), "psi": st.floats(0, 50), "zeta": st.floats(0, 50),
        "chi": st.floats(0, 50),
    }  # fmt: skip
    group = draw(st.sampled_from(list(jobladder.GROUPS)))
    return jobladder.parameters(group, **draw(st.fixed_dictionaries({}, optional=ranges)))


def unless_refused(solve, *arguments, **keywords):
    try:
        return solve(*arguments, **keywords)
    except ConvergenceError:
        assume(False)


def assert_shares(statistics):
    for name in (*SHARES, "m3"):
        values = np.array(statistics[name], dtype=float)
        assert not (values < 0).any() and (name == "m3" or not (values > 1).any()), name


@settings(max_examples=150)
@given(wide_economies(), st.integers(1, 5))
def test_shares_are_shares_and_a_higher_rung_is_worth_more(params, state):
    steady = unless_refused(jobladder.steady_state, params, state)
    assert_shares(steady.statistics)
    for values in (steady.worker_value[steady.low :], steady.firm_value[steady.low :]):
        assert (np.diff(values) >= -1e-9 * np.abs(values[1:])).all()


@settings(max_examples=80)
@given(wide_economies())
def test_dearer_vacancies_lower_tightness_while_the_same_rungs_are_kept(params):
    cheap, dear = (
        unless_refused(jobladder.steady_state, params.replace(kappa=params.kappa * k)) for k in (1, 1.1)
    )
    assume(cheap.low == dear.low)
    assert dear.theta <= cheap.theta * (1 + 1e-9)


@settings(max_examples=60)
@given(wide_economies(), st.sampled_from(["productivity", "separation"]))
@example(jobladder.parameters("hs", w_min=1741, iota=23.35, phi2=0.8677), "productivity")
def test_a_shock_of_nothing_changes_nothing(params, shock):
    steady = unless_refused(jobladder.steady_state, params)
    response = jobladder.impulse_response(params, shock, size=0, months=24)
    for name in ("theta", "u", "n_bar", "m1"):
        level = np.array(steady.statistics[name], dtype=float)
        np.testing.assert_allclose(response.series[name], level, rtol=1e-6, atol=1e-9, err_msg=name)
    assert_shares(response.series)


@settings(max_examples=8)
@given(st.sampled_from(list(jobladder.GROUPS)), st.floats(0.05, 1.5), orders(500, 2e4))
def test_pooled_shares_are_shares(group, sigma, floor):
    assert_shares(jobladder.steady_state(jobladder.parameters(group, sigma=sigma, w_min=floor)).statistics)


def test_a_change_from_nothing_is_undefined():
    response = jobladder.impulse_response(jobladder.parameters("hs", w_min=3300))
    for name in ("m1", "m2", "m3"):
        assert response.steady.statistics[name] == 0
        assert np.isnan(percent_path(response, name)).all()


def test_an_unstable_steady_state_is_said_to_be_so_and_is_left_only_by_a_shock():
    still = jobladder.impulse_response(UNSTABLE, size=0)
    assert (still.theta == pytest.approx(still.steady.theta, rel=1e-12)) and len(still.theta) == 37
    for result in (still, still.steady, jobladder.steady_state(UNSTABLE.replace(sigma=0.002))):
        assert any("unstable" in note for note in result.notes)
    assert not stability_notes(jobladder.steady_state(UNSTABLE.replace(iota=1)))


def test_a_path_that_cannot_return_names_the_cause():
    params = jobladder.parameters("no_hs", kappa=2817, iota=1.948, eta=1.922, alpha=0.34, N=2)
    with pytest.raises(ConvergenceError, match="unstable"):
        jobladder.impulse_response(params)


@pytest.mark.parametrize("search", [1, 0.6])
def test_the_count_of_roots_agrees_with_the_slope_of_the_law_of_motion(search):
    """With one rung kept, and paid the floor, `J` is constant and the stock follows a map of its own."""
    verdicts = set()
    for iota in np.linspace(1.2, 2.2, 41):
        params = UNSTABLE.replace(iota=iota, lambda_e=search)
        steady, viable = jobladder.steady_state(params), np.array([0, 1])

        def following(jobs, params=params, steady=steady, viable=viable):
            accept = ladder.next_stock(params, jobs * viable, viable, params.delta, 0)[1]
            q = params.kappa / (accept @ steady.firm_value)
            p = (1 - q**params.iota) ** (1 / params.iota)
            return ladder.next_stock(params, jobs * viable, viable, params.delta, p)[0][1]

        assert steady.n_star == steady.n_hat == 2
        slope = (following(steady.jobs + 1e-9) - following(steady.jobs - 1e-9)) / 2e-9
        assert roots_missing(params, 5, params.w_min) == (abs(slope) > 1)
        verdicts.add(abs(slope) > 1)
    assert verdicts == {True, False}


def test_rare_large_errors_are_not_called_accurate():
    result = jobladder.cycle(jobladder.parameters(step=0.24), paths=2, months=120)
    assert result.error_mean < 1e-4 and result.error_max > 0.01
    assert not result.accurate and "largest error" in result.notes[0]


def test_the_published_method_says_where_it_pays_more_than_output():
    assert not jobladder.steady_state(jobladder.parameters("hs"), method="published").notes
    steady = jobladder.steady_state(jobladder.parameters("hs", w_min=6000), method="published")
    assert any("100% of the employed more than they produce" in note for note in steady.notes)


def test_a_finer_grid_of_abilities_agrees_within_the_reported_error():
    params = jobladder.parameters("hs", sigma=0.3, w_min=2000, N=4)
    coarse, fine = (jobladder.history(params, months=120, grid=grid) for grid in (8, 32))
    assert 0 < np.abs(coarse.u - fine.u).max() <= coarse.grid_error + fine.grid_error
