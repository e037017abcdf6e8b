"""Policy iteration on the couple's problem, then the stationary distribution."""

import functools

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.households.budget import balance_budget
from jobladder.model_core.households.economy import Economy
from jobladder.model_core.households.linear import discounted_sum, first_terms, rough_sum
from jobladder.model_core.households.parameters import BASELINE, HouseholdParameters
from jobladder.model_core.households.savings import best_contracts, best_savings, smooth_choice
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.model_core.households.transition import Choices, Transition

TOLERANCE = 1e-6
MASS_TOLERANCE = 1e-8
_LARGE_VALUE = 1e6  # beyond it rounding counts, so the tolerance grows with the value
_MOST_STEPS = 200
_BOLD_STEPS = 40


def solve_households(
    params: HouseholdParameters = BASELINE, start: HouseholdSolution | None = None
) -> HouseholdSolution:
    """The equilibrium. Raises `ConvergenceError` rather than return a rough one.

    `start` is a solution for nearby parameters, which saves time if its grids have the same sizes.
    """
    economy = Economy(params)
    if start is not None and start.economy.shape != economy.shape:
        start = None
    if params.budget == "fixed":
        return _solve_at(economy, params.tau, start)
    guess = start.tau if start is not None and start.tax_rounds else params.tau
    return balance_budget(functools.partial(_solve_at, economy), guess, start)


def _solve_at(economy: Economy, tau: float, start: HouseholdSolution | None) -> HouseholdSolution:
    newborns, retirement = economy.newborns(), economy.parameters.retirement
    guess = np.tile(economy.retired, (len(newborns), 1)) if start is None else start.value
    value, choices, residual, steps = iterate_values(economy, tau, guess)
    transition = Transition(economy, choices)
    inflow = retirement * newborns
    first_mass = newborns if start is None else start.mass
    mass = np.maximum(
        discounted_sum(transition.forward, 1 - retirement, inflow, first_mass, MASS_TOLERANCE), 0
    )
    return HouseholdSolution(economy, tau, value, choices, transition, mass / mass.sum(), residual, steps)


def maximise(economy: Economy, cash: Floats, value: Floats) -> tuple[Floats, Choices]:
    """One step of Bellman's equation."""
    p = economy.parameters
    by_move = economy.shocks.expect(economy.discount * value + p.beta * p.retirement * economy.retired)
    ahead, by_plan, position = (np.empty_like(cash) for _ in range(3))
    move, improved = np.zeros(cash.shape, np.int64), np.empty_like(value)
    best_contracts(by_move, economy.plan_of_move, ahead, move)
    best_savings(economy.assets, ahead, cash, p.sigma, by_plan, position)
    by_plan += economy.leisure
    smooth_choice(by_plan, economy.state_of_plan, p.epsilon, improved)
    return improved, Choices(by_plan, position, move)


def iterate_values(economy: Economy, tau: float, value: Floats) -> tuple[Floats, Choices, float, int]:
    """Maximise, then take Howard steps: add up what the change is worth if the choices are kept."""
    cash = economy.cash(tau)
    for steps in range(1, _MOST_STEPS + 1):
        improved, choices = maximise(economy, cash, value)
        change = improved - value
        residual = float((np.abs(change) / np.maximum(np.abs(value) / _LARGE_VALUE, 1)).max())
        if residual <= TOLERANCE:
            return improved, choices, residual, steps
        if not np.isfinite(residual):
            break
        expect = Transition(economy, choices).expect
        if residual > 1 or steps > _BOLD_STEPS:
            value = value + first_terms(expect, economy.discount, change, 10 if steps <= _BOLD_STEPS else 100)
        else:
            value = value + rough_sum(expect, economy.discount, change, 0.05, 50)
    raise ConvergenceError(
        f"The household model did not converge (residual {residual:.1e}, tolerance {TOLERANCE:.0e}). "
        "Try a lower beta or sigma, or higher transfers."
    )
