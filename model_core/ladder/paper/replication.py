"""The paper's simulated moments beside ours."""

import functools
from collections.abc import Iterable, Mapping
from statistics import median
from typing import NamedTuple

from jobladder.model_core.ladder.calibrations.published import MINIMUM_WAGE, printed_rows
from jobladder.model_core.ladder.cycle.moments import Cycle, cycle
from jobladder.model_core.ladder.groups import GROUPS, parameters
from jobladder.model_core.ladder.paper.diagnosis import diagnosed_moments
from jobladder.model_core.ladder.parameters import LadderParameters

#: The paper's table for each moment that it prints.
TABLE_OF = {row["moment"]: int(row["table"]) for row in printed_rows("moments")}
#: The moments that depend on how a minimum wage is treated. For the others the two methods are one.
UNDER_FLOOR = tuple(name for name, number in TABLE_OF.items() if number == 8)
CLOSE = 0.05
ROUNDING = 0.0005  # moments are printed to three decimals at most


class Comparison(NamedTuple):
    data: float | None
    paper: float
    ours: float | None
    standard_error: float | None
    diagnosis: float | None = None

    @property
    def close(self) -> bool:
        return is_close(self.ours, self.paper, ROUNDING)

    @property
    def explained(self) -> bool:
        """Whether the diagnosis agrees with the paper, or closes at least half of our gap to it."""
        if self.ours is None or self.diagnosis is None:
            return False
        halved = abs(self.diagnosis - self.paper) <= abs(self.ours - self.paper) / 2
        return halved or is_close(self.diagnosis, self.paper, ROUNDING)


def is_close(ours: float | None, paper: float, rounding: float) -> bool:
    return ours is not None and abs(ours - paper) <= max(CLOSE * abs(paper), rounding)


class Agreement(NamedTuple):
    close: int
    total: int
    ratio: float | None  # the median of ours over the paper's


def agreement(groups: Iterable[Mapping[str, Comparison]], kind: str) -> Agreement:
    """Over the moments of one kind: "mean", "cor" or "sd"."""
    found = [each for moments in groups for name, each in moments.items() if name.startswith(kind)]
    ratios = [each.ours / each.paper for each in found if each.ours and each.paper]
    return Agreement(sum(each.close for each in found), len(found), median(ratios) if ratios else None)


class MedianErrors(NamedTuple):
    entries: int
    ours: float
    diagnosis: float


def median_errors(groups: Iterable[Mapping[str, Comparison]], kind: str) -> MedianErrors:
    """Against the paper: absolute for "cor", and otherwise relative, which leaves out its zeros."""
    errors = [
        [abs(x - each.paper) / (1 if kind == "cor" else abs(each.paper)) for x in (each.ours, each.diagnosis)]
        for moments in groups
        for name, each in moments.items()
        if name.startswith(kind) and each.paper and each.ours is not None and each.diagnosis is not None
    ]
    return MedianErrors(len(errors), median(e[0] for e in errors), median(e[1] for e in errors))


def published_groups() -> dict[str, LadderParameters]:
    return {group: parameters(group) for group in GROUPS}


@functools.lru_cache(maxsize=32)
def standard_run(params: LadderParameters) -> Cycle:
    """One run serves every table, as the paper's method only records who would be paid its floor."""
    return cycle(params.replace(w_min=MINIMUM_WAGE), method="published")


@functools.lru_cache(maxsize=32)
def equilibrium_run(params: LadderParameters) -> Cycle:
    """The paper's floor by our method, in which firms end the matches that lose money."""
    return cycle(params.replace(w_min=MINIMUM_WAGE))


def compare(group: str, run: Cycle) -> dict[str, Comparison]:
    """Every moment that the paper prints for the group, in its order."""
    return {
        row["moment"]: Comparison(
            float(row["data"]) if row["data"] else None, float(row["paper_model"]),
            run.moments[row["moment"]], run.standard_errors[row["moment"]],
        )
        for row in printed_rows("moments")
        if row["group"] == group
    }  # fmt: skip


def compare_and_diagnose(group: str) -> dict[str, Comparison]:
    """`compare` at the paper's parameters, with the diagnosis."""
    diagnosed, compared = diagnosed_moments(group), compare(group, standard_run(parameters(group)))
    return {name: each._replace(diagnosis=diagnosed[name]) for name, each in compared.items()}


def compare_without_floor(group: str) -> dict[str, Comparison]:
    """`compare_and_diagnose`, for the moments that no minimum wage enters."""
    return {name: each for name, each in compare_and_diagnose(group).items() if name not in UNDER_FLOOR}


def printed_estimates(group: str) -> dict[str, tuple[float, float]]:
    """Each parameter's estimate, and its standard deviation along the sampler's chain."""
    rows = (row for row in printed_rows("parameters") if row["group"] == group)
    return {row["parameter"]: (float(row["estimate"]), float(row["chain_sd"])) for row in rows}
