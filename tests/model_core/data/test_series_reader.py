"""Time series in many layouts and spellings, and real files against pandas.

The real files are not distributed. They are looked for in `JOBLADDER_TEST_DATA`, or else in ../shared/data.
"""

import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import InputError
from jobladder.model_core.data.series.reader import list_series, read_series
from tests.support.real_data import DATA, real
from tests.support.workbooks import workbook


def read(text, *arguments, **options):
    return read_series(text.encode() if isinstance(text, str) else text, *arguments, **options)


def summary(series):
    return series.frequency, str(series.dates[0]), series.values.tolist()


def dated(*dates):
    return "date,x\n" + "".join(f"{date},{n}\n" for n, date in enumerate(dates))


LAYOUTS = {
    "old FRED": "DATE,U\n1948-10-01,.\n1948-11-01,1.5\n1948-12-01,2\n1949-01-01,3\n",
    "new FRED": "observation_date,U\n1948-11-01,1.5\n1948-12-01,2\n1949-01-01,3\n1949-02-01,\n",
    "FRED text": "Title:   Rate, all\nDate Range:  1948-11-01 to 1949-01-01\n\nDATE    VALUE\n"
    "1948-11-01   1.5\n1948-12-01     2\n1949-01-01     3\n",
    "BLS long": "Series ID,Year,Period,Label,Value\nL,1948,M11,1948 Nov,1.5\nL,1948,M12,1948 Dec,2\n"
    "L,1948,M13,1948 Annual,9\nL,1949,M01,1949 Jan,3(P)\nP : preliminary\n",
    "BLS by year": "Series Id:,L\nYears:,1948 to 1949\n\nYear,Jan,Nov,Dec,Annual\n1948,,1.5,2,9\n1949,3\n",
    "BLS by series": 'Series ID,"Nov\n1948","Dec\n1948","Annual\n1948","Jan\n1949"\nL,1.5,2,9,3\n',
    "newest first": "Bericht\nWert;Monat\n3;01.01.1949\n2;01.12.1948\n1,5;01.11.1948\nQuelle: Amt\n",
    "month names": "Year,Month,U\n,,%\n1948,November,1.5\n1948,Dec.,2\n1949,JAN,3\nTotal,,6.5\n",
    "no header": "1948M11,1.5\n1948M12,2\n1949M01,3\n",
    "index": ",date,U\n0,1948-11-30,1.5\n1,1948-12-31,2\n2,1949-01-31,3\n",
    "workbook": workbook(
        Notes=[["Read me"]],
        Data=[["date", "U"], [datetime.date(1948, 11, 1), 1.5], ["Dec 1948", 2], ["1949-01", "3"]],
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_series(layout):
    series = read(LAYOUTS[layout])
    assert (summary(series), series.notes) == (("monthly", "1948-11", [1.5, 2, 3]), ())


SPELLINGS = [
    *("{:%Y-%m-%d}", "{:%Y%m}", "{:%YM%m}", "{:%b %Y}", "{:%d %B %Y}", "{:%d.%m.%Y}", "{:%m/%d/%Y}"),
    *("{:%Y.%m}", "{:%Y:%m}", "{0.year}.{0.month}", "{2:g}", "{1:.2f}", "{1}", "{:%Y-%m-%dT00:00:00Z}"),
]


@pytest.mark.parametrize("spelling", SPELLINGS)
@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.integers(1850 * 12, 2030 * 12), st.integers(14, 40), st.booleans())
def test_months_read_back_in_every_spelling(spelling, first, count, backward):
    days = [datetime.date(month // 12, month % 12 + 1, 1) for month in range(first, first + count)]
    texts = [
        spelling.format(day, day.year + (day.month - 1) / 12, day.year + day.month / 100) for day in days
    ]
    order = slice(None, None, -1 if backward else 1)
    assert summary(read(dated(*texts[order]))) == ("monthly", f"{days[0]:%Y-%m}", list(range(count))[order])


@pytest.mark.parametrize(
    "dates",
    [
        ("1947Q3", "1947-Q4", "Q1 1948"),
        ("1947.3", "1947.4", "1948.1"),
        ("1947.5", "1947.75", "1948"),
        ("1947-09-30", "1947-12-31", "1948-03-31"),
    ],
)
def test_quarters(dates):
    series = read(dated(*dates))
    assert summary(series) == ("quarterly", "1947-07", [0, 1, 2])
    assert list(map(str, series.to_pandas().index)) == ["1947Q3", "1947Q4", "1948Q1"]


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        (("01/01/1948", "01/02/1948"), "row 3: '01/02/1948' could be 1948-02 or 1948-01"),
        (("1951.1", "1951.2"), "row 2: '1951.1' could be 1951-01 or 1951Q1"),
        (("1948-01", "1948-02", "Jan 1948"), "row 4: 'Jan 1948' repeats the period of row 2"),
        (("1948-01-01", "1948-01-08", "1948-01-15"), "row 3: .*Daily and weekly"),
        (("1948-01-01", "1948-02-30"), "row 3: '1948-02-30' is not a date"),
        (("1948-01", ""), "row 3: '' is not a date"),
        (("1/1/48", "2/1/48"), "row 2: .*century"),
        (("Jan-48", "Feb-48"), "row 2: .*century"),
        (("17533", "17564"), "row 2: .*day number"),
        (("1947", "1948-01", "1948-02"), "row 3: .*another frequency"),
        (("1947-12-31T23:00:00Z", "1948-01-31T23:00:00Z", "1948-03"), "row 2: .*is not a date"),
    ],
)
def test_bad_dates_are_named_with_their_row(dates, message):
    with pytest.raises(InputError, match=message):
        read(dated(*dates))


def test_an_option_settles_ambiguous_dates():
    assert summary(read(dated("01/01/1948", "01/02/1948"), dates="day-first")) == (
        "monthly",
        "1948-01",
        [0, 1],
    )
    assert summary(read(dated("1951.1", "1951.2"), dates="year.quarter")) == ("quarterly", "1951-01", [0, 1])


def test_gaps_are_named_and_can_be_refused():
    text = "date,x\n1948-01,1\n1948-02,.\n1948-03,3\n1948-06,6\n"
    series = read(text, name="u.csv")
    np.testing.assert_array_equal(series.values, [1, np.nan, 3, np.nan, np.nan, 6])
    assert series.notes == (
        "u.csv, row 3: no value for 1948-02.",
        "u.csv, row 5: no value for 1948-04 to 1948-05.",
    )
    with pytest.raises(InputError, match="row 3: no value for 1948-02"):
        read(text, gaps="refuse")


def test_sheets_and_columns_are_listed_and_chosen():
    book = workbook(
        Sexes=[
            [None, "Men", None, "Women"],
            ["Year", "Rate", "Level", "Rate"],
            [1950, 1, 2, 3],
            [1951, 4, 5, 6],
        ],
        Long=[["series_id", "year", "period", "value"], ["A", 1950, "Q01", 7], ["B", 1950, "Q01", 8]],
    )
    assert list_series(book) == {"Sexes": ("Men: Rate", "Men: Level", "Women: Rate"), "Long": ("A", "B")}
    assert summary(read(book, "women rate")) == ("annual", "1950-01", [3, 6])
    assert summary(read(book, "b", "long")) == ("quarterly", "1950-01", [8])
    for column, sheet, message in (
        (None, None, "set sheet to one of 'Sexes', 'Long'"),
        (None, "Long", "set column to one of 'A', 'B'"),
        ("C", None, "has no series 'C'"),
        (None, "Short", "has no sheet 'Short'"),
    ):
        with pytest.raises(InputError, match=message):
            read(book, column, sheet)


def with_pandas(path):
    """Each sheet's name, frame of series and periods, from what is known of each file's layout."""
    name = path.name
    if name == "CompositeHWI.xlsx":
        frame = pd.read_excel(path, header=7).dropna(subset="year")
        yield "Sheet1", frame.iloc[:, 1:], pd.period_range("1951-01", periods=len(frame), freq="M")
    elif name.startswith("unemployment_rates_education"):  # it has notes beside the table
        frame = pd.read_csv(path, usecols=range(6))
        yield None, frame.iloc[:, 1:], pd.period_range("2019-01", periods=len(frame), freq="M")
    elif path.suffix == ".xlsx":
        for sheet, code, months in (("Monthly data", "M", 1), ("Quarterly data", "Q", 3)):
            frame = pd.read_excel(path, sheet, header=1).dropna(subset="Year").dropna(axis=1, how="all")
            days = [f"{year:.0f}-{part * months:02.0f}" for year, part in frame.iloc[:, :2].to_numpy()]
            yield sheet, frame.iloc[:, 2:], pd.to_datetime(days).to_period(code)
    elif name.startswith("bls_"):
        rows = [line.replace(",", " ").split() for line in path.read_text().splitlines()[1:] if line.strip()]
        code = rows[0][2][0]
        periods = [row[1] + (f"Q{row[2][2]}" if code == "Q" else f"-{row[2][1:]}") for row in rows]
        yield (
            None,
            pd.DataFrame({rows[0][0]: [float(row[3]) for row in rows]}),
            pd.PeriodIndex(periods, freq=code),
        )
    else:
        titles = {"Hist": 4, "Comp": 7, "hsus": 4}.get(name[:4], 0)
        frame = pd.read_csv(path, skiprows=titles, na_values=".")
        first = frame.iloc[:, 0]
        if name.startswith("Comp"):
            periods = pd.period_range("1951-01", periods=len(frame), freq="M")
        else:
            days = pd.to_datetime(first.astype(str).str.replace("M", "-"))
            periods = pd.DatetimeIndex(days).to_period({"hsus": "Y", "OPHN": "Q"}.get(name[:4], "M"))
        yield None, frame.iloc[:, 1:].select_dtypes("number"), periods


NOT_SERIES = (
    "SOURCES.md",
    "denton_cases.csv",
    "20210719_cycle_dates_pasted.csv",
    "cps_",
    "mw_owe_",
    "org_wage_",
)
SERIES_FILES = sorted(p.name for p in DATA.glob("*") if not p.name.startswith(NOT_SERIES))


@real
@pytest.mark.parametrize("name", SERIES_FILES)
def test_real_files_read_as_pandas_reads_them(name):
    names = list_series(DATA / name)
    for sheet, frame, periods in with_pandas(DATA / name):
        assert len(names[sheet or ""]) == len(frame.columns) > 0
        for column in frame:
            expected = pd.Series(frame[column].to_numpy(float), periods).dropna()
            found = read_series(DATA / name, column if len(frame.columns) > 1 else None, sheet).to_pandas()
            pd.testing.assert_series_equal(found.dropna(), expected, check_names=False, rtol=1e-12, atol=0)


@real
def test_a_list_of_recessions_is_not_taken_for_a_series():
    with pytest.raises(InputError, match="has no series"):
        read_series(DATA / "20210719_cycle_dates_pasted.csv")
