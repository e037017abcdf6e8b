"""What the lessons and the animation say, against what they plot, in every calibration."""

import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from jobladder import GROUPS
from jobladder.model_core.ladder.groups import CALIBRATION
from jobladder.pages.ladder.teaching import animation_page, lessons_page
from jobladder.pages.ladder.teaching.recession import BEFORE, TROUGH
from jobladder.pages.ladder.teaching.us_lessons import ONSET, YEARS
from tests.pages.test_teaching import checked

every_calibration = pytest.mark.parametrize("calibration", CALIBRATION.options)
CHANGES = st.fixed_dictionaries(
    {"group": st.sampled_from(list(GROUPS))},
    optional={
        "step": st.sampled_from([0.0001, 0.01, 0.03, 0.08]),
        "delta": st.sampled_from([0.005, 0.02, 0.05]),
        "w_min": st.sampled_from([100, 1160, 1800, 2400, 3000]),
        "gamma": st.sampled_from([500, 1000, 1500]),
    },
)
_NUMBER = r"(\d+\.\d+)%?"


def drawn(lesson, **raw):
    view = lessons_page.PAGE.draw(checked(lessons_page.PAGE, lesson=lesson, **raw))
    card = view["lesson"]["lesson"]
    assert_numbers_move_as_said(card["reasons"])
    cause, result = ([np.array(t["y"], float) for t in view[slot]["data"]] for slot in ("cause", "result"))
    return card["verdict"], cause, result


def assert_numbers_move_as_said(words):
    for verb, old, new in re.findall(rf"(rises|falls) from {_NUMBER} to {_NUMBER}", words):
        assert np.sign(float(new) - float(old)) == (1 if verb == "rises" else -1), words


def shape(line):
    """Whether the slump ends higher or lower, and whether the line is ever plainly above or below."""
    change = line[BEFORE : TROUGH + 1] - line[BEFORE]
    plain = max(0.05 * np.ptp(change), 1e-3) + 2e-6
    return np.sign(change[-1]), change.max() > plain, change.min() < -plain


def assert_runs_as_said(line, words):
    end, above, below = shape(line)
    if words.startswith("hardly"):
        assert not above and not below
    elif words == "rises":
        assert end > 0 and not below
    elif words == "falls":
        assert end < 0 and not above
    else:
        sign = 1 if words.startswith("rises") else -1
        assert (sign * (line[BEFORE : TROUGH + 1] - line[BEFORE])).max() > 0
        assert end == -sign or words.endswith("back")


_SULLYING = {
    "Yes": "falls",
    "The average match gets worse": "falls",
    "Hardly": "hardly",
    "Only later": "rises further",
    "Only at first": "falls back",
    "Not here: the average match gets better for": "rises back",
    "Not": "rises",
}
_CLEANSING = {"Yes": "rises", "At first": "rises back", "In the end": "falls further"}


@every_calibration
@settings(max_examples=5)
@given(changes=CHANGES)
@example(changes={})
def test_words_about_the_recession_follow_its_plots(calibration, changes):
    raw = {"calibration": calibration, **changes}
    for lesson, meanings in (("sullying", _SULLYING), ("cleansing", _CLEANSING)):
        verdict, cause, result = drawn(lesson, **raw)
        if said := next((words for start, words in meanings.items() if verdict.startswith(start)), None):
            assert_runs_as_said(result[0], said)
        if "the climb slows" in verdict:
            assert cause[0][TROUGH] < cause[0][BEFORE]
    view = animation_page.draw(checked(animation_page.PAGE, **raw))
    assert_numbers_move_as_said(words := view["summary"]["text"])
    if found := re.search(r"Mean quality, out of \d+, (rises|falls) from (\S+) to ([\d.]+\d)", words):
        line = view["n_bar"]["data"][-1]["y"][BEFORE : TROUGH + 1]
        assert float(found[2]) == pytest.approx(line[0], abs=6e-4)
        assert min(abs(float(found[3]) - value) for value in line) < 6e-4


@every_calibration
@settings(max_examples=3)
@given(changes=CHANGES, floor=st.sampled_from([1300, 2400]))
def test_words_about_a_floor_follow_its_plots(calibration, changes, floor):
    raw = {"calibration": calibration, **changes, "w_min": floor}
    verdict, _, lines = drawn("floor", **raw)
    if found := re.search(r"with the floor quality (.+); without it, quality (.+)\.", verdict):
        assert_runs_as_said(lines[1], found[1])
        assert_runs_as_said(lines[0], found[2])
    elif found := re.search(r"or without it, quality (.+)\.", verdict):
        for line in lines:
            assert_runs_as_said(line, found[1])

    verdict, _, bars = drawn("fifteen", **raw)
    if verdict.startswith("Mean pay rises most in the worst-paid"):
        assert bars[0][0] == pytest.approx(np.nanmax(bars[0])) and bars[0][0] > 0
        assert "there too" not in verdict or 0 > bars[1][0] == pytest.approx(np.nanmin(bars[1]))
    assert "no tenth loses" not in verdict or np.nanmin(bars[1]) > -0.05

    verdict, margins, jobs = drawn("margin", **raw)
    if verdict.startswith("It turns on"):
        assert margins[0].argmin() == jobs[0].argmin() and round(jobs[0][0], 1) != round(jobs[0][2], 1)


@every_calibration
@settings(max_examples=3)
@given(changes=CHANGES)
def test_words_about_scars_and_schooling_follow_their_plots(calibration, changes):
    verdict, cause, result = drawn("scars", calibration=calibration, **changes)
    for name, lines, bad in (("quality", result, -1), ("unemployment", cause, 1)):
        if found := re.search(rf"{name} is back after {_NUMBER} years", verdict):
            harm = bad * (lines[1] - lines[0])[ONSET:]
            back = harm.argmax() + np.flatnonzero(harm[harm.argmax() :] <= 0)[0]
            assert back / 12 == pytest.approx(float(found[1]), abs=0.14)
        elif f"{name} is still not back by {YEARS.dates[-1]}" in verdict:
            assert bad * (lines[1][-1] - lines[0][-1]) > 0

    verdict, _, bars = drawn("education", calibration=calibration, **changes)
    if found := re.search(r"are (less|more) mismatched", verdict):
        assert (bars[0][-1] < bars[0][0]) == (found[1] == "less")
