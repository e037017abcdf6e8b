"""The opening that the code of the job ladder's pages shares."""

from collections.abc import Sequence
from typing import Any

from jobladder.components.page import Code, Settings
from jobladder.pages.ladder.model import Scenario

_PREAMBLE = """import pandas as pd

import jobladder


def results({arguments}):
    economy = jobladder.parameters(group, calibration=calibration, place=place, **changes)
    groups = {{
        name: jobladder.parameters(name, calibration=calibration, place=place, **changes)
        for name in jobladder.GROUPS
    }}
"""


def economy_arguments(scenario: Scenario) -> dict[str, Any]:
    return {name: getattr(scenario, name) for name in ("group", "calibration", "place", "changes")}


def ladder_code(settings: Settings, names: Sequence[str], body: str, same_shocks: bool = False) -> Code:
    """`body` ends the function `results`. It sees `economy`, `groups` and the settings in `names`.

    With `same_shocks` it also sees `moves`, the view's chances of a change of state, from which the baseline
    and the pinned scenarios draw their histories too.
    """
    scenario = Scenario(settings)
    shared = {"moves": {name: settings[name] for name in ("p1", "p2", "p3", "p4")}} if same_shocks else {}
    own = {name: settings[name] for name in names}
    arguments = {**economy_arguments(scenario), **own, **shared}
    definitions = _PREAMBLE.format(arguments=", ".join(arguments)) + body.lstrip("\n")
    baseline: dict[str, Any] | None = None if scenario.is_baseline else arguments | {"changes": {}}
    return Code(definitions, arguments, baseline, tuple(shared))
