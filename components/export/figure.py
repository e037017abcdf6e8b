"""A chart as a Plotly figure that stands alone, for a notebook or a paper.

It is laid out as the images that `assets/components/export/export-image.js` makes in the browser. Plotly
wraps no text, so the lines are broken here, by a generous guess at the width of a letter.
"""

import html
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from jobladder.components.content.charts import Trace
from jobladder.components.content.palette import INK
from jobladder.components.page import Content

_FONT = "Helvetica, Arial, sans-serif"
_MUTED, _LINE, _GRID = "#566070", "#9aa3b0", "#e4e8ee"
_TITLE, _TEXT, _LEGEND, _SMALL = 19, 14, 13, 12  # sizes of type
_LETTER, _BOLD_LETTER, _LEADING = 0.54, 0.6, 1.3  # in sizes of type
_EDGE, _LEFT, _LONG_NUMBERS, _RIGHT, _UNDER_AXIS, _LEGEND_KEY = 16, 92, 28, 24, 58, 52  # pixels
_SHAPE, _LOWEST_ROW = 0.46, 26  # the plot's height over the figure's width; pixels for each named row
_GAP = 10  # pixels, under the subtitle
_NOISE = 1e-10


def standing_alone(
    content: Content, title: str, subtitle: str, notes: Sequence[str], source: str, width: int
) -> go.Figure:
    """All the words are plain text, and never markup."""
    given, room = content["layout"], width - 2 * _EDGE
    rows = _rows(content)
    left, under_axis = _left_margin(content), _UNDER_AXIS
    if any("<br>" in text for text in given["xaxis"].get("ticktext", ())):
        under_axis += math.ceil(_LEADING * _TEXT)
    legend_room = width - left - _RIGHT
    names = [_wrapped(trace.get("name", ""), _LEGEND, legend_room - _LEGEND_KEY) for trace in content["data"]]
    listed = [lines for lines, trace in zip(names, content["data"], strict=True) if _is_listed(trace)]
    head, under = _wrapped(title, _TITLE, room, _BOLD_LETTER), _wrapped(subtitle, _TEXT, room)
    foot = [*_wrapped(" ".join(notes), _SMALL, room), *_wrapped(f"Source: {source}", _SMALL, room)]
    top = 2 * _EDGE + _height(head, _TITLE) + _height(under, _TEXT) + _legend_height(listed, legend_room)
    bottom = under_axis + _height(foot, _SMALL) + _EDGE
    small_print = {
        "text": _markup(foot), "font": {"size": _SMALL, "color": _MUTED}, "showarrow": False, "align": "left",
        "xref": "paper", "x": 0, "xanchor": "left", "xshift": _EDGE - left, "borderpad": 0,
        "yref": "paper", "y": 0, "yanchor": "top", "yshift": -under_axis,
    }  # fmt: skip
    layout = {"hovermode": "x unified"} | given | {
        "template": "none", "paper_bgcolor": "#fff", "plot_bgcolor": "#fff",
        "font": {"family": _FONT, "size": _TEXT, "color": INK}, "hoverlabel": {"namelength": -1},
        "width": width, "height": top + max(round(_SHAPE * width), _LOWEST_ROW * len(rows)) + bottom,
        "margin": {"l": left, "r": _RIGHT, "t": top, "b": bottom},
        "showlegend": bool(listed),
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal",
                   "maxheight": 1000, "font": {"size": _LEGEND}},
        "xaxis": _axis(given["xaxis"], showgrid=False, showline=True, ticks="outside", tickangle=0),
        "yaxis": _axis(given["yaxis"], **_level_range(_heights(content))),
        "annotations": [*given.get("annotations", ()), small_print],
    }  # fmt: skip
    layout["title"] = {
        "text": _markup(head), "font": {"size": _TITLE, "weight": "bold"},
        "subtitle": {"text": _markup(under), "font": {"size": _TEXT, "color": _MUTED}},
        "xref": "container", "x": 0, "xanchor": "left", "yref": "container", "y": 1, "yanchor": "top",
        "pad": {"l": _EDGE, "t": _EDGE + _TITLE * (len(head) > 1)},  # Plotly sets several lines higher
    }  # fmt: skip
    traces = [
        trace | {"name": _markup(lines), "showlegend": _is_listed(trace)}
        for trace, lines in zip(content["data"], names, strict=True)
    ]
    return go.Figure(traces, layout)


def _axis(own: dict[str, Any], **usual: Any) -> dict[str, Any]:
    style = {"gridcolor": _GRID, "linecolor": _LINE, "tickcolor": _LINE, "zerolinecolor": _MUTED}
    title = {"standoff": 10, "font": {"size": _TEXT}, **own.get("title", {})}
    return style | {"zeroline": False, "automargin": True} | usual | own | {"title": title}


def _heights(content: Content) -> list[float]:
    return [value for trace in content["data"] for value in trace["y"] if isinstance(value, int | float)]


def _left_margin(content: Content) -> int:
    """Enough for the labels of the axis, as the small print would move if Plotly had to widen it."""
    if rows := _rows(content):
        return round(2 * _EDGE + _LETTER * _TEXT * max(map(len, rows)))
    largest = max(map(abs, _heights(content)), default=0)
    return _LEFT + _LONG_NUMBERS * (largest >= 1e4)


def _level_range(values: Sequence[float]) -> dict[str, Any]:
    """Plotly stretches any spread over the whole axis, even rounding error."""
    if values and 0 < max(values) - min(values) < _NOISE * max(abs(values[0]), 1):
        return {"range": [values[0] - 1, values[0] + 1]}  # as it draws a constant
    return {}


def _rows(content: Content) -> list[str]:
    """The names down the side of a chart of horizontal bars."""
    return content["data"][0]["y"] if content["layout"]["yaxis"].get("type") == "category" else []


def _is_listed(trace: Trace) -> bool:
    return bool(trace.get("showlegend", True) and trace.get("name"))


def _legend_height(names: Sequence[Sequence[str]], room: int) -> int:
    """Names that do not fit in one row are set in columns, each as wide as the widest name."""
    if not names:
        return _GAP
    widths = [_LEGEND_KEY + _LETTER * _LEGEND * max(map(len, lines)) for lines in names]
    columns = len(names) if sum(widths) <= room else max(math.floor(room / max(widths)), 1)
    rows = (names[start : start + columns] for start in range(0, len(names), columns))
    return _GAP + sum(_height(max(row, key=len), _LEGEND) + 3 for row in rows)


def _wrapped(text: str, size: int, room: int, letter: float = _LETTER) -> list[str]:
    return textwrap.wrap(text, max(int(room / (letter * size)), 10))


def _height(lines: Sequence[str], size: int) -> int:
    return math.ceil(len(lines) * _LEADING * size)


def _markup(lines: Sequence[str]) -> str:
    text = "<br>".join(html.escape(line, quote=False) for line in lines)
    # In a notebook and in a saved image, Plotly reads what lies between two dollar signs as LaTeX.
    return text.replace("$", "&#36;") if text.count("$") > 1 else text
