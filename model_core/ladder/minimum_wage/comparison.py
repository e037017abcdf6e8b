"""Groups and places under two floors, from which the change for any part of them is read."""

import functools
from dataclasses import dataclass

import numpy as np

from jobladder.model_core.ladder.calibrations.us import shipped
from jobladder.model_core.ladder.groups import head_count
from jobladder.model_core.ladder.minimum_wage.change import FloorChange, PeopleChange, PlaceChange, change_in
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal, standing_floors
from jobladder.model_core.ladder.minimum_wage.readings import other_readings
from jobladder.model_core.ladder.minimum_wage.totals import Levels, Totals, jobs_by_place, totals
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters
from jobladder.model_core.ladder.places import NATION, NO_PLACE, PLACES
from jobladder.model_core.ladder.pooling.steady_pool import Population
from jobladder.model_core.ladder.pooling.weights import places_of, rows_of
from jobladder.model_core.numerics.arrays import Floats

_BEFORE, _AFTER = len(Totals._fields), len(Totals._fields) + len(Levels._fields)
_OTHERS = _AFTER + len(Levels._fields)


@functools.lru_cache(maxsize=1024)
def with_all_places(params: LadderParameters) -> LadderParameters:
    """A state is read off the nation, so that moving between them costs nothing and they add up exactly."""
    return params.with_computed(place=NATION) if params.place in PLACES else params


def heads_in(people: Population) -> float | None:
    """How many people they are, such that jobs under today's law are the survey's earners."""
    earners = sum(head_count(params) or 0.0 for params, _ in people)
    return earners / shipped()["jobs_per_person"] if earners else None


def weights_of(params: LadderParameters, share: float) -> Floats:
    """What each place of `with_all_places` is multiplied by, so that the group is this share of the whole."""
    shares, rows = places_of(with_all_places(params)).shares, rows_of(params.place)
    weights = np.zeros(shares.size)
    weights[rows] = share / shares[rows].sum()
    return weights


@dataclass(frozen=True, eq=False)
class Comparison:
    """`table` runs over groups, places and then numbers that add up: see `levels` and `change`."""

    table: Floats
    people: Population

    @functools.cached_property
    def heads(self) -> float | None:
        return heads_in(self.people)

    @functools.cached_property
    def shares(self) -> Floats:
        """Of all the people, by group and place."""
        return np.array([share * places_of(params).shares for params, share in self.people])

    @functools.cached_property
    def total(self) -> list[float]:
        return self.table.sum(axis=(0, 1)).tolist()

    def change(self, row: list[float]) -> FloorChange:
        before, after = levels(row)
        shut = (
            after.priced_out / after.workers - before.priced_out / before.workers if before.workers else 0.0
        )
        others = [row[start : start + 2] for start in range(_OTHERS, len(row), 2)]
        return change_in(Totals(*row[:_BEFORE]), self.heads, others, shut)

    def among(self, row: list[float], share: float) -> PeopleChange:
        """For those who are this share of all the people."""
        before, after = (shown(each, share) for each in levels(row))
        return PeopleChange(**vars(self.change(row)), before=before, after=after)

    def by_place(self, place: str, law: Floats) -> dict[str, PlaceChange]:
        """By postal code. `law` has each one's monthly floor before."""
        codes = [] if place == NO_PLACE else list(PLACES)[rows_of(place)]
        rows, shares = self.table.sum(axis=0).tolist(), self.shares.sum(axis=0).tolist()
        return {
            code: PlaceChange(**vars(self.among(row, share)), baseline_hourly=in_hours(floor))
            for code, row, share, floor in zip(codes, rows, shares, law.tolist(), strict=False)
        }


def levels(row: list[float]) -> tuple[Levels, Levels]:
    return Levels(*row[_BEFORE:_AFTER]), Levels(*row[_AFTER:_OTHERS])


def shown(counted: Levels, share: float = 1.0) -> dict[str, float | None]:
    """A result's `before` or `after`, for those who are this share of all the people."""
    ratios = {
        "u": (counted.unemployed, counted.workers),
        "labour_force": (counted.workers, share),
        "jobs": (counted.employed, share),
        "share_at_w_min": (counted.at_floor, counted.employed),
        "priced_out": (counted.priced_out, counted.workers),
        "market_output": (counted.market_output, share),
        "net_output": (counted.net_output, share),
    }
    return {name: part / whole if whole else None for name, (part, whole) in ratios.items()}


def in_hours(monthly: float) -> float:
    return round(float(monthly) / HOURS_A_MONTH, 10)


def has_range(people: Population) -> bool:
    return all(other_readings(params) for params, _ in people)


def compare(people: Population, proposal: Proposal, state: int | None) -> Comparison:
    """Once the economy has adjusted."""
    tables, ranged = [], has_range(people)
    floors = standing_floors(with_all_places(people[0][0]), proposal)
    for params, share in people:
        everywhere, rows = with_all_places(params), rows_of(params.place)
        others = [jobs_by_place(each, floors, state) for each in other_readings(everywhere) if ranged]
        table = np.hstack([totals(everywhere, floors, state), *others])
        tables.append(table[rows] * weights_of(params, share)[rows, None])
    return Comparison(np.array(tables), people)
