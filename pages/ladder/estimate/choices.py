"""The Estimate page's settings, and the arguments of `jobladder.estimate` that they stand for."""

import contextlib
import dataclasses
import functools
import re
from collections.abc import Iterator
from typing import Any

from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
from jobladder.components.jobs.panel import JobField
from jobladder.components.page import Settings
from jobladder.model_core.data.tables.limits import ENDINGS
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.estimation.estimator import ESTIMATOR, search_for
from jobladder.model_core.ladder.estimation.problem import (
    BOUNDS,
    OPTIONAL_BOUNDS,
    SEARCH_PATHS,
    Problem,
    pose,
)
from jobladder.model_core.ladder.estimation.targets import Target, published_targets
from jobladder.model_core.ladder.estimation.untargeted import WAGE_SPREAD
from jobladder.model_core.ladder.groups import ALL, GROUP, parameters
from jobladder.model_core.ladder.parameters import EXTENSIONS, PARAMETERS
from jobladder.model_core.settings.fields import Choice, Field, by_name, quoted


def _with_symbol(field: Field) -> str:
    return field.label if field.symbol == field.name else f"{field.label} {field.symbol}"


# Settings follow the user between pages, where `method` and `seed` mean other things.
# fmt: off
FILE = Upload(name="fit_file", label="Your own moments", accept=ENDINGS,
              meaning="CSV or Excel, with columns moment, value and, if you like, weight",
              also={"fit_moments": "file", "fit_weights": None})
FIELDS = by_name(
    dataclasses.replace(ESTIMATOR, name="fit_method"),
    Choice(name="fit_effort", label="Effort", meaning="How long to search", default="full",
           options={"trial": "Trial: a rough fit only", "short": "Short: may not converge", "full": "Full"}),
    Choice(name="fit_moments", label="Moments", meaning="What the model is fitted to", default="all",
           options={"all": "Paper's 15 + mean wage", "paper": "Paper's 15", "file": "From your file",
                    "spread": "15 + wage mean, spread"}),
    FILE,
    Text(name="fit_weights", label="Weights", example="sd_theta=0; mean_ee=10",
         meaning="A weight of 0 leaves a moment out"),
    Choice(name="fit_free", label="Also estimate", meaning="What the paper fixes or lacks", default="none",
           options={"none": "Nothing more", "alpha": "Bargaining power α",
                    "epsilon": "Home production's ε", "both": "Both α and ε",
                    **{name: _with_symbol(PARAMETERS[name]) for name in EXTENSIONS},
                    "extensions": "All seven of ours"}),
    Text(name="fit_fixed", label="Fixed parameters", example="phi3=0; eta",
         meaning="A name alone keeps its published value"),
    Text(name="fit_bounds", label="Bounds", example="delta=0.01:0.03",
         meaning="The lowest and highest value to try"),
    dataclasses.replace(SEED, name="fit_seed", label="Seed", meaning="Picks the search's shocks and draws",
                        slider=(0, 100, 1), default=0),
    JobField(name="fit_job", label="Run", meaning="The run on the server that the page shows"),
)
# fmt: on
_FREED = {"none": (), "both": ("alpha", "epsilon"), "extensions": EXTENSIONS}
#: Paths, iterations and population. None is the method's own default.
_EFFORTS = {
    ("trial", "evolution"): (2, 16, 10),
    ("trial", "tempering"): (2, 32, 5),
    ("short", "evolution"): (SEARCH_PATHS.default, 200, 40),
    ("short", "tempering"): (SEARCH_PATHS.default, 500, 10),
}


def arguments(settings: Settings) -> dict[str, Any]:
    """Plain values, with a target as `[moment, value, weight]`. An error names the control at fault."""
    group = GROUP.default if settings["group"] == ALL else settings["group"]
    method = settings["fit_method"]
    free = list(_FREED.get(settings["fit_free"], [settings["fit_free"]]))
    with _blaming("fit_file"):
        targets = _file_targets(settings[FILE.name], group) if uses_file(settings) else None
        targets = pose(group, targets or _built_in(group, settings["fit_moments"])).targets
    with _blaming("fit_weights"):
        targets = pose(group, _reweighted(targets, settings["fit_weights"])).targets
    with _blaming("fit_fixed"):
        fixed = _fixed(group, settings["fit_fixed"])
        pose(group, fixed=fixed, free=free)
    with _blaming("fit_bounds"):
        ranges = _pairs(settings["fit_bounds"], "parameter", [*BOUNDS, *OPTIONAL_BOUNDS])
        bounds = {name: _ends(name, text) for name, text in ranges.items()}
        paths, iterations, population = _EFFORTS.get(
            (settings["fit_effort"], method), (SEARCH_PATHS.default, None, None)
        )
        problem = pose(group, targets, bounds, fixed, free, settings["fit_seed"], paths)
    search = search_for(problem, method, iterations, population, None)
    return {
        "group": group, "method": method, "targets": problem.to_dict()["targets"],
        "bounds": {name: list(problem.bounds[name]) for name in bounds}, "fixed": fixed, "free": free,
        "seed": problem.seed, "paths": paths, "iterations": search.iterations,
        "population": search.population,
    }  # fmt: skip


def start_arguments(settings: Settings) -> dict[str, Any]:
    if settings["fit_moments"] == "file" and not uses_file(settings):
        raise InputError("Choose a file of moments first, or the built-in moments.", FILE.name)
    return arguments(settings)


def uses_file(settings: Settings) -> bool:
    return settings["fit_moments"] == "file" and bool(settings[FILE.name])


def problem_of(plan: dict[str, Any]) -> Problem:
    """The problem that `arguments` describe."""
    rest = {name: plan[name] for name in ("bounds", "fixed", "free", "seed", "paths")}
    return pose(plan["group"], [Target(*target) for target in plan["targets"]], **rest)


@contextlib.contextmanager
def _blaming(setting: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(str(error), setting) from None


def _built_in(group: str, choice: str) -> tuple[Target, ...]:
    spread = Target(WAGE_SPREAD, printed_moments(group, "data")[WAGE_SPREAD])
    return published_targets(group, choice != "paper") + (spread,) * (choice == "spread")


@functools.lru_cache(maxsize=32)
def _file_targets(token: str, group: str) -> tuple[Target, ...]:
    from jobladder.model_core.ladder.estimation.target_file import read_targets

    file = FILE.open(token)
    return read_targets(file.content, group, name=file.name)


def _pairs(text: str, noun: str, known: list[str]) -> dict[str, str]:
    """`a=1; b` as `{"a": "1", "b": ""}`. A comma or a space before a name separates too."""
    spellings, pairs = {name.lower(): name for name in known}, {}
    text = re.sub(r"\s*([=:])\s*", r"\1", text.replace(" to ", ":"))
    for item in filter(None, re.split(r"\s*;\s*|[,\s]+(?=[A-Za-z]|$)", text)):
        typed, equals, value = item.partition("=")
        if (name := spellings.get(typed.lower())) is None:
            raise InputError(f"{quoted(typed)} is not a {noun} here: choose from {', '.join(known)}.")
        if name in pairs:
            raise InputError(f"{name} is given twice: keep one.")
        if equals and not value:
            raise InputError(f"{name} has no value after its = sign.")
        pairs[name] = value
    return pairs


def _reweighted(targets: tuple[Target, ...], text: str) -> list[Target]:
    weights: dict[str, Any] = _pairs(text, "target", [target.moment for target in targets])
    return [dataclasses.replace(t, weight=weights.get(t.moment, t.weight)) for t in targets]


def _fixed(group: str, text: str) -> dict[str, Any]:
    published = parameters(group).to_dict()
    pairs = _pairs(text, "parameter", [name for name in PARAMETERS if name != "place"])
    for name, value in pairs.items():
        PARAMETERS[name].refuse_if_doubtful(value or published[name])
    return {name: PARAMETERS[name].read(value or published[name]) for name, value in pairs.items()}


def _ends(name: str, text: str) -> list[str]:
    if len(ends := text.split(":")) != 2:
        raise InputError(f"{name} = {quoted(text)} is not a range: write it as {name}=low:high.")
    return ends
