"""What ships of the calibration `us`: our own estimates, and none of the series behind them."""

import functools
from pathlib import Path
from typing import Any

from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.stored import read_versioned

FILE = Path(__file__).with_name("calibration.json")


@functools.cache
def shipped() -> dict[str, Any]:
    return read_versioned(FILE, "calibration", 1)


@functools.cache
def us_parameters(group: str) -> LadderParameters:
    return LadderParameters(**shipped()["common"], **shipped()["groups"][group])
