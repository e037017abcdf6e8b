"""The flags that the job ladder's commands share, and the words that name the economy they choose."""

import argparse
import dataclasses
from typing import Any

from jobladder.cli.options import add_fields, read_parameters
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.groups import GROUP_OR_ALL, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS, LadderParameters
from jobladder.model_core.ladder.places import NATION, NO_PLACE, in_words
from jobladder.model_core.ladder.steady import AggregateState
from jobladder.model_core.settings.fields import Number

#: The parameters that have a flag of their own, besides `--set`.
_FLAGGED = ("place", "chi", "skew")


class _AggregateState(AggregateState):
    def way_to(self, place: str) -> str:
        return f"--place {place}"


def state_flag(field: Number) -> Number:
    """For `--state`, whose refusal of a place names the flag to use."""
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


def read_keyword_changes(options: argparse.Namespace) -> dict[str, Any]:
    """The same, for a library function. It refuses a name such as `grid`, which that would misread."""
    changes = read_ladder_parameters(options)
    parameters().replace(**{name: changes[name] for name in changes if name not in LadderParameters._FIELDS})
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
