"""Single workers, whose luck is drawn month by month. On average they are the cohort of `cohorts.py`."""

import math
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.ladder.pooling.ability import Ability, share_below
from jobladder.model_core.ladder.pooling.weights import Places, Weights, abilities_in, centre_of
from jobladder.model_core.ladder.us.careers.cohorts import Chances
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.compilation import inlined, kernel
from jobladder.model_core.numerics.random_draws import stream, uniform

_JOBLESS = -1
# A worker's draws: those made once, and then three for each month. Those for the past have their own stream.
_WHO, _ABILITY, _START, _ONCE = range(4)
_REACH = 10.0  # standard deviations of log ability
_LONGEST = 1e9  # months of tenure, where jobs hardly ever end


class Lives(NamedTuple):
    """By worker and month. The rung counts from 1, and like tenure is 0 for the jobless."""

    rung: Ints
    tenure: Ints
    wage: Floats


@kernel
def draw_homes(seed: int, workers: int) -> Floats:
    """Each worker's draw of a group, place and market."""
    draws = np.empty(workers)
    for worker in range(workers):
        draws[worker] = uniform(stream(seed, 2 * worker), _WHO)
    return draws


@kernel
def draw_abilities(
    ability: Ability, places: Places, weights: Weights, seed: int, workers: Ints, homes: Ints, markets: Ints
) -> Floats:
    """Each one's `A`, with the pay level of its home, from among those whom its market serves there."""
    drawn = np.empty(workers.size)
    for i in range(workers.size):
        least, most = abilities_in(weights, centre_of(places, homes[i]), markets[i])
        rank, draw = share_below(ability, least), uniform(stream(seed, 2 * workers[i]), _ABILITY)
        rank += draw * (share_below(ability, most) - rank)
        least = max(least, min(ability.mode - _REACH * ability.below, most))
        most = min(most, max(ability.mode + _REACH * ability.above, least))
        while most - least > 1e-12:
            middle = (least + most) / 2
            least, most = (middle, most) if share_below(ability, middle) < rank else (least, middle)
        drawn[i] = math.exp(places.levels[homes[i]] + most)
    return drawn


@inlined
def _pick(chances: Floats, draw: float) -> int:
    """The rung that a uniform `draw` selects; none if it is past the sum of the `chances`."""
    for n in range(chances.size):
        draw -= chances[n]
        if draw < 0.0:
            return n
    return _JOBLESS


@inlined
def _share_stayed(economy: Economy, chances: Chances, t: int, k: int, n: int) -> float:
    """Of those who hold rung `n` in month `t`, the share who held the same job a month earlier."""
    stayed = (1.0 - month.quit_rate(economy, chances.p[t, k], n)) * chances.kept[t, k, n]
    return stayed / chances.stocks[t, k, n] if stayed > 0.0 else 0.0


@inlined
def _tenure_before(economy: Economy, chances: Chances, first: int, k: int, n: int, key: np.uint64) -> int:
    """Of someone who held rung `n` in the month before the `first`.

    It is drawn backwards, by the share of each month's holders who had stayed on. The months before history
    began were like its first, so the time held in them is geometric.
    """
    for tenure in range(1, first + 1):
        if uniform(key, tenure) >= _share_stayed(economy, chances, first - tenure, k, n):
            return tenure
    stayed = min(max(_share_stayed(economy, chances, 0, k, n), 1e-300), 1.0 - 1.0 / _LONGEST)
    return first + 1 + int(min(math.log1p(-uniform(key, 0)) / math.log(stayed), _LONGEST))


@kernel
def live_lives(
    economy: Economy, chances: Chances, first: int, months: int, start: Floats, seed: int, workers: Ints,
    markets: Ints,
) -> Lives:  # fmt: skip
    """`start` is the cohort's `e₊` in the `first` month, by market. Wages are the median worker's."""
    shape = (workers.size, months)
    lives = Lives(np.zeros(shape, np.int64), np.zeros(shape, np.int64), np.full(shape, np.nan))
    for i in range(workers.size):
        k, key, past = markets[i], stream(seed, 2 * workers[i]), stream(seed, 2 * workers[i] + 1)
        n = _pick(start[k], uniform(key, _START))
        tenure = 0 if n == _JOBLESS else _tenure_before(economy, chances, first, k, n, past)
        for t in range(months):
            low, p, draws = chances.lows[first + t, k], chances.p[first + t, k], _ONCE + 3 * t
            if t and (n < low or uniform(key, draws) < chances.delta[first + t]):
                n, tenure = _JOBLESS, 0
            if uniform(key, draws + 1) < (p if n == _JOBLESS else month.offer_rate(economy, p)):
                offer = _pick(economy.g, uniform(key, draws + 2))
                if offer >= low and offer > n:
                    n, tenure = offer, 0
            if n != _JOBLESS:
                tenure += 1
                lives.rung[i, t], lives.tenure[i, t] = n + 1, tenure
                lives.wage[i, t] = chances.wages[first + t, k, n]
    return lives
