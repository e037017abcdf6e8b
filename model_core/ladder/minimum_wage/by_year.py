"""A proposal year by year: two monthly histories through the same states, one under each law."""

import functools
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.minimum_wage.change import PlaceChange, own_values, plain_places
from jobladder.model_core.ladder.minimum_wage.comparison import (
    Comparison,
    has_range,
    in_hours,
    levels,
    shown,
)
from jobladder.model_core.ladder.minimum_wage.proposal import (
    MONTHS,
    Proposal,
    at_years_end,
    deflated,
    floors_by_month,
)
from jobladder.model_core.ladder.minimum_wage.readings import other_readings
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.minimum_wage.two_laws import by_year_and_place
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID, check_work
from jobladder.model_core.ladder.pooling.weights import places_of
from jobladder.model_core.ladder.us.path import us_path
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.model_core.numerics.threads import in_threads
from jobladder.model_core.verdicts import collapse_notes

#: The month of US history from which a recession's states are taken.
RECESSION_FROM = "2007-12"


@dataclass(frozen=True)
class YearChange(PlaceChange):
    """What a proposal does in one year, against today's law in that year: the mean of the twelve months.

    Attributes:
        share_affected, workers_affected, raise_percent, raise_per_year: As in `FloorChange`.
        jobs_percent, jobs_change, jobs_percent_range, jobs_change_range: The same.
        affected_wage_percent, own_wage_elasticity, wage_percent, hourly_before: The same.
        workers, beyond_evidence: The same.
        hourly, baseline_hourly: The floor at the year's end under each law, in that year's dollars. For the
            nation it is the lowest of any place.
        deflated_hourly, deflated_baseline_hourly: Those, divided by the growth in pay since today.
        before, after: As in `MinimumWage`, under today's law and under the proposal.
        notes: What a reader of these numbers must be told.
        place, law, comparison: Internal.
    """

    hourly: float
    deflated_hourly: float
    deflated_baseline_hourly: float
    notes: list[str]
    place: str = field(repr=False)
    law: Floats = field(repr=False, compare=False)
    comparison: Comparison = field(repr=False, compare=False)

    @functools.cached_property
    def by_place(self) -> dict[str, PlaceChange]:
        """The change in each place that is counted, by its postal code. People add up to the total."""
        return self.comparison.by_place(self.place, self.law)

    def to_dict(self) -> dict[str, Any]:
        """Plain values."""
        return own_values(self) | {"by_place": plain_places(self.by_place)}


def states_ahead(proposal: Proposal) -> Floats:
    """The state of the long stay, which is US history's last, and then that of each month."""
    past = us_path()
    states = np.full(1 + MONTHS.size, past.states[-1])
    if proposal.outlook == "recession":
        later = states[1 + 12 * YEARS.index(proposal.recession_year) :]
        later[:] = past.states[past.number_of(RECESSION_FROM) :][: later.size]
    return states


@keep_recent(16)
def years_under(
    people: tuple[tuple[LadderParameters, float], ...], proposal: Proposal, grid: int = MEDIUM_GRID
) -> dict[int, YearChange]:
    first, states, ranged = people[0][0], states_ahead(proposal), has_range(people)
    laws = floors_by_month(first, proposal)
    old, new = (np.column_stack([places_of(first).floors, deflated(each, proposal)]) for each in laws)
    readings = [(params, *(other_readings(params) if ranged else ())) for params, _ in people]
    check_work([(each, 1.0) for group in readings for each in group], grid, new.size, moving=True)
    found = in_threads(
        lambda task: by_year_and_place(task[0], old, new, states, grid, jobs_only=task[1] > 0),
        [(params, number) for group in readings for number, params in enumerate(group)],
    )
    many, shares = len(readings[0]), np.array([share for _, share in people])
    by_group = [found[start : start + many] for start in range(0, len(found), many)]
    tables = np.stack([np.concatenate([table for table, _ in each], axis=-1) for each in by_group], axis=1)
    errors = np.array([[(error.error_mean, error.error_max) for _, error in each] for each in by_group])
    rough = accuracy_notes(float((shares @ errors[..., 0]).max()), 0.0, float(errors[..., 1].max()))
    changes = {}
    for year, table in zip(YEARS, tables * shares[:, None, None], strict=True):
        comparison = Comparison(table, people)
        before, after = map(shown, levels(comparison.total))
        law, floors = (at_years_end(each, year) for each in laws)
        hourly, baseline, pay = in_hours(floors.min()), in_hours(law.min()), proposal.pay_in(year)
        changes[year] = YearChange(
            **vars(comparison.change(comparison.total)), baseline_hourly=baseline, hourly=hourly,
            deflated_hourly=hourly / pay, deflated_baseline_hourly=baseline / pay, before=before, after=after,
            notes=collapse_notes(after["u"] or 0.0, f" in {year}", "is") + rough, place=first.place, law=law,
            comparison=comparison,
        )  # fmt: skip
    return changes
