"""Two cohorts of the same people, with different luck, added up over an economy's markets."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.pooling.risk_pool import grid_error_of
from jobladder.model_core.ladder.us.careers.classes import Classes
from jobladder.model_core.ladder.us.careers.cohorts import (
    Chances,
    add_up,
    earnings_of_classes,
    follow_cohort,
    split_gap,
)
from jobladder.model_core.ladder.us.careers.notes import count_labour, series_notes
from jobladder.model_core.ladder.us.careers.prospects import Block, Prospects
from jobladder.model_core.ladder.us.careers.timeline import FIRST_YEARS
from jobladder.model_core.numerics.arrays import Floats

_FIRST_MONTHS = 12 * FIRST_YEARS


class Pair(NamedTuple):
    """Those who leave school in the `first` month, against the same people if they had left in another.

    Without another: those who lose their jobs in it, against the same people if they had been kept on.
    """

    first: int
    against: int | None
    months: int

    @property
    def other_first(self) -> int:
        return self.first if self.against is None else self.against

    @property
    def firsts(self) -> list[int]:
        return sorted({self.first, self.other_first})


class Compared(NamedTuple):
    """By month since the event: each cohort's columns of `add_up`, and those of `split_gap`."""

    people: float
    own: Floats
    others: Floats
    gaps: Floats
    labour: Floats  # the economy's, from `count_labour`


def weights_in(block: Block, chances: Chances, first: int) -> tuple[Floats, Floats]:
    """Each market's labour force in that month, and that times its mean ability."""
    weights, force = block.pool.weights, chances.forces[first]
    people, money = (block.of_everyone(each).sum(axis=0) * force for each in (weights.people, weights.money))
    return people, money


def kept_on(chances: Chances, first: int) -> tuple[Floats, Floats]:
    """The share of each market's labour force that keeps a job into that month, and their own `e₊`."""
    in_work = chances.kept[first].sum(axis=1)
    return in_work, chances.kept[first] / np.where(in_work > 0, in_work, 1.0)[:, None]


def _compare_in(block: Block, chances: Chances, pair: Pair) -> Compared:
    people, money = weights_in(block, chances, pair.first)
    start = nobody = np.zeros(chances.kept.shape[1:])
    if pair.against is None:
        in_work, start = kept_on(chances, pair.first)
        people, money = people * in_work, money * in_work
    own = follow_cohort(block.economy, chances, pair.first, pair.months, nobody)
    others = follow_cohort(block.economy, chances, pair.other_first, pair.months, start)
    return Compared(
        people.sum(),
        add_up(chances, pair.first, own, people, money),
        add_up(chances, pair.other_first, others, people, money),
        split_gap(chances, pair.first, own, pair.other_first, others, money),
        count_labour(block, chances, pair.firsts, pair.months),
    )


def compare(prospects: Prospects, pairs: Sequence[Pair]) -> tuple[list[Compared], Classes, float]:
    """Each pair, every class, and the grid's error in `u`, from one pass through history.

    The classes are all the same people: the labour force in the first pair's month.
    """
    timeline, firsts = prospects.timeline, prospects.timeline.classes
    months = max(firsts[-1] + _FIRST_MONTHS, *(max(p.first, p.other_first) + p.months for p in pairs))

    def work(block: Block, chances: Chances) -> tuple[list[Compared], Floats, Floats, Floats]:
        people, money = weights_in(block, chances, pairs[0].first)
        earned = earnings_of_classes(block.economy, chances, firsts, _FIRST_MONTHS, money)
        unemployed = 1 - chances.stocks[firsts].sum(axis=2)
        return [_compare_in(block, chances, pair) for pair in pairs], earned, people, unemployed

    by_block, earned, people, unemployed = zip(*prospects.each_block(work, months), strict=True)
    compared = [Compared._make(map(sum, zip(*each, strict=True))) for each in zip(*by_block, strict=True)]
    force = np.concatenate(people)
    grid_error = grid_error_of(force / force.sum(), _grids(prospects), np.hstack(unemployed))
    notes = accuracy_notes(prospects.errors.error_mean, grid_error, prospects.errors.error_max)
    classes = Classes(
        timeline.year_of(firsts), np.sum(earned, axis=0) / force.sum() / FIRST_YEARS,
        timeline.runs_past_end(firsts, _FIRST_MONTHS), timeline.meets_pandemic(firsts, _FIRST_MONTHS),
        tuple(params for params, _ in prospects.population), timeline, prospects.floors,
        notes + series_notes(timeline),
    )  # fmt: skip
    return compared, classes, grid_error


def _grids(prospects: Prospects) -> list[slice]:
    """Where each grid of abilities is, among the markets of all the blocks."""
    grids, start = [], 0
    for _, found in itertools.groupby(prospects.blocks, lambda block: (block.group, block.places[0])):
        blocks = list(found)
        stop = start + sum(block.markets.size for block in blocks)
        grids += [slice(start, stop)] * bool(blocks[0].pool.width)
        start = stop
    return grids
