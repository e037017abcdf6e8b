"""Small Excel files for tests."""

import io

import openpyxl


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
