"""Small Excel, Parquet and zip files for tests."""

import io
import zipfile

import openpyxl
import xlwt
from arro3.core import Array, DataType, Table
from arro3.io import write_parquet


def workbook(percent=(), **sheets):
    """The bytes of a workbook. The cells named in `percent` are formatted so, on every sheet."""
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in percent:
            sheet[cell].number_format = "0.0%"
    book.save(stream)
    return stream.getvalue()


def archive(**parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return stream.getvalue()


def with_empty_rows(book, first, count, last=""):
    """The first sheet gains formatted rows with nothing in them, and then the XML in `last`."""
    with zipfile.ZipFile(io.BytesIO(book)) as file:
        parts = {name: file.read(name) for name in file.namelist()}
    row = '<row r="{0}" ht="15">' + "".join(f'<c r="{letter}{{0}}" s="0"/>' for letter in "ABCDE") + "</row>"
    added = "".join(map(row.format, range(first, first + count))) + last + "</sheetData>"
    sheet = "xl/worksheets/sheet1.xml"
    return archive(**parts | {sheet: parts[sheet].replace(b"</sheetData>", added.encode())})


def old_workbook(rows, *formats):
    """The bytes of an .xls file, with a number format for each of the first columns."""
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    for down, row in enumerate(rows):
        for across, value in enumerate(row):
            shown = formats[across] if across < len(formats) else "General"
            sheet.write(down, across, value, xlwt.easyxf(num_format_str=shown))
    book.save(stream)
    return stream.getvalue()


def parquet(**columns):
    stream = io.BytesIO()
    for name, values in columns.items():
        if isinstance(values, list):
            columns[name] = Array(
                values, DataType.string() if isinstance(values[0], str) else DataType.float64()
            )
    write_parquet(Table.from_pydict(columns), stream)
    return stream.getvalue()
