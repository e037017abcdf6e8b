"""Reading a series from large files: `python -m benchmarks.reading`.

Ten times the rows or columns should take about ten times as long, whatever the layout.
"""

import io
import sys
from collections.abc import Callable

import openpyxl

import jobladder
from benchmarks.timing import Report, format_seconds, hardware, processor_seconds
from tests.support.workbooks import with_empty_rows, workbook

GOAL_GROWTH, GOAL_EMPTY_ROWS = 15, 0.1
MONTHS = [f"{1980 + month // 12}-{month % 12 + 1:02}" for month in range(500)]


def figures(seed: int, count: int) -> str:
    return ",".join(f"{(seed * 7919 + k * 104729) % 300_000 / 100:.2f}" for k in range(count))


def long(groups: int) -> str:
    rows = (
        f"G{g // 2},{'FM'[g % 2]},{month},{figures(g + k, 1)},"
        for g in range(groups)
        for k, month in enumerate(MONTHS)
    )
    return "geo,sex,time,value,flag\n" + "\n".join(rows)


def across(series: int) -> str:
    return f"code,{','.join(MONTHS)}\n" + "\n".join(f"G{k},{figures(k, len(MONTHS))}" for k in range(series))


def down(series: int) -> str:
    rows = (f"{month},{figures(k, series)}" for k, month in enumerate(MONTHS))
    return f"date,{','.join(f'G{k}' for k in range(series))}\n" + "\n".join(rows)


def side_by_side(series: int) -> str:
    rows = (
        ",".join(f"{month},{figures(k + block, 1)}" for block in range(series))
        for k, month in enumerate(MONTHS)
    )
    return ",".join(f"date,G{k}" for k in range(series)) + "\n" + "\n".join(rows)


def reading(content: bytes, column: str | None = None) -> Callable[[], object]:
    return lambda: jobladder.read_series(content, column)


def main() -> int:
    print(hardware(), flush=True)
    report = Report()
    report.section("1,000 series of 500 months, against 100")
    for layout, column in ((long, "G3, F"), (across, "G3"), (down, "G3"), (side_by_side, "G3")):
        large, small = processor_seconds(
            *(reading(layout(n).encode(), column) for n in (1000, 100)), rounds=3
        )
        report.growth(layout.__name__.replace("_", " "), large, small, GOAL_GROWTH, format_seconds)

    report.section("40 rows and a million empty formatted ones, against openpyxl's walk through them")
    book = with_empty_rows(
        workbook(S=[["date", "x"], *([month, 1.5] for month in MONTHS[:40])]), 42, 1_000_000
    )
    sheet = openpyxl.load_workbook(io.BytesIO(book), read_only=True).worksheets[0]
    sheet.reset_dimensions()
    times = processor_seconds(reading(book), lambda: sum(1 for _ in sheet.iter_rows()))
    report.growth("workbook", *times, GOAL_EMPTY_ROWS, format_seconds)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
