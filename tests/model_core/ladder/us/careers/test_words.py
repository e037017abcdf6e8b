import functools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jobladder
from jobladder.model_core.ladder.groups import population
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.evidence import job_loss_evidence, years_lost_in
from jobladder.model_core.ladder.us.careers.phrases import fraction_words
from jobladder.model_core.ladder.us.careers.prospects import prospects_of
from jobladder.model_core.ladder.us.careers.result import careers_in, read_pair
from jobladder.model_core.ladder.us.careers.timeline import timeline_of
from tests.model_core.ladder.us.careers.claims import check_all, is_fraction

careers = functools.partial(jobladder.careers, grid=4)
MONTHS = np.arange("1990-01", "2026-01", dtype="datetime64[M]").astype(str).tolist()
#: Each with some claims that its sweep must reach.
ECONOMIES = [
    ("hs", "us", {}, {"several_years", "later_luck", "explained", "pandemic", "itself", "ranking"}),
    ("phd", "us", {"place": "OH"}, {"one_year", "causes", "own_figures"}),
    ("hs", "published", {}, {"total_of_a_class", "total_of_a_job", "closes_sooner"}),
    ("no_hs", "us", {"w_min": 4000, "place": "none"}, {"collapse", "worse_start"}),
    ("hs", "us", {"step": 0, "place": "none"}, {"calm", "level"}),
    ("hs", "published", {"w_min": 2900}, {"collapse", "no_percent"}),
    ("hs", "published", {"w_min": 9000}, {"shutdown"}),
]


def said(result):
    return " ".join(words.about(result))


@pytest.mark.parametrize(("group", "calibration", "changes", "expected"), ECONOMIES)
def test_every_sentence_is_true_in_every_year(group, calibration, changes, expected):
    prospects, made = prospects_of(population(group, calibration, **changes), timeline_of(), 4), set()
    for year in range(1990, 2026):
        asked = [("graduate", year), ("graduate", year, 2009), ("job-loss", f"{year}-{year % 12 + 1:02}")]
        for each in asked:
            made |= check_all(careers_in(prospects, read_pair(prospects.timeline, *each), group, calibration))
    assert made >= expected


@settings(max_examples=60)
@given(
    st.sampled_from(list(jobladder.GROUPS)), st.sampled_from(["us", "published"]), st.sampled_from(MONTHS),
    st.none() | st.sampled_from(MONTHS), st.integers(1, 30), st.floats(0, 0.06), st.floats(0.005, 0.05),
    st.sampled_from([0, 1500, 2500, 3500]),
)  # fmt: skip
def test_every_sentence_is_true_in_any_economy(group, calibration, month, against, years, step, delta, floor):
    changes = {"step": step, "delta": delta, "w_min": floor, "place": "none", "calibration": calibration}
    check_all(careers(group, "graduate" if against else "job-loss", month, against, years=years, **changes))


@settings(max_examples=40)
@given(st.lists(st.integers(1, 5), min_size=4, max_size=14), st.sampled_from([0, 2400, 2900]), st.data())
def test_every_sentence_is_true_in_any_history(by_year, floor, data):
    states, months = np.repeat(by_year, 12), st.integers(0, 12 * len(by_year) - 1)
    month, against = data.draw(months), data.draw(st.none() | months)
    event, floors = "job-loss" if against is None else "graduate", {data.draw(months): floor}
    check_all(careers("hs", event, month, against, states=states, floors=floors, calibration="published"))


def test_the_first_sentence_is_the_answer_and_the_whole_is_short():
    result = careers()
    assert words.about(result)[0].startswith(
        "In the model, the class of 2009 earns less than the class of 1996 for five years: 23% less in year 1"
    )
    assert len(said(result)) < 400 and len(said(careers("hs", "job-loss"))) < 400


def test_a_small_total_is_put_down_to_the_other_class_meeting_the_same_recession():
    text = said(careers("hs", "graduate", 2009, 2006))
    assert "because the class of 2006 then meets the same hard times (2009 to 2016)" in text
    assert "mostly cancel" in text and "cancel" not in said(careers())
    assert "years of pay" not in text  # they would say twice what the dollars do


def test_a_later_recession_is_dated_and_the_causes_are_those_of_the_loss():
    assert "because it then meets harder times (2008 to 2011)" in said(careers("hs", "graduate", 2001))
    result = careers("hs", "graduate", 2006)  # it starts ahead, and loses in all
    assert result.earnings_percent[0] > 0 < result.dollars_lost
    assert words.about_causes(result)[0].startswith("In years 2 to 10, ")
    assert "no_test" in check_all(result) and "no_test" not in check_all(careers())


def test_a_job_lost_in_a_recession_is_set_against_one_lost_in_good_times():
    assert "years of pay, against 0.32 in good times." in said(careers("hs", "job-loss", 2009))
    assert "in good times" not in said(careers("hs", "job-loss", 2006))


def test_no_class_is_told_that_the_pandemic_was_lucky():
    assert said(careers("hs", "graduate", 2020)).startswith("The model lacks the pandemic, so it cannot say")
    result = careers("hs", "graduate", 2018)
    assert said(result).startswith("In the model, with no pandemic and no change after December 2025, ")
    assert result.classes.year[result.classes.rank == 1] == 1996
    assert "than the class of 1996, which earns most" in words.about_classes(result)[0]


def test_the_answer_says_how_little_of_a_lost_job_the_model_explains():
    result = careers("hs", "job-loss", "2009-03")
    assert "about a sixth of that (about a quarter in good times): its workers have no skills" in said(result)
    found = job_loss_evidence(result)
    assert found.explained == (result.years_of_pay_lost / 2.8,)
    assert found.explained_in_good_times == result.years_lost_in_good_times / 1.4
    assert "explains" not in said(careers("hs", "job-loss", "2009-03", years=2))  # the study has 20
    assert "explains about a third" in said(careers("phd", "job-loss", "2009-03"))


@pytest.mark.parametrize(
    ("month", "rate"),
    [("1992-06", 7.8), ("1996-06", 5.3), ("2000-04", 3.8), ("2003-06", 6.3), ("2008-06", 5.6),
     ("2009-01", 7.8), ("2009-03", 8.7), ("2012-03", 8.2), ("2013-06", 7.5), ("2019-12", 3.6),
     ("2025-06", 4.1)],
)  # fmt: skip
def test_the_study_s_figure_goes_by_the_published_unemployment_rate(month, rate):
    assert years_lost_in(timeline_of(), month) == ((1.4,) if rate < 6 else (2.8,) if rate > 8 else (1.4, 2.8))


def test_neither_figure_is_chosen_for_the_pandemic_or_another_country():
    assert years_lost_in(timeline_of(), "2020-04") == (1.4, 2.8)
    own = jobladder.Series.from_values("2001-01", 8 + 2 * np.sin(np.arange(180) / 12))
    for event in ("graduate", "job-loss"):
        check_all(result := careers("hs", event, "2009-03", series=own))
    assert "lose 1.4 to 2.8 years" in said(result) and "good times" not in said(result)


@given(st.floats(0.001, 1.05))
def test_a_fraction_in_words_is_near_its_share(share):
    is_fraction(fraction_words(share), share)
