"""A run's progress, and the file that lets it resume."""

import dataclasses
import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted
from jobladder.model_core.ladder.estimation.search import State
from jobladder.model_core.ladder.parameters import DEFAULTS
from jobladder.model_core.stored import read_versioned, write_json

_VERSION = 1


@dataclass
class SearchRun:
    iteration: int = 0
    evaluations: int = 0
    rejected: int = 0
    state: State = field(default_factory=dict)


def save_checkpoint(path: Path, definition: dict[str, Any], run: SearchRun) -> None:
    """`definition` is everything that decides the run's course."""
    content = {"format": "jobladder-checkpoint", "version": _VERSION, "definition": definition, **vars(run)}
    write_json(path, content | {"sha256": _digest(content)})


def load_checkpoint(path: Path, definition: dict[str, Any]) -> SearchRun:
    stored = read_versioned(path, "checkpoint", _VERSION)
    if stored.pop("sha256", None) != _digest(stored):  # one changed digit would quietly steer the run
        raise InputError(f"{path} is damaged: delete it, or choose another folder, to start again.", "out")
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


def _digest(content: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _difference(name: str, there: Any, here: Any) -> str:
    if name == "targets":
        return "with other moments or weights"
    if isinstance(there, dict):
        key = next(key for key in there | here if there.get(key) != here.get(key))
        return _difference(f"{name} {key}", there.get(key), here.get(key))
    return f"{name}: {quoted(there)} there, {quoted(here)} here"
