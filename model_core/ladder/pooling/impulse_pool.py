"""The response of workers of every ability: each market's own, added up month by month."""

import contextlib
import threading

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.measuring import COUNTS
from jobladder.model_core.ladder.month import WAGE
from jobladder.model_core.ladder.parameters import STATES, LadderParameters
from jobladder.model_core.ladder.pooling.cells import PEOPLE, RELATIVE_FLOOR
from jobladder.model_core.ladder.pooling.counts import pool_months, shares_of_labour_force
from jobladder.model_core.ladder.pooling.steady_pool import (
    SteadyPool,
    median_economy,
    median_worker,
    steady_pool,
)
from jobladder.model_core.ladder.solvers.impulse.channels import ALL_RUNS, run_totals
from jobladder.model_core.ladder.solvers.impulse.kernels import count_path
from jobladder.model_core.ladder.solvers.impulse.solver import (
    Disturbance,
    Response,
    memory_of,
    respond,
    solve_path,
)
from jobladder.model_core.ladder.solvers.steady.market import steady_market
from jobladder.model_core.ladder.statistics import N_HAT, N_STAR
from jobladder.model_core.numerics.threads import in_threads

_NOBODY = 1e-11  # a market with a smaller share of people is left at its steady state
_MOST_NUMBERS = 4e7  # months × markets × what is kept of each: 320 MB
_MANY_NUMBERS = 5e5
_large_turn = threading.Lock()  # each uses every core anyway, so several at once would only add up memory


def pooled_response(params: LadderParameters, shock: Disturbance, months: int) -> Response:
    """The labour force keeps its value from before the shock."""
    pool = steady_pool(params, STATES, max(shock.z, 1.0))
    markets, length = len(pool.cells), months + 1
    per_month = markets * (COUNTS + 2 * params.N)
    if length * per_month > _MOST_NUMBERS:
        most = int(_MOST_NUMBERS // per_month) - 1
        raise InputError(
            f"months = {months} is too long for {markets} abilities and N = {params.N}: "
            f"it must be at most {most}.",
            "months",
            plain=f"{months} is too high for an economy this large. It must be at most {most}.",
        )
    with _large_turn if length * per_month > _MANY_NUMBERS else contextlib.nullcontext():
        return _respond_in_markets(params, pool, shock, months)


def _respond_in_markets(
    params: LadderParameters, pool: SteadyPool, shock: Disturbance, months: int
) -> Response:
    shares, length = shares_of_labour_force(pool.cells), months + 1
    counts, stocks, wages = (np.tile(a, (length, 1, 1)) for a in (pool.counts, pool.stocks, pool.wages))
    totals = np.empty((shares.size, 2, ALL_RUNS, length))
    totals[:, 0] = (pool.stocks @ np.arange(1.0, params.N + 1))[:, None, None]
    totals[:, 1] = pool.stocks.sum(axis=1)[:, None, None]

    def solve(k: int) -> tuple[float, int, bool]:
        market = median_economy(params, max(pool.cells[k, RELATIVE_FLOOR], 0.0))
        economy, steady = economy_of(market), steady_market(market, STATES)
        path, residual, sweeps, cycled = solve_path(economy, steady, shock, months)
        counts[:, k] = count_path(economy, path, memory_of(steady), length)
        stocks[:, k], wages[:, k] = path.stocks[1 : length + 1], path.values[:length, WAGE]
        totals[k] = run_totals(economy, path, steady.meeting_rate, length)
        return residual, sweeps, cycled

    solved = in_threads(solve, np.flatnonzero(pool.cells[:, PEOPLE] > _NOBODY).tolist())
    residuals, sweeps, cycled = zip(*solved, strict=True)
    measured = pool_months(pool.cells, counts, stocks, wages)
    median = respond(steady_market(median_worker(params), STATES), shock, months)
    measured[:, [N_HAT, N_STAR]] = median.measured[:, [N_HAT, N_STAR]]
    total = np.tensordot(shares, totals, 1)
    return Response(measured, shares @ stocks, total, max(residuals), sum(sweeps), any(cycled))
