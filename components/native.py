"""Two Dash components of our own, defined for the browser in `assets/native.js`."""

from typing import Any, ClassVar

from dash.development.base_component import Component


class _Native(Component):
    _namespace = "jobladder_native"
    _prop_names: ClassVar[list[str]] = ["attributes"]
    _valid_wildcard_attributes: ClassVar[list[str]] = []
    available_properties: ClassVar[list[str]] = _prop_names
    available_wildcard_properties: ClassVar[list[str]] = []

    def __init__(self, attributes: dict[str, Any]) -> None:
        super().__init__(attributes=attributes)


class NativeInput(_Native):
    """A plain `<input>`. Unlike Dash's, it neither reinterprets what is typed nor re-renders on a drag."""

    _type = "NativeInput"


class PageReady(_Native):
    """Draws nothing; hands its attributes to the page's script once the layout is on screen."""

    _type = "PageReady"
