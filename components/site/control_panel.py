"""The panel beside the results: where each control, preset and drawer stands."""

import json
from typing import Any
from urllib.parse import urlencode

from dash import html

from jobladder.components.jobs.panel import JobField
from jobladder.components.page import Page, Preset, Switch
from jobladder.components.pins.panel import pin_panel
from jobladder.components.site.controls import attributes, control


def _preset_button(preset: Preset, **named: Any) -> html.Button:
    settings = {**dict.fromkeys(preset.clears, ""), **preset.settings}  # an empty text is the default
    data = attributes(data_preset=urlencode(settings), data_keep=str(preset.keep).lower())
    if preset.when:
        data |= attributes(data_when=json.dumps(dict(preset.when)), hidden=True)
    return html.Button(preset.label, className="button", **data, **named)


def _switch(switch: Switch) -> html.Div:
    def side(label: str) -> html.Button:
        values = json.dumps({name: switch.sides[label].get(name) for name in switch.names})
        return html.Button(label, **attributes(data_side=values, aria_pressed="false"))

    named = attributes(aria_label=switch.label, aria_describedby="switch-note")
    sides = html.Div([side(label) for label in switch.sides], className="sides", role="group", **named)
    return html.Div([sides, html.P(id="switch-note", className="about")], className="switch")


def _drawer(title: str, controls: list[html.Div], name: str) -> html.Details | None:
    return html.Details([html.Summary(title), *controls], id=name, className="drawer") if controls else None


def control_panel(page: Page, pins: bool = True) -> html.Aside:
    model = page.model
    switched = model.switch.names if model.switch else []
    shared = {name: control(field, model.origin, name in switched) for name, field in model.fields.items()}
    in_order = dict.fromkeys(name for name in (*switched, *shared) if name in shared)
    up_front = [name for name in dict.fromkeys((*model.only_when, *page.up_front)) if name in shared]
    drawer = [shared[name] for name in in_order if name not in up_front]
    for name in model.only_when.keys() & shared.keys():
        shared[name].hidden = True  # type: ignore[attr-defined]  # until the first answer
    own = {name: control(field) for name, field in page.own_fields.items() if not isinstance(field, JobField)}
    folded = [own.pop(name) for name in (page.fold.names if page.fold else ()) if name in own]
    reset = Preset("Reset all", page.opening.sets if page.opening else {})
    buttons = [*map(_preset_button, page.presets), _preset_button(reset, id="reset-all")]
    row = html.Div(buttons, className="button-row")
    sets = [[shared[name] for name in up_front], list(own.values())]
    if page.own_first:
        sets.reverse()
    if page.presets:  # right after the main controls, to be in sight on a laptop
        sets[0].append(row)
    return html.Aside(
        [
            html.Div(id="topic-controls", className="control-set") if page.topics else None,
            _switch(model.switch) if model.switch else None,
            *(html.Div(parts, className="control-set") for parts in sets if parts),
            None if page.presets else row,
            _drawer(page.fold.title, folded, "fold") if page.fold else None,
            pin_panel(page) if pins else None,
            _drawer("All other parameters", drawer, "drawer"),
        ],
        className="controls",
        **attributes(aria_label="Settings"),
    )
