"""Pinned scenarios as the URL holds them: `pin1=name=Mine&model=…&delta=0.02`, encoded once more."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl, urlencode

from jobladder.components.fields.messages import in_plain_words
from jobladder.components.fields.result_in_use import result_parts, result_text
from jobladder.components.fields.settings import read_settings, with_defaults
from jobladder.components.page import Page, Settings
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.scenarios import DATA, NamedScenario, fields_of, is_unconverged

#: Far from each other, the default blue and the ghost under simulated colour blindness of all three kinds,
#: and of middling lightness, to show on light and dark.
PIN_COLOURS = {"pin1": "#ee3377", "pin2": "#c99700", "pin3": "#9a4dff", "pin4": "#a0522d"}
#: So that colour is not all that tells pins apart.
PIN_SYMBOLS = {"pin1": "diamond", "pin2": "square-open", "pin3": "circle-open", "pin4": "star"}
#: The URL's keys that belong to no model. A pin names its own.
SITE_KEYS = (*PIN_COLOURS, "theme", "present", "chart", "embed", "tab", "colour")
_LONGEST_PIN = 20_000


@dataclass(frozen=True)
class Pin:
    """`settings` are the scenario's, with the page's own (such as the seed) as they now stand."""

    key: str
    name: str
    settings: Settings
    held: Mapping[str, str] = field(default_factory=dict)  # what the pin itself holds, as text
    left_out: Sequence[str] = ()  # the labels of its settings that only another page can draw


def encode_pin(scenario: NamedScenario) -> str:
    texts = {"name": scenario.name, "model": scenario.model, **_as_text(scenario)}
    if scenario.search:
        fields = fields_of(scenario.model)
        found = {name: fields[name].text(value) for name, value in scenario.search.items() if name in fields}
        texts["search"] = result_text(found, scenario.search["converged"])
    return urlencode(texts)


def decode_pin(text: object) -> NamedScenario:
    if not isinstance(text, str) or len(text) > _LONGEST_PIN:
        raise InputError(f"A pin must be text of at most {_LONGEST_PIN:,} characters.")
    settings = dict(parse_qsl(text, keep_blank_values=True))
    name, model = settings.pop("name", ""), settings.pop("model", "")
    data = {key: settings.pop(key) for key in list(settings) if key.startswith(DATA)}
    search = result_parts(settings.pop("search", ""))
    return NamedScenario(name, settings, model, data=data, search=search)


def read_pins(page: Page, raw: Mapping[str, Any]) -> tuple[list[Pin], list[str]]:
    """The pins of this page's model, and a notice for each pin that is broken."""
    pins: list[Pin] = []
    notices, names = [], []
    of_view = [*(name for name in page.own_fields if name not in page.pins_keep), *page.pins_share]
    shared = {name: raw[name] for name in of_view if name in raw}
    # A pin from another page holds no career or data, and takes the view's.
    borrowed = {name: raw[name] for name in page.pins_fix if name in raw}
    data = {name: text for name, text in raw.items() if name.startswith(DATA)}
    for key in (key for key in PIN_COLOURS if key in raw):
        try:
            scenario = decode_pin(raw[key])
        except InputError as error:
            reason = in_plain_words(error, page, with_defaults(page, {}))
            notices.append(f"Pin {key[-1]} is not drawn. {reason}")
            continue
        shown = _name_shown(scenario)
        if shown in names:
            notices.append(f"Pin {key[-1]} is not drawn. Another is named “{shown}”: rename one.")
        elif scenario.model == page.model.name:
            held = _as_text(scenario)
            own = {name: text for name, text in held.items() if name not in page.pins_share}
            settings, errors = read_settings(page, borrowed | ({} if scenario.data else data) | own | shared)
            blamed = [error for error in errors if error.field not in shared]
            notices += [f"“{scenario.name}” is not drawn. {error}" for error in blamed[:1]]
            if not blamed:
                names.append(shown)
                labels = _left_out(page, scenario)
                pins.append(Pin(key, shown + _stand_in(page, settings), settings, held, labels))
                if labels:
                    notice = f"“{scenario.name}” is drawn without what this page has no control for"
                    notices.append(f"{notice}: {', '.join(labels)}.")
    return pins, notices


def _name_shown(scenario: NamedScenario) -> str:
    """However it is renamed, legends, tables and downloads say that its search did not converge."""
    if is_unconverged(scenario) and "not converged" not in scenario.name.lower():
        return f"{scenario.name} (not converged)"
    return scenario.name


def _stand_in(page: Page, settings: Settings) -> str:
    """A line must not be named for one group where the page draws another in its place."""
    if not (page.model.subject and page.drawn_with):
        return ""
    asked, drawn = (page.model.subject(each).who for each in (settings, page.drawn_with(settings)))
    return f" (drawn for {drawn})" * (drawn != asked)


def _left_out(page: Page, scenario: NamedScenario) -> list[str]:
    fields = fields_of(scenario.model)
    return [
        f"“{fields[name].label}”"
        for name, value in scenario.settings.items()
        if name not in page.fields and value != fields[name].default
    ] + [f"“{key}”" for key in scenario.data if key not in page.fields and _takes_data(page)]


def _takes_data(page: Page) -> bool:
    return any(name.startswith(DATA) for name in page.pins_keep)


def _as_text(scenario: NamedScenario) -> dict[str, str]:
    fields = fields_of(scenario.model)
    return {name: fields[name].text(value) for name, value in scenario.settings.items()} | dict(scenario.data)
