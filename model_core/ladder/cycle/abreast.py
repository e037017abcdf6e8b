"""The `MAIN` statistics of `LANES` paths at once, for pages that cannot wait for `simulate_paths`.

This is `advance` and `measure` again, without their branches: a rung that is not viable has a weight of 0.
The tests hold the two to the same figures. Every array here has a column for each path.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.compilation import inlined, kernel, loop, viewing
from jobladder.model_core.ladder import statistics as stat
from jobladder.model_core.ladder.cycle.chain import Chain, pick
from jobladder.model_core.ladder.cycle.simulation import add_path, new_totals
from jobladder.model_core.ladder.cycle.sums import BLOCK, MOMENTS, Sums, add_block, new_sums, restart
from jobladder.model_core.ladder.cycle.value_fit import ValueFit
from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.ladder.measuring import MEMORY_SIZE, gap, share
from jobladder.model_core.ladder.month import CONDITIONS, Conditions
from jobladder.model_core.lanes import (
    Lanes,
    get,
    in_all,
    larger,
    new_rows,
    put,
    small_power,
    smaller,
    unless_negative,
)
from jobladder.model_core.random_draws import stream, uniform
from jobladder.model_core.simd import LANES

_MOMENTS = len(MOMENTS)
_TRACE = 1e-300  # so that exactly zero counts as negative
_Z, _HOME, _DELTA, _KAPPA = (Conditions._fields.index(name) for name in ("z", "home", "delta", "kappa"))


class _Room(NamedTuple):
    # The part of the fit for each path's present state. States last long, so it seldom changes.
    now: Floats
    axes: Floats  # a row for each component and rung
    centre: Floats
    least: Floats
    most: Floats
    coefficients: Floats  # a row for each rung, term and side

    basis: Floats
    wage: Floats
    viable: Floats  # 1 or 0
    stock: Floats  # `e`, then `e₊`, then `e′`
    measured: Floats


@kernel
def _new_room(fit: ValueFit) -> _Room:
    rungs, terms = fit.start.shape[1], fit.coefficients.shape[1]
    return _Room(
        new_rows(CONDITIONS), new_rows(LANES * rungs), new_rows(LANES), new_rows(LANES), new_rows(LANES),
        new_rows(2 * rungs * terms), new_rows(terms), new_rows(rungs), new_rows(rungs), new_rows(rungs),
        new_rows(stat.MAIN),
    )  # fmt: skip


@inlined
def _enter(fit: ValueFit, state: int, lane: int, room: _Room) -> None:
    rungs, terms = fit.start.shape[1], fit.coefficients.shape[1]
    for k in range(CONDITIONS):
        room.now[k, lane] = fit.conditions[state, k]
    for k in range(terms - fit.products.shape[0] - 1):
        room.centre[k, lane] = fit.centre[state, k]
        room.least[k, lane], room.most[k, lane] = fit.least[state, k], fit.most[state, k]
        for n in range(rungs):
            room.axes[k * rungs + n, lane] = fit.axes[state, n, k]
    for n in range(rungs):
        for term in range(terms):
            row = 2 * (n * terms + term)
            room.coefficients[row, lane] = fit.coefficients[state, term, n]
            room.coefficients[row + 1, lane] = fit.coefficients[state, term, rungs + n]


@inlined
def _expand(products: Ints, room: _Room) -> None:
    rungs, first_product = len(room.stock), len(room.basis) - len(products)
    for k in range(first_product - 1):
        component = in_all(0.0)
        for n in range(rungs):
            component = component + get(room.stock, n) * get(room.axes, k * rungs + n)
        component = larger(component - get(room.centre, k), get(room.least, k))
        put(room.basis, k + 1, smaller(component, get(room.most, k)))
    for k in range(len(products)):
        put(room.basis, first_product + k, get(room.basis, products[k, 0]) * get(room.basis, products[k, 1]))


@inlined
def _bargain_and_separate(economy: Economy, room: _Room) -> Lanes:
    """From the top rung down. Returns the value of a meeting."""
    terms, viable, unplaced = len(room.basis), in_all(1.0), in_all(1.0)
    total = offered = survivors = in_all(0.0)
    for n in range(len(room.stock) - 1, -1, -1):
        CX = CJ = in_all(0.0)
        for term in range(terms):
            CX = CX + get(room.basis, term) * get(room.coefficients, 2 * (n * terms + term))
            CJ = CJ + get(room.basis, term) * get(room.coefficients, 2 * (n * terms + term) + 1)
        most, least = get(room.now, _Z) * economy.output[n] + CJ, get(room.now, _HOME) - CX
        wage = larger(economy.floor, economy.alpha[n] * most + (1.0 - economy.alpha[n]) * least)
        viable = unless_negative(unless_negative(viable, wage - least), most - wage)
        kept, offer = viable * (1.0 - get(room.now, _DELTA)) * get(room.stock, n), viable * economy.g[n]
        unplaced, survivors = unplaced - economy.lambda_e * kept, survivors + kept
        offered, total = offered + offer * (most - wage), total + offer * (most - wage) * unplaced
        put(room.wage, n, wage)
        put(room.viable, n, viable)
        put(room.stock, n, kept)
    pool = 1.0 - (1.0 - economy.lambda_e) * survivors
    return (total - (1.0 - pool) * offered) / pool


@inlined
def _free_entry(economy: Economy, value: Lanes, room: _Room) -> Lanes:
    """Returns `p`."""
    q = get(room.now, _KAPPA) / larger(value, get(room.now, _KAPPA))
    room_to_enter = 1.0 - small_power(q, economy.iota)
    p = unless_negative(small_power(room_to_enter, 1.0 / economy.iota), room_to_enter - _TRACE)
    put(room.measured, stat.THETA, p / q)
    return p


@inlined
def _hire_and_measure(economy: Economy, p: Lanes, room: _Room) -> None:
    jobless = in_all(1.0)
    for n in range(len(room.stock)):
        jobless = jobless - get(room.stock, n)
    meetings, climbing = p * jobless, economy.lambda_e * p
    stock = offers = employed = quality = payroll = in_all(0.0)
    for n in range(len(room.stock)):
        kept, offer = get(room.stock, n), get(room.viable, n) * economy.g[n]
        stock = (1.0 - climbing * economy.G[n]) * kept + offer * meetings
        meetings, offers, employed = meetings + climbing * kept, offers + offer, employed + stock
        quality, payroll = quality + stock * (n + 1), payroll + stock * get(room.wage, n)
        put(room.stock, n, stock)
    put(room.measured, stat.U, jobless * (1.0 - smaller(p * offers, 1.0)))
    put(room.measured, stat.N_BAR, quality / employed)
    put(room.measured, stat.W_BAR, payroll / employed)
    put(room.measured, stat.M1, 1.0 - stock / employed)


@viewing
def _of_lane(sums: Sums, lane: int) -> Sums:
    block, states = sums.block[lane], sums.states[lane]
    return Sums(block, states, sums.origin[lane], sums.single[lane], sums.paired[lane], stat.MAIN)


@loop
def _run(
    economy: Economy, fit: ValueFit, chain: Chain, keys: NDArray[np.uint64], states: Ints, burn_in: int,
    months: int, room: _Room, sums: Sums, by_state: Floats,
) -> None:  # fmt: skip
    """Lanes past the last of the `keys` are idle."""
    for lane in range(keys.size):
        state = states[lane] = pick(chain.long_run, uniform(keys[lane], 0))
        for n in range(len(room.stock)):
            room.stock[n, lane] = fit.start[state, n]
        restart(_of_lane(sums, lane))
    first, filled = min(burn_in - MEMORY_SIZE, 0), 0
    for t in range(first, months):
        for lane in range(keys.size):
            state = pick(chain.moves[states[lane]], uniform(keys[lane], t + MEMORY_SIZE + 1))
            if t == first or state != states[lane]:
                states[lane] = state
                _enter(fit, state, lane, room)
        _expand(fit.products, room)
        value = _bargain_and_separate(economy, room)
        _hire_and_measure(economy, _free_entry(economy, value, room), room)
        if t < burn_in:
            continue
        for lane in range(keys.size):
            sums.states[lane, filled] = states[lane]
            room.measured[stat.U, lane] = share(room.measured[stat.U, lane])
            room.measured[stat.M1, lane] = gap(room.measured[stat.M1, lane])
            for k in range(stat.MAIN):
                sums.block[lane, k, filled] = room.measured[k, lane]
        filled += 1
        if filled == BLOCK or t == months - 1:
            for lane in range(keys.size):
                add_block(_of_lane(sums, lane), filled, by_state)
            filled = 0


@kernel
def simulate_abreast(
    economy: Economy, fit: ValueFit, chain: Chain, seed: int, first: int, stop: int, burn_in: int, months: int
) -> tuple[Floats, Floats]:
    """The `new_totals` over these paths. The other statistics are undefined."""
    room, one = _new_room(fit), new_sums(stat.MAIN)
    sums = Sums(
        np.zeros((LANES, stat.MAIN, BLOCK)), np.zeros((LANES, BLOCK), np.int64),
        np.zeros((LANES, *one.origin.shape)), np.zeros((LANES, *one.single.shape)),
        np.zeros((LANES, *one.paired.shape)), stat.MAIN,
    )  # fmt: skip
    keys, states, moments = np.zeros(LANES, np.uint64), np.zeros(LANES, np.int64), np.zeros(_MOMENTS)
    across, by_state = new_totals()
    for start in range(first, stop, LANES):
        paths = min(LANES, stop - start)
        for lane in range(paths):
            keys[lane] = stream(seed, start + lane)
        _run(economy, fit, chain, keys[:paths], states, burn_in, months, room, sums, by_state)
        for lane in range(paths):
            add_path(_of_lane(sums, lane), np.nan, moments, across)
    return across, by_state
