"""The equations of one month, shared by the steady state, the impulse response and the cycle.

Qualities are indexed from 0 here, and `low` is the index of the lowest viable one (N if there is none).
A `values` array has the rows X, J and w; a `future` array has the rows CX and CJ.
"""

from typing import NamedTuple

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import inlined, loop
from jobladder.model_core.ladder.parameters import LadderParameters

WORKER, FIRM, WAGE = 0, 1, 2


class Economy(NamedTuple):
    """The parameters in the form that kernels use."""

    g: Floats  # chance that a meeting has each quality
    G: Floats  # chance that it has a better one
    output: Floats  # at z = 1
    alpha: Floats
    beta: float
    delta: float
    kappa: float
    iota: float
    gamma: float
    epsilon: float
    floor: float  # minus infinity without a minimum wage, as bargained wages can be negative


def numbers_of(params: LadderParameters) -> tuple[float, ...]:
    """Every parameter that `build_economy` takes as one number."""
    return (
        params.eta, params.phi1, params.phi2, params.phi3, params.beta, params.delta, params.kappa,
        params.iota, params.gamma, params.epsilon, params.w_min or -np.inf,
    )  # fmt: skip


@inlined
def build_economy(numbers: tuple[float, ...], rungs: Floats) -> Economy:
    """`rungs` brings `α` in its row 0, and has three more rows to hold the other arrays."""
    eta, phi1, phi2, phi3, beta, delta, kappa, iota, gamma, epsilon, floor = numbers
    g, G, output = rungs[1], rungs[2], rungs[3]
    total = 0.0
    for n in range(g.size - 1, -1, -1):
        g[n] = (n + 1.0) ** -eta
        G[n] = total
        total += g[n]
        output[n] = phi1 + phi2 * (n + 1) + phi3 * (n + 1) ** 2
    for n in range(g.size):
        g[n] /= total
        G[n] /= total
    return Economy(g, G, output, rungs[0], beta, delta, kappa, iota, gamma, epsilon, floor)


@loop
def _fill_rungs(numbers: tuple[float, ...], rungs: Floats) -> None:
    build_economy(numbers, rungs)


def economy_of(params: LadderParameters) -> Economy:
    numbers, rungs = numbers_of(params), np.empty((4, params.N))
    rungs[0] = params.alpha
    _fill_rungs(numbers, rungs)
    return Economy(rungs[1], rungs[2], rungs[3], rungs[0], *numbers[4:])


@inlined
def home_production(economy: Economy, z: float) -> float:
    """`h = γ·z^ε`."""
    return economy.gamma * z**economy.epsilon


@inlined
def filling_rate(theta: float, iota: float) -> float:
    """`q = (1 + θ^ι)^(−1/ι)`, arranged so that no power overflows."""
    if theta > 1.0:
        return (1.0 + theta**-iota) ** (-1.0 / iota) / theta
    return (1.0 + theta**iota) ** (-1.0 / iota)


@inlined
def separate(stock: Floats, low: int, delta: float, kept: Floats) -> None:
    """`e₊ = (1 − δ)·a·e`."""
    for n in range(stock.size):
        kept[n] = (1.0 - delta) * stock[n] if n >= low else 0.0


@inlined
def meeting_value(economy: Economy, kept: Floats, low: int, values: Floats) -> float:
    """`Σ P·J`: what a firm expects from meeting a worker."""
    total, would_accept = 0.0, 1.0
    for n in range(kept.size - 1, low - 1, -1):
        would_accept -= kept[n]
        total += economy.g[n] * would_accept * values[FIRM, n]
    return total


@inlined
def free_entry(economy: Economy, value: float) -> tuple[float, float]:
    """The `θ` and `p` at which `κ = q(θ)·value`."""
    if value <= economy.kappa:
        return 0.0, 0.0
    q = economy.kappa / value
    # p = (1 − q^ι)^(1/ι). A simulation waits on this line, and logarithms are quicker than powers.
    p = np.exp(np.log(1.0 - np.exp(economy.iota * np.log(q))) * (1.0 / economy.iota))
    return p / q, p


@inlined
def hire(economy: Economy, kept: Floats, low: int, p: float, p_jobless: float, stock: Floats) -> None:
    """`e′ = (1 − p·G)·e₊ + p·P`. Only the split of `n_bar` lets the jobless meet firms at another rate."""
    jobless = 1.0
    for n in range(kept.size):
        jobless -= kept[n]
    meetings = p_jobless * jobless
    for n in range(kept.size):
        stock[n] = (1.0 - p * economy.G[n]) * kept[n] + economy.g[n] * meetings if n >= low else 0.0
        meetings += p * kept[n]


@inlined
def add_future(
    economy: Economy, chance: float, p: float, delta: float, low: int, values: Floats, future: Floats
) -> None:
    """Add to `CX` and `CJ` one outcome of next month, which has this `chance`, `δ`, cutoff and `values`."""
    discount = economy.beta * chance
    survival = discount * (1.0 - delta)
    better_offers = 0.0
    for n in range(economy.g.size - 1, low - 1, -1):
        stay = 1.0 - p * economy.G[n]
        future[WORKER, n] += survival * (stay * values[WORKER, n] + better_offers)
        future[FIRM, n] += survival * stay * values[FIRM, n]
        better_offers += p * economy.g[n] * values[WORKER, n]
    for n in range(economy.g.size):
        future[WORKER, n] -= discount * better_offers


@inlined
def clear(future: Floats) -> None:
    for n in range(future.shape[1]):
        future[WORKER, n] = future[FIRM, n] = 0.0


@inlined
def bargain(economy: Economy, z: float, home: float, future: Floats, values: Floats) -> None:
    """Nash bargaining subject to the floor: `w`, `X` and `J` from `CX` and `CJ`."""
    for n in range(economy.g.size):
        most = z * economy.output[n] + future[FIRM, n]
        least = home - future[WORKER, n]
        wage = max(economy.floor, economy.alpha[n] * most + (1.0 - economy.alpha[n]) * least)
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
