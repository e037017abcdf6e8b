"""One simulated history, against the month's equations."""

import json

import numpy as np
import pytest
from hypothesis import example, given, settings

from jobladder import InputError, history, parameters, steady_state
from tests.support import ladder


@settings(max_examples=40)
@given(ladder.economies())
@example(parameters("hs", w_min=2400, p3=0.05, p4=0.05))
@example(parameters("hs", gamma=1500, epsilon=0, alpha=np.linspace(0.7, 0.3, 10).tolist()))
@example(parameters("hs", N=2))
@example(parameters("hs", N=200, phi3=0))
@example(parameters("hs", w_min=9000))
def test_a_history_obeys_the_law_of_motion(params):
    path = history(params, 60, seed=1)
    json.dumps(path.to_dict(), allow_nan=False)
    assert (path.employment >= 0).all() and (path.theta >= 0).all()
    np.testing.assert_allclose(path.u + path.employment.sum(axis=1), 1, atol=1e-12)
    for t in range(1, 60):
        viable = np.arange(1, params.N + 1) >= path.n_star[t]
        before, p = path.employment[t - 1], ladder.meeting_rate(params, path.theta[t])
        delta = ladder.separation_rate(params, params.productivity(path.state[t]))
        after, _ = ladder.next_stock(params, before, viable, delta, p)
        np.testing.assert_allclose(path.kept[t], (1 - delta) * viable * before, atol=1e-12)
        np.testing.assert_allclose(path.employment[t], after, atol=1e-12)
        lost = np.nan_to_num(path.eu[t]) * before.sum()
        assert path.u[t] - path.u[t - 1] == pytest.approx(lost - path.hires_ue[t], abs=1e-12)


@pytest.mark.parametrize("k", [3, 5])
def test_long_spells_follow_from_job_finding(k):
    path = history(parameters("hs", w_min=2400), 200)
    expected = [path.u[t - k] * np.prod(1 - path.ue[t - k + 1 : t + 1]) / path.u[t] for t in range(k, 200)]
    assert path.series[f"u{k}"][k:] == pytest.approx(expected)


def test_a_state_that_never_ends_is_its_steady_state():
    params = parameters("hs", w_min=2400, p1=0, p2=0)
    for state in (1, 5):
        path, steady = history(params, states=[state] * 3), steady_state(params, state)
        for name in ("theta", "u", "n_bar", "w_bar", "n_star"):
            assert path.series[name] == pytest.approx(getattr(steady, name), rel=1e-4), name


def test_other_economies_share_the_shocks():
    path = history(parameters("hs"), seed=2)
    assert np.array_equal(history(parameters("hs", w_min=2400, delta=0.03), seed=2).state, path.state)
    assert np.array_equal(history(parameters("hs"), 100, seed=2).u, path.u[:100])
    assert np.array_equal(history(parameters("hs"), states=path.state).u, path.u)
    assert not np.array_equal(history(parameters("hs"), seed=3).state, path.state)


def test_recessions_are_the_spells_in_the_two_worst_states():
    assert history(parameters(), states=[2, 3, 2, 1, 3, 3, 1]).recessions == [(0, 1), (2, 4), (6, 7)]


def test_shutdown_is_said_in_words():
    path = history(parameters(w_min=9000), 12)
    assert path.shutdown and "shuts down" in path.notes[0]
    assert path.to_dict()["n_bar"] == [None] * 12 and (path.u == 1).all()


@pytest.mark.parametrize(
    "arguments",
    [
        *({"months": value} for value in (0, 120_001)),
        {"seed": -1},
        {"method": "paper"},
        *({"states": value} for value in ([], 3, [0], [6], [5.5], [None], [[1, 2]], [1] * 120_001)),
        *({"states": np.array(value)} for value in ([1, 9], [np.nan], [[1, 2]], 3)),
    ],
)
def test_bad_input_is_named_in_one_line(arguments):
    with pytest.raises(InputError, match=next(iter(arguments)).removesuffix("s")) as caught:
        history(parameters(), **arguments)
    assert "\n" not in str(caught.value)
