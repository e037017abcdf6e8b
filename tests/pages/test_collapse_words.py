"""Where a page plots a collapse, its sentence says so, and no card shows a gain among the jobs left."""

import re

import numpy as np
import pytest

from tests.pages.test_explore_us import line
from tests.pages.test_view_code import BY_NAME, checked

US = {"calibration": "us", "history": "us"}
TOLD = re.compile("collapse|shuts down|nobody is employed|closes the whole market")
GOOD_NEWS = re.compile(r"Better|Yes|Not here|cleansing|(pay|quality|wage|job) rises", re.I)
OVER_JOBS = {"Mean match quality", "Not in the best match", "Mean wage", "Their pay", "Crises in a century"}
CORNERS = [
    {},
    US,
    US | {"step": "0.08"},
    US | {"step": "0.03"},
    US | {"w_min": "80000"},
    {"calibration": "us", "delta": "0.06", "step": "0.02"},
    {"w_min": "2400"},
    {"w_min": "2900"},
    {"w_min": "3200", "step": "0"},
    {"kappa": "3000", "iota": "0.3", "history": "us"},
]


def whole(name, raw):
    page = BY_NAME[name]
    settings, rest = checked(page, raw), page.draw_first_at_rest or page.draw_at_rest
    return page.draw(settings) | (rest(settings) if rest and "wage" not in name else {})


def card(cards, label):
    return next(each for each in cards["cards"] if each["label"] == label)


def plotted_unemployment(name, view):
    """The highest that the page shows."""
    if name == "minimum-wage":
        return card(view["effects"], "Mean unemployment")["value"]
    if name == "replication-minimum-wage":
        return card(view["headlines"], "Unemployment")["value"]
    if name == "cycle":
        return max(view["rungs"]["data"][0]["y"])
    return max(line(view["unemployment" if name == "explore" else "u"])["y"])


def assert_no_good_news(text, cards=None):
    assert TOLD.search(text) and not GOOD_NEWS.search(text), text
    for each in cards["cards"] if cards else ():
        if each["label"] in OVER_JOBS:
            assert each["value"] is None or not re.search(r"\d", each["comparison"]), each


@pytest.mark.parametrize("raw", CORNERS, ids=str)
@pytest.mark.parametrize(
    "name", ["explore", "cycle", "animation", "minimum-wage", "replication-minimum-wage"]
)
def test_the_sentence_tells_of_a_collapse_where_one_is_plotted(name, raw):
    view = whole(name, raw)
    text, cards = view["summary"]["text"], view.get("moments") or view.get("effects") or view.get("headlines")
    if plotted_unemployment(name, view) >= 0.3:
        assert_no_good_news(text, cards)
    elif name != "cycle":  # its long run may hold what one history does not
        assert not TOLD.search(text)


def test_a_lasting_collapse_has_no_mean_wage_to_headline():
    view = whole("explore", US | {"step": "0.08"})
    assert "unemployment reaches over 99%" in view["summary"]["text"]
    assert (
        card(view["moments"], "Mean wage")["text"] == "–"
        and card(view["moments"], "Unemployment")["value"] > 0.5
    )
    view = whole("explore", {"group": "no_hs", "w_min": "2400", "state": "1"})
    assert_no_good_news(view["steady-summary"]["text"], view["headlines"])


@pytest.mark.parametrize("raw", [{"w_min": "3200"}, {"calibration": "us", "size": "-0.3", "duration": "12"}])
def test_shocks(raw):
    assert_no_good_news(whole("shocks", raw)["summary"]["text"])


@pytest.mark.parametrize("lesson", BY_NAME["lessons"].fields["lesson"].options)
def test_no_lesson_is_drawn_from_a_collapse(lesson):
    said = whole("lessons", US | {"lesson": lesson, "w_min": "20000"})["lesson"]["lesson"]
    assert_no_good_news(f"{said['verdict']} {said['reasons']}")


def test_a_collapse_that_the_average_hides_gets_a_warning():
    summary = whole("minimum-wage", {"calibration": "us", "group": "no_hs", "w_min": "3200"})["summary"]
    assert "raise the pay" in summary["text"] and "if the worst state lasts" in summary["warnings"][0]


@pytest.mark.parametrize("threshold", ["0.2", "0.9"])
def test_an_endless_crisis_is_not_told_as_fewer_crises(threshold):
    page = BY_NAME["crises"]
    view = page.draw(checked(page, {"b": "0.85", "threshold": threshold}))
    assert card(view["headlines"], "Median unemployment")["value"] > 0.5
    assert_no_good_news(view["summary"]["text"], view["headlines"])


def test_the_map_does_not_colour_a_collapse_as_cleansing():
    page = BY_NAME["cycle"]
    view = page.draw_at_rest(checked(page, {"N": "4", "w_min": "2000"}))
    cells, *marks = view["map"]["data"]
    [ruined] = (mark for mark in marks if mark["name"] == "Collapses")
    for x, y in zip(ruined["x"], ruined["y"], strict=True):
        assert np.isnan(np.array(cells["z"], float)[cells["y"].index(y), cells["x"].index(x)])
    assert "the job market collapses" in view["map-summary"]["text"]
