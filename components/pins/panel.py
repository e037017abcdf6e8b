"""The part of the controls that pins scenarios. `assets/components/pins/pins.js` fills its list."""

import json
from typing import Any

from dash import html

from jobladder.components.page import Page
from jobladder.components.pins.comparison import COMPARISON
from jobladder.components.pins.routes import SCENARIO_ROUTES
from jobladder.components.pins.url import PIN_COLOURS
from jobladder.components.site.native import NativeInput
from jobladder.model_core.settings.scenario_file import LARGEST_FILE
from jobladder.model_core.settings.scenarios import LONGEST_NAME, MODELS, fields_of


def pin_panel(page: Page) -> html.Div | None:
    if page.model.name not in MODELS:
        return None
    setup = {
        "model": page.model.name, "fields": list(page.scenario_fields), "colours": PIN_COLOURS,
        "restored": list(fields_of(page.model.name)),
        "result": page.model.result_in_use and page.model.result_in_use.name,
        "fixed": {name: page.fields[name].text(page.fields[name].default) for name in page.pins_fix},
        "longestName": LONGEST_NAME, "largestFile": LARGEST_FILE, "routes": SCENARIO_ROUTES,
        "table": {"name": COMPARISON.name, "title": COMPARISON.title},
    }  # fmt: skip
    data: dict[str, Any] = {"data-setup": json.dumps(setup)}
    buttons = [
        html.Button("Pin this scenario", id="pin-add", className="button"),
        html.Button("Save", id="pin-save", className="button chrome", title="Save the pins as a file"),
        html.Button("Load", id="pin-load", className="button chrome", title="Add pins from a file"),
        NativeInput({"id": "pin-file", "type": "file", "accept": ".json,application/json", "hidden": True}),
    ]
    parts = [html.Div(buttons, className="button-row"), html.Ul(id="pin-list")]
    return html.Div([*parts, html.P(id="pin-message", role="status")], id="pins", **data)
