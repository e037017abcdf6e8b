"""What is read off an impulse response: changes from the steady state, and why match quality moves."""

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.ladder.impulse import CHANNELS, ImpulseResponse


def percent_path(response: ImpulseResponse, name: str) -> Floats:
    """A statistic's change in percent of its steady state; NaN where that is zero or undefined."""
    steady = response.steady.statistics[name] or np.nan
    return np.round(100 * (response.series[name] / steady - 1), 9)  # beyond that is the solver's tolerance


def quality_change(response: ImpulseResponse) -> Floats:
    """Mean quality less its steady state, in rungs: the sum of the `CHANNELS`."""
    return response.n_bar - (response.steady.n_bar or np.nan)


def main_channel(response: ImpulseResponse, month: int) -> str | None:
    """The channel that pushes quality furthest the way it has moved by `month`; None if it has not moved."""
    direction = np.sign(percent_path(response, "n_bar")[month])
    pushes = {name: direction * response.series[name][month] for name in CHANNELS}
    if direction == 0 or np.isnan(list(pushes.values())).any():
        return None
    return max(pushes, key=lambda name: pushes[name])
