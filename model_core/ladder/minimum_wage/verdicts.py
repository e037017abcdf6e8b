"""Which account fits a new floor: the rules behind the sentences that sum it up."""

import math
from collections.abc import Mapping
from typing import Literal, TypeVar

from jobladder.model_core import verdicts
from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.in_history import InHistory
from jobladder.model_core.ladder.minimum_wage.rounding import rounded_jobs
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.rounding import rounded
from jobladder.model_core.verdicts import collapse_in

Name = TypeVar("Name")

#: Own-wage elasticities in the published US studies of Dube and Zipperer's repository (2024).
STUDIES = 56
STUDIES_MEDIAN, STUDIES_QUARTILES, STUDIES_DECILES = -0.11, (-0.59, 0.09), (-0.90, 0.40)
BOOM, SLUMP = 2019, 2009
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


Outcome = Literal[
    "no jobs before", "no jobs after", "collapsed before", "same floor", "already higher", "collapse",
    "lower", "out of reach", "binds",
]  # fmt: skip
Losses = Literal["collapse", "beyond", "none", "gains", "unmeasured", "large", "ordinary"]


def collapsed(result: MinimumWage) -> bool:
    """Before the change or after it."""
    return collapse_in([result.before["u"], result.after["u"]]) is not None


def comparable(result: MinimumWage) -> bool:
    """Whether the studies have seen anything like it, so that it may be set beside them."""
    return not (result.beyond_evidence or collapsed(result))


def jobs_direction(change: FloorChange) -> int:
    """1 for a gain and −1 for a loss, as the answer rounds it: in people where they are counted."""
    if (jobs := rounded_jobs(change)) is None:
        return direction(change.jobs_percent)
    return (jobs.change > 0) - (jobs.change < 0)


def reaches_anyone(change: FloorChange) -> bool:
    """A share that rounds to nothing can still be thousands of people."""
    if change.workers_affected is None:
        return direction(100 * (change.share_affected or 0)) > 0
    return rounded(change.workers_affected) > 0


def outcome(result: MinimumWage) -> Outcome:
    """The first that applies."""
    if result.jobs_percent is None:
        return "no jobs before"
    if not result.after["jobs"]:
        return "no jobs after"
    if collapse_in(result.before["u"]):
        return "collapsed before"
    if math.isclose(result.hourly, result.baseline_hourly):
        return "same floor"
    if result.hourly < result.baseline_hourly and result.place != NO_PLACE:
        return "already higher"
    if collapse_in(result.after["u"]):
        return "collapse"
    if result.hourly < result.baseline_hourly:
        return "lower"
    return "binds" if reaches_anyone(result) else "out of reach"


def job_losses(result: MinimumWage) -> Losses:
    """They are large if, for the pay gained, more jobs go than in three studies of four."""
    if collapsed(result):
        return "collapse"
    if result.beyond_evidence:
        return "beyond"
    jobs, elasticity = jobs_direction(result), result.own_wage_elasticity
    if jobs >= 0:
        return "gains" if jobs else "none"
    if elasticity is None:  # a loss with no gain in pay at all is larger than any elasticity
        return (
            "large"
            if outcome(result) == "binds" and result.affected_wage_percent is not None
            else "unmeasured"
        )
    return "large" if among_studies(elasticity) in ("below", "far below") else "ordinary"


def share_direction(before: float | None, after: float | None) -> int:
    """As shares are shown: in percent, with two decimals under 10% and one from there."""
    if before is None or after is None:
        return 0
    return verdicts.direction(100 * before, 100 * after, 2 if max(before, after) < 0.1 else 1)


def slump_against_boom(lived: InHistory) -> int:
    """−1 if the floor does worse by jobs in the slump, 1 if better, and 0 if too close to tell."""
    slump, boom = lived.jobs_percent[SLUMP], lived.jobs_percent[BOOM]
    if slump is None or boom is None or not verdicts.direction(boom, slump, 1):
        return 0
    return direction(slump - boom, lived.error)
