"""The seven education groups and their parameters."""

import functools
from typing import Any

from jobladder.model_core.fields import Choice
from jobladder.model_core.ladder.paper import printed_rows
from jobladder.model_core.ladder.parameters import LadderParameters

#: Each group's name and label, from the least schooling to the most.
GROUPS = {row["group"]: row["label"] for row in printed_rows("groups")}
SHARES = {row["group"]: float(row["share_percent"]) / 100 for row in printed_rows("groups")}

GROUP = Choice(
    name="group",
    label="Education group",
    meaning="Each group is its own economy, with its own estimated parameters",
    options=GROUPS,
    default="hs",
)


@functools.cache
def _published(group: str) -> LadderParameters:
    rows = (row for row in printed_rows("parameters") if row["group"] == group)
    estimates: dict[str, Any] = {row["parameter"]: row["estimate"] for row in rows}
    return LadderParameters(**estimates)


def parameters(group: str = "hs", **changes: Any) -> LadderParameters:
    """A group's published parameters, with any changes: `parameters("hs", w_min=2400)`."""
    return _published(GROUP.read(group)).replace(**changes)
