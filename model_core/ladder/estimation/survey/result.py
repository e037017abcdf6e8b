"""The moments of a survey."""

from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from jobladder.model_core.ladder.estimation.targets import Target, published_targets
from jobladder.model_core.ladder.groups import GROUP
from jobladder.model_core.notebook import Displayed


@dataclass(frozen=True, eq=False)
class SurveyMoments(Displayed):
    """Each group's moments in a survey.

    Attributes:
        moments: By group, then by name; None where the inputs do not give one.
        nominal: The names of the moments that are not in 2019 dollars.
        sample, settings: The months and counts behind them, and what was asked for.
        notes: What a reader must be told, such as why a moment is missing.
        monthly: Each statistic by group and month.
    """

    moments: dict[str, dict[str, float | None]]
    nominal: list[str]
    sample: dict[str, Any]
    settings: dict[str, Any]
    notes: list[str]
    monthly: pd.DataFrame = field(repr=False)

    def targets(self, group: str = "hs") -> tuple[Target, ...]:
        """The defined moments with the built-in weights. A zero has none, as gaps are relative to it.

        Args:
            group: An education group: one of `GROUPS`.

        Returns:
            Targets for `estimate`.
        """
        group = GROUP.read(group)
        weights = {target.moment: target.weight for target in published_targets(group)}
        return tuple(
            Target(name, value, weights.get(name, 0.0) if value else 0.0)
            for name, value in self.moments[group].items()
            if value is not None
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        weights = {
            group: {each.moment: each.weight for each in self.targets(group)} for group in self.moments
        }
        return {
            "moments": self.moments, "weights": weights, "nominal": self.nominal, "sample": self.sample,
            "settings": self.settings, "notes": self.notes,
        }  # fmt: skip

    def to_frame(self) -> pd.DataFrame:
        """One row for each group and defined moment, with its weight."""
        rows = [
            (group, each.moment, each.value, each.weight)
            for group in self.moments
            for each in self.targets(group)
        ]
        return pd.DataFrame(rows, columns=["group", "moment", "value", "weight"])

    def _shown(self) -> pd.DataFrame:
        return pd.DataFrame(self.moments, dtype=float).reset_index(names="moment")
