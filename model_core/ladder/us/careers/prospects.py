"""An economy's markets, solved and ready to live through a history, a few at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from jobladder.model_core.ladder.cycle.floor_path import FloorPath, read_floors
from jobladder.model_core.ladder.economy import Economy, economy_of
from jobladder.model_core.ladder.measuring import Counts
from jobladder.model_core.ladder.pooling.moving_history import errors_of_all, floors_by_place
from jobladder.model_core.ladder.pooling.moving_markets import Workers, live_under
from jobladder.model_core.ladder.pooling.moving_pool import MovingPool, alike, anchored, chosen, moving_pool
from jobladder.model_core.ladder.pooling.risk_pool import GRID, Errors, check_work
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.us.careers.cohorts import Chances, monthly_rates
from jobladder.model_core.ladder.us.careers.settings import YEARS
from jobladder.model_core.ladder.us.careers.timeline import Timeline, held
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.threads import in_threads

Outcome = TypeVar("Outcome")

_VACANCIES, _SEARCHERS = (Counts._fields.index(name) for name in ("vacancies", "searchers"))
_MOST_AT_ONCE = 150_000  # about the markets × rungs × months that one thread holds in memory


class Block(NamedTuple):
    """Some markets of one group, in the places whose floors move by the same `factors`."""

    group: int  # its place in the population
    share: float
    pool: MovingPool
    economy: Economy
    places: Ints
    markets: Ints
    factors: Floats
    settled: Workers

    def of_everyone(self, weights: Floats) -> Floats:
        """Its part of the pool's `people` or `money`, by place and market."""
        return self.share * weights[np.ix_(self.places, self.markets)]


@dataclass(frozen=True, eq=False)
class Prospects:
    population: Population
    timeline: Timeline
    grid: int
    blocks: list[Block]
    errors: Errors
    floors: Floats | None  # each month's `w_min`, if a path of them was given

    def chances(self, block: Block, months: int) -> Chances:
        """In so many months from the start of history. Past its end, the last state and floor hold."""
        states, workers = held(self.timeline.states, months), chosen(block.settled, slice(None))
        lived = live_under(block.pool.solved, workers, held(block.factors, months), states, True)
        theta = lived.counts[:, :, _VACANCIES] / lived.counts[:, :, _SEARCHERS]
        delta, p = monthly_rates(block.economy, states, theta)
        return Chances(delta, p, lived.lows, lived.wages, lived.kept, lived.stocks, lived.forces)

    def each_block(self, work: Callable[[Block, Chances], Outcome], months: int) -> list[Outcome]:
        return in_threads(lambda block: work(block, self.chances(block, months)), self.blocks)


def prospects_of(
    population: Population, timeline: Timeline, grid: int = GRID.default, floors: FloorPath | None = None
) -> Prospects:
    """After a long stay in the first month. `floors` take the place of `w_min`."""
    first, months = population[0][0], timeline.states.size
    by_month = read_floors({} if floors is None else floors, first, "equilibrium", months, timeline.of_floor)
    anchors, factors = anchored(floors_by_place(first, by_month))
    together = alike(factors)
    check_work(population, grid, months * len(together), moving=floors is not None)
    pools = [moving_pool(params, anchors, factors, grid) for params, _ in population]
    most = max(_MOST_AT_ONCE // (first.N * max(months, 12 * int(YEARS.high))), 1)

    def settle(job: tuple[int, Ints, Ints]) -> Block:
        group, places, markets = job
        pool, path = pools[group], factors[places[0]]
        workers = pool.settled(pool.weights.floors[markets], path[0], timeline.states[0])
        return Block(group, population[group][1], pool, economies[group], places, markets, path, workers)

    economies, jobs = [economy_of(params) for params, _ in population], []
    for group, pool in enumerate(pools):
        for places in together:
            peopled = np.flatnonzero(pool.weights.people[places].sum(axis=0))
            jobs += [(group, places, peopled[k : k + most]) for k in range(0, peopled.size, most)]
    errors = errors_of_all(pools, [share for _, share in population])
    given = None if floors is None else by_month
    return Prospects(population, timeline, grid, in_threads(settle, jobs), errors, given)
