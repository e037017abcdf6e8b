"""A cohort's path up and down the ladder, and why one cohort earns more than another.

A cohort is too small to move the economy. So it is a second stock, which goes through `separate` and `hire`
with the economy's own `δ`, cutoff and `p`, market by market. Stocks are shares of the cohort in that market.
"""

from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder import month
from jobladder.model_core.ladder.economy import Economy
from jobladder.model_core.ladder.pooling.risk_markets import conditions_in
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.compilation import inlined, kernel

#: The columns of `add_up`, and of `split_gap`.
EMPLOYED, RUNGS, EARNINGS = range(3)
CAUSES = ("out_of_work", "rung", "going_wage")


class Chances(NamedTuple):
    """What workers face in some markets of one group. Arrays run over the months, markets and rungs."""

    delta: Floats
    p: Floats
    lows: Ints
    wages: Floats  # in the median worker's money
    kept: Floats  # the economy's own `e₊` and `e′`
    stocks: Floats
    forces: Floats


@kernel
def monthly_rates(economy: Economy, states: Floats, theta: Floats) -> tuple[Floats, Floats]:
    """Each month's `δ`, and each market's `p`."""
    delta, p = np.empty(states.size), np.empty(theta.shape)
    for t in range(states.size):
        delta[t] = conditions_in(economy, states[t]).delta
        for k in range(theta.shape[1]):
            p[t, k] = theta[t, k] * month.filling_rate(theta[t, k], economy.iota)
    return delta, p


@kernel
def follow_cohort(economy: Economy, chances: Chances, first: int, months: int, start: Floats) -> Floats:
    """Its `e′` by month, market and rung. `start` is its `e₊` in the `first` month."""
    stocks, kept = np.empty((months, *start.shape)), np.empty(start.shape[1])
    for t in range(months):
        for k in range(start.shape[0]):
            low, p = chances.lows[first + t, k], chances.p[first + t, k]
            if t:
                month.separate(stocks[t - 1, k], low, chances.delta[first + t], kept)
            month.hire(economy, kept if t else start[k], low, p, p, stocks[t, k])
    return stocks


@kernel
def add_up(chances: Chances, first: int, stocks: Floats, people: Floats, money: Floats) -> Floats:
    """By month: those in work, the sum of their rungs, and `Σ e′·w`. The jobless earn nothing."""
    totals = np.zeros((stocks.shape[0], 3))
    for t in range(stocks.shape[0]):
        employed = rungs = earnings = 0.0
        for k in range(stocks.shape[1]):
            for n in range(stocks.shape[2]):
                employed += people[k] * stocks[t, k, n]
                rungs += people[k] * stocks[t, k, n] * (n + 1)
                earnings += money[k] * stocks[t, k, n] * chances.wages[first + t, k, n]
        totals[t, EMPLOYED], totals[t, RUNGS], totals[t, EARNINGS] = employed, rungs, earnings
    return totals


@kernel
def earnings_of_classes(
    economy: Economy, chances: Chances, firsts: Ints, months: int, money: Floats
) -> Floats:
    """What each class earns in all, in so many months from its first. Each starts with no job."""
    earnings, nobody = np.empty(firsts.size), np.zeros(chances.wages.shape[1:])
    for c in range(firsts.size):
        stocks = follow_cohort(economy, chances, firsts[c], months, nobody)
        totals, earnings[c] = add_up(chances, firsts[c], stocks, money, money), 0.0
        for t in range(months):
            earnings[c] += totals[t, EARNINGS]
    return earnings


@inlined
def _pay_by_both(stock: Floats, wages: Floats, low: int, others: Floats, other_low: int) -> tuple[float, ...]:
    """Those in work, and their mean pay at their own month's wages and at the other's.

    A rung that is closed in the other month has no going wage there, so it keeps its own.
    """
    employed = own = other = 0.0
    for n in range(low, stock.size):
        employed += stock[n]
        own += stock[n] * wages[n]
        other += stock[n] * (others[n] if n >= other_low else wages[n])
    return (employed, own / employed, other / employed) if employed > 0.0 else (0.0, 0.0, 0.0)


@kernel
def split_gap(
    chances: Chances, first: int, stocks: Floats, other_first: int, others: Floats, money: Floats
) -> Floats:
    """A cohort's earnings less another's, by month and cause.

    In a market, earnings are `L·Σ s(n)·w(n)`: the share in work, how they are spread over the rungs, and each
    rung's wage. A cause's Shapley value is its effect averaged over the six orders of changing the three.
    """
    gaps = np.zeros((stocks.shape[0], 3))
    for t in range(stocks.shape[0]):
        for k in range(stocks.shape[1]):
            wages, low = chances.wages[first + t, k], chances.lows[first + t, k]
            other_wages, other_low = chances.wages[other_first + t, k], chances.lows[other_first + t, k]
            # In `pay10` the rungs are the cohort's (1) and the wages are the other's (0).
            work1, pay11, pay10 = _pay_by_both(stocks[t, k], wages, low, other_wages, other_low)
            work0, pay00, pay01 = _pay_by_both(others[t, k], other_wages, other_low, wages, low)
            if work0 == 0.0 or work1 == 0.0:  # there are no rungs or wages to compare
                gaps[t, 0] += money[k] * (work1 * pay11 - work0 * pay00)
                continue
            early, late = money[k] * (work0 / 3 + work1 / 6), money[k] * (work0 / 6 + work1 / 3)
            gaps[t, 0] += money[k] * (work1 - work0) * ((pay00 + pay11) / 3 + (pay01 + pay10) / 6)
            gaps[t, 1] += early * (pay10 - pay00) + late * (pay11 - pay01)
            gaps[t, 2] += early * (pay01 - pay00) + late * (pay11 - pay10)
    return gaps
