"""Months as people write them, histories of their own, and economies at the ends of what is allowed."""

import datetime
import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import jobladder
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.us.careers.timeline import timeline_of
from jobladder.model_core.ladder.us.path import us_path
from tests.model_core.ladder.us.careers.by_hand import ALIKE
from tests.support.ladder import allowed, economies

RANGE = f"write one from 1990-01 to {us_path().months[-1]}"


@pytest.mark.parametrize(
    "month",
    [
        "2009-06", " 2009-6 ", "2009-06-30", "June 2009", "jun 2009", "2009M06", "6/2009", 200906,
        "2009", 2009, 2009.0, np.int64(2009), np.float32(2009),
        datetime.date(2009, 6, 30), datetime.datetime(2009, 6, 1, 5, 6, 7, 8),
        pd.Period("2009-06"), pd.Period("2009"), pd.Period("2009-06-04"), pd.Timestamp("2009-06-30"),
        pd.Timestamp("2009-06-30 23:00-08:00"), pd.Timestamp("2009-06-01 05:00+09:00").to_pydatetime(),
        np.datetime64("2009"), np.datetime64("2009-06"), np.datetime64("2009-06-01", "ns"),
    ],
    ids=repr,
)  # fmt: skip
def test_every_spelling_of_a_month(month):
    timeline = timeline_of()
    assert timeline.number_of(month) == 19 * 12 + 5 and timeline.name_of(19 * 12 + 5) == "2009-06"


@pytest.mark.parametrize(
    "month",
    [
        "", "soon", "2009-13", "2009Q2", "01/06/2009", 2009.06, 2009.5, 6, True, np.True_, float("nan"),
        float("inf"), pd.NaT, np.datetime64("NaT", "M"), pd.Period("2009Q2"), [2009],
    ],
    ids=repr,
)  # fmt: skip
def test_what_is_no_month_or_could_be_several_is_refused_with_the_range(month):
    with pytest.raises(jobladder.InputError, match=f"^month = .* is not a month: {RANGE}"):
        jobladder.careers(month=month)


@pytest.mark.parametrize("name", ["month", "against"])
def test_the_history_has_two_ends(name):
    first, last = us_path().months[[0, -1]]
    for inside, outside in ((first, first - 1), (last, last + 1)):
        assert getattr(jobladder.careers(ALIKE, **{name: inside}), name) == str(inside)
        with pytest.raises(jobladder.InputError, match=f"^{name} = .* is outside this history: {RANGE}"):
            jobladder.careers(ALIKE, **{name: outside})


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"event": "retire"}, "event.*job-loss"),
        ({"event": "job-loss", "against": 2006}, "against is for event = graduate"),
        ({"years": 0}, "years.*1 to 50"),
        ({"years": 2.5}, "years"),
        ({"group": "plumbers"}, "group"),
        ({"grid": 2}, "grid"),
        ({"delta": 0}, "delta"),
        ({"delta": 1}, "delta"),
        ({"N": 1}, "N"),
        ({"detla": 0.1}, "detla"),
        ({"states": []}, "states"),
        ({"states": [3, 6]}, "state"),
        ({"states": [3, np.nan]}, "state"),
        ({"states": [3, 4], "month": 2}, "month.*0 to 1"),
        ({"states": [3, 4], "month": "2009-06"}, "month.*0 to 1"),
        ({"states": [3, 4], "month": True}, "month"),
        ({"states": [3], "series": b"2000-01,5"}, "leave one out"),
        ({"floors": {"1980-01": 2000}}, f"floors.*{RANGE}"),
        ({"floors": {"2009-06-15": 2000, "2009-06": 2400}}, "one month twice"),
        ({"floors": [2000, 2400]}, "floors has 2 values"),
        ({"group": "all", "grid": 2048, "N": 200}, "too much work"),
        ({"states": np.full(120_000, 3), "grid": 2048}, "too much work"),
    ],
    ids=lambda each: str(each)[:40],
)
def test_bad_input_is_refused_by_name(asked, message):
    with pytest.raises(jobladder.InputError, match=message):
        jobladder.careers(**asked)


def test_the_shortest_series_of_ones_own_has_its_own_dates_classes_and_notes():
    series = jobladder.Series.from_values("1970-07", 8 + 2 * np.sin(np.arange(36) / 7))
    found, past = jobladder.careers(ALIKE, series=series), jobladder.replay("hs", series, grid=8)
    assert found.classes.year.tolist() == [1971, 1972, 1973] and found.classes.unfinished.all()
    assert (found.month, found.against) == ("1971-06", "1973-06")  # the series' peak, and its trough
    numbered = jobladder.careers(ALIKE, "graduate", 11, 35, states=past.state)
    assert_array_equal(found.earnings_percent, numbered.earnings_percent)
    assert found.notes[:-1] == past.path.notes and "ends in 1973-06" in found.notes[-1]
    with pytest.raises(jobladder.InputError, match="from 1970-07 to 1973-06"):
        jobladder.careers(ALIKE, month=1970, series=series)


def test_a_series_too_short_to_hold_a_june_is_refused():
    with pytest.raises(jobladder.InputError, match="too short"):
        jobladder.careers(series=jobladder.Series.from_values("1970-07", np.full(9, 5.0)))


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
def test_one_state_is_a_history_that_never_changes(event):
    one, many = (jobladder.careers(ALIKE, event, 0, states=[2.5] * months) for months in (1, 300))
    assert_allclose(one.to_frame(), many.to_frame(), atol=1e-6)
    assert one.classes.year.tolist() == [0] and one.classes.to_dict()["rank"] == [None]


def check_sound(params, event, states, grid=4):
    asked = {"years": 2, "states": states, "grid": grid}
    found = jobladder.careers(params, event, len(states) - 1, **asked)
    json.dumps(found.to_dict(), allow_nan=False)
    for shares in (found.employed, found.employed_against):
        assert not ((shares < 0) | (shares > 1)).any()
    for rungs in (found.mean_rung, found.mean_rung_against):
        assert not ((rungs < 1 - 1e-9) | (rungs > params.N + 1e-9)).any()
    if found.years_of_pay_lost is None:
        assert found.notes  # which say why
    else:
        gap = 100 * (found.earnings / found.earnings_against - 1)
        assert_allclose(found.earnings_percent, gap, rtol=1e-6, atol=1e-6)
    frame = jobladder.simulate_workers(params, workers=20, **asked)
    assert frame.rung.between(0, params.N).all() and (frame.ability > 0).all()
    assert_array_equal(np.isfinite(frame.wage), frame.rung > 0)
    assert not (params.w_min and (frame.wage < params.w_min * (1 - 1e-12)).any())


EVENTS, STATES = st.sampled_from(["graduate", "job-loss"]), st.lists(st.floats(1, 5), min_size=1, max_size=30)
SPREADS = {name: allowed(PARAMETERS[name]) for name in ("sigma", "skew", "xi")}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=40)
@given(economies(N=4), st.fixed_dictionaries({}, optional=SPREADS), EVENTS, STATES)
def test_any_position_of_the_sliders_gives_sound_figures(params, spread, event, states):
    check_sound(params.replace(**spread), event, states)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("event", ["graduate", "job-loss"])
@pytest.mark.parametrize(
    "changes",
    [
        {"delta": 1e-9, "lambda_e": 0},
        {"delta": 1 - 1e-12},
        {"kappa": 1e-300},
        {"iota": 1000, "kappa": 1},
        {"eta": 100},
        {"step": 0.24, "psi": 50},
        {"N": 60},
        {"sigma": 1.5, "skew": 4, "w_min": 4000},
        {"sigma": 1e-12, "w_min": 4000, "place": "US"},
        {"w_min": 1e12, "sigma": 0.3, "xi": 2},
    ],
    ids=str,
)
def test_the_ends_of_the_parameters_give_sound_figures(changes, event):
    check_sound(ALIKE.replace(**changes), event, [5, 5, 3, 1])


def test_a_results_parameters_ask_for_the_same_economy():
    first = jobladder.careers("bachelors", place="OH", years=2, grid=4)
    assert jobladder.careers(first.parameters, years=2, grid=4).to_dict() == first.to_dict()


def test_a_panel_says_what_it_calls_an_event():
    with pytest.raises(jobladder.InputError, match="write cohort='job-loss'"):
        jobladder.simulate_workers(event="job-loss")


@pytest.mark.parametrize("function", [jobladder.careers, jobladder.simulate_workers, jobladder.replay])
def test_a_floor_dated_by_a_year_alone_is_refused_and_not_put_in_june(function):
    with pytest.raises(jobladder.InputError, match="in floors is not a month of this history"):
        function("hs", floors={"2007": "12/hr"}, grid=4)
