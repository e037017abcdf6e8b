"""Cohorts against the economy itself, Markov chains and closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import jobladder
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES, add_up, follow_cohort
from jobladder.model_core.ladder.us.careers.comparison import weights_in
from jobladder.model_core.ladder.us.careers.prospects import prospects_of
from jobladder.model_core.ladder.us.careers.timeline import timeline_of
from tests.model_core.ladder.us.careers.by_hand import (
    ALIKE,
    CLOSING,
    SLUMP,
    by_year,
    follow,
    follow_in,
    shapley,
    solved,
)
from tests.support.abilities import every_market

ONE_MARKET = {
    "paper": jobladder.parameters("hs"),
    "us": ALIKE,
    "rungs close": CLOSING,
    "no search on the job": ALIKE.replace(lambda_e=0),
    "two rungs": ALIKE.replace(N=2),
    "negative wages": ALIKE.replace(gamma=0, alpha=0.05, chi=50, p2=0.25),
}


def whole_economy(prospects, first):
    """A cohort that starts as it: its stocks by month and rung, and the totals of `add_up`, for each head."""
    months = prospects.timeline.states.size - first

    def live(block, chances):
        people, money = weights_in(block, chances, first)
        stocks = follow_cohort(block.economy, chances, first, months, chances.kept[first])
        return people.sum(), people @ stocks, add_up(chances, first, stocks, people, money)

    people, stocks, totals = map(sum, zip(*prospects.each_block(live, first + months), strict=True))
    return stocks / people, totals / people


def assert_stays_equal(prospects, past, first):
    stocks, totals = whole_economy(prospects, first)
    employed, rungs, earnings = totals.T
    assert_allclose(stocks, past.employment[first:], atol=1e-11, rtol=0)
    assert_allclose(1 - employed, past.u[first:], atol=1e-11, rtol=0)
    assert_allclose(rungs / employed, past.n_bar[first:], rtol=1e-10)
    assert_allclose(earnings / employed, past.w_bar[first:], rtol=1e-10)


def wages_of(params):
    """By month of `SLUMP` and rung. That they give the economy's own pay is tested here too."""
    prospects = prospects_of([(params, 1.0)], timeline_of(states=SLUMP))
    (block,) = prospects.blocks
    return prospects.chances(block, SLUMP.size).wages[:, 0]


@pytest.mark.parametrize(
    "economy",
    [
        {"calibration": "published"},
        {"calibration": "published", "group": "all", "w_min": 1500},
        {},
        {"place": "CA", "group": "no_hs"},
        {"group": "all"},
        {"w_min": "40/hr"},
        {"sigma": 0, "w_min": "50/hr", "grid": 64},
        {"xi": 0, "floors": {"1995-01": "25/hr", "2009-07": "40/hr", "2015-01": "10/hr"}},
        {"xi": 0, "place": "none", "w_min": 0, "floors": {"2008-01": "30/hr", "2012-01": 0}},
    ],
    ids=str,
)
def test_a_cohort_that_starts_as_the_whole_economy_stays_equal_to_its_replay(economy):
    past, prospects = jobladder.replay(**{"grid": 8} | economy), solved(**economy)
    if "40/hr" in str(economy) or "50/hr" in str(economy):
        assert past.priced_out.max() > 0.05 and past.eu.max() > 2 * past.eu.min()  # shut, and rungs close
    for first in (0, 100):
        assert_stays_equal(prospects, past, first)


@pytest.mark.parametrize("states", [SLUMP, SLUMP.round().astype(int)], ids=["fractional", "whole"])
@pytest.mark.parametrize("name", ONE_MARKET)
def test_a_cohort_that_starts_as_the_whole_economy_stays_equal_to_its_history(name, states):
    params = ONE_MARKET[name]
    prospects = prospects_of([(params, 1.0)], timeline_of(states=states))
    assert_stays_equal(prospects, jobladder.history(params, states=states), 3)


def test_the_hard_cases_are_as_they_are_named():
    lowest = jobladder.history(CLOSING, states=SLUMP).n_star
    assert lowest[14] > max(lowest[13], lowest[-1])
    assert wages_of(ONE_MARKET["negative wages"]).min() < 0


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
@pytest.mark.parametrize("name", ONE_MARKET)
def test_careers_are_those_of_a_markov_chain_split_in_all_six_orders(name, event):
    params, first, other = ONE_MARKET[name], 16, 2 if event == "graduate" else 16
    past, wages = jobladder.history(params, states=SLUMP), wages_of(params)
    start = past.kept[first] / past.kept[first].sum() if event == "job-loss" else None
    found = jobladder.careers(params, event, first, other if start is None else None, years=5, states=SLUMP)

    own, others = follow_in(past, first, 60), follow_in(past, other, 60, start)
    for ending, stocks, month in (("", own, first), ("_against", others, other)):
        jobs = by_year(stocks)
        earnings = by_year(stocks * wages[month : month + 60]).sum(axis=1)
        assert_allclose(getattr(found, "earnings" + ending), earnings, rtol=1e-9)
        assert_allclose(getattr(found, "employed" + ending), jobs.sum(axis=1) / 12, rtol=1e-9)
        rungs = jobs @ np.arange(1, params.N + 1) / jobs.sum(axis=1)
        assert_allclose(getattr(found, "mean_rung" + ending), rungs, rtol=1e-9)

    def causes(stock, month, other_month):
        """A rung that is closed has no going wage, so it takes the other month's."""
        is_open = np.arange(1, params.N + 1) >= past.n_star[month]
        return stock.sum(), stock / stock.sum(), np.where(is_open, wages[month], wages[other_month])

    gaps = [
        shapley(causes(own[t], first + t, other + t), causes(others[t], other + t, first + t))
        for t in range(60)
    ]
    for cause, gap in zip(CAUSES, by_year(gaps).T, strict=True):
        assert_allclose(getattr(found, cause), 100 * gap / found.earnings_against, atol=1e-7)


@pytest.mark.parametrize("event", ["graduate", "job-loss"])
def test_a_pool_is_a_long_list_of_abilities_each_in_its_own_steady_state(event):
    """With a floor that prices some out, draws others in, and pays many."""
    params = jobladder.parameters("hs", calibration="us", place="WA", step=0, w_min="25/hr", xi=1)
    people, earned, employed = 0, 0, 0
    for share, _, market in every_market(params, 5, 400):
        jobs = market.employment.sum()
        weight = share * market.labour_force * (jobs if event == "job-loss" else 1)
        people += weight
        if jobs:
            start = market.employment / jobs if event == "job-loss" else None
            stocks = follow(params, [5] * 12, [market.theta] * 12, [market.n_star] * 12, start)
            earned += weight * (stocks @ market.wage).sum()
            employed += weight * stocks.sum() / 12
    found = jobladder.careers(params, event, years=1, states=[5])
    assert found.earnings_against[0] == pytest.approx(earned / people, rel=3e-3)
    assert found.employed_against[0] == pytest.approx(employed / people, abs=2e-3)


def test_without_shocks_the_time_to_a_job_has_a_closed_form():
    params = ALIKE.replace(step=0)
    ue = jobladder.steady_state(params).ue
    persistence = (1 - params.delta) * (1 - ue)
    employed = ue * (1 - persistence ** np.arange(1, 37)) / (1 - persistence)
    assert_allclose(jobladder.careers(params, years=3).employed, by_year(employed) / 12, rtol=1e-6)

    # The kept-on are ahead by those who are not rehired at once, and that lead fades at the same rate.
    lost = jobladder.careers(params, "job-loss", years=3)
    lead = (1 - ue) * persistence ** np.arange(36)
    assert_allclose(lost.employed_against - lost.employed, by_year(lead) / 12, atol=1e-7)


def test_without_shocks_no_month_is_worse_than_another():
    found = jobladder.careers("hs", "graduate", 2009, 1996, step=0, grid=8)
    assert_allclose([getattr(found, cause) for cause in CAUSES], 0, atol=1e-8)
    assert_allclose(found.classes.percent, 0, atol=1e-8)
    assert set(found.classes.rank[found.classes.year < 2015]) == {1}
    lost = jobladder.careers("hs", "job-loss", 2009, step=0, grid=8)
    assert lost.years_of_pay_lost == pytest.approx(lost.years_lost_in_good_times, rel=1e-9)


def test_without_search_on_the_job_everyone_keeps_the_mix_of_rungs_that_is_offered():
    found = jobladder.careers(ALIKE.replace(lambda_e=0), "graduate", 2009)
    chances = np.arange(1, 11) ** -ALIKE.eta
    assert_allclose(found.mean_rung, chances @ np.arange(1, 11) / chances.sum())
    assert_allclose(found.rung, 0, atol=1e-10)
