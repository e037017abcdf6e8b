"""The equations of one month, shared by the steady state, the impulse response and the cycle.

Qualities are indexed from 0 here, and `low` is the index of the lowest viable one (N if there is none), so
`a(n) = 1` from `low` on. A `values` array has the rows X, J and w; a `future` array has the rows CX and CJ.
Every equation can be called from Python too, with `economy_of(params)`.
"""

from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.compilation import inlined, kernel
from jobladder.model_core.numerics.tuples import as_tuple

WORKER, FIRM, WAGE = 0, 1, 2


class Conditions(NamedTuple):
    """What moves with aggregate productivity."""

    z: float
    home: float
    delta: float
    kappa: float
    firms_odds: float = 1.0  # multiplies the firm's share over the worker's


CONDITIONS = len(Conditions._fields)


@inlined
def conditions(economy: Economy, z: float) -> Conditions:
    """`h = γ·z^ε`, `1 − δ(z) = (1 − δ)^(z^−ψ)`, `κ(z) = κ·z^−ζ`, and the `z^χ` of `workers_share`."""
    home, delta, kappa = economy.gamma * z**economy.epsilon, economy.delta, economy.kappa
    if economy.psi != 0.0 and z != 1.0:
        delta = -np.expm1(z**-economy.psi * np.log1p(-delta))
    if economy.zeta != 0.0:
        kappa = min(kappa * z**-economy.zeta, 1e300)
    return Conditions(z, home, delta, kappa, z**economy.chi if economy.chi != 0.0 else 1.0)


@kernel
def tabulate_conditions(economy: Economy, zs: Floats) -> Floats:
    """A row of `Conditions` for each `z`, so that solvers take no powers in their inner loops."""
    table = np.zeros((zs.size, CONDITIONS))
    for row in range(zs.size):
        for column, value in enumerate(conditions(economy, zs[row])):
            table[row, column] = value
    return table


@inlined
def conditions_at(table: Floats, row: int) -> Conditions:
    return Conditions(*as_tuple(table[row], CONDITIONS))


@inlined
def filling_rate(theta: float, iota: float) -> float:
    """`q = (1 + θ^ι)^(−1/ι)`, arranged so that no power overflows. A worker meets a firm with `p = θ·q`."""
    if theta > 1.0:
        return (1.0 + theta**-iota) ** (-1.0 / iota) / theta
    return (1.0 + theta**iota) ** (-1.0 / iota)


@inlined
def finding_rate(economy: Economy, p: float, low: int) -> float:
    """`ue = p·Σ g·a`: the chance that a jobless worker is hired."""
    return min(p * (economy.g[low] + economy.G[low]), 1.0) if low < economy.g.size else 0.0


@inlined
def offer_rate(economy: Economy, p: float) -> float:
    """`λ·p`: the chance that an employed worker meets a firm. It must be proportional to `p`."""
    return economy.lambda_e * p


@inlined
def quit_rate(economy: Economy, p: float, n: int) -> float:
    """`λ·p·G(n)`: the chance that a worker at quality `n` moves up."""
    return offer_rate(economy, p) * economy.G[n]


@inlined
def searchers(economy: Economy, survivors: float) -> float:
    """`M = u₊ + λ·Σ e₊`. Tightness `θ` is vacancies over `M`."""
    return 1.0 - (1.0 - offer_rate(economy, 1.0)) * survivors


@inlined
def separate(stock: Floats, low: int, delta: float, kept: Floats) -> None:
    """`e₊ = (1 − δ)·a·e`."""
    for n in range(len(stock)):
        kept[n] = (1.0 - delta) * stock[n] if n >= low else 0.0


@inlined
def meeting_value(economy: Economy, kept: Floats, low: int, values: Floats) -> float:
    """`Σ P·J / M`, what a firm expects from a meeting, where `P(n) = g(n)·a(n)·(M − λ·Σ_{k≥n} e₊(k))`."""
    total, offered, unplaced = 0.0, 0.0, 1.0
    for n in range(len(kept) - 1, low - 1, -1):
        unplaced -= offer_rate(economy, kept[n])
        offered += economy.g[n] * values[FIRM, n]
        total += economy.g[n] * values[FIRM, n] * unplaced
    if offer_rate(economy, 1.0) == 1.0:  # then M is 1, and a simulation need not wait for a division
        return total
    survivors = 0.0
    for n in range(low, len(kept)):
        survivors += kept[n]
    pool = searchers(economy, survivors)
    return (total - (1.0 - pool) * offered) / pool


@inlined
def free_entry(economy: Economy, now: Conditions, value: float) -> tuple[float, float]:
    """The `θ` and `p` at which `κ = q(θ)·value`."""
    if value <= now.kappa:
        return 0.0, 0.0
    q = now.kappa / value
    # p = (1 − q^ι)^(1/ι). A simulation waits on this line, and logarithms are quicker than powers.
    p = np.exp(np.log(1.0 - np.exp(economy.iota * np.log(q))) * (1.0 / economy.iota))
    return p / q, p


@inlined
def hire(economy: Economy, kept: Floats, low: int, p: float, p_jobless: float, stock: Floats) -> None:
    """`e′ = (1 − λ·p·G)·e₊ + p·P`. Only the split of `n_bar` gives the jobless another `p`."""
    jobless = 1.0
    for n in range(len(kept)):
        jobless -= kept[n]
    meetings = p_jobless * jobless
    for n in range(len(kept)):
        stock[n] = (1.0 - quit_rate(economy, p, n)) * kept[n] + economy.g[n] * meetings if n >= low else 0.0
        meetings += offer_rate(economy, p) * kept[n]


@inlined
def add_future(
    economy: Economy, chance: float, p: float, delta: float, low: int, values: Floats, future: Floats
) -> None:
    """Add to `CX` and `CJ` one outcome of next month, which has this `chance`, `δ′`, cutoff and `values`.

    CX(n) = β·E[ (1−δ′)·a′(n)·( (1 − λ·p·G(n))·X′(n) + λ·p·Σ_{j>n} g·a′·X′ ) − p·Σ_j g·a′·X′ ]
    CJ(n) = β·E[ (1−δ′)·a′(n)·(1 − λ·p·G(n))·J′(n) ]
    """
    discount = economy.beta * chance
    survival = discount * (1.0 - delta)
    better_offers = 0.0
    for n in range(economy.g.size - 1, low - 1, -1):
        stay = 1.0 - quit_rate(economy, p, n)
        future[WORKER, n] += survival * (stay * values[WORKER, n] + offer_rate(economy, better_offers))
        future[FIRM, n] += survival * stay * values[FIRM, n]
        better_offers += p * economy.g[n] * values[WORKER, n]
    for n in range(economy.g.size):
        future[WORKER, n] -= discount * better_offers


@inlined
def value_of_searching(economy: Economy, now: Conditions, p: float, low: int, values: Floats) -> float:
    """`R = h + β·p·Σ g·a·X`: the flow value of being unemployed, in a steady state."""
    offers = 0.0
    for n in range(low, economy.g.size):
        offers += economy.g[n] * values[WORKER, n]
    return now.home + economy.beta * p * offers


@inlined
def clear(future: Floats) -> None:
    for n in range(future.shape[1]):
        future[WORKER, n] = future[FIRM, n] = 0.0


@inlined
def workers_share(economy: Economy, now: Conditions, n: int) -> float:
    """`α(z)` at quality `n`, where `α(z)/(1 − α(z)) = z^−χ·α/(1 − α)`."""
    alpha = economy.alpha[n]
    return alpha if now.firms_odds == 1.0 else alpha / (alpha + (1.0 - alpha) * now.firms_odds)


@inlined
def bargain(economy: Economy, now: Conditions, future: Floats, values: Floats) -> None:
    """Nash bargaining subject to the floor, where output is `f = z·(φ1 + φ2·n + φ3·n²)`.

    w = max( w_min, α(z)·(f + CJ) + (1 − α(z))·(h − CX) )
    X = w − h + CX
    J = f − w + CJ
    """
    for n in range(economy.g.size):
        most = now.z * economy.output[n] + future[FIRM, n]
        least = now.home - future[WORKER, n]
        alpha = workers_share(economy, now, n)
        wage = max(economy.floor, alpha * most + (1.0 - alpha) * least)
        values[WAGE, n] = wage
        values[WORKER, n] = wage - least
        values[FIRM, n] = most - wage


@inlined
def lowest_viable(values: Floats) -> int:
    """The lowest quality from which on `X ≥ 0` and `J ≥ 0`."""
    for n in range(values.shape[1] - 1, -1, -1):
        if values[WORKER, n] < 0.0 or values[FIRM, n] < 0.0:
            return n + 1
    return 0
