"""The seven groups under the same shocks, and their weighted total."""

from collections.abc import Mapping
from dataclasses import dataclass

from jobladder.model_core.ladder.cycle.history import History, checked_states, follow_settled, history
from jobladder.model_core.ladder.groups import with_shares
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import GRID, risk_pool
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.numerics.arrays import Floats, Ints
from jobladder.model_core.numerics.threads import in_threads

_OF_ONE_MARKET = ("n_star", "n_hat")


@dataclass(frozen=True, eq=False)
class AllWorkers:
    """`total` pools the groups' counts: each rate is weighted by its own denominator that month."""

    groups: dict[str, History]
    total: dict[str, Floats]


def all_workers(
    params: Mapping[str, LadderParameters], states: Ints | Floats, grid: int = GRID.default
) -> AllWorkers:
    """Every group lives through `states`, though each expects the moves of its own chain."""
    runs = in_threads(lambda own: history(own, states=states, grid=grid), list(params.values()))
    pool = risk_pool(with_shares(params), grid)
    pooled = zip(STATISTICS, follow_settled(pool, checked_states(states)).measured.T, strict=True)
    total = {name: series for name, series in pooled if name not in _OF_ONE_MARKET}
    return AllWorkers(dict(zip(params, runs, strict=True)), total)
