"""What a new floor does to some jobs, with the measures of Cengiz, Dube, Lindner and Zipperer (2019)."""

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from jobladder.model_core.ladder.minimum_wage.totals import Totals
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.verdicts import FEWEST_LEFT

if TYPE_CHECKING:
    import pandas as pd

#: An elasticity is a ratio of two small numbers where a smaller share of jobs than this is affected.
FEWEST_AFFECTED = 1e-4
#: The evidence ends where a floor reaches this share of jobs, or shuts the markets of this share of workers.
MOST_TRIED, MOST_SHUT = 0.25, 0.01
_ROUNDING = 1e-9
FLOORS = ("hourly", "baseline_hourly", "deflated_hourly", "deflated_baseline_hourly")
_RANGES = ("jobs_percent_range", "jobs_change_range")


@dataclass(frozen=True)
class FloorChange(Displayed):
    """What a new floor does to some set of jobs. None means undefined.

    The paper's economy counts no people, and has one reading of the evidence and so no range.

    Attributes:
        share_affected, workers_affected: The jobs that paid less than the new floor: their share and number.
        raise_percent, raise_per_year: The mean raise in those of them that remain, in percent and in dollars
            for a year of full-time work.
        jobs_percent, jobs_change: The change in all the jobs, in percent and in people.
        jobs_percent_range, jobs_change_range: The lowest and the highest of those in the three readings.
        affected_wage_percent: The studies' gain in pay, which credits the affected with every change in the
            wage bill.
        own_wage_elasticity: The change in jobs, in percent of those affected, over that gain in pay.
        wage_percent: The change in the mean wage of all the jobs.
        hourly_before, workers: Their mean wage an hour before, and their number.
        beyond_evidence: Whether the floor reaches over a quarter of them, or shuts the markets of over 1% of
            workers. No study has seen the like.
    """

    share_affected: float | None
    workers_affected: float | None
    raise_percent: float | None
    raise_per_year: float | None
    jobs_percent: float | None
    jobs_change: float | None
    jobs_percent_range: list[float] | None
    jobs_change_range: list[float] | None
    affected_wage_percent: float | None
    own_wage_elasticity: float | None
    wage_percent: float | None
    hourly_before: float | None
    workers: float | None
    beyond_evidence: bool

    def to_frame(self) -> "pd.DataFrame":
        """One row for each measure, and for any floors and levels before and after."""
        import pandas as pd

        return pd.DataFrame(flat(self).items(), columns=["measure", "value"]).astype({"value": "Float64"})


@dataclass(frozen=True)
class PeopleChange(FloorChange):
    """What a new floor does to some people, in work or out of it, such as a group.

    Attributes:
        before, after: Their `u`, `labour_force`, `jobs`, `share_at_w_min`, `priced_out`, `market_output` and
            `net_output`, as if they were the whole economy.
    """

    before: dict[str, float | None]
    after: dict[str, float | None]


@dataclass(frozen=True)
class PlaceChange(PeopleChange):
    """What a new floor does in one place.

    Attributes:
        baseline_hourly: The floor there before.
    """

    baseline_hourly: float


def plain_places(by_place: dict[str, PlaceChange]) -> dict[str, dict[str, Any]]:
    """For JSON."""
    return {
        code: measures_of(own) | {"baseline_hourly": own.baseline_hourly} for code, own in by_place.items()
    }


def measures_of(change: FloorChange) -> dict[str, Any]:
    return {field.name: getattr(change, field.name) for field in dataclasses.fields(FloorChange)}


def own_values(change: FloorChange) -> dict[str, Any]:
    """Its fields, without the internal ones."""
    return {field.name: getattr(change, field.name) for field in dataclasses.fields(change) if field.repr}


def flat(change: FloorChange) -> dict[str, float | None]:
    """For a table: each range is two numbers, each level has two names, and `beyond_evidence` is 0 or 1."""
    values: dict[str, Any] = measures_of(change) | {"beyond_evidence": float(change.beyond_evidence)}
    for name in _RANGES:
        stem = name.removesuffix("range")
        values[stem + "low"], values[stem + "high"] = values.pop(name) or (None, None)
    values |= {name: getattr(change, name) for name in FLOORS if hasattr(change, name)}
    if isinstance(change, PeopleChange):
        for name, before in change.before.items():
            values[f"{name}_before"], values[f"{name}_after"] = before, change.after[name]
    return values


def _ratio(top: float, bottom: float) -> float:
    return top / bottom if bottom else math.nan


def _known(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _tidy(change: float) -> float | None:
    return 0.0 if abs(change) < _ROUNDING else _known(change)


def change_in(
    totals: Totals, heads: float | None = None, others: Sequence[Sequence[float]] = (), shut: float = 0.0,
    fewest: float = FEWEST_AFFECTED,
) -> FloorChange:  # fmt: skip
    """`de = Δjobs / B`, `db = Δbill / W`, `dw = (1 + db)/(1 + de) − 1`, and the elasticity is `de / dw`.

    `heads` is the people in a unit of `totals`, `others` has the jobs before and after in each other reading,
    and `shut` is the share of workers whose markets the floor shuts.
    """
    jobs, bill, new_jobs, new_bill, affected, affected_bill, kept_bill, kept_raise, kept = totals
    de, db = _ratio(new_jobs - jobs, affected), _ratio(new_bill - bill, affected_bill)
    # With nearly every job gone, or every affected one, there is no pay of theirs to speak of.
    survive, reached = new_jobs >= FEWEST_LEFT * jobs, affected > fewest * jobs and affected_bill > 0
    dw = (1 + db) / (1 + de) - 1 if survive and reached and 1 + de >= FEWEST_LEFT else math.nan
    gain = kept_raise if survive and reached and kept > FEWEST_AFFECTED * affected else math.nan
    pay = _ratio(_ratio(new_bill, new_jobs), _ratio(bill, jobs)) - 1 if survive else math.nan
    percents = [_tidy(100 * (_ratio(new, old) - 1)) for old, new in ((jobs, new_jobs), *others)]
    known = [percent for percent in percents if percent is not None]
    ends = [min(known), max(known)] if others and known == percents else None
    share, workers = _known(_ratio(min(affected, jobs), jobs)), None if heads is None else jobs * heads

    def people(part: float | None, whole: float = 1.0) -> float | None:
        return None if part is None or workers is None else part / whole * workers

    return FloorChange(
        share_affected=share,
        workers_affected=people(share),
        raise_percent=_tidy(100 * _ratio(gain, max(kept_bill, 0.0))),
        raise_per_year=_tidy(12 * _ratio(gain, kept)),
        jobs_percent=percents[0],
        jobs_change=people(percents[0], 100),
        jobs_percent_range=ends,
        jobs_change_range=[end / 100 * workers for end in ends] if ends and workers else None,
        affected_wage_percent=_tidy(100 * dw),
        own_wage_elasticity=_tidy(de / dw) if dw > _ROUNDING else None,
        wage_percent=_tidy(100 * pay),
        hourly_before=_known(_ratio(bill, jobs) / HOURS_A_MONTH),
        workers=workers,
        beyond_evidence=(share or 0.0) > MOST_TRIED or shut > MOST_SHUT,
    )
