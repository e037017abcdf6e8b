"""The lesson on leaving school in a recession: each claim against the plotted numbers."""

import re

import numpy as np
import pytest

from jobladder import GROUPS, careers
from jobladder.pages.ladder.teaching import lessons_page
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.pages.test_teaching import US, checked

CAUSES = {
    "more time out of work": "Time out of work",
    "lower pay on the same rung": "Pay on the same rung",
    "lower rungs": "Rung of the ladder",
}


def view(**raw):
    return lessons_page.PAGE.draw(checked(lessons_page.PAGE, lesson="careers", **US | raw))


def quoted(pattern, text):
    return [float(each.replace(",", "")) for each in re.search(pattern, text).groups()]


def test_the_older_lessons_keep_their_numbers():
    older = ["ladder", "sullying", "cleansing", "education", "floor", "scars", "fifteen", "margin", "bill"]
    assert list(LESSONS)[:10] == [*older, "careers"]


@pytest.mark.parametrize(
    ("raw", "letter"),
    [
        *(({"group": group}, "B") for group in GROUPS),
        ({"step": 0.005}, "A"),
        ({"step": 0.023}, "C"),
        ({"place": "MS", "w_min": 2720}, "B"),
        ({"calibration": "published"}, "B"),
    ],
)
def test_every_claim_is_in_the_charts(raw, letter):
    shown = view(**raw)
    card, (line, dots) = shown["lesson"]["lesson"], shown["result"]["data"]
    gaps, reasons = np.array(line["y"]), card["reasons"]
    years = -(gaps / 100 / 1.05 ** np.arange(10)).sum()
    right = (years > 0.25) + int(years > 1)
    assert card["right"] == right == "ABC".index(letter)
    assert quoted(r"([\d.]+) years of pay", card["verdict"]) == pytest.approx([years], rel=0.05, abs=0.005)

    first, later, last = quoted(r"([\d.]+)% less in year 1, and ([\d.]+)% less in year (\d+)", reasons)
    assert [-first, -later] == pytest.approx(gaps[[0, int(last) - 1]], rel=0.05)
    behind = int(np.argmax(gaps > -0.5))
    assert f"for { {4: 'four', 5: 'five', 6: 'six'}[behind] } years" in reasons
    start, end, most = quoted(r"In years (\d+) (?:to|and) (\d+) it earns up to ([\d.]+)% more", reasons)
    ahead = gaps[int(start) - 1 : int(end)]
    assert ahead.min() > 0 and most == pytest.approx(ahead.max(), rel=0.05)

    bars = {trace["name"]: np.array(trace["y"]) for trace in shown["cause"]["data"]}
    assert sum(bars[name] for name in CAUSES.values()) == pytest.approx(gaps, abs=0.002)
    for words, name in CAUSES.items():
        share = 100 * bars[name][:behind].sum() / gaps[:behind].sum()
        said = quoted(rf"(\d+)% (?:of the gap comes )?from {words}", shown["cause"]["note"])
        assert said == pytest.approx([share], abs=1)

    assert (dots["x"], dots["y"]) == ([1, 5, 10], [-9, -4.5, 0])
    assert "lose 9% at first and catch up in ten years" in reasons
    assert ("starts deeper" in reasons) == (gaps[0] < -13.5 and bars["Time out of work"][0] < gaps[0] / 2)
    assert ("ends sooner" in reasons) == (gaps[0] < -4.5)


def test_graduates_lose_fewer_years_and_more_dollars_as_the_teachers_guide_says():
    lost = []
    for group in ("hs", LESSONS["careers"].next_settings["group"]):
        verdict, found = (
            view(group=group)["lesson"]["lesson"]["verdict"],
            careers(group, "graduate", 2009, 1996),
        )
        lost.append(quoted(r"([\d.]+) years of pay, or \$([\d,]+) in", verdict))
        assert lost[-1] == pytest.approx([found.years_of_pay_lost, found.dollars_lost], rel=0.02)
    assert lost[1][0] < lost[0][0] and lost[1][1] > lost[0][1]


@pytest.mark.parametrize(
    ("raw", "verdict", "is_asked"),
    [
        ({"step": 0}, "This economy has no booms or recessions", False),
        ({"step": 0.022}, "It costs 1.0 years", True),  # a little over, before rounding
        ({"step": 0.03}, "The job market collapses", True),
        ({"psi": 0, "zeta": 0, "chi": 20}, "Over ten years", True),
    ],
)
def test_other_economies_get_no_false_answer(raw, verdict, is_asked):
    card = view(**raw)["lesson"]["lesson"]
    assert card["verdict"].startswith(verdict) and bool(card["guesses"]) == is_asked
    assert card["right"] == (1 if "costs" in verdict else None)
