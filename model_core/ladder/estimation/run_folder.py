"""A run's folder: the checkpoint that lets it resume, and its results. It replaces only its own files."""

import contextlib
import dataclasses
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jobladder.model_core.errors import InputError
from jobladder.model_core.files.atomic import retry_while_locked
from jobladder.model_core.files.output import not_ours
from jobladder.model_core.files.stored import read_sealed, write_sealed
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.estimation.result import Estimate, load_estimate
from jobladder.model_core.ladder.estimation.search import State
from jobladder.model_core.ladder.parameters import DEFAULTS, EXTENSIONS
from jobladder.model_core.settings.fields import quoted
from jobladder.model_core.settings.scenario_file import load_scenarios, save_scenarios
from jobladder.model_core.settings.scenarios import NamedScenario

CHECKPOINT, ESTIMATE, SCENARIO = "checkpoint.json", "estimate.json", "scenario.json"


def check_folder(folder: Path, problem: Problem, method: str) -> None:
    """Raise `InputError` if it holds an estimate or a scenario that is not this run's own."""
    own = []
    with contextlib.suppress(InputError):
        earlier = load_estimate(folder / ESTIMATE)
        if (folder / CHECKPOINT).exists() and _solves(earlier, problem, method):
            own.append(ESTIMATE)
            if list(map(_in_full, load_scenarios(folder / SCENARIO))) == [_in_full(earlier.to_scenario())]:
                own.append(SCENARIO)
    for name in (SCENARIO, ESTIMATE):
        if name not in own and os.path.lexists(folder / name):
            raise not_ours(folder / name)


def _in_full(scenario: NamedScenario) -> NamedScenario:
    """A parameter that is newer than a scenario's file has its default. An older file has no `search`."""
    return dataclasses.replace(scenario, settings={**DEFAULTS, **scenario.settings}, search={})


def _solves(result: Estimate, problem: Problem, method: str) -> bool:
    there = (result.group, result.method, result.targets, result.bounds, result.settings.get("seed"))
    return there == (problem.group, method, problem.targets, problem.to_dict()["bounds"], problem.seed)


def keep(result: Estimate, problem: Problem, folder: Path) -> None:
    check_folder(folder, problem, result.method)  # again, as a run can take hours
    # In this order, a kill never leaves a scenario beside an estimate that it does not match.
    retry_while_locked(lambda: (folder / SCENARIO).unlink(missing_ok=True))
    result.save(folder / ESTIMATE)
    save_scenarios(folder / SCENARIO, [result.to_scenario()])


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


def held_in_first_us_economy(folder: Path) -> dict[str, Any]:
    """What a run there holds fixed, if it began in the `us` calibration as that was before it had places.

    Those values are no calibration's now, so only the checkpoint can give them.
    """
    if not (folder / CHECKPOINT).exists():
        return {}
    fixed = read_sealed(folder / CHECKPOINT, "checkpoint", _VERSION)["definition"]["fixed"]
    is_ours = any(fixed[name] != DEFAULTS[name] for name in EXTENSIONS if name in fixed)
    return fixed if is_ours and "place" not in fixed else {}


def _difference(name: str, there: Any, here: Any) -> str:
    if name == "targets":
        return "with other moments or weights"
    if isinstance(there, dict):
        key = next(key for key in there | here if there.get(key) != here.get(key))
        return _difference(f"{name} {key}", there.get(key), here.get(key))
    return f"{name}: {quoted(there)} there, {quoted(here)} here"
