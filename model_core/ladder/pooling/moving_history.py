"""The pooled statistics of groups that live through a path of floors, month by month."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.measuring import Counts, measure_rungs, remember_only
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling import cells as column
from jobladder.model_core.ladder.pooling.ability import ability_of
from jobladder.model_core.ladder.pooling.cells import COLUMNS, cells_of, scaled
from jobladder.model_core.ladder.pooling.counts import MEMO_SIZE, places_in, pool_month
from jobladder.model_core.ladder.pooling.moving_markets import Lived, Workers, live_under
from jobladder.model_core.ladder.pooling.moving_pool import MovingPool, alike, anchored, chosen, moving_pool
from jobladder.model_core.ladder.pooling.risk_pool import Errors, Followed, check_work, grid_error_of
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.pooling.weights import floor_in, pay_level, places_of
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.compilation import kernel
from jobladder.model_core.numerics.threads import in_threads

_SERIES, _UNEMPLOYED = len(STATISTICS), Counts._fields.index("unemployed")
_MOST_AT_ONCE = 1_000_000  # markets × rungs × months that are held in memory


class _Part(NamedTuple):
    """Those of a group whose floors move by the same factors."""

    pool: MovingPool
    workers: Workers
    factors: Floats
    cells: Floats


@kernel
def _pool(
    anchors: Floats, cells: Floats, factors: Floats, forgone: Floats, lived: Lived, memo: Floats
) -> Floats:
    """`anchors` are the `cells` at a factor of 1. The other arrays run over the months and then the cells."""
    measured = np.empty((factors.shape[0], _SERIES))
    for t in range(factors.shape[0]):
        for k in range(cells.shape[0]):
            cell, factor = cells[k], factors[t, k]
            cell[column.FORCE], cell[column.FORGONE] = lived.forces[t, k], forgone[t, k]
            for item in (column.W_MIN, column.RELATIVE_FLOOR):
                cell[item] = anchors[k, item] * factor if factor > 0.0 else -np.inf
            for item in range(COLUMNS, COLUMNS + places_in(cell)):
                cell[item] = anchors[k, item] * factor
        pool_month(cells, lived.counts[t], lived.stocks[t], lived.wages[t], memo, measured[t])
    return measured


@kernel
def _add_rungs(lived: Lived, floors: Floats, measured: Floats) -> None:
    """`n_star` and `n_hat`, from the one market that was `lived`."""
    for t in range(floors.size):
        floor = floors[t] if floors[t] > 0.0 else -np.inf
        measure_rungs(lived.wages[t, 0], lived.lows[t, 0], floor, lived.employed[t, 0], measured[t])


def floors_by_place(params: LadderParameters, floors: Floats) -> Floats:
    """As `w_min` does, the path leaves a place its own floor wherever that is higher."""
    return np.maximum(places_of(params.with_computed(w_min=0.0)).floors[:, None], floors)


def _parts_of(pool: MovingPool, share: float, factors: Floats, state: float) -> list[_Part]:
    weights, parts = pool.weights, []
    settled = {first: pool.settled(weights.floors, first, state) for first in np.unique(factors[:, 0])}
    for rows in alike(factors):
        inside = np.isin(np.arange(len(factors)), rows)[:, None]
        own = weights._replace(people=weights.people * inside, money=weights.money * inside)
        cells = scaled(cells_of(ability_of(pool.params), pool.places, own), share)
        markets, path = np.flatnonzero(cells[:, column.PEOPLE]), factors[rows[0]]
        parts.append(_Part(pool, chosen(settled[path[0]], markets), path, cells[markets]))
    return parts


def follow_floors(
    population: Population, states: Floats, floors: Floats, grid: int, start: Floats | None = None
) -> tuple[Followed, Errors]:
    """`floors` take the place of `w_min`. It begins with a long stay in the first month, or from `start`."""
    first, states = population[0][0], states.astype(np.float64)
    anchors, factors = anchored(floors_by_place(first, floors))
    check_work(population, grid, states.size * len(alike(factors)), moving=True)
    median = np.maximum(floor_in(first.with_computed(w_min=0.0)), floors) / pay_level(first)
    others = median if len(population) == 1 else None
    pools = [moving_pool(params, anchors, factors, grid, others) for params, _ in population]
    shares = [share for _, share in population]
    parts = [
        part for pool, share in zip(pools, shares, strict=True)
        for part in _parts_of(pool, share, factors, states[0])
    ]  # fmt: skip
    if others is not None:
        alone = pools[0].settled(np.ones(1), median[0], states[0])
        parts.append(_Part(pools[0], alone, median, parts[0].cells[:0]))
    if start is not None:
        for part in parts:
            part.workers.stocks[:], part.workers.memory[:] = start, remember_only(start.sum())
    return _follow(parts, states), errors_of_all(pools, shares)


def errors_of_all(pools: Sequence[MovingPool], shares: Sequence[float]) -> Errors:
    means, largest, residuals, iterations = zip(*(pool.errors for pool in pools), strict=True)
    return Errors(float(np.dot(shares, means)), max(largest), max(residuals), sum(iterations))


def _follow(parts: list[_Part], states: Floats) -> Followed:
    """A last part with no cells is the median worker's market."""
    pooled = [part for part in parts if len(part.cells)]
    anchors, sizes = np.concatenate([part.cells for part in pooled]), [len(part.cells) for part in pooled]
    ends = itertools.pairwise(np.cumsum([0, *sizes]).tolist())
    on_grid = [slice(*each) for each, part in zip(ends, pooled, strict=True) if part.pool.width]
    cells, memo = anchors.copy(), np.zeros(MEMO_SIZE)
    length = max(_MOST_AT_ONCE // (len(cells) * parts[0].workers.stocks.shape[1]), 1)

    def live(months: slice) -> Followed:
        each = in_threads(
            lambda part: live_under(
                part.pool.solved, part.workers, part.factors[months], states[months], True
            ),
            parts,
        )
        lived = Lived(*(np.concatenate(arrays, axis=1) for arrays in zip(*each[: len(pooled)], strict=True)))
        forgone = np.hstack([part.pool.forgone(own.forces) for part, own in zip(pooled, each, strict=False)])
        factors = np.repeat(np.column_stack([part.factors[months] for part in pooled]), sizes, axis=1)
        measured = _pool(anchors, cells, factors, forgone, lived, memo)
        if len(parts) > len(pooled):
            _add_rungs(each[-1], parts[-1].factors[months], measured)
        shares = cells[:, column.PEOPLE] * lived.forces
        shares /= shares.sum(axis=1, keepdims=True)
        stocks, kept = (np.einsum("tk,tkn->tn", shares, array) for array in (lived.stocks, lived.kept))
        error = grid_error_of(shares.mean(axis=0), on_grid, lived.counts[:, :, _UNEMPLOYED])
        return Followed(measured, stocks, kept, error)

    blocks = [live(slice(month, month + length)) for month in range(0, states.size, length)]
    measured, stocks, kept, errors = zip(*blocks, strict=True)
    return Followed(np.concatenate(measured), np.concatenate(stocks), np.concatenate(kept), max(errors))
