"""Files as people save them give the same rows and numbers as clean ones."""

import csv
import datetime
import gzip
import io

import numpy as np
import pandas as pd
import pytest
from arro3.core import Array, DataType
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import InputError
from jobladder.model_core.data.tables import limits, reader
from jobladder.model_core.data.tables.numbers import read_numbers
from jobladder.model_core.data.tables.reader import read_tables
from tests.support.workbooks import archive, old_workbook, parquet, with_empty_rows, workbook

CLEAN = "name,value\nCafé,1.5\nb,2\n"
CELLS = [("name", "value"), ("Café", "1.5"), ("b", "2")]


def cells(content):
    return [row.cells for row in read_tables(content)[0].rows]


def numbers(*texts, separator=";", **options):
    table = read_tables("".join(f'x{separator}"{text}"\n' for text in texts).encode())[0]
    return read_numbers(table, [(row.number, row.cell(1)) for row in table.rows], **options)


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(code)
            for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        *(CLEAN.replace(",", mark).encode() for mark in (";", "\t", "|", ", ", "   ")),
        *(CLEAN.replace("\n", end).encode() for end in ("\r", "\r\n", ",,\n,,\n", "\n  \n")),
        f"sep=:\n{CLEAN.replace(',', ':')}".encode(),
        f"```csv\n{CLEAN}```".encode(),
        gzip.compress(CLEAN.encode(), mtime=0),
        workbook(Data=[["name", "value"], ["Café", 1.5], [], ["b", 2]]),
        old_workbook([["name", "value"], ["Café", 1.5], [], ["b", 2]]),
        parquet(name=["Café", "b"], value=[1.5, 2.0]),
        archive(**{"x/data.csv": CLEAN, "__MACOSX/x/._data.csv": "a", "read me.pdf": "%PDF-"}),
        archive(book=workbook(Data=[["name", "value"], ["Café", 1.5], ["b", 2]])),
    ],
    ids=lambda content: "",
)
def test_every_form_gives_the_same_cells(content):
    assert cells(content) == CELLS


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    for content in (b'a,b\n\n"two\nlines",1\nc,2\n', workbook(S=[["a", "b"], [], ["x", 1], ["c", 2]])):
        assert [row.number for row in read_tables(content)[0].rows] == [1, 3, 4]


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.lists(st.tuples(st.text('ab,;"\n é', max_size=6), st.floats(-1e9, 1e9)), min_size=1, max_size=8),
    st.sampled_from(",;\t|"),
)
def test_what_the_csv_module_writes_reads_back(rows, separator):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(rows)
    table = read_tables(stream.getvalue().encode())[0]
    assert [row.cell(0) for row in table.rows] == [text.strip() for text, _ in rows]
    values = read_numbers(table, [(row.number, row.cell(1)) for row in table.rows], decimal="point")
    assert values == [value for _, value in rows]


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1,234", "0,5"], [1.234, 0.5]),
        (["1,234", "0.5"], [1234, 0.5]),
        (["1.234", "1.234,5"], [1234, 1234.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1\xa0234,5", "−2", "１２", "3,4(P)", "1,5E+03", "5%"], [1234.5, -2, 12, 3.4, 1500, 5]),
    ],
)
def test_numbers_follow_their_column(texts, expected):
    assert numbers(*texts) == expected


def test_an_ambiguous_number_is_named_and_can_be_settled():
    with pytest.raises(InputError, match=r"row 2: '1,234' could be 1\.234 or 1234"):
        numbers("7", "1,234")
    assert numbers("7", "1,234", decimal="point") == [7, 1234]
    assert numbers("7", "1,234", decimal="comma") == [7, 1.234]
    assert numbers("7", "1.234", separator=",") == [7, 1.234]


@pytest.mark.parametrize("text", ["inf", "1e999", "1_000", "1,23,4", "about 3", "#DIV/0!", "3²", "(5)"])
def test_what_is_not_a_number_is_named(text):
    with pytest.raises(InputError, match=r"row 2: .* is not a number"):
        numbers("1", text)


BAD = {
    "has no rows": b" \n,,\n",
    "row 2: a quotation mark is never closed": b'a,1\n"b,2\nc,3\n',
    "old .xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "web page": b"<!DOCTYPE html><html>",
    "not text": bytes(range(256)),
    "damaged gzip": gzip.compress(CLEAN.encode())[:-12],
    "damaged workbook": workbook(S=[[1]])[:-40],
    "office document but not": archive(mimetype="application/vnd.oasis.opendocument.spreadsheet"),
    "archive within an archive": archive(inner=archive(data="a,1")),
    "more than 200 files": archive(**{f"{k}.csv": "a,1" for k in range(201)}),
    "a quotation mark": archive(**{"data.csv": 'a,1\n"b', "notes.txt": "a,1"}),
    "damaged Parquet": parquet(a=[1.0] * 50)[:-30],
    "unpacks to 11 MB": archive(**{"[Content_Types].xml": "", "xl/sharedStrings.xml": " " * 11_000_000}),
    "more than 2,000,000 rows": b"\n" * (limits.MAX_ROWS + 1),
    "more than 10,000,000 cells": b"1," * 4000 + b"\n1,1" * 4000,
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_file_is_refused_with_its_cause(message):
    with pytest.raises(InputError, match=f"mine.*{message}"):
        read_tables(BAD[message], name="mine")


def test_size_is_limited_before_and_after_unpacking(monkeypatch, tmp_path):
    monkeypatch.setattr(reader, "MAX_BYTES", 1000)
    (tmp_path / "big.csv").write_text("a,1\n" * 300)
    with pytest.raises(InputError, match="is larger than"):
        read_tables(tmp_path / "big.csv")
    with pytest.raises(InputError, match="unpacks to over"):
        read_tables(gzip.compress(b"a,1\n" * 300))
    with pytest.raises(InputError, match="Cannot read"):
        read_tables(tmp_path / "absent.csv")


def test_typed_files_keep_dates_percentages_and_gaps():
    day, stream = datetime.date(2019, 3, 31), io.BytesIO()
    assert cells(old_workbook([[day, 0.067]], "yyyy-mm", "0.0%")) == [("2019-03-31", "6.7%")]
    columns = {
        "day": Array.from_numpy(np.array([day, day], "datetime64[D]")),
        "time": Array.from_numpy(np.array([day, day], "datetime64[ns]")),
        "group": Array(["a", "a"], DataType.string()).cast(
            DataType.dictionary(DataType.int8(), DataType.string())
        ),
        "x": Array([0.1, None], DataType.float32()),
    }
    assert cells(parquet(**columns))[1:] == [(str(day), str(day), "a", "0.1"), (str(day), str(day), "a")]
    pd.DataFrame({"t": [1.8696e12, np.nan], "x": [1, 2]}).to_stata(stream, write_index=False)
    with_leap_seconds = stream.getvalue().replace(b"%10.0g", b"%tC\0\0\0")
    assert cells(with_leap_seconds)[1:] == [("2019-03-30", "1"), ("", "2")]


def test_empty_formatted_rows_are_dropped_and_move_nothing(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 1000)
    last = '<row r="40004"><c r="A40004" s="0"/><c r="B40004"><v>7</v></c><c r="C40004" s="0"/></row>'
    book = with_empty_rows(workbook(S=[["a", "b"], [1, 2]]), 3, 40_000, last)
    assert list(read_tables(book)[0].rows) == [(1, ("a", "b")), (2, ("1", "2")), (40_004, ("", "7"))]


def test_a_parquet_file_with_a_changed_byte_never_ends_the_process_or_prints(capfd):
    content = parquet(date=["2019-01", "2019-02"], x=[1.5, 2.5])
    refused = 0
    for at in range(5, len(content), len(content) // 12):
        try:
            read_tables(content[:at] + b"\xff" + content[at + 1 :])
        except InputError as error:
            refused += "damaged Parquet" in str(error)
    assert refused and capfd.readouterr() == ("", "")
