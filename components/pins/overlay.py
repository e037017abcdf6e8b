"""Pinned scenarios drawn over a page's content. Nothing that is passed in is changed, as it may be cached.

A pin's colour says which scenario a mark is of, and its dash or fill which quantity. A trace's `label` says
both. `short` stands for it in the page's legend, where the subtitle and the entry before say the rest.
"""

import html
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from jobladder.components.content.charts import Trace
from jobladder.components.page import Content, Subject, View
from jobladder.components.pins.url import PIN_COLOURS, PIN_SYMBOLS, Pin
from jobladder.model_core.sentences import capitalised

_KEPT = ("type", "mode", "x", "y", "x0", "dx", "yaxis")  # of a trace; a pin brings its own style
_DASHES = ("dashdot", "dash", "longdash", "dot", "solid")


class Current(NamedTuple):
    """The scenario that the controls show."""

    name: str
    subject: Subject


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
    naming = _Naming(chart["data"], [pin.name for pin, _ in theirs], now, is_map)
    for pin, other in theirs:
        own = _own_traces(other.get("data", []), is_map)  # its slot may be hidden
        if not own:
            why = "" if other.get("data") else other.get("note", "")
            notes.append(f"“{pin.name}” has nothing to draw here. {why}".strip())
            continue
        traces += naming.of_pin(pin, own, _restyled(pin, own, layout))
        if titles := _other_titles(other["layout"], layout):
            notes.append(f"For “{pin.name}”, read {titles}.")
        if other["note"] and other["note"] != chart["note"]:
            notes.append(f"“{pin.name}”: {_new_sentences(other['note'], chart['note'])}")
        if "dx" in own[0] and other["layout"].get("shapes") != layout.get("shapes"):
            notes.append(
                f"“{pin.name}” has its own {chart.get('shaded', 'recessions')}, not the shaded ones."
            )
        layout |= _room_for(other["layout"], layout)
        if other["layout"]["xaxis"].get("dtick") != layout["xaxis"].get("dtick"):
            layout["xaxis"] = layout["xaxis"] | {"dtick": None}  # a tick for each value suits few values only
    # Under the current scenario, which must stay in sight while it moves.
    place = next((i for i, t in enumerate(chart["data"]) if t.get("meta") == "current"), len(chart["data"]))
    data = naming.of_current(chart["data"]) if traces else chart["data"]
    data = [*data[:place], *(_with_hover(trace, layout) for trace in (*traces, *data[place:]))]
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


def _quantity(trace: Trace) -> str:
    """Traces with one `label`, such as a line in each of several lanes, are one entry of a legend."""
    return trace.get("label", trace["name"])


def _restyled(pin: Pin, own: Sequence[Trace], layout: Mapping[str, Any]) -> list[Trace]:
    """In the pin's colour. Quantities that only colour told apart get another dash or fill."""
    colour = PIN_COLOURS[pin.key]
    traces: list[Trace] = []
    looks: dict[tuple[str, str], str] = {}  # the quantity that each stands for
    for trace in own:
        new: Trace = {key: trace[key] for key in _KEPT if key in trace}
        new |= {"meta": "pin", "marker": {"color": colour}}
        if trace["type"] == "bar" and layout.get("barmode", "group") != "group":
            new |= {"type": "scatter", "mode": "markers"}  # a bar would be piled on the others
        mode, quantity = new.get("mode", "bar"), _quantity(trace)
        styles = (trace["line"].get("dash", "solid"), *_DASHES) if "lines" in mode else ("full", "hollow")
        style = next((s for s in styles if looks.setdefault((mode, s), quantity) == quantity), styles[0])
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


class _Naming:
    """The words for each scenario's traces in one chart."""

    def __init__(self, data: Sequence[Trace], pins: Sequence[str], now: Current, is_map: bool) -> None:
        self._now, subject = now.name, now.subject
        names = {trace.get("name", "") for trace in data if trace.get("meta") != "baseline"}
        groups = () if len(names.intersection(subject.peers)) > 2 else subject.peers
        #: The names of traces that stand for a whole scenario, and for no one quantity of it.
        self._whole = {"", *groups, *subject.traces, *(names if is_map else ())}
        #: What the subtitle says, if it is true of every scenario.
        self._common = set(f"{subject.who}, {subject.economy}".lower().split(", ")).intersection(
            *(name.lower().split(", ") for name in (now.name, *pins))
        )

    def of_pin(self, pin: Pin, own: Sequence[Trace], restyled: Sequence[Trace]) -> list[Trace]:
        listed: list[str] = []
        named = []
        for trace, new in zip(own, restyled, strict=True):
            quantity = _quantity(trace)
            name = self._joined(pin.name, trace["name"])
            words = self._words(pin.name, "", quantity, is_first=not listed)
            named.append(new | words | {"name": name, "showlegend": quantity not in listed})
            listed.append(quantity)
        return named

    def of_current(self, data: Sequence[Trace]) -> list[Trace]:
        named, is_first = list(data), True
        for i, trace in enumerate(data):
            if trace.get("meta") == "current" and "name" in trace:
                named[i] = trace | self._words(self._now, " (current)", _quantity(trace), is_first)
                is_first &= trace.get("showlegend") is False
        return named

    def _words(self, scenario: str, ending: str, quantity: str, is_first: bool) -> dict[str, str]:
        brief = ", ".join(part for part in scenario.split(", ") if part.lower() not in self._common)
        brief = capitalised(brief) if brief and brief != scenario else scenario
        short = self._joined(brief + ending, quantity) if is_first else quantity
        return {"label": self._joined(scenario + ending, quantity), "short": short}

    def _joined(self, scenario: str, quantity: str) -> str:
        is_said = quantity in self._whole or scenario.startswith((f"{quantity},", f"{quantity} ("))
        return scenario if is_said else f"{scenario}: {quantity}"


def _with_hover(trace: Trace, layout: Mapping[str, Any]) -> Trace:
    if "short" not in trace or trace.get("hoverinfo") == "skip":
        return trace
    usual = {"closest": "(%{x}, %{y})", "y unified": "%{x}"}.get(layout.get("hovermode", ""), "%{y}")
    value = trace.get("hovertemplate", usual).partition("<extra>")[0]
    return trace | {"hovertemplate": f"{value}<extra>{_literal(trace['label'])}</extra>"}


def _literal(text: str) -> str:
    """Plotly reads tags and `%{…}` in a hover label."""
    return html.escape(text, quote=False).replace("%", "&#37;")
