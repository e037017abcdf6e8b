"""What the lessons and the animation say, against what they plot, in every calibration."""

import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from jobladder import GROUPS
from jobladder.model_core.ladder.groups import CALIBRATION
from jobladder.pages.ladder.teaching import animation_page, lessons_page
from jobladder.pages.ladder.teaching.scar_lesson import ONSET, YEARS
from tests.pages.test_lesson_guesses import heights, shaded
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
_HABIT = r"(hardly changes|gets \w+(?: for a while| at first and ends up \w+)?)"


def drawn(lesson, read=heights, **raw):
    view = lessons_page.PAGE.draw(checked(lessons_page.PAGE, lesson=lesson, **raw))
    card = view["lesson"]["lesson"]
    assert_numbers_move_as_said(card["reasons"])
    charts = view["cause"], view["result"]
    cause, result = ([read(chart, k) for k in range(len(chart["data"]))] for chart in charts)
    return card["verdict"], cause, result


def assert_numbers_move_as_said(words):
    for verb, old, new in re.findall(rf"(rises|falls) from {_NUMBER} to {_NUMBER}", words):
        assert np.sign(float(new) - float(old)) == (1 if verb == "rises" else -1), words


def assert_runs_as_said(line, words):
    """`line` is the part that is shaded."""
    change = line - line[0]
    plain = max(0.05 * np.ptp(change), 1e-3) + 2e-6
    if words == "hardly changes":
        assert np.abs(change).max() <= plain
        return
    change *= 1 if words.startswith("gets better") else -1
    assert change.max() > 0
    if "ends up" in words:
        assert change[-1] < 0
    elif "for a while" in words:
        assert abs(change[-1]) <= plain
    else:
        assert change[-1] > 0 and change.min() >= -plain


@every_calibration
@settings(max_examples=5)
@given(changes=CHANGES)
@example(changes={})
def test_words_about_the_recession_follow_its_plots(calibration, changes):
    raw = {"calibration": calibration, **changes}
    for lesson in ("sullying", "cleansing"):
        verdict, cause, result = drawn(lesson, shaded, **raw)
        if said := re.search(f"average job {_HABIT}", verdict):
            assert_runs_as_said(result[-1], said[1])
        if "the climb slows" in verdict:
            assert cause[-1][-1] < cause[-1][0]
    view = animation_page.draw(checked(animation_page.PAGE, **raw))
    assert_numbers_move_as_said(words := view["summary"]["text"])
    if found := re.search(r"Mean quality, out of \d+, (rises|falls) from (\S+) to ([\d.]+\d)", words):
        line = shaded(view["n_bar"])
        assert float(found[2]) == pytest.approx(line[0], abs=6e-4)
        assert min(abs(float(found[3]) - value) for value in line) < 6e-4


@every_calibration
@settings(max_examples=3)
@given(changes=CHANGES, floor=st.sampled_from([1300, 2400]))
def test_words_about_a_floor_follow_its_plots(calibration, changes, floor):
    raw = {"calibration": calibration, **changes, "w_min": floor}
    verdict, _, lines = drawn("floor", shaded, **raw)
    if found := re.search(f"floor the average job {_HABIT}.*; with none it {_HABIT}", verdict):
        assert_runs_as_said(lines[1], found[1])
        assert_runs_as_said(lines[0], found[2])
    elif found := re.search(f"or without it, the average job {_HABIT}", verdict):
        for line in lines:
            assert_runs_as_said(line, found[1])

    verdict, _, bars = drawn("fifteen", **raw)
    for name, tenths in zip(("mean pay", "the number of jobs"), bars, strict=False):
        if found := re.search(f"{name} (rises|falls) by {_NUMBER}", verdict):
            assert tenths[0] == pytest.approx(float(found[2]) * (1 if found[1] == "rises" else -1), abs=0.051)
        assert f"{name} hardly" not in verdict or abs(tenths[0]) < 0.051

    verdict, margins, jobs = drawn("margin", **raw)
    if verdict.startswith("Where employers keep less"):
        assert margins[0].argmin() == jobs[0].argmin() and round(jobs[0][0], 1) != round(jobs[0][2], 1)


@every_calibration
@settings(max_examples=3)
@given(changes=CHANGES)
def test_words_about_scars_and_schooling_follow_their_plots(calibration, changes):
    verdict, cause, result = drawn("scars", calibration=calibration, **changes)
    for name, lines, bad in (("quality of jobs", result, -1), ("unemployment", cause, 1)):
        if found := re.search(rf"{name} is back after {_NUMBER} years", verdict.lower()):
            harm = bad * (lines[1] - lines[0])[ONSET:]
            back = harm.argmax() + np.flatnonzero(harm[harm.argmax() :] <= 0)[0]
            assert back / 12 == pytest.approx(float(found[1]), abs=0.14)
        elif f"{name} is still not back by {YEARS.dates[-1]}".lower() in verdict.lower():
            assert bad * (lines[1][-1] - lines[0][-1]) > 0

    verdict, _, bars = drawn("education", calibration=calibration, **changes)
    if found := re.search(r"are (better|worse) matched", verdict):
        assert (bars[0][-1] < bars[0][0]) == (found[1] == "better")
