"""The steady state: the economy that stays in one aggregate state for ever."""

import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from jobladder.model_core.ladder.attributes import StatisticValues
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.month import (
    FIRM,
    WAGE,
    WORKER,
    conditions,
    filling_rate,
)
from jobladder.model_core.ladder.parameters import STATE, LadderParameters, check_method
from jobladder.model_core.ladder.pooling.cells import RELATIVE_FLOOR, has_many_markets, is_pooled
from jobladder.model_core.ladder.pooling.counts import shares_of_labour_force
from jobladder.model_core.ladder.pooling.steady_pool import (
    Population,
    joint_pool,
    median_economy,
    median_worker,
    steady_pool,
)
from jobladder.model_core.ladder.solvers.steady.kernels import (
    OUT_SIZE,
    STEADY_TOLERANCE,
    STOCK,
    measure_stationary,
    unconverged,
)
from jobladder.model_core.ladder.solvers.steady.market import SteadyMarket, steady_market
from jobladder.model_core.ladder.solvers.steady.published import solve_published
from jobladder.model_core.ladder.solvers.steady.stability import roots_missing
from jobladder.model_core.ladder.statistics import (
    N_HAT,
    N_STAR,
    SHARE_AT_W_MIN,
    STATISTICS,
)
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Choice
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd

METHOD = Choice(
    name="method",
    label="Minimum-wage method",
    meaning="Ours bargains subject to the floor and lets firms walk away; the paper's never checks the firm",
    options={"equilibrium": "Full equilibrium (ours)", "published": "As published"},
    default="equilibrium",
)
SHUTDOWN = "The market shuts down: no match repays the cost of a vacancy, so nobody is employed."
UNSTABLE = (
    "The steady state is unstable{where}: after the least disturbance hiring overshoots, and does not "
    "settle there again. Try a smaller iota."
)
INDETERMINATE = "Many paths lead back to the steady state{where}, so the response to a shock is not unique."
_FEW_WORKERS = 1e-3  # unstable markets with a smaller share of the labour force go unremarked
_STATISTIC_LABELS = {name: statistic.label for name, statistic in STATISTICS.items()}


@dataclass(eq=False, repr=False)
class SteadyState(StatisticValues, Displayed, Plottable):
    """A solved steady state. Each statistic is also an attribute (`result.u`); None means undefined.

    The arrays run over qualities 1 to N. For a dropped quality, wage and values are those it would have.
    With a spread of ability, `employment` is everyone's, and the other arrays are the median worker's.

    Attributes:
        parameters, state, method: What was solved.
        residual, iterations: The solver's final error and its number of steps.
        cutoff_cycled: Whether the cutoff failed to settle, so that the higher one is used.
        meeting_rate: A worker's chance of meeting a firm.
        work, measured, low: Internal.
    """

    parameters: LadderParameters
    state: int
    method: str
    residual: float
    iterations: int
    cutoff_cycled: bool
    meeting_rate: float
    # As in a `SteadyMarket`. Not public.
    work: Floats
    measured: Floats
    low: int

    _CAPTION = ("state", "method")
    _LABELS = _STATISTIC_LABELS

    @functools.cached_property
    def statistics(self) -> dict[str, float | None]:
        """Every statistic by name."""
        statistics = dict(zip(STATISTICS, defined_list(self.measured), strict=False))
        return statistics | {rung: int(statistics[rung] or 0) or None for rung in ("n_hat", "n_star")}

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Any:
            if name in STATISTICS:
                return self.statistics[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        return f"SteadyState(state={self.state}, method={self.method!r}, statistics={self.statistics})"

    @property
    def employment(self) -> Floats:
        """The share of all workers employed at each quality."""
        return self.work[STOCK]

    @property
    def output(self) -> Floats:
        """A match's output at each quality."""
        return self.parameters.productivity(self.state) * economy_of(median_worker(self.parameters)).output

    @property
    def wage(self) -> Floats:
        """The wage at each quality."""
        return self.work[WAGE]

    @property
    def worker_value(self) -> Floats:
        """The worker's gain from a match of each quality."""
        return self.work[WORKER]

    @property
    def firm_value(self) -> Floats:
        """The firm's gain from a match of each quality."""
        return self.work[FIRM]

    @property
    def shutdown(self) -> bool:
        """Whether nobody is employed."""
        return self.statistics["n_bar"] is None

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        cycled = "The published method's cutoff does not settle here; the higher of those it visits is used."
        notes = [SHUTDOWN] if self.shutdown else collapse_notes(self.u, verb="is")
        notes += [cycled] * self.cutoff_cycled
        return notes + (_published_notes(self) if self.method == "published" else stability_notes(self))

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder steady --json` prints them."""
        return {
            **self.statistics,
            "state": self.state,
            "method": self.method,
            "shutdown": self.shutdown,
            "residual": self.residual,
            "iterations": self.iterations,
            "notes": self.notes,
            "parameters": self.parameters.to_dict(),
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each statistic."""
        import pandas as pd

        values = pd.array(list(self.statistics.values()), dtype="Float64")
        return pd.DataFrame({"statistic": list(self.statistics), "value": values})


def steady_state(params: LadderParameters, state: int = 5, method: str = "equilibrium") -> SteadyState:
    """Solve the economy that stays in aggregate `state`. Of several equilibria, take the most inclusive.

    Args:
        params: The economy, from `parameters`.
        state: The aggregate state, from 1 (the worst) to 5 (the best).
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.

    Returns:
        The statistics, and employment, wages and values by quality.

    Raises:
        ConvergenceError: If the solver stops short of its tolerance.
    """
    state, method = STATE.read(state), METHOD.read(method)
    if method == "published":
        check_method(params, method)
        return _by_published_method(params, state)
    return state_of(_pooled(params, state) if is_pooled(params) else steady_market(params, state))


def state_of(market: SteadyMarket, method: str = "equilibrium", cycled: bool = False) -> SteadyState:
    params, state, p, low, residual, steps, work, measured = market
    return SteadyState(params, state, method, residual, steps, cycled, p, work, measured, low)


def _by_published_method(params: LadderParameters, state: int) -> SteadyState:
    (theta, low, residual, steps, cycled, work), n_hat = solve_published(params, state)
    if not residual < STEADY_TOLERANCE:
        raise unconverged(residual)
    economy, p, out = economy_of(params), theta * filling_rate(theta, params.iota), np.empty(OUT_SIZE)
    now = conditions(economy, params.productivity(state))
    measure_stationary(economy, now, theta, p, 0, -np.inf, work, out)  # every offer is taken
    if p > 0:
        out[N_STAR], out[N_HAT] = low + 1, n_hat
        out[SHARE_AT_W_MIN] = work[STOCK, :n_hat].sum() / work[STOCK].sum()
    return state_of(SteadyMarket(params, state, p, low, residual, steps, work, out), "published", cycled)


def _pooled(params: LadderParameters, state: int) -> SteadyMarket:
    """The median worker's market, with everyone's statistics and employment in place of its own."""
    median, pool = steady_market(median_worker(params), state), steady_pool(params, state)
    rungs = median.measured[[N_HAT, N_STAR]]
    median.measured[: len(STATISTICS)] = pool.statistics()
    median.measured[[N_HAT, N_STAR]] = rungs
    median.work[STOCK] = shares_of_labour_force(pool.cells) @ pool.stocks
    residual, steps = max(median.residual, pool.residual), median.iterations + pool.steps
    return median._replace(parameters=params, residual=residual, iterations=steps)


def stability_notes(steady: SteadyState) -> list[str]:
    """Whether exactly one path leads back to a steady state of our method, in each of its markets."""
    return list(_stability_notes(steady.parameters, steady.state))


@functools.lru_cache(maxsize=256)
def _stability_notes(params: LadderParameters, state: int) -> tuple[str, ...]:
    if not has_many_markets(params):
        median = median_worker(params)
        sign = roots_missing(median, state, median.w_min)
        return ((UNSTABLE if sign > 0 else INDETERMINATE).format(where=""),) * bool(sign)
    cells = steady_pool(params, state).cells
    floors, shares = np.maximum(cells[:, RELATIVE_FLOOR], 0.0), shares_of_labour_force(cells)
    rarest_first = np.argsort(shares)
    counted = rarest_first[shares[rarest_first].cumsum() > _FEW_WORKERS / 10]
    median = median_economy(params)
    missing = np.array([roots_missing(median, state, floor) for floor in floors[counted].tolist()])
    notes = []
    for note, affected in ((UNSTABLE, missing > 0), (INDETERMINATE, missing < 0)):
        if (share := shares[counted[affected]].sum()) >= _FEW_WORKERS:
            where = f" in the markets of about {100 * share:.2g}% of workers" * bool(share < 0.995)
            notes.append(note.format(where=where))
    return tuple(notes)


def _published_notes(steady: SteadyState) -> list[str]:
    """That method checks neither that a firm can pay the floor nor that a filled rung has a surplus."""
    notes, floor = [], steady.parameters.w_min
    overpaid = (steady.employment > 0) & (steady.wage == floor) & (steady.output < floor)
    if overpaid.any():
        share = steady.employment[overpaid].sum() / steady.employment.sum()
        notes.append(
            f"The published method pays {100 * share:.3g}% of the employed more than they produce: the floor "
            f"is ${floor:,.0f}, and they make at most ${steady.output[overpaid].max():,.0f}. "
            "Its firms never walk away, as those of the equilibrium method do."
        )
    surplus = steady.worker_value + steady.firm_value
    if (steady.m3 or 0.0) < 0 or steady.employment @ surplus < 0:
        notes.append(
            "The published method fills matches whose surplus is below zero, "
            "so m3, the surplus lost, has no meaning here."
        )
    return notes


class JointSteadyState(NamedTuple):
    """As much of a `SteadyState` as groups have in common. `n_star` and `n_hat` are undefined."""

    state: int
    statistics: dict[str, float | None]
    employment: Floats

    @property
    def shutdown(self) -> bool:
        return not self.employment.any()


def joint_steady_state(population: Population, state: int) -> JointSteadyState:
    pool = joint_pool(population, state)
    if not pool.residual < STEADY_TOLERANCE:
        raise unconverged(pool.residual)
    statistics = dict(zip(STATISTICS, defined_list(pool.statistics()), strict=True))
    statistics |= {"n_star": None, "n_hat": None}
    return JointSteadyState(state, statistics, shares_of_labour_force(pool.cells) @ pool.stocks)
