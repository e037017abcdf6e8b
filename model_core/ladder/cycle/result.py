"""What the results with aggregate risk have in common: their settings, and their account of the solve."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.chosen_economy import NamesItsEconomy
from jobladder.model_core.ladder.parameters import LadderParameters, check_method
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.ladder.pooling.risk_pool import (
    COARSE_GRID,
    MEDIUM_GRID,
    Errors,
    RiskPool,
    risk_pool,
)
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.solvers.cycle.chain import Chain, chain_of
from jobladder.model_core.ladder.solvers.cycle.solver import ACCURATE, Solution, solve, solved
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Number

SEED = Number(
    name="seed", label="Random history",
    meaning="Picks the aggregate shocks; the same seed gives the same ones",
    low=0, high=2**32 - 1, whole=True, slider=(0, 50, 1), default=0,
)  # fmt: skip


LARGEST_ACCURATE = 1e-2  # a small mean error can hide rare months that are far off
GRID_ACCURATE = 1e-3  # a result whose grid of abilities may move unemployment by more carries a warning


def solution_for(people: Population, method: str, grid: int) -> Solution | RiskPool:
    """The published method solves without the floor, and only records who would be paid it."""
    for params, _ in people:
        check_method(params, method)
    first = people[0][0]
    if len(people) > 1 or is_pooled(first):
        return risk_pool(people, grid, method)
    return solved(first.replace(w_min=0) if method == "published" else first)


def parameters_of(people: Population) -> LadderParameters | tuple[LadderParameters, ...]:
    return people[0][0] if len(people) == 1 else tuple(params for params, _ in people)


def shared_chain(people: Population, otherwise: str = "") -> Chain:
    """The chain from which to draw everyone's shocks. `otherwise` is more advice for when there is none."""
    if len({(params.p1, params.p2, params.p3, params.p4) for params, _ in people}) > 1:
        raise InputError(
            "The paper's groups each have their own chances of an upturn and a downturn, so there are no "
            f"shocks to draw for all workers: {otherwise}give p1 and p2, or use calibration = us.",
            "group",
        )
    return chain_of(people[0][0])


def fresh_solution(params: LadderParameters, quick: bool) -> Solution | RiskPool:
    """For a search, whose draws do not come again. A `quick` one is rougher."""
    if is_pooled(params):
        return risk_pool([(params, 1.0)], COARSE_GRID if quick else MEDIUM_GRID)
    return solve(params, quick)


def recorded_floor(params: LadderParameters) -> float:
    return params.w_min or -np.inf


@dataclass(eq=False, repr=False)
class RiskResult(NamesItsEconomy, Displayed, Plottable):
    """`error_mean` and `error_max` are the solution's errors on paths that it was not fitted on."""

    parameters: LadderParameters | Any  # a tuple of them for all workers
    method: str
    seed: int
    error_mean: float
    error_max: float
    residual: float
    iterations: int
    grid_error: float = field(default=0.0, kw_only=True)

    @property
    def accurate(self) -> bool:
        """Whether `error_mean` and `error_max` are within the accepted limits."""
        return not accuracy_notes(self.error_mean, 0.0, self.error_max)

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        return accuracy_notes(self.error_mean, self.grid_error, self.error_max)

    def _whose(self) -> str:
        return f"group={self.group!r}, calibration={self.calibration!r}"

    def _account(self) -> dict[str, Any]:
        names = ("method", "seed", "error_mean", "error_max", "accurate", "residual", "iterations", "notes")
        own = self.parameters
        return {name: getattr(self, name) for name in names} | {
            "parameters": [each.to_dict() for each in own] if isinstance(own, tuple) else own.to_dict(),
            "grid_error": self.grid_error,
        }


def account_of(solution: Solution | RiskPool) -> Errors:
    return Errors(solution.error_mean, solution.error_max, solution.residual, solution.iterations)


def accuracy_notes(error_mean: float, grid_error: float, error_max: float) -> list[str]:
    rough = (
        f"The solution with aggregate risk is rough here: its mean error is {error_mean:.1e}, "
        f"and we accept {ACCURATE:.0e}. Treat these figures as approximate, or try a smaller step."
    )
    rough_at_times = (
        f"The solution with aggregate risk is rough in some months: its largest error is {error_max:.1e}, "
        f"and we accept {LARGEST_ACCURATE:.0e}. Treat extremes as approximate, or try a smaller step."
    )
    coarse = (
        f"The grid of abilities may put unemployment off by up to {100 * grid_error:.2f} points here: "
        "a larger grid narrows that."
    )
    notes = [rough] * (not error_mean <= ACCURATE) or [rough_at_times] * (not error_max <= LARGEST_ACCURATE)
    return notes + [coarse] * (grid_error > GRID_ACCURATE)
