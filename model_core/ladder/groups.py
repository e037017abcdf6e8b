"""The seven education groups and their parameters."""

import dataclasses
import functools
from collections.abc import Mapping
from typing import Any, NoReturn

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.published import printed_rows
from jobladder.model_core.ladder.calibrations.us import us_parameters, workers_by_place
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.settings.fields import Choice, quoted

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
#: One group, or the seven pooled.
ALL = "all"
GROUP_OR_ALL = dataclasses.replace(GROUP, options={**GROUPS, ALL: "All workers"})


def is_reestimated(value: object) -> bool:
    """Whether it names the calibration that release 0.1.0 had beside today's two."""
    return isinstance(value, str) and value.strip().lower() == "reestimated"


class _CalibrationChoice(Choice):
    def refuse(self, value: object, reason: str = "is not allowed") -> NoReturn:
        if is_reestimated(value):
            raise InputError(
                f"calibration = {quoted(value)} has been removed: use {' or '.join(self.options)}, or fit "
                "your own parameters with “jobladder estimate” or the Estimate page.",
                self.name,
            )
        super().refuse(value, reason)


CALIBRATION = _CalibrationChoice(
    name="calibration",
    label="Calibration",
    meaning="Whose estimates to start from: the paper's, or ours for the US economy",
    options={"published": "Published", "us": "US"},
    default="published",
)


def calibration_words(calibration: str) -> str:
    """For a sentence: "the published calibration"."""
    label = CALIBRATION.options[calibration]
    return f"the {label if label.isupper() else label.lower()} calibration"


@functools.cache
def published_parameters(group: str) -> LadderParameters:
    rows = (row for row in printed_rows("parameters") if row["group"] == group)
    estimates: dict[str, Any] = {row["parameter"]: row["estimate"] for row in rows}
    return LadderParameters(**estimates)


_ESTIMATES = {"published": published_parameters, "us": us_parameters}


def parameters(group: str = "hs", *, calibration: str = "published", **changes: Any) -> LadderParameters:
    """A group's parameters in a calibration, with any changes: `parameters("hs", w_min=2400)`.

    Args:
        group: An education group: one of `GROUPS`.
        calibration: "published" for the paper's estimates, or "us" for the US economy.
        **changes: New values, by the names in `LadderParameters`.

    Returns:
        The checked parameters.

    Raises:
        InputError: If a name or a value is not allowed.
    """
    return _ESTIMATES[CALIBRATION.read(calibration)](GROUP.read(group)).replace(**changes)


def population(group: str, calibration: str, **changes: Any) -> list[tuple[LadderParameters, float]]:
    """One group or `ALL`, each with its share of them. What is not changed keeps each group's own value."""
    names = list(GROUPS) if GROUP_OR_ALL.read(group) == ALL else [GROUP.read(group)]
    return with_shares({name: parameters(name, calibration=calibration, **changes) for name in names})


def with_shares(groups: Mapping[str, LadderParameters]) -> list[tuple[LadderParameters, float]]:
    """Each group's share of them: by the survey in its place in the US economy, and else by the paper."""
    sizes = [head_count(params) or SHARES[name] for name, params in groups.items()]
    return [(params, size / sum(sizes)) for params, size in zip(groups.values(), sizes, strict=True)]


def head_count(params: LadderParameters) -> float | None:
    """The group's earners in its place. The paper's economy counts no people."""
    return None if params.residents == "none" else _earners(params.residents, params.place)


@functools.cache
def _earners(group: str, place: str) -> float:
    by_place = dict(zip(PLACES, workers_by_place(group).tolist(), strict=True))
    return by_place.get(place, sum(by_place.values()))
