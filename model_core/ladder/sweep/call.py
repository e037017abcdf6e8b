"""Calling a function at one point of a sweep, once its names are known to fit."""

import difflib
import functools
import inspect
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.ladder.groups import ALL, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS, LadderParameters
from jobladder.model_core.ladder.sweep.grid import Grid
from jobladder.model_core.ladder.sweep.rows import OWN_COLUMNS, Outcome, outcome_of
from jobladder.model_core.settings.fields import quoted
from jobladder.model_core.settings.parameter_set import ParameterSet

_BASE = ("group", "params")  # the ladder's functions take their first argument by either name


@dataclass(frozen=True)
class Call:
    """All that a worker needs. `changes` names the values that go into the base, not to the function."""

    function: Callable[..., Any]
    base: Any
    held: dict[str, Any]
    names: tuple[str, ...]
    changes: tuple[str, ...]
    keep: Callable[[Any], Any] | None

    def at(self, point: tuple[Any, ...]) -> Outcome:
        named, base = self.held | dict(zip(self.names, point, strict=True)), self.base
        try:
            if changes := {name: named.pop(name) for name in self.changes}:
                base = _changed(base, changes)
            result = self.function(**named) if base is None else self.function(base, **named)
            return outcome_of(result, self.keep)
        except JobladderError as error:
            return Outcome(error=str(error), refused=isinstance(error, InputError))
        except Exception as error:
            return Outcome(error=f"{type(error).__name__}: {error}")


def _changed(base: Any, changes: dict[str, Any]) -> Any:
    """The first argument of a function that does not take the `changes` itself."""
    base = changes.pop("group", base)
    if not changes:
        return base
    if isinstance(base, ParameterSet):
        return base.replace(**changes)
    if base == ALL:
        raise InputError(
            f"{ALL} has no one set of parameters to hand to your function: let it take the changes, as in "
            "lambda group, **changes: jobladder.replay(group, **changes).",
            "group",
        )
    # A name alone is the paper's economy to some functions and the US's to others.
    if "calibration" not in changes:
        raise InputError(
            "Your function is handed a group's parameters, so say whose: add calibration='us', or "
            "calibration='published' for the paper's.",
            "calibration",
        )
    return parameters(base, **changes)


def _is_ours(function: Any) -> bool:
    while isinstance(function, functools.partial):
        function = function.func
    return str(getattr(function, "__module__", "")).startswith("jobladder.model_core.ladder.")


def _signature(function: Any) -> inspect.Signature:
    try:
        return inspect.signature(function)
    except (TypeError, ValueError):
        raise InputError(
            f"function = {quoted(function)} cannot be swept: give a function itself, such as "
            "jobladder.steady_state, without calling it.",
            "function",
        ) from None


def arguments_of(function: Any) -> tuple[list[str], bool]:
    """The names that it takes, and whether it takes any others."""
    parts = _signature(function).parameters.values()
    named = [part.name for part in parts if part.kind in (part.POSITIONAL_OR_KEYWORD, part.KEYWORD_ONLY)]
    return named, any(part.kind is part.VAR_KEYWORD for part in parts)


def foreign_names(function: Any) -> list[str]:
    """The arguments of a user's own function."""
    return [] if _is_ours(function) else arguments_of(function)[0]


def checked_call(function: Any, base: Any, grid: Grid, keep: Any) -> Call:
    """Refuse a name that no point could use."""
    given, (own, takes_others) = [*grid.axes, *grid.held], arguments_of(function)
    title = getattr(function, "__name__", "the function")
    if keep is not None and not callable(keep):
        raise InputError("keep must be a function of a result, such as lambda result: result.u.", "keep")
    for name in OWN_COLUMNS:
        if name in grid.axes:
            raise InputError(f"{name} cannot be swept, as a sweep has its own column of that name.", name)
    for name in _BASE:
        if base is not None and name in given and name not in own[1:]:
            raise InputError(f"{name} is given twice: leave out the argument after the function.", name)
    others = [name for name in given if name not in own]
    if takes_others:
        if _is_ours(function):
            _check_names(others, [*own, *_BASE, *LadderParameters._FIELDS], title)
        changes: list[str] = []
    elif isinstance(base, ParameterSet):
        _check_names(changes := others, [*own, *base._FIELDS], title)
    elif isinstance(base, str) or (base is None and "group" in others):
        _check_names(changes := others, [*own, "group", "calibration", *PARAMETERS], title)
    else:
        hint = " To hand it parameters, give a group after it, such as 'hs'." * bool(
            PARAMETERS.keys() & others
        )
        _check_names(changes := others, own, title, hint)
    first = [base] * (base is not None or bool(changes))
    try:
        _signature(function).bind(*first, **{name: None for name in given if name not in changes})
    except TypeError as error:
        raise InputError(f"{title} cannot be called like this: {error}.") from None
    return Call(function, base, grid.held, tuple(grid.axes), tuple(changes), keep)


def _check_names(names: list[str], allowed: Collection[str], title: str, hint: str = "") -> None:
    for name in names:
        if name not in allowed:
            near = difflib.get_close_matches(
                str(name), [*allowed, "workers", "scheduler", "progress"], 1, 0.7
            )
            advice = f"Did you mean {near[0]}?" if near else f"Use {', '.join(dict.fromkeys(allowed))}."
            raise InputError(f"{quoted(name)} is not something that {title} takes. {advice}{hint}", name)
