"""The model's hourly pay under some floors, in the five steady states together."""

from dataclasses import dataclass

import numpy as np

from jobladder.model_core.ladder.minimum_wage.totals import jobs_under
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.ladder.us.fitting.design import TODAYS_FLOORS, Nation
from jobladder.model_core.numerics.arrays import Floats

_LOG_RANGE, _HALVINGS = np.log([1, 1000]), 20


@dataclass(frozen=True, eq=False)
class Pay:
    nation: Nation
    floors: Floats

    def jobs(self, under: float | Floats = 0.0) -> Floats:
        """By place: the jobs that pay less than `under`, and all its jobs."""
        pays = np.full(self.floors.size, HOURS_A_MONTH * under)
        groups = zip(self.nation.people, self.nation.places(self.floors), strict=True)
        return np.sum(
            [share * np.array(jobs_under(params, at, pays)) for (params, share), at in groups], axis=0
        )

    def share_under(self, hourly: float) -> float:
        under, jobs = self.jobs(hourly).sum(axis=1)
        return float(under / jobs)

    def shares_under(self, hourly: float | Floats) -> Floats:
        """By place."""
        under, jobs = self.jobs(hourly)
        return under / jobs

    def percentile(self, percent: float) -> float:
        return float(self.percentiles(percent, pooled=True)[0])

    def percentiles(self, percent: float, pooled: bool = False) -> Floats:
        """By place, or the nation's in each. By halving, as the shares jump at the floors."""
        logs, step = np.full(self.floors.size, _LOG_RANGE.mean()), np.ptp(_LOG_RANGE) / 4
        for halving in range(_HALVINGS):
            shares = self.share_under(np.exp(logs[0])) if pooled else self.shares_under(np.exp(logs))
            logs += np.where(shares < percent / 100, step, -step) / 2**halving
        return np.exp(logs)


def jobs_per_person(nation: Nation) -> float:
    return float(Pay(nation, TODAYS_FLOORS).jobs()[1].sum())
