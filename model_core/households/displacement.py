"""The exact effect of the head's loss of a job."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from jobladder.model_core.arrays import Floats, defined, defined_list
from jobladder.model_core.households.outcomes import OUTCOMES
from jobladder.model_core.households.parameters import PHASES
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.model_core.households.statistics import Pair, ratio

YEARS_FOLLOWED = 11


@dataclass(frozen=True, eq=False, repr=False)
class DisplacementEffects:
    """Arrays have a row for each phase at the time of the loss. What is undefined is NaN.

    `gaps` are each year's mean quarterly differences from the same couples with the head kept on, and
    `before` is their mean in the quarter before the loss.
    """

    gaps: dict[str, Floats]
    before: dict[str, Floats]
    notes: list[str]

    @property
    def years(self) -> list[int]:
        return list(range(YEARS_FOLLOWED))

    @property
    def effects(self) -> dict[str, Floats]:
        """The gaps as fractions of `before`."""
        return {name: ratio(gap, self.before[name][:, None]) for name, gap in self.gaps.items()}

    def average(self, outcome: str) -> Pair:
        """The mean effect over all the years."""
        recession, expansion = self.effects[outcome].mean(1)
        return defined(recession), defined(expansion)

    def to_dict(self) -> dict[str, Any]:
        tables = {"effects": self.effects, "gaps": self.gaps}
        return {
            "years": self.years,
            **{key: {n: list(map(defined_list, rows)) for n, rows in t.items()} for key, t in tables.items()},
            "before": {name: defined_list(pair) for name, pair in self.before.items()},
        }

    def to_frame(self) -> Any:
        import pandas as pd

        rows = [
            (name, phase, year, effect[z, year], self.gaps[name][z, year], self.before[name][z])
            for name, effect in self.effects.items()
            for z, phase in enumerate(PHASES)
            for year in self.years
        ]
        return pd.DataFrame(rows, columns=["outcome", "phase", "year", "effect", "gap", "before"])


def displacement_effects(solution: HouseholdSolution) -> DisplacementEffects:
    """Follow the couples whose head has just lost a job, against a copy of them whose head has not."""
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
    notes = ["No head has a job to lose, so the effects are undefined."] if np.isnan(before).all() else []
    return DisplacementEffects(
        dict(zip(OUTCOMES, gaps, strict=True)), dict(zip(OUTCOMES, before, strict=True)), notes
    )
