"""Charts as plain Plotly dictionaries, which draw faster than `graph_objects`.

Colour tells scenarios and groups apart, and the dash pattern tells measures apart. A trace's role is
"current" (it follows the controls), "baseline" (the grey ghost) or "guide".
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from jobladder.components.content.palette import GHOST, INK, SHADE
from jobladder.components.page import Content
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.units import half_up

Trace = dict[str, Any]

#: Axis titles and tick formats for each kind of statistic.
_AXES = {
    "share": {"tickformat": ".3~%", "hoverformat": ".2%"},
    "money": {"tickformat": "$,.6~r", "hoverformat": "$,.0f"},
    "percent": {"ticksuffix": "%", "tickformat": ",.5~f", "hoverformat": ".4~r"},
    "rung": {"tickformat": ",.2~f"},
}


def plain(values: Iterable[Any]) -> list[Any]:
    """JSON values, with a gap where a number is undefined."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "if" and np.isfinite(values).all():
        return values.tolist()
    items = values.tolist() if isinstance(values, np.ndarray) else list(values)
    if set(map(type, items)) == {str}:  # as dates are, by the hundred
        return items
    return [None if isinstance(item, float) and not math.isfinite(item) else item for item in items]


def line(
    name: str, x: Iterable[Any], y: Iterable[Any], colour: str, *,
    role: str = "current", dash: str = "solid", markers: bool = False, **extra: Any,
) -> Trace:  # fmt: skip
    width = {"current": 2.5, "baseline": 4, "guide": 1.75}[role]
    return {
        "type": "scatter", "name": name, "x": plain(x), "y": plain(y), "meta": role,
        "mode": "lines+markers" if markers else "lines",
        "line": {"color": colour, "dash": dash, "width": width}, "marker": {"color": colour, "size": 7},
        **extra,
    }  # fmt: skip


def ghost(x: Iterable[Any], y: Iterable[Any], name: str = "Baseline", **extra: Any) -> Trace:
    return line(name, x, y, GHOST, role="baseline", opacity=0.7, **extra)


def rounded(values: Floats, decimals: int = 6) -> Floats:
    """Finer than any screen, and a third of the text."""
    return np.round(values, decimals)


def monthly(name: str, values: Floats, colour: str, role: str = "current", **extra: Any) -> Trace:
    """A line over the years, whose x values are implied."""
    trace = line(name, (), rounded(values), colour, role=role, x0=0, dx=1 / 12, **extra)
    del trace["x"]
    trace["line"]["width"] = {"current": 2, "baseline": 3, "guide": 1.25}[role]
    return trace


def points(
    name: str, x: Iterable[Any], y: Iterable[Any], colour: str, *, role: str = "current", **marker: Any
) -> Trace:
    return {
        "type": "scatter", "name": name, "x": plain(x), "y": plain(y), "meta": role, "mode": "markers",
        "marker": {"color": colour, "size": 5, **marker},
    }  # fmt: skip


def bars(
    name: str, x: Iterable[Any], y: Iterable[Any], colour: str | Sequence[str], *,
    role: str = "current", **extra: Any,
) -> Trace:  # fmt: skip
    return {
        "type": "bar", "name": name, "x": plain(x), "y": plain(y), "meta": role,
        "marker": {"color": colour}, **extra,
    }  # fmt: skip


def axis(title: str, kind: str = "ratio", **extra: Any) -> dict[str, Any]:
    return {"title": {"text": title}, **_AXES.get(kind, {"hoverformat": ".5~r"}), **extra}


def marker_line(x: float, label: str = "", position: str = "end") -> dict[str, Any]:
    """A vertical rule, as a layout shape."""
    return {
        "type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper",
        "line": {"color": INK, "width": 1, "dash": "dot"},
        "label": {"text": f" {label} ", "textposition": position, "textangle": 0, "xanchor": "left",
                  "yanchor": "top" if position == "end" else "bottom"},
    }  # fmt: skip


def shading(start: float, end: float) -> dict[str, Any]:
    """A vertical band, as a layout shape."""
    return {
        "type": "rect", "x0": start, "x1": end, "y0": 0, "y1": 1, "yref": "paper",
        "fillcolor": SHADE, "line": {"width": 0}, "layer": "below",
    }  # fmt: skip


def chart(
    traces: Sequence[Trace], x: dict[str, Any], y: dict[str, Any], note: str = "", **layout: Any
) -> Content:
    """`note` is shown under the chart. An axis without a title says what it `holds`, for a CSV."""
    axes = {"x": dict(x), "y": dict(y)}
    for letter, each in axes.items():
        if each.get("tickprefix") == "$":
            traces = [trace | {letter: [*map(_past_half_a_cent, trace[letter])]} for trace in traces]
    holds = {letter: each.pop("holds") for letter, each in axes.items() if "holds" in each}
    content = {
        "data": list(traces),
        "layout": {"xaxis": axes["x"], "yaxis": axes["y"], **layout},
        "note": note,
    }
    return content | {"holds": holds} if holds else content


def _past_half_a_cent(amount: float | None) -> float | None:
    """A hover label rounds the binary number, which for $7.275 may lie just under the half cent."""
    if amount is None or round(amount, 2) == half_up(amount):
        return amount
    return math.nextafter(amount, math.inf)  # the least step, as downloads have these numbers too


def nothing(reason: str) -> Content:
    """A chart with no data, which says why."""
    words = {"text": reason, "showarrow": False, "xref": "paper", "yref": "paper", "x": 0.5, "y": 0.5}
    return chart([], {"visible": False}, {"visible": False}, annotations=[words])
