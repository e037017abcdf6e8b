"""What the results with aggregate risk have in common: their settings, and their account of the solve."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from jobladder.model_core.fields import Number
from jobladder.model_core.ladder.cycle.solver import ACCURATE, Solution, solved
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.notebook import Displayed

SEED = Number(
    name="seed", label="Luck", meaning="Picks the aggregate shocks; the same seed gives the same ones",
    low=0, high=2**32 - 1, whole=True, slider=(0, 50, 1), default=0,
)  # fmt: skip


def solution_for(params: LadderParameters, method: str) -> Solution:
    """The published method solves without the floor, and only records who would be paid it."""
    return solved(params.replace(w_min=0) if method == "published" else params)


def recorded_floor(params: LadderParameters) -> float:
    return params.w_min or -np.inf


@dataclass(eq=False, repr=False)
class RiskResult(Displayed):
    """`error_mean` and `error_max` are the solution's errors on paths that it was not fitted on."""

    parameters: LadderParameters
    method: str
    seed: int
    error_mean: float
    error_max: float
    residual: float
    iterations: int

    @property
    def accurate(self) -> bool:
        """Whether `error_mean` is within the accepted limit."""
        return self.error_mean <= ACCURATE

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        if self.accurate:
            return []
        return [
            f"The solution with aggregate risk is rough here: its mean error is {self.error_mean:.1e}, "
            f"and we accept {ACCURATE:.0e}. Treat these figures as approximate, or try a smaller step."
        ]

    def _account(self) -> dict[str, Any]:
        names = ("method", "seed", "error_mean", "error_max", "accurate", "residual", "iterations", "notes")
        return {name: getattr(self, name) for name in names} | {"parameters": self.parameters.to_dict()}


def account_of(solution: Solution) -> tuple[float, float, float, int]:
    return solution.error_mean, solution.error_max, solution.residual, solution.iterations
