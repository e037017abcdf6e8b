"""The files in `fixtures/offices`, each read as `expected.csv` says."""

import csv
import json
import shlex

import numpy as np
import pytest

from jobladder.cli import main
from tests.support import FIXTURES
from tests.support.real_data import DATA, real

FOLDER = FIXTURES / "offices"
EXPECTED = {row["file"]: row for row in csv.DictReader((FOLDER / "expected.csv").read_text().splitlines())}


@pytest.fixture
def run(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    return lambda line: (main(shlex.split(line)), *capsys.readouterr())


@pytest.fixture
def result(run):
    def result(line):
        status, out, err = run(line if "--json" in line else f"{line} --json")
        assert status == 0, err
        return json.loads(out)

    return result


@pytest.mark.parametrize("file", [name for name, row in EXPECTED.items() if row["count"]])
def test_a_series_reads_as_expected(result, file):
    row = EXPECTED[file]
    series = result(row["arguments"])
    dates = series["date"]
    assert (dates[0], dates[-1], len(dates)) == (row["first_date"], row["last_date"], int(row["count"]))
    assert series["value"][dates.index(row["date"])] == float(row["value"])
    assert series["frequency"] == row["frequency"] and None not in series["value"]
    assert "the dates are from" in series["reading"][0]


def test_a_long_file_lists_its_groups_and_a_filter_picks_one(run, result):
    status, _, err = run("series read long_regions.csv")
    assert status == 2 and "'LOCATION' ('AAA', 'BBB')" in err and "--where 'LOCATION=AAA'" in err
    chosen = result("series read long_regions.csv --where location=bbb --where SUBJECT=TOT")
    assert chosen["value"] == result("series read long_regions.csv --column BBB")["value"]
    assert [each["name"] for each in result("series list long_regions.csv")["series"]] == ["AAA", "BBB"]
    assert "Series Type=Original" in run("series list abs_workbook.xlsx")[1]
    assert "Read: long_regions.csv: the dates" in run("series read long_regions.csv --column BBB --csv")[2]


def test_a_title_finds_its_sheet_and_a_flag_its_frequency(result):
    assert result("series read abs_workbook.xlsx --column 'looking persons'")["name"] == "A10000002Y"
    assert "give --frequency quarterly" in result("series read ons_stacked.csv")["reading"][0]
    assert result("series read ons_stacked.csv --frequency annual")["value"] == [4.6, 5.2]
    assert result("series read year_month_unnamed.dat")["value"][:2] == [40, 45.5]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (None, ""),
        ("year beginning,x\n2011-07-01,100\n2012-07-01,120\n2013-07-01,140\n", ""),
        ("year,x\n2011-12,100\n2012-13,120\n2013-14,140\n", "--benchmarks-year-end June"),
        ("fiscal year,x\n2012,100\n2013,120\n2014,140\n", "--benchmarks-year-end 6"),
    ],
)
def test_denton_meets_fiscal_years(run, result, tmp_path, text, flags):
    path = tmp_path / "years.csv"
    path.write_text(text or (FOLDER / "fiscal_benchmarks.csv").read_text())
    line = f"series denton fiscal_indicator.csv {shlex.quote(str(path))}"
    months = np.array(result(f"{line} {flags}")["value"])
    np.testing.assert_allclose(months[6:42].reshape(3, 12).mean(axis=1), [100, 120, 140])
    if flags:
        status, _, err = run(line)
        assert status == 2 and "give --benchmarks-year-end" in err


@pytest.mark.parametrize(
    "command", ["hp", "hp --frequency quarterly", "adjust --method stl", "denton", "build"]
)
def test_a_gap_is_refused_with_the_flag_that_fills_it(run, result, tmp_path, monkeypatch, command):
    rows = (FOLDER / "fiscal_indicator.csv").read_text().splitlines()
    (tmp_path / "u.csv").write_text("\n".join([*rows[:20], *rows[22:]]))
    (tmp_path / "years.csv").write_text("year,x\n2011,1\n2012,2\n")
    (tmp_path / "r.toml").write_text(
        'version=1\n[inputs.u]\n[[steps]]\nname="c"\noperation="hp"\nseries="u"\n'
    )
    monkeypatch.chdir(tmp_path)
    line = f"series {command} " + {"denton": "u.csv years.csv", "build": "r.toml"}.get(command, "u.csv")
    status, _, err = run(line)
    assert status == 2 and "fill the gap with --fill" in err
    filled = result(f"{line} --fill")
    assert None not in filled["value"] and "straight lines in 2012-08, 2012-09" in " ".join(filled["notes"])


@real
def test_october_2025_can_be_filled(result):
    path = shlex.quote(str(DATA / "CPIAUCSL.csv"))
    prices = result(f"series read {path} --fill --start 2025-09 --end 2025-11")["value"]
    assert prices[1] == pytest.approx((prices[0] + prices[2]) / 2)
    assert None not in result(f"series hp {path} --fill --log")["value"]
