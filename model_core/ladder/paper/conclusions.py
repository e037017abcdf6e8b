"""The paper's conclusions, each tested group by group: on its printed numbers, and in each calibration.

Every source faces the paper's own experiments: a cycle with no minimum wage, and steady states that go from
none to the paper's. So the US economy is solved without the federal and state floors that it usually has, and
meets the paper's floor in today's dollars.
"""

import functools
from collections.abc import Callable, Mapping
from typing import NamedTuple

from jobladder.model_core.ladder.calibrations.published import GROWTH_SINCE_PAPER, MINIMUM_WAGE, printed_rows
from jobladder.model_core.ladder.cycle.cyclicality import WEAK
from jobladder.model_core.ladder.cycle.moments import Cycle, cycle
from jobladder.model_core.ladder.groups import GROUPS, parameters
from jobladder.model_core.ladder.paper.replication import standard_run
from jobladder.model_core.ladder.paper.table7 import minimum_wage_effects, printed_effects
from jobladder.model_core.ladder.places import NO_PLACE

#: A source beside the calibrations: the paper's numbers as printed.
PAPER = "paper"
YES, NO, NEITHER, UNDEFINED = "Yes", "No", "Neither", "No figure"
#: A US path costs far more than one of the paper's. More than these change no verdict.
US_PATHS = 20
#: The paper's floor, in each calibration's dollars.
FLOORS = {"published": MINIMUM_WAGE, "us": MINIMUM_WAGE * GROWTH_SINCE_PAPER}
_STATES = {5: "best state", 1: "worst state"}
_MISMATCH = {"m1": "by head count", "m2": "in rungs", "m3": "in surplus"}
_ORDER = list(GROUPS)
_SAME_LEVEL, _SAME_PERCENT = 0.0005, 0.005  # the paper's rounding

#: One group's moments, and the floor's effects under names such as `u_percent_5`.
Figures = Mapping[str, float | None]


class Claim(NamedTuple):
    """It holds in a group if `figure`, less that of any group `against`, has `sign` beyond `margin`."""

    topic: str
    words: str
    figure: str
    sign: int
    margin: float
    against: Callable[[str], str] | None = None


class Finding(NamedTuple):
    figure: float | None
    verdict: str


def _group_before(group: str) -> str:
    return _ORDER[max(_ORDER.index(group) - 1, 0)]


def _least_schooled(group: str) -> str:
    return _ORDER[0]


# fmt: off
CLAIMS = (
    Claim("cycle", "Match quality is procyclical", "cor_n_bar_u", -1, WEAK),
    *(Claim("cycle", f"Mismatch {how} is countercyclical", f"cor_{name}_u", 1, WEAK)
      for name, how in _MISMATCH.items()),
    Claim("education", "Better matches than the least schooled", "mean_n_bar", 1, _SAME_LEVEL,
          _least_schooled),
    Claim("education", "Better matches than the group before", "mean_n_bar", 1, _SAME_LEVEL, _group_before),
    *(Claim("education", f"Less mismatch {how} than the group before", f"mean_{name}", -1, _SAME_LEVEL,
            _group_before)
      for name, how in _MISMATCH.items()),
    *(Claim("floor", f"The floor raises {what}, {when}", f"{name}_percent_{state}", 1, _SAME_PERCENT)
      for name, what in (("n_bar", "quality"), ("u", "unemployment")) for state, when in _STATES.items()),
    *(Claim("floor", f"The least schooled lose more of their jobs, {when}", f"employment_percent_{state}", 1,
            _SAME_PERCENT, _least_schooled)
      for state, when in _STATES.items()),
)
# fmt: on


@functools.cache
def run_without_floor(calibration: str, group: str) -> Cycle:
    params = parameters(group, calibration=calibration, w_min=0, place=NO_PLACE)
    return standard_run(params) if calibration == "published" else cycle(params, US_PATHS)


@functools.cache
def _figures(source: str, group: str) -> Figures:
    moments: Figures
    effects: Mapping[int, Figures]
    if source == PAPER:
        rows = (row for row in printed_rows("moments") if row["group"] == group)
        moments = {row["moment"]: float(row["paper_model"]) for row in rows}
        effects = {state: printed_effects(group, state) for state in _STATES}
    else:
        moments = run_without_floor(source, group).moments
        floored = parameters(group, calibration=source, w_min=FLOORS[source], place=NO_PLACE)
        effects = {state: minimum_wage_effects(floored, state) for state in _STATES}
    return {**moments, **{f"{name}_{s}": value for s in _STATES for name, value in effects[s].items()}}


def findings(claim: Claim, source: str) -> dict[str, Finding]:
    """By group. It is empty if the source lacks the figure. No group is compared with itself."""
    if claim.figure not in _figures(source, _ORDER[0]):
        return {}
    return judge(claim, {group: _figures(source, group)[claim.figure] for group in GROUPS})


def judge(claim: Claim, figures: Figures) -> dict[str, Finding]:
    """`figures` has the claim's figure for each group."""
    found = {}
    for group, own in figures.items():
        if claim.against and claim.against(group) == group:
            continue
        other = figures[claim.against(group)] if claim.against else 0.0
        if own is None or other is None:
            found[group] = Finding(None, UNDEFINED)
        else:
            lead = claim.sign * (own - other)
            found[group] = Finding(
                own - other, NEITHER if abs(lead) < claim.margin else YES if lead > 0 else NO
            )
    return found
