"""A newborn couple's welfare."""

import math

from jobladder.model_core.errors import InputError
from jobladder.model_core.households.solution import HouseholdSolution

_PREFERENCES = ("sigma", "beta", "retirement", "death")


def newborn_welfare(solution: HouseholdSolution) -> float:
    """A new couple's welfare.

    Args:
        solution: From `solve_households`.

    Returns:
        Expected lifetime utility, before the couple knows its skills or the phase.
    """
    return float((solution.economy.newborns() * solution.value).sum())


def consumption_equivalent(solution: HouseholdSolution, baseline: HouseholdSolution) -> float:
    """The fraction by which all of the baseline's consumption must rise to give the welfare of `solution`.

    The baseline's choices stay as they are, and with them its leisure and taste shocks.

    Args:
        solution: The economy to value.
        baseline: The one to compare it with, which must have the same preferences.

    Returns:
        The fraction: 0.01 is a gain worth 1% of consumption.
    """
    p = baseline.parameters
    for name in _PREFERENCES:
        if getattr(solution.parameters, name) != getattr(p, name):
            raise InputError(f"Welfare cannot be compared between economies that differ in {name}.", name)
    gain = newborn_welfare(solution) - newborn_welfare(baseline)
    if p.sigma == 1:
        retired_quarters = 1 / (1 - p.beta * (1 - p.death))
        quarters = (1 + p.beta * p.retirement * retired_quarters) / (1 - baseline.economy.discount)
        return math.expm1(gain / quarters)
    scale = 1 + gain / float((baseline.economy.newborns() * baseline.consumption_value).sum())
    if scale <= 0:
        raise InputError("The gap in welfare is more than any change in consumption could make up.")
    return float(scale ** (1 / (1 - p.sigma)) - 1)
