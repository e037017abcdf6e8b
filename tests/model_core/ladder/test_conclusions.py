"""The verdicts on the paper's conclusions."""

import pytest
from pytest import approx

from jobladder import GROUPS, cycle, parameters, steady_state
from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from jobladder.model_core.ladder.paper.conclusions import CLAIMS, PAPER, findings, judge
from jobladder.pages.ladder.replication.conclusions import survival_sentence, survival_table


def without_and_with_the_floor(group):
    """The US economy in its worst state, with no state's law, and the paper's floor in today's dollars."""
    us = parameters(group, calibration="us", place="none")
    return [steady_state(us.replace(w_min=floor), 1) for floor in (0, 2400 * HOURLY_EARNINGS / 28)]


def claim(start):
    return next(each for each in CLAIMS if each.words.startswith(start))


@pytest.mark.parametrize(
    ("start", "figures", "verdicts"),
    [
        ("Match quality is pro", [-0.5, 0.5, -0.05, None], ["Yes", "No", "Neither", "No figure"]),
        ("Mismatch in rungs", [-0.5, 0.5], ["No", "Yes"]),
        ("Better matches than the least", [8, 9, 8.5, 7], ["Yes", "Yes", "No"]),
        ("Better matches than the group", [8, 9, 8.5, 8.5], ["Yes", "No", "Neither"]),
        ("Less mismatch", [0.5, 0.4, 0.45], ["Yes", "No"]),
        ("The floor raises unemployment", [300, 0, -2], ["Yes", "Neither", "No"]),
        ("The least schooled lose", [-20, -5, -30, -20], ["Yes", "No", "Neither"]),
    ],
)
def test_verdicts_follow_the_figures(start, figures, verdicts):
    found = judge(claim(start), dict(zip(GROUPS, figures, strict=False)))
    assert [each.verdict for each in found.values()] == verdicts


def test_the_findings_read_the_right_numbers():
    assert findings(claim("Match quality is pro"), PAPER)["hs"] == (-0.775, "Yes")
    free, floored = without_and_with_the_floor("hs")
    found = findings(claim("The floor raises unemployment, worst"), "us")["hs"]
    assert found.figure == approx(100 * (floored.u / free.u - 1))
    assert survival_table()["rows"][0][1:3] == ["7 of 7", "7 of 7"]


def test_the_sentence_names_what_fails_in_the_us_economy():
    text = survival_sentence()["text"]
    assert "14 of the 15" in text and text.endswith("“The floor raises quality, worst state”.")
    free, floored = without_and_with_the_floor("no_hs")
    assert floored.n_bar < free.n_bar


def test_the_us_verdicts_on_the_cycle_hold_with_its_own_floor_and_other_shocks():
    runs = {group: cycle(parameters(group, calibration="us"), 8, seed=7, grid=8) for group in GROUPS}
    for each in (each for each in CLAIMS if each.topic != "floor"):
        other = judge(each, {group: run.moments[each.figure] for group, run in runs.items()})
        assert [f.verdict for f in other.values()] == [f.verdict for f in findings(each, "us").values()], each
