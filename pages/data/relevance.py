"""What a series is taken to be, and which controls can then matter."""

from collections.abc import Mapping
from typing import Any

from jobladder.components.page import Settings
from jobladder.model_core.crises.parameters import FIELDS as CRISIS_FIELDS
from jobladder.pages.data.choices import (
    FIELDS,
    FIRST,
    INPUT_FILES,
    READING,
    RECIPE_FILE,
    SECOND,
    UNSAID,
    VARIABLES,
)
from jobladder.pages.data.fred_field import FredIds

_RECIPE_VARIABLES = {
    "unemployment": "U", "private-nonfarm-unemployment": "U", "vacancy-rate": "V", "vacancies": "V",
    "productivity": "X", "real-wage": "W", "employment": "none", "labour-force": "none", "output": "none",
}  # fmt: skip
_PREPARING = (
    "data_fill", "data_adjust", "data_join", "data_overlap", "data_aggregation", "data_variant",
    "data_start", "data_end",
)  # fmt: skip
_OF_THE_MODEL = (*CRISIS_FIELDS, "threshold", "seed")
_STEPS = ("data_fill", "data_adjust", "data_join", "data_start", "data_end", "data_recipe", "data_step")


def assumed_variable(given: Mapping[str, Any]) -> dict[str, str]:
    """Only the built-in series and the shipped recipes are known. Of any other, the page asks."""
    if (recipe := given.get("data_recipe", "none")) != "none":
        return {"data_variable": _RECIPE_VARIABLES.get(recipe, UNSAID)}
    return {"data_variable": UNSAID} if given.get("data_file") or given.get("data_fred") else {}


def fred_is_off() -> bool:
    from jobladder.model_core.data.series.fred import is_off

    return is_off()


def idle(settings: Settings) -> list[str]:
    names = [name for name, field in FIELDS.items() if isinstance(field, FredIds) and fred_is_off()]
    if settings["data_variable"] not in VARIABLES:
        names += _OF_THE_MODEL
    if settings["data_variable"] not in ("U", "V", "theta"):
        names.append("data_unit")
    if all(settings[name] == settings.defaults[name] for name in _STEPS):
        names.append("data_step")
    return names


def reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    """The slots that each setting can change. It is none for those that `data.css` hides."""
    compared, steps = ("distribution", "data-moments"), ("before", "after", "steps")
    slots: dict[str, tuple[str, ...]] = dict.fromkeys(_PREPARING, ("series", *compared, *steps))
    slots |= dict.fromkeys(("data_variable", "data_unit", *_OF_THE_MODEL), compared)
    slots |= {"threshold": ("data-moments",), "data_hp": steps, "data_step": ("before", "after")}
    if settings["data_recipe"] != "none":
        del slots["data_fill"]  # it then fills the inputs
    return slots | dict.fromkeys(_unused(settings), ())


def _unused(settings: Settings) -> list[str]:
    recipe, join = settings["data_recipe"], settings["data_join"]
    inputs = [file.name for file in INPUT_FILES]
    first, second = ([start + name for name in (*READING, "file", "fred")] for start in (FIRST, SECOND))
    names = [] if recipe == "file" else [RECIPE_FILE.name]
    if recipe != "none":
        shared = ["data_fill", *(["data_dates", "data_decimal"] * any(settings[name] for name in inputs))]
        return names + [name for name in (*first, *second, *_PREPARING, "data_hp") if name not in shared]
    names += [*inputs, "data_inputs_fred"]
    for start in (FIRST, SECOND):
        if not settings[f"{start}file"]:
            names += [start + name for name in READING]
    if not (settings[f"{SECOND}file"] or settings[f"{SECOND}fred"]):  # nothing is joined yet
        names += ["data_join", "data_overlap", "data_aggregation", "data_variant"]
    if join == "none":
        names += second
    if join != "splice":
        names.append("data_overlap")
    if join != "denton":
        names += ["data_aggregation", "data_variant"]
    return names
