"""The survey's earners and the floors that they worked under, with all money in today's dollars an hour."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from jobladder.model_core.ladder.groups import ALL, GROUPS, SHARES
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.numerics.arrays import Floats

#: The survey's code for each group's schooling. It is coarser than our groups.
_SCHOOLING = dict(zip(GROUPS, (1, 2, 3, 3, 4, 5, 5), strict=True))
GROUP_PERCENTILES, PLACE_PERCENTILES = (10, 50, 90), (10, 25, 50, 90)
LOW_PAY = 15
#: The months of a later survey, which found 9 to 12% of workers paid under `LOW_PAY` of that time.
LATER_SURVEY = slice("2025-07", "2026-06")


@dataclass(frozen=True, eq=False)
class Earners:
    """Every array runs over `PLACES`. A floor is the mean of its months."""

    workers: dict[str, Floats]  # by group, in people, to three digits
    group_pay: dict[str, dict[int, float]]  # by group or `ALL`, and percentile
    place_pay: dict[int, Floats]  # by percentile
    low_paid: Floats  # the share under `LOW_PAY`
    floors: Floats
    later_floors: Floats
    later_low_pay: float

    def share(self, group: str) -> float:
        return float(self.workers[group].sum() / np.sum(list(self.workers.values())))


def _percentiles(earners: pd.DataFrame, percents: tuple[int, ...]) -> dict[int, float]:
    found = np.percentile(earners["pay"], percents, weights=earners["weight"], method="inverted_cdf")
    return dict(zip(percents, found.tolist(), strict=True))


def _workers(earners: pd.DataFrame, group: str) -> Floats:
    """Groups that the survey pools split its workers by the paper's weights."""
    pooled = sum(SHARES[each] for each in GROUPS if _SCHOOLING[each] == _SCHOOLING[group])
    people = earners[earners["education"] == _SCHOOLING[group]].groupby("state")["weight"].sum()
    return np.array([float(f"{people[code] * SHARES[group] / pooled:.3g}") for code in PLACES])


def read_earners(folder: Path) -> Earners:
    def monthly(name: str) -> pd.DataFrame:
        return pd.read_csv(folder / name, index_col="date", parse_dates=True)

    growth = HOURLY_EARNINGS / monthly("hourly_earnings.csv")["value"]
    floors = monthly("state_minimum_wages_monthly.csv")[list(PLACES)].mul(growth, axis=0)
    earners = pd.read_csv(folder / "org_earners_2022_2023.csv.gz")
    months = pd.to_datetime(earners[["year", "month"]].assign(day=1))
    earners["pay"] = earners["wage"] * growth.loc[months].to_numpy()
    earners["weight"] /= months.nunique()
    by_place = [earners[earners["state"] == code] for code in PLACES]
    by_group = {group: earners[earners["education"] == code] for group, code in _SCHOOLING.items()}
    place_pay = [_percentiles(each, PLACE_PERCENTILES) for each in by_place]
    return Earners(
        workers={group: _workers(earners, group) for group in GROUPS},
        group_pay={
            name: _percentiles(each, GROUP_PERCENTILES) for name, each in (by_group | {ALL: earners}).items()
        },
        place_pay={percent: np.array([each[percent] for each in place_pay]) for percent in PLACE_PERCENTILES},
        low_paid=np.array([np.average(each["pay"] < LOW_PAY, weights=each["weight"]) for each in by_place]),
        floors=floors.loc[months.unique()].mean().to_numpy(),
        later_floors=floors.loc[LATER_SURVEY].mean().to_numpy(),
        later_low_pay=LOW_PAY * float(growth.loc[LATER_SURVEY].mean()),
    )
