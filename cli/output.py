"""Printing results."""

import argparse
import contextlib
import io
import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Protocol

from jobladder.model_core.notebook import with_iso_dates
from jobladder.model_core.numerics.compilation import on_compiling


class Result(Protocol):
    @property
    def notes(self) -> Sequence[str]: ...
    def to_dict(self) -> dict[str, Any]: ...
    def to_frame(self) -> Any: ...


def print_result(
    options: argparse.Namespace, result: Result, readable: Callable[[], str], frame: Any = None
) -> None:
    """The CSV is the result's own frame, unless another is given."""
    added = [note for note in options.notes if note not in result.notes]
    if options.json:
        plain = result.to_dict()
        if added:
            plain["notes"] = [*plain.get("notes", ()), *added]
        print(json.dumps(plain, allow_nan=False))
    elif options.csv:
        frame = result.to_frame() if frame is None else frame
        with_iso_dates(frame).to_csv(sys.stdout, index=False, lineterminator="\n")
    else:
        print(readable())
    for note in (*result.notes, *added):
        print(f"Note: {note}", file=sys.stderr if options.json or options.csv else sys.stdout)


def aligned(header: Sequence[str], rows: Iterable[Sequence[str | float | None]]) -> str:
    """A plain-text table, with words to the left and numbers to the right."""
    body = list(rows)
    wordy = [all(isinstance(row[i], str) for row in body) for i in range(len(header))]
    lines = [list(header), *([_cell(item) for item in row] for row in body)]
    widths = [max(len(line[i]) for line in lines) for i in range(len(header))]
    return "\n".join(
        "  ".join(
            item.ljust(width) if left else item.rjust(width)
            for item, width, left in zip(line, widths, wordy, strict=True)
        ).rstrip()
        for line in lines
    )


def _cell(item: str | float | None) -> str:
    if isinstance(item, str):
        return item
    return "undefined" if item is None or not math.isfinite(item) else f"{item:z.6g}"


class ProgressBar(contextlib.ExitStack):
    """It appears with the first report, so that bad input is still answered by one line."""

    def __init__(self, title: str, quiet: bool = False, unit: str = "it") -> None:
        super().__init__()
        self._options = {"desc": title, "disable": quiet, "unit": unit}
        self._bar: Any = None

    def show(self, done: int, total: int, status: str = "") -> None:
        if self._bar is None:
            from tqdm import tqdm

            pause = 0.1 if sys.stderr.isatty() else 10
            self._bar = tqdm(total=total, initial=done, postfix=status, mininterval=pause, **self._options)
            self.enter_context(self._bar)
        self._bar.set_postfix_str(status, refresh=False)
        self._bar.update(done - self._bar.n)


def tolerate_narrow_encodings() -> None:
    """Let ≤ and θ come out as escapes, not as a crash, on a console that lacks them."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


@contextlib.contextmanager
def announce_compiling() -> Iterator[None]:
    said = False

    def announce(_: str) -> None:
        nonlocal said
        if not said:
            print(
                "Compiling the model. This takes a moment; later runs reuse it.", file=sys.stderr, flush=True
            )
        said = True

    with on_compiling(announce):
        yield
