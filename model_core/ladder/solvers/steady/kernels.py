"""The steady state, compiled: one root in `θ` for each cutoff, from the most inclusive up.

`stationary_stock` and `stationary_values` restate the month's flows, values and wage rule in closed form,
in place of thousands of iterations. A change to those in `month.py` must be made here too. `_complete`
checks every solve against the month itself, so a difference between the two raises an error.
"""

import numpy as np

from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.economy import Economy, fill_rungs, view_economy
from jobladder.model_core.ladder.measuring import MEMORY_SIZE, measure, remember_stationary
from jobladder.model_core.ladder.month import FIRM, WORKER, Conditions
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.compilation import inlined, loop

# Rows of the work array, after those of X, J and w.
STOCK, KEPT, FUTURE, CHECK, RUNGS, WORK_ROWS = 3, 4, 5, 7, 11, 15
OUT_SIZE = len(STATISTICS) + MEMORY_SIZE
_MAX_ROOT_STEPS = 3000  # enough to bisect through every exponent
STEADY_TOLERANCE = 1e-8


def unconverged(residual: float) -> ConvergenceError:
    return ConvergenceError(
        f"The steady state did not converge (residual {residual:.1e}): "
        "try values of delta, beta and iota further from their limits."
    )


def new_work(params: LadderParameters) -> Floats:
    work = np.zeros((WORK_ROWS, params.N))
    work[RUNGS] = params.alpha
    return work


@inlined
def stationary_stock(
    economy: Economy, now: Conditions, p: float, low: int, stock: Floats, kept: Floats
) -> None:
    """The `e` that `separate` and `hire` leave unchanged, from the bottom rung up."""
    survival, ue = 1.0 - now.delta, month.finding_rate(economy, p, low)
    meetings = p * now.delta / (now.delta + survival * ue) if ue > 0.0 else 0.0  # p·u₊
    for n in range(stock.size):
        outflow = now.delta + survival * month.quit_rate(economy, p, n)
        stock[n] = meetings * (economy.g[n] / outflow) if n >= low else 0.0
        kept[n] = survival * stock[n]
        meetings += month.offer_rate(economy, p) * kept[n]


@inlined
def stationary_values(economy: Economy, now: Conditions, p: float, low: int, values: Floats) -> None:
    """The `X` and `J` that `add_future` and `bargain` leave unchanged, for the kept qualities.

    Given the value of searching while jobless, `R = β·p·Σ g·X`, they follow from the top rung down.
    That leaves a concave, piecewise linear equation in `R`, which Newton's method solves exactly.
    """
    survival = economy.beta * (1.0 - now.delta)
    climbing, search = survival * month.offer_rate(economy, 1.0), 0.0
    annuities = values[month.WAGE]  # free until `_complete` fills it
    for n in range(low, economy.g.size):
        annuities[n] = 1.0 / (1.0 - survival * (1.0 - month.quit_rate(economy, p, n)))
    for _ in range(economy.g.size + 3):
        offers = intercept = slope = 0.0  # offers = intercept + slope·R, while the same rungs get the floor
        for n in range(economy.g.size - 1, low - 1, -1):
            annuity, alpha = annuities[n], month.workers_share(economy, now, n)
            output = now.z * economy.output[n]
            surplus = (output - now.home + climbing * offers - search) * annuity
            bargained, at_floor = (1.0 - alpha) * surplus, (output - economy.floor) * annuity
            values[FIRM, n] = min(bargained, at_floor)
            values[WORKER, n] = surplus - values[FIRM, n]
            share, rent = (1.0, at_floor) if at_floor < bargained else (alpha, 0.0)
            chance = p * economy.g[n]
            offers += chance * values[WORKER, n]
            intercept += chance * (share * (output - now.home + climbing * intercept) * annuity - rent)
            slope += (chance * share * annuity) * (climbing * slope - 1.0)
        search, last = economy.beta * intercept / (1.0 - economy.beta * slope), search
        if search == last:
            break


@loop
def _entry_gap(economy: Economy, now: Conditions, low: int, theta: float, work: Floats) -> float:
    """`κ/q − Σ P·J`, in units of `κ`: below zero, more firms would enter. It is close to linear in `θ`."""
    q = month.filling_rate(theta, economy.iota) if theta > 0.0 else 1.0
    stationary_stock(economy, now, theta * q, low, work[STOCK], work[KEPT])
    stationary_values(economy, now, theta * q, low, work)
    return 1.0 / q - month.meeting_value(economy, work[KEPT], low, work) / now.kappa


@inlined
def _snapped(x: float) -> float:
    """Rounded to 13 digits, so that the root found seldom depends on the steps that led to it."""
    return np.int64((np.float64(x).view(np.int64) + 512) & ~1023).view(np.float64)


@loop
def _solve_tightness(economy: Economy, now: Conditions, low: int, work: Floats) -> tuple[float, int]:
    """The root of the entry gap by bracketed secant steps. Leaves `work` at the root."""
    below, above = 0.0, np.inf
    last, last_gap = 0.0, _entry_gap(economy, now, low, 0.0, work)
    if last_gap >= 0.0:
        return 0.0, 1
    theta, move, older_move = 1.0, np.inf, np.inf
    for steps in range(2, _MAX_ROOT_STEPS):
        gap = _entry_gap(economy, now, low, theta, work)
        if gap < 0.0:
            below = theta
        else:
            above = theta
        secant = _snapped(theta - gap * (theta - last) / (gap - last_gap))
        settled = secant == theta and abs(gap) < 1e-10 * (1.0 + theta)
        if gap == 0.0 or settled or above - below <= 1e-15 * below or above < 1e-300:
            return theta, steps
        last, last_gap = theta, gap
        if below < secant < above and (above == np.inf or abs(secant - theta) < 0.5 * older_move):
            theta = secant
        else:
            theta = 4.0 * theta if above == np.inf else 0.5 * (below + above)
        move, older_move = abs(theta - last), move
    return last, _MAX_ROOT_STEPS


@inlined
def _complete(economy: Economy, now: Conditions, theta: float, q: float, low: int, work: Floats) -> float:
    """Run the month's own equations once, to fill in wages and dropped qualities. Returns the residual."""
    p = theta * q
    future, again, stock = work[FUTURE : FUTURE + 2], work[CHECK : CHECK + 3], work[CHECK + 3]
    month.clear(future)
    month.add_future(economy, 1.0, p, now.delta, low, work, future)
    month.bargain(economy, now, future, again)
    month.hire(economy, work[KEPT], low, p, p, stock)
    profit = q * month.meeting_value(economy, work[KEPT], low, work) / now.kappa - 1.0
    residual = abs(profit) if theta > 1e-300 else 0.0
    top = stock.size - 1
    scale = now.z * economy.output[top] + abs(again[WORKER, top] + again[FIRM, top])
    for n in range(stock.size):
        residual = max(residual, abs(stock[n] - work[STOCK, n]))
        for row in range(3):
            if n < low or row == month.WAGE:
                work[row, n] = again[row, n]
            residual = max(residual, abs(again[row, n] - work[row, n]) / scale)
    return residual


@loop
def measure_stationary(
    economy: Economy,
    now: Conditions,
    theta: float,
    p: float,
    low: int,
    floor: float,
    work: Floats,
    out: Floats,
) -> None:
    """The statistics of a solved `work` array. `out` has room for the memory of `measure` after them."""
    memory = out[-MEMORY_SIZE:]
    remember_stationary(economy, now, p, low, work[KEPT], memory)
    measure(economy, now, theta, p, low, floor, work, work[KEPT], work[STOCK], memory, out)


@inlined
def solve_market(economy: Economy, now: Conditions, work: Floats) -> tuple[float, float, int, float, int]:
    """Fill `work` with the most inclusive steady state. Returns θ, p, cutoff, residual and steps."""
    size = economy.g.size
    theta, steps, low = 0.0, 0, 0
    for low in range(size + 1):
        # The lowest kept match must cover both the floor and home production, whatever θ is.
        if low < size and now.z * economy.output[low] < max(now.home, economy.floor):
            continue
        theta, taken = _solve_tightness(economy, now, low, work)
        steps += taken
        if month.lowest_viable(work) <= low:
            break
    q = month.filling_rate(theta, economy.iota)
    return theta, theta * q, low, _complete(economy, now, theta, q, low, work), steps


@loop
def solve_steady(
    scalars: tuple[float, ...], z: float, work: Floats, out: Floats
) -> tuple[float, int, float, int]:
    """Solve one market, and write its statistics to `out`. Returns p, cutoff, residual and steps.

    It builds its own economy, as passing one in from Python would take longer than the solve.
    """
    economy = view_economy(scalars, work[RUNGS:])
    fill_rungs(economy)
    now = month.conditions(economy, z)
    theta, p, low, residual, steps = solve_market(economy, now, work)
    measure_stationary(economy, now, theta, p, low, economy.floor, work, out)
    return p, low, residual, steps
