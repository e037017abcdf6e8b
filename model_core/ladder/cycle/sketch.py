"""A solve that gives up early, for views of many economies: a kinked one would take seconds."""

from jobladder.model_core.ladder.cycle import solver
from jobladder.model_core.ladder.cycle.chain import chain_of
from jobladder.model_core.ladder.cycle.first_guess import first_guess, steady_policy
from jobladder.model_core.ladder.cycle.paths import fresh_error, visit
from jobladder.model_core.ladder.month import economy_of
from jobladder.model_core.ladder.parameters import LadderParameters


def sketch(params: LadderParameters) -> solver.Solution:
    """The first two rounds of a quick solve. The caller must check `error_mean`, which may be NaN."""
    if params.step == 0:
        return solver.solve(params)
    economy, chain, even = economy_of(params), chain_of(params), solver._even_chain(params)
    policy, held = steady_policy(params)
    held, sweeps = first_guess(economy, policy, chain.moves, held)
    for number, (shape, tolerance, _) in enumerate(solver._ROUNDS[:2]):
        months = solver._MONTHS_A_POINT * shape.points
        stocks = visit(economy, policy, chain, even, held, shape.points, months)
        policy, residual, taken = solver._refit(economy, policy, chain.moves, stocks, held, shape, tolerance)
        held, sweeps = solver._ALL_FREE, sweeps + taken
        errors = fresh_error(economy, policy, chain, -2, 2 + 6 * number)
        if errors[0] <= solver.ACCURATE:
            break
    return solver.Solution(economy, chain, policy, *errors, residual, sweeps)
