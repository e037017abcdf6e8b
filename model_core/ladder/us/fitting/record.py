"""The whole calibration, as it is stored."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from jobladder.model_core.ladder.calibrations.us import MIDDLE, READINGS
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.ladder.us.fitting.design import OWN, Assumptions, Nation, rounded
from jobladder.model_core.ladder.us.fitting.evidence import MONTHS, Evidence
from jobladder.model_core.ladder.us.fitting.fit import Fit, fit, refit
from jobladder.model_core.ladder.us.fitting.headlines import headlines
from jobladder.model_core.ladder.us.fitting.measures import across_places, measures
from jobladder.model_core.ladder.us.fitting.moments import states_of
from jobladder.model_core.ladder.us.fitting.pay import jobs_per_person
from jobladder.model_core.ladder.us.path import national_target
from jobladder.model_core.numerics.arrays import Floats

#: Each is tried alone, with everything refitted but the places' levels.
ALTERNATIVES: dict[str, tuple[float, ...]] = {
    "beta": (0.992,),
    "N": (20,),
    "eta": (0.0, 1.0),
    "iota": (0.4, 0.7),
    "epsilon": (1.0,),
    "step": (0.01,),
    "p1": (0.02,),
    "p2": (0.015,),
    "xi": (0.1, 0.5),
    "top_to_bottom": (1.5, 3.0),
    "convexity": (0.5,),
    "home_share": (0.2, 0.7),
    "pay_cut": (0.5,),
}
_FROM_THE_LAW = ("w_min", "place")
_STATE_DIGITS = 4

Report = Callable[[str], None]


def stored_states(nation: Nation, evidence: Evidence) -> Floats:
    return states_of(nation, evidence.target).round(_STATE_DIGITS)


def _reading(nation: Nation, evidence: Evidence, reading: str) -> dict[str, Any]:
    """`worst_target` is the largest miss of any target, in percent of it."""
    first, rows = nation.people[0][0], measures(nation, stored_states(nation, evidence), evidence, reading)
    return {
        "common": {name: getattr(first, name) for name in PARAMETERS if name not in (*OWN, *_FROM_THE_LAW)},
        "groups": {
            group: {name: getattr(params, name) for name in OWN}
            for group, (params, _) in zip(GROUPS, nation.people, strict=True)
        },
        "worst_target": max(100 * abs(row.model / row.data - 1) for row in rows if row.targeted and row.data),
        "across_places": across_places(nation, evidence),
    }


def estimates(middle: Fit, evidence: Evidence) -> dict[str, Any]:
    """All but the sensitivity."""
    nation, states = middle.nation, stored_states(middle.nation, evidence)
    readings = {name: refit(middle, Assumptions(), evidence, name).nation for name in READINGS}
    studies = {
        percent: np.percentile(evidence.elasticities, percent).round(2) for percent in (10, 25, 50, 75, 90)
    }
    bridged = MONTHS[national_target(MONTHS, evidence.unemployment)[1]]
    places = {
        code: {"level": level, "workers": dict(zip(GROUPS, map(int, workers), strict=True))}
        for code, level, *workers in zip(PLACES, nation.levels.tolist(), *nation.workers, strict=True)
    }
    return {
        "format": "jobladder-calibration",
        "version": 1,
        "hourly_earnings": HOURLY_EARNINGS,
        "jobs_per_person": jobs_per_person(nation),
        "readings": {name: _reading(each, evidence, name) for name, each in readings.items()},
        "places": places,
        "measures": [row._asdict() for row in measures(nation, states, evidence, MIDDLE)],
        "results": headlines(nation, states),
        "studies": {"count": evidence.elasticities.size, "percentiles": studies},
        "path": {"start": str(MONTHS[0]), "bridged": bridged.astype(str).tolist(), "states": states.tolist()},
    }


def sensitivity(middle: Fit, evidence: Evidence, report: Report) -> Iterator[dict[str, Any]]:
    """`results` is None where the search found no fit."""
    for name, values in ALTERNATIVES.items():
        for value in values:
            change: dict[str, Any] = {name: value}
            try:
                nation, found = refit(middle, Assumptions(**change), evidence)
            except (ConvergenceError, InputError) as error:  # the second if it left a parameter's range
                report(f"{name} = {value:g}: {error}")
                results = None
            else:
                report(f"{name} = {value:g}: refitted, with a largest gap of {found.gap:.1g}.")
                results = headlines(nation, stored_states(nation, evidence))
            yield {"assumption": name, "value": value, "results": results}


def calibrate(evidence: Evidence, report: Report) -> dict[str, Any]:
    middle = fit(evidence)
    report(f"Fitted, with a largest gap of {middle.found.gap:.1g}.")
    return rounded(estimates(middle, evidence) | {"sensitivity": list(sensitivity(middle, evidence, report))})
