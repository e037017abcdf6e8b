"""Every class of school leavers in a history, by what it earns in its first years."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.us.careers.timeline import Timeline
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, Ints, defined_list
from jobladder.model_core.plotting import Plottable

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ("year", "earnings", "percent", "rank", "unfinished", "bridged")
_DIGITS = 8  # classes whose earnings agree to so many share a rank


@dataclass(eq=False, repr=False)
class Classes(Displayed, Plottable):
    """Each June's school leavers, by their first five years. The arrays run over the classes.

    Attributes:
        year: When it left school. In a history without dates, classes leave every twelfth month from year 0.
        earnings: Dollars a year for each member, with nothing for the months out of work.
        unfinished: Whether its five years run past the end of the history, where the last state holds.
        bridged: Whether they hold months of the pandemic, which the history bridges with a straight line.
        parameters, timeline, floors: The economy and its history, as in `Careers`.
        notes: Whether the solution is rough, and what must be said of a user's own series.
    """

    year: Ints
    earnings: Floats
    unfinished: NDArray[np.bool_]
    bridged: NDArray[np.bool_]
    parameters: tuple[LadderParameters, ...]
    timeline: Timeline
    floors: Floats | None
    notes: list[str]

    def __repr__(self) -> str:
        return f"Classes({self.year[0]} to {self.year[-1]})"

    @property
    def percent(self) -> Floats:
        """How far its earnings are above the mean of all the classes; NaN if nobody earns anything."""
        mean = self.earnings.mean()
        return 100 * (self.earnings / mean - 1) if mean > 0 else np.full(self.year.size, np.nan)

    @property
    def ranked(self) -> NDArray[np.bool_]:
        """Whether its five years are all data. The others' luck is partly made up, so they have no rank."""
        return ~(self.bridged | self.unfinished)

    @property
    def rank(self) -> Floats:
        """From 1, for the class that earns most of those that are `ranked`; NaN for the others."""
        scaled = -(self.earnings / (np.abs(self.earnings).max() or 1.0)).round(_DIGITS)
        return np.where(self.ranked, np.searchsorted(np.sort(scaled[self.ranked]), scaled) + 1, np.nan)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, with None where one is undefined."""
        plain = {name: defined_list(getattr(self, name)) for name in _COLUMNS}
        return plain | {"rank": [rank and int(rank) for rank in plain["rank"]]}

    def to_frame(self) -> "pd.DataFrame":
        """One row for each class."""
        import pandas as pd

        return pd.DataFrame({name: getattr(self, name) for name in _COLUMNS}).astype({"rank": "Int64"})
