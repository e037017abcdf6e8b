"""Checks on the content that a browser sends back for conversion."""

import math
from typing import Any, NoReturn

from jobladder.components.page import Content
from jobladder.model_core.errors import InputError

MOST_ROWS = 500_000
MOST_MARKS = 20_000
MOST_PIXELS = 4_000_000
_LONGEST_TEXT = 5000
_LONGEST_NOTE = 30_000  # room for a link with pins


def refuse(reason: str) -> NoReturn:
    raise InputError(f"This cannot be downloaded: {reason}.")


def require(condition: object, reason: str) -> None:
    if not condition:
        refuse(reason)


def is_text(item: Any) -> bool:
    return isinstance(item, str) and len(item) <= _LONGEST_TEXT


def _is_note(item: Any) -> bool:
    return isinstance(item, str) and len(item) <= _LONGEST_NOTE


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
    require(_is_note(table.get("note")), "the table's note must be text")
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
    holds = chart.get("holds", {})
    require(isinstance(holds, dict) and all(map(is_text, holds.values())), "a column's heading must be text")
    points = sum(map(_checked_size, chart["data"]))
    require(points <= MOST_ROWS, f"the chart has more than {MOST_ROWS:,} points")
    return dict(chart)


def _checked_size(trace: Any) -> int:
    require(isinstance(trace, dict) and is_text(trace.get("name", "")), "a series needs a name that is text")
    # A name is repeated on every row, so a long one would multiply the size of the file.
    require(len(trace.get("name", "")) <= 200, "a series' name is longer than 200 characters")
    label = trace.get("label", "")
    require(is_text(label) and len(label) <= 1000, "a series' label must be text of at most 1,000 characters")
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


def checked_caption(caption: Any) -> dict[str, str]:
    """The subtitle, source and link of a figure, or nothing."""
    if caption is None:
        return {}
    require(isinstance(caption, dict), "a caption must be an object")
    parts = {name: caption.get(name, "") for name in ("subtitle", "source", "link")}
    require(all(map(_is_note, parts.values())), f"a caption must be text of at most {_LONGEST_NOTE:,} signs")
    return parts


def _are_within(items: Any, length: int | None, low: float, high: float) -> bool:
    return _is_list(items, length) and all(_is_number(item) and low <= item <= high for item in items)


def checked_drawing(drawing: dict[str, Any]) -> dict[str, Any]:
    """Shapes, words and bitmaps, each with its place on a page."""
    require(is_text(drawing.get("title")), "the title must be text")
    require(
        _are_within([drawing.get("width"), drawing.get("height")], 2, 100, 5000)
        and _are_within([drawing.get("inches")], 1, 1, 20),
        "a page must be 100 to 5,000 pixels each way, and 1 to 20 inches wide",
    )
    marks: Any = drawing.get("marks")
    require(_is_list(marks) and len(marks) <= MOST_MARKS, f"a PDF holds at most {MOST_MARKS:,} marks")
    require(all(isinstance(mark, dict) and _is_mark(mark, drawing) for mark in marks), "a mark is malformed")
    require(sum("png" in mark for mark in marks) <= 2, "a PDF holds at most two maps")
    letters = sum(len(mark.get("text", "")) for mark in marks)
    require(letters <= _LONGEST_NOTE, f"a PDF holds at most {_LONGEST_NOTE:,} letters")
    return drawing


def _is_mark(mark: dict[str, Any], page: dict[str, Any]) -> bool:
    optional = {"clip": (4, -1e6, 1e6), "fill": (4, 0, 1), "stroke": (4, 0, 1)}
    if not _are_within(mark.get("matrix"), 6, -1e6, 1e6) or not all(
        mark.get(name) is None or _are_within(mark[name], *limits) for name, limits in optional.items()
    ):
        return False
    box: Any = mark.get("box")
    if "text" in mark:
        return is_text(mark["text"]) and _are_within(box, 4, -1e6, 1e6) and box[2] >= 0 and 1 <= box[3] <= 100
    if "png" in mark:  # it is drawn at its size on the page, which must be bounded too
        fits = _are_within(box, 4, -1e6, 1e6) and 0 < box[2] <= page["width"] and 0 < box[3] <= page["width"]
        fits = fits and _are_within(mark["matrix"][:4], 4, 0, 1.01)
        return isinstance(mark["png"], str) and fits and _are_within([mark.get("opacity", 1)], 1, 0, 1)
    lengths = _are_within(mark.get("dashes", []), None, 0, 1e6) and _are_within(
        [mark.get("width", 0)], 1, 0, 100
    )
    return isinstance(mark.get("path"), str) and lengths
