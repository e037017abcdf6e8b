"""What `careers` reports: its sums, its classes, its pooling and its notes."""

import json
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import jobladder
from jobladder.model_core.ladder.groups import GROUPS, head_count
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers import comparison, prospects
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES
from jobladder.model_core.ladder.us.careers.result import careers_in
from jobladder.model_core.ladder.us.path import us_path
from jobladder.model_core.numerics.threads import paced
from jobladder.model_core.verdicts import collapse_notes, is_collapse_note
from tests.model_core.ladder.us.careers.by_hand import ALIKE, SLUMP, solved

EVENTS = ["graduate", "job-loss"]
JUNE_1996, JUNE_2009 = 77, 233


def careers(*arguments, **named):
    return jobladder.careers(*arguments, **{"grid": 8} | named)


def figures(result):
    return result.to_frame().to_numpy()


@pytest.mark.parametrize("event", EVENTS)
@pytest.mark.parametrize("changes", [{}, {"w_min": "35/hr"}, {"floors": {"2011-01": "30/hr"}}], ids=str)
def test_the_parts_add_up_to_the_gap_in_earnings_and_the_losses_are_present_values(event, changes):
    found = careers("hs", event, "2009-03", **changes)
    gaps = found.earnings / found.earnings_against - 1
    assert_allclose(found.earnings_percent, 100 * gaps, atol=1e-9)
    assert_allclose(found.out_of_work + found.rung + found.going_wage, 100 * gaps, atol=1e-9)
    years = dollars = 0
    for gap, against in zip(gaps[::-1], found.earnings_against[::-1], strict=True):
        years, dollars = years / 1.05 - gap, dollars / 1.05 - gap * against
    assert (found.years_of_pay_lost, found.dollars_lost) == pytest.approx((years, dollars), rel=1e-9)
    assert found.year.tolist() == list(range(1, 11 if event == "graduate" else 21))


@pytest.mark.parametrize("floor", [0, "35/hr"])
def test_swapping_the_two_months_turns_each_cause_round(floor):
    one, other = (careers("hs", "graduate", *months, w_min=floor) for months in ((2009, 1997), (1997, 2009)))
    assert_allclose(one.earnings, other.earnings_against, rtol=1e-12)
    for cause in CAUSES:
        dollars = getattr(one, cause) * one.earnings_against
        assert_allclose(dollars, -getattr(other, cause) * other.earnings_against, rtol=1e-9, atol=1e-6)
    assert one.dollars_lost == pytest.approx(-other.dollars_lost) and one.dollars_lost > 0


def test_a_class_loses_nothing_against_itself():
    found = careers("hs", "graduate", 2009, "2009-06")
    assert not np.any([getattr(found, cause) for cause in CAUSES])
    assert (repr(found.years_of_pay_lost), repr(found.dollars_lost)) == ("0.0", "0.0")  # with no minus sign


def test_a_lost_job_is_set_beside_the_same_loss_in_good_times():
    found, then = careers("hs", "job-loss", "2009-03"), careers("hs", "job-loss", "1996-06")
    assert (found.good_times, found.against) == ("1996-06", None)
    assert found.years_lost_in_good_times == then.years_of_pay_lost < found.years_of_pay_lost
    assert_allclose(found.going_wage, 0, atol=1e-12)
    assert careers().years_lost_in_good_times is None


@pytest.mark.parametrize("event", EVENTS)
def test_past_the_end_the_last_state_and_floor_hold(event):
    asked = {"years": 8, "floors": {78: "20/hr"}}  # the labour force is still moving at the end
    short = careers("hs", event, 60, 0 if event == "graduate" else None, states=SLUMP, **asked)
    long = careers("hs", event, 60, short.against, states=[*SLUMP, *[SLUMP[-1]] * 100], **asked)
    assert_array_equal(figures(short), figures(long))
    assert "The history ends in month 79" in short.notes[-1] and "history ends" not in str(long.notes)


def test_following_people_for_longer_leaves_their_first_years_alone():
    short, long = careers(years=1), careers(years=50)
    assert_array_equal(figures(short), figures(long)[:1])
    assert_array_equal(short.classes.earnings, long.classes.earnings)


def test_a_dated_history_is_its_list_of_states():
    numbered = careers("hs", "graduate", JUNE_2009, JUNE_1996, states=us_path().states)
    assert_array_equal(figures(careers()), figures(numbered))
    assert (numbered.month, numbered.against) == (JUNE_2009, JUNE_1996)


@pytest.mark.parametrize("event", EVENTS)
def test_all_workers_are_the_seven_groups_pooled(event):
    pooled, each, sizes = careers("all", event, 2009), [], []
    for group in GROUPS:
        each.append(careers(group, event, 2009))
        past = jobladder.replay(group, grid=8)
        share = past.kept[JUNE_2009].sum() if event == "job-loss" else 1
        sizes.append(head_count(past.parameters[0]) * past.labour_force[JUNE_2009] * share)

    def mean(values):
        return np.average(values, axis=0, weights=sizes)

    for name in ("earnings", "earnings_against", "employed", "employed_against", "dollars_lost"):
        assert_allclose(getattr(pooled, name), mean([getattr(one, name) for one in each]), rtol=1e-9)
    assert_allclose(pooled.mean_rung * pooled.employed, mean([one.mean_rung * one.employed for one in each]))
    for cause in CAUSES:
        dollars = mean([getattr(one, cause) * one.earnings_against for one in each])
        assert_allclose(getattr(pooled, cause), dollars / pooled.earnings_against, atol=1e-9)


def test_each_class_earns_what_it_does_when_it_is_followed_alone():
    economy = solved(w_min="17/hr")
    classes = careers("hs", "job-loss", w_min="17/hr").classes
    assert classes.year.tolist() == list(range(1992, 1992 + classes.year.size)) and classes.year[-1] >= 2025
    pairs = [comparison.Pair(12 * (year - 1990) + 5, 0, 60) for year in classes.year.tolist()]
    alone = np.array([careers_in(economy, pair, "hs", "us").earnings.mean() for pair in pairs])
    assert_allclose(classes.earnings, alone, rtol=1e-12)
    assert_allclose(classes.percent, 100 * (alone / alone.mean() - 1), atol=1e-9)
    data = alone[classes.year < 2015]  # the later ones hold the pandemic, or run past the end
    ranks = [1 + (data > own).sum() for own in data] + [None] * (alone.size - data.size)
    assert classes.to_dict()["rank"] == ranks and alone.max() > data.max()
    np.testing.assert_array_equal(classes.rank, np.array(ranks, float))


def test_classes_whose_years_are_not_all_data_are_marked_and_are_not_the_default():
    found = careers()
    classes, last = found.classes, us_path().months[-1]
    assert classes.year[classes.bridged].tolist() == list(range(2015, 2022))
    assert classes.unfinished.tolist() == [np.datetime64(f"{year + 5}-05") > last for year in classes.year]
    known = ~(classes.bridged | classes.unfinished)
    assert found.against == f"{classes.year[known][classes.earnings[known].argmax()]}-06" == "1996-06"
    assert found.month == "2009-06"


@pytest.mark.parametrize("event", EVENTS)
def test_results_depend_on_neither_threads_nor_blocks(event, monkeypatch):
    asked = {"grid": 16, "years": 3, "floors": {"2010-01": "14/hr"}, "place": "US"}
    usual = careers("hs", event, **asked)
    with paced(lambda: None, most_threads=1):
        assert careers("hs", event, **asked).to_dict() == usual.to_dict()
    monkeypatch.setattr(prospects, "_MOST_AT_ONCE", 30_000)
    small = careers("hs", event, **asked)
    assert_allclose(figures(small), figures(usual), rtol=1e-11, atol=1e-11)
    assert_allclose(small.classes.earnings, usual.classes.earnings, rtol=1e-11)
    assert small.grid_error == pytest.approx(usual.grid_error)


@pytest.mark.parametrize("floor", ["7.25/hr", "17/hr"])
def test_a_coarse_grid_is_close_to_a_fine_one_and_says_that_it_is_coarse(floor):
    coarse, fine = (careers(grid=grid, w_min=floor) for grid in (8, 128))
    assert_allclose(coarse.earnings_percent, fine.earnings_percent, atol=0.25)
    assert coarse.years_of_pay_lost == pytest.approx(fine.years_of_pay_lost, abs=0.005)
    assert "grid of abilities" in coarse.notes[0] and fine.notes == []


def test_memory_does_not_grow_with_the_grid():
    def peak(grid):
        economy = solved(grid=grid)
        with paced(lambda: None, most_threads=1):
            careers_in(economy, comparison.Pair(0, 12, 12), "hs", "us")
            tracemalloc.start()
            try:
                careers_in(economy, comparison.Pair(0, 12, 120), "hs", "us")
                return tracemalloc.get_traced_memory()[1]
            finally:
                tracemalloc.stop()

    assert peak(128) < 1.2 * peak(32)


def test_a_month_is_lived_once_however_many_classes_meet_it(monkeypatch):
    lived, live_under = [], prospects.live_under

    def counted(markets, workers, factors, states, counting):
        lived.append(states.size * workers.floors.size)
        return live_under(markets, workers, factors, states, counting)

    monkeypatch.setattr(prospects, "live_under", counted)
    assert careers(ALIKE, "job-loss", states=np.tile(SLUMP, 30)).classes.year.size == 200
    assert sum(lived) <= 2400 + 240


@pytest.mark.parametrize("event", EVENTS)
def test_a_shutdown_is_told_and_has_no_figure_for_the_loss(event):
    found = careers(ALIKE, event, w_min="400/hr")
    assert found.notes == [SHUTDOWN] and found.years_of_pay_lost is None
    plain = json.loads(json.dumps(found.to_dict(), allow_nan=False))
    assert set(plain["earnings_percent"]) == set(plain["classes"]["percent"]) == {None}


@pytest.mark.parametrize("event", EVENTS)
@pytest.mark.parametrize("changes", [{"w_min": "40/hr"}, {"floors": {"2010-01": "40/hr"}}], ids=str)
def test_a_collapse_is_told_with_the_economys_own_unemployment(event, changes):
    u = jobladder.replay("hs", grid=8, **changes).u[JUNE_2009 : JUNE_2009 + 24]
    assert careers("hs", event, years=2, **changes).notes[:1] == collapse_notes(u) != []


def test_a_collapse_is_told_if_either_class_meets_it_and_not_otherwise():
    def is_told(*months):
        found = careers(ALIKE, "graduate", *months, years=2, floors={"2010-01": "400/hr"})
        return any(map(is_collapse_note, found.notes))

    assert (is_told(1996, 2009), is_told(2009, 1996), is_told(1996, 2000)) == (True, True, False)


def test_a_month_with_no_job_to_lose_is_told():
    found = careers(ALIKE, "job-loss", "2009-06", floors={"2008-01": "400/hr", "2009-06": 0})
    assert found.years_of_pay_lost is found.dollars_lost is None
    assert "Nobody has a job in that month, so nobody can lose one." in found.notes


@pytest.mark.parametrize(
    ("event", "month", "is_told"),
    [
        ("graduate", "2010-03", False),
        ("graduate", "2010-04", True),
        ("graduate", "2021-12", True),
        ("graduate", "2022-01", False),
        ("job-loss", "2015-03", False),
        ("job-loss", "2015-04", True),
    ],
)
def test_the_pandemic_is_told_where_it_matters(event, month, is_told):
    assert ("pandemic" in str(careers(ALIKE, event, month).notes)) == is_told


def test_the_dict_and_the_frames_hold_the_results_figures():
    found = careers("bachelors", "graduate", "2009-06", "2006-06", calibration="published", years=3)
    plain, frame = json.loads(json.dumps(found.to_dict(), allow_nan=False)), found.to_frame()
    for name in ("year", "earnings_percent", *CAUSES):
        assert plain[name] == frame[name].tolist() == getattr(found, name).tolist()
    assert plain["years_of_pay_lost"] == found.years_of_pay_lost
    assert (plain["month"], plain["against"], plain["dollars_of"]) == ("2009-06", "2006-06", 2019)
    assert found.classes.to_frame().to_dict("list") == plain["classes"]
    assert "2006-06" in repr(found) and "2006-06" in found._repr_html_()


def test_earnings_below_zero_have_no_percent_and_that_is_told():
    found = careers(ALIKE.replace(gamma=0, alpha=0.05, chi=50, p2=0.8), states=[5], years=2)
    assert found.earnings_against.max() < 0 and found.years_of_pay_lost is None
    assert "below zero" in found.notes[0]
