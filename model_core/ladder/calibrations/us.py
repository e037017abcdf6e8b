"""What ships of the calibration `us`: our own estimates, and none of the series behind them."""

import functools
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from jobladder.model_core.files.stored import read_versioned
from jobladder.model_core.ladder.calibrations.law import FEDERAL, HOURLY_EARNINGS
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters
from jobladder.model_core.ladder.places import NATION, PLACES
from jobladder.model_core.numerics.arrays import Floats

FILE = Path(__file__).with_name("us.json")
#: Each is a refit to one quartile of the studies of the minimum wage. `us` is the middle one.
MILD, MIDDLE, SEVERE = READINGS = ("mild", "middle", "severe")
#: The parameters that are amounts of money, apart from the floor.
MONEY = ("kappa", "phi1", "phi2", "phi3", "gamma")

_FORMATS = {"share": "{:.1%}", "rate": "{:.2%}", "dollars": "${:.2f}", "number": "{:.2f}"}


class Measure(NamedTuple):
    """One number of the calibration, beside the data's. `data` is None for a correlation with the data."""

    name: str
    label: str
    model: float
    data: float | None
    targeted: bool
    kind: str = "number"  # or "share", "rate" or "dollars": decides how it is shown
    group: str = "all"

    def shown(self) -> tuple[str, str]:
        """The model's value and the data's, as text."""
        pattern = _FORMATS[self.kind]
        model, data = ("" if x is None else pattern.format(x) for x in (self.model, self.data))
        return model.replace("-", "−"), data.replace("-", "−")


@functools.cache
def shipped() -> dict[str, Any]:
    return read_versioned(FILE, "calibration", 1)


@functools.cache
def us_parameters(group: str, reading: str = MIDDLE) -> LadderParameters:
    """In today's dollars, whatever the level of pay at which they were fitted."""
    stored, growth = shipped()["readings"][reading], HOURLY_EARNINGS / shipped()["hourly_earnings"]
    values = stored["common"] | stored["groups"][group]
    values |= {name: values[name] * growth for name in MONEY}
    return LadderParameters(**values, w_min=FEDERAL * HOURS_A_MONTH, place=NATION, residents=group)


@functools.cache
def pay_levels() -> Floats:
    """`μ`, by place: what each adds to the log ability of every group."""
    return np.array([shipped()["places"][code]["level"] for code in PLACES])


@functools.cache
def workers_by_place(group: str) -> Floats:
    """The group's earners in each place, in people."""
    return np.array([shipped()["places"][code]["workers"][group] for code in PLACES], float)


def measures_of_fit(group: str | None = None) -> list[Measure]:
    """The targeted ones come first. `group` keeps one group's, or with "all" those of all workers."""
    rows = (Measure(**row) for row in shipped()["measures"])
    return [row for row in rows if group in (None, row.group)]
