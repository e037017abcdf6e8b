"""Explore's own settings, and which of them matter under each history."""

import numpy as np

from jobladder.components.page import Preset, Settings
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.parameters import STATE
from jobladder.model_core.ladder.us.path import SHOWN_FROM
from jobladder.model_core.settings.fields import Choice, by_name
from jobladder.pages.ladder.ranges import US_ECONOMY

_LATEST = "9999-12"
#: Each period's label, and its first and last months.
_PERIODS = {
    "whole": ("Since 1992", str(SHOWN_FROM), _LATEST),
    "dot_com": ("Dot-com bust, 2000–07", "2000-01", "2007-11"),
    "great_recession": ("Great Recession, 2006–19", "2006-01", "2019-12"),
    "recent": ("Since 2019", "2019-01", _LATEST),
}
PERIOD = Choice(
    name="period",
    label="Period",
    meaning="The years of US history that are shown and summed up",
    options={name: label for name, (label, _, _) in _PERIODS.items()},
    default="whole",
)
COMPARE = Choice(
    name="compare",
    label="Observed data",
    meaning="The BLS and JOLTS series, which the server fetches from FRED only when asked",
    options={"no": "Hidden", "yes": "Shown as dots"},
    default="no",
)
FIELDS = by_name(SEED, PERIOD, COMPARE, STATE)
COMPARE_BUTTON = Preset("Compare with the data", {**US_ECONOMY, "compare": "yes"}, keep=True)


def span_of(settings: Settings) -> tuple[np.datetime64, np.datetime64]:
    _, first, last = _PERIODS[settings["period"]]
    return np.datetime64(first), np.datetime64(last)


def is_comparing(settings: Settings) -> bool:
    return settings["history"] == "us" and settings["compare"] == "yes"


def idle(settings: Settings) -> list[str]:
    if settings["history"] != "us":
        return ["period", "compare"]
    return ["seed"] if is_comparing(settings) else ["seed", "compare"]
