"""Which economy a library function is asked for, and which one a set of parameters belongs to."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.groups import (
    ALL,
    CALIBRATION,
    GROUP_OR_ALL,
    GROUPS,
    calibration_words,
    population,
    published_parameters,
)
from jobladder.model_core.ladder.parameters import LadderParameters


class _Default(str):
    """A default that can be told from the same word when a user types it."""


#: The defaults for the arguments of `read_economy`, in the signatures of the functions that call it.
DEFAULT_HS, DEFAULT_ALL, DEFAULT_PUBLISHED, DEFAULT_US = map(_Default, ("hs", ALL, "published", "us"))


class ChosenEconomy(NamedTuple):
    """Each group's parameters with its share, and their names. `group` is None for parameters of no group."""

    people: list[tuple[LadderParameters, float]]
    group: str | None
    calibration: str


def read_economy(who: str | LadderParameters, calibration: str, changes: Mapping[str, Any]) -> ChosenEconomy:
    """The economy that a library function is asked for: a group's name, "all" or parameters, with changes.

    Parameters carry their own calibration. So a default one gives way to them, and a typed one must agree.
    Some functions call their first argument `group` and some `params`, so either word may be in `changes`.
    """
    changes = dict(changes)
    for word in ("group", "params"):
        if word in changes:
            if not isinstance(who, _Default):
                raise InputError(f"The economy is given twice: leave out {word}, or the other.", word)
            who = changes.pop(word)
    if isinstance(who, tuple) and len(who) == 1:  # the `parameters` of one group's replay or careers
        who = who[0]
    asked = str(CALIBRATION.read(calibration))
    if isinstance(who, str):
        group = str(GROUP_OR_ALL.read(who))
        return ChosenEconomy(population(group, asked, **changes), group, asked)
    if not isinstance(who, LadderParameters):
        raise InputError(
            f"The first argument is the economy, and cannot be of type {type(who).__name__}: give a group "
            f"({', '.join(GROUPS)}), {ALL}, or one set of parameters. Give other arguments by name.",
            "group",
        )
    params = who.replace(**changes) if changes else who
    if asked != (own := calibration_of(params)) and not isinstance(calibration, _Default):
        raise InputError(
            f"calibration = {asked} does not go with these parameters, which are of "
            f"{calibration_words(own)}: leave it out, or give a group's name in their place.",
            "calibration",
        )
    return ChosenEconomy([(params, 1.0)], group_of(params), own)


class NamesItsEconomy:
    """The base of a result that has `parameters`: one set, or a tuple of the seven groups'."""

    parameters: Any

    @property
    def group(self) -> str | None:
        """The education group, or "all". None for parameters that are no group's."""
        return ALL if isinstance(self.parameters, tuple) else group_of(self.parameters)

    @property
    def calibration(self) -> str:
        """Whose economy it is: "us", or "published" for the paper's."""
        return calibration_of(self.parameters[0] if isinstance(self.parameters, tuple) else self.parameters)


def calibration_of(params: LadderParameters) -> str:
    """Only the US economy has residents. Any other counts as the paper's, without people, places or dates."""
    return "published" if params.residents == "none" else "us"


def group_of(params: LadderParameters) -> str | None:
    """Its residents; or else the paper's group of whose amounts of money it keeps two or more."""
    if params.residents != "none":
        return params.residents
    own = [(name, value) for name in MONEY if (value := getattr(params, name))]
    kept = {
        group: sum(getattr(published_parameters(group), name) == value for name, value in own)
        for group in GROUPS
    }
    closest = max(kept, key=kept.__getitem__)
    return closest if kept[closest] > 1 else None  # two groups have one amount in common
