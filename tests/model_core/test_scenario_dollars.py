"""A stored scenario of the US economy opens in today's dollars, once, and says so."""

import datetime
import json
import shutil

import flask
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder import InputError, NamedScenario, UnitWarning, load_scenarios, parameters, save_scenarios
from jobladder.cli import main
from jobladder.components.pins.routes import add_scenario_routes
from jobladder.components.pins.url import decode_pin
from jobladder.model_core.ladder.calibrations import law
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.settings.scenario_file import from_bytes, to_bytes
from tests.support import FIXTURES

OLD, NEW = FIXTURES / "scenarios_us_v1.json", FIXTURES / "scenarios_v2.json"
KAPPA = pytest.approx(100 * law.HOURLY_EARNINGS, rel=1e-5)  # the old file's $2,800, when an hour paid $28


def version_1(**settings):
    entry = {"name": "A", "model": "ladder", "settings": settings}
    return json.dumps({"format": "jobladder-scenarios", "version": 1, "scenarios": [entry]}).encode()


def test_every_amount_of_money_but_the_floor_is_converted():
    in_dollars = {name for name, field in PARAMETERS.items() if "$" in getattr(field, "unit", "")}
    assert in_dollars == {*MONEY, "w_min"}


def test_the_library_warns_of_each_us_scenario_and_of_no_other():
    with pytest.warns(UnitWarning) as caught:
        fifteen, dear, paper, crisis = load_scenarios(OLD)
    first, second = (str(each.message) for each in caught)
    assert "'Fifteen'" in first and "$15 an hour" in first and "converted" not in first
    assert "2019 dollars" in second and f"{law.TODAY.year} dollars" in second and "kappa" in second
    assert caught[0].filename == __file__
    assert (fifteen.settings["w_min"], dear.settings["w_min"], dear.settings["kappa"]) == (2400, 1920, KAPPA)
    assert paper.notes == crisis.notes == () and paper.settings["kappa"] == 700


def test_a_command_says_so_with_its_result(capsys):
    flags = ["steady", "--scenario", str(OLD), "--scenario-name", "Dear hiring"]
    assert main([*flags, "--json"]) == 0
    printed = capsys.readouterr()
    result = json.loads(printed.out)
    assert result["parameters"]["kappa"] == KAPPA and "2019 dollars" in result["notes"][-1]
    assert printed.err.count("2019 dollars") == 1
    assert main([*flags[:-1], "The paper's"]) == 0 and "Note" not in capsys.readouterr().out


def test_the_dashboard_says_so_with_the_pins():
    add_scenario_routes(server := flask.Flask(__name__))
    reply = server.test_client().post("/scenarios/load", data=OLD.read_bytes()).json
    assert decode_pin(reply["pins"][1]).settings["kappa"] == KAPPA
    assert ["2019 dollars" in each for each in reply["doubts"]] == [True, True]


@pytest.mark.filterwarnings("error")
def test_a_save_may_replace_the_old_file_which_is_not_converted_again(tmp_path):
    path, opened = shutil.copy(OLD, tmp_path / "mine.json"), from_bytes(OLD.read_bytes())
    save_scenarios(path, opened)
    assert load_scenarios(path) == opened


def test_a_new_year_s_pay_converts_version_2_in_the_same_way(monkeypatch):
    monkeypatch.setattr(law, "HOURLY_EARNINGS", 38.12)
    monkeypatch.setattr(law, "TODAY", datetime.date(2026, 12, 1))
    opened = from_bytes(NEW.read_bytes())
    as_saved_now = NEW.read_bytes().replace(b"\r\n", b"\n").replace(b'"version": 2', b'"version": 4')
    assert to_bytes(opened) == as_saved_now and not opened[0].notes

    monkeypatch.setattr(law, "HOURLY_EARNINGS", 40.0)
    assert "of $38.12" in from_bytes(NEW.read_bytes())[0].notes[0]
    monkeypatch.setattr(law, "TODAY", datetime.date(2028, 6, 1))
    later = from_bytes(NEW.read_bytes())
    assert (
        later[0].settings == opened[0].settings | {"kappa": 4000, "gamma": 2000} and later[1:] == opened[1:]
    )
    assert "were in 2026 dollars, and are now in 2028 dollars" in later[0].notes[0]
    assert from_bytes(to_bytes(later)) == later


def test_version_2_without_its_dollars_is_in_today_s():
    [opened] = from_bytes(version_1(calibration="us", kappa=900).replace(b'"version": 1', b'"version": 2'))
    assert opened.settings["kappa"] == 900 and not opened.notes


def test_amounts_are_converted_however_they_are_typed():
    [opened] = from_bytes(version_1(Calibration=" US", KAPPA="$2,800 a month", W_min="15/hr"))
    assert opened.settings == {"calibration": "us", "kappa": KAPPA, "w_min": 2400}


@given(st.floats(0, 1e12, exclude_min=True))
def test_any_amount_that_was_allowed_still_opens(kappa):
    opened = from_bytes(version_1(calibration="us", kappa=kappa))
    assert opened[0].settings["kappa"] >= kappa and from_bytes(to_bytes(opened)) == opened


@pytest.mark.parametrize("calibration", ["published", "us"])
def test_all_of_an_economy_s_values_make_a_scenario(calibration):
    economy = parameters("phd", calibration=calibration, delta=0.01)
    [opened] = from_bytes(to_bytes([NamedScenario("A", economy.to_dict())]))
    assert parameters(**opened.settings) == economy
    with pytest.raises(InputError, match="needs group = phd"):
        NamedScenario("A", {"residents": "phd", "group": "hs"})


def saved_in(year, **settings):
    dollars = {"year": year, "hourly_earnings": 30}
    entry = {
        "name": "A",
        "model": "ladder",
        "settings": {"calibration": "us", **settings},
        "dollars": dollars,
    }
    return json.dumps({"format": "jobladder-scenarios", "version": 3, "scenarios": [entry]}).encode()


def test_a_year_that_has_passed_since_a_file_was_saved_does_not_stop_it_opening():
    now = law.TODAY.year
    (opened,) = from_bytes(saved_in(now - 2, w_min=2720, By=str(now), recession_year=now - 1))
    assert opened.settings == {"calibration": "us", "w_min": 2720, "recession_year": now + 1}
    at_once, recession, dollars = opened.notes
    assert f"{now}, and so now comes at once" in at_once and f"now starts in {now + 1}" in recession
    assert f"were in {now - 2} dollars" in dollars
    assert from_bytes(saved_in(now - 2, by=now + 1))[0].settings["by"] == now + 1
    with pytest.raises(InputError, match=f"by = {now - 2} is out of range"):  # it had passed already
        from_bytes(saved_in(now - 2, by=now - 2))


@pytest.mark.parametrize("at_once", [{"by": None}, {"by": "now"}, {"BY": "Now"}])
def test_a_file_may_say_at_once(at_once):
    assert from_bytes(saved_in(law.TODAY.year, **at_once))[0].settings == {"calibration": "us"}
