"""The Policy page's settings, and the search that they stand for, as a job, in Python and as a command."""

import dataclasses
from typing import Any

from jobladder.components.jobs.panel import JobField
from jobladder.components.page import Code, Settings
from jobladder.model_core.households.parameters import FIELDS
from jobladder.model_core.households.policy import settings as policy_settings
from jobladder.model_core.households.policy.result import stored_baseline
from jobladder.model_core.settings.fields import by_name
from jobladder.pages.households.model import HOUSEHOLDS, TRANSFERS, differences, economy
from jobladder.pages.households.policy.handover import parameter_texts

_WHICH = dataclasses.replace(policy_settings.TRANSFERS, name="policy_transfers")
_CEILING = dataclasses.replace(policy_settings.HIGHEST_TAX, name="policy_highest_tax")
_EFFORT = dataclasses.replace(policy_settings.SOLVES, name="policy_solves")
_SEARCH = by_name(_WHICH, _CEILING, _EFFORT)
RUN = JobField(name="policy_job", label="Run", meaning="The run on the server that the page shows")
_SET_BY_THE_SEARCH = ("budget", "tau")

_CODE = """
import jobladder


def results(changes, **search):
    found = jobladder.best_policy(jobladder.HouseholdParameters(**changes), **search)
    return {"converged": found.converged, "notes": found.notes, "policy": found.to_frame()}
"""


def arguments(settings: Settings) -> dict[str, Any]:
    search = {name.removeprefix("policy_"): settings[name] for name in _SEARCH}
    return {"changes": differences(economy(settings)), **search}


def stored_plan(plan: dict[str, Any], found: dict[str, Any]) -> dict[str, Any]:
    """With the baseline that the result holds, as the defaults may have changed since it was found."""
    changes = differences(stored_baseline(found))
    return plan | {"changes": {name: changes[name] for name in changes if name not in _SET_BY_THE_SEARCH}}


def python_code(plan: dict[str, Any]) -> Code:
    return Code(_CODE, plan)


def command(plan: dict[str, Any]) -> str:
    pairs = (f"{name}={text}" for name, text in parameter_texts(plan["changes"]).items())
    sets = "".join(f' --set "{pair}"' if " " in pair else f" --set {pair}" for pair in pairs)
    flags = (f"--{name.replace('_', '-')} {value}" for name, value in plan.items() if name != "changes")
    return f"jobladder policy {' '.join(flags)}{sets}"


POLICY = dataclasses.replace(
    HOUSEHOLDS,
    name="policy",
    part_of=HOUSEHOLDS.name,
    result_in_use=None,
    origin="",  # here the baseline is wherever the sliders stand
    fields=_SEARCH | {name: f for name, f in FIELDS.items() if name not in _SET_BY_THE_SEARCH},
    up_front=(_WHICH.name, _CEILING.name, *TRANSFERS),
)
