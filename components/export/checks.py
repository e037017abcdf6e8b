"""Checks on the content that a browser sends back for conversion."""

import math
from typing import Any

from jobladder.components.page import Content
from jobladder.model_core.errors import InputError

MOST_ROWS = 500_000
_LONGEST_TEXT = 5000


def require(condition: object, reason: str) -> None:
    if not condition:
        raise InputError(f"This cannot be downloaded: {reason}.")


def is_text(item: Any) -> bool:
    return isinstance(item, str) and len(item) <= _LONGEST_TEXT


def _is_number(item: Any) -> bool:
    return math.isfinite(item) if type(item) is float else type(item) is int and abs(item) < 10**21


def _is_list(items: Any, length: int | None = None) -> bool:
    return isinstance(items, list) and length in (None, len(items))


def _are_cells(items: Any, length: int | None = None) -> bool:
    return _is_list(items, length) and all(i is None or _is_number(i) or is_text(i) for i in items)


def _are_texts(items: Any, length: int | None = None) -> bool:
    return _is_list(items, length) and all(map(is_text, items))


def checked_table(table: Any) -> Content:
    require(isinstance(table, dict) and _are_texts(table.get("columns")), "a table needs a list of columns")
    width, rows, values = len(table["columns"]), table.get("rows"), table.get("values")
    require(width, "the table has no columns")
    require(_is_list(rows) and len(rows) <= MOST_ROWS, f"a table needs a list of at most {MOST_ROWS:,} rows")
    require(all(_are_texts(row, width) for row in rows), "each row needs a text for each column")
    require(
        _is_list(values, len(rows)) and all(_are_cells(row, width) for row in values),
        "each row needs a value for each column",
    )
    require(_is_list(table.get("numeric"), width), "a table must say which columns are numeric")
    require(is_text(table.get("note")), "the table's note must be text")
    return dict(table)


def checked_chart(chart: Any) -> Content:
    require(isinstance(chart, dict) and _is_list(chart.get("data")), "a chart needs a list of series")
    require(isinstance(chart.get("layout"), dict), "a chart needs a layout")
    for name in ("xaxis", "yaxis"):
        axis = chart["layout"].get(name)
        title = axis.get("title", {}) if isinstance(axis, dict) else None
        require(
            isinstance(title, dict) and is_text(title.get("text", "")), f"the chart's {name} is malformed"
        )
    points = sum(map(_checked_size, chart["data"]))
    require(points <= MOST_ROWS, f"the chart has more than {MOST_ROWS:,} points")
    return dict(chart)


def _checked_size(trace: Any) -> int:
    require(isinstance(trace, dict) and is_text(trace.get("name", "")), "a series needs a name that is text")
    # A name is repeated on every row, so a long one would multiply the size of the file.
    require(len(trace.get("name", "")) <= 200, "a series' name is longer than 200 characters")
    grid = trace.get("z")
    if "z" in trace:
        require(_is_list(grid) and grid and _is_list(grid[0]), "a map needs rows of values")
        require(all(_are_cells(row, len(grid[0])) for row in grid), "a map's rows must be equally long")
        lengths = {"x": len(grid[0]), "y": len(grid)}
    else:
        require(_is_list(trace.get("y")), "a series needs a list of y values")
        lengths = dict.fromkeys("xy", len(trace["y"]))
        require(isinstance(trace.get("error_y", {}), dict), "a series' errors are malformed")
        for extra in (trace.get("text"), trace.get("error_y", {}).get("array")):
            require(not _is_list(extra) or _are_cells(extra, lengths["y"]), "each point needs its own label")
    for letter, length in lengths.items():
        if letter in trace:
            require(_are_cells(trace[letter], length), f"each point needs one {letter}, a number or a text")
            if "z" in trace:
                require(all(len(str(place)) <= 200 for place in trace[letter]), "a map's label is too long")
        else:
            steps = trace.get(f"{letter}0", 0), trace.get(f"d{letter}", 1)
            require(all(map(_is_number, steps)), f"the first {letter} and its step must be numbers")
    return lengths["x"] * lengths["y"] if "z" in trace else lengths["y"]
