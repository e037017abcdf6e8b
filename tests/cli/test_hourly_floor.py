"""A minimum wage may be given by the hour anywhere, and a bare 15 is never taken in silence."""

import json
from pathlib import Path

import pytest

import jobladder
from jobladder.cli import main

HOURLY_FILE = Path(__file__).parents[1] / "fixtures" / "offices" / "hourly_floor.json"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text", ["15/hr", "15/h", "$15 an hour", "15 dollars per hour", "15,00 / HOUR", "2400"]
)
def test_flags_files_and_the_library_read_an_hourly_floor(text, tmp_path, capsys):
    assert jobladder.parameters(w_min=text).w_min == 2400
    file = tmp_path / "scenario.json"
    in_todays_dollars = json.loads(HOURLY_FILE.read_text()) | {"version": 2}
    file.write_text(json.dumps(in_todays_dollars).replace("15", json.dumps(text)))
    assert jobladder.load_scenarios(file)[0].settings["w_min"] == 2400
    assert main(["steady", "--set", f"w_min={text}", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["parameters"]["w_min"] == 2400


@pytest.mark.parametrize("command", ["steady", "impulse", "cycle", "replay", "minimum-wage", "estimate"])
@pytest.mark.parametrize("text", ["1", "$15", "7,25", "100"])
def test_commands_refuse_a_bare_small_floor(command, text, capsys):
    assert main([command, "--set", f"w_min={text}"]) == 2
    said = capsys.readouterr().err
    assert "is ambiguous" in said and "/hour" in said and "/month" in said


@pytest.mark.filterwarnings("error")
def test_a_small_floor_that_names_its_period_is_taken(capsys):
    assert main(["steady", "--set", "w_min=15/month", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["parameters"]["w_min"] == 15
    assert jobladder.steady_state(jobladder.parameters(calibration="us", w_min="15/month")).u > 0


@pytest.mark.filterwarnings("ignore:In the scenario")
def test_the_library_and_files_say_what_they_took(capsys):
    usual = jobladder.parameters()
    for call in (
        lambda: jobladder.parameters(w_min=15),
        lambda: usual.replace(w_min="15"),
        lambda: jobladder.LadderParameters(**usual.to_dict() | {"w_min": 15}),
        lambda: jobladder.replay(w_min=15, grid=4),
        lambda: jobladder.load_scenarios(HOURLY_FILE),
    ):
        with pytest.warns(jobladder.UnitWarning, match=r"\$15 a month, which is \$0.09 an hour.*15/hour"):
            call()
    assert main(["steady", "--scenario", str(HOURLY_FILE), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["parameters"]["w_min"] == 15 and "$15 a month" in result["notes"][-1]
