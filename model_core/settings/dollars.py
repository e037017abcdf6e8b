"""Whose dollars a stored scenario's amounts are in."""

from collections.abc import Mapping
from typing import NamedTuple

from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Number

_YEAR = Number(name="year", label="Year", meaning="The dollars' year", low=1900, high=2200, whole=True)
_EARNINGS = Number(
    name="hourly_earnings", label="Hourly earnings", meaning="Average hourly earnings in those dollars",
    unit="$ an hour", low=1, high=1000,
)  # fmt: skip


class Dollars(NamedTuple):
    """A year, and the average hourly earnings by which its amounts convert to another year's."""

    year: int
    hourly_earnings: float


#: The mean of the year's months (BLS, all private employees). The paper counts in these, as did every
#: scenario file of version 1.
DOLLARS_2019 = Dollars(2019, 28.00)


def read_dollars(stored: Mapping[str, object]) -> Dollars:
    if stored.keys() != set(Dollars._fields):
        raise InputError(
            '"dollars" must hold a "year" and its "hourly_earnings", and nothing else.', "dollars"
        )
    return Dollars(_YEAR.read(stored["year"]), _EARNINGS.read(stored["hourly_earnings"]))
