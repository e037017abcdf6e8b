"""A run's progress, and the file that lets it resume."""

import dataclasses
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted
from jobladder.model_core.ladder.estimation.search import State
from jobladder.model_core.ladder.parameters import DEFAULTS
from jobladder.model_core.stored import read_sealed, write_sealed

_VERSION = 1


@dataclass
class SearchRun:
    iteration: int = 0
    evaluations: int = 0
    rejected: int = 0
    state: State = field(default_factory=dict)


def save_checkpoint(path: Path, definition: dict[str, Any], run: SearchRun) -> None:
    """`definition` is everything that decides the run's course."""
    write_sealed(path, "checkpoint", _VERSION, {"definition": definition, **vars(run)})


def load_checkpoint(path: Path, definition: dict[str, Any]) -> SearchRun:
    stored = read_sealed(path, "checkpoint", _VERSION)
    # A parameter that is newer than the file was fixed at its default.
    newer = {name: value for name, value in DEFAULTS.items() if name not in stored["definition"]["bounds"]}
    stored["definition"]["fixed"] = newer | stored["definition"]["fixed"]
    for name in ("method", *definition):
        if stored["definition"].get(name) != definition[name]:
            difference = _difference(name, stored["definition"].get(name), definition[name])
            raise InputError(
                f"{path} belongs to another run ({difference}): repeat that run's settings, or choose "
                "another folder.",
                "out",
            )
    return SearchRun(**{part.name: stored[part.name] for part in dataclasses.fields(SearchRun)})


def _difference(name: str, there: Any, here: Any) -> str:
    if name == "targets":
        return "with other moments or weights"
    if isinstance(there, dict):
        key = next(key for key in there | here if there.get(key) != here.get(key))
        return _difference(f"{name} {key}", there.get(key), here.get(key))
    return f"{name}: {quoted(there)} there, {quoted(here)} here"
