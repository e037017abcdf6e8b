import io
import json

import pandas as pd
import pytest

from jobladder import GROUPS, NamedScenario, minimum_wage, save_scenarios
from jobladder.cli import main
from jobladder.model_core.ladder.minimum_wage.words import headline
from jobladder.model_core.ladder.places import PLACES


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
    assert text.startswith("\n".join(headline(expected)))
    assert "aggregate state 4" in text and "It assumes xi = 0.5." in text
    assert "market_output" in text and "net_output" not in text
    assert all(f"\n{name} ($" in text for name in PLACES.values())
    assert str(round(expected.own_wage_elasticity, 3)) in text


def test_the_defaults_are_all_us_workers_at_15_dollars(run):
    assert json.loads(run("--json")[1]) == minimum_wage("all", 15, calibration="us").to_dict()


KEYS = {
    *("share_affected", "workers_affected", "raise_percent", "raise_per_year", "jobs_percent", "jobs_change"),
    *("jobs_percent_range", "affected_wage_percent", "own_wage_elasticity"),
}


def test_a_place_is_a_code_or_a_name_and_has_the_figures_of_its_row_in_the_nation(run):
    nation = json.loads(run("--hourly 15 --json")[1])
    assert list(nation["by_place"]) == list(PLACES)
    for flags in ("--place PA", "--place pennsylvania", "--set place=Pa", "--place pa --set place=PA"):
        one = json.loads(run(f"--hourly 15 {flags} --json")[1])
        assert one["place"] == "PA"
        for key in KEYS:
            assert one[key] == pytest.approx(nation["by_place"]["PA"][key])
    assert run("--place PA")[1].startswith("A $15 minimum wage in Pennsylvania, up from $")


def test_the_paper_s_economy_counts_no_people(run):
    text = run("--calibration published --hourly 12")[1]
    assert "2019 dollars" in text and "workers reached" not in text and "studies allow" not in text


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
    [
        *(
            ("--hourly -1", "hourly"),
            ("--state 0", "state"),
            ("--set state=2", "--state"),
            ("--set xi=9", "xi"),
        ),
        ("--place Pensylvania", "Pennsylvania (PA)"),
        ("--set place=Carolina", "North Carolina (NC) or South Carolina (SC)"),
        ("--place PA --set place=OH", "different values"),
        ("--place PA --calibration published", "needs the US economy"),
        ("--state PA", "--place PA"),
    ],
)
def test_bad_input_is_one_line(run, line, named):
    status, printed, said = run(line)
    assert (status, printed, said.count("\n")) == (2, "", 1) and named in said
