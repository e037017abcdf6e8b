"""What a saved scenario of the job ladder may hold."""

import dataclasses
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations import law
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.groups import (
    ALL,
    CALIBRATION,
    GROUP,
    GROUP_OR_ALL,
    GROUPS,
    is_reestimated,
    population,
)
from jobladder.model_core.ladder.minimum_wage.settings import BY, OUTLOOK, RECESSION_YEAR, TIMING, YEARS
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.us.careers.settings import EVENT
from jobladder.model_core.settings.dollars import Dollars
from jobladder.model_core.settings.fields import Choice, Number, by_name

HISTORY = Choice(
    name="history",
    label="Booms and recessions",
    meaning="What the economy lives through: shocks drawn by chance, or those of the United States",
    options={"drawn": "Drawn by chance", "us": "US history"},
    default="drawn",
)
#: What a scenario may hold of a career. A year that it leaves out is the usual one.
CAREER = by_name(
    EVENT,
    *(
        Number(name=name, label=label, meaning=meaning, low=1900, high=2200, whole=True)
        for name, label, meaning in (
            ("year", "Year", "It happens in June of this year"),
            ("against", "Other class", "At first it is the one with the best five years of data"),
        )
    ),
)
FIELDS = {
    "group": GROUP_OR_ALL, "calibration": CALIBRATION, **PARAMETERS, "history": HISTORY, **TIMING, **CAREER,
}  # fmt: skip
#: What a menu, a flag or a file has for no `by`.
AT_ONCE = "now"
#: By group, the values in which the `reestimated` calibration of release 0.1.0 differed from the paper's.
_REESTIMATED = Path(__file__).with_name("calibrations") / "reestimated.json"


def check(
    group: str = GROUP_OR_ALL.default,
    calibration: str = CALIBRATION.default,
    history: str = HISTORY.default,
    **changes: Any,
) -> None:
    """Any history goes with any economy. So do a career and a floor's timing, idle in the paper's."""
    population(group, calibration, **{name: value for name, value in changes.items() if name in PARAMETERS})


def timing_in(settings: Mapping[str, Any]) -> dict[str, Any]:
    """A scenario's timing as keywords of `minimum_wage`, without what is idle or at its default."""
    if settings.get("calibration") != "us":
        return {}
    given = {name: TIMING[name].read(value) for name, value in _dated(settings).items() if name in TIMING}
    if given.get(OUTLOOK.name) != "recession":
        given.pop(RECESSION_YEAR.name, None)
    return {
        name: given[name] for name, field in TIMING.items() if given.get(name) not in (None, field.default)
    }


def is_at_once(by: object) -> bool:
    return by is None or str(by).strip().lower() == AT_ONCE


def _dated(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Without a `by` that means at once. A file's names may be in any letter case."""
    return {
        name: value
        for name, value in settings.items()
        if not (str(name).strip().lower() == BY.name and is_at_once(value))
    }


def as_settings(given: Mapping[str, Any]) -> dict[str, Any]:
    """So that an economy's `to_dict()` makes a scenario: its `residents` name a group of the US economy."""
    settings = _dated(given)
    if (residents := settings.pop("residents", "none")) == "none":
        return settings
    implied = {"group": GROUP.read(residents), "calibration": "us"}
    for name, value in implied.items():
        if FIELDS[name].read(settings.get(name, value)) != value:
            raise InputError(f"residents = {residents} needs {name} = {value}: leave residents out.", name)
    return implied | settings


def migrate(settings: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """A stored scenario's settings in today's terms, keyed by what to add to its name.

    The `reestimated` calibration becomes its numbers. A scenario holds one value of each parameter, so one
    for all workers becomes seven.
    """
    if not is_reestimated(settings.get("calibration")):
        return {"": settings}
    estimates = json.loads(_REESTIMATED.read_text(encoding="utf-8"))
    group = GROUP_OR_ALL.read(settings.get("group", GROUP_OR_ALL.default))
    endings = {name: f" ({label})" for name, label in GROUPS.items()} if group == ALL else {group: ""}
    return {
        ending: estimates[name] | settings | {"group": name, "calibration": "published"}
        for name, ending in endings.items()
    }


def catch_up(settings: Mapping[str, Any], saved_in: int) -> tuple[dict[str, Any], list[str]]:
    """The settings without the years that have passed since they were saved, and what to tell their owner."""
    kept, notes = dict(settings), []
    for field in (BY, RECESSION_YEAR):
        try:
            year = dataclasses.replace(field, low=saved_in + 1, high=YEARS[0] - 1).read(kept.get(field.name))
        except InputError:  # it is not given, is still to come, or was never allowed
            continue
        if field is BY:
            del kept[BY.name]
            notes.append(f"Its floor was to be reached in January {year}, and so now comes at once.")
        else:
            kept[field.name] = YEARS[0]
            notes.append(f"Its recession was to start in January {year}, and now starts in {YEARS[0]}.")
    return kept, notes


def dollars_of(settings: Mapping[str, Any]) -> Dollars | None:
    """Today's, in the US economy. The paper's never change, so a file need not record them."""
    if settings.get("calibration") != "us":
        return None
    return Dollars(law.TODAY.year, law.HOURLY_EARNINGS)


def convert(settings: Mapping[str, Any], old: Dollars, new: Dollars) -> tuple[dict[str, Any], str]:
    """The settings in the `new` dollars, and what to tell their owner. A floor stays as typed."""
    factor = new.hourly_earnings / old.hourly_earnings
    amounts = {name: _times(name, settings[name], factor) for name in MONEY if name in settings}
    before, after = (f"{each.year} dollars" for each in (old, new))
    if old.year == new.year:
        before, after = (
            f"dollars at average hourly earnings of ${each.hourly_earnings:.2f}" for each in (old, new)
        )
    note = f"Its amounts were in {before}, and are now in {after}."
    if amounts:
        names = f"{', '.join(amounts)} {'were' if len(amounts) > 1 else 'was'}"
        note += f" So {names} converted by average hourly earnings, a factor of {factor:.4g}."
    if "w_min" in settings:
        note += f" Its floor stays as typed ({PARAMETERS['w_min'].shown(settings['w_min'])})"
        note += "." if settings.get("place") == NO_PLACE else ", and a state keeps its own if that is higher."
    return {**settings, **amounts}, note


def _times(name: str, amount: float, factor: float) -> float:
    """To six digits, so that a control can show it, and within the field's limits, so that it still opens."""
    field: Any = PARAMETERS[name]
    return min(max(float(f"{amount * factor:.6g}"), field.low), field.high)
