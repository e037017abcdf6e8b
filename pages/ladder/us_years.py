"""Some years of the US history as one group's `History`, so that charts of a drawn history can show them."""

import dataclasses
from typing import NamedTuple

import numpy as np

from jobladder.components.content import charts
from jobladder.components.page import Content
from jobladder.model_core.data.series.bundled import nber_recessions
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.ladder.us.path import PANDEMIC, us_path
from jobladder.model_core.numerics.recent_results import keep_recent


def as_year(month: np.datetime64) -> float:
    return round(1970 + int(month.astype("datetime64[M]").astype(int)) / 12, 3)


class Years(NamedTuple):
    """From January of `first` to December of `last`."""

    first: int
    last: int

    @property
    def months(self) -> slice:
        """Their places in the whole history."""
        start = 12 * (self.first - int(as_year(us_path().months[0])))
        return slice(start, start + 12 * (self.last - self.first + 1))

    @property
    def dates(self) -> list[str]:
        return [f"{month:%b %Y}" for month in us_path().months[self.months].tolist()]

    def lived(self, params: LadderParameters) -> History:
        """The economy lives through the earlier years too. States are then rounded, to label the months."""
        run, shown = _whole(params), self.months
        return dataclasses.replace(
            run, state=np.rint(run.state[shown]).astype(np.int64), employment=run.employment[shown],
            kept=run.kept[shown], series={name: values[shown] for name, values in run.series.items()},
        )  # fmt: skip

    def dated(self, chart: Content) -> Content:
        """A chart of `monthly` lines, moved to these years and shaded as the NBER dates recessions."""
        x = charts.axis("Year (NBER recessions shaded)", range=[self.first, self.last + 1], hoverformat=".1f")
        layer = "above" if any("stackgroup" in trace for trace in chart["data"]) else "below"
        bands = [
            charts.shading(as_year(peak), as_year(trough)) | {"layer": layer}
            for peak, trough in nber_recessions()
            if self.first <= as_year(peak) < self.last + 1
        ]
        note = "Simulated, with shocks that fit US unemployment."
        if self.last >= int(as_year(PANDEMIC[0])):
            note += " March 2020 to December 2021 are bridged by a straight line, and are not data."
        return chart | {
            "data": [trace | {"x0": self.first} for trace in chart["data"]],
            "layout": chart["layout"] | {"xaxis": x, "shapes": bands},
            "note": note,
        }


@keep_recent(16)
def _whole(params: LadderParameters) -> History:
    return history(params, states=us_path().states, grid=MEDIUM_GRID)


#: For "Show the code": the states of the whole history.
STATES_CODE = 'jobladder.replay(calibration="published").state'
