"""The seven groups under the same shocks, and their weighted total."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.groups import SHARES
from jobladder.model_core.ladder.parameters import LadderParameters

_PER_WORKER = ("u", "theta", "net_output")
_PER_JOB = ("n_bar", "w_bar", "m1", "m2", "share_at_w_min")


@dataclass(frozen=True, eq=False)
class AllWorkers:
    """`total` weights the groups by their share of workers, and means over jobs by employment too."""

    groups: dict[str, History]
    total: dict[str, Floats]


def all_workers(params: Mapping[str, LadderParameters], states: Ints) -> AllWorkers:
    """Every group lives through `states`, though each expects the moves of its own chain."""
    groups = {group: history(own, states=states) for group, own in params.items()}
    workers = np.array([SHARES[group] for group in groups])
    workers /= workers.sum()
    jobs = workers[:, None] * [result.employment.sum(axis=1) for result in groups.values()]

    def stacked(name: str) -> Floats:
        return np.array([result.series[name] for result in groups.values()])

    total = {name: workers @ stacked(name) for name in _PER_WORKER}
    with np.errstate(invalid="ignore"):
        for name in _PER_JOB:
            total[name] = np.where(jobs > 0, jobs * stacked(name), 0).sum(axis=0) / jobs.sum(axis=0)
    return AllWorkers(groups, total)
