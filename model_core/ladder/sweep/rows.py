"""What a sweep keeps of each result, and the frame that it makes of them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.model_core.ladder.minimum_wage.change import FloorChange, flat
from jobladder.model_core.ladder.steady import JointSteadyState, SteadyState
from jobladder.model_core.ladder.us.careers.result import Careers

OWN_COLUMNS = ("notes", "error")
_CAREER_TOTALS = ("years_of_pay_lost", "dollars_lost")


class Outcome(NamedTuple):
    """One point. Its `values` are repeated on each row of its `table`, if it has one."""

    values: dict[str, Any] | None = None
    table: pd.DataFrame | None = None
    notes: str = ""
    error: str | None = None
    refused: bool = False  # the error is about the input

    @property
    def rows(self) -> int:
        return 1 if self.table is None else max(len(self.table), 1)


def outcome_of(result: Any, keep: Callable[[Any], Any] | None) -> Outcome:
    """`keep` picks the numbers, but the result still says how far to trust them."""
    said = result if isinstance(result, Mapping) else _said_by(result)
    notes = said.get("notes") or ()
    notes = notes if isinstance(notes, str) else " ".join(map(str, notes))
    if not said.get("converged", True):
        raise ConvergenceError(f"It did not converge. {notes}".strip())
    values, table = _numbers_of(result if keep is None else keep(result))
    if "accurate" in said:
        values["accurate"] = said["accurate"]
    return Outcome(values, table, notes)


def _said_by(result: Any) -> dict[str, Any]:
    if isinstance(result, pd.DataFrame | pd.Series):
        return {"notes": result.attrs.get("notes")}
    said = {name: getattr(result, name, None) for name in ("notes", "converged", "accurate")}
    return {name: value for name, value in said.items() if value is not None}


def _numbers_of(result: Any) -> tuple[dict[str, Any], pd.DataFrame | None]:
    match result:
        case SteadyState() | JointSteadyState():
            return dict(result.statistics), None
        case Cycle():
            return result.moments | {f"{name}_se": se for name, se in result.standard_errors.items()}, None
        case Careers():
            return {name: getattr(result, name) for name in _CAREER_TOTALS}, result.to_frame()
        case FloorChange():
            return flat(result) | {"beyond_evidence": result.beyond_evidence}, None
        case pd.DataFrame():
            is_labelled = any(result.index.names) or result.index.dtype.kind not in "iu"
            return {}, result.reset_index(drop=not is_labelled)
        case Mapping() | pd.Series():
            return _from_entries(dict(result))
        case tuple() if hasattr(result, "_asdict"):
            return _from_entries(result._asdict())
        case _ if hasattr(result, "to_frame"):
            return {}, result.to_frame()
    return _from_entries({"value": result})


def _from_entries(entries: dict[str, Any]) -> tuple[dict[str, Any], pd.DataFrame | None]:
    """Lists become rows. Anything else is refused, so that no whole result stays in memory."""
    entries.pop("notes", None)
    values = {name: value for name, value in entries.items() if pd.api.types.is_scalar(value)}
    lists = {name: value for name, value in entries.items() if name not in values}
    for name, value in lists.items():
        if not (isinstance(value, Sequence | np.ndarray | pd.Series) and np.ndim(value) == 1):
            raise InputError(
                f"{name} is a {type(value).__name__}, which makes no column: return a result, a frame, "
                "a number, or a dict of numbers or of lists."
            )
    return values, pd.DataFrame({name: np.array(each) for name, each in lists.items()}) if lists else None


def frame_of(swept: pd.DataFrame, outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """The swept values, then the results, then `notes` and `error`."""
    point_of_row = np.repeat(np.arange(len(outcomes)), [outcome.rows for outcome in outcomes])
    values = pd.DataFrame([outcome.values or {} for outcome in outcomes], index=swept.index)
    frame = swept.take(point_of_row).reset_index(drop=True)
    columns = dict(frame.items())
    for part in (_stacked(outcomes), values.take(point_of_row).reset_index(drop=True)):
        for name, column in part.items():
            column = _plain(column)
            if name in columns and _repeats(column, columns[name]):
                continue
            while name in columns or name in OWN_COLUMNS:
                name = f"{name}_result"
            columns[name] = column
    columns["notes"] = pd.Series([outcomes[point].notes for point in point_of_row.tolist()], dtype=object)
    columns["error"] = pd.Series([outcomes[point].error for point in point_of_row.tolist()], dtype=object)
    return pd.DataFrame(columns, copy=False)


def _stacked(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """The tables, with an empty row for each point that has none."""
    tables, has_table = [], []
    for outcome in outcomes:
        if is_there := outcome.table is not None and len(outcome.table) > 0:
            tables.append(outcome.table)
        has_table += [is_there] * outcome.rows
    if not tables:
        return pd.DataFrame()
    stacked = pd.concat(tables).set_axis(np.flatnonzero(has_table))
    return stacked.reindex(pd.RangeIndex(len(has_table)))


def _plain(column: pd.Series) -> pd.Series:
    """NumPy's numbers, with NaN for what is undefined, as every plotting library reads those."""
    if isinstance(column.dtype, np.dtype) and column.dtype != object:
        return column
    kind = pd.api.types.infer_dtype(column)
    if kind == "boolean":
        return column.astype("boolean" if column.hasnans else bool)
    if kind in ("floating", "integer", "mixed-integer-float", "integer-na") or column.isna().all():
        return pd.Series(column.to_numpy(float, na_value=np.nan))
    return column


def _repeats(column: pd.Series, swept: pd.Series) -> bool:
    known = column.notna()
    return bool(known.any()) and column[known].tolist() == swept[known].tolist()
