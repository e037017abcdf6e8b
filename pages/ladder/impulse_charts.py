"""What charts of an impulse response share."""

import numpy as np

from jobladder.components.content import charts
from jobladder.model_core.arrays import Floats
from jobladder.model_core.ladder.impulse import ImpulseResponse

MONTHS_AXIS = charts.axis("Months since the shock")
CHANGE_AXIS = charts.axis("Change from the steady state", "percent", zeroline=True)


def percent_path(response: ImpulseResponse, name: str) -> Floats:
    steady = response.steady.statistics[name] or np.nan
    return np.round(100 * (response.series[name] / steady - 1), 9)  # beyond that is the solver's tolerance
