"""Scenario files, in the library and in commands."""

import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder import InputError, NamedScenario, load_scenarios, parameters, save_scenarios
from jobladder.cli import main
from jobladder.components.pins.url import decode_pin, encode_pin
from jobladder.model_core.settings.scenario_file import from_bytes, to_bytes
from tests.support import FIXTURES

FIXTURE = FIXTURES / "scenarios_v1.json"
TEXT = FIXTURE.read_text(encoding="utf-8")
GRADUATES = {"group": "masters", "delta": 0.02, "N": 3, "alpha": (0.4, 0.5, 0.6)}
SAVED = [NamedScenario("A floor", {"w_min": 2400}), NamedScenario("Diplômés, 50% & up_", GRADUATES)]


def test_the_paper_s_scenarios_are_written_as_they_were_read(tmp_path):
    assert load_scenarios(FIXTURE) == SAVED and SAVED[1].settings == GRADUATES
    save_scenarios(tmp_path / "saved.json", SAVED)
    assert (tmp_path / "saved.json").read_text(encoding="utf-8") == TEXT.replace(
        '"version": 1', '"version": 4'
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_as_people_save_it(encoding):
    edited = TEXT.replace("\n", "\r\n").replace('"delta": 0.02', '"Delta": "0,02"').replace('"name', '"Name')
    assert from_bytes(edited.encode(encoding)) == SAVED


BROKEN = {
    "empty": "",
    "line 6": TEXT[:90],
    "not a scenario file": "[1]",
    "version 5, from a newer": TEXT.replace('"version": 1', '"version": 5'),
    "must be from 1 to 4": TEXT.replace('"version": 1', '"version": 1.5'),
    '"dollars" must hold': TEXT.replace('"model"', '"dollars": 2026, "model"'),
    "hourly_earnings = 0 is out of range": TEXT.replace(
        '"model"', '"dollars": {"year": 2026, "hourly_earnings": 0}, "model"'
    ),
    "missing or unknown": TEXT.replace('"version": 1', '"version": true'),
    "Scenario 2: delta = 7 is out of range": TEXT.replace("0.02", "7"),
    "delta = nan": TEXT.replace("0.02", "NaN"),
    "'detla' is not a setting": TEXT.replace("delta", "detla"),
    "'N' is given twice": TEXT.replace('"delta": 0.02', '"N": 4'),
    "alpha has 3 values": TEXT.replace('"N": 3', '"N": 4'),
    "one of ladder": TEXT.replace('"ladder"', '"other"'),
    "'eta' does not belong": TEXT.replace('"model"', '"eta": 0, "model"'),
    "Two scenarios are named": TEXT.replace("Diplômés, 50% & up_", "A floor"),
    "printable": TEXT.replace("A floor", "\\ud800"),
    "nested too deeply": "[" * 200_000,
    "larger than 900 kB": TEXT + " " * 900_000,
}


@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_file_is_refused_by_cause(cause):
    with pytest.raises(InputError, match=cause) as refusal:
        from_bytes(BROKEN[cause].encode())
    assert "\n" not in str(refusal.value)


def test_a_file_in_two_encodings_keeps_its_settings():
    opened = from_bytes(TEXT.encode().replace(b"floor", b"fl\xf6r"))
    assert [each.settings for each in opened] == [each.settings for each in SAVED]
    assert opened[0].name == "A flör"


def test_a_failed_save_leaves_the_old_file(tmp_path):
    path = tmp_path / "saved.json"
    save_scenarios(path, SAVED)
    with pytest.raises(InputError, match="Two scenarios"):
        save_scenarios(path, SAVED * 2)
    with pytest.raises(InputError, match="Cannot write"):
        save_scenarios(tmp_path / "missing" / "saved.json", SAVED)
    assert load_scenarios(path) == SAVED and list(tmp_path.iterdir()) == [path]


@given(st.text(st.characters(categories="LNPS"), min_size=1, max_size=60), st.floats(0.001, 0.5))
def test_any_name_and_number_survive_a_file_and_a_link(name, delta):
    scenario = NamedScenario(name, {"delta": delta})
    for copy in (*from_bytes(to_bytes([scenario])), decode_pin(encode_pin(scenario))):
        assert (copy.name, copy.settings) == (name, {"delta": delta})


@pytest.mark.parametrize("command", [["steady"], ["impulse"], ["cycle", "--paths=2", "--months=24"]])
def test_commands_start_from_a_scenario_and_flags_override_it(command, capsys):
    def solved(*flags):
        chosen = ["--scenario", str(FIXTURE), "--scenario-name", SAVED[1].name]
        assert main([*command, *chosen, *flags, "--json"]) == 0
        found = json.loads(capsys.readouterr().out)["parameters"]
        return parameters(**found)

    assert solved() == parameters(**GRADUATES)
    overridden = GRADUATES | {"group": "hs", "delta": 0.03}
    assert solved("--group", "hs", "--set", "delta=0.03") == parameters(**overridden)


def test_a_command_needs_a_name_only_among_several(tmp_path, capsys):
    for flags, cause in (
        (["--scenario", str(FIXTURE)], "one of 'A floor', 'Dipl"),
        (["--scenario", str(FIXTURE), "--scenario-name", "x"], "named 'x'"),
        (["--scenario", str(tmp_path)], "Cannot read"),
        (["--scenario-name", "x"], "needs --scenario"),
    ):
        assert main(["steady", *flags]) == 2 and cause in capsys.readouterr().err
    save_scenarios(tmp_path / "one.json", SAVED[1:])
    assert main(["steady", "--scenario", str(tmp_path / "one.json")]) == 0
    assert capsys.readouterr().out.startswith("Master")


def test_the_reader_does_not_load_the_dashboard():
    script = "import sys, jobladder; jobladder.load_scenarios(sys.argv[1]); assert 'dash' not in sys.modules"
    subprocess.run([sys.executable, "-c", script, FIXTURE], check=True)
