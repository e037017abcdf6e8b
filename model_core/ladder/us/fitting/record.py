"""The whole calibration, as it is stored."""

import functools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.us.fitting.conditions import gaps
from jobladder.model_core.ladder.us.fitting.design import FIRST_GUESS, OWN, Assumptions, People, people_of
from jobladder.model_core.ladder.us.fitting.evidence import MONTHS, Evidence
from jobladder.model_core.ladder.us.fitting.headlines import FLOORS, FLOORS_STATE, floor_effects, headlines
from jobladder.model_core.ladder.us.fitting.measures import measures
from jobladder.model_core.ladder.us.fitting.moments import median_worker
from jobladder.model_core.ladder.us.fitting.search import Found, solve
from jobladder.model_core.ladder.us.path import StatePath, infer_states, national_target

SECOND_READING = Assumptions(alpha=0.1)
#: Each is tried alone, with everything that is fitted refitted.
ALTERNATIVES: dict[str, tuple[float, ...]] = {
    "alpha": (0.1, 0.2),
    "beta": (0.992,),
    "N": (20,),
    "eta": (0.0, 1.0),
    "iota": (0.4, 0.7),
    "epsilon": (1.0,),
    "step": (0.01,),
    "p1": (0.02,),
    "p2": (0.015,),
    "xi": (0.1, 0.5),
    "w_min": (1280.0,),  # $8: above $8.54, no spread of ability gives the 10th percentile of `no_hs`
    "top_to_bottom": (1.5, 3.0),
    "convexity": (0.5,),
    "home_share": (0.4,),
}
_DIGITS = 5

Report = Callable[[str], None]


def rounded(value: Any) -> Any:
    """Every number within it, to the digits that are stored."""
    if isinstance(value, dict):
        return {key: rounded(each) for key, each in value.items()}
    if isinstance(value, list):
        return [rounded(each) for each in value]
    return float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value


def fit(assumed: Assumptions, evidence: Evidence, near: Found | None = None) -> tuple[People, Found]:
    """From the `FIRST_GUESS`, or from a fit that is `near`. The parameters are rounded as they are stored."""
    start = (FIRST_GUESS, None) if near is None else (near.unknowns, near.slopes)
    found = solve(functools.partial(gaps, assumed=assumed, evidence=evidence), *start)
    people = people_of(found.unknowns, assumed)
    held = {} if assumed.alpha is None else {"alpha": assumed.alpha}
    return [(params.replace(**rounded(params.to_dict() | held)), share) for params, share in people], found


def path_of(people: People, evidence: Evidence) -> StatePath:
    target, bridged = national_target(MONTHS, evidence.unemployment)
    return StatePath(MONTHS, infer_states(people, target).round(_DIGITS - 1), bridged)


def _parameters(people: People) -> dict[str, Any]:
    return {
        "common": {name: getattr(people[0][0], name) for name in PARAMETERS if name not in OWN},
        "groups": {
            group: {name: getattr(params, name) for name in OWN}
            for group, (params, _) in zip(GROUPS, people, strict=True)
        },
    }


def _results(people: People, path: StatePath) -> dict[str, Any]:
    wage, output = median_worker(people[list(GROUPS).index("hs")][0])
    return headlines(people, path) | {"hs_wage_share": wage / output}


def _sensitivity(evidence: Evidence, near: Found, report: Report) -> Iterator[dict[str, Any]]:
    """`results` is None where the search found no fit."""
    for name, values in ALTERNATIVES.items():
        for value in values:
            change: dict[str, Any] = {name: value}
            try:
                people, found = fit(Assumptions(**change), evidence, near)
            except (ConvergenceError, InputError) as error:  # the second if it left a parameter's range
                report(f"{name} = {value:g}: {error}")
                yield {"assumption": name, "value": value, "results": None}
            else:
                report(f"{name} = {value:g}: refitted, with a largest gap of {found.gap:.1g}.")
                yield {
                    "assumption": name,
                    "value": value,
                    "results": _results(people, path_of(people, evidence)),
                }


def calibrate(evidence: Evidence, report: Report) -> dict[str, Any]:
    people, found = fit(Assumptions(), evidence)
    report(f"Fitted, with a largest gap of {found.gap:.1g}.")
    path, percents = path_of(people, evidence), (10, 25, 50, 75, 90)
    studies = {percent: np.percentile(evidence.elasticities, percent).round(2) for percent in percents}
    bridged = np.datetime_as_string(MONTHS[path.bridged]).tolist()
    return rounded({
        "format": "jobladder-calibration",
        "version": 1,
        **_parameters(people),
        "second_reading": _parameters(fit(SECOND_READING, evidence, found)[0]),
        "measures": [row._asdict() for row in measures(people, path.states, evidence)],
        "results": _results(people, path),
        "floors": [floor_effects(people, hourly, FLOORS_STATE) for hourly in FLOORS],
        "studies": {"count": evidence.elasticities.size, "percentiles": studies},
        "sensitivity": list(_sensitivity(evidence, found, report)),
        "path": {"start": str(MONTHS[0]), "bridged": bridged, "states": path.states.tolist()},
    })  # fmt: skip
