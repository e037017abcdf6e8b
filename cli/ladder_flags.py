"""The flags that the job ladder's commands share, and the words that name the economy they choose."""

import argparse
import dataclasses
from typing import Any, NoReturn

from jobladder.cli.options import add_fields, read_parameters
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.groups import GROUP_OR_ALL
from jobladder.model_core.ladder.parameters import PARAMETERS, PLACE
from jobladder.model_core.ladder.places import NATION, NO_PLACE, in_words
from jobladder.model_core.settings.fields import Number, quoted

#: The parameters that have a flag of their own, besides `--set`.
_FLAGGED = ("place", "chi", "skew")


class _AggregateState(Number):
    def refuse(self, value: object, reason: str = "is not allowed") -> NoReturn:
        try:
            place = PLACE.read(value)
        except InputError:
            super().refuse(value, reason)
        raise InputError(
            f"{quoted(value)} is a place, not an aggregate state: use --place {place}.", self.name
        )


def state_flag(field: Number) -> Number:
    """For `--state`, which anyone would take to mean a state of the US."""
    return _AggregateState(**vars(field))


def add_parameter_flags(parser: argparse.ArgumentParser) -> None:
    add_fields(parser, (dataclasses.replace(PARAMETERS[name], default=None) for name in _FLAGGED))


def read_ladder_parameters(options: argparse.Namespace) -> dict[str, Any]:
    """What `--set` and the parameters' own flags give."""
    changes: dict[str, Any] = read_parameters(options, "ladder")
    for name in _FLAGGED:
        if (value := getattr(options, name)) is None:
            continue
        if name in changes and PARAMETERS[name].read(changes[name]) != value:
            raise InputError(f"--{name} and --set {name} give different values: keep one.", name)
        changes[name] = value
    return changes


def economy_words(group: str, calibration: str, place: str) -> str:
    """For a title: "High school, US economy in Ohio (2026 dollars)"."""
    economy = "US economy" if calibration == "us" else "the paper's economy"
    if place == NATION:
        economy += " in all states and DC"
    elif place != NO_PLACE:
        economy += f" in {in_words(place)}"
    elif calibration == "us":
        economy += " with one floor for all"
    return f"{GROUP_OR_ALL.options[group]}, {economy} ({DOLLARS_OF[calibration]} dollars)"
