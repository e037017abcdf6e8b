"""An amount of money that people think of by another period than the model does."""

from dataclasses import dataclass
from typing import Any

from jobladder.model_core import units
from jobladder.model_core.fields import Number


@dataclass(frozen=True, kw_only=True)
class TwoUnits(Number):
    """It gets a box for each period. A bare number, as in a URL, is always in the field's own `unit`."""

    familiar: str  # the other period, such as "an hour"
    ratio: float  # how many of those make one of the field's own
    zero: str  # what 0 is called

    def shown(self, value: Any) -> str:
        return f"{units.in_dollars(value / self.ratio)} {self.familiar}" if value else self.zero

    def _in_own_period(self, number: float, period: str, value: str) -> float:
        if period == self.familiar:
            return units.scaled(number, self.ratio)
        return super()._in_own_period(number, period, value)
