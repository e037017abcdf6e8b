"""`--place`, `--chi` and `--skew` on the job ladder's commands, and the titles that name the economy."""

import json

import pytest

from jobladder import NamedScenario, parameters, save_scenarios
from jobladder.cli import main
from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS, TODAY

COMMANDS = pytest.mark.parametrize(
    "command", ["steady", "impulse --months 6", "cycle --paths 2 --months 24 --grid 4", "replay --grid 4"]
)


@pytest.fixture
def printed(capsys):
    def printed(line, *more):
        assert main([*line.split(), *more]) == 0
        return capsys.readouterr().out

    return printed


@COMMANDS
def test_the_flags_do_what_set_does(command, printed):
    command += " --calibration us --json"
    flagged = json.loads(printed(f"{command} --place ohio --chi 2 --skew 1.2"))
    assert flagged == json.loads(printed(f"{command} --set place=OH --set chi=2 --set skew=1.2"))
    expected = parameters(calibration="us", place="OH", chi=2, skew=1.2).to_dict()
    assert flagged["parameters"] in (expected, [expected])


@COMMANDS
def test_the_text_names_the_place_and_the_dollars_and_no_net_output(command, printed):
    ohio, paper = (printed(f"{command} --calibration {each}") for each in ("us --place OH", "published"))
    assert ohio.startswith(f"High school, US economy in Ohio ({TODAY.year} dollars): ")
    assert paper.startswith("High school, the paper's economy (2019 dollars): ")
    assert "net_output" not in ohio + paper
    assert ("market_output" in ohio) == command.startswith(("steady", "cycle"))


def test_a_flag_overrides_a_scenario_s_place(printed, tmp_path):
    save_scenarios(tmp_path / "s.json", [NamedScenario("A", {"calibration": "us", "place": "Texas"})])
    assert "in Texas" in printed("steady --scenario", str(tmp_path / "s.json"))
    assert "in Utah" in printed("steady --place UT --scenario", str(tmp_path / "s.json"))


def test_an_estimate_has_no_places_and_holds_amounts_in_its_targets_dollars(tmp_path, capsys):
    assert main(["estimate", "--place", "PA"]) == 2 and "one economy" in capsys.readouterr().err
    settings = {"calibration": "us", "place": "PA", "kappa": 100 * HOURLY_EARNINGS, "sigma": 0}
    save_scenarios(tmp_path / "s.json", [NamedScenario("A", settings)])
    small = "--only delta --iterations 1 --population 5 --paths 1 --workers 1 --chi 2 --json"
    main(["estimate", "--scenario", str(tmp_path / "s.json"), *small.split()])
    result = json.loads(capsys.readouterr().out)
    held = result["parameters"]
    assert (held["place"], held["chi"], held["kappa"]) == ("none", 2, pytest.approx(2800))
    assert "2019 dollars" in result["notes"][-1]
