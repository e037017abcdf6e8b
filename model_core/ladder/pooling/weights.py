"""Who is in which market. Every pooled result takes its weights from here.

Ability multiplies output, home production and the vacancy cost, and a place's pay level `μ` shifts its log.
So ability `A` under the floor `F` is the median worker's economy under the relative floor `F / A`, with money
times `A`. Markets are solved under relative floors, and a floor, a place or a spread only weights them.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.calibrations.us import pay_levels, workers_by_place
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters
from jobladder.model_core.ladder.places import NATION, NO_PLACE, PLACES
from jobladder.model_core.ladder.pooling.ability import Ability, density, mirrored, money_below, share_below
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.compilation import inlined, kernel

#: Under this spread of log ability, one market serves a whole place. Many places would need too fine a grid.
_ALIKE, _ALIKE_IN_MANY = 1e-9, 2e-3


class Places(NamedTuple):
    """Where a group lives. Each array runs over the places."""

    shares: Floats  # of the group
    levels: Floats  # μ
    floors: Floats  # a month, with 0 for none


class Nodes(NamedTuple):
    """A rule for integrating over the log relative floor, from the most able down."""

    floors: Floats  # each market's relative floor, with 0 for none
    edges: Floats  # the logs of the relative floors between one market and the next
    points: Floats  # where the density is read, with what weight, and for which market
    widths: Floats
    markets: Ints
    start: float  # the first market also serves all before the points start, and the last all past their end
    end: float


class Weights(NamedTuple):
    """A group over the markets. With `by_place`, each place is one market and there are no `edges`."""

    floors: Floats
    edges: Floats
    people: Floats  # by place and market: the share of the group
    money: Floats  # that, times their mean ability
    by_place: bool


def places_of(params: LadderParameters) -> Places:
    return _places(params.residents, params.place, params.w_min)


@functools.lru_cache(maxsize=256)
def _places(group: str, place: str, federal: float) -> Places:
    if place == NO_PLACE:
        return Places(np.ones(1), np.zeros(1), np.array([federal]))
    chosen = rows_of(place)
    workers, laws = workers_by_place(group)[chosen], np.array([law.hourly for law in LAWS.values()])[chosen]
    return Places(workers / workers.sum(), pay_levels()[chosen], np.maximum(laws * HOURS_A_MONTH, federal))


def rows_of(place: str) -> slice:
    """Where a place is in the nation's arrays."""
    if place not in PLACES:
        return slice(None)
    row = list(PLACES).index(place)
    return slice(row, row + 1)


def floor_in(params: LadderParameters) -> float:
    """The monthly floor in a state, which is the higher of its own and the federal one; else `w_min`."""
    return (
        max(LAWS[params.place].hourly * HOURS_A_MONTH, params.w_min) if params.place in LAWS else params.w_min
    )


def pay_level(params: LadderParameters) -> float:
    """The median ability in a state, which multiplies money there; else 1."""
    return math.exp(places_of(params).levels[0]) if params.place in PLACES else 1.0


def narrower_side(params: LadderParameters) -> float:
    return params.sigma * min(params.skew, 1.0)


def needs_grid(params: LadderParameters, places: Places) -> bool:
    """Whether a floor meets a spread of ability, so that markets differ within a place."""
    alike = _ALIKE_IN_MANY if params.place == NATION else _ALIKE
    return narrower_side(params) > alike and bool(places.floors.any())


def floors_met(places: Places) -> tuple[float, float]:
    """The lowest and the highest log relative floor of a median worker, in the places that have one."""
    floored = places.floors > 0
    centres = np.log(places.floors[floored]) - places.levels[floored]
    return float(centres.min()), float(centres.max())


def by_place(ability: Ability, places: Places) -> Weights:
    """For a group that does not need a grid."""
    levels, mean = np.exp(places.levels), money_below(ability, np.inf)
    people, money = np.diag(places.shares), np.diag(places.shares * levels * mean)
    return Weights(places.floors / levels, np.empty(0), people, money, True)


@kernel
def weigh(ability: Ability, places: Places, nodes: Nodes) -> Weights:
    """The first market has no floor, if some place has none."""
    people = np.zeros((places.shares.size, nodes.floors.size))
    money, per_floor, mean = np.zeros(people.shape), np.exp(-nodes.points), money_below(ability, np.inf)
    for j in range(places.shares.size):
        floor, level = places.floors[j], math.exp(places.levels[j])
        if floor <= 0.0:
            people[j, 0], money[j, 0] = places.shares[j], places.shares[j] * level * mean
            continue
        centre = math.log(floor) - places.levels[j]
        people[j, 0] = share_below(mirrored(ability), nodes.start - centre)
        money[j, 0] = level * max(mean - money_below(ability, centre - nodes.start), 0.0)
        people[j, -1] += share_below(ability, centre - nodes.end)
        money[j, -1] += level * money_below(ability, centre - nodes.end)
        for p in range(nodes.points.size):
            share = nodes.widths[p] * density(ability, centre - nodes.points[p])
            people[j, nodes.markets[p]] += share
            money[j, nodes.markets[p]] += share * floor * per_floor[p]
        total = 0.0
        for k in range(nodes.floors.size):
            total += people[j, k]
        for k in range(nodes.floors.size):
            people[j, k] *= places.shares[j] / total
            money[j, k] *= places.shares[j] / total
    return Weights(nodes.floors, nodes.edges, people, money, False)


@inlined
def centre_of(places: Places, j: int) -> float:
    """The log relative floor of the median worker in place `j`; minus infinity where there is none."""
    return math.log(places.floors[j]) - places.levels[j] if places.floors[j] > 0.0 else -np.inf


@inlined
def abilities_in(weights: Weights, centre: float, k: int) -> tuple[float, float]:
    """The range of log ability, less `μ`, that market `k` serves in a place with this `centre_of`."""
    if weights.by_place:
        return -np.inf, np.inf
    least = centre - weights.edges[k] if k < weights.edges.size else -np.inf
    return least, centre - weights.edges[k - 1] if k else np.inf
