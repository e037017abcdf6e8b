"""The tax rate that balances the long-run budget."""

import dataclasses
from collections.abc import Callable

from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.households.parameters import HIGHEST_TAX
from jobladder.model_core.households.solution import HouseholdSolution

TOLERANCE = 1e-6
MOST_ROUNDS = 40
_WIDEST_JUMP = 1e-4  # savings jump where the value is not concave, and so may the budget
_LONGEST_STEP = 0.05

Solver = Callable[[float, HouseholdSolution | None], HouseholdSolution]


class UnbalancedBudget(ConvergenceError):
    """No tax rate was found that pays for the government's outlays."""


def shortfall(solution: HouseholdSolution) -> float:
    """How much higher the rate would have to be, if nobody changed their choices."""
    economy, p = solution.economy, solution.parameters
    mass = solution.mass[economy.state_of_plan] * solution.choices.chance
    by_plan = mass.sum(1, keepdims=True)
    benefits = (by_plan * economy.benefits).sum()
    base = (by_plan * (economy.head_earnings + economy.spouse_earnings)).sum() + benefits
    outlays = (mass * economy.transfers(solution.tau)).sum() + benefits + p.pension * p.retirement / p.death
    return float(outlays / max(base, 1e-12) - solution.tau)


def balance_budget(solve: Solver, guess: float, start: HouseholdSolution | None) -> HouseholdSolution:
    """Secant steps toward a rate with a deficit just below it and a surplus just above.

    That rules out rates past the peak of the Laffer curve. Should the guess lie there, the search runs into
    the highest rate, and begins again from zero.
    """
    tried: list[tuple[float, float]] = []
    tau, from_zero = guess, guess == 0
    for rounds in range(1, MOST_ROUNDS + 1):
        start = solve(tau, start)
        gap = shortfall(start)
        tried.append((tau, gap))
        surplus = min((rate for rate, short in tried if short < 0), default=None)
        deficit = max((r for r, short in tried if short > 0 and (surplus is None or r < surplus)), default=0)
        at_jump = surplus is not None and surplus - deficit < TOLERANCE
        if abs(gap) <= (_WIDEST_JUMP if at_jump else TOLERANCE):
            return dataclasses.replace(start, tax_rounds=rounds)
        if at_jump:
            break
        if surplus is not None:
            tau += _step(tried)
            tau = tau if deficit < tau < surplus else (deficit + surplus) / 2
        elif tau < HIGHEST_TAX:
            tau = min(tau + _step(tried), HIGHEST_TAX)
        elif not from_zero:
            tau, from_zero, tried = 0.0, True, []
        else:
            raise UnbalancedBudget(
                f"No tax rate up to {HIGHEST_TAX:.0%} was found to balance the budget, as higher rates drive "
                "people out of work and onto transfers. Lower the transfers, benefits or pension."
            )
    raise UnbalancedBudget(
        f"The budget did not balance in {rounds} rounds, and the last left a gap of {abs(gap):.1e} of the "
        "tax base. Try slightly lower transfers, or more asset_points."
    )


def _step(tried: list[tuple[float, float]]) -> float:
    """The secant's step. A step of the gap itself never passes a balance, so it is always allowed."""
    tau, gap = tried[-1]
    if len(tried) == 1:
        return gap
    slope = (gap - tried[-2][1]) / (tau - tried[-2][0])
    longest = max(abs(gap), _LONGEST_STEP)
    size = min(abs(gap / slope), longest) if slope < 0 else longest
    return size if gap > 0 else -size
