"""What an event study found."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from jobladder.model_core.arrays import Floats, Ints, defined, defined_list
from jobladder.model_core.households.event_study.settings import EVENT_YEARS
from jobladder.model_core.notebook import Displayed

_BY_YEAR = ("effect", "low", "high", "coefficient", "standard_error", "p_value", "heads")


@dataclass(frozen=True, eq=False)
class PhaseEstimates:
    """One regression, with an entry for each event year. NaN marks what cannot be estimated."""

    coefficient: Floats  # in the outcome's units, as are the next three
    standard_error: Floats
    coefficient_low: Floats  # the ends of the 95% band
    coefficient_high: Floats
    p_value: Floats
    heads: Ints  # the displaced heads seen in each event year
    mean_before: float
    displaced: int
    controls: int
    rows: int

    @property
    def effect(self) -> Floats:
        """As a fraction of the mean before displacement, as are `low` and `high`."""
        return self._scaled(self.coefficient)

    @property
    def low(self) -> Floats:
        return self._scaled(self.coefficient_low)

    @property
    def high(self) -> Floats:
        return self._scaled(self.coefficient_high)

    def _scaled(self, values: Floats) -> Floats:
        return values / (self.mean_before if self.mean_before > 0 else float("nan"))


@dataclass(frozen=True, eq=False)
class EventStudy(Displayed):
    """The effects of a head's job loss, by the phase in which it came.

    Attributes:
        phases: The regressions for "recession" and "expansion".
        columns: The heading read for each role.
        notes: What a reader of these numbers must be told.
    """

    phases: Mapping[str, PhaseEstimates]
    columns: Mapping[str, str]
    notes: tuple[str, ...]

    def to_frame(self) -> pd.DataFrame:
        """One row for each phase and year since the loss."""
        parts = (
            pd.DataFrame(
                {"phase": phase, "year": EVENT_YEARS} | {name: getattr(run, name) for name in _BY_YEAR}
            )
            for phase, run in self.phases.items()
        )
        return pd.concat(parts, ignore_index=True)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        phases = {
            phase: {name: defined_list(getattr(run, name)) for name in _BY_YEAR}
            | {"mean_before": defined(run.mean_before)}
            | {"displaced": run.displaced, "controls": run.controls, "rows": run.rows}
            for phase, run in self.phases.items()
        }
        return {
            "years": list(EVENT_YEARS),
            **phases,
            "columns": dict(self.columns),
            "notes": list(self.notes),
        }
