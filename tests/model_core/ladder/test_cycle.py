"""The solve with aggregate risk and its moments. `test_history.py` has the single history."""

import csv
import functools
import json
from importlib.resources import files

import numpy as np
import pytest
from hypothesis import given, settings

from benchmarks.baselines import plain_cycle, plain_moments
from jobladder import GROUPS, InputError, cycle, history, parameters, steady_state
from jobladder.model_core.ladder.measuring import MEMORY_SIZE
from jobladder.model_core.ladder.solvers.cycle import solver, value_fit
from jobladder.model_core.numerics.random_draws import stream, uniform
from tests.support import ladder

REFERENCE = ladder.reference_rows("ladder_cycle.csv")
REFERENCE_MOMENTS = list(REFERENCE[0])[2:]
MONEY = ("w_bar", "net_output", "market_output")


def transitions(params):
    moves = np.zeros((5, 5))
    for state in range(5):
        for jump, chance in ((1, params.p1), (-1, params.p2), (2, params.p3), (-2, params.p4)):
            moves[state, state + jump if 0 <= state + jump < 5 else state] += chance
    return moves + np.diag(1 - moves.sum(axis=1))


def long_run(params):
    return np.linalg.matrix_power(transitions(params), 2**16)[-1]


@pytest.mark.parametrize("row", REFERENCE, ids=lambda row: f"{row['group']}-{row['w_min']}")
def test_moments_match_the_reference(row):
    result = cycle(parameters(row["group"], w_min=float(row["w_min"])))
    for name in REFERENCE_MOMENTS:
        expected = float(row[name])
        rounding = 0.5 * 10 ** (np.floor(np.log10(abs(expected))) - 3) if expected else 0
        # The reference is taken to be a standard run too, so that its noise equals ours.
        noise = np.sqrt(2) * result.standard_errors[name]
        assert abs(result.moments[name] - expected) <= 4 * noise + rounding, name


@pytest.mark.parametrize("group", GROUPS)
def test_error_at_the_published_parameters(group):
    result = cycle(parameters(group), paths=1)
    assert 0 < result.error_mean <= 1e-6 and result.error_mean <= result.error_max
    assert result.accurate and not result.notes


def test_every_published_moment_has_a_value_and_a_standard_error():
    table = files("jobladder") / "model_core/ladder/calibrations/paper_tables/ladder_moments.csv"
    names = {row["moment"] for row in csv.DictReader(table.read_text().splitlines())}
    result = cycle(parameters("hs", w_min=2400), paths=20)
    for name in names | set(REFERENCE_MOMENTS):
        assert np.isfinite(getattr(result, name)) and result.standard_errors[name] >= 0, name


@pytest.mark.parametrize(
    "changes",
    [
        # At 2400 the top wage grazes the floor, and a few dollars of fitting error move the share paid it.
        {"w_min": 2200},
        {"N": 4, "delta": 0.06, "p3": 0.02, "p4": 0.03, "epsilon": 0.3, "alpha": [0.3, 0.4, 0.5, 0.6]},
        {"N": 4, "delta": 0.04, "chi": 6, "lambda_e": 0.5, "alpha": [0.1, 0.2, 0.3, 0.4]},
    ],
)
def test_moments_match_the_plain_solver(changes):
    params = parameters("hs", **changes)
    economy = plain_cycle.Economy(params)
    fit = plain_cycle.solve(economy)
    assert plain_cycle.fresh_error(economy, fit) < 1e-5
    means, errors = plain_moments.simulate(economy, fit, paths=200, months=1500)
    result = cycle(params, paths=200, months=1500)
    assert means.keys() == result.moments.keys()
    for name, expected in means.items():
        noise = np.hypot(errors[name] or 0, result.standard_errors[name] or 0)
        assert result.moments[name] == pytest.approx(expected, abs=4 * noise + 1e-9), name


@pytest.mark.parametrize("changes", [{"w_min": 2400}, {"chi": 5, "alpha": 0.2, "delta": 0.04}])
def test_the_plain_solver_lives_the_same_history(changes):
    params = parameters("hs", **changes)
    economy, path = plain_cycle.Economy(params), history(params, 1500)
    fit, stock, months = plain_cycle.solve(economy), path.employment[:1, None], []
    for state in path.state[1:, None] - 1:
        month = economy.month(state, stock, fit.future(state, stock))
        stock = month.after
        months.append(plain_moments.statistics(economy, month))
    for name in months[0].keys() - {"share_at_w_min", "n_hat"}:  # these jump as a wage crosses the floor
        plain = np.concatenate([month[name] for month in months])
        ours, moving = path.series[name][1:], plain != 0
        assert not ours[~moving].any(), name
        assert np.abs(ours[moving] / plain[moving] - 1).sum() <= 2e-4 * moving.sum(), name


def test_the_most_inclusive_cutoffs_are_taken():
    """Dropping quality 4 in the worst state is self-consistent too, but so is keeping it."""
    params, inclusive = parameters("hs", gamma=1500, epsilon=0), [4, 4, 4, 4, 3]
    economy = plain_cycle.Economy(params, cutoffs=inclusive)
    for month in list(plain_cycle.walk(economy, plain_cycle.solve(economy), 50, 600, seed=2))[200:]:
        assert np.array_equal(month.values.X >= 0, month.values.viable)
    assert cycle(params, paths=50).by_state["n_star"] == inclusive


def fitted_values(economy, fit, state, stock):
    """`X` and `J`."""
    scratch = value_fit.new_scratch(fit)
    value_fit.evaluate(economy, fit, state, stock, value_fit.FREE, scratch)
    return scratch.values[:2]


def test_reported_error_is_what_the_equations_give():
    params = parameters("hs", w_min=2400, step=0.03, p3=0.01, p4=0.01)
    solution, path, moves = solver.solved(params), history(params, 3000, seed=9), transitions(params)
    fitted = functools.partial(fitted_values, solution.economy, solution.fit)
    errors = []
    for t in range(200, 3000, 4):
        state, stock = path.state[t] - 1, path.employment[t]
        p, future = ladder.meeting_rate(params, path.theta[t]), 0
        for later, chance in enumerate(moves[state]):
            X, J = fitted(later, stock)
            viable = (X >= 0) & (J >= 0)
            future += chance * np.array(ladder.continuation(params, p, params.delta, viable, X, J))
        left = fitted(state, path.employment[t - 1])
        right = ladder.values(params, 1 - (4 - state) * params.step, *future)[:2]
        errors.append(stock @ np.abs(right - left).sum(axis=0) / (stock @ left.sum(axis=0)))
    assert 0.5 < cycle(params, paths=1).error_mean / np.mean(errors) < 2


def test_the_seed_alone_decides_the_numbers():
    params = parameters("hs", w_min=2400)
    one, *others = (cycle(params, 101, 1500, seed=3, threads=count).to_dict() for count in (1, 2, 7, None))
    assert all(other == one for other in others)
    solver.solved.cache_clear()
    assert cycle(params, 101, 1500, seed=3).to_dict() == one
    assert cycle(params, 101, 1500, seed=4).mean_u != one["mean_u"]


@pytest.mark.parametrize("changes", [{}, {"w_min": 2400}, {"gamma": 1500, "epsilon": 0}, {"N": 2}])
def test_no_risk_is_the_steady_state(changes):
    params = parameters("hs", step=0, **changes)
    result = cycle(params, paths=3, months=60)
    for name, value in steady_state(params).statistics.items():
        expected = 0 if name == "n_hat" and value is None else value
        assert result.moments[f"mean_{name}"] == pytest.approx(expected, rel=1e-8), name
        assert result.moments[f"sd_{name}"] == 0, name
    assert {value for name, value in result.moments.items() if name.startswith("cor_")} == {None}


def draws(seed, path, count):
    return [uniform(np.uint64(stream(seed, path)), position) for position in range(count)]


def states_of_path(params, seed, path, months):
    first, *later = draws(seed, path, 1 + MEMORY_SIZE + months)
    states, reach = [np.searchsorted(long_run(params).cumsum(), first)], transitions(params).cumsum(axis=1)
    for draw in later[MEMORY_SIZE:]:
        states.append(np.searchsorted(reach[states[-1]], draw))
    return np.array(states[1:]) + 1


def test_streamed_moments_equal_those_of_stored_histories():
    # Jobs are short, so that the 600 dropped months erase the different starts.
    params, paths, months = parameters("hs", w_min=2200, delta=0.05), 16, 3000
    result = cycle(params, paths, months, seed=5)
    stored = [history(params, states=states_of_path(params, 5, path, months)) for path in range(paths)]
    series = {name: np.array([one.series[name][600:] for one in stored]).T for name in stored[0].series}
    for name, values in plain_moments.path_moments(series).items():
        assert result.moments[name] == pytest.approx(values.mean(), rel=1e-7), name
        assert result.standard_errors[name] == pytest.approx(values.std(ddof=1) / 4, rel=1e-5, abs=1e-10), (
            name
        )
    states = np.array([one.state[600:] for one in stored]).T
    assert result.state_shares == pytest.approx([np.mean(states == state) for state in range(1, 6)])
    for name, values in series.items():
        assert result.by_state[name] == pytest.approx([values[states == s].mean() for s in range(1, 6)]), name


def test_standard_errors_match_the_spread_over_seeds():
    results = [cycle(parameters("hs"), paths=20, months=1000, seed=seed) for seed in range(100)]
    for name in ("mean_u", "sd_theta", "cor_n_bar_u", "mean_w_bar"):
        spread = np.std([result.moments[name] for result in results], ddof=1)
        assert np.mean([result.standard_errors[name] for result in results]) == pytest.approx(
            spread, rel=0.25
        )


def test_one_path_has_no_standard_errors():
    assert set(cycle(parameters(), paths=1).standard_errors.values()) == {None}


def test_states_are_visited_as_the_chain_says():
    params = parameters("hs", p1=0.1, p2=0.05, p3=0.02, p4=0.08)
    assert cycle(params, paths=200).state_shares == pytest.approx(long_run(params), abs=0.01)


def test_the_published_method_only_records_the_floor():
    free, floored = parameters("hs"), parameters("hs", w_min=2400)
    plain, published = cycle(free, paths=20), cycle(floored, paths=20, method="published")
    for name, value in plain.moments.items():
        if not any(word in name for word in ("n_hat", "w_min", "binding")):
            assert published.moments[name] == value, name
    assert plain.share_binding == plain.mean_share_at_w_min == 0
    assert published.share_binding == 1 and 0 < published.mean_share_at_w_min < 1
    assert published.cor_n_bar_u < -0.8 and cycle(floored, paths=20).cor_n_bar_u > 0.8


def test_a_floor_below_every_wage_changes_nothing():
    floored = cycle(parameters("masters", w_min=1), paths=10)
    for name, value in cycle(parameters("masters"), paths=10).moments.items():
        assert floored.moments[name] == (None if value is None else pytest.approx(value, rel=1e-4)), name


@pytest.mark.parametrize("factor", [0.01, 3])
def test_the_unit_of_money_scales_only_money(factor):
    params = parameters("hs", w_min=2400)
    amounts = ("phi1", "phi2", "phi3", "gamma", "kappa", "w_min")
    scaled = cycle(params.replace(**{name: factor * getattr(params, name) for name in amounts}), paths=10)
    for name, value in cycle(params, paths=10).moments.items():
        unit = factor if name.partition("_")[2] in MONEY else 1
        assert scaled.moments[name] == pytest.approx(unit * value, rel=1e-4), name


@pytest.mark.parametrize("changes", [{"w_min": 9000}, {"kappa": 1e9}])
def test_shutdown_is_a_result(changes):
    result = cycle(parameters("hs", **changes), paths=3, months=120)
    assert result.shutdown and "shuts down" in result.notes[0]
    assert (result.mean_u, result.mean_theta, result.mean_w_bar, result.cor_n_bar_u) == (1, 0, None, None)
    assert "NaN" not in json.dumps(result.to_dict())


@settings(max_examples=40)
@given(ladder.economies())
def test_any_sliders_give_finite_numbers_or_a_warning(params):
    result = cycle(params, paths=2, months=240)
    json.dumps(result.to_dict(), allow_nan=False)
    assert 0 <= result.mean_u <= 1 + 1e-12 and sum(result.state_shares) == pytest.approx(1)
    assert all(abs(value or 0) <= 1 for name, value in result.moments.items() if name.startswith("cor_"))
    rough = result.error_mean > 1e-4 or result.error_max > 1e-2
    assert rough == any("rough" in note for note in result.notes)


@pytest.mark.parametrize(
    "arguments",
    [
        *({"paths": value} for value in (0, 2.5, 10**7, "many")),
        *({"months": value} for value in (11, 10**8, float("nan"))),
        *({"seed": value} for value in (-1, 2**32)),
        *({"threads": value} for value in (0, 1000)),
        {"method": "paper"},
        {"paths": 10**6, "months": 10**7},
    ],
    ids=str,
)
def test_bad_input_is_named_in_one_line(arguments):
    with pytest.raises(InputError) as caught:
        cycle(parameters(), **arguments)
    assert all(name in str(caught.value) for name in arguments) and "\n" not in str(caught.value)
