"""The steady state of workers of every ability: Gauss's rule over the relative floor."""

import functools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.pooling.ability import Ability, ability_of
from jobladder.model_core.ladder.pooling.cells import FORCE, FORGONE, cells_of, labour_force, scaled
from jobladder.model_core.ladder.pooling.counts import pool_months
from jobladder.model_core.ladder.pooling.steady_markets import (
    POINTS,
    WEIGHTS,
    SteadyMarkets,
    smooth_pieces,
    solve_floors,
)
from jobladder.model_core.ladder.pooling.weights import (
    Nodes,
    Places,
    Weights,
    by_place,
    floor_in,
    floors_met,
    narrower_side,
    needs_grid,
    pay_level,
    places_of,
    weigh,
)
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.recent_results import keep_recent

#: Groups, each with its share of all people.
Population = Sequence[tuple[LadderParameters, float]]

_REACH = 7.0  # standard deviations of ability, beyond which markets are not told apart
_WIDEST = 0.25
_CELL_STARTS = np.concatenate(([0], WEIGHTS.cumsum()[:-1]))
_MOST_RUNGS_REMEMBERED = 30  # a rule grows with the square of N


class Settled(NamedTuple):
    """One group in one steady state, place by place. `force` and `forgone` run over the markets."""

    ability: Ability
    places: Places
    weights: Weights
    markets: SteadyMarkets
    force: Floats
    forgone: Floats


class SteadyPool(NamedTuple):
    """Solved markets, and who is in each. The arrays run over the cells first."""

    cells: Floats
    counts: Floats
    stocks: Floats
    wages: Floats
    residual: float
    steps: int

    def statistics(self) -> Floats:
        return pool_months(self.cells, self.counts[None], self.stocks[None], self.wages[None])[0]


def median_economy(params: LadderParameters, floor: float = 0.0) -> LadderParameters:
    """One market of the median ability, in no place. With no floor, it is all that the solves depend on."""
    alone = {"w_min": floor, "sigma": 0.0, "skew": 1.0, "xi": 0.0, "place": NO_PLACE, "residents": "none"}
    changes = {name: value for name, value in alone.items() if getattr(params, name) != value}
    return params.with_computed(**changes) if changes else params


def median_worker(params: LadderParameters) -> LadderParameters:
    """The market of a state's median worker, at its level of pay and under its floor; else the group's."""
    market, level = median_economy(params, floor_in(params)), pay_level(params)
    return market if level == 1 else market.with_computed(**{n: getattr(params, n) * level for n in MONEY})


@functools.lru_cache(maxsize=1024)
def _unfloored(median: LadderParameters, state: int) -> tuple[float, float, Floats]:
    """With no floor: the value of searching, and the logs of the lowest wage and of each rung's output."""
    free = solve_floors(median, state, np.zeros(1))
    lowest, outputs = free.wages.min(), median.productivity(state) * economy_of(median).output
    return free.searching[0], math.log(lowest) if lowest > 0 else -math.inf, np.log(outputs)


def _solve_rule(
    median: LadderParameters, state: int, start: float, end: float, widest: float, from_none: bool
) -> tuple[Nodes, SteadyMarkets]:
    """Gauss points in the log floor. One more market serves all below them, and one all above."""
    outputs = _unfloored(median, state)[2]
    jumps = [start, *outputs[(outputs > start) & (outputs < end)].tolist(), end]
    rough = [start]
    for left, right in zip(jumps, jumps[1:], strict=False):  # noqa: RUF007
        parts = math.ceil((right - left) / widest)
        rough += [right - (right - left) * k / parts for k in reversed(range(parts))]
    ends = smooth_pieces(median, state, np.array(rough), widest)
    if ends[-1] != rough[-1]:
        raise ConvergenceError(
            "The equilibrium jumps too often with ability to be added up: try a smaller N or alpha."
        )
    starts, widths = ends[:-1, None], np.diff(ends)[:, None]
    points, edges = (starts + widths * POINTS).ravel(), np.append(starts + widths * _CELL_STARTS, end)
    floors = np.exp(np.concatenate(([-np.inf if from_none else start], points, [end + 1e-9])))
    markets = np.arange(1, points.size + 1, dtype=np.int64)
    nodes = Nodes(floors, edges, points, (widths * WEIGHTS).ravel(), markets, float(start), float(end))
    return nodes, solve_floors(median, state, floors)


_remembered_rule = keep_recent(400)(_solve_rule)


def settle(
    params: LadderParameters, states: Sequence[int], places: Places, boom: float = 1.0
) -> list[Settled]:
    """One group in each of these states.

    Markets that would open if productivity were multiplied by `boom` are told apart too. The rule's range
    and width are rounded, so that nearby floors and spreads share the solves and only reweight.
    """
    median, ability, settled = median_economy(params), ability_of(params), []
    if is_spread := needs_grid(params, places):
        widest = min(2.0 ** math.floor(math.log2(narrower_side(params))), _WIDEST)
        block, (low, high), everywhere = 8 * widest, floors_met(places), places.floors.all()
        first = block * math.floor((low - ability.mode - ability.above * (_REACH + ability.above)) / block)
        last = block * math.ceil((high - ability.mode + ability.below * _REACH) / block)
        solve = _remembered_rule if params.N <= _MOST_RUNGS_REMEMBERED else _solve_rule
    for state in states:
        searching_free, lowest, outputs = _unfloored(median, state)
        if is_spread:
            top = outputs[-1] + math.log(boom)
            start, end = min(max(first, lowest), top), min(last, top)
            if widest == _WIDEST and top - lowest < 2 * block:  # so few pieces that all may as well be solved
                start, end = min(lowest, top), top
            nodes, markets = solve(
                median, state, start, max(end, start), widest, start <= lowest or not everywhere
            )
            weights = weigh(ability, places, nodes)
        else:
            weights = by_place(ability, places)
            markets = solve_floors(median, state, weights.floors)
        force, forgone = labour_force(params.xi, markets.searching, searching_free)
        settled.append(Settled(ability, places, weights, markets, force, forgone))
    return settled


def pool_of(settled: Settled) -> SteadyPool:
    cells, markets = cells_of(settled.ability, settled.places, settled.weights), settled.markets
    cells[:, FORCE], cells[:, FORGONE] = settled.force, settled.forgone
    return SteadyPool(cells, markets.counts, markets.stocks, markets.wages, markets.residual, markets.steps)


def steady_pool(
    params: LadderParameters, state: int, boom: float = 1.0, places: Places | None = None
) -> SteadyPool:
    """One group, in its own places unless others are given."""
    return pool_of(settle(params, [state], places or places_of(params), boom)[0])


def joint_pool(population: Population, state: int) -> SteadyPool:
    """Several groups with the same number of rungs, as one economy."""
    pools = [(steady_pool(params, state), share) for params, share in population]
    cells, counts, stocks, wages, residuals, steps = zip(
        *(pool._replace(cells=scaled(pool.cells, share)) for pool, share in pools), strict=True
    )
    arrays = (np.concatenate(parts) for parts in (cells, counts, stocks, wages))
    return SteadyPool(*arrays, float(np.max(residuals)), sum(steps))  # type: ignore[call-arg, arg-type]
