"""Whether a steady state is one that the economy returns to: Blanchard and Kahn's count of roots.

Near a steady state, with its cutoff and the rungs paid the floor held, the month's equations are linear in
`y = (e, X, J, p)`: `A·y′ = B·y`. Only the stocks `e` are inherited, so exactly one path leads back if there
are as many roots inside the unit circle as there are stocks.
"""

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.ladder.month import FIRM, WAGE, WORKER
from jobladder.model_core.ladder.steady_kernels import KEPT

_MARGIN = 1e-9  # a root this near the unit circle cannot be placed on either side


def missing_roots(economy: Economy, delta: float, theta: float, p: float, low: int, work: Floats) -> int:
    """Stocks less stable roots. Above 0 no path leads back to the steady state, and below 0 many do."""
    if p == 0:
        return 0
    A, B = _linearised(economy, delta, theta, p, low, work)
    try:
        # `A` is singular, so find 1/(root − 1), whose real part is below −1/2 inside the unit circle.
        shifted = np.linalg.eigvals(np.linalg.solve(B - A, A))
    except np.linalg.LinAlgError:  # a root of exactly one
        return 0
    stocks, outside, doubt = economy.g.size - low, shifted.real + 0.5, _MARGIN * np.abs(shifted) ** 2
    return int(max(stocks - np.sum(outside < doubt), 0) + min(stocks - np.sum(outside < -doubt), 0))


def _linearised(
    economy: Economy, delta: float, theta: float, p: float, low: int, work: Floats
) -> tuple[Floats, Floats]:
    """`A` and `B` over the kept rungs. Values are in units of a meeting's value, and `p` in logarithms."""
    g, G, alpha, kept = economy.g[low:], economy.G[low:], economy.alpha[low:], work[KEPT, low:]
    size, search, survival = g.size, economy.lambda_e, 1 - delta
    below, stay = np.tri(size, k=-1), np.diag(1 - search * p * G)
    takers_slope = search * below - 1  # of those who would take each rung, in each kept stock
    takers, searchers = 1 + takers_slope @ kept, 1 - (1 - search) * kept.sum()
    value = (g * takers) @ work[FIRM, low:] / searchers
    X, J = work[WORKER, low:] / value, work[FIRM, low:] / value
    stocks, workers, firms = (slice(k * size, (k + 1) * size) for k in range(3))
    A, B = np.zeros((2, 3 * size + 1, 3 * size + 1))

    # `separate` and `hire`
    A[stocks, stocks] = np.eye(size)
    B[stocks, stocks] = survival * (stay + p * g[:, None] * takers_slope)
    B[stocks, -1] = p * (g * takers - search * G * kept)

    # `add_future`: CX and CJ in next month's X and J, and then in this month's p
    offers = (survival * search * below.T - 1) * g
    CX, CJ = np.zeros((2, size, 3 * size + 1))
    CX[:, workers], CJ[:, firms] = survival * stay + p * offers, survival * stay
    CX[:, -1], CJ[:, -1] = p * (offers @ X - survival * search * G * X), -p * survival * search * G * J

    # `bargain`
    at_floor = (work[WAGE, low:] <= economy.floor + 1e-12 * abs(economy.w_min))[:, None]
    workers_part = np.where(at_floor, CX, alpha[:, None] * (CX + CJ))
    for rows, part in ((workers, workers_part), (firms, CX + CJ - workers_part)):
        A[rows, :-1], B[rows, -1] = economy.beta * part[:, :-1], -economy.beta * part[:, -1]
        B[rows, rows] = np.eye(size)

    # `free_entry`: p^ι·d log p = q^ι·d log value, where p^ι + q^ι = 1
    q_power = np.exp(-np.logaddexp(0.0, economy.iota * np.log(theta)))
    B[-1, stocks] = q_power * survival * ((g * J) @ takers_slope + 1 - search) / searchers
    B[-1, firms] = q_power * g * takers / searchers
    B[-1, -1] = -np.exp(-np.logaddexp(0.0, -economy.iota * np.log(theta)))
    return A, B
