"""The whole calibration, as it is stored."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.us.fitting.conditions import gaps
from jobladder.model_core.ladder.us.fitting.design import FIRST_GUESS, OWN, Assumptions, People, people_of
from jobladder.model_core.ladder.us.fitting.evidence import MONTHS, Evidence
from jobladder.model_core.ladder.us.fitting.measures import measures
from jobladder.model_core.ladder.us.fitting.search import Found, solve
from jobladder.model_core.ladder.us.path import infer_states, national_target

SECOND_READING = Assumptions(alpha=0.1)
_DIGITS = 5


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


def _parameters(people: People) -> dict[str, Any]:
    return {
        "common": {name: getattr(people[0][0], name) for name in PARAMETERS if name not in OWN},
        "groups": {
            group: {name: getattr(params, name) for name in OWN}
            for group, (params, _) in zip(GROUPS, people, strict=True)
        },
    }


def calibrate(evidence: Evidence, report: Callable[[str], None]) -> dict[str, Any]:
    people, found = fit(Assumptions(), evidence)
    report(f"Fitted, with a largest gap of {found.gap:.1g}.")
    target, bridged = national_target(MONTHS, evidence.unemployment)
    states = infer_states(people, target).round(_DIGITS - 1)
    months = np.datetime_as_string(MONTHS)
    return rounded({
        "format": "jobladder-calibration",
        "version": 1,
        **_parameters(people),
        "second_reading": _parameters(fit(SECOND_READING, evidence, found)[0]),
        "measures": [row._asdict() for row in measures(people, states, evidence)],
        "path": {"start": str(MONTHS[0]), "bridged": months[bridged].tolist(), "states": states.tolist()},
    })  # fmt: skip
