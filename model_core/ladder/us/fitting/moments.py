"""The model's flows and its median worker, as they are compared with the data."""

import functools
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.cycle.history import follow_settled
from jobladder.model_core.ladder.parameters import STATES, LadderParameters
from jobladder.model_core.ladder.pooling.inference import states_behind
from jobladder.model_core.ladder.pooling.risk_pool import RiskPool, risk_pool
from jobladder.model_core.ladder.pooling.steady_pool import median_economy
from jobladder.model_core.ladder.solvers.cycle.chain import chain_of
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import steady_state
from jobladder.model_core.ladder.us.fitting.design import Nation
from jobladder.model_core.ladder.us.fitting.evidence import MONTHS
from jobladder.model_core.ladder.us.path import INFERENCE_GRID, SAMPLE, within
from jobladder.model_core.numerics.arrays import Floats

IN_SAMPLE = within(MONTHS, SAMPLE)
_QUARTERS = within(MONTHS, (np.datetime64("2002-01"), SAMPLE[1]))

ByName = dict[str, Floats]


def _pool(nation: Nation, grid: int) -> RiskPool:
    return risk_pool(nation.people, grid, places=nation.places())


def states_of(nation: Nation, target: Floats, grid: int = INFERENCE_GRID) -> Floats:
    return states_behind(_pool(nation, grid).markets, target)


def series_of(nation: Nation, states: Floats, grid: int = INFERENCE_GRID) -> ByName:
    """Under today's law."""
    return dict(zip(STATISTICS, follow_settled(_pool(nation, grid), states).measured.T, strict=True))


def quarterly(monthly: Floats) -> Floats:
    """The means of the sample's whole quarters."""
    return monthly[_QUARTERS].reshape(-1, 3).mean(axis=1)


def elasticity_to(unemployment: Floats, rate: Floats) -> float:
    """The slope of the log of one on the log of the other, in quarterly means."""
    return float(np.polyfit(np.log(quarterly(unemployment)), np.log(quarterly(rate)), 1)[0])


def pay_cut(series: ByName) -> float:
    """The percent by which the mean wage falls with each point of unemployment, in quarterly means."""
    return -float(np.polyfit(quarterly(series["u"]), np.log(quarterly(series["w_bar"])), 1)[0])


class MedianWorker(NamedTuple):
    """With no floor, over the five steady states."""

    wage: float
    output: float
    top_to_bottom: float  # the wage on the top rung over that on the lowest
    margin: float  # the lowest rung's surplus over the top rung's, in the state where that is least


@functools.lru_cache(maxsize=64)
def median_worker(params: LadderParameters) -> MedianWorker:
    steady = [steady_state(median_economy(params), s) for s in range(1, STATES + 1)]
    months, wages = chain_of(params).long_run, np.array([each.wage for each in steady])
    jobs = months[:, None] * [each.employment for each in steady]
    surpluses = np.array([each.worker_value + each.firm_value for each in steady])
    return MedianWorker(
        float(np.average(wages, weights=jobs)),
        float(np.average([each.output for each in steady], weights=jobs)),
        float(months @ wages[:, -1] / (months @ wages[:, 0])),
        float(np.min(surpluses[:, 0] / surpluses[:, -1])),
    )
