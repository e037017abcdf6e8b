"""What a copy is to hold, checked against the pages."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from jobladder.components.fields.settings import read_settings
from jobladder.components.fields.uploads import Upload
from jobladder.components.page import Page
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import Choice, Field, Number, NumberOrList, quoted

MOST_VALUES = 200  # of one control
HELD = "default"  # in place of a list of values


@dataclass(frozen=True)
class Selection:
    """`values` lists what each control may take, by its name or by `model.name`, as `read_values` reads it.

    `sides` are the labels of the sides of a model's switch. Without any, a copy has them all.
    """

    pages: Sequence[str]
    values: Mapping[str, str] = field(default_factory=dict)
    sides: Sequence[str] = ()
    single: bool = False

    @classmethod
    def from_json(cls, given: Any) -> "Selection":
        match given:
            case {"pages": list(pages), "values": dict(values), "sides": list(sides), "single": bool(single)}:
                if all(isinstance(text, str) for text in (*pages, *values.values(), *sides)):
                    return cls(pages, values, sides, single)
        raise InputError("A copy is described by its pages, values, sides and whether it is a single file.")


def needs_server(page: Page) -> str | None:
    """Why, if it does."""
    if page.job:
        return "it runs a job"
    if any(isinstance(each, Upload) for each in page.fields.values()):
        return "it reads uploaded files"
    if page.uncached and page.uncached(read_settings(page, {})[0]):
        return "its results rest on more than its settings"
    return None


def can_vary(page: Page, name: str) -> bool:
    """Menus and sliders can, except those that the model's switch sets."""
    control, switch = page.fields.get(name), page.model.switch
    if switch and name in switch.names:
        return False
    return isinstance(control, Choice) or (isinstance(control, Number) and control.slider is not None)


def chosen_pages(pages: Sequence[Page], selection: Selection) -> list[Page]:
    """In the order of the navigation."""
    by_name = {page.name: page for page in pages}
    possible = ", ".join(page.name for page in pages if not needs_server(page))
    for name in selection.pages:
        if name not in by_name:
            raise InputError(f"There is no page named {quoted(name)}: choose among {possible}.")
        if reason := needs_server(by_name[name]):
            raise InputError(f"The page {name!r} needs a server, as {reason}: choose among {possible}.")
    if not selection.pages:
        raise InputError(f"A copy needs at least one page: choose among {possible}.")
    labels = {label for page in pages if page.model.switch for label in page.model.switch.sides}
    for label in selection.sides:
        if label not in labels:
            raise InputError(f"No switch has a side named {quoted(label)}.")
    return [page for page in pages if page.name in selection.pages]


def chosen_values(pages: Sequence[Page], selection: Selection) -> dict[str, dict[str, list[Any]]]:
    """By page and control. A plain name belongs to the first model that has it."""
    chosen: dict[str, dict[str, list[Any]]] = {page.name: {} for page in pages}
    for key, text in selection.values.items():
        scope, _, name = key.rpartition(".")
        owners = [page for page in pages if scope in ("", page.model.scope) and can_vary(page, name)]
        if not owners:
            known = dict.fromkeys(each for page in pages for each in page.fields if can_vary(page, each))
            raise InputError(
                f"{quoted(key)} is no slider or menu of the chosen pages, which have {', '.join(known)}."
            )
        for page in owners:
            if page.model.scope == owners[0].model.scope:
                chosen[page.name][name] = read_values(page.fields[name], text)
    return chosen


def read_values(control: Field, text: str) -> list[Any]:
    """Values and ranges `from:to:by`, between commas or else semicolons. `HELD` gives none."""
    if text.strip() == HELD:
        return []
    items = [item.strip() for item in text.split(";" if ";" in text else ",") if item.strip()]
    if not items:
        raise InputError(f"{control.name} has no values: list some, or write {HELD} to hold it still.")
    values: list[Any] = []
    for item in items:
        if isinstance(control, Number) and ":" in item:
            values += _range(control, item)
        else:
            values.append(_one(control, item))
        if len(values) > MOST_VALUES:
            raise InputError(f"{control.name} has too many values: the limit is {MOST_VALUES}.")
    return list(dict.fromkeys(values))


def _one(control: Field, text: str) -> Any:
    return Number.read(control, text) if isinstance(control, NumberOrList) else control.read(text)


def _range(control: Number, text: str) -> list[Any]:
    """Counted in decimals, so that the values are those that a person would type."""
    problem = f"{control.name} = {quoted(text)} is not a range: write from:to:by, going up, as in 0:1:0.25."
    try:
        start, end, by = (Decimal(part.replace(",", ".")) for part in text.split(":"))
        if not (by.is_finite() and by > 0 and start <= end):
            raise InputError(problem)
        steps = (start + count * by for count in range(MOST_VALUES + 1))
        inside = list(itertools.takewhile(lambda value: value <= end, steps))
    except (ValueError, ArithmeticError):
        raise InputError(problem) from None
    return [control.read(float(value)) for value in inside]
