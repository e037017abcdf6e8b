"""The library's `sweep`."""

import contextlib
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
from tqdm import tqdm

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.sweep.call import arguments_of, checked_call, foreign_names
from jobladder.model_core.ladder.sweep.grid import is_several, read_grid
from jobladder.model_core.ladder.sweep.rows import Outcome, frame_of
from jobladder.model_core.ladder.sweep.spreading import solved

Base = str | LadderParameters | Sequence[str] | Mapping[str, Any] | None

MOST_ROWS = 1_000_000
_LENGTHS = {"months", "years", "states", "floors", "series"}  # points differ in their rows if one is swept


def sweep(
    function: Callable[..., Any], base: Base = None,
    over: Mapping[str, Any] | None = None, *, keep: Callable[[Any], Any] | None = None,
    workers: int | None = None, scheduler: str | None = None, progress: bool | None = None, **values: Any,
) -> pd.DataFrame:  # fmt: skip
    """Call a function at every combination of values: `sweep(steady_state, "hs", w_min=[0, "15/hr"])`.

    Args:
        function: One of the job ladder's, or your own. It may return a result, frame, number or dict.
        base: The function's first argument: a group, "all" or parameters. Several groups are swept.
        over: Values to sweep by name, which may also stand in place of `base`. A dict of values labels them:
            `{"floors": {"none": None, "bill": {12: "15/hr"}}}`.
        keep: A function that picks what to keep of each result, as `lambda past: {"peak": past.u.max()}`.
        workers: The number of processes. By default one a core, if that saves time. It changes no number.
        scheduler: The address of a Dask scheduler, to use instead.
        progress: Whether to show a bar. By default it shows in a terminal or a notebook.
        **values: Parameters, and the function's own arguments. A list is swept, and one value is held.

    Returns:
        A row for each point, or for each of its months or years. The columns are the swept names, the
        results, `notes` and `error`. A point that fails has one row, with no results and with an `error`.

    Raises:
        InputError: If a name is unknown, the sweep is too large, or one input makes every point fail.
    """
    first, over = _base_and_values(base, over)
    if workers is not None and "workers" not in over and "workers" in arguments_of(function)[0]:
        raise InputError(
            "workers is ambiguous, as the function has an argument of that name: give the function's as "
            "over={'workers': ...}. The keyword is the sweep's number of processes.",
            "workers",
        )
    grid = read_grid(over, values, foreign_names(function))
    call, points = checked_call(function, first, grid, keep), grid.points()
    outcomes, rows, fewest = [Outcome()] * len(points), 0, MOST_ROWS
    with (
        _bar(function, len(points), progress) as bar,
        contextlib.closing(solved(call, points, workers, scheduler)) as finished,
    ):
        for done, (number, outcome) in enumerate(finished, 1):
            outcomes[number], rows = outcome, rows + outcome.rows
            fewest = 1 if _LENGTHS & grid.axes.keys() else min(fewest, outcome.rows)
            if rows + fewest * (len(points) - done) > MOST_ROWS:
                raise InputError(
                    f"{len(points):,} points of up to {outcome.rows:,} rows are too many: a sweep has at "
                    f"most {MOST_ROWS:,} rows. Use fewer points, or keep= to keep less of each."
                )
            bar.update()
    _report_failures(outcomes)
    return frame_of(grid.columns(), outcomes)


def _base_and_values(base: Any, over: Any) -> tuple[Any, Mapping[str, Any]]:
    if over is not None and not isinstance(over, Mapping):
        raise InputError("over must be a dict of each name's values, as in {'w_min': [0, '15/hr']}.", "over")
    if is_several(base) or base is GROUPS:
        if over and "group" in over:
            raise InputError("group is given twice.", "group")
        return None, {"group": base, **(over or {})}
    if isinstance(base, Mapping) and over is None:
        return None, base
    return base, over or {}


def _bar(function: Callable[..., Any], total: int, progress: bool | None) -> tqdm:
    """Plain text, which a notebook shows too. A widget would need ipywidgets at both ends."""
    if progress not in (None, True, False):
        raise InputError("progress must be True, False or None.", "progress")
    # A notebook shows stderr in red, as if something were wrong.
    in_notebook = type(sys.stdout).__module__.startswith("ipykernel")
    stream = sys.stdout if in_notebook else sys.stderr
    if progress is None:
        progress = in_notebook or (stream is not None and stream.isatty())
    title = getattr(function, "__name__", "").strip("<>")
    return tqdm(total=total, desc=title, unit=" points", file=stream, disable=not progress)


def _report_failures(outcomes: Sequence[Outcome]) -> None:
    """A mean or a plot skips empty rows, so they must not go unseen."""
    errors = [outcome.error for outcome in outcomes if outcome.error is not None]
    if len(outcomes) > 1 and len(set(errors)) == 1 and all(outcome.refused for outcome in outcomes):
        raise InputError(errors[0])  # no swept value is at fault
    rough = sum(not (outcome.values or {}).get("accurate", True) for outcome in outcomes)
    of_all = f"of {len(outcomes):,} points"
    if errors:
        message = f"{len(errors):,} {of_all} failed: see the column error. The first says: {errors[0]}"
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    if rough:
        message = f"{rough:,} {of_all} could be solved only roughly: see the columns accurate and notes."
        warnings.warn(message, RuntimeWarning, stacklevel=3)
