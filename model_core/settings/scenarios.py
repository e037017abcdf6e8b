"""A model's settings under a name: what is pinned on a page, saved in a file and given to a command."""

import importlib
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.dollars import Dollars
from jobladder.model_core.settings.fields import Choice, Field, quoted

#: For each model, the module with its `FIELDS` and its `check(**settings)`. It loads on first use.
#: The ladder's also has `as_settings`, `migrate`, `catch_up`, and `dollars_of` with `convert`.
MODELS = {
    "ladder": "jobladder.model_core.ladder.scenario",
    "crises": "jobladder.model_core.crises.parameters",
    "households": "jobladder.model_core.households.parameters",
}
LONGEST_NAME = 60
#: How the Data page's keys start. The page checks their values, as only it can open what they name.
DATA = "data_"

_MODEL = Choice(name="model", label="Model", meaning="The model that the settings are for", options=MODELS)


def fields_of(model: str) -> Mapping[str, Field]:
    return _module(model).FIELDS


def _module(model: str) -> Any:
    return importlib.import_module(MODELS[model])


@dataclass(frozen=True)
class NamedScenario:
    """Settings under a name, checked on creation.

    Args:
        name: What charts and tables call it.
        settings: Values by name. One that is left out keeps its published value.
        model: "ladder", "crises" or "households".
        data: For "crises", the series that the Data page sets beside the model, as that page's URL keys and
            their texts. It names an uploaded file, and does not hold it.
        search: If an estimate or a search for a policy gave some of the settings, whether it "converged",
            and the values that it found. The job ladder's also has the "group" and "calibration" fitted.
        notes: What was changed when it was loaded from a file. They are not saved.
    """

    name: str
    settings: Mapping[str, Any] = field(default_factory=dict)
    model: str = "ladder"
    data: Mapping[str, str] = field(default_factory=dict, repr=False, kw_only=True)
    search: Mapping[str, Any] = field(default_factory=dict, repr=False, kw_only=True)
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", _read_name(self.name))
        object.__setattr__(self, "model", _MODEL.read(self.model))
        object.__setattr__(self, "settings", _read_settings(self.model, self.settings))
        object.__setattr__(self, "data", _read_data(self.model, self.data))
        object.__setattr__(self, "search", _read_search(self.model, self.search))


def is_unconverged(scenario: NamedScenario) -> bool:
    return scenario.search.get("converged") is False


def doubts(scenario: NamedScenario) -> list[str]:
    """How its values were found or read, where its author may expect otherwise."""
    fields = fields_of(scenario.model)
    found = [fields[name].doubt(value) for name, value in scenario.settings.items()]
    if is_unconverged(scenario):
        found.append("Its values come from a search that did not converge.")
    return [about(scenario, doubt) for doubt in (*scenario.notes, *found) if doubt]


def about(scenario: NamedScenario, note: str) -> str:
    return f"In the scenario {quoted(scenario.name)}: {note}"


def dollars_of(scenario: NamedScenario) -> Dollars | None:
    """The dollars that its amounts are in, if a later release may count in others."""
    find = getattr(_module(scenario.model), "dollars_of", None)
    return find(scenario.settings) if find else None


def in_todays_dollars(scenario: NamedScenario, stored: Dollars | None) -> NamedScenario:
    """Amounts whose dollars are not given are taken as today's."""
    today = dollars_of(scenario)
    if stored is None or today is None or stored.hourly_earnings == today.hourly_earnings:
        return scenario
    settings, note = _module(scenario.model).convert(scenario.settings, stored, today)
    return replace(scenario, settings=settings, notes=(*scenario.notes, note))


def _read_name(name: object) -> str:
    if not isinstance(name, str) or not name.strip():
        raise InputError("A scenario needs a name, as text.", "name")
    name = name.strip()
    if len(name) > LONGEST_NAME:
        raise InputError(f"The name {quoted(name)} is longer than {LONGEST_NAME} characters.", "name")
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in name):
        raise InputError(f"The name {quoted(name)} must be one line of printable text.", "name")
    return name


def _read_data(model: str, given: object) -> dict[str, str]:
    if not isinstance(given, Mapping) or (given and model != "crises"):
        raise InputError('Only a scenario for "crises" has data, such as {"data_adjust": "stl"}.', "data")
    data = {str(key).strip().lower(): str(v) if type(v) is int else v for key, v in given.items()}
    for key, text in data.items():
        if not (key.startswith(DATA) and key.isidentifier() and isinstance(text, str) and text.isprintable()):
            raise InputError(f"{quoted(key)} in the data must be a key of the Data page, with text.", "data")
    return data


def _read_search(model: str, given: object) -> dict[str, Any]:
    if given == {}:
        return {}
    found = dict(given) if isinstance(given, Mapping) else {}
    converged = found.pop(next((key for key in found if str(key).lower() == "converged"), ""), None)
    if not isinstance(converged, bool):
        raise InputError('The search must hold "converged", as true or false.', "search")
    fields = fields_of(model)
    found = {name: fields[name].read(value) for name, value in _by_field(model, found).items()}
    if model == "ladder" and not {"group", "calibration"} <= found.keys():
        raise InputError('The search must hold the "group" and the "calibration" that it fitted.', "search")
    return {"converged": converged} | found


def from_stored(
    name: str, model: str, settings: Mapping[str, Any], dollars: Dollars | None, **rest: Any
) -> list[NamedScenario]:
    """One entry of a scenario file in today's terms, which can take several scenarios."""
    name, model = _read_name(name), _MODEL.read(model)
    migrate = getattr(_module(model), "migrate", None)
    parts = migrate(_by_field(model, settings)) if migrate else {"": settings}
    opened = (_caught_up(_with_ending(name, ending), model, part, dollars) for ending, part in parts.items())
    return [in_todays_dollars(replace(each, **rest), dollars) for each in opened]


def _caught_up(name: str, model: str, settings: Mapping[str, Any], stored: Dollars | None) -> NamedScenario:
    """A year that has passed since it was saved must not stop a file from opening."""
    catch_up, notes = getattr(_module(model), "catch_up", None), ()
    if catch_up and stored:
        settings, notes = catch_up(_by_field(model, settings), stored.year)
    return NamedScenario(name, settings, model, notes=tuple(notes))


def in_one_list(entries: Sequence[Sequence[NamedScenario]]) -> list[NamedScenario]:
    """The results of `from_stored`. A name that the user wrote stands; one that we made up gives way."""
    taken: set[str] = set()
    for name in (entry[0].name for entry in entries if len(entry) == 1):
        if name in taken:
            raise InputError(f"Two scenarios are named {quoted(name)}: rename one.")
        taken.add(name)

    def with_free_name(scenario: NamedScenario) -> NamedScenario:
        name, number = scenario.name, 1
        while name in taken:
            number += 1
            name = _with_ending(scenario.name, f" ({number})")
        taken.add(name)
        return replace(scenario, name=name)

    return [each if len(entry) == 1 else with_free_name(each) for entry in entries for each in entry]


def _with_ending(name: str, ending: str) -> str:
    return name[: LONGEST_NAME - len(ending)] + ending


def _by_field(model: str, given: object) -> dict[str, Any]:
    """The values as given, each under its field's own spelling."""
    if not isinstance(given, Mapping):
        raise InputError('The settings must be names with values, such as {"delta": 0.02}.', "settings")
    fields = fields_of(model)
    any_case = {name.lower(): name for name in fields}
    settings = {}
    for written, value in getattr(_module(model), "as_settings", dict)(given).items():
        name = written if written in fields else any_case.get(str(written).strip().lower())
        if name is None:
            raise InputError(f"{quoted(written)} is not a setting: use {', '.join(fields)}.", str(written))
        if name in settings:
            raise InputError(f"{name} is given twice.", name)
        if isinstance(value, Mapping):  # it would pass for a list of its keys
            fields[name].refuse(value)
        settings[name] = value
    return settings


def _read_settings(model: str, given: object) -> dict[str, Any]:
    fields = fields_of(model)
    settings = {name: fields[name].read(value) for name, value in _by_field(model, given).items()}
    _module(model).check(**settings)
    return settings
