import io
import json

import pandas as pd
import pytest

import jobladder
from jobladder.cli import main
from tests.support.small_estimates import shorten_reports, small_flags

BRIEF = ("--paths", 1, "--population", 5, "--iterations", 1, "--workers", 1)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shorten_reports(monkeypatch)
    return lambda *arguments: (main([str(argument) for argument in arguments]), *capsys.readouterr())


def test_a_run_prints_three_ways_and_leaves_a_scenario_that_commands_take(run):
    flags = (*small_flags(), "--iterations", 100, "--out", "fit")
    status, printed, said = run(*flags, "--json")
    result = jobladder.load_estimate("fit/estimate.json")
    assert status == 0 and json.loads(printed) == result.to_dict() and "Estimating" in said
    assert result.moments["mean_theta"] == pytest.approx(0.55, rel=0.1) and list(result.bounds) == [
        "delta",
        "kappa",
    ]
    rows = pd.read_csv(io.StringIO(run(*flags, "--csv")[1]), index_col="name")
    assert rows.value[["kappa", "objective"]].tolist() == pytest.approx(
        [result.parameters.kappa, result.objective]
    )
    text = run(*flags)[1]
    assert f"{result.parameters.kappa:.6g}" in text and ", converged after" in text and "0.651" in text
    steady = json.loads(run("steady", "--scenario", "fit/scenario.json", "--json")[1])
    assert steady["parameters"] == result.parameters.to_dict()


def test_a_run_that_stops_short_says_so_and_is_kept(run):
    status, printed, said = run(*small_flags("tempering"), "--out", "fit")
    assert status == 1 and "NOT CONVERGED" in printed and "r_hat" in printed
    assert said.splitlines()[-1].startswith("jobladder: Not converged after 16 iterations")
    kept = jobladder.load_estimate("fit/estimate.json")
    assert not kept.converged and f"{kept.parameters.kappa:.6g}" in printed
    assert jobladder.load_scenarios("fit/scenario.json")[0].name.endswith("(not converged)")


def test_a_scenario_and_set_hold_what_is_not_estimated(run):
    saved = jobladder.NamedScenario("Mine", {"group": "phd", "delta": 0.5, "beta": 0.99, "eta": 0.3})
    jobladder.save_scenarios("mine.json", [saved])
    flags = "--scenario mine.json --only delta --free alpha --set eta=0.4 --paper-moments --weight mean_u=2"
    result = json.loads(run("estimate", *flags.split(), *BRIEF, "--json")[1])
    found, weights = result["parameters"], {t["moment"]: t["weight"] for t in result["targets"]}
    assert list(result["bounds"]) == ["delta", "alpha"] and found["delta"] < 0.5
    assert (found["beta"], found["eta"], found["kappa"]) == (0.99, 0.4, jobladder.parameters("phd").kappa)
    assert len(weights) == 15 and weights["mean_u"] == 2


def test_targets_come_from_a_file(run, tmp_path):
    (tmp_path / "mine.csv").write_text("moment;value;weight\nmean_u;0,06;3\n")
    flags = "--moments mine.csv --target mean_eu=0.02 --only delta --json"
    targets = json.loads(run("estimate", *flags.split(), *BRIEF)[1])["targets"]
    assert [list(target.values()) for target in targets] == [["mean_u", 0.06, 3], ["mean_eu", 0.02, 1]]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--bound delta=0.1", "name=low:high"),
        ("--bound delta", "name=low:high"),
        ("--bound delta=0.1:0.01", "must be lower"),
        ("--bound delta=0.1:7", "out of range"),
        ("--free beta", "cannot be estimated"),
        ("--only ,", "--only is empty"),
        ("--free alpha --set alpha=0.4", "both fixed and free"),
        ("--set group=hs", "not a parameter"),
        ("--weight mean_x=1", "not a moment"),
        ("--weight mean_u=-1", "out of range"),
        ("--weight sd_m3=1", "has no data"),
        ("--target mean_u=0", "is 0"),
        ("--tolerance 1", "belongs to method = tempering"),
        ("--method tempering --iterations 3", "at least 16"),
        ("--population 5000", "out of range"),
        ("--moments absent.csv", "absent.csv"),
        ("--out=", "out is empty"),
        ("--scheduler=", "must be an address"),
    ],
)
def test_bad_input_gets_one_line(run, flags, cause):
    status, printed, said = run("estimate", *flags.split())
    assert (status, printed, said.count("\n")) == (2, "", 1) and cause in said
