"""The control for each kind of setting, built from its description."""

import json
from typing import Any

from dash import html

from jobladder.components.fields.resetting import Resetting
from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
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
    if isinstance(field, Resetting) and field.also:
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
