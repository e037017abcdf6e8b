"""What the job ladder's pages share: their settings, and the scenario that those describe."""

import functools
from collections.abc import Mapping
from typing import Any

from jobladder.components.content import charts
from jobladder.components.page import Model, Settings
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP, GROUPS, calibration_words, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS, STATES, LadderParameters
from jobladder.pages.ladder.colours import GROUP_COLOURS

ALL_STATES = list(range(1, STATES + 1))
STATE_AXIS = charts.axis("Aggregate state (1 worst, 5 best)", dtick=1)

#: The three measures of mismatch, and the dash pattern that each has everywhere.
MISMATCH_DASHES = {"m1": "solid", "m2": "dot", "m3": "dash"}


class Scenario:
    """The economy that the controls describe. Its baseline is its group and calibration, unchanged."""

    def __init__(self, settings: Settings) -> None:
        self.group: str = settings["group"]
        self.calibration: str = settings.given.get("calibration", CALIBRATION.default)
        self.label = GROUPS[self.group]
        self.colour = GROUP_COLOURS[self.group]
        self.changes = settings.among(PARAMETERS)
        self.baseline = self.baseline_of(self.group)
        self.params = self.params_of(self.group)

    def baseline_of(self, group: str) -> LadderParameters:
        return _baseline(group, calibration=self.calibration)

    def params_of(self, group: str) -> LadderParameters:
        """Any group with the user's changes; what was not changed keeps that group's own estimate."""
        return self.baseline_of(group).replace(**self.changes)

    @property
    def is_baseline(self) -> bool:
        return self.params == self.baseline

    @property
    def source_note(self) -> str:
        """For a table that has the paper's numbers too. Such tables state their own floor."""
        changed = ", with your changes" * bool(self.changes.keys() - {"w_min"})
        return f"Ours use {calibration_words(self.calibration)}{changed}."


_baseline = functools.cache(parameters)


def _defaults(given: Mapping[str, Any]) -> dict[str, Any]:
    group, calibration = (given.get(field.name, field.default) for field in (GROUP, CALIBRATION))
    return _baseline(group, calibration=calibration).to_dict()


LADDER = Model(
    name="ladder",
    label="Job ladder",
    fields={"group": GROUP, "calibration": CALIBRATION, **PARAMETERS},
    up_front=("group", "step", "delta", "w_min", "calibration"),
    defaults=_defaults,
    check=Scenario,
)
