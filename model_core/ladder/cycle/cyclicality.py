"""Whether match quality rises or falls over the cycle, and what moves it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.month import conditions
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.numerics.arrays import Floats

WEAK = 0.1  # a correlation nearer zero than this is not called either way
_ROUNDING = 1e-11


def defined_mean(x: Floats) -> float | None:
    """Over the months in which it is defined; None if there are none."""
    return float(np.nanmean(x)) if np.isfinite(x).any() else None


def correlation(x: Floats, y: Floats) -> float | None:
    """Over the months in which both are defined; None if either does not move."""
    both = np.isfinite(x) & np.isfinite(y)
    x, y = x[both], y[both]
    if not both.any() or any(v.std() <= _ROUNDING * max(abs(v[0]), 1) for v in (x, y)):
        return None
    return float(np.corrcoef(x, y)[0, 1])


@dataclass(frozen=True)
class Cyclicality:
    """`cutoffs` has the mean lowest viable quality in each state visited: None if that market is shut.

    With `many_markets` they are the median worker's, and the floor may close others' rungs unseen. In the
    `closed_states` nobody at all works.
    """

    cor_n_bar_u: float | None
    cutoffs: dict[int, float | None]
    cutoff_moves: bool
    closed_states: list[int]
    many_markets: bool

    @property
    def shutdown(self) -> bool:
        return len(self.closed_states) == len(self.cutoffs)


def cyclicality(result: History | Cycle) -> Cyclicality:
    """A fractional state counts as the nearest whole one."""
    many = bool(has_many_markets(result.parameters))
    if isinstance(result, Cycle):
        visited = [s for s in range(STATES) if result.state_shares[s] > 0]
        means = {s + 1: result.by_state["n_star"][s] for s in visited}
        closed = [s + 1 for s in visited if result.by_state["n_bar"][s] is None]
        return Cyclicality(result.cor_n_bar_u, means, bool(result.sd_n_star), closed, many)
    states = np.rint(result.state).astype(int)
    cutoffs = {state: defined_mean(result.n_star[states == state]) for state in np.unique(states).tolist()}
    closed = [state for state in cutoffs if defined_mean(result.n_bar[states == state]) is None]
    moves = np.unique(result.n_star[np.isfinite(result.n_star)]).size > 1
    return Cyclicality(correlation(result.n_bar, result.u), cutoffs, moves, closed, many)


def share_below(result: History, month: int, rung: int) -> float:
    """The share of that month's jobs that a rise of the lowest viable rung to `rung` would destroy."""
    return float(result.employment[month, : rung - 1].sum() / result.employment[month].sum())


def share_cleansed(result: History, first: int, last: int) -> float:
    """The share of jobs, of any ability, that end beyond the layoffs `δ(z)`: summed over these months."""
    params, months = result.parameters, slice(first, last + 1)
    economy = economy_of(params)
    layoffs = np.array([conditions(economy, params.productivity(s)).delta for s in result.state[months]])
    return float(np.nansum(np.maximum(result.eu[months] - layoffs, 0)))


class Downturns(NamedTuple):
    """Percent changes from the month before."""

    surviving_jobs: Floats  # Σ e₊
    quality: Floats


def downturns(result: History) -> dict[tuple[int, int], Downturns]:
    """The paper's figure 2: the months in which the state falls, by the states before and after.

    A month is left out if nobody works in it or in the one before.
    """
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        jobs, quality = (100 * (x[1:] / x[:-1] - 1) for x in (result.kept.sum(axis=1), result.n_bar))
    before, after = result.state[:-1], result.state[1:]
    falls = (after < before) & np.isfinite(jobs) & np.isfinite(quality)
    found = {}
    for old, new in sorted(
        set(zip(before[falls].tolist(), after[falls].tolist(), strict=True)), reverse=True
    ):
        months = falls & (before == old) & (after == new)
        found[old, new] = Downturns(jobs[months], quality[months])
    return found
