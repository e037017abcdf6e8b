"""How results show in a notebook: as a short table, under whatever a reader must be told."""

import html
import inspect
import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    import pandas as pd

_MOST_ROWS = 100
_FIRST_ROWS, _LAST_ROWS = 10, 5  # of a table that has more
_DIGITS = 5
_UNDEFINED = "—"
_LEFT = ' style="text-align: left"'


class Displayed:
    """The base of a result. By default it shows its `notes` and its `to_frame()`."""

    _CAPTION: ClassVar[tuple[str, ...]] = ()  # the attributes that say what was run
    _LABELS: ClassVar[Mapping[str, str]] = {}  # words for the names in the first column
    _NOISE: ClassVar[float] = 1e-10  # anything smaller is the solver's error, and shows as 0

    def _shown(self) -> "pd.DataFrame":
        return self.to_frame()  # type: ignore[attr-defined]

    def _repr_html_(self) -> str:
        notes = [html.escape(note) for note in getattr(self, "notes", ())]
        if not getattr(self, "converged", True):
            notes.insert(0, "<strong>Not converged.</strong>")
        settings = ", ".join(f"{name} = {_text(getattr(self, name))}" for name in self._CAPTION)
        return (
            # The classes stop Jupyter from reading the text between two dollar signs as LaTeX.
            '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x: auto">'
            f"<p><strong>{type(self).__name__}</strong> {html.escape(settings)}</p>"
            + "".join(f'<p role="note">{note}</p>' for note in notes)
            + _table(self._shown(), self._LABELS, self._NOISE)
            + "</div>"
        )

    def __dir__(self) -> list[str]:
        """With the attributes that are only declared, so that a notebook completes them."""
        declared = (name for base in type(self).__mro__ for name in inspect.get_annotations(base))
        return list({*super().__dir__(), *declared})


def with_iso_dates(frame: "pd.DataFrame") -> "pd.DataFrame":
    """Dates as text, such as 2009-06-01. pandas would add a time of day, or drop an early year's zeros."""
    days = {name: frame[name].to_numpy("datetime64[D]") for name in frame.select_dtypes("datetime")}
    return frame.assign(**{str(name): dates.astype(str) for name, dates in days.items()})


def _table(frame: "pd.DataFrame", labels: Mapping[str, str], noise: float) -> str:
    count = len(frame)
    if count > _MOST_ROWS:
        frame = frame.iloc[[*range(_FIRST_ROWS), *range(-_LAST_ROWS, 0)]]
    frame = with_iso_dates(frame)
    if labels:
        frame = frame.assign(meaning=[labels.get(name, "") for name in frame.iloc[:, 0]])
    records = frame.astype(object).where(frame.notna(), None).to_dict("records")
    rows = [_cells(record, noise) for record in records]
    sides = ["" if dtype.kind in "iuf" else _LEFT for dtype in frame.dtypes]
    footer = [f"{_UNDEFINED} means undefined."] * any(_UNDEFINED in row for row in rows)
    if count > _MOST_ROWS:
        rows.insert(_FIRST_ROWS, ["…"] * len(sides))
        footer.append(f"The first {_FIRST_ROWS} and last {_LAST_ROWS} of {count:,} rows.")

    def line(tag: str, texts: list[str]) -> str:
        cells = (f"<{tag}{side}>{html.escape(text)}</{tag}>" for side, text in zip(sides, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    head, body = line("th", list(map(str, frame.columns))), "".join(line("td", row) for row in rows)
    table = f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
    return f"{table}<p>{' '.join(footer)}</p>" if footer else table


def _cells(record: Mapping[Any, Any], noise: float) -> list[str]:
    """A `value` stops at the second digit of its `standard_error`."""
    values = {name: 0.0 if isinstance(v, float) and abs(v) < noise else v for name, v in record.items()}
    error = values.get("standard_error")
    if error and math.isfinite(error) and values.get("value") is not None:
        decimals = 1 - math.floor(math.log10(error))
        values |= {"value": round(values["value"], decimals), "standard_error": round(error, decimals)}
    return [_text(value) for value in values.values()]


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_text, value))
    if value is None or (isinstance(value, float) and not math.isfinite(value)):
        return _UNDEFINED
    if not isinstance(value, float):
        return str(value)
    return f"{value:.0f}" if 10**_DIGITS - 1 <= abs(value) < 1e15 else f"{value:z.{_DIGITS}g}"
