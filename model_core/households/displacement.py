"""The exact effect of the head's loss of a job."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.households.findings import collapse
from jobladder.model_core.households.outcomes import OUTCOMES
from jobladder.model_core.households.parameters import PHASES
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.model_core.households.statistics import Pair, ratio
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined, defined_list
from jobladder.model_core.plotting import Plottable

if TYPE_CHECKING:
    import pandas as pd

YEARS_FOLLOWED = 11


@dataclass(frozen=True, eq=False, repr=False)
class DisplacementEffects(Displayed, Plottable):
    """Arrays by outcome, with a row for each phase at the time of the loss. What is undefined is NaN.

    Attributes:
        gaps: Each year's mean quarterly difference from the same couples with the head kept on.
        before: The mean in the quarter before the loss.
        notes: What a reader of these numbers must be told.
    """

    gaps: dict[str, Floats]
    before: dict[str, Floats]
    notes: list[str]

    @property
    def years(self) -> list[int]:
        """The years since the loss, from 0."""
        return list(range(YEARS_FOLLOWED))

    @property
    def effects(self) -> dict[str, Floats]:
        """The gaps as fractions of `before`."""
        return {name: ratio(gap, self.before[name][:, None]) for name, gap in self.gaps.items()}

    def average(self, outcome: str) -> Pair:
        """The mean effect over all the years.

        Args:
            outcome: Such as "spouse_earnings" or "consumption".

        Returns:
            Fractions of `before`, for a loss in a recession and in an expansion; None where undefined.
        """
        recession, expansion = self.effects[outcome].mean(1)
        return defined(recession), defined(expansion)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        tables = {"effects": self.effects, "gaps": self.gaps}
        return {
            "years": self.years,
            **{key: {n: list(map(defined_list, rows)) for n, rows in t.items()} for key, t in tables.items()},
            "before": {name: defined_list(pair) for name, pair in self.before.items()},
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each outcome, phase and year."""
        import pandas as pd

        rows = [
            (name, phase, year, effect[z, year], self.gaps[name][z, year], self.before[name][z])
            for name, effect in self.effects.items()
            for z, phase in enumerate(PHASES)
            for year in self.years
        ]
        return pd.DataFrame(rows, columns=["outcome", "phase", "year", "effect", "gap", "before"])

    def _shown(self) -> "pd.DataFrame":
        import pandas as pd

        effects = {f"effect on {name}": effect.ravel() for name, effect in self.effects.items()}
        when = {"phase": np.repeat(PHASES, YEARS_FOLLOWED), "year": self.years * len(PHASES)}
        return pd.DataFrame(when | effects)


def displacement_effects(solution: HouseholdSolution) -> DisplacementEffects:
    """Follow the couples whose head has just lost a job, against a copy of them whose head has not.

    Args:
        solution: From `solve_households`.

    Returns:
        The effects on earnings, participation and consumption, by phase and year since the loss.
    """
    shape, transition, mass = solution.economy.shape, solution.transition, solution.mass
    contracts = shape[0] - 2
    outcomes = np.array([solution.outcomes[name].ravel() for name in OUTCOMES])

    def part(values: Floats | float, heads: int | slice, phases: int | slice = slice(None)) -> Floats:
        kept = np.zeros(shape)
        kept[heads, :, phases] = np.reshape(values, shape)[heads, :, phases] if np.ndim(values) else values
        return kept.reshape(mass.shape)

    at_work, jobless = slice(contracts), slice(contracts, None)
    difference = np.zeros(shape)
    for contract in range(contracts):
        separated = transition.forward(part(mass, contract)).reshape(shape)[jobless]
        difference[jobless] += separated
        difference[contract] -= separated.sum(0)

    gaps, before = np.zeros((len(OUTCOMES), 2, YEARS_FOLLOWED)), np.zeros((len(OUTCOMES), 2))
    for z in range(2):
        doomed = part(mass, at_work) * transition.expect(part(1.0, jobless, z))
        before[:, z] = ratio(np.einsum("os,s->o", outcomes, doomed.ravel()), doomed.sum())
        gap = part(difference, slice(None), z)
        for year in range(YEARS_FOLLOWED):
            total = np.zeros_like(gap)
            for _ in range(4):
                total += gap
                gap = transition.forward(gap)
            gaps[:, z, year] = ratio(np.einsum("os,s->o", outcomes, total.ravel()), 4 * doomed.sum())
    notes = [collapsed] if (collapsed := collapse(solution.statistics)) else []
    if np.isnan(before).all():
        notes.append("No head has a job to lose, so there are no effects to measure.")
    return DisplacementEffects(
        dict(zip(OUTCOMES, gaps, strict=True)), dict(zip(OUTCOMES, before, strict=True)), notes
    )
