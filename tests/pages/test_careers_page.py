"""The page Careers shows the library's numbers, says what they mean, and holds still in a drag."""

import json
import re

import numpy as np
import pytest

import jobladder
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.components.publish.grid import plan
from jobladder.components.publish.selection import Selection
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.careers.page import PAGE

US = {"calibration": "us", "history": "us"}
CHARTS = [name for name, slot in PAGE.slots.items() if slot.kind == "chart"]


def view_of(resting=True, **raw):
    settings, errors = read_settings(PAGE, {name: str(value) for name, value in raw.items()})
    assert errors == []
    view = (PAGE.draw_at_rest if resting else PAGE.draw)(settings)
    assert view.keys() == PAGE.slots.keys()
    return json.loads(json.dumps(view, allow_nan=False))


def traces(chart, role=None):
    return {trace["name"]: trace for trace in chart["data"] if role in (None, trace["meta"])}


def card_texts(view):
    return [card["text"] for card in view["gaps"]["cards"]]


def test_it_opens_on_the_librarys_default_question():
    view, result = view_of(**US), jobladder.careers()
    assert view["summary"]["text"].startswith(
        "In the model, the class of 2009 earns less than the class of 1996"
    )
    assert view["summary"]["warnings"] == []
    assert traces(view["earnings"])["Class of 2009"]["y"] == pytest.approx(result.earnings, abs=0.5)
    assert traces(view["earnings"])["Class of 1996"]["y"] == pytest.approx(result.earnings_against, abs=0.5)
    parts = [trace["y"] for trace in traces(view["causes"], "guide").values()]
    assert len(parts) == 3 and np.sum(parts, axis=0) == pytest.approx(result.earnings_percent, abs=0.002)
    for text in card_texts(view)[:2]:
        assert text.removesuffix(" less") in view["summary"]["text"] and text.endswith(" less")
    assert not any(traces(view[slot], "baseline") for slot in CHARTS)


def test_the_cards_say_which_way_a_gap_goes_and_what_they_assume():
    view, result = view_of(**US, year=1996, against=2009), jobladder.careers(month=1996, against=2009)
    months = 12 * (result.employed[0] - result.employed_against[0])
    assert card_texts(view) == [
        f"{result.earnings_percent[0]:.0f}% more",
        f"${round(-result.dollars_lost, -3):,.0f} more",
        f"{months:.1f} more",
    ]
    assert [figure.text for figure in PAGE.figures(view)] == [f"{-result.years_of_pay_lost:.2f} gained"]
    for year, said in ((2009, "than the class of 1996"), (2020, "than the class of 1996, with no pandemic")):
        assert {card["comparison"] for card in view_of(**US, year=year)["gaps"]["cards"]} == {said}


def test_the_chart_of_school_leavers_claims_no_lost_job():
    said = caption(PAGE, read_settings(PAGE, US | {"event": "job-loss", "year": "2001"})[0])
    assert said["options"] == ["what happens: Losing a job", "year: 2001"]
    assert said["slots"]["classes"]["options"] == ["year: 2001"]
    assert view_of(**US, event="job-loss", year=2001)["classes"] == view_of(**US, year=2001)["classes"]


def test_the_evidence_is_dots_and_a_lost_jobs_answer_says_how_much_is_explained():
    dots = traces(view_of(**US)["evidence"])["Observed in Canada"]
    assert (dots["mode"], dots["x"], dots["y"]) == ("markers", [1, 5, 10], [-9, -4.5, 0])
    view = view_of(**US, event="job-loss")
    model, dots = traces(view["evidence"]).values()
    assert (dots["mode"], dots["x"], dots["y"]) == ("markers", model["x"], [1.4, 2.8])
    assert np.divide(model["y"], dots["y"]) == pytest.approx([1 / 4, 1 / 6], abs=0.025)
    assert "explains about a sixth of that (about a quarter in good times)" in view["summary"]["text"]
    between = traces(view_of(**US, event="job-loss", year=2013)["evidence"])["Observed"]
    assert between["x"].count("June 2013") == 2


def test_only_classes_whose_years_are_data_are_ranked_and_the_chosen_are_marked():
    chart = view_of(**US, year=2020, against=2009)["classes"]
    every, hatched, chosen, other = chart["data"]
    assert every["x"] == list(range(1992, 2026)) and hatched["x"] == list(range(2015, 2026))
    ranked = sorted(zip(every["y"][:23], every["text"], strict=False), reverse=True)
    assert [text for _, text in ranked] == [str(rank) for rank in range(1, 24)] and not any(
        every["text"][23:]
    )
    assert (chosen["name"], chosen["x"]) == ("Class of 2020", [2020]) and "pattern" in chosen["marker"]
    assert other["name"] == f"Class of 2009: rank {every['text'][2009 - 1992]} of 23"


def test_a_chart_says_what_is_not_data():
    for slot in ("earnings", "causes", "evidence", "workers"):
        assert "pandemic" in view_of(year=2019)[slot]["note"] and "pandemic" not in view_of()[slot]["note"]
    lost = view_of(event="job-loss", year=2012)  # its gap has closed by 2020
    assert "pandemic" in lost["earnings"]["note"] and "pandemic" not in lost["causes"]["note"]


def test_a_lost_job_shows_ten_years_and_the_two_causes_that_it_has():
    result, causes = jobladder.careers(event="job-loss"), view_of(**US, event="job-loss")["causes"]
    parts = [trace["y"] for trace in traces(causes, "guide").values()]
    assert len(parts) == 2 and np.sum(parts, axis=0) == pytest.approx(result.earnings_percent[:10], abs=0.002)
    assert np.abs(result.earnings_percent[10:]).max() < 0.1


def test_a_change_is_set_against_a_grey_baseline():
    view, usual = view_of(step=0.08), view_of()
    for slot in CHARTS:
        ghost, was = traces(view[slot], "baseline"), traces(usual[slot], "current")
        assert [trace["y"] for trace in ghost.values()] == [trace["y"] for trace in was.values()]
    now, before = (card_texts(each)[1].removesuffix(" less") for each in (view, usual))
    assert f"there is a loss of {now}, against a loss of {before} in the baseline" in view["summary"]["text"]
    assert "This is the paper's economy" in view["summary"]["text"]


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
def test_a_draft_prints_no_result_and_draws_nearly_the_final_one(event):
    draft, final = (view_of(resting, **US, event=event, w_min=1920) for resting in (False, True))
    assert all(content["draft"] for content in draft.values())
    assert not any(content.get("draft") for content in final.values())
    assert card_texts(draft) == ["…"] * 3 and "rank " not in json.dumps(draft["classes"]["data"])
    assert not any("text" in trace for trace in draft["classes"]["data"])
    assert not any(re.search(r"\d", draft[slot]["text"]) for slot in ("summary", "reading", "ranking"))
    rough, exact = (traces(view["causes"])["In all"]["y"] for view in (draft, final))
    assert rough == pytest.approx(exact, abs=0.2)


def test_the_workers_keep_their_luck_in_a_drag_and_the_button_draws_others():
    def rungs(view):
        return np.array([trace["y"] for trace in traces(view["workers"], "current").values()])

    usual = view_of(**US)
    assert rungs(usual).shape == (5, 120)
    assert (rungs(view_of(False, **US, delta=0.0215)) == rungs(usual)).mean() > 0.9
    other = view_of(**US, **usual["workers"]["button"]["changes"])
    assert (rungs(other) == rungs(usual)).mean() < 0.5
    assert all(other[slot] == usual[slot] for slot in usual.keys() - {"workers"})
    layout, marks = usual["workers"]["layout"], traces(usual["workers"], "guide")
    assert [len(trace["x"]) for trace in marks.values()] == (rungs(usual) == 0).sum(axis=1).tolist()
    [recession] = (shape for shape in layout["shapes"] if shape["type"] == "rect")
    assert layout["xaxis"]["range"][0] < recession["x0"] == 2008 and recession["x1"] == 2009.5


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
def test_a_shutdown_is_said_in_words(event):
    view = view_of(event=event, w_min=100_000)
    assert view["summary"]["text"].startswith("The market shuts down")
    assert not any(view[slot]["data"] for slot in ("causes", "evidence", "classes"))
    assert not any(re.search("[1-9]", text) for text in card_texts(view))


def test_without_recessions_there_is_no_gap_and_no_rank():
    view = view_of(step=0)
    assert card_texts(view) == ["No gap"] * 3
    assert not any("text" in trace for trace in view["classes"]["data"])
    assert view_of(year=1996)["causes"]["layout"]["yaxis"]["range"] == [-1, 1]


def test_a_rough_solutions_warning_travels_with_the_lower_charts():
    view = view_of(**US, step=0.06, place="OH")
    assert view["summary"]["text"].startswith("The job market collapses") and view["summary"]["warnings"]
    assert view["classes"]["warnings"] == view["workers"]["warnings"] == view["summary"]["warnings"]


def test_a_year_outside_the_history_is_refused():
    [error] = read_settings(PAGE, {"year": "1985"})[1]
    assert error.field == "year" and "1992" in str(error) and "2025" in str(error)


def test_a_copy_has_few_views_unless_more_are_chosen():
    [usual] = plan(PAGES, Selection(["careers"]))
    assert usual.size == 2 * 6 * 2 * (12 + 18) and usual.offered("against") == ["1996"]
    assert all(len(usual.offered(name)) > 1 for name in ("event", "year", *PAGE.up_front))
    [chosen] = plan(PAGES, Selection(["careers"], {"year": "2008,2009", "group": "all"}))
    assert (chosen.offered("year"), chosen.offered("group")) == (["2008", "2009"], ["all"])
