"""A finished estimate, and its file."""

import dataclasses
import math
import os
from dataclasses import dataclass
from pathlib import Path
from types import UnionType
from typing import TYPE_CHECKING, Any, get_args, get_origin

from jobladder.model_core.errors import InputError
from jobladder.model_core.files.stored import check_same_kind, read_versioned, write_json
from jobladder.model_core.ladder.estimation.targets import Target
from jobladder.model_core.ladder.groups import GROUP
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.scenarios import NamedScenario

if TYPE_CHECKING:
    import pandas as pd

_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class Estimate(Displayed, Plottable):
    """A fit of the job ladder to data. None means undefined.

    Attributes:
        group, method, targets, bounds, settings: What was run.
        parameters: The fitted economy.
        objective, moments, moment_errors, error_mean: From the full solver, on shocks that the search never
            saw: the objective, every moment, their simulation errors, and the solution's error.
        paper_objective: The objective on the paper's 15 moments for the group, whatever was targeted.
        search_objective: The best in the search's last population, on its own shocks.
        standard_errors, sensitivity: By parameter.
        intervals: The middle 90% of the sampler's draws; empty for evolution.
        at_bound, unidentified, weakly_identified: Parameters' names.
        converged, diagnostics: Whether the search met its criterion, and the evidence.
        iterations, evaluations, rejected: The iterations run, the draws scored, and those of them that were
            rejected.
        notes: What a reader of these numbers must be told.
    """

    group: str
    method: str
    parameters: LadderParameters
    objective: float | None
    paper_objective: float | None  # on the paper's 15 moments for the group, whatever was targeted
    search_objective: float  # the best in the search's last population, on its own shocks
    targets: tuple[Target, ...]
    moments: dict[str, float | None]
    moment_errors: dict[str, float | None]
    error_mean: float
    bounds: dict[str, list[float]]
    standard_errors: dict[str, float | None]
    intervals: dict[str, list[float]]  # the middle 90% of the sampler's draws; empty for evolution
    sensitivity: dict[str, dict[str, float | None]]
    at_bound: list[str]
    unidentified: list[str]
    weakly_identified: list[str]
    converged: bool
    iterations: int
    evaluations: int
    rejected: int
    diagnostics: dict[str, Any]
    settings: dict[str, Any]
    notes: list[str]

    _CAPTION = ("group", "method")

    def to_dict(self) -> dict[str, Any]:
        """Plain values, as `jobladder estimate --json` prints them and `save` writes them."""
        plain = {
            "parameters": self.parameters.to_dict(),
            "targets": list(map(dataclasses.asdict, self.targets)),
        }
        return {"format": "jobladder-estimate", "version": _VERSION} | dataclasses.asdict(self) | plain

    def to_frame(self) -> "pd.DataFrame":
        """One row for each estimated parameter, one for each target, and one for the objective."""
        import pandas as pd

        rows = [
            *(("parameter", name, getattr(self.parameters, name), self.standard_errors[name], None, None)
              for name in self.bounds),
            *(("moment", t.moment, self.moments[t.moment], self.moment_errors[t.moment], t.value, t.weight)
              for t in self.targets),
            ("fit", "objective", self.objective, None, None, None),
        ]  # fmt: skip
        numbers = ("value", "standard_error", "data", "weight")
        return pd.DataFrame(rows, columns=["kind", "name", *numbers]).astype(
            dict.fromkeys(numbers, "Float64")
        )

    def to_scenario(self) -> NamedScenario:
        """Every parameter, so that it means the same whatever a page starts from."""
        name = f"Estimate for {self.group}" + " (not converged)" * (not self.converged)
        settings = {"group": self.group, **self.parameters.to_dict()}
        fitted = {key: settings[key] for key in ("group", *self.bounds)} | {"calibration": "published"}
        return NamedScenario(name, settings, search={"converged": bool(self.converged), **fitted})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the JSON file that `load_estimate` reads.

        Args:
            path: The file to write. It may replace an estimate, and nothing else.
        """
        check_same_kind(Path(path), "estimate", _VERSION)
        write_json(Path(path), self.to_dict(), indent=1)


def load_estimate(path: str | os.PathLike[str]) -> Estimate:
    """Read what `Estimate.save` wrote.

    Args:
        path: The JSON file.

    Returns:
        The estimate, whole.

    Raises:
        InputError: If the file cannot be used. The message names the cause.
    """
    stored = read_versioned(Path(path), "estimate", _VERSION)
    try:
        values = {field.name: stored[field.name] for field in dataclasses.fields(Estimate)}
        values["parameters"] = LadderParameters(**stored["parameters"])
        values["targets"] = tuple(Target(**target) for target in stored["targets"])
        _check(values, stored["parameters"])
    except KeyError as error:
        raise InputError(f"{path} is a damaged estimate file: it lacks {error}.") from None
    except (TypeError, InputError) as error:
        raise InputError(f"{path} is a damaged estimate file: {str(error).rstrip('.')}.") from None
    return Estimate(**values)


def _check(values: dict[str, Any], parameters: dict[str, Any]) -> None:
    for field in dataclasses.fields(Estimate):
        if not _is_a(values[field.name], field.type):
            raise TypeError(f"{field.name} holds the wrong kind of value")
    GROUP.read(values["group"])
    targeted = [target.moment for target in values["targets"]]
    for names, tables in (
        (values["bounds"], [parameters, values["standard_errors"], values["sensitivity"]]),
        (targeted, [values["moments"], values["moment_errors"]]),
    ):
        for name in names:
            if not all(name in table for table in tables):
                raise KeyError(name)


def _is_a(value: Any, kind: Any) -> bool:
    outer, inner = get_origin(kind), get_args(kind)
    if outer is UnionType:
        return any(_is_a(value, option) for option in inner)
    if outer is dict:
        return isinstance(value, dict) and all(_is_a(item, inner[1]) for item in value.values())
    if outer is not None:
        return isinstance(value, outer) and all(_is_a(item, inner[0]) for item in value)
    if kind is float:
        return type(value) is int or (type(value) is float and math.isfinite(value))
    return kind is Any or type(value) is kind
