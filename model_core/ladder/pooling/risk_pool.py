"""Workers of every ability under aggregate risk: a market for each floor of the grid."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.parameters import STATES, LadderParameters
from jobladder.model_core.ladder.pooling import cells as column
from jobladder.model_core.ladder.pooling.ability import ability_of
from jobladder.model_core.ladder.pooling.cells import cells_of, has_many_markets, labour_force, scaled
from jobladder.model_core.ladder.pooling.counts import shares_of_labour_force
from jobladder.model_core.ladder.pooling.floor_grid import lattice, lowest_binding_floor
from jobladder.model_core.ladder.pooling.risk_markets import Markets, follow_markets, stack
from jobladder.model_core.ladder.pooling.steady_markets import solve_floors
from jobladder.model_core.ladder.pooling.steady_pool import Population, median_economy
from jobladder.model_core.ladder.pooling.weights import (
    Places,
    by_place,
    floor_in,
    needs_grid,
    pay_level,
    places_of,
    weigh,
)
from jobladder.model_core.ladder.solvers.cycle.chain import Chain, chain_of
from jobladder.model_core.ladder.solvers.cycle.solver import Solution, solve, solved
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.model_core.numerics.threads import in_threads
from jobladder.model_core.settings.fields import Number

GRID = Number(
    name="grid", label="Grid of abilities", low=4, high=2048, whole=True, default=128,
    meaning="Steps from the lowest wage to the highest output, when there is a floor and a spread of ability",
)  # fmt: skip
#: For long simulations, whose averages need less; and for a search or a drag. Each is part of the finer ones.
MEDIUM_GRID, COARSE_GRID = 32, 8
SETTLING = 600  # months in the first state, before a history starts
_ERROR_SCALE = 0.36  # three standard deviations: a jump's error is uniform, and its third differences are √6
_MOST_RUNGS_REMEMBERED = 30
_MOST_SOLVING, _MOST_FOLLOWING = 500_000, 500_000_000  # groups × grid × N, and that times the months
_FEW = 1e-3  # the largest error leaves out markets that are this much smaller than the largest


class Errors(NamedTuple):
    """As a `Solution`'s, for many."""

    error_mean: float
    error_max: float
    residual: float
    iterations: int


class Followed(NamedTuple):
    measured: Floats
    stocks: Floats
    kept: Floats
    grid_error: float


@dataclass(frozen=True, eq=False)
class RiskPool:
    """Solved markets. The errors are as a `Solution`'s, with the mean weighted by the labour force."""

    markets: Markets
    chain: Chain  # the first group's
    groups: list[slice]  # the markets of each that is on a grid
    median: int  # the median worker's market; negative for several groups
    error_mean: float
    error_max: float
    residual: float
    iterations: int

    def follow(self, states: Floats, skipped: int) -> Followed:
        """Live through `states`, and measure all but the first `skipped`."""
        measured, stocks, kept, unemployed = follow_markets(self.markets, states, skipped, self.median)
        return Followed(measured, stocks, kept, self._grid_error(unemployed))

    def grid_error_of_mean(self, states: Floats, skipped: int) -> float:
        unemployed = follow_markets(self.markets, states, skipped, self.median)[-1]
        return self._grid_error(unemployed.mean(axis=0, keepdims=True))

    def _grid_error(self, unemployed: Floats) -> float:
        return grid_error_of(shares_of_labour_force(self.markets.cells), self.groups, unemployed)


def grid_error_of(shares: Floats, groups: Sequence[slice], unemployed: Floats) -> float:
    """An estimate of the largest error in pooled `u`, from each market's by month.

    It comes from the jumps where a rung closes between two floors of the grid. Third differences pick those
    out from the smooth rise, and their errors add up like independent draws.
    """
    variance = np.zeros(len(unemployed))
    for group in groups:
        between = (shares[group][1:-2] + shares[group][2:-1]) / 2
        if between.size:
            variance += ((np.diff(unemployed[:, group], 3) * between) ** 2).sum(axis=1)
    return _ERROR_SCALE * math.sqrt(variance.max())


def errors_of(solutions: Sequence[Solution], shares: Floats) -> Errors:
    """With the mean weighted by these `shares` of the labour force."""
    counted = list(itertools.compress(solutions, shares >= _FEW * shares.max()))
    return Errors(
        float(shares @ [each.error_mean for each in solutions]), max(each.error_max for each in counted),
        max(each.residual for each in counted), sum(each.iterations for each in solutions),
    )  # fmt: skip


def _solve_roughly(market: LadderParameters) -> Solution:
    return solve(market, quick=True)


_remembered = keep_recent(2048)(_solve_roughly)


def _cells(params: LadderParameters, places: Places, grid: int) -> Floats:
    """The labour force answers to the five steady states' values, weighted by their long-run shares."""
    ability = ability_of(params)
    if needs_grid(params, places):
        weights = weigh(ability, places, lattice(params, places, grid))
    else:
        weights = by_place(ability, places)
    cells = cells_of(ability, places, weights)
    if params.xi and weights.floors.any():
        searching = mean_searching(median_economy(params), np.append(weights.floors, 0.0))
        cells[:, column.FORCE], cells[:, column.FORGONE] = labour_force(
            params.xi, searching[:-1], searching[-1]
        )
    return cells


def mean_searching(median: LadderParameters, floors: Floats) -> Floats:
    """The value of searching under each relative floor."""
    by_state = [solve_floors(median, state, floors).searching for state in range(1, STATES + 1)]
    return chain_of(median).long_run @ by_state


def solve_under(params: LadderParameters, floor: float) -> Solution:
    """One market of a group. Each of many need only be `ACCURATE`, as the grid's own error is larger."""
    if floor <= 0 or not has_many_markets(params):
        return solved(median_economy(params, max(floor, 0.0)))
    market = median_economy(params, floor)
    return _remembered(market) if market.N <= _MOST_RUNGS_REMEMBERED else _solve_roughly(market)


def check_work(population: Population, grid: int, months: int = 1, moving: bool = False) -> None:
    """Refuse at once to solve, or to follow for so many `months`, what would take more than minutes.

    A floor that is `moving` needs the grid even where all workers are alike.
    """
    size = sum(grid * params.N for params, _ in population if moving or has_many_markets(params))
    for terms, work, most in (("", size, _MOST_SOLVING), (" × months", size * months, _MOST_FOLLOWING)):
        if work > most:
            raise InputError(
                f"groups × grid × N{terms} = {work:,} is too much work: it must be at most {most:,}.",
                "grid",
                plain="This economy would take too long to solve: lower N, or choose one education group.",
            )


def risk_pool(
    population: Population, grid: int, method: str = "equilibrium", places: Sequence[Places] | None = None
) -> RiskPool:
    """Solve every market of these groups, which have the same number of rungs.

    Each lives in its own places, unless others are given.
    """
    check_work(population, grid)
    homes = list(zip(population, places or [places_of(params) for params, _ in population], strict=True))
    parts = in_threads(lambda group: scaled(_cells(group[0][0], group[1], grid), group[0][1]), homes)
    groups = [slice(*ends) for ends in itertools.pairwise(np.cumsum([0, *map(len, parts)]).tolist())]
    groups = [
        rows for rows, ((params, _), home) in zip(groups, homes, strict=True) if needs_grid(params, home)
    ]
    markets = [
        (params, floor if method != "published" else 0.0)  # which only records who would be paid the floor
        for (params, _), cells in zip(population, parts, strict=True)
        for floor in cells[:, column.RELATIVE_FLOOR].tolist()
    ]
    first, median = population[0][0], 0 if len(population) == 1 else -1
    if median == 0 and has_many_markets(first):
        median = len(markets)
        floor = floor_in(first) / pay_level(first)
        markets.append((first, floor if floor > lowest_binding_floor(first) else 0.0))
        parts.append(scaled(parts[0][:1], 0.0))
        parts[-1][:, column.RELATIVE_FLOOR] = floor or -np.inf
    cells, solutions = np.concatenate(parts), in_threads(lambda market: solve_under(*market), markets)
    if method == "published":
        cells[:, column.W_MIN] = -np.inf  # wages stay under it
    errors = errors_of(solutions, shares_of_labour_force(cells))
    return RiskPool(stack(cells, solutions), solutions[0].chain, groups, median, *errors)
