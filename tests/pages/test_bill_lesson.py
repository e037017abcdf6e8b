"""The lesson on a class's own bill: its sentences against its plots and the laws, in every place."""

import contextlib
import io
import re
from urllib.parse import parse_qsl

import numpy as np
import pytest

from jobladder import minimum_wage
from jobladder.components.export.about import view_code
from jobladder.components.publish.grid import plan
from jobladder.components.publish.selection import Selection
from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.places import PLACES, in_words
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.teaching.lessons_page import PAGE
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.pages.test_teaching import card, checked

BILL = LESSONS["bill"].settings
YEARS = list(range(2027, 2037))
_COUNT = r"([\d,.]+(?: million)?)"
_VERDICT = re.compile(rf"reaches {_COUNT} workers.*? in (\d+)(?: and {_COUNT} in 2036: |, )(.*)\.$")


def drawn(**raw):
    return PAGE.draw(checked(PAGE, lesson="bill", **BILL | raw))


def count(text):
    return float(text.replace(",", "").removesuffix(" million")) * (1e6 if "million" in text else 1)


def near(value):
    """Two digits, and never finer than ten people."""
    return pytest.approx(value, rel=0.05, abs=5)


def assert_true_to_its_plots(view, place):
    said = view["lesson"]["lesson"]
    assert said["verdict"].startswith(f"In {in_words(place)} ")
    early, first, late, course = _VERDICT.search(said["verdict"]).groups()
    reached = dict(zip(YEARS, view["result"]["data"][-1]["y"], strict=True))
    law, bill = (dict(zip(YEARS, line["y"], strict=True)) for line in view["cause"]["data"][:2])
    start, end = reached[int(first)], reached[2036]
    assert count(early) == near(start) and (late is None or count(late) == near(end))
    if caught := re.match(r"and none from (\d+)", course):
        after = range(int(caught[1]), 2037)
        assert reached[after[0] - 1] > 0 and said["right"] == 2
        assert all(not reached[year] and bill[year] == pytest.approx(law[year]) for year in after)
    else:
        lowest, highest = {
            ("and about as many in 2036", 0): (0.9, 1.1), ("it grows", 0): (1.05, np.inf),
            ("it fades", 1): (0.45, 0.95), ("it fades", 2): (0, 0.55),
        }[course, said["right"]]  # fmt: skip
        assert lowest < end / start < highest
    worth = re.findall(r"\$([\d.]+) in (\d+) \(today's law: \$([\d.]+)\)", said["reasons"])
    assert worth[0][1] == first
    for new, year, old in worth:
        assert [float(new), float(old)] == pytest.approx([bill[int(year)], law[int(year)]], abs=0.0051)
    return course


def law_covers_seventeen(place, index):
    """From the law alone: whether it is never under the bill, in any January."""
    law, growth = LAWS[place], {"none": 1, "prices": 1.024, "wages": 1.032}
    today = own = max(law.hourly, 7.25)
    for year in YEARS:
        own = law.steps.get(f"{year}-01", own * growth[law.follows])
        bill = today + (17 - today) * min(year - 2026, 4) / 4
        if bill * growth[index] ** max(year - 2030, 0) > own + 1e-9:
            return False
    return True


@pytest.mark.parametrize("index", ["none", "wages"])
def test_its_sentences_are_true_in_every_place(index):
    courses = set()
    for place in ("US", *PLACES):
        view = drawn(place=place, index=index, group="hs")  # one group takes a seventh of the time
        said = view["lesson"]["lesson"]
        is_idle = "changes nothing" in said["verdict"]
        assert is_idle == (place != "US" and law_covers_seventeen(place, index)), place
        assert bool(said["guesses"]) != is_idle
        courses.add("nothing" if is_idle else assert_true_to_its_plots(view, place)[:8])
    # Fixed in dollars it fades wherever it binds, and tied to wages it never does.
    assert courses == {
        "nothing",
        *{"none": ("it fades", "and none"), "wages": ("and abou", "it grows")}[index],
    }


def test_it_quotes_the_library_and_shows_the_fading_that_indexing_prevents():
    view, fixed = drawn(index="prices"), minimum_wage(hourly=17, by=2030, place="PA", index="none")
    assert assert_true_to_its_plots(view, "PA") == "it fades"
    without, indexed = (line["y"] for line in view["result"]["data"])
    assert without == pytest.approx([year.workers_affected for year in fixed.by_year.values()])
    assert indexed[-1] > without[-1]
    reasons = view["lesson"]["lesson"]["reasons"]
    lost = re.search(rf"calm times: {_COUNT} lost in 2030", reasons)[1]
    gain, lose = re.search(rf"{_COUNT} people are better off and {_COUNT} worse off", reasons).groups()
    library = [-fixed.by_year[2030].jobs_change, fixed.incomes.people_gaining, fixed.incomes.people_losing]
    assert [count(lost), count(gain), count(lose)] == near(library)

    names = {}
    with contextlib.redirect_stdout(io.StringIO()):
        exec(view_code(PAGE, checked(PAGE, lesson="bill", **BILL | {"index": "prices"}), {}), names)
    assert list(names["view"]["the bill"]["workers_affected"]) == pytest.approx(indexed)
    assert list(names["view"]["not indexed"]["workers_affected"]) == pytest.approx(without)


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        ({"by": "2036"}, "in 2036, the last year shown"),
        ({"by": "now"}, "in 2027 and"),
        ({"place": "IL", "w_min": "2400", "index": "prices"}, "in 2031 and"),  # its own $15 is not indexed
        ({"place": "RI", "w_min": "2640", "by": "now"}, "the floor is $17 at the end of 2027"),
    ],
)
def test_other_bills(raw, words):
    said = card("bill", **BILL | {"group": "hs"} | raw)
    assert words in f"{said['verdict']} {said['reasons']}"


def test_the_state_is_the_classs_own_choice():
    ohio = BILL | {"place": "OH"}
    assert card("bill", **ohio)["isSet"] and not card("bill", **ohio | {"index": "wages"})["isSet"]
    for lesson in ("bill", "fifteen"):
        assert dict(parse_qsl(card(lesson, **ohio)["links"]["bill"])) == {"lesson": "bill", **ohio}


def test_a_copy_has_every_place_and_does_not_multiply_them_by_other_controls():
    [grid] = plan(PAGES, Selection(["lessons"], {"lesson": "bill", "delta": "0.02,0.03", "group": "hs,phd"}))
    branches = [each for each in grid.branches if each.settings.get("lesson") == "bill"]
    assert {(each.settings["place"], each.settings["index"]) for each in branches} == {
        (place, index) for place in ("US", *PLACES) for index in ("none", "prices", "wages")
    }
    assert sum(each.size for each in branches) == 52 * 3 * 4
