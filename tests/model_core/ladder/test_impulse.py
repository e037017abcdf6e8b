import itertools
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder import InputError, impulse_response, parameters, steady_state
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.impulse.response import SHOCK_FIELDS
from jobladder.model_core.ladder.solvers.impulse import solver
from jobladder.model_core.ladder.solvers.impulse.channels import CHANNELS
from jobladder.model_core.ladder.solvers.impulse.kernels import accelerate, value_backward
from tests.support import ladder

shocks = st.tuples(
    st.sampled_from(["productivity", "separation"]),
    ladder.notches(SHOCK_FIELDS["size"]),
    ladder.notches(SHOCK_FIELDS["duration"]),
)


@pytest.mark.parametrize("row", ladder.reference_rows("ladder_impulse.csv"))
def test_matches_the_reference(row):
    params = parameters(row["group"], w_min=row["w_min"])
    result = impulse_response(params, row["shock"], row["size"], row["duration"])
    for name in list(row)[6:]:
        assert result.series[name][int(row["month"])] == pytest.approx(float(row[name]), rel=1e-6), name


def check_equations(params, shock, size, duration):
    """Rebuild values from the reported θ and cutoffs, then check free entry, viability and the stock."""
    steady = steady_state(params)
    factors = (1 + size, 1) if shock == "productivity" else (1, 1 + size)
    disturbance = solver.Disturbance(*factors, duration)
    path, _, _, cycled = solver.solve_path(economy_of(params), steady, disturbance, 36)
    viable = np.arange(params.N) >= path.low[:, None]
    X, J = steady.worker_value, steady.firm_value
    for t in reversed(range(path.p.size)):
        p = ladder.meeting_rate(params, path.theta[t])
        z, shocked = (
            factors[0] if t < duration else 1,
            factors[1] * ladder.separation_rate(params, factors[0]),
        )
        delta, next_delta = (shocked if k < duration else params.delta for k in (t, t + 1))
        future = ladder.continuation(params, p, next_delta, viable[t + 1], X, J)
        X, J, _ = ladder.values(params, z, *future)
        assert np.minimum(X, J)[viable[t]].min(initial=0) > -1e-5
        assert cycled or np.minimum(X, J)[~viable[t]][-1:].sum() < 1e-5
        stock, accept = ladder.next_stock(params, path.stocks[t], viable[t], delta, p)
        assert np.abs(stock - path.stocks[t + 1]).max() < 1e-9
        cost = ladder.vacancy_cost(params, z) * (1 + path.theta[t] ** params.iota) ** (1 / params.iota)
        assert accept @ J < cost * (1 + 1e-7) and (p == 0 or accept @ J > cost * (1 - 1e-7))


def test_averages_stay_finite_while_the_last_jobs_end():
    layoffs = {"psi": 9.7, "delta": 0.025, "alpha": 0.05, "kappa": 729, "phi2": 104, "gamma": 548}
    rest = {"step": 0, "iota": 0.883, "phi3": 12.2, "eta": 0.395}
    result = impulse_response(parameters(**layoffs, **rest), "productivity", -0.5, 35)
    jobs = result.employment.sum(axis=1)
    assert jobs[jobs > 0].min() < 1e-309 and np.isfinite(result.n_bar[jobs > 0]).all()


@given(ladder.economies(), shocks)
def test_equations_hold_and_mass_is_conserved(params, shock):
    result = impulse_response(params, *shock)
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.employment.min() >= 0
    assert result.employment.sum(axis=1) + result.u == pytest.approx(1, abs=1e-9)
    assert np.isfinite(result.n_bar[result.employment.sum(axis=1) > 0]).all()
    check_equations(params, *shock)


@given(ladder.economies(), shocks)
def test_the_channels_add_up(params, shock):
    result = impulse_response(params, *shock)
    total = sum(result.series[name] for name in CHANNELS)
    known = np.isfinite(total)
    assert total[known] == pytest.approx(result.n_bar[known] - (result.steady.n_bar or 0), abs=1e-7)


@pytest.mark.parametrize(
    ("changes", "shock", "acting"),
    [
        ({}, ("separation", 0.5, 3), ["layoffs"]),
        ({"w_min": 2400}, ("productivity", -0.2, 6), ["closures"]),
        ({"w_min": 2400, "psi": 4, "lambda_e": 0.6}, ("productivity", -0.2, 6), ["layoffs", "closures"]),
    ],
)
def test_layoffs_and_closures_are_their_mean_effects_over_every_order(changes, shock, acting):
    params = parameters("hs", **changes)
    result = impulse_response(params, *shock, months=10)
    steady, rungs, (kind, size, duration) = result.steady, np.arange(1, params.N + 1), shock
    shocked = params.delta * (1 + size) if kind == "separation" else ladder.separation_rate(params, 1 + size)

    def quality(causes):
        stock, means = steady.employment, []
        for t in result.month:
            viable = rungs >= (result.n_star[t] if "closures" in causes else steady.n_star)
            kept = viable * stock * (1 - (shocked if "layoffs" in causes and t < duration else params.delta))
            climb, enter = (
                ladder.meeting_rate(params, result.theta[t] if name in causes else steady.theta)
                for name in ("sullying", "entry")
            )
            offers = rungs**-params.eta / (rungs**-params.eta).sum() * viable
            moves = params.lambda_e * climb * np.triu(np.outer(kept, offers), 1)
            stock = kept + moves.sum(axis=0) - moves.sum(axis=1) + enter * (1 - kept.sum()) * offers
            means.append(stock @ rungs / stock.sum())
        return np.array(means)

    orders = itertools.permutations(["layoffs", "closures", "sullying", "entry"])
    together = [order for order in orders if abs(order.index("layoffs") - order.index("closures")) == 1]
    for name in ("layoffs", "closures"):
        earlier = [order[: order.index(name)] for order in together]
        expected = np.mean([quality((*causes, name)) - quality(causes) for causes in earlier], axis=0)
        assert result.series[name] == pytest.approx(expected, abs=1e-9)
        assert result.series[name].any() == (name in acting)
    assert result.layoffs + result.closures == pytest.approx(result.cleansing, abs=1e-12)
    assert result.to_frame()["layoffs"].tolist() == result.to_dict()["layoffs"] == result.layoffs.tolist()


def test_each_channel_has_its_own_sign():
    recession = impulse_response(parameters("hs"))
    assert not recession.cleansing.any() and recession.sullying[0] < 0 < recession.entry[0]
    assert impulse_response(parameters("hs", w_min=2400), size=-0.2, duration=12).cleansing[0] > 0.05


@pytest.mark.parametrize("eta", [0, 0.444, 1.5])
def test_quality_does_not_move_on_impact_then_falls_as_hiring_overshoots(eta):
    result = impulse_response(parameters("hs", eta=eta))
    assert result.n_bar[0] == pytest.approx(result.steady.n_bar, abs=1e-10)
    assert result.theta[0] < result.steady.theta < result.theta[1]
    assert result.hires_ue[1] > result.steady.hires_ue and result.n_bar[2] < result.steady.n_bar


def test_months_shown_do_not_depend_on_the_horizon():
    params = parameters("hs", delta=0.002, w_min=3000)
    short, long = (impulse_response(params, "separation", 1, 12, months) for months in (36, 2400))
    assert short.theta == pytest.approx(long.theta[:37], rel=1e-8)


def test_long_spells_follow_their_definition():
    result = impulse_response(parameters("hs"), "separation", 0.5, 3)
    for k in (3, 5):
        u, ue = (np.r_[[result.steady.statistics[name]] * k, result.series[name]] for name in ("u", "ue"))
        expected = [u[t] * np.prod(1 - ue[t + 1 : t + k + 1]) / u[t + k] for t in result.month]
        assert result.series[f"u{k}"] == pytest.approx(expected, rel=1e-9)


def test_vacancies_near_zero_with_a_steep_meeting_function():
    changes = {"iota": 2, "kappa": 2494, "phi1": 4320, "phi2": 576, "N": 4, "gamma": 1382, "delta": 0.0305}
    params = parameters("some_college", **changes, beta=0.9805, alpha=0.59, epsilon=0.45)
    assert impulse_response(params, size=-0.5, duration=33).theta.min() == 0
    check_equations(params, "productivity", -0.5, 33)


def self_consistent_cutoffs(params, size):
    """Brute force over month 0's cutoff, for a one-month shock."""
    economy, steady, found = economy_of(params), steady_state(params), []
    for low in range(params.N + 1):
        path = solver._new_path(economy, steady, solver.Disturbance(1 + size, 1, 1), 200)
        path.low[0] = low
        held = path.low.copy()
        accelerate(economy, path)
        value_backward(economy, path, True)
        found.append((np.array_equal(path.low, held), path.low[0] <= low))
    return found


@pytest.mark.parametrize("changes", [{"w_min": 2000}, {"w_min": 2400}, {"gamma": 1500, "epsilon": 0}])
def test_the_cutoff_is_the_lowest_viable_one_on_both_sides_of_a_switch(changes):
    params = parameters("hs", **changes)
    mild, deep = 0.0, -0.95
    for _ in range(25):
        size = (mild + deep) / 2
        result, found = impulse_response(params, size=size), self_consistent_cutoffs(params, size)
        assert result.n_star[0] == 1 + [viable for _, viable in found].index(True)
        assert result.cutoff_cycled == (not any(consistent for consistent, _ in found))
        assert bool(result.notes) == result.cutoff_cycled
        mild, deep = (size, deep) if result.n_star[0] == result.steady.n_star else (mild, size)


def test_a_shock_cannot_take_separations_to_one():
    with pytest.raises(InputError, match=r"size = 1 .* below 0\.666"):
        impulse_response(parameters("hs", delta=0.6), "separation", 1)
