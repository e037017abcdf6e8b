"""A run's progress, and the file that lets it resume."""

import dataclasses
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.estimation.search import State
from jobladder.model_core.stored import read_versioned, write_json

_VERSION = 1


@dataclass
class Run:
    iteration: int = 0
    evaluations: int = 0
    rejected: int = 0
    state: State = field(default_factory=dict)


def save_checkpoint(path: Path, definition: dict[str, Any], run: Run) -> None:
    """`definition` is everything that decides the run's course."""
    write_json(
        path, {"format": "jobladder-checkpoint", "version": _VERSION, "definition": definition, **vars(run)}
    )


def load_checkpoint(path: Path, definition: dict[str, Any]) -> Run:
    stored = read_versioned(path, "checkpoint", _VERSION)
    try:
        differing = [name for name, value in definition.items() if stored["definition"][name] != value]
        run = Run(**{part.name: stored[part.name] for part in dataclasses.fields(Run)})
        points, scores = np.array(run.state["points"], float), np.array(run.state["scores"], float)
        whole = points.shape == (scores.size, len(stored["definition"]["bounds"])) and int(run.iteration) >= 0
    except (KeyError, TypeError, ValueError):
        whole = False
    if not whole:
        raise InputError(f"{path} is damaged: delete it, or choose another folder, to start again.")
    if differing:
        raise InputError(
            f"{path} belongs to a run with other {', '.join(differing)}: repeat those, or choose another folder."
        )
    return run
