import io
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import jobladder
from jobladder.cli import main
from jobladder.model_core.ladder.us.careers.words import about

RATES = np.round(8 + 2 * np.sin(np.arange(180) / 12), 1)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"{2001 + k // 12}-{k % 12 + 1:02},{rate}" for k, rate in enumerate(RATES)]
    Path("rates.csv").write_text("\n".join(["month,rate", *rows]))
    return lambda line: (main(["careers", "--grid", "16", *line.split()]), *capsys.readouterr())


def careers(*arguments, **keywords):
    return jobladder.careers(*arguments, grid=16, **keywords)


def table_in(text, heading):
    [block] = [block for block in text.split("\n\n") if block.startswith(heading)]
    return [line.replace(",", "").split() for line in block.splitlines()[1:]]


@pytest.mark.parametrize(
    ("line", "arguments"),
    [
        ("", ()),
        ("--event graduate --month 2009-06 --against 2006-06", ("hs", "graduate", "2009-06", "2006-06")),
        ("--event job-loss --month 2009-03 --group all", ("all", "job-loss", "2009-03")),
    ],
)
def test_it_prints_the_library_s_result_three_ways(run, line, arguments):
    result = careers(*arguments)
    printed = json.loads(run(f"{line} --json")[1])
    assert printed == result.to_dict() and printed["calibration"] == "us"
    assert printed["year"] == list(range(1, len(printed["earnings_percent"]) + 1))
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(run(f"{line} --csv")[1])), result.to_frame())
    status, text, _ = run(line)
    assert status == 0 and "(2026 dollars)" in text and "\n".join(about(result)) in text and "Wachter" in text
    _, gap, *parts, own, other = np.array(table_in(text, "year"), float).T
    assert sum(parts) == pytest.approx(gap) and gap == pytest.approx(result.earnings_percent, abs=0.0501)
    assert np.array(parts) == pytest.approx(
        np.array([result.out_of_work, result.rung, result.going_wage]), abs=0.1
    )
    assert np.array([own, other]) == pytest.approx(
        np.array([result.earnings, result.earnings_against]), abs=50
    )


def test_flags_override_a_scenario(run):
    jobladder.save_scenarios("s.json", [jobladder.NamedScenario("A", {"group": "phd", "delta": 0.02})])
    printed = json.loads(run("--scenario s.json --set eta=0.3 --years 3 --month 2001 --json")[1])
    expected = careers("phd", month="2001-06", years=3, calibration="published", delta=0.02, eta=0.3)
    assert printed == expected.to_dict() and printed["dollars_of"] == 2019


def test_a_scenario_s_career_stands_where_no_flag_gives_one(run):
    jobladder.save_scenarios("s.json", [jobladder.NamedScenario("A", {"year": 2001, "against": 2006})])
    paper = {"calibration": "published", "years": 3}
    for flags, expected in (
        ("", careers(month=2001, against=2006, **paper)),
        ("--event job-loss --month 2009", careers(event="job-loss", month=2009, **paper)),
    ):
        assert json.loads(run(f"--scenario s.json --years 3 --json {flags}")[1]) == expected.to_dict()
    assert main(["steady", "--scenario", "s.json"]) == 0


def test_it_lives_through_a_file(run):
    printed = json.loads(run("rates.csv --start 2002 --json")[1])
    expected = careers(series=jobladder.Series.from_values("2002-01", RATES[12:]))
    assert printed["earnings_percent"] == expected.earnings_percent.tolist()
    assert "from 2001-01 to 2015-12" in run("rates.csv --month 1995-06")[2]


def test_only_the_classes_whose_years_are_data_are_ranked(run):
    classes = careers().classes.to_frame()
    printed = pd.read_csv(io.StringIO(run("--classes --csv")[1]), dtype={"rank": "Int64"})
    pd.testing.assert_frame_equal(printed, classes)
    known = classes.query("year < 2015").sort_values("earnings", ascending=False).year
    rows = table_in(run("--classes")[1], "rank")
    assert [row[:2] for row in rows[:23]] == [[str(rank), str(year)] for rank, year in enumerate(known, 1)]
    in_json = json.loads(run("--json")[1])["classes"]
    ranks = {
        str(year): str(rank) for year, rank in zip(in_json["year"], in_json["rank"], strict=True) if rank
    }
    assert ranks == {year: rank for rank, year, *_ in rows[:23]}
    assert [int(row[0]) for row in rows[23:]] == list(range(2015, 2026))
    assert "pandemic" in rows[23] and "past" in rows[-1]


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
def test_a_shutdown_is_an_answer(run, event):
    line = f"--event {event} --calibration published --set w_min=9000"
    assert set(json.loads(run(f"{line} --json")[1])["earnings_percent"]) == {None}
    for flag in ("", "--classes"):
        status, text, _ = run(f"{line} {flag}")
        assert status == 0 and "shuts down" in text and "nan" not in text


def test_the_panel_is_the_library_s_and_replaces_only_itself(run):
    line = "--event job-loss --month 2009-03 --years 2 --workers 30 --panel panel.csv --json"
    for flags, cohort, seed in (("", "job-loss", 0), ("--cohort kept-on --seed 7", "kept-on", 7)):
        status, printed, said = run(f"{line} {flags}")
        assert status == 0 and json.loads(printed)["year"] == [1, 2] and "Wrote 720 rows" in said
        expected = jobladder.simulate_workers(
            "hs", cohort, "2009-03", workers=30, years=2, seed=seed, grid=16
        )
        written = pd.read_csv("panel.csv", parse_dates=["month"])
        pd.testing.assert_frame_equal(written, expected, check_dtype=False, check_categorical=False)
    Path("panel.csv").write_text("my edit")
    status, printed, said = run(line)
    assert (status, printed) == (2, "") and "would be replaced" in said
    assert Path("panel.csv").read_text() == "my edit"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--month 1980-06", "outside this history: write one from 1990-01 to 2025-12"),
        ("--against 2026-01 --panel p.csv", "against = '2026-01' is outside this history"),
        ("--month spring", "is not a month"),
        ("--event job-loss --against 2006", "Leave it out"),
        ("--event retire", "graduate, job-loss"),
        ("--years 0", "from 1 to 50"),
        ("--set years=3", "'years' is not a parameter"),
        ("--column West", "none is given"),
        ("--seed 0", "add --panel FILE"),
        ("--panel p.csv --workers 20000", "give at most 16666"),
        ("--panel p.csv --workers few", "workers = 'few'"),
        ("--panel p.csv --cohort retired", "kept-on"),
        ("--panel p.xlsx", "name it .csv"),
        ("--panel .", "is a folder"),
        ("rates.csv --panel rates.csv", "one of the inputs"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(run, line, words):
    status, printed, said = run(line)
    assert (status, printed, said.count("\n")) == (2, "", 1) and words in said
    assert [path.name for path in Path().iterdir()] == ["rates.csv"]


def test_other_commands_do_not_load_the_careers():
    script = "import sys, jobladder.cli; jobladder.cli.main(['steady', '--group', 'x']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert [name.split(".")[-1] for name in loaded.split() if ".us.careers." in name] == ["settings"]
