"""A panel reads the same however it was saved, and a faulty one is refused with its row."""

import io

import numpy as np
import pandas as pd
import pytest

from jobladder import InputError, event_study, read_panel, read_series
from jobladder.model_core.data.tables import limits
from jobladder.model_core.data.tables.reader import read_tables
from jobladder.model_core.households.event_study import reader
from tests.support.panels import NBER_YEARS, as_csv, planted_panel
from tests.support.workbooks import parquet, workbook

FRAME = planted_panel(6, noise=1).round(2)
FIRST = FRAME["year"].where(FRAME["displaced"] == 1).groupby(FRAME["household"]).transform("min")
CELLS = [list(FRAME), *FRAME.to_numpy().tolist()]
HEADER, BODY = as_csv(FRAME).split(b"\n", 1)


def stata(frame, **options):
    stream = io.BytesIO()
    frame.to_stata(stream, write_index=False, **options)
    return stream.getvalue()


def changed(column, row, value, **more):
    """`row` is the one that a spreadsheet shows."""
    frame = FRAME.assign(**more).astype(object)
    frame.loc[row - 2, column] = value
    return as_csv(frame)


FORMS = {
    "plain": as_csv(FRAME),
    "German": as_csv(FRAME, sep=";", decimal=","),
    "title, units, total": b"Couples,2020\n\n"
    + HEADER
    + b"\n,,USD,0/1\n"
    + BODY
    + b"Total,,9,4\nFrom a survey",
    "two files joined": HEADER + b"\n" + BODY.replace(b"\n4,1995", b"\n" + HEADER + b"\n4,1995"),
    "workbook": workbook(About=[["A", "few", "more", "words"], [1, 2, 3, 4]], Data=CELLS),
    "Stata 10": stata(FRAME.astype({"earnings": "float32"}), version=114),
    "Stata 14, labelled": stata(FRAME, version=118, value_labels={"displaced": {0: "Kept", 1: "Lost"}}),
    "Stata years": stata(
        FRAME.assign(year=pd.to_datetime(FRAME["year"].astype(str))), convert_dates={"year": "ty"}
    ),
    "other headings": as_csv(FRAME.set_axis(["Family ID", "YEAR", "Lohn", "Job loss"], axis=1)),
    "names": as_csv(FRAME.assign(household="#" + FRAME["household"].astype(str))),
    **{
        form: as_csv(FRAME.assign(year=FRAME["year"].map(form.format)))
        for form in ("31.12.{}", "{}/12/31", "{}-12-31 00:00:00", "31dec{}", "Dec 31, {}", "31 December {}")
    },
    "yes and no": as_csv(FRAME.assign(displaced=FRAME["displaced"].map({0: "No", 1: "Yes"}))),
    "1 or empty": as_csv(FRAME.assign(displaced=FRAME["displaced"].map({0: "", 1: "1"}))),
    "1 ever after": as_csv(FRAME.assign(displaced=FRAME["year"] >= FIRST)),
    "year of loss": as_csv(FRAME.assign(displaced=FIRST)),
    "year of loss or 0": as_csv(FRAME.assign(displaced=FIRST.fillna(0))),
    **{
        f"never as {code}": as_csv(FRAME.assign(displaced=FIRST.fillna(code)))
        for code in (np.inf, 9999, 10000)
    },
    "frame with infinity": FRAME.assign(displaced=FIRST.fillna(np.inf)),
    **{
        f"labelled {labels}": stata(
            FRAME.assign(displaced=FRAME["displaced"].map(dict(enumerate(labels)))),
            value_labels={"displaced": labels},
        )
        for labels in ({1: "No", 2: "Yes"}, {5: "5. no", 1: "1. yes"}, {2: "Not displaced", 1: "Displaced"})
    },
    "R's write.table": b'"household" "year" "earnings" "displaced"\n'
    + FRAME.set_axis(FRAME.index + 1).to_csv(sep=" ", header=False).encode(),
    "Parquet": parquet(**{name: FRAME[name].astype(float).tolist() for name in FRAME}),
    "recession by year": as_csv(FRAME.assign(recession=FRAME["year"].isin(NBER_YEARS))),
    "recession by head": as_csv(FRAME.assign(recession=(FIRST == 2001).where(FIRST.notna()))),
    "frame": FRAME.set_index(["household", "year"]),
    "frame of text": FRAME.astype(str).astype("category"),
}


@pytest.fixture(params=["small", "as if large"])
def any_size(request, monkeypatch):
    """A large file is held in compressed blocks, and its columns forget which texts they have seen."""
    if request.param == "as if large":
        monkeypatch.setattr("jobladder.model_core.data.tables.rows._BLOCK_CELLS", 9)
        monkeypatch.setattr("jobladder.model_core.data.tables.cells._MOST_REMEMBERED", 1)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_panel(form, any_size):
    panel = read_panel(FORMS[form])
    found = [panel.household + 1, panel.year, panel.outcome, panel.first_loss, panel.in_recession]
    np.testing.assert_array_equal(found, [*FRAME.to_numpy().T[:3], FIRST, FIRST == 2001])
    assert not panel.in_both.any()


BAD = {
    r"row 128: household '1' in 1995 is a duplicate of row 2 \(2 duplicate rows": as_csv(
        pd.concat([FRAME, FRAME[:2]])
    ),
    "no displaced heads": as_csv(FRAME.assign(displaced=0)),
    "no controls": as_csv(FRAME[FIRST.notna()]),
    "no displaced head who is seen three or more years before": as_csv(FRAME.assign(displaced=FIRST.notna())),
    "no heads displaced in one phase only": as_csv(
        FRAME.assign(displaced=FIRST.notna() & FRAME["year"].isin([2001, 2004]))
    ),
    "row 9: 'lots' is not a number.*column 'earnings'": changed("earnings", 9, "lots"),
    "row 9: 'earnings' is '1e200', which is too large": changed("earnings", 9, "1e200"),
    "row 9: 'household' is empty": changed("household", 9, ""),
    "row 127: 'year' is empty": changed("year", 127, ""),
    "row 9: 'year' is '2002.5'": changed("year", 9, 2002.5),
    "'displaced' is '2', which is neither.*0 or Inf for never": as_csv(
        FRAME.assign(displaced=FRAME["displaced"] + 1)
    ),
    "row 9: 'displaced' is '19960', which is neither": changed("displaced", 9, 19960, displaced=FIRST),
    "row 9: 'displaced' is '5', which is neither": changed("displaced", 9, 5),
    "row 9: 'displaced' is '2', which is neither": changed("displaced", 9, 2, year=FRAME["year"] - 1994),
    "row 2: 'year' is '95', which the NBER's dates do not cover": as_csv(
        FRAME.assign(year=FRAME["year"] - 1900)
    ),
    "row 9: 'recession' is '2', but it must be 0 or 1": changed("recession", 9, 2, recession=0),
    "row 9: 'weight' is '-1', but a weight": changed("weight", 9, -1, weight=1),
    "row 9: 'weight' is empty, but a weight": changed("weight", 9, "", weight=1),
    "no row is left, after those left out for a weight of 0": as_csv(FRAME.assign(weight=0)),
    "row 9: 'age' is '999'": changed("age", 9, 999, age=40),
    "row 2: '1,234' could be": as_csv(FRAME.assign(earnings="1,234"), sep=";"),
    "row 3: .* has 5 cells": HEADER + b"\n1,1995,5,0\n1,1996,5,5,0\n",
    "set year to one of 'household', 'when'": as_csv(FRAME.rename(columns={"year": "when"})),
    "2 columns are headed 'earnings'": as_csv(pd.concat([FRAME, FRAME["earnings"]], axis=1)),
    "has no panel": BODY,
    "sheets 'A', 'B'": workbook(A=CELLS[:3], B=CELLS[:3]),
    "damaged Stata file": stata(FRAME, version=118)[:-900],
}


@pytest.mark.parametrize("message", BAD)
def test_a_faulty_panel_is_refused_with_its_cause(message, any_size):
    with pytest.raises(InputError, match=f"^mine.*{message}"):
        event_study(read_panel(BAD[message], name="mine"))


def test_columns_can_be_named_or_done_without():
    content = as_csv(FRAME.assign(weight=-1, w2=2, other=7))
    panel = read_panel(content, outcome="OTHER", weight="w2")
    assert set(panel.outcome) == {7} and set(panel.weight) == {2}
    assert read_panel(content, weight="none").weight is None
    with pytest.raises(InputError, match="no column 'wage': set outcome to one of 'household'") as caught:
        read_panel(content, outcome="wage")
    assert caught.value.field == "outcome"
    with pytest.raises(InputError, match="'w2' cannot be the column for both weight and age"):
        read_panel(content, weight="w2", age="w2")


def test_rows_left_out_are_counted_and_still_date_the_loss():
    frame = FRAME.assign(earnings=FRAME["earnings"].where(FRAME["displaced"] == 0), weight=1)
    frame.loc[1:20, "weight"] = 0
    panel = read_panel(as_csv(frame))
    assert np.isfinite(panel.first_loss).sum() == 4 * 20
    assert panel.notes[1:] == (
        "Left out for a missing outcome: 4 rows, from row 29.",
        "Left out for a weight of 0: 20 rows, from row 3.",
        "Left out as the household is seen only once: 1 row, from row 2.",
    )


def test_heads_already_flagged_in_their_first_row_are_left_out_unless_the_flag_marks_one_year():
    late = FRAME.assign(first=FIRST)[
        (FRAME["household"] != FRAME["household"][FIRST.idxmin()]) | (FRAME["year"] >= FIRST)
    ]
    lasting = read_panel(late.assign(displaced=late["year"] >= late["first"]))
    assert "cannot be dated in 1 household already flagged in the first row" in lasting.notes[-1]
    assert len(set(lasting.household)) == 5 and len(set(read_panel(late).household)) == 6


def test_a_loss_between_a_households_rows_takes_the_phase_of_its_year():
    frame = FRAME.assign(displaced=FIRST, recession=FRAME["year"] == 2004)
    panel = read_panel(frame[(frame["year"] != FIRST) & (frame["year"] != 2000)])
    assert set(panel.first_loss[panel.in_recession]) == {2004} and 2000 not in panel.first_loss
    assert "no recession flag covers" in panel.notes[0]


def test_two_spellings_of_one_number_are_pointed_out():
    assert (
        "'1' and '001' are not read as the same household."
        in read_panel(changed("household", 9, "001")).notes
    )


def test_size_is_limited(monkeypatch):
    monkeypatch.setattr(reader, "MOST_ROWS", 100)
    with pytest.raises(InputError, match="may have 100 rows, and this has 126"):
        read_panel(FORMS["plain"])
    monkeypatch.setattr(limits, "MAX_CELLS", 100)
    with pytest.raises(InputError, match="more than 100 cells"):
        read_tables(FORMS["Stata 10"])


def test_stata_cells_are_what_stata_shows():
    frame = pd.DataFrame(
        {"name": ["Café ", ""], "x": np.float32([0.1, np.nan]), "id": np.float32([2**24, 1])}
    )
    rows = read_tables(stata(frame, version=118))[0].rows
    assert rows[1:] == [(1, ("Café", "0.1", "16777216")), (2, ("", "", "1"))]
    months = pd.DataFrame({"date": pd.date_range("1948-01", periods=3, freq="MS"), "rate": [3.4, 3.8, 4.0]})
    series = read_series(stata(months, convert_dates={"date": "tm"}))
    assert series.frequency == "monthly" and series.values.tolist() == [3.4, 3.8, 4.0]
