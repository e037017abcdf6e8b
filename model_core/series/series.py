"""A time series at a regular frequency."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.arrays import Floats

if TYPE_CHECKING:
    import pandas as pd

#: The months in a period of each frequency.
MONTHS_IN = {"annual": 12, "quarterly": 3, "monthly": 1}


@dataclass(frozen=True, eq=False)
class Series:
    """`dates` holds each period's first month, in order. `values` is NaN in the gaps that `notes` name."""

    name: str
    frequency: str
    dates: NDArray[np.datetime64]
    values: Floats
    notes: tuple[str, ...] = ()

    def to_pandas(self) -> "pd.Series":
        """The values on a `PeriodIndex`."""
        import pandas as pd

        code = {"annual": "Y", "quarterly": "Q", "monthly": "M"}[self.frequency]
        periods = pd.period_range(str(self.dates[0]), periods=len(self.dates), freq=code)
        return pd.Series(self.values, periods, name=self.name)


def period_text(month: int, frequency: str) -> str:
    """1948, 1948Q1 or 1948-01, for a count of months since the year 0."""
    year, within = divmod(month, 12)
    endings = {"annual": "", "quarterly": f"Q{within // 3 + 1}", "monthly": f"-{within + 1:02}"}
    return f"{year}{endings[frequency]}"
