"""The response to an unforeseen, temporary shock, from the steady state of the best aggregate state."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.attributes import ChannelPaths, StatisticPaths
from jobladder.model_core.ladder.chosen_economy import (
    DEFAULT_HS,
    DEFAULT_PUBLISHED,
    NamesItsEconomy,
    read_economy,
)
from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.parameters import STATES, LadderParameters, check_method
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.ladder.pooling.impulse_pool import pooled_response
from jobladder.model_core.ladder.solvers.impulse.channels import CHANNELS, CLEANSING_PARTS, split_quality
from jobladder.model_core.ladder.solvers.impulse.published import published_response
from jobladder.model_core.ladder.solvers.impulse.solver import Disturbance, respond
from jobladder.model_core.ladder.solvers.steady.market import steady_market
from jobladder.model_core.ladder.statistics import N_HAT, STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SHUTDOWN, SteadyState, state_of, steady_state
from jobladder.model_core.ladder.steady_notes import stability_notes
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Choice, Number, by_name
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd

# fmt: off
SHOCK_FIELDS = by_name(
    Choice(name="shock", label="Kind of shock", meaning="What the shock multiplies", default="productivity",
           options={"productivity": "Productivity", "separation": "Separation rate"}),
    Number(name="size", label="Size of the shock", unit="share", default=-0.05,
           meaning="The shock multiplies by 1 + size, so −0.05 is a fall of 5%",
           low=-1, high=100, ends="(]", slider=(-0.5, 1, 0.01)),
    Number(name="duration", label="Duration", unit="months", meaning="How long the shock lasts", default=1,
           low=1, high=1200, whole=True, slider=(1, 36, 1)),
    Number(name="months", label="Months shown", unit="months", meaning="The last month reported", default=36,
           low=0, high=2400, whole=True, slider=(12, 240, 12)),
)
# fmt: on
IMPULSE_METHOD = replace(
    METHOD,
    label="Law of motion",
    meaning="As published, hires into jobs that are not viable count for a month, and stocks are dated at "
    "the month's start",
)

_SERIES = (*STATISTICS, *CHANNELS, *CLEANSING_PARTS)


@dataclass(frozen=True, eq=False, repr=False)
class ImpulseResponse(StatisticPaths, ChannelPaths, NamesItsEconomy, Displayed, Plottable):
    """Levels for months 0 to `months`. Each series is also an attribute (`result.u`); NaN means undefined.

    Attributes:
        parameters, shock, size, duration: What was solved.
        steady: The steady state before the shock.
        series: Every statistic; `cleansing`, `sullying` and `entry`, which add up to the change in `n_bar`;
            and `layoffs` and `closures`, which add up to `cleansing`.
        employment: By month and quality.
        residual, iterations: The solver's final error and its number of steps.
        cutoff_cycled: Whether the cutoffs failed to settle, so that a marginal match is dropped.
    """

    parameters: LadderParameters
    shock: str
    size: float
    duration: int
    steady: SteadyState
    series: dict[str, Floats]
    employment: Floats
    residual: float
    iterations: int
    cutoff_cycled: bool

    _CAPTION = ("group", "calibration", "shock", "size", "duration")

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> Any:
            if name in _SERIES:
                return self.series[name]
            raise AttributeError(name)

    def __repr__(self) -> str:
        return f"ImpulseResponse({', '.join(f'{name}={getattr(self, name)!r}' for name in self._CAPTION)})"

    @property
    def method(self) -> str:
        """The law of motion: "equilibrium" or "published"."""
        return self.steady.method

    @property
    def month(self) -> list[int]:
        """The months, from 0."""
        return list(range(len(self.employment)))

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        notes = []
        if self.steady.shutdown:
            notes.append(f"Before the shock: {SHUTDOWN}")
        elif np.isnan(self.series["n_bar"]).any():
            notes.append("In some months nobody is employed, so those have no averages over jobs.")
        else:
            notes += collapse_notes(self.steady.u, " even without the shock", "is") or collapse_notes(self.u)
        if self.method == "published" and self.parameters.w_min:
            notes.append(
                "The published method solves without the floor, and only records who would be paid it."
            )
        if self.cutoff_cycled:
            notes.append(
                "No path of cutoffs is exactly self-consistent here: a marginal match is viable only if it "
                "is dropped. This path drops it."
            )
        if self.method == "equilibrium":
            notes += stability_notes(self.steady)
        return notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder impulse --json` prints them."""
        series: dict[str, list[Any]] = {name: defined_list(values) for name, values in self.series.items()}
        for rung in ("n_hat", "n_star"):
            series[rung] = [value and int(value) for value in series[rung]]
        return {
            "month": self.month,
            **series,
            "shock": self.shock,
            "size": self.size,
            "duration": self.duration,
            "method": self.method,
            "steady": self.steady.statistics,
            "cutoff_cycled": self.cutoff_cycled,
            "residual": self.residual,
            "iterations": self.iterations,
            "notes": self.notes,
            "parameters": self.parameters.to_dict(),
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each month."""
        import pandas as pd

        return pd.DataFrame({"month": self.month, **self.series})


def impulse_response(
    params: LadderParameters | str = DEFAULT_HS,
    shock: str = "productivity",
    size: float = -0.05,
    duration: int = 1,
    months: int = 36,
    method: str = "equilibrium",
    *,
    calibration: str = DEFAULT_PUBLISHED,
    **changes: Any,
) -> ImpulseResponse:
    """Multiply productivity or the separation rate by `1 + size` for `duration` months, from month 0.

    Args:
        params: One of `GROUPS`, or parameters. It starts in the steady state of the best aggregate state.
        shock: "productivity" or "separation".
        size: As a fraction: -0.05 is a fall of 5%.
        duration: The months that the shock lasts.
        months: The last month reported.
        method: "equilibrium", or "published" for the paper's law of motion and dating of stocks.
        calibration: For a name: "published" for the paper's economy, or "us". Parameters have their own.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        Each statistic's path in levels, and the channels that move mean match quality.
    """
    people, group, _ = read_economy(params, calibration, changes)
    if group == ALL:
        raise InputError(
            "The response to a shock is solved for one group at a time: name one. To take all workers "
            'through a recession, use history("all", states=...) or replay("all").',
            "group",
        )
    params = people[0][0]
    shock, size, duration, months = (
        field.read(value)
        for field, value in zip(SHOCK_FIELDS.values(), (shock, size, duration, months), strict=True)
    )
    if shock == "separation" and params.delta * (1 + size) >= 1:
        raise InputError(
            f"size = {size:g} takes the separation rate to 1 or more: with delta = {params.delta:g} "
            f"it must be below {1 / params.delta - 1:.6g}.",
            "size",
            plain=f"With this separation rate, {size:g} would end every job each month. "
            f"It must be below {1 / params.delta - 1:.6g}.",
        )
    z, delta = (1 + size, 1.0) if shock == "productivity" else (1.0, 1 + size)
    disturbance = Disturbance(z, delta, duration)
    if IMPULSE_METHOD.read(method) == "published":
        check_method(params, "published")
        market, response = published_response(params, disturbance, months)
        steady = state_of(market, "published")
    elif is_pooled(params):
        steady, response = steady_state(params), pooled_response(params, disturbance, months)
    else:
        market = steady_market(params, STATES)
        steady, response = state_of(market), respond(market, disturbance, months)
    measured, employment, totals, residual, sweeps, cycled = response
    measured[measured[:, N_HAT] == 0, N_HAT] = np.nan
    series = dict(zip(_SERIES, [*measured.T, *split_quality(totals)], strict=True))
    return ImpulseResponse(
        params, shock, size, duration, steady, series, employment, residual, sweeps, cycled
    )
