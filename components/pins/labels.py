"""The words that tell a trace's scenario and quantity, when a chart has pins.

Its `label` says both in full, for downloads. The page leaves to the subtitle what is true of every scenario.
In the page's legend (`short`), only a scenario's first entry names it.
"""

import html
from collections.abc import Sequence
from typing import NamedTuple

from jobladder.components.content.charts import Trace
from jobladder.components.page import Content, Subject
from jobladder.model_core.sentences import capitalised

_HOVERED = {"closest": "(%{x}, %{y})", "y unified": "%{x}"}


class Current(NamedTuple):
    """The scenario that the controls show."""

    name: str
    subject: Subject


def quantity_of(trace: Trace) -> str:
    """Traces with one `label`, such as a line in each of several lanes, are one entry of a legend."""
    return str(trace.get("label", trace["name"]))


class Labels:
    """For one chart, with the pins of these names."""

    def __init__(self, chart: Content, pins: Sequence[str], now: Current, is_map: bool) -> None:
        self._now, subject = now.name, now.subject
        self._hovered = _HOVERED.get(chart["layout"].get("hovermode"), "%{y}")
        names = {trace.get("name", "") for trace in chart["data"] if trace.get("meta") != "baseline"}
        groups = () if len(names.intersection(subject.peers)) > 2 else subject.peers
        #: The names of traces that stand for a whole scenario, and for no one quantity of it.
        self._whole = {"", *groups, *subject.traces, *(names if is_map else ())}
        shared = set.intersection(*map(_phrases, (now.name, *pins)))
        said = [phrases for phrases in map(_phrases, (subject.who, subject.economy)) if phrases <= shared]
        self._in_subtitle = set[str]().union(*said)

    def brief(self, name: str) -> str:
        rest = ", ".join(phrase for phrase in name.split(", ") if phrase.lower() not in self._in_subtitle)
        return capitalised(rest) if rest and rest != name else name

    def of_pin(self, name: str, own: Sequence[Trace], restyled: Sequence[Trace]) -> list[Trace]:
        listed: list[str] = []
        labelled = []
        for trace, new in zip(own, restyled, strict=True):
            quantity = quantity_of(trace)
            entry = {"name": self._joined(name, trace["name"]), "showlegend": quantity not in listed}
            labelled.append(self._labelled(new, name, "", quantity, is_first=not listed) | entry)
            listed.append(quantity)
        return labelled

    def of_current(self, data: Sequence[Trace]) -> list[Trace]:
        labelled, is_first = list(data), True
        for i, trace in enumerate(data):
            if trace.get("meta") == "current" and "name" in trace:
                labelled[i] = self._labelled(trace, self._now, " (current)", quantity_of(trace), is_first)
                is_first &= trace.get("showlegend") is False
        return labelled

    def _labelled(self, trace: Trace, name: str, ending: str, quantity: str, is_first: bool) -> Trace:
        brief = self._joined(self.brief(name), quantity, ending)
        words = {"label": self._joined(name, quantity, ending), "short": brief if is_first else quantity}
        if trace.get("hoverinfo") != "skip":
            value = trace.get("hovertemplate", self._hovered).partition("<extra>")[0]
            words["hovertemplate"] = f"{value}<extra>{_literal(brief)}</extra>"
        return trace | words

    def _joined(self, name: str, quantity: str, ending: str = "") -> str:
        """Nothing is said twice, as "Class of 2009: Class of 2009 against 1996" would."""
        if quantity in self._whole or f"{name},".startswith(f"{quantity},"):
            return name + ending
        return quantity + ending if quantity.startswith(f"{name} against ") else f"{name}{ending}: {quantity}"


def _phrases(name: str) -> set[str]:
    return set(name.lower().split(", "))


def _literal(text: str) -> str:
    """Plotly reads tags and `%{…}` in a hover label."""
    return html.escape(text, quote=False).replace("%", "&#37;")
