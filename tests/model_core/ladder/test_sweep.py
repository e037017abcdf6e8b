"""A sweep's frame holds what the same calls give one by one, and says where they fail."""

import gc
import io
import itertools
import sys
import warnings
import weakref
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import jobladder
from jobladder import InputError, parameters, steady_state, sweep
from jobladder.model_core.ladder.sweep import run

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def failing(count):
    return pytest.warns(RuntimeWarning, match=f"^{count} points failed")


def test_steady_states_are_a_row_each_with_plain_numbers():
    frame = sweep(steady_state, "phd", w_min=[0, "12/hr", 2400], delta=np.linspace(0.01, 0.03, 2), state=1)
    points = list(itertools.product([0, 1920, 2400], [0.01, 0.03]))
    expected = [steady_state(parameters("phd", w_min=w, delta=d), 1).statistics for w, d in points]
    assert list(frame) == ["w_min", "delta", *expected[0], "notes", "error"]
    assert list(zip(frame.w_min, frame.delta, strict=True)) == points
    np.testing.assert_array_equal(frame[list(expected[0])], pd.DataFrame(expected).astype(float))
    assert all(isinstance(kind, np.dtype) and kind.kind in "if" for kind in frame.dtypes[:-2])
    assert frame.error.isna().all() and frame.index.tolist() == list(range(6))


@pytest.mark.parametrize(
    "call",
    [
        lambda floors: sweep(steady_state, "masters", w_min=floors, calibration="us"),
        lambda floors: sweep(steady_state, parameters("masters", calibration="us"), w_min=tuple(floors)),
        lambda floors: sweep(steady_state, "masters", {"w_min": iter(floors), "calibration": "us"}),
        lambda floors: sweep(steady_state, {"w_min": pd.Series(floors)}, group="masters", calibration="us"),
        lambda floors: sweep(steady_state, ["masters"], w_min=set(floors), calibration="us"),
        lambda floors: sweep(lambda own: steady_state(own), "masters", w_min=floors, calibration="us"),
        lambda floors: sweep(lambda **own: steady_state("masters", calibration="us", **own), w_min=floors),
    ],
)
def test_the_ways_to_ask_agree(call):
    expected = [steady_state(parameters("masters", calibration="us", w_min=w)).u for w in (0, 4000)]
    assert call([0, 4000]).u.tolist() == expected and expected[0] != expected[1]


def test_groups_and_all_workers():
    frame = sweep(steady_state, group=["HS", "all"])
    assert frame.group.tolist() == ["hs", "all"]
    assert frame.u.tolist() == [steady_state("hs").u, steady_state("all").u]
    assert sweep(steady_state, group=jobladder.GROUPS).group.tolist() == list(jobladder.GROUPS)


@pytest.mark.parametrize(
    ("function", "name", "values", "shown", "held"),
    [
        (jobladder.impulse_response, "size", ["-5%", 0.1], [-0.05, 0.1], {"months": 5}),
        (jobladder.history, "months", [3, 7], [3, 7], {"seed": 2}),
        (jobladder.history, "w_min", [0, "15/hr"], [0, 2400], {"states": [5, 3, 1]}),
        (jobladder.replay, "place", ["Ohio", "tx"], ["OH", "TX"], {"grid": 8}),
        (
            jobladder.careers,
            "month",
            ["2009-06", "2001-03"],
            pd.to_datetime(["2009-06", "2001-03"]),
            {"grid": 8},
        ),
    ],
)
def test_paths_are_stacked(function, name, values, shown, held):
    frame = sweep(function, "hs", {name: values}, **held)
    results = [function("hs", **{name: value}, **held) for value in values]
    expected = pd.concat([result.to_frame() for result in results], ignore_index=True)
    pd.testing.assert_frame_equal(frame[list(expected)], expected)
    assert frame[name].unique().tolist() == list(shown)
    assert frame.notes.iloc[-1] == " ".join(results[-1].notes)
    if function is jobladder.careers:
        assert frame.years_of_pay_lost.unique().tolist() == [each.years_of_pay_lost for each in results]


def test_a_cycle_has_its_moments_with_their_errors():
    row = sweep(jobladder.cycle, seed=[1, 2], paths=20, months=200).iloc[1]
    alone = jobladder.cycle(parameters(), 20, 200, seed=2)
    assert (row.mean_u, row.mean_u_se, row.accurate) == (alone.mean_u, alone.standard_errors["mean_u"], True)


def test_a_minimum_wage_is_its_total_unless_more_is_kept():
    frame = sweep(jobladder.minimum_wage, "hs", hourly=["$12", 17], place="PA")
    alone = jobladder.minimum_wage("hs", 17, place="PA")
    assert frame.hourly.tolist() == [12, 17] and "hourly_result" not in frame
    row = frame.iloc[1]
    assert [row.jobs_change_low, row.jobs_change_high] == alone.jobs_change_range
    assert (row.u_after, row.beyond_evidence) == (alone.after["u"], alone.beyond_evidence)
    parts = sweep(jobladder.minimum_wage, "hs", hourly=[17], place="PA", keep=lambda bill: bill.to_frame())
    assert parts.kind.tolist() == alone.to_frame().kind.tolist()
    effects = sweep(jobladder.minimum_wage_effects, w_min=["15/hr"])
    assert effects.u_percent[0] == jobladder.minimum_wage_effects(parameters(w_min=2400))["u_percent"]


def test_values_that_are_lists_or_have_labels():
    by_rung = np.linspace(0.3, 0.6, 10)
    frame = sweep(steady_state, alpha=[0.5, by_rung])
    assert frame.groupby("alpha", sort=False).u.first().tolist() == frame.u.tolist()
    assert frame.u[1] == steady_state(parameters(alpha=by_rung)).u
    bills = {"none": None, "bill": {2: "15/hr"}}
    frame = sweep(jobladder.history, {"floors": bills}, months=3)
    assert frame.floors.tolist() == 3 * ["none"] + 3 * ["bill"] and frame.w_min[3:].tolist() == [0, 0, 2400]
    economies = {"hs": parameters(delta=0.03), "phd": parameters(delta=0.04)}
    assert sweep(steady_state, {"group": economies}).eu.tolist() == pytest.approx([0.03, 0.04])


def test_your_own_function_gets_the_economy_that_was_named():
    assert sweep(lambda own: own, ["hs", "all"]).value.tolist() == ["hs", "all"]
    economies = {"ohio": parameters(calibration="us", place="OH"), "paper": parameters()}
    frame = sweep(lambda own: steady_state(own), {"group": economies}, delta=0.03)
    assert frame.u.tolist() == [steady_state(own, delta=0.03).u for own in economies.values()]


def test_a_pandas_series_of_rates_is_one_history():
    rates = pd.Series(np.linspace(5, 7, 36), pd.date_range("2000-01", periods=36, freq="MS"))
    frame = sweep(jobladder.replay, parameters(), series=rates, delta=[0.03])
    assert frame.u.tolist() == jobladder.replay(parameters(delta=0.03), rates).u.tolist()


def test_a_swept_name_keeps_its_column():
    frame = sweep(jobladder.history, w_min=[0, 800], floors={1: 2400}, months=2)
    assert frame.w_min.tolist() == [0, 0, 800, 800] and frame.w_min_result.tolist() == [0, 2400, 800, 2400]
    frame = sweep(lambda x, workers: {"x": x, "error": x * workers}, {"workers": 3}, x=[1, 2])
    assert frame.to_dict("list") == {
        "x": [1, 2],
        "error_result": [3, 6],
        "notes": ["", ""],
        "error": [None] * 2,
    }


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda delta: len(delta), {"value": [2]}),
        (lambda delta: {"t": [0, 1], "sum": 3}, {"t": [0, 1], "sum": [3, 3]}),
        (lambda delta: pd.Series({"a": 1, "b": 2}), {"a": [1], "b": [2]}),
        (lambda delta: pd.DataFrame({"k": [7, 7], "v": [1, 2]}).groupby("k").sum(), {"k": [7], "v": [3]}),
    ],
)
def test_your_own_function_has_its_own_names_and_results(function, expected):
    frame = sweep(function, delta=["5%"])
    assert frame.drop(columns=["delta", "notes", "error"]).to_dict("list") == expected
    assert set(frame.delta) == {"5%"}


def test_a_point_that_fails_is_one_empty_row_that_says_why():
    with failing("2 of 3"):
        frame = sweep(jobladder.history, delta=[7, 0.02, "high"], months=2)
    assert frame.error.notna().tolist() == [True, False, False, True]
    assert "delta = 7 is out of range" in frame.error[0] and "'high'" in frame.error[3]
    np.testing.assert_array_equal(frame.delta, [7, 0.02, 0.02, np.nan])
    assert frame.drop(columns=["delta", "notes", "error"]).loc[[0, 3]].isna().all(axis=None)
    assert frame[frame.accurate].u.tolist() == jobladder.history(parameters(delta=0.02), 2).u.tolist()
    with failing("1 of 2"):
        assert sweep(lambda x: 1 / x, x=[0, 4]).error[0] == "ZeroDivisionError: division by zero"


def test_what_a_result_says_of_itself_outlives_keep():
    def solve(x):
        return SimpleNamespace(u=x, converged=x != 1, accurate=x != 2, notes=["One.", "Two."])

    with failing("1 of 3"), pytest.warns(RuntimeWarning, match="1 of 3 points could be solved only roughly"):
        frame = sweep(solve, x=[1, 2, 3], keep=lambda result: {"u": result.u})
    assert frame.error[0] == "It did not converge. One. Two." and np.isnan(frame.u[0])
    assert frame.accurate[1:].tolist() == [False, True] and frame.notes[2] == "One. Two."
    assert "shuts down" in sweep(steady_state, w_min=[1e6], keep=lambda steady: steady.u).notes[0]


@pytest.mark.parametrize(
    ("arguments", "named", "message"),
    [
        (
            (steady_state,),
            {"wmin": [0]},
            "'wmin' is not something that steady_state takes. Did you mean w_min",
        ),
        ((jobladder.replay,), {"w_min": [0], "worker": 2}, "Did you mean workers"),
        ((lambda own: 0, "hs"), {"delt": [0.1]}, "Did you mean delta"),
        ((lambda own: jobladder.replay(own), "hs"), {"delta": [0.1, 0.2]}, "add calibration='us'"),
        ((lambda own: 0, ["hs", "phd"]), {"delta": 0.1}, "add calibration='us'"),
        ((lambda own: 0, "all"), {"delta": [0.1, 0.2], "calibration": "us"}, "let it take the changes"),
        ((lambda x: 0,), {"delta": [0.1]}, "give a group after it"),
        ((lambda x, y: 0,), {"x": [1]}, "missing a required argument: 'y'"),
        ((lambda **own: parameters(**own),), {"delt": [0.1, 0.2]}, "'delt' is not a parameter"),
        ((steady_state, "highschool"), {"delta": [0.1, 0.2]}, "group = 'highschool'"),
        ((steady_state,), {"delta": [0.1, 0.2], "state": 9}, "state = 9"),
        ((steady_state, "hs"), {"group": ["phd"]}, "group is given twice"),
        ((steady_state, {"delta": [0.1]}), {"delta": [0.2]}, "delta is given twice"),
        ((steady_state, ["hs"], {"group": ["phd"]}), {}, "group is given twice"),
        ((steady_state,), {"delta": 0.1}, "nothing to sweep"),
        ((steady_state,), {"delta": []}, "no values"),
        (("steady_state",), {"delta": [0.1]}, "give a function itself"),
        ((steady_state,), {"delta": [0.1], "workers": 0}, "workers = 0"),
        ((jobladder.simulate_workers,), {"seed": [0, 1], "workers": 200}, "workers is ambiguous"),
        ((steady_state,), {"N": itertools.count()}, "at most 100,000"),
        ((steady_state,), {"N": range(400), "eta": range(400)}, "at most 100,000"),
    ],
)
def test_a_mistake_that_is_no_points_own_is_one_error(arguments, named, message):
    with pytest.raises(InputError, match=message):
        sweep(*arguments, **named)


def test_too_many_rows_are_refused_at_the_first_point(monkeypatch):
    seen = []
    with pytest.raises(InputError, match="at most 1,000,000 rows"):
        sweep(lambda x: seen.append(x) or np.zeros(1001), x=range(1000))
    assert seen == [0]
    monkeypatch.setattr(run, "MOST_ROWS", 10)
    assert len(sweep(jobladder.history, months=[8, 1, 1])) == 10
    with pytest.raises(InputError, match="at most 10 rows"):
        sweep(jobladder.history, months=[8, 1, 2])


def test_hourly_floors_with_no_unit_warn_once_and_a_fine_range_does_not():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert sweep(steady_state, w_min=[0, 12, 15]).w_min.tolist() == [0, 12, 15]
        sweep(steady_state, w_min=np.arange(0, 400, 40))
    assert [(each.category, each.filename) for each in caught] == [(jobladder.UnitWarning, __file__)]


def test_no_result_outlives_its_point():
    earlier = []

    def solve(seed):
        gc.collect()
        assert not any(each() for each in earlier)
        result = jobladder.history(parameters(), 5, seed)
        earlier.extend([weakref.ref(result), weakref.ref(result.employment)])
        return result

    assert sweep(solve, seed=range(3), workers=1).error.isna().all()


@pytest.mark.parametrize(
    ("watched", "progress", "shows"),
    [(True, None, True), (False, None, False), (True, False, False), (False, True, True)],
)
def test_the_bar_shows_where_it_is_watched_or_asked_for(watched, progress, shows, monkeypatch):
    class Stream(io.StringIO):
        def isatty(self):
            return watched

    monkeypatch.setattr(sys, "stderr", Stream())
    sweep(steady_state, state=[1, 2, 3], progress=progress)
    said = sys.stderr.getvalue()
    assert "3/3" in said if shows else said == ""
