"""The content that is not a chart: sentences, headline figures and tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from jobladder.components.content.charts import plain
from jobladder.components.content.numbers import UNDEFINED, show, show_change, significant
from jobladder.components.page import Content

#: For an optional slot that has nothing to show.
HIDDEN: Content = {"hidden": True}
_NOTHING_TO_MEASURE = "there is nothing to measure"


class Cell(NamedTuple):
    """A number and how it is shown. Downloads carry the number."""

    value: float | None
    text: str


def cell(value: float | None, kind: str | None = None) -> Cell:
    return Cell(value, show(value, kind) if kind else significant(value))


def text(sentence: str, warnings: Iterable[str] = (), detail: str = "") -> Content:
    """Each line is a paragraph. A `detail`, which any content may have, is folded away under it."""
    content: Content = {"text": sentence, "warnings": list(dict.fromkeys(warnings))}
    return content | {"detail": detail} if detail else content


def linked(content: Content, page: str, label: str) -> Content:
    """A text with a link under it to the page of that name, which takes the settings along."""
    return content | {"link": {"page": page, "label": label}}


def with_button(content: Content, label: str, changes: Mapping[str, str | None]) -> Content:
    """A text with a button under it that changes these settings. None is a setting's default."""
    return content | {"button": {"label": label, "changes": dict(changes)}}


def card(
    label: str, value: float | None, baseline: float | None, kind: str, why: str = _NOTHING_TO_MEASURE
) -> Content:
    """`why` is the reason that there is no figure, if `value` is None."""
    if value is None:
        comparison = why
    elif baseline is None:
        comparison = f"the baseline has {UNDEFINED}"
    elif abs(value - baseline) <= 1e-12 * abs(baseline):
        comparison = "as in the baseline"
    else:
        comparison = f"{show_change(value, baseline, kind)} from {show(baseline, kind)}"
    return {"label": label, "value": value, "kind": kind, "text": show(value, kind), "comparison": comparison}


def withheld(card: Content, reason: str, mark: str = "–") -> Content:
    """The card without its figure, and with the reason in place of its comparison."""
    return card | {"value": None, "text": mark, "unit": "", "comparison": reason}


def cards(items: Iterable[Content]) -> Content:
    return {"cards": list(items)}


def pending(content: Content) -> Content:
    """A text or cards that stand in for those at rest, and so state no figure that could change."""
    if "cards" not in content:
        return content | {"draft": True}
    blank = [withheld(each, "follows at rest", "…") for each in content["cards"]]
    return content | {"cards": blank, "draft": True}


def table(
    columns: Sequence[str],
    rows: Iterable[Sequence[str | Cell]],
    note: str = "",
    muted: Iterable[int] = (),
    why: str = _NOTHING_TO_MEASURE,
) -> Content:
    """`muted` lists the rows to show in grey. If a cell has no figure, the note opens with `why`."""
    rows = list(rows)
    texts = [[item if isinstance(item, str) else item.text for item in row] for row in rows]
    if any(UNDEFINED in row for row in texts):
        note = f"There is {UNDEFINED} where {why}. {note}".strip()
    return {
        "columns": list(columns),
        "rows": texts,
        "values": [plain(item if isinstance(item, str) else item.value for item in row) for row in rows],
        "numeric": [any(isinstance(row[i], Cell) for row in rows) for i in range(len(columns))],
        "muted": list(muted),
        "note": note,
    }
