"""Table A.1 of the appendix: filtered moments under six changes of one parameter."""

import functools
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from jobladder.model_core.crises.moments import MOMENTS, CrisisMoments, Progress, crisis_moments
from jobladder.model_core.crises.paper import published_panels
from jobladder.model_core.crises.parameters import (
    BENCHMARK,
    CITATION,
    SAMPLE_MONTHS,
    SAMPLES,
    SEED,
    THRESHOLD,
    CrisisParameters,
)
from jobladder.model_core.notebook import Displayed

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class CrisisTable(Displayed):
    """The paper's table of moments beside ours. Each dict is by panel, `A` to `F`.

    Attributes:
        parameters: The economy that each panel changes.
        panels: Our moments.
        changes: The parameter that a panel sets, and its value.
        published: The paper's moments.
    """

    parameters: CrisisParameters
    panels: dict[str, CrisisMoments]
    changes: dict[str, tuple[str, float]]
    published: dict[str, dict[str, float]]

    _CAPTION = ("rmse", "largest_gap")

    @property
    def rmse(self) -> float | None:
        """Against the 84 published numbers; None if any of ours is undefined."""
        gaps = self._gaps()
        return math.sqrt(sum(gap**2 for gap in gaps) / len(gaps)) if gaps else None

    @property
    def largest_gap(self) -> float | None:
        """The furthest that any moment is from the published one; None if any of ours is undefined."""
        return max(map(abs, self._gaps()), default=None)

    def _gaps(self) -> list[float]:
        pairs = [row[-2:] for row in self._rows()]
        return [] if any(ours is None for ours, _ in pairs) else [ours - theirs for ours, theirs in pairs]

    def _rows(self) -> list[tuple[Any, ...]]:
        return [
            (panel, *self.changes[panel], name, found.moments[name], self.published[panel][name])
            for panel, found in self.panels.items()
            for name in MOMENTS
        ]

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        return [f"Panel {panel}: {note}" for panel, found in self.panels.items() for note in found.notes]

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        panels = {
            panel: {"parameter": name, "parameter_value": value, "published": self.published[panel]}
            | self.panels[panel].to_dict()
            for panel, (name, value) in self.changes.items()
        }
        fit = {"rmse": self.rmse, "largest_gap": self.largest_gap, "source": CITATION}
        return {"panels": panels, **fit, "notes": self.notes, "parameters": self.parameters.to_dict()}

    def to_frame(self) -> "pd.DataFrame":
        """One row for each panel and moment."""
        import pandas as pd

        columns = ["panel", "parameter", "parameter_value", "moment", "value", "published"]
        return pd.DataFrame(self._rows(), columns=columns)


def crisis_table(
    params: CrisisParameters = BENCHMARK, sample_months: int = SAMPLE_MONTHS.default,
    samples: int = SAMPLES.default, seed: int = SEED.default, threshold: float = THRESHOLD.default, *,
    threads: int | None = None, progress: Progress | None = None,
) -> CrisisTable:  # fmt: skip
    """`crisis_moments` for each panel's change to `params`, all under the same shocks.

    Args:
        params: The economy; by default the reconstructed calibration.
        sample_months: Each sample's length: a multiple of 3.
        samples: The number to draw.
        seed: Picks the shocks.
        threshold: The unemployment rate, as a fraction, from which a month is in crisis.
        threads: The cores to use, by default all. It never changes the numbers.
        progress: Called with the samples done and their total. An exception that it raises stops the run.

    Returns:
        Each panel's moments beside the published ones.
    """
    published = published_panels()

    def report(panels_done: int, done: int, total: int) -> None:
        if progress:
            progress(panels_done * total + done, len(published) * total)

    panels = {
        name: crisis_moments(
            params.replace(**{panel.parameter: panel.value}), sample_months, samples, seed, threshold,
            threads=threads, progress=functools.partial(report, position),
        )
        for position, (name, panel) in enumerate(published.items())
    }  # fmt: skip
    changes = {name: (panel.parameter, panel.value) for name, panel in published.items()}
    return CrisisTable(params, panels, changes, {name: panel.moments for name, panel in published.items()})
