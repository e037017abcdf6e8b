"""Dash components as plain HTML, for pages that run without Dash."""

import html
import json
from typing import Any

_VOID = {"img", "input"}
_RENAMED = {"className": "class", "htmlFor": "for"}


def markup(part: Any) -> str:
    """The HTML of a component, a text or a list of them. What only Dash needs, such as a store, has none."""
    if part is None:
        return ""
    if isinstance(part, str):
        return html.escape(part)
    if isinstance(part, list | tuple):
        return "".join(map(markup, part))
    described = part.to_plotly_json()
    kind, given = described["type"], dict(described["props"])
    if kind == "NativeInput":
        return _element("input", given["attributes"])
    if kind == "PageReady":
        return json_block(given["attributes"], "data-ready")
    if described["namespace"] != "dash_html_components":
        return ""
    children = given.pop("children", None)
    given.pop("key", None)
    return _element(kind.lower(), given, markup(children))


def json_block(value: Any, attributes: str) -> str:
    """An inert element that holds JSON, which no text inside can close."""
    text = json.dumps(value, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" {attributes}>{text}</script>'


def _element(tag: str, attributes: dict[str, Any], inside: str = "") -> str:
    start = f"<{tag}{''.join(_attribute(name, value) for name, value in attributes.items())}>"
    return start if tag in _VOID else f"{start}{inside}</{tag}>"


def _attribute(name: str, value: Any) -> str:
    name = _RENAMED.get(name, name.lower())
    if name == "spellcheck":  # the one that spells out its truth
        value = str(value).lower()
    if value is None or value is False:
        return ""
    return f" {name}" if value is True else f' {name}="{html.escape(str(value))}"'
