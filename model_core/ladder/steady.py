"""The steady state: the economy that stays in one aggregate state for ever."""

import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NoReturn, overload

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.attributes import StatisticValues
from jobladder.model_core.ladder.chosen_economy import (
    DEFAULT_HS,
    DEFAULT_PUBLISHED,
    NamesItsEconomy,
    read_economy,
)
from jobladder.model_core.ladder.economy import economy_of
from jobladder.model_core.ladder.groups import ALL, GROUPS
from jobladder.model_core.ladder.month import (
    FIRM,
    WAGE,
    WORKER,
    conditions,
    filling_rate,
)
from jobladder.model_core.ladder.parameters import PLACE, STATE, LadderParameters, check_method
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.ladder.pooling.counts import shares_of_labour_force
from jobladder.model_core.ladder.pooling.steady_pool import (
    Population,
    joint_pool,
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
from jobladder.model_core.ladder.statistics import (
    N_HAT,
    N_STAR,
    SHARE_AT_W_MIN,
    STATISTICS,
)
from jobladder.model_core.ladder.steady_notes import published_notes, stability_notes
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Choice, Number, quoted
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
_OF_ONE_GROUP = ("output", "wage", "worker_value", "firm_value", "meeting_rate", "cutoff_cycled")
_STATISTIC_LABELS = {name: statistic.label for name, statistic in STATISTICS.items()}


class AggregateState(Number):
    """For `state`, which anyone would take to mean a state of the US."""

    def refuse(self, value: object, reason: str = "is not allowed") -> NoReturn:
        try:
            place = PLACE.read(value)
        except InputError:
            super().refuse(value, reason)
        raise InputError(
            f"{quoted(value)} is a place, not an aggregate state: use {self.way_to(place)}.", self.name
        )

    def way_to(self, place: str) -> str:
        return f'place="{place}"'


ASKED_STATE = AggregateState(**vars(STATE))


class _AtRest(StatisticValues, NamesItsEconomy, Displayed, Plottable):
    """What the steady states of one group and of all workers have in common."""

    state: int
    method: str
    residual: float
    iterations: int
    measured: Floats

    _CAPTION = ("group", "calibration", "state", "method")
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
        settings = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._CAPTION)
        return f"{type(self).__name__}({settings}, statistics={self.statistics})"

    @property
    def shutdown(self) -> bool:
        """Whether nobody is employed."""
        return self.statistics["n_bar"] is None

    def _account(self) -> dict[str, Any]:
        names = ("state", "method", "shutdown", "residual", "iterations", "notes")
        return self.statistics | {name: getattr(self, name) for name in names}

    def to_frame(self) -> "pd.DataFrame":
        """One row for each statistic."""
        import pandas as pd

        values = pd.array(list(self.statistics.values()), dtype="Float64")
        return pd.DataFrame({"statistic": list(self.statistics), "value": values})


@dataclass(eq=False, repr=False)
class SteadyState(_AtRest):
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
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        cycled = "The published method's cutoff does not settle here; the higher of those it visits is used."
        notes = [SHUTDOWN] if self.shutdown else collapse_notes(self.u, verb="is")
        notes += [cycled] * self.cutoff_cycled
        return notes + (published_notes(self) if self.method == "published" else stability_notes(self))

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder steady --json` prints them."""
        return self._account() | {"parameters": self.parameters.to_dict()}


@dataclass(eq=False, repr=False)
class JointSteadyState(_AtRest):
    """The steady state of all workers. Each statistic is also an attribute, from the groups' pooled counts.

    A rung pays differently in each group. So wages, values and cutoffs are in `by_group`, and `n_star` and
    `n_hat` are None.

    Attributes:
        parameters: Those of each group, in the order of `GROUPS`.
        shares: Each group's share of all people, by name.
        state, method: What was solved.
        residual, iterations: The solver's largest error and its number of steps.
        employment: The share of all workers employed at each quality.
        measured: Internal.
    """

    parameters: tuple[LadderParameters, ...]
    shares: dict[str, float]
    state: int
    method: str
    residual: float
    iterations: int
    employment: Floats
    measured: Floats

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in _OF_ONE_GROUP:
                raise AttributeError(
                    f'{name} differs by group: read it from one, as in by_group["hs"].{name}.'
                )
            return super().__getattr__(name)

    @functools.cached_property
    def by_group(self) -> dict[str, SteadyState]:
        """Each group's own steady state."""
        solved = (steady_state(params, self.state) for params in self.parameters)
        return dict(zip(self.shares, solved, strict=True))

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told. The total can hide what happens to one group."""
        if self.shutdown:
            return [SHUTDOWN]
        whose: dict[str, list[str]] = {}
        for name, steady in self.by_group.items():
            for note in steady.notes:
                whose.setdefault(note, []).append(GROUPS[name])
        return collapse_notes(self.u, verb="is") + [
            f"{', '.join(who)}: {note}" for note, who in whose.items()
        ]

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder steady --group all --json` prints them."""
        return self._account() | {
            "parameters": [each.to_dict() for each in self.parameters],
            "shares": self.shares,
        }


# fmt: off
@overload
def steady_state(
    params: Literal["all"], state: int = ..., method: str = ..., *, calibration: str = ..., **changes: Any
) -> JointSteadyState: ...
@overload
def steady_state(
    params: LadderParameters | str = ..., state: int = ..., method: str = ..., *, calibration: str = ...,
    **changes: Any,
) -> SteadyState: ...
# fmt: on
def steady_state(
    params: LadderParameters | str = DEFAULT_HS, state: int = 5, method: str = "equilibrium", *,
    calibration: str = DEFAULT_PUBLISHED, **changes: Any,
) -> SteadyState | JointSteadyState:  # fmt: skip
    """Solve the economy that stays in aggregate `state`. Of several equilibria, take the most inclusive.

    Args:
        params: One of `GROUPS`, "all" for the seven pooled, or parameters.
        state: The aggregate state, from 1 (the worst) to 5 (the best).
        method: "equilibrium", or "published" for the paper's treatment of a minimum wage.
        calibration: For a name: "published" for the paper's economy, or "us". Parameters have their own.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        The statistics, and employment, wages and values by quality. For "all" it is a `JointSteadyState`.

    Raises:
        InputError: If a name or a value is not allowed.
        ConvergenceError: If the solver stops short of its tolerance.
    """
    state, method = ASKED_STATE.read(state), METHOD.read(method)
    # Bare parameters skip the reading, which takes as long as their solve.
    if not isinstance(params, LadderParameters) or changes or calibration is not DEFAULT_PUBLISHED:
        people, group, _ = read_economy(params, calibration, changes)
        if group == ALL:
            if method == "published":
                raise InputError(
                    "method = published solves one group at a time: name a group, or use method = "
                    "equilibrium for all workers.",
                    "method",
                )
            return joint_steady_state(people, state)
        params = people[0][0]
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


def joint_steady_state(population: Population, state: int) -> JointSteadyState:
    """`population` has the seven groups, in order."""
    pool = joint_pool(population, state)
    if not pool.residual < STEADY_TOLERANCE:
        raise unconverged(pool.residual)
    economies, shares = zip(*population, strict=True)
    return JointSteadyState(
        economies, dict(zip(GROUPS, shares, strict=True)), state, "equilibrium", pool.residual, pool.steps,
        shares_of_labour_force(pool.cells) @ pool.stocks, pool.statistics(),
    )  # fmt: skip
