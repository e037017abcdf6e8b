"""Estimating the seven parameters that the paper lacks, and the warning about untargeted moments."""

import json
import shutil

import pytest
from pytest import approx

import jobladder
from jobladder import Target
from jobladder.cli import main
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.estimation.identification import idle_notes
from jobladder.model_core.ladder.estimation.problem import Problem, pose
from jobladder.model_core.ladder.estimation.untargeted import far_off, untargeted_notes
from tests.support import FIXTURES
from tests.support.reestimated import REESTIMATED
from tests.support.small_estimates import TRUTH, shorten_reports, simulated_targets


def fit(name, bounds, moment, truth, iterations=12):
    fixed = {other: value for other, value in truth.to_dict().items() if other != name}
    targets = simulated_targets(truth, [moment], paths=2, seed=3)
    search = {"seed": 3, "paths": 2, "population": 6, "iterations": iterations, "workers": 1}
    return jobladder.estimate(targets=targets, bounds={name: bounds}, fixed=fixed, **search)


@pytest.mark.parametrize(
    ("name", "value", "bounds", "moment", "others"),
    [
        ("lambda_e", 0.4, (0, 1), "mean_ee_survey", {}),
        ("psi", 5, (0, 12), "sd_eu_survey", {}),
        ("zeta", 6, (0, 12), "sd_vacancies", {}),
        ("chi", 5, (0, 12), "sd_theta", {}),
        ("skew", 1.6, (0.5, 3), "mean_p90_p10", {"sigma": 0.3}),
        ("sigma", 0.4, (0, 1), "mean_p90_p10", {}),
        ("xi", 0.6, (0, 2), "mean_labour_force", {"w_min": 3000}),
    ],
)
def test_each_is_recovered_from_its_own_moment(name, value, bounds, moment, others, monkeypatch):
    shorten_reports(monkeypatch)
    result = fit(name, bounds, moment, TRUTH.replace(**{name: value}, **others))
    assert getattr(result.parameters, name) == approx(value, rel=0.05)
    assert not any("moves nothing" in note for note in result.notes)
    assert result.unidentified == [] and result.standard_errors[name] is not None


def test_xi_without_a_floor_is_named_with_the_reason(monkeypatch):
    shorten_reports(monkeypatch)
    result = fit("xi", (0, 2), "mean_jobs", TRUTH, iterations=1)
    assert result.unidentified == ["xi"] and result.standard_errors["xi"] is None
    assert any(note.startswith("xi moves nothing") and "w_min" in note for note in result.notes)
    assert any("mean_p90_p10" in note and "against 5.16" in note for note in result.notes)


@pytest.mark.parametrize(
    ("free", "fixed", "idle"),
    [
        (["skew"], {}, ["skew"]),
        (["skew", "sigma"], {}, []),
        (["chi"], {"step": 0}, ["chi"]),
        (["chi"], {}, []),
        (["xi"], {"place": "CA", "residents": "hs"}, []),
    ],
)
def test_a_parameter_that_moves_nothing_is_named_before_the_search(free, fixed, idle):
    assert [note.split()[0] for note in idle_notes(pose(free=free, fixed=fixed))] == idle


@pytest.mark.parametrize(
    ("choices", "reason"),
    [
        ({"free": ["place"]}, "cannot be estimated"),
        ({"bounds": {"residents": (0, 1)}}, "cannot be estimated"),
        ({"fixed": {"place": "Ohio"}}, 'calibration="us", place="OH"'),
        ({"fixed": {"place": "OH", "residents": "phd"}}, "those of phd .* but group = hs"),
    ],
)
def test_a_place_is_held_with_its_own_group_and_never_estimated(choices, reason):
    with pytest.raises(InputError, match=reason):
        jobladder.estimate(**choices)


def test_an_estimate_of_a_place_keeps_it_through_every_file(monkeypatch, tmp_path):
    shorten_reports(monkeypatch)
    start = jobladder.parameters("phd", calibration="us", place="PA", sigma=0)
    fixed = {name: value for name, value in start.to_dict().items() if name != "delta"}
    problem = pose("phd", fixed=fixed)
    assert Problem.from_dict(json.loads(json.dumps(problem.to_dict()))) == problem
    [wage] = (target.value for target in problem.targets if target.moment == "mean_w_bar")
    assert wage == approx(printed_moments("phd", "data")["mean_w_bar"] * HOURLY_EARNINGS / 28)

    search = {"fixed": fixed, "paths": 1, "population": 5, "workers": 1, "out": tmp_path}
    jobladder.estimate("phd", iterations=1, **search)
    result = jobladder.estimate("phd", iterations=2, **search)
    assert result.parameters == start.replace(delta=result.parameters.delta)
    assert jobladder.load_estimate(tmp_path / "estimate.json") == result
    [scenario] = jobladder.load_scenarios(tmp_path / "scenario.json")
    assert jobladder.parameters(**scenario.settings) == result.parameters


@pytest.mark.filterwarnings("ignore::jobladder.UnitWarning")
@pytest.mark.parametrize("gamma", [1800, 1700])
def test_a_run_begun_in_the_us_economy_of_2019_keeps_its_values(gamma, monkeypatch, tmp_path):
    shorten_reports(monkeypatch)
    shutil.copy(FIXTURES / "checkpoint_us_v1.json", tmp_path / "checkpoint.json")
    scenario = {
        "name": "US",
        "model": "ladder",
        "settings": {"calibration": "us", "w_min": 0, "gamma": gamma},
    }
    file = tmp_path / "us.json"
    file.write_text(json.dumps({"format": "jobladder-scenarios", "version": 1, "scenarios": [scenario]}))
    flags = [
        "estimate",
        "--only",
        "delta",
        "--paths",
        "1",
        "--population",
        "5",
        "--iterations",
        "2",
        "--workers",
        "1",
    ]
    status = main([*flags, "--scenario", str(file), "--out", str(tmp_path)])
    if gamma != 1800:  # another scenario is another run
        assert status == 2 and not (tmp_path / "estimate.json").exists()
        return
    began = json.loads((FIXTURES / "checkpoint_us_v1.json").read_text())["definition"]["fixed"]
    result = jobladder.load_estimate(tmp_path / "estimate.json")
    assert began.items() <= result.parameters.to_dict().items() and result.iterations == 2


def test_the_new_moments_come_from_a_file():
    found = jobladder.read_targets(b"moment,value\nmean_ee_survey,2.1%\nsd_vacancies,0.1\n")
    assert [(t.moment, t.value) for t in found] == [("mean_ee_survey", approx(0.021)), ("sd_vacancies", 0.1)]
    with pytest.raises(InputError, match="cannot be above 1"):
        jobladder.read_targets(b"moment,value\nmean_eu_survey,1.5\n")


def test_far_off_is_a_factor_of_two_either_way():
    data = printed_moments("hs", "data")
    assert untargeted_notes("hs", [], data) == []
    for factor, is_far in ((0.49, True), (0.51, False), (1.99, False), (2.01, True), (-1, True)):
        assert bool(far_off("hs", [], data | {"mean_u5": factor * data["mean_u5"]})) == is_far
    missed = data | {"mean_u5": None, "sd_u": 1.0}
    assert far_off("hs", [Target("sd_u", 0.02)], missed) == {"mean_u5": (None, 0.361)}
    assert far_off("hs", [Target("sd_u", 0.9, 0)], missed).keys() == {"mean_u5"}


@pytest.mark.parametrize("group", jobladder.GROUPS)
def test_it_catches_a_fit_that_misses_the_spread_of_wages(group):
    moments = jobladder.cycle(jobladder.LadderParameters(**REESTIMATED[group]), 4).moments
    notes = untargeted_notes(group, jobladder.published_targets(group), moments)
    assert "do not use it for minimum wages" in notes[-1]
