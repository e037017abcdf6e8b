"""Pinned scenarios drawn over a page's content. Nothing that is passed in is changed, as it may be cached.

A pin's colour says which scenario a mark is of, and its dash or fill which quantity.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from jobladder.components.content.charts import Trace
from jobladder.components.page import Content, View
from jobladder.components.pins.labels import Current, Labels, quantity_of
from jobladder.components.pins.url import PIN_COLOURS, PIN_SYMBOLS, Pin

_KEPT = ("type", "mode", "x", "y", "x0", "dx", "yaxis")  # of a trace; a pin brings its own style
_DASHES = ("dashdot", "dash", "longdash", "dot", "solid")


def overlay(
    view: View, pinned: Sequence[tuple[Pin, View]], failures: Sequence[str], now: Current
) -> dict[str, Content]:
    """Charts gain the pins' traces, and sentences their warnings. The first sentence gets the `failures`."""
    merged = dict(view)
    for slot, content in view.items():
        theirs = [(pin, other[slot]) for pin, other in pinned if slot in other]
        if "data" in content and "layout" in content:
            merged[slot] = _chart(content, theirs, now)
        elif "warnings" in content:
            own = content["warnings"]
            more = [f"“{pin.name}”: {w}" for pin, other in theirs for w in other["warnings"] if w not in own]
            merged[slot] = content | {"warnings": [*own, *more, *failures]}
            failures = ()
    return merged


def _chart(chart: Content, theirs: Sequence[tuple[Pin, Content]], now: Current) -> Content:
    if not chart["data"] or not theirs:
        return chart
    layout, traces, notes = dict(chart["layout"]), [], [chart["note"]]
    is_map = any("z" in trace for trace in chart["data"])
    if is_map:
        notes.append("The cells are for the current settings; a pin is only placed on these two axes.")
    elif areas := [trace["name"] for trace in chart["data"] if "stackgroup" in trace]:
        notes.append(f"The areas are for the current settings; a pin's line is its “{areas[0]}”.")
    labels = Labels(chart, [pin.name for pin, _ in theirs], now, is_map)
    for pin, other in theirs:
        name = labels.brief(pin.name)
        own = _own_traces(other.get("data", []), is_map)  # its slot may be hidden
        if not own:
            why = "" if other.get("data") else other.get("note", "")
            notes.append(f"“{name}” has nothing to draw here. {why}".strip())
            continue
        traces += labels.of_pin(pin.name, own, _restyled(pin, own, layout))
        if titles := _other_titles(other["layout"], layout):
            notes.append(f"For “{name}”, read {titles}.")
        if other["note"] and other["note"] != chart["note"]:
            notes.append(f"“{name}”: {_new_sentences(other['note'], chart['note'])}")
        if "dx" in own[0] and other["layout"].get("shapes") != layout.get("shapes"):
            notes.append(f"“{name}” has its own {chart.get('shaded', 'recessions')}, not the shaded ones.")
        layout |= _room_for(other["layout"], layout)
        if other["layout"]["xaxis"].get("dtick") != layout["xaxis"].get("dtick"):
            layout["xaxis"] = layout["xaxis"] | {"dtick": None}  # a tick for each value suits few values only
    # Under the current scenario, which must stay in sight while it moves.
    place = next((i for i, t in enumerate(chart["data"]) if t.get("meta") == "current"), len(chart["data"]))
    data = labels.of_current(chart["data"]) if traces else chart["data"]
    data = [*data[:place], *traces, *data[place:]]
    return chart | {"data": data, "layout": layout, "note": " ".join(filter(None, notes))}


def _room_for(own: Mapping[str, Any], shown: Mapping[str, Any]) -> dict[str, Any]:
    """A pin of dated data may cover other years, which have their own shading, and need a second scale."""
    if not all(each["xaxis"].get("type") == "date" and "range" in each["xaxis"] for each in (own, shown)):
        return {}
    ends, bands = [*own["xaxis"]["range"], *shown["xaxis"]["range"]], shown.get("shapes", [])
    return {
        "xaxis": shown["xaxis"] | {"range": [min(ends), max(ends)]},
        "shapes": [*bands, *(band for band in own.get("shapes", []) if band not in bands)],
        **({"yaxis2": own["yaxis2"]} if "yaxis2" in own else {}),
    }


def _other_titles(own: Mapping[str, Any], shown: Mapping[str, Any]) -> str:
    """Of a pin's axes, as when its dollars are another year's."""
    titles = (
        [each[axis].get("title", {}).get("text") for each in (own, shown)] for axis in ("xaxis", "yaxis")
    )
    return " and ".join(f"“{title}”" for title, usual in titles if title and title != usual)


def _new_sentences(note: str, known: str) -> str:
    return ". ".join(part for part in note.rstrip(".").split(". ") if part not in known) + "."


def _is_dots(trace: Trace) -> bool:
    return trace.get("mode") == "markers"


def _own_traces(data: Sequence[Trace], is_map: bool) -> list[Trace]:
    """The traces that stand for a scenario in its own chart."""
    current = [trace for trace in data if trace.get("meta") == "current" and "y" in trace]
    if not current:
        return [trace for trace in data if "stackgroup" in trace][:1]
    if len(current) > 1 and all(_is_dots(trace) and "x" in trace for trace in current):
        # Clouds that only colour told apart become one, without the many months that coincide.
        dots = dict.fromkeys(dot for trace in current for dot in zip(trace["x"], trace["y"], strict=True))
        return [current[0] | {"name": "", "x": [x for x, _ in dots], "y": [y for _, y in dots]}]
    # A lone dot marks where on its curve the scenario stands.
    marks = [t for t in data if t.get("meta") == "guide" and _is_dots(t) and len(t["y"]) == 1 and not is_map]
    return current + marks


def _restyled(pin: Pin, own: Sequence[Trace], layout: Mapping[str, Any]) -> list[Trace]:
    """In the pin's colour. Quantities that only colour told apart get another dash or fill."""
    colour = PIN_COLOURS[pin.key]
    traces: list[Trace] = []
    looks: dict[tuple[str, str], str] = {}  # for each mode and style in use, the quantity that it shows
    for trace in own:
        new: Trace = {key: trace[key] for key in _KEPT if key in trace}
        new |= {"meta": "pin", "marker": {"color": colour}}
        if trace["type"] == "bar" and layout.get("barmode", "group") != "group":
            new |= {"type": "scatter", "mode": "markers"}  # a bar would be piled on the others
        mode, quantity = new.get("mode", "bar"), quantity_of(trace)
        styles = (trace["line"].get("dash", "solid"), *_DASHES) if "lines" in mode else ("full", "hollow")
        free = [style for style in styles if looks.get((mode, style), quantity) == quantity]
        style = free[0] if free else styles[0]
        looks.setdefault((mode, style), quantity)
        if "markers" in mode:
            size = trace.get("marker", {}).get("size", 7)
            symbol = "x-thin" if style == "hollow" else PIN_SYMBOLS[pin.key]
            new["marker"] |= {"symbol": symbol, "size": min(size, 13)}
        if "lines" in mode:
            new["line"] = trace["line"] | {"color": colour, "width": 1.75, "dash": style}
        if style == "hollow":
            new["marker"] |= {"line": {"color": colour, "width": 1.5}}
            new["marker"]["color"] = "white" if mode == "bar" else colour
        traces.append(new)
    return traces
