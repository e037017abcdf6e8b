"""What a minimum wage changes under aggregate risk, beside what steady states would have said."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.cycle.moments import Cycle, cycle
from jobladder.model_core.ladder.paper.table7 import AVERAGES, enough_left
from jobladder.model_core.ladder.parameters import STATES, LadderParameters
from jobladder.model_core.ladder.steady import steady_state
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import percent_change

_MEASURED = ("u", "n_bar", "w_bar", "net_output", "market_output", "n_star", "jobs")

#: Each statistic in states 1 to 5 and then on average; None where it is undefined.
Levels = dict[str, list[float | None]]


@dataclass(frozen=True)
class Analysis:
    """One way to judge a floor: the economy with it, and without."""

    floored: Levels
    free: Levels

    def effects(self, name: str) -> list[float | None]:
        """Percent changes, in states 1 to 5 and then on average."""
        changes = map(percent_change, self.floored[name], self.free[name])
        comparable = map(enough_left, self.floored["jobs"], self.free["jobs"])
        return [
            change if enough or name not in AVERAGES else None
            for change, enough in zip(changes, comparable, strict=True)
        ]


@dataclass(frozen=True)
class RiskComparison:
    """The two runs share their shocks, and `steady` averages its states by how often those visit them."""

    risk: Analysis
    steady: Analysis
    floored_run: Cycle
    free_run: Cycle

    def gaps(self, name: str) -> list[float | None]:
        """The steady states' percent change less that with risk, in points."""
        pairs = zip(self.steady.effects(name), self.risk.effects(name), strict=True)
        return [None if steady is None or risk is None else steady - risk for steady, risk in pairs]


def compare_with_risk(params: LadderParameters, paths: int) -> RiskComparison:
    economies = (params, params.replace(w_min=0))
    floored, free = (cycle(economy, paths) for economy in economies)
    shares = floored.state_shares
    risk = (_levels(run.by_state, shares) for run in (floored, free))
    steady = (_levels(_steady_by_state(economy), shares) for economy in economies)
    return RiskComparison(Analysis(*risk), Analysis(*steady), floored, free)


def _steady_by_state(params: LadderParameters) -> Levels:
    results = [steady_state(params, state) for state in range(1, STATES + 1)]
    return {name: [result.statistics[name] for result in results] for name in _MEASURED}


def _levels(by_state: Levels, shares: Sequence[float]) -> Levels:
    levels = {name: [*by_state[name], _average(by_state[name], shares)] for name in _MEASURED}
    return levels | {"employment": levels["jobs"]}


def _average(values: Sequence[float | None], shares: Sequence[float]) -> float | None:
    defined = [(value, share) for value, share in zip(values, shares, strict=True) if value is not None]
    total = sum(share for _, share in defined)
    return sum(value * share for value, share in defined) / total if total else None


def kept_growth(past: History) -> Floats:
    """The percent change in `Σ e₊` from the month before; NaN at first, and after a month with no jobs."""
    kept = past.kept.sum(axis=1)
    before = np.concatenate(([np.nan], np.where(kept[:-1] > 0, kept[:-1], np.nan)))
    return 100 * (kept / before - 1)
