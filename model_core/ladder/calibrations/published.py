"""The paper's tables as printed (see `paper_tables/SOURCE.md`)."""

import csv
import functools
from pathlib import Path

from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from jobladder.model_core.settings.dollars import DOLLARS_2019

CITATION = "Jungerman (2022), Average Match Quality over the Business Cycle"
MINIMUM_WAGE = 2400.0  # the paper's policy: $15 an hour for 160 hours
#: What one of the paper's dollars is today, by average hourly earnings.
GROWTH_SINCE_PAPER = HOURLY_EARNINGS / DOLLARS_2019.hourly_earnings


@functools.cache
def printed_rows(table: str) -> tuple[dict[str, str], ...]:
    """The rows of `groups`, `parameters`, `moments` or `minimum_wage`."""
    path = Path(__file__).with_name("paper_tables") / f"ladder_{table}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def printed_moments(group: str, column: str) -> dict[str, float]:
    """The paper's `data` or `paper_model` for every moment that it prints, targeted or not."""
    rows = printed_rows("moments")
    return {row["moment"]: float(row[column]) for row in rows if row["group"] == group and row[column]}
