import io
import json

import pandas as pd
import pytest

from jobladder import GROUPS, NamedScenario, minimum_wage, save_scenarios
from jobladder.cli import main


@pytest.fixture
def run(capsys):
    def run(line, *more):
        status = main(["minimum-wage", *line.split(), *more])
        return status, *capsys.readouterr()

    return run


def test_it_prints_the_library_s_numbers_three_ways(run):
    line, expected = "--hourly 12 --state 4 --set xi=0,5", minimum_wage("all", 12, 4, xi=0.5)
    printed = json.loads(run(f"{line} --json")[1])
    assert printed == expected.to_dict()
    assert list(printed["by_group"]) == list(GROUPS) and len(printed["by_tenth"]) == 10
    rows = pd.read_csv(io.StringIO(run(f"{line} --csv")[1]), index_col=["kind", "name"])
    assert rows.jobs_percent["group", "hs"] == pytest.approx(expected.by_group["hs"].jobs_percent)
    text = run(line)[1]
    assert "from $7.25 to $12.00 an hour, in state 4" in text
    assert str(round(expected.own_wage_elasticity, 3)) in text


def test_the_defaults_are_all_us_workers_at_15_dollars(run):
    assert json.loads(run("--json")[1]) == minimum_wage("all", 15, calibration="us").to_dict()


def test_a_scenario_brings_its_economy_and_the_floor_to_try(run, tmp_path):
    path = str(tmp_path / "mine.json")
    save_scenarios(path, [NamedScenario("Mine", {"group": "no_hs", "w_min": 1920, "delta": 0.02})])
    for flags, hourly in (("", 12), ("--hourly 0", 0)):
        expected = minimum_wage("no_hs", hourly, calibration="published", delta=0.02)
        assert json.loads(run(f"{flags} --json --scenario", path)[1]) == expected.to_dict()


def test_a_floor_that_is_no_rise_has_nulls_and_a_note(run):
    status, printed, said = run("--hourly 7.25 --json")
    assert status == 0 and json.loads(printed)["own_wage_elasticity"] is None and "no higher" in said


@pytest.mark.parametrize(
    ("line", "named"),
    [("--hourly -1", "hourly"), ("--state 0", "state"), ("--set state=2", "--state"), ("--set xi=9", "xi")],
)
def test_bad_input_is_one_line(run, line, named):
    status, printed, said = run(line)
    assert (status, printed, said.count("\n")) == (2, "", 1) and named in said
