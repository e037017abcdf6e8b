"""Every kind of stored file, as a release wrote it, still opens whole."""

import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import jobladder
from jobladder import GROUPS, InputError, LadderParameters, NamedScenario, load_scenarios, parameters
from jobladder.cli import main
from jobladder.model_core.households.policy.result import stored_baseline
from jobladder.model_core.ladder.calibrations import law
from jobladder.model_core.settings.scenario_file import from_bytes, to_bytes
from tests.support.reestimated import REESTIMATED
from tests.support.small_estimates import small

FIXTURES = Path(__file__).parents[1] / "fixtures"


def stored(name):
    return json.loads((FIXTURES / name).read_bytes())


def test_scenarios():
    written = [NamedScenario(**entry) for entry in stored("scenarios_v1.json")["scenarios"]]
    assert load_scenarios(FIXTURES / "scenarios_v1.json") == written
    assert written[1].settings == {"group": "masters", "delta": 0.02, "N": 3, "alpha": (0.4, 0.5, 0.6)}


@pytest.mark.filterwarnings("ignore::jobladder.UnitWarning")
@pytest.mark.parametrize(
    ("name", "earnings"), [("scenarios_us_v1.json", 28.00), ("scenarios_v2.json", 38.12)]
)
def test_us_scenarios_keep_their_floor_and_their_other_amounts_follow_pay(name, earnings):
    money = ("kappa", "gamma", "phi1", "phi2", "phi3")
    for written, opened in zip(stored(name)["scenarios"], load_scenarios(FIXTURES / name), strict=True):
        expected = written["settings"]
        if expected.get("calibration") == "us":
            for key in expected.keys() & money:
                expected[key] = pytest.approx(expected[key] * law.HOURLY_EARNINGS / earnings, rel=1e-5)
        assert (opened.name, opened.model) == (written["name"], written["model"])
        assert opened.settings == expected


def test_scenarios_that_name_the_reestimated_calibration_keep_their_parameters():
    opened = load_scenarios(FIXTURES / "scenarios_reestimated_v1.json")
    assert from_bytes(to_bytes(opened)) == opened
    ours, doctors, *everyone, paper, crisis = opened
    assert parameters(**ours.settings) == LadderParameters(**REESTIMATED["hs"]) and ours.name == "Ours"
    settings = dict(doctors.settings)
    assert settings.pop("history") == "us"
    assert parameters(**settings) == LadderParameters(**REESTIMATED["phd"] | {"delta": 0.01})
    for (group, label), each in zip(GROUPS.items(), everyone, strict=True):
        assert (each.name, each.settings["group"]) == (f"Everyone ({label})", group)
        assert parameters(**each.settings) == LadderParameters(**REESTIMATED[group] | {"w_min": 2400})
    assert (paper.settings, crisis.settings) == ({"group": "masters"}, {"chi": 0.3})


def file_of(*entries):
    scenarios = [{"name": name, "model": "Ladder", "settings": settings} for name, settings in entries]
    return json.dumps({"format": "jobladder-scenarios", "version": 1, "scenarios": scenarios}).encode()


def test_they_may_be_spelled_in_any_case():
    [opened] = from_bytes(file_of(("A", {" Calibration": "ReEstimated ", "GROUP": "PhD", "Delta": "2%"})))
    assert parameters(**opened.settings) == LadderParameters(**REESTIMATED["phd"] | {"delta": 0.02})


@given(st.integers(1, 59))
def test_the_seven_names_fit_and_never_take_one_of_the_user_s(length):
    everyone, name = {"calibration": "reestimated", "group": "ALL"}, "x" * length
    mine = f"{name[:46]} (High school)"
    opened = from_bytes(file_of((name, everyone), (name + "y", everyone), (mine, {})))
    assert len({each.name for each in opened}) == 15 and opened[-1] == NamedScenario(mine)


def test_outside_a_file_that_calibration_points_to_estimate(capsys):
    for call in (parameters, jobladder.minimum_wage, jobladder.replay, lambda **s: NamedScenario("A", s)):
        with pytest.raises(InputError, match="jobladder estimate"):
            call(calibration="Reestimated")
    for command in ("steady", "impulse", "cycle", "minimum-wage", "replay", "replicate"):
        assert main([command, "--calibration", "reestimated"]) == 2
        assert "jobladder estimate" in capsys.readouterr().err


def test_scenarios_that_hold_data_a_career_or_a_search():
    written = stored("scenarios_v4.json")["scenarios"]
    opened = load_scenarios(FIXTURES / "scenarios_v4.json")
    assert [(each.settings, each.data, each.search) for each in opened] == [
        (w["settings"], w.get("data", {}), w.get("search", {})) for w in written
    ]
    assert from_bytes(to_bytes(opened)) == opened
    jobladder.CrisisParameters(**opened[0].settings)  # they are still the model's alone


def test_an_estimate():
    written, opened = stored("estimate_v1.json"), jobladder.load_estimate(FIXTURES / "estimate_v1.json")
    assert opened.parameters == LadderParameters(**written.pop("parameters"))
    assert written.items() <= opened.to_dict().items()


class Stopped(Exception):
    pass


def stop(progress):
    raise Stopped(progress)


@pytest.mark.parametrize("method", ["evolution", "tempering"])
def test_the_checkpoint_of_an_estimate(method, tmp_path):
    name = f"checkpoint_{method}_v1.json"
    shutil.copy(FIXTURES / name, tmp_path / "checkpoint.json")
    with pytest.raises(Stopped) as stopped:
        jobladder.estimate(**small(method, out=tmp_path, progress=stop))
    [first] = stopped.value.args
    assert (first.iteration, first.objective) == (11, min(stored(name)["state"]["scores"]))


def test_a_recipe():
    recipe = jobladder.read_recipe(FIXTURES / "recipe_v1.toml")
    assert (recipe.title, set(recipe.inputs), len(recipe.steps)) == ("Every operation", {"old", "new"}, 13)


def test_a_policy_result():
    baseline = stored_baseline(stored("policy_v1.json"))
    assert (baseline.asset_points, baseline.phi_recession, baseline.asset_bunching) == (10, 0.65, 0)


def test_the_checkpoint_of_a_policy_search(tmp_path):
    path = shutil.copy(FIXTURES / "policy_checkpoint_v1.json", tmp_path / "policy-checkpoint.json")
    tiny = jobladder.HouseholdParameters(asset_points=6, skill_points=3)
    assert jobladder.best_policy(tiny, "means", solves=12, out=tmp_path).solves == 12
    assert json.loads(path.read_bytes())["trials"][:10] == stored("policy_checkpoint_v1.json")["trials"]
