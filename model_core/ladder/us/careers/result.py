"""What leaving school, or losing a job, in a given month costs a worker."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.chosen_economy import DEFAULT_HS, DEFAULT_US, read_economy
from jobladder.model_core.ladder.cycle.floor_path import FloorPath
from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import GRID
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers.classes import Classes
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES, EARNINGS, EMPLOYED, RUNGS
from jobladder.model_core.ladder.us.careers.comparison import Compared, Pair, compare
from jobladder.model_core.ladder.us.careers.notes import history_notes, months_that_matter, ruin_notes
from jobladder.model_core.ladder.us.careers.prospects import Prospects, prospects_of
from jobladder.model_core.ladder.us.careers.settings import (
    DISCOUNT_RATE,
    EVENT,
    GRADUATE,
    JOB_LOSS,
    USUAL_YEARS,
    YEARS,
)
from jobladder.model_core.ladder.us.careers.timeline import (
    OwnSeries,
    States,
    Timeline,
    timeline_of,
)
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, Ints, defined, defined_list
from jobladder.model_core.plotting import Plottable

if TYPE_CHECKING:
    import pandas as pd

_BY_YEAR = (
    "year", "earnings_percent", *CAUSES, "earnings", "earnings_against", "employed", "employed_against",
    "mean_rung", "mean_rung_against",
)  # fmt: skip


@dataclass(eq=False, repr=False)
class Careers(Displayed, Plottable):
    """A cohort's earnings, against those of the same people with other luck.

    Arrays run over the years since the event, with NaN where a figure is undefined. Year 1 is the twelve
    months that start with `month`. Earnings count nothing for the months out of work.

    Attributes:
        event: "graduate" or "job-loss".
        month: When it happened.
        against: When the other class left school. None for a lost job, which is set against being kept on.
        earnings_percent: How far the cohort's earnings are above the other's, in percent of the other's.
        out_of_work, rung, going_wage: The parts of that which come from time out of work, from holding other
            rungs, and from what each rung pays at the time. They add up to it.
        earnings, earnings_against: Dollars a year for each member, of the cohort and of the other.
        employed, employed_against: The share of each that is in work.
        mean_rung, mean_rung_against: The mean match quality of those in work.
        years_of_pay_lost: The present value of `earnings_percent` in year 1, at 5% a year, in years of pay.
            A gain is negative. None if the other cohort earns nothing, or less, in some year.
        dollars_lost: The present value of the gap in `earnings`.
        good_times: The month in which the history's best five years begin.
        years_lost_in_good_times: The `years_of_pay_lost` with a job lost in that month. None for graduates.
        classes: Every class of school leavers in this history and economy.
        timeline: The history that was lived through.
        floors: Each month's `w_min`, if a path of them was given.
        notes: What a reader of these numbers must be told.
        error_mean, error_max: The solution's errors on paths that it was not fitted on.
        grid_error: An estimate of how far the grid of abilities puts unemployment off; 0 without one.
        parameters: Those of each group that is pooled, in the order of `GROUPS`.
        group, calibration, grid: What was asked for.
    """

    event: str
    month: str | int
    against: str | int | None
    earnings_percent: Floats
    out_of_work: Floats
    rung: Floats
    going_wage: Floats
    earnings: Floats
    earnings_against: Floats
    employed: Floats
    employed_against: Floats
    mean_rung: Floats
    mean_rung_against: Floats
    years_of_pay_lost: float | None
    dollars_lost: float | None
    good_times: str | int
    years_lost_in_good_times: float | None
    classes: Classes
    timeline: Timeline
    floors: Floats | None
    notes: list[str]
    error_mean: float
    error_max: float
    grid_error: float
    parameters: tuple[LadderParameters, ...]
    group: str | None
    calibration: str
    grid: int

    _CAPTION = ("event", "month", "against", "group", "calibration", "years_of_pay_lost")

    def __repr__(self) -> str:
        against = "" if self.against is None else f", against={self.against!r}"
        return f"Careers(group={self.group!r}, event={self.event!r}, month={self.month!r}{against})"

    @property
    def year(self) -> Ints:
        """The years since the event, from 1."""
        return np.arange(1, self.earnings.size + 1)

    @property
    def dollars_of(self) -> int:
        """The year whose dollars these are."""
        return DOLLARS_OF[self.calibration]

    @property
    def accurate(self) -> bool:
        """Whether `error_mean` and `error_max` are within the accepted limits."""
        return not accuracy_notes(self.error_mean, 0.0, self.error_max)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with None where a figure is undefined."""
        names = (
            "years_of_pay_lost", "dollars_lost", "dollars_of", "good_times", "years_lost_in_good_times",
            "group", "calibration", "grid", "error_mean", "error_max", "grid_error", "accurate", "notes",
        )  # fmt: skip
        return {
            **{name: getattr(self, name) for name in ("event", "month", "against")},
            **{name: defined_list(getattr(self, name)) for name in _BY_YEAR},
            **{name: getattr(self, name) for name in names},
            "classes": self.classes.to_dict(),
            "parameters": [each.to_dict() for each in self.parameters],
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each year since the event."""
        import pandas as pd

        return pd.DataFrame({name: getattr(self, name) for name in _BY_YEAR})


def careers(
    group: str | LadderParameters = DEFAULT_HS, event: str = GRADUATE, month: Any = None, against: Any = None,
    *, years: int | None = None, calibration: str = DEFAULT_US, series: OwnSeries | None = None,
    states: States | None = None, floors: FloorPath | None = None, grid: int = GRID.default, **changes: Any,
) -> Careers:  # fmt: skip
    """What an event in a given month costs a worker: `careers("hs", "graduate", "2009-06", "2006-06")`.

    Those who leave school start with no job, and are set against the same people leaving in another month.
    Those who lose a job are that month's employed, and are set against the same people, kept on.

    Args:
        group: One of `GROUPS`, "all" for the seven pooled, or parameters.
        event: "graduate" to leave school, or "job-loss" to lose a job.
        month: When, such as "2009-06". A year alone means its June. By default, the history's worst June.
        against: When the other class leaves school. By default, the June that starts the best five years.
        years: How long they are followed. By default 10 for graduates, and 20 after a lost job. Past the end
            of the history its last state holds.
        calibration: "us" for the US economy, or "published" for the paper's.
        series: A monthly unemployment rate to live through in place of the US's, as for `replay`.
        states: Or each month's aggregate state, as for `history`. Months are then counted from 0.
        floors: Each month's `w_min`, or a dict of the months in which it changes, as for `replay`.
        grid: The steps in the grid of abilities, which serves where a floor meets a spread of ability.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        The gap in earnings and its three causes, year by year, and every class's first five years.

    Raises:
        InputError: If a value is not allowed, or a month is outside the history.
    """
    economy, timeline = read_economy(group, calibration, changes), timeline_of(series, states)
    pair = read_pair(timeline, event, month, against, years)
    prospects = prospects_of(economy.people, timeline, GRID.read(grid), floors)
    return careers_in(prospects, pair, economy.group, economy.calibration)


def read_pair(timeline: Timeline, event: str, month: Any, against: Any = None, years: Any = None) -> Pair:
    """What the arguments of `careers` ask for."""
    event = EVENT.read(event)
    first = timeline.worst_start if month is None else timeline.number_of(month)
    months = 12 * (USUAL_YEARS[event] if years is None else YEARS.read(years))
    if event == GRADUATE:
        other = timeline.best_start if against is None else timeline.number_of(against, "against")
        return Pair(first, other, months)
    if against is not None:
        raise InputError(
            f"against is for event = {GRADUATE}: a lost job is set against the same people, kept on. "
            "Leave it out.",
            "against",
        )
    return Pair(first, None, months)


def careers_in(prospects: Prospects, pair: Pair, group: str | None, calibration: str) -> Careers:
    timeline, errors, is_loss = prospects.timeline, prospects.errors, pair.against is None
    pairs = [pair, pair._replace(first=timeline.best_start)] if is_loss else [pair]
    (found, *in_good_times), classes, grid_error = compare(prospects, pairs)
    percents = _percents(found)
    own, others = (_by_year(totals) for totals in (found.own, found.others))
    earnings, earnings_against = (_over(each[:, EARNINGS], found.people) for each in (own, others))
    return Careers(
        JOB_LOSS if is_loss else GRADUATE,
        timeline.name_of(pair.first),
        None if is_loss else timeline.name_of(pair.other_first),
        percents.sum(axis=1),
        **dict(zip(CAUSES, percents.T, strict=True)),
        earnings=earnings,
        earnings_against=earnings_against,
        employed=_over(own[:, EMPLOYED], 12 * found.people).clip(0, 1),  # which rounding can overstep
        employed_against=_over(others[:, EMPLOYED], 12 * found.people).clip(0, 1),
        mean_rung=_over(own[:, RUNGS], own[:, EMPLOYED]),
        mean_rung_against=_over(others[:, RUNGS], others[:, EMPLOYED]),
        years_of_pay_lost=_years_lost(found),
        dollars_lost=_present_value(earnings_against - earnings),
        good_times=timeline.name_of(timeline.best_start),
        years_lost_in_good_times=_years_lost(in_good_times[0]) if is_loss else None,
        classes=classes,
        timeline=timeline,
        floors=prospects.floors,
        notes=_notes_on(prospects, pair, found, grid_error),
        error_mean=errors.error_mean,
        error_max=errors.error_max,
        grid_error=grid_error,
        parameters=classes.parameters,
        group=group,
        calibration=calibration,
        grid=prospects.grid,
    )


def _by_year(by_month: Floats) -> Floats:
    return by_month.reshape(-1, 12, by_month.shape[1]).sum(axis=1)


def _over(top: Floats, bottom: Floats | float) -> Floats:
    return top / np.where(np.greater(bottom, 0), bottom, np.nan)


def _percents(found: Compared) -> Floats:
    """By year and cause."""
    return 100 * _over(_by_year(found.gaps), _by_year(found.others)[:, EARNINGS, None])


def _present_value(by_year: Floats) -> float | None:
    return defined(float(by_year @ (1 + DISCOUNT_RATE) ** -np.arange(by_year.size)) + 0.0)


def _years_lost(found: Compared) -> float | None:
    return _present_value(-_percents(found).sum(axis=1) / 100)


def _notes_on(prospects: Prospects, pair: Pair, found: Compared, grid_error: float) -> list[str]:
    timeline, errors, notes = prospects.timeline, prospects.errors, ruin_notes(found.labour)
    if found.people == 0 and notes != [SHUTDOWN]:
        notes.append("Nobody has a job in that month, so nobody can lose one.")
    if (_by_year(found.others)[:, EARNINGS] < 0).any():
        notes.append("Bargained wages are below zero for a year or more, where a gap has no percent.")
    notes += accuracy_notes(errors.error_mean, grid_error, errors.error_max)
    months = months_that_matter(pair.against is None, pair.months)
    return notes + history_notes(timeline, pair.firsts, months)
