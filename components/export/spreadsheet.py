"""Tables and charts as CSV, with numbers at full precision and an empty cell where one is undefined."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from jobladder.components.content.charts import Trace
from jobladder.components.page import Content

CSV_ENCODING = "utf-8-sig"  # without the byte-order mark, Excel garbles θ


def table_csv(table: Content, caption: Mapping[str, str] | None = None) -> str:
    # A dash that stands in for a missing number would turn the whole column into text.
    rows = ([None if item == "–" else item for item in row] for row in table["values"])
    return _csv(_captioned(table["columns"], rows, caption or {}))


def chart_csv(chart: Content, caption: Mapping[str, str] | None = None) -> str:
    """One row for each point: its series, x and y, then a label, value or error if the chart has any."""
    points = [
        point | {"scenario": trace.get("label", point["series"])}
        for trace in chart["data"]
        for point in _points(trace)
    ]
    extras = [key for key in ("label", "value", "error") if any(key in point for point in points)]
    extras += ["scenario"] * bool(caption)
    rows = ([_on_one_line(point.get(key)) for key in ("series", "x", "y", *extras)] for point in points)
    titles = (_on_one_line(_heading(chart, letter)) for letter in "xy")
    return _csv(_captioned(["series", *titles, *extras], rows, caption or {}))


def _heading(chart: Content, letter: str) -> str:
    title = chart["layout"][f"{letter}axis"].get("title", {}).get("text")
    return title or chart.get("holds", {}).get(letter, letter)


def _on_one_line(item: Any) -> Any:
    return item.replace("<br>", " ") if isinstance(item, str) else item


def _captioned(
    columns: Sequence[str], rows: Iterable[Sequence[Any]], caption: Mapping[str, str]
) -> Iterator[list[Any]]:
    """The caption's parts are last columns, filled in the first row. A comment line would trip readers."""
    yield [*columns, *caption]
    for i, row in enumerate(rows):
        yield [*row, *(None if i else text for text in caption.values())]


def _points(trace: Trace) -> Iterator[dict[str, Any]]:
    series = trace.get("name", "")
    if "z" in trace:
        for i, row in enumerate(trace["z"]):
            for j, value in enumerate(row):
                yield {
                    "series": series,
                    "x": _place(trace, "x", j),
                    "y": _place(trace, "y", i),
                    "value": value,
                }
        return
    extras = {"label": trace.get("text"), "error": trace.get("error_y", {}).get("array")}
    listed = {key: values for key, values in extras.items() if isinstance(values, list)}
    for i, y in enumerate(trace["y"]):
        point = {"series": series, "x": _place(trace, "x", i), "y": y}
        yield point | {key: values[i] for key, values in listed.items()}


def _place(trace: Trace, letter: str, index: int) -> Any:
    """A trace lists its positions, or gives the first and the step."""
    if letter in trace:
        return trace[letter][index]
    return trace.get(f"{letter}0", 0) + index * trace.get(f"d{letter}", 1)


def _csv(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return text.getvalue()


def _inert(item: Any) -> Any:
    """A spreadsheet runs text that starts like a formula, unless an apostrophe comes first."""
    is_formula = isinstance(item, str) and item.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{item}" if is_formula else item
