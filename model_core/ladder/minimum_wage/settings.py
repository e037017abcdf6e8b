"""What describes a change of floor, apart from the economy."""

import dataclasses

from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, STATE
from jobladder.model_core.settings.fields import Number

HOURLY = Number(
    name="hourly", label="New floor", unit="$ an hour", low=0, high=1000, default=15,
    meaning=f"The new minimum wage an hour, in the economy's dollars; a month has {HOURS_A_MONTH} hours",
)  # fmt: skip
ONE_STATE = dataclasses.replace(
    STATE, default=None, meaning="One aggregate state (1 is the worst), in place of the average of all five"
)
