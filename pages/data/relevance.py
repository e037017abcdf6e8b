"""What a series is taken to be, and which controls can then matter."""

from collections.abc import Mapping
from typing import Any

from jobladder.components.page import Settings
from jobladder.model_core.crises.parameters import FIELDS as CRISIS_FIELDS
from jobladder.pages.data.choices import FIELDS, UNSAID, VARIABLES
from jobladder.pages.data.fred_field import FredIds

_RECIPE_VARIABLES = {
    "unemployment": "U", "private-nonfarm-unemployment": "U", "vacancy-rate": "V", "vacancies": "V",
    "productivity": "X", "real-wage": "W", "employment": "none", "labour-force": "none", "output": "none",
}  # fmt: skip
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
        names += CRISIS_FIELDS
    if settings["data_variable"] not in ("U", "V", "theta"):
        names.append("data_unit")
    if all(settings[name] == settings.defaults[name] for name in _STEPS):
        names.append("data_step")
    return names
