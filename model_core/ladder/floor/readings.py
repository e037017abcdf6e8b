"""The rules by which the effects of a floor are put into words."""

from collections.abc import Mapping
from typing import Literal, TypeVar

from jobladder.model_core.ladder.floor.effects import FloorChange

Name = TypeVar("Name")

#: Own-wage elasticities in the published US studies of Dube and Zipperer's repository (2024).
STUDIES = 56
STUDIES_MEDIAN, STUDIES_QUARTILES, STUDIES_DECILES = -0.11, (-0.59, 0.09), (-0.90, 0.40)
#: A change of fewer percent, or points, rounds to nothing at one decimal.
NEGLIGIBLE = 0.05


def direction(percent: float | None, error: float = 0.0) -> int:
    """1 for a rise and −1 for a fall; 0 for what is undefined, negligible or within its `error`."""
    if percent is None or abs(percent) < NEGLIGIBLE + error:
        return 0
    return 1 if percent > 0 else -1


def most_moved(changes: Mapping[Name, FloorChange], measure: str, sign: int) -> Name | None:
    """Whose `measure` moves furthest in the direction `sign`, if anyone's does; the first of any who tie."""
    values = {name: getattr(change, measure) for name, change in changes.items()}
    moved = {name: round(sign * value, 6) for name, value in values.items() if direction(value) == sign}
    return max(moved, key=moved.__getitem__, default=None)


def among_studies(elasticity: float) -> Literal["far below", "below", "middle", "above", "far above"]:
    """The middle lies between the quartiles, and far is beyond a decile."""
    if elasticity < STUDIES_QUARTILES[0]:
        return "far below" if elasticity < STUDIES_DECILES[0] else "below"
    if elasticity > STUDIES_QUARTILES[1]:
        return "far above" if elasticity > STUDIES_DECILES[1] else "above"
    return "middle"
