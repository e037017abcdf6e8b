"""What an event study found."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from jobladder.model_core.households.event_study.gaps import Gaps, significant_gaps
from jobladder.model_core.households.event_study.scale import as_fraction
from jobladder.model_core.households.event_study.settings import EVENT_YEARS, FEW_HEADS, QUOTED_YEAR
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, Ints, defined, defined_list
from jobladder.model_core.plotting import Plottable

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
    outcome_in: str  # as in `Panel`, but "units" for levels whose mean is near zero or negative

    @property
    def effect(self) -> Floats:
        """As a fraction, as are `low` and `high`: of the mean before displacement, or e^ψ − 1 in logs."""
        return self._scaled(self.coefficient)

    @property
    def low(self) -> Floats:
        return self._scaled(self.coefficient_low)

    @property
    def high(self) -> Floats:
        return self._scaled(self.coefficient_high)

    def _scaled(self, values: Floats) -> Floats:
        return as_fraction(values, self.outcome_in, self.mean_before)


@dataclass(frozen=True, eq=False)
class EventStudy(Displayed, Plottable):
    """The effects of a head's job loss, by the phase in which it came.

    Attributes:
        phases: The regressions for "recession" and "expansion".
        columns: The heading read for each role.
        notes: What a reader of these numbers must be told.
    """

    phases: Mapping[str, PhaseEstimates]
    columns: Mapping[str, str]
    notes: tuple[str, ...]

    @property
    def outcome_in(self) -> str:
        """How the outcome was read: "levels", "logs" or "log10"; "units" or "unclear" give no percentages."""
        return self.phases["recession"].outcome_in

    @property
    def in_percent(self) -> bool:
        """Whether the effects are given as fractions, besides the coefficients."""
        return self.outcome_in in ("levels", "logs", "log10")

    @property
    def gaps(self) -> Gaps:
        """For each year that can be tested, the phase whose effect is significantly higher, or None."""
        bases = {p: run.mean_before if self.outcome_in == "levels" else 1 for p, run in self.phases.items()}
        return significant_gaps(
            {phase: run.coefficient / bases[phase] for phase, run in self.phases.items()},
            {phase: run.standard_error / bases[phase] for phase, run in self.phases.items()},
        )

    @property
    def quoted_year(self) -> int | None:
        """The year for a headline: of those best estimated from the loss on, the nearest to 6."""

        def merit(year: int) -> tuple[int, int, int]:
            at = EVENT_YEARS.index(year)
            heads = [run.heads[at] for run in self.phases.values() if not np.isnan(run.coefficient[at])]
            return len(heads), sum(count >= FEW_HEADS for count in heads), -abs(year - QUOTED_YEAR)

        best = max(range(EVENT_YEARS[-1] + 1), key=merit)
        return best if merit(best)[0] else None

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
            "outcome_in": self.outcome_in,
            "higher_in": [self.gaps.get(year) for year in EVENT_YEARS],
        }
