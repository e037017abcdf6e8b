"""The library and the commands tell of a collapse, and give no gain in pay over jobs that hardly exist."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jobladder
from jobladder.cli import main
from jobladder.model_core.ladder.paper.floor_with_risk import compare_with_risk
from jobladder.model_core.verdicts import collapse_in, rate_words


def told(result):
    return any(note.startswith("The job market collapses") for note in result.notes)


def test_the_rule():
    assert [collapse_in(u) for u in (None, [], 0.29, [None, np.nan], 0.3)] == [None] * 4 + [0.3]
    assert collapse_in([0.05, None, 0.6, np.nan]) == 0.6
    assert [rate_words(u) for u in (0.364, 0.9999, 1.0)] == ["36%", "over 99%", "100%"]


RESULTS = {
    "steady": lambda **changes: jobladder.steady_state(jobladder.parameters(calibration="us", **changes), 2),
    "history": lambda **changes: jobladder.history(jobladder.parameters(calibration="us", **changes), grid=4),
    "cycle": lambda **changes: jobladder.cycle(
        jobladder.parameters(calibration="us", **changes), 2, 600, grid=4
    ),
    "impulse": lambda **changes: jobladder.impulse_response(
        jobladder.parameters(calibration="us", **changes)
    ),
    "replay": lambda **changes: jobladder.replay(grid=4, **changes),
    "minimum wage": lambda **changes: jobladder.minimum_wage("hs", 12, **changes),
}


@pytest.mark.parametrize("solve", RESULTS.values(), ids=RESULTS)
def test_each_result_tells_of_a_collapse_and_only_then(solve):
    ruined = solve(w_min=8000)
    assert told(ruined) and ruined.to_dict()["notes"] == ruined.notes
    assert not told(solve())


def test_a_collapse_in_bad_times_alone_is_told():
    assert told(jobladder.impulse_response(jobladder.parameters(calibration="us"), size=-0.3, duration=12))
    result = jobladder.minimum_wage("no_hs", 18)
    assert result.after["u"] < 0.3 < jobladder.minimum_wage("no_hs", 18, 1).after["u"]
    assert "if the worst state lasts" in result.notes[0] and result.wage_percent > 0


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.sampled_from(["us", "published"]), st.floats(8, 120))
def test_pay_is_given_where_a_tenth_of_the_jobs_are_left_and_nowhere_else(calibration, hourly):
    result = jobladder.minimum_wage("hs", hourly, calibration=calibration)
    for change in (result, *result.by_tenth):
        assert (change.wage_percent is None) == (change.jobs_percent < -90)
        assert change.wage_percent is not None or change.affected_wage_percent is None


def test_the_papers_effects_leave_out_averages_over_next_to_no_jobs():
    params = jobladder.parameters(calibration="us", w_min=32000)
    effects = jobladder.minimum_wage_effects(params)
    assert -100 < effects["employment_percent"] < -99 and effects["u_percent"] > 0
    assert [effects[name] for name in ("w_bar_percent", "n_bar_percent", "top_share_points")] == [None] * 3
    risk = compare_with_risk(params, 2).risk
    assert set(risk.effects("w_bar")) == {None} and risk.effects("employment")[-1] < -99


def test_a_scenario_whose_floor_ends_all_jobs(tmp_path, capsys):
    huge = jobladder.NamedScenario("Huge", {"group": "hs", "calibration": "us", "w_min": 80000})
    jobladder.save_scenarios(tmp_path / "huge.json", [huge])
    main(["minimum-wage", "--scenario", str(tmp_path / "huge.json"), "--json"])
    printed = json.loads(capsys.readouterr().out)
    assert printed["wage_percent"] is None and "shuts the market down" in " ".join(printed["notes"])


def test_replay_tells_of_the_collapse_in_place_of_quality(capsys):
    main(["replay", "--set", "step=0.05", "--grid", "4"])
    printed = capsys.readouterr().out
    assert "The job market collapses: unemployment reaches" in printed and "quality rises" not in printed


def test_the_crises_model_tells_of_an_endless_crisis_whatever_the_threshold():
    usual = jobladder.simulate_crises(months=12_000)
    ruined = jobladder.simulate_crises(usual.solution.parameters.replace(b=0.85), 12_000, threshold=0.9)
    assert np.median(ruined.U) > 0.3 and told(ruined) and not told(usual)
