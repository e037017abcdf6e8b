"""What is to be estimated, and the map from the unit cube that the searches work in to parameters."""

import functools
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass, replace
from typing import Any

import numpy as np

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.published import GROWTH_SINCE_PAPER
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.estimation.targets import Target, published_targets
from jobladder.model_core.ladder.groups import GROUP, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS, PLACE, LadderParameters
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.fields import Number, quoted

_SEARCHED = {name: f.search for name, f in PARAMETERS.items() if isinstance(f, Number) and f.search}
# A stored checkpoint holds its points in this order. Other parameters follow, in the order of description.
_PAPERS = ("delta", "kappa", "phi1", "phi2", "phi3", "step", "p1", "p2", "iota", "gamma", "eta")
_NEXT = ("alpha", "epsilon", "p3", "p4")
#: The paper's eleven parameters, and the range that each is searched over.
BOUNDS = {name: _SEARCHED[name] for name in _PAPERS}
#: Those that are fixed unless they are freed.
OPTIONAL_BOUNDS = {name: _SEARCHED[name] for name in (*_NEXT, *_SEARCHED) if name not in BOUNDS}
SEARCH_PATHS = Number(
    name="paths", label="Paths", meaning="Histories of 3,000 months simulated for each draw of the search",
    low=1, high=2000, whole=True, default=6,
)  # fmt: skip
_WIDE = 10  # a range whose ends are this many times apart is searched in logarithms


@dataclass(frozen=True)
class Problem:
    """`base` holds the fixed parameters, and `bounds` names the free ones."""

    group: str
    base: LadderParameters
    bounds: Mapping[str, tuple[float, float]]
    targets: tuple[Target, ...]
    seed: int
    paths: int

    @functools.cached_property
    def _scale(self) -> tuple[Floats, Floats, Any]:
        low, high = np.array(list(self.bounds.values())).T
        return low, high, (low > 0) & (high >= _WIDE * low)

    def values_at(self, point: Floats) -> Floats:
        low, high, in_logs = self._scale
        growth = np.divide(high, low, out=np.ones_like(low), where=in_logs)
        return np.clip(np.where(in_logs, low * growth**point, low + (high - low) * point), low, high)

    def slopes_at(self, point: Floats) -> Floats:
        """The derivatives of `values_at`."""
        low, high, in_logs = self._scale
        growth = np.divide(high, low, out=np.ones_like(low), where=in_logs)
        return np.where(in_logs, self.values_at(point) * np.log(growth), high - low)

    def parameters_at(self, point: Floats) -> LadderParameters:
        return self.base.replace(**dict(zip(self.bounds, self.values_at(point).tolist(), strict=True)))

    def to_dict(self) -> dict[str, Any]:
        return {
            "group": self.group,
            "fixed": {name: value for name, value in self.base.to_dict().items() if name not in self.bounds},
            "bounds": {name: list(ends) for name, ends in self.bounds.items()},
            "targets": [list(astuple(target)) for target in self.targets],
            "seed": self.seed,
            "paths": self.paths,
        }

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Problem":
        targets = [Target(*target) for target in stored["targets"]]
        return pose(
            stored["group"], targets, stored["bounds"], stored["fixed"], (), stored["seed"], stored["paths"]
        )


def pose(
    group: str = "hs", targets: Iterable[Target] | None = None, bounds: Mapping[str, Any] | None = None,
    fixed: Mapping[str, Any] | None = None, free: Iterable[str] = (), seed: int = 0,
    paths: int = SEARCH_PATHS.default,
) -> Problem:  # fmt: skip
    """Check the user's choices. A parameter that is given bounds is free."""
    group, fixed, bounds = GROUP.read(group), dict(fixed or {}), dict(bounds or {})
    known, free = BOUNDS | OPTIONAL_BOUNDS, [free] if isinstance(free, str) else list(free)
    for name in (*free, *bounds):
        if name not in known:
            raise InputError(f"{quoted(name)} cannot be estimated: choose from {', '.join(known)}.")
        if name in fixed:
            raise InputError(f"{name} is both fixed and free: choose one.", name)
    names = [name for name in known if name in (*BOUNDS, *free, *bounds) and name not in fixed]
    if not names:
        raise InputError("Every parameter is fixed, so there is nothing to estimate.")
    ranges = {name: _range(name, bounds.get(name, known[name])) for name in names}
    base = _held(group, fixed)
    chosen = _usual_targets(group, base) if targets is None else tuple(targets)
    _check_targets(chosen)
    return Problem(group, base, ranges, chosen, SEED.read(seed), SEARCH_PATHS.read(paths))


def _held(group: str, fixed: Mapping[str, Any]) -> LadderParameters:
    """The paper's economy, or the US one if `fixed` has its `residents`."""
    if (place := PLACE.read(fixed.get("place", NO_PLACE))) != NO_PLACE and "residents" not in fixed:
        raise InputError(
            f"place = {place} needs the US economy: take the fixed values from "
            f'parameters("{group}", calibration="us", place="{place}").to_dict().',
            "place",
        )
    base = parameters(group).replace(**fixed)
    if base.residents not in ("none", group):
        raise InputError(
            f"The fixed values are those of {base.residents} in the US economy, but group = {group}: "
            "use one group for both.",
            "group",
        )
    return base


def _usual_targets(group: str, base: LadderParameters) -> tuple[Target, ...]:
    """The paper's, with its mean wage in the economy's own dollars."""
    growth = 1.0 if base.residents == "none" else GROWTH_SINCE_PAPER
    return tuple(
        replace(target, value=growth * target.value) if target.moment == "mean_w_bar" else target
        for target in published_targets(group)
    )


def _range(name: str, ends: Any) -> tuple[float, float]:
    field = PARAMETERS[name]
    if isinstance(ends, str) or np.shape(ends) != (2,):
        raise InputError(f"The bounds of {name} are {quoted(ends)}: give a lowest and a highest value.", name)
    assert isinstance(field, Number)
    low, high = (Number.read(field, end) for end in ends)
    if not low < high:
        raise InputError(f"The bounds of {name} are {low:g} and {high:g}: the first must be lower.", name)
    return low, high


def _check_targets(targets: tuple[Target, ...]) -> None:
    if not all(isinstance(target, Target) for target in targets):
        raise InputError("targets must be a list of jobladder.Target.", "targets")
    names = [target.moment for target in targets]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"{name} is targeted twice: keep one.", "targets")
    if not any(target.weight for target in targets):
        raise InputError("No moment has a weight above 0, so there is nothing to aim at.", "targets")
