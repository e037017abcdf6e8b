"""Frames have real dates and drop nothing, while the command's CSV has dates as text."""

import pandas as pd
import pytest

import jobladder
from jobladder.cli import main

LEVELS = ("u", "labour_force", "jobs", "share_at_w_min", "priced_out", "market_output", "net_output")


def test_a_replay_joins_a_series_on_its_dates():
    lived = jobladder.replay(jobladder.parameters())
    joined = lived.to_frame().merge(jobladder.us_unemployment().to_frame(), on="date")
    assert joined["date"].dt.month.unique().tolist() == [1, 4, 7, 10]
    assert joined["date"][0] == pd.Timestamp("1990-01-01")
    assert ">1990-01-01</td>" in lived._repr_html_()


@pytest.mark.parametrize("year", [1209, 1948, 2400])
def test_dates_reach_beyond_those_of_nanoseconds(year):
    series = jobladder.Series.from_values(f"{year}Q2", [1.0, 2.0])
    dates = series.to_frame()["date"].dt
    assert (dates.year.tolist(), dates.month.tolist()) == ([year, year], [4, 7])
    assert f">{year}-04-01</td>" in series._repr_html_()


@pytest.mark.parametrize(
    ("rows", "printed"),
    [("1948Q2,1\n1948Q3,2\n", "1948-04-01,1.0\n1948-07-01,2.0\n"), ("1948Q2,1\n", "1948Q2,1.0\n")],
)
def test_the_command_writes_dates_that_show_the_frequency(rows, printed, tmp_path, capsys):
    (tmp_path / "x.csv").write_text(f"date,x\n{rows}", encoding="utf-8")
    assert main(["series", "read", str(tmp_path / "x.csv"), "--csv"]) == 0
    assert capsys.readouterr().out == f"date,value\n{printed}"


@pytest.mark.parametrize("start", ["1948", "1948Q2", "1948-05"])
def test_a_series_comes_back_from_pandas(start):
    series = jobladder.Series.from_values(start, [1.234, 2.345, 1e-20, 1 / 3], "taux é")
    frame = series.to_frame()
    for given in (frame, frame.iloc[[0, 1, 2, 3]], frame.set_index("date"), series.to_pandas().rename(None)):
        back = jobladder.read_series(given)
        assert (back.span, back.values.tolist()) == (series.span, series.values.tolist())
    assert jobladder.read_series(series.to_pandas()).name == series.name
    assert jobladder.read_series(series.to_pandas()[:2]).values.tolist() == [1.234, 2.345]
    assert series.between(frame["date"][1], frame["date"][2]).values.tolist() == [2.345, 1e-20]


def test_a_replay_takes_a_pandas_series():
    own = jobladder.parameters()
    rates = jobladder.replay(own).to_frame().set_index("date")["u"]["2000":"2010"] * 100
    expected = jobladder.replay(own, jobladder.Series.from_values("2000-01", rates))
    assert jobladder.replay(own, rates).to_frame().equals(expected.to_frame())


def assert_has_levels(row, change):
    for name in LEVELS:
        found = (row[f"{name}_before"], row[f"{name}_after"])
        assert found == pytest.approx((change.before[name], change.after[name]), rel=1e-9), name


def test_each_row_of_a_minimum_wage_has_the_levels_of_those_people_alone():
    result = jobladder.minimum_wage(hourly=17, state=3)
    rows = result.to_frame().set_index(["kind", "name"])
    assert_has_levels(rows.loc["total", "all"], result)
    assert_has_levels(rows.loc["group", "no_hs"], jobladder.minimum_wage("no_hs", 17, 3))
    assert_has_levels(rows.loc["place", "OH"], ohio := jobladder.minimum_wage("all", 17, 3, place="OH"))
    assert rows.loc[("place", "OH"), "baseline_hourly"] == ohio.baseline_hourly
    assert rows.loc[("total", "all"), ["hourly", "baseline_hourly"]].tolist() == [17, 7.25]
    assert rows.loc["tenth", "u_after"].isna().all()
    steady = jobladder.steady_state("all", 3, calibration="us", place="OH", w_min="17/hr")
    assert rows.loc[("place", "OH"), "u_after"] == pytest.approx(steady.u, rel=1e-4)


def test_the_frames_of_a_year_and_of_a_place_have_their_levels():
    result = jobladder.minimum_wage("hs", 17, by=2030)
    year = result.by_year[2031]
    assert_has_levels(result.years_frame().set_index("year").loc[2031], year)
    for change in (year, year.by_place["OH"], result.by_place["OH"]):
        values = change.to_frame().set_index("measure")["value"]
        assert_has_levels(values, change)
        assert values["baseline_hourly"] == change.baseline_hourly
    alone, ohio = jobladder.minimum_wage("hs", 17, by=2030, place="OH").by_year[2031], year.by_place["OH"]
    assert ohio.before == pytest.approx(alone.before, rel=1e-9)
