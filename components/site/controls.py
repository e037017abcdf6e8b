"""The panel of controls, built from the descriptions of the settings."""

import json
from typing import Any
from urllib.parse import urlencode

from dash import html

from jobladder.components.fields.source import Source
from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
from jobladder.components.jobs.panel import JobField
from jobladder.components.page import Page, Preset, Switch
from jobladder.components.pins.panel import pin_panel
from jobladder.components.site.native import NativeInput
from jobladder.model_core.settings.fields import Choice, Field, Number, TwoUnits
from jobladder.model_core.settings.units import period_of


def attributes(**named: Any) -> dict[str, Any]:
    """`data_field="x"` as `{"data-field": "x"}`."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def control(field: Field, origin: str = "", switched: bool = False) -> html.Div:
    """The control for a kind of field. A setting without a default of its own takes it from the model."""
    error = html.P(id=f"error-{field.name}", className="control-error")
    origin = origin or ("published" if field.default is None else "default")
    data = attributes(data_field=field.name, data_origin=origin)
    if switched:
        data |= attributes(data_switched="")
    if isinstance(field, Source) and field.also:
        data |= attributes(data_also=json.dumps(dict(field.also)))
    if isinstance(field, Upload):
        data |= attributes(data_largest=field.largest)
        return html.Div([*_file_chooser(field), error], className="control upload", **data)
    if isinstance(field, Text) or (isinstance(field, Number) and not field.slider):
        return html.Div([*_text_box(field), error], className="control line", **data)
    parts = _menu(field) if isinstance(field, Choice) else _slider(field)
    return html.Div([*parts, error], className="control", **data)


def _text_box(field: Field) -> list[Any]:
    box = {
        "id": f"box-{field.name}", "type": "text", "autoComplete": "off", "spellCheck": False,
        "autoCapitalize": "none", "placeholder": field.example if isinstance(field, Text) else "",
        "aria-describedby": f"about-{field.name} error-{field.name}",
    }  # fmt: skip
    about = html.P(field.meaning, id=f"about-{field.name}", className="about")
    return [html.Label(field.label, htmlFor=f"box-{field.name}"), NativeInput(box), about]


def _file_chooser(field: Upload) -> list[Any]:
    described = attributes(aria_describedby=f"about-{field.name} error-{field.name}")
    row = [
        html.Button("Choose a file", id=f"box-{field.name}", className="button file-choose", **described),
        html.Span(className="file-name"),
        html.Button("Remove", className="button file-remove"),
        NativeInput({"id": f"file-{field.name}", "type": "file", "accept": field.accept, "hidden": True}),
    ]
    return [
        html.Label(field.label, htmlFor=f"box-{field.name}"),
        html.Div(row, className="file-row"),
        html.P(field.meaning, id=f"about-{field.name}", className="about"),
    ]


def _menu(field: Choice) -> list[Any]:
    options = [html.Option(label, value=name) for name, label in field.options.items()]
    return [
        html.Label(field.label, htmlFor=f"box-{field.name}", title=field.meaning),
        html.Select(options, id=f"box-{field.name}"),
    ]


def _slider(field: Field) -> list[Any]:
    assert isinstance(field, Number) and field.slider
    lowest, highest, notch = field.slider
    # A symbol such as w_min or step would read as a name from the code.
    symbol = "" if len(field.symbol) > 1 and field.symbol == field.name else field.symbol
    letter, _, subscript = symbol.partition("_")
    name = f"{field.label} {letter}{subscript}".strip()
    written = html.Var([letter, html.Sub(subscript)] if subscript else letter)
    label: Any = [field.label, " ", written] if symbol else field.label
    box = {
        "id": f"box-{field.name}", "type": "text", "autoComplete": "off", "spellCheck": False,
        "inputMode": "decimal" if field.low >= 0 else "text", "aria-describedby": f"error-{field.name}",
    }  # fmt: skip
    slider = {
        "id": f"slider-{field.name}", "type": "range", "min": lowest, "max": highest, "step": notch,
        "aria-label": name,
    }  # fmt: skip
    reset = html.Button("Reset", className="reset", **attributes(aria_label=f"Reset {name}"))
    head = [html.Label(label, htmlFor=f"box-{field.name}", title=field.meaning), NativeInput(box)]
    unit: Any = html.Span(field.unit)
    if isinstance(field, TwoUnits):
        head, unit = _two_boxes(field, box)
    return [
        html.Div(head, className="control-head"),
        html.Div([html.Span(className="default-mark"), NativeInput(slider)], className="track"),
        html.Div([unit, html.Span(className="default-text"), reset], className="control-foot"),
        html.P(className="about control-remark"),
    ]


def _two_boxes(field: TwoUnits, box: dict[str, Any]) -> tuple[list[Any], html.Span]:
    """The familiar period goes beside the label, and the field's own under the slider."""

    def amount(period: str, own: dict[str, Any]) -> html.Span:
        named = box | own | attributes(aria_label=f"{field.label}, dollars {period}")
        return html.Span(["$", NativeInput(named), period], className="amount")

    familiar = attributes(id=f"familiar-{field.name}", data_ratio=field.ratio, data_period=field.familiar)
    label = html.Label(field.label, htmlFor=familiar["id"], title=field.meaning)
    return [label, amount(field.familiar, familiar)], amount(period_of(field.unit), {})


def preset_button(preset: Preset, **named: Any) -> html.Button:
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
    buttons = [*map(preset_button, page.presets), preset_button(reset, id="reset-all")]
    row = html.Div(buttons, className="button-row")
    sets = [[shared[name] for name in up_front], list(own.values())][:: -1 if page.own_first else 1]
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
