"""Reading the values that a sweep is given: which vary, which are held, and what their columns show."""

import contextlib
import itertools
import math
import numbers
import re
import warnings
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence, Set, ValuesView
from typing import Any, NamedTuple, cast

import numpy as np
import pandas as pd

from jobladder.model_core.errors import InputError, UnitWarning
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP_OR_ALL, GROUPS
from jobladder.model_core.ladder.impulse.response import SHOCK_FIELDS
from jobladder.model_core.ladder.minimum_wage.settings import HOURLY, TIMING
from jobladder.model_core.ladder.parameters import PARAMETERS, STATE
from jobladder.model_core.settings.fields import Number, TwoUnits, by_name

MOST_POINTS = 100_000
#: What a column shows is read as the function reads it, so that "15/hr" is a number and "Ohio" is "OH".
_FIELDS = PARAMETERS | SHOCK_FIELDS | TIMING | by_name(GROUP_OR_ALL, CALIBRATION, STATE, HOURLY)
_DATES, _MONTH = ("month", "against"), re.compile(r"[0-9]{4}-(0[1-9]|1[0-2])")
#: One value of each of these is a list, or a dict.
_PATHS = ("states", "floors", "start")
_DOUBTFUL_UP_TO = cast(TwoUnits, PARAMETERS["w_min"]).doubtful[1]


class Axis(NamedTuple):
    """The values of one name, and what its column shows for each."""

    values: list[Any]
    labels: list[Any]


class Grid(NamedTuple):
    axes: dict[str, Axis]
    held: dict[str, Any]

    def points(self) -> list[tuple[Any, ...]]:
        """Every combination. The last name changes fastest."""
        return list(itertools.product(*(axis.values for axis in self.axes.values())))

    def columns(self) -> pd.DataFrame:
        """A row for each of the `points`."""
        sizes = [len(axis.values) for axis in self.axes.values()]
        positions = np.unravel_index(np.arange(math.prod(sizes)), sizes)
        return pd.DataFrame(
            {
                name: pd.Series(axis.labels).take(at).reset_index(drop=True)
                for (name, axis), at in zip(self.axes.items(), positions, strict=True)
            }
        )


def read_grid(over: Mapping[str, Any], keywords: Mapping[str, Any], foreign: Collection[str]) -> Grid:
    """`foreign` are the arguments of a user's own function, which may mean something else by our names."""
    axes, held = dict[str, Axis](), dict[str, Any]()
    for name, given in (*over.items(), *keywords.items()):
        if name in axes or name in held:
            raise InputError(f"{name} is given twice.", name)
        labels = None
        if given is GROUPS:
            given = list(GROUPS)
        elif name in over and isinstance(given, Mapping):
            labels, given = list(given), list(given.values())
        values = None if name == "series" and isinstance(given, pd.Series) else _listed(given)
        is_one_path = name in _PATHS and name not in over and name not in foreign and _is_flat(values)
        if values is None or is_one_path:
            held[name] = values if isinstance(given, Iterator) else given
        elif not values:
            raise InputError(f"{name} has no values to sweep over.", name)
        else:
            axes[name] = Axis(values, labels or _labels(name, values, name not in foreign))
    if not axes:
        raise InputError("There is nothing to sweep over: give a list of values, as in w_min=[0, '15/hr'].")
    if math.prod(len(axis.values) for axis in axes.values()) > MOST_POINTS:
        raise InputError(
            f"The values of {' × '.join(axes)} make too many points: a sweep has at most {MOST_POINTS:,}."
        )
    if "w_min" not in foreign:
        if "w_min" in axes:
            axes["w_min"] = axes["w_min"]._replace(values=_with_units(axes["w_min"].values))
        elif "w_min" in held:
            [held["w_min"]] = _with_units([held["w_min"]])
    return Grid(axes, held)


def is_several(given: Any) -> bool:
    if isinstance(given, Sequence | Set | ValuesView | Iterator):
        return not isinstance(given, str | bytes)
    return getattr(given, "ndim", 0) > 0 and not isinstance(given, pd.DataFrame)


def _listed(given: Any) -> list[Any] | None:
    """None for one value. It stops reading once there are too many."""
    if not is_several(given):
        return None
    values = list(itertools.islice(given, MOST_POINTS + 1))
    if isinstance(given, set | frozenset):  # their order changes from run to run
        values.sort(key=lambda value: (0, value) if isinstance(value, numbers.Real) else (1, str(value)))
    return values


def _is_flat(values: list[Any] | None) -> bool:
    return values is not None and all(isinstance(value, numbers.Real | str) for value in values)


def _labels(name: str, values: list[Any], is_ours: bool) -> list[Any]:
    if is_ours and name in _DATES and all(isinstance(v, str) and _MONTH.fullmatch(v) for v in values):
        return list(np.array(values, "datetime64[s]"))
    labels = [_label(value, _FIELDS.get(name) if is_ours else None) for value in values]
    return values if all(label is math.nan for label in labels) else labels


def _label(value: Any, field: Any) -> Any:
    if field and isinstance(value, str):
        try:
            return field.read(value)
        except InputError:  # the point fails, and its row quotes the text
            return math.nan if isinstance(field, Number) else value
    if is_several(value):  # one that pandas can group by
        return tuple(value.tolist() if isinstance(value, np.ndarray) else value)
    return value if isinstance(value, Hashable) else str(value)


def _with_units(floors: list[Any]) -> list[Any]:
    """Warn once if the bare numbers look like dollars an hour, and not at each low point of a range."""
    field, doubts = PARAMETERS["w_min"], {}
    for number, floor in enumerate(floors):
        with contextlib.suppress(InputError):
            if doubt := field.doubt(floor):
                doubts[number] = doubt
    monthly = any(isinstance(floor, numbers.Real) and float(floor) > _DOUBTFUL_UP_TO for floor in floors)
    if doubts and not monthly:
        warnings.warn(doubts[max(doubts)], UnitWarning, stacklevel=4)
    return [f"{field.read(floor)!r}/month" if k in doubts else floor for k, floor in enumerate(floors)]
