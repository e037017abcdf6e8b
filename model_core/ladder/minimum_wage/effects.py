"""The effect of a new floor on jobs and pay: the library's function and its result."""

import dataclasses
import functools
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.chosen_economy import DEFAULT_ALL, DEFAULT_US, read_economy
from jobladder.model_core.ladder.groups import ALL, GROUPS
from jobladder.model_core.ladder.minimum_wage import ledger
from jobladder.model_core.ladder.minimum_wage.by_year import YearChange, years_under
from jobladder.model_core.ladder.minimum_wage.change import (
    FEWEST_AFFECTED,
    FLOORS,
    FloorChange,
    PeopleChange,
    PlaceChange,
    change_in,
    flat,
    measures_of,
    own_values,
    plain_places,
)
from jobladder.model_core.ladder.minimum_wage.comparison import (
    Comparison,
    compare,
    in_hours,
    levels,
    shown,
    weights_of,
    with_all_places,
)
from jobladder.model_core.ladder.minimum_wage.distribution import jobs_by_wage
from jobladder.model_core.ladder.minimum_wage.in_history import InHistory, jobs_in_history
from jobladder.model_core.ladder.minimum_wage.incomes import Incomes, incomes_under
from jobladder.model_core.ladder.minimum_wage.proposal import (
    Proposal,
    read_proposal,
    standing_floors,
    standing_law,
)
from jobladder.model_core.ladder.minimum_wage.settings import INDEX, INFLATION, OUTLOOK, TIMING, WAGE_GROWTH
from jobladder.model_core.ladder.minimum_wage.totals import Levels, Totals, jobs_of, today, under_floors
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import GRID, MEDIUM_GRID
from jobladder.model_core.ladder.pooling.steady_pool import Population, settle
from jobladder.model_core.ladder.steady import ASKED_STATE
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.verdicts import collapse_notes

if TYPE_CHECKING:
    import pandas as pd

People = tuple[tuple[LadderParameters, float], ...]
# In a tenth with fewer, the raises of those just above the floor would be credited to a sliver below it.
_FEWEST_IN_A_TENTH = 0.5


@dataclass(frozen=True)
class MinimumWage(PlaceChange, Plottable):
    """What a new floor does, against the law as it stands. None means undefined.

    Attributes:
        share_affected, workers_affected, raise_percent, raise_per_year: As in `FloorChange`.
        jobs_percent, jobs_change, jobs_percent_range, jobs_change_range: The same.
        affected_wage_percent, own_wage_elasticity, wage_percent, hourly_before: The same.
        workers, beyond_evidence: The same.
        group, calibration, place, hourly, state: What was solved. No `state` is the average of the five.
        baseline_hourly: The floor under today's law, which for the nation is the federal one; 0 is none. With
            `by`, it is that at the end of that year, and both floors are in that year's dollars.
        deflated_hourly, deflated_baseline_hourly: The two floors, divided by the growth in pay until `by`.
        dollars_of: The year whose dollars these are. It and `group` are None for parameters of no group,
            whose floor is read in their own money.
        before, after: `u`, `labour_force`, `jobs`, `share_at_w_min`, `priced_out`, `market_output` and
            `net_output`.
        notes: What a reader of these numbers must be told.
        proposal: `hourly`, `by`, `index`, `outlook`, `recession_year`, `wage_growth` and `inflation`.
        people, comparison: Internal.
    """

    group: str | None
    calibration: str
    place: str
    hourly: float
    deflated_hourly: float
    deflated_baseline_hourly: float
    state: int | None
    dollars_of: int | None
    notes: list[str]
    proposal: Proposal = field(repr=False)
    people: People = field(repr=False)
    comparison: Comparison = field(repr=False, compare=False)

    _CAPTION = ("group", "calibration", "place", "baseline_hourly", "hourly", "by")

    @property
    def by(self) -> int | None:
        """The year in which the floor is reached, and whose dollars it is in. None is at once."""
        return self.proposal.by

    @functools.cached_property
    def by_group(self) -> dict[str, PeopleChange]:
        """The change for each group that is counted."""
        if self.group is None:
            return {}
        names = GROUPS if self.group == ALL else [self.group]
        rows, shares = self.comparison.table.sum(axis=1).tolist(), [share for _, share in self.people]
        return dict(zip(names, map(self.comparison.among, rows, shares), strict=True))

    @functools.cached_property
    def by_place(self) -> dict[str, PlaceChange]:
        """The change in each place that is counted, by its postal code. People add up to the total."""
        return self.comparison.by_place(self.place, standing_law(self.people[0][0], self.proposal))

    @functools.cached_property
    def by_tenth(self) -> list[FloorChange]:
        """The change for each tenth of the jobs before, from the worst paid up, in the middle reading."""
        floors, bins = standing_floors(with_all_places(self.people[0][0]), self.proposal), dict[int, Any]()
        mean_wage = abs(self.hourly_before or 1.0) * HOURS_A_MONTH
        for params, share in self.people:
            everywhere, weights = with_all_places(params), weights_of(params, share)
            before = today(everywhere, floors.before, self.state)
            after = settle(everywhere, list(before.shares), under_floors(everywhere, floors.after))
            for (state, months), old, new in zip(before.shares.items(), before.jobs, after, strict=True):
                own = bins[state] if state in bins else bins.setdefault(state, ledger.new_bins())
                ledger.add_kinds(new.ability, old, jobs_of(new), months * weights, mean_wage, own)
        tenths = np.sum([ledger.equal_parts(each, ledger.TENTHS) for each in bins.values()], axis=0).tolist()
        return [change_in(Totals(*row), self.comparison.heads, fewest=_FEWEST_IN_A_TENTH) for row in tenths]

    @functools.cached_property
    def distribution(self) -> dict[str, Any]:
        """Jobs by hourly wage, as shares of all jobs before.

        Those paid above their floor are `before` and `after`, in bins that end at `up_to_hourly`. The rest
        are `at_floor_before` and `at_floor_after`, which `floors_before` and `floors_after` split by floor.
        """
        by_place = [levels(row) for row in self.comparison.table.sum(axis=0).tolist()]
        floors = standing_floors(self.people[0][0], self.proposal)
        return jobs_by_wage(self.people, floors, self.state, by_place)

    @functools.cached_property
    def incomes(self) -> Incomes:
        """Who is better off, from the least able to the most, in the middle reading."""
        floors = standing_floors(self.people[0][0], self.proposal)
        return incomes_under(self.people, floors, self.state, self.comparison)

    @functools.cached_property
    def by_year(self) -> dict[int, YearChange] | None:
        """The change in each of the next ten years, whatever `state` is. None in the paper's economy."""
        return years_under(self.people, self.proposal) if self.calibration == "us" else None

    @functools.cached_property
    def years_failure(self) -> str | None:
        """A note, if reading `by_year` raises an error. The adjusted answer stands without the years."""
        try:
            _ = self.by_year
        except JobladderError as error:
            return f"The years are left out: {error}"
        return None

    def in_history(self, grid: int = MEDIUM_GRID) -> InHistory:
        """Live through US history under each of the two floors, held at its ratio to pay.

        Args:
            grid: The steps in the grid of abilities.

        Returns:
            `jobs_percent`, the change in jobs by year; the grid's `error` in points; and `notes`.
        """
        return jobs_in_history(self.people, self.proposal, GRID.read(grid))

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder minimum-wage --json` prints them."""
        own = own_values(self)
        if self.years_failure:
            own["notes"], years = [*self.notes, self.years_failure], None
        else:
            years = {str(year): change.to_dict() for year, change in (self.by_year or {}).items()} or None
        return (
            own
            | dataclasses.asdict(self.proposal)
            | {
                "by_group": {name: measures_of(change) for name, change in self.by_group.items()},
                "by_place": plain_places(self.by_place),
                "by_tenth": [measures_of(change) for change in self.by_tenth],
                "distribution": self.distribution,
                "incomes": self.incomes.to_dict(),
                "by_year": years,
            }
        )

    def to_frame(self) -> "pd.DataFrame":
        """One row for the total, and one for each group, each tenth and each place.

        A tenth is a set of jobs and not of people, so it has no unemployment or other levels.
        """
        import pandas as pd

        parts = [
            ("total", self.group, self),
            *(("group", name, change) for name, change in self.by_group.items()),
            *(("tenth", str(number), change) for number, change in enumerate(self.by_tenth, 1)),
            *(("place", code, change) for code, change in self.by_place.items()),
        ]
        frame = pd.DataFrame([{"kind": kind, "name": name, **flat(change)} for kind, name, change in parts])
        return frame.astype(dict.fromkeys(flat(self), "Float64") | {"beyond_evidence": bool})

    def years_frame(self) -> "pd.DataFrame":
        """One row for each year of `by_year`, with both floors and the levels under each law."""
        import pandas as pd

        if self.by_year is None:
            raise InputError("The years need calibration = us: the paper's economy has none.", "calibration")
        rows = [{"year": year, **dict.fromkeys(FLOORS), **flat(each)} for year, each in self.by_year.items()]
        frame = pd.DataFrame(rows)
        return frame.astype(dict.fromkeys(frame.columns[1:], "Float64") | {"beyond_evidence": bool})


def raise_floor(
    people: Population, proposal: Proposal, state: int | None, group: str | None, calibration: str
) -> MinimumWage:
    """From the law that `people` have to the proposal. `group` and `calibration` only name them."""
    comparison, first = compare(people, proposal, state), people[0][0]
    total, (before, after) = comparison.change(comparison.total), levels(comparison.total)
    baseline = in_hours(standing_law(first, proposal).min())
    notes = _collapse_notes(before, after) if before.employed and after.employed else []
    notes += _notes(total, after, proposal.hourly > baseline)
    return MinimumWage(
        **vars(total), group=group, calibration=calibration, place=first.place, state=state,
        hourly=proposal.hourly, baseline_hourly=baseline, deflated_hourly=proposal.hourly / proposal.deflator,
        deflated_baseline_hourly=baseline / proposal.deflator, before=shown(before), after=shown(after),
        dollars_of=DOLLARS_OF[calibration] if group else None, notes=notes, proposal=proposal,
        people=tuple(people), comparison=comparison,
    )  # fmt: skip


def without_recession(result: MinimumWage) -> MinimumWage:
    """The same proposal under a calm outlook. Only its years differ."""
    if result.proposal.outlook == "calm":
        return result
    calm = dataclasses.replace(result.proposal, outlook="calm", recession_year=Proposal.recession_year)
    return dataclasses.replace(result, proposal=calm)


def _collapse_notes(before: Levels, after: Levels) -> list[str]:
    """The average of the states can hide a collapse in the worst."""
    worst = after.worst_unemployed / after.worst_workers
    return (
        collapse_notes(before.unemployed / before.workers, " even before the change", "is")
        or collapse_notes(after.unemployed / after.workers, " under the new floor", "is")
        or collapse_notes(worst, " under the new floor if the worst state lasts", "is")
    )


def _notes(total: FloorChange, after: Levels, is_rise: bool) -> list[str]:
    if total.share_affected is None:
        return ["Nobody is employed before the change, so it has no effects to measure."]
    if not after.employed:
        return ["The new floor shuts every market down, so nobody is paid after it."]
    if total.wage_percent is None:
        return ["The new floor all but shuts the market down, so too few jobs are left to compare pay."]
    if not is_rise:
        return ["The new floor is no higher than the old, so there is no gain in pay and no elasticity."]
    if total.share_affected <= FEWEST_AFFECTED:
        return ["Next to no job paid less than the new floor, so there is no gain in pay and no elasticity."]
    if total.own_wage_elasticity is None:
        return ["There is no elasticity: the affected gain no pay, or next to none of their jobs is left."]
    return []


def minimum_wage(
    group: str | LadderParameters = DEFAULT_ALL, hourly: float = 15, state: int | None = None, *,
    calibration: str = DEFAULT_US, place: str | None = None, by: int | None = None,
    index: str = INDEX.default, outlook: str = OUTLOOK.default, recession_year: int | None = None,
    wage_growth: float = WAGE_GROWTH.default, inflation: float = INFLATION.default, **changes: Any,
) -> MinimumWage:  # fmt: skip
    """Compare a new minimum wage with the law as it stands: `minimum_wage(hourly=17, by=2030)`.

    Args:
        group: One of `GROUPS`, "all" to pool the seven, or parameters. Those bring their own calibration,
            place and floor before, and are the middle reading.
        hourly: The new floor an hour: in the dollars of the year `by`, or else in today's. The paper's
            economy has those of 2019.
        state: An aggregate state from 1 to 5. By default the five are weighted by their long-run shares.
        calibration: For a name: "us" for the US economy, or "published" for the paper's, which has no floor.
        place: Where it is law: a state's name or postal code, or "US", the default in the US economy. A place
            keeps its own floor if that is higher. "none" is one economy under one floor.
        by: The year in whose January the floor is reached, by equal steps each January. By default, at once.
        index: What it follows each January after that: "none", "prices" or "wages".
        outlook: "calm", or "recession" for one like that of 2008. It and `index` move only `by_year`.
        recession_year: The year in whose January that recession starts. By default, the year after next.
        wage_growth, inflation: Assumed, as fractions a year.
        **changes: New values of parameters, both before and after. `w_min` sets the monthly floor before.

    Returns:
        The change in jobs and pay once the economy has adjusted: in all, by place, by group and by tenth of
        the wage distribution. Its `by_year` has the path there, and its `incomes` who is better off.

    Raises:
        InputError: If a name or a value is not allowed.
        ConvergenceError: If the solver stops short of its tolerance.
    """
    changes |= {} if place is None else {"place": place}
    people, who, calibration = read_economy(group, calibration, changes)
    proposal = read_proposal(
        hourly, by=by, index=index, outlook=outlook, recession_year=recession_year, wage_growth=wage_growth,
        inflation=inflation,
    )  # fmt: skip
    if recession_year is not None and proposal.outlook != "recession":
        raise InputError(
            f"recession_year = {proposal.recession_year} needs outlook = recession.", "recession_year"
        )
    for name, setting in TIMING.items():
        if calibration != "us" and getattr(proposal, name) != setting.default:
            raise InputError(f"{name} needs calibration = us: the paper's economy has no dates.", name)
    state = None if state is None else ASKED_STATE.read(state)
    return raise_floor(people, proposal, state, who, calibration)
