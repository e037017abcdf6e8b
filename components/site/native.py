"""Two Dash components of our own, defined for the browser in `assets/components/site/native.js`."""

from typing import Any

from dash.development.base_component import Component


class _Native(Component):
    _namespace = "jobladder_native"

    def __init__(self, attributes: dict[str, Any]) -> None:
        self._prop_names = self.available_properties = ["attributes"]
        self._valid_wildcard_attributes = []
        self.available_wildcard_properties = []
        super().__init__(attributes=attributes)


class NativeInput(_Native):
    """A plain `<input>`. Unlike Dash's, it neither reinterprets what is typed nor re-renders on a drag."""

    _type = "NativeInput"


class PageReady(_Native):
    """Draws nothing; hands its attributes to the page's script once the layout is on screen."""

    _type = "PageReady"
