"""How a table fits an article's page: its type size, its panels and the widths of their columns.

Lengths are in ems of Computer Modern, and err on the wide side.
"""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from jobladder.components.export.latex_text import has_sign
from jobladder.components.page import Content

# The shortest line in each size, over articles at 10, 11 and 12 points.
_LINES = {r"\footnotesize": 38.8, r"\scriptsize": 42.2}
PADDING = 0.008  # on each side of a column, as a share of the line
_LONGEST_WORD = 11.0  # a longer one may break anywhere
_UNWRAPPED = 9.0  # a cell up to this wide keeps to one line
_HEADING_LINES = 3
_SIGNS = {
    0.29: "il.,:;!'‘’[]|", 0.35: " fj-", 0.41: "rst()I", 0.46: "cez", 0.51: "0123456789ago$/*–",
    0.57: "bdhknpquvxy", 0.81: "ABCDEFGHJKLNOPQRSTUVXYZw+−=<>&", 0.85: "m%#",
}  # fmt: skip
_WIDTHS = {sign: width for width, signs in _SIGNS.items() for sign in signs}
_WIDEST_SIGN, _CODE_POINT = 1.2, 6.5


class Column(NamedTuple):
    place: int
    least: float
    cells: float  # enough for each cell to keep to one line
    whole: float  # and the heading too


class Panel(NamedTuple):
    """By each column's place in the table, its share of the line; None where nothing wraps."""

    shares: dict[int, float | None]
    lines: int


class Fit(NamedTuple):
    size: str
    panels: list[Panel]


def width(text: str) -> float:
    return sum(_WIDTHS.get(sign) or _other_width(sign) for sign in text)


def _other_width(sign: str) -> float:
    return _WIDEST_SIGN if has_sign(sign) else _CODE_POINT


def pieces(word: str) -> Iterator[str]:
    """A word whole, or one too long for a column, such as a link, in pieces."""
    if width(word) <= _LONGEST_WORD:
        yield word
        return
    piece = ""
    for sign in word:
        if piece and not unicodedata.combining(sign) and width(piece + sign) > _LONGEST_WORD / 2:
            yield piece
            piece = ""
        piece += sign
    yield piece


def lines_of(text: str, share: float = 1.0, line: float = min(_LINES.values())) -> int:
    """The lines that a text takes, allowing for their ragged ends."""
    filled = width(text) / (share * line)
    return 1 if filled <= 1 + 1e-9 else math.ceil(1.3 * filled)


def fit(table: Content) -> Fit:
    """Wrap headings and words; then use smaller type if that saves a panel; then split the columns."""
    texts = list(zip(table["columns"], *table["rows"], strict=True))
    columns = [_measured(place, heading, cells) for place, (heading, *cells) in enumerate(texts)]
    labels = _label_count(table, columns)
    splits = {size: _evenly_split(columns, labels, line) for size, line in _LINES.items()}
    size = min(splits, key=lambda size: len(splits[size]))
    return Fit(size, [_panel(table, chosen, _LINES[size]) for chosen in splits[size]])


def _measured(place: int, heading: str, cells: Sequence[str]) -> Column:
    words = {word for text in {heading, *cells} for word in text.split()}
    longest = max((width(piece) for word in words for piece in pieces(word)), default=1.0)
    widest = max(map(width, set(cells)), default=0.0)
    least = max(longest, min(max(widest, width(heading) / _HEADING_LINES), _UNWRAPPED))
    return Column(place, least, max(least, widest), max(least, widest, width(heading)))


def _label_count(table: Content, columns: Sequence[Column]) -> int:
    """How many leading columns each panel repeats: those that tell the rows apart, if there is room."""
    rows, count = table["rows"], 1
    while (
        count < len(columns) - 1
        and len({tuple(row[:count]) for row in rows}) < len(rows)
        and sum(column.least + 1 for column in columns[: count + 1]) < min(_LINES.values()) * 0.6
    ):
        count += 1
    return count


def _evenly_split(columns: Sequence[Column], labels: int, line: float) -> list[list[Column]]:
    def split(room: float) -> list[list[Column]]:
        panels = [list(columns[:labels])]
        for column in columns[labels:]:
            needed = sum(each.least + 2 * PADDING * line for each in (*panels[-1], column))
            if needed > room and len(panels[-1]) > labels:
                panels.append(list(columns[:labels]))
            panels[-1].append(column)
        return panels

    fewest = len(split(line))
    tries = (split(line * percent / 100) for percent in range(50, 101, 2))
    return next(panels for panels in tries if len(panels) == fewest)


def _panel(table: Content, columns: Sequence[Column], line: float) -> Panel:
    room = line * (1 - 2 * PADDING * len(columns))
    if sum(column.whole for column in columns) <= room:
        return Panel({column.place: None for column in columns}, len(table["rows"]) + 1)
    widths = [column.least for column in columns]
    # What is spare goes to the cells first, and then to the headings.
    for wanted in ([column.cells for column in columns], [column.whole for column in columns]):
        lacking = [min(want, room) - has for want, has in zip(wanted, widths, strict=True)]
        met = min((room - sum(widths)) / sum(lacking), 1) if sum(lacking) > 0 else 0
        widths = [has + met * lack for has, lack in zip(widths, lacking, strict=True)]
    shares = {column.place: has / line for column, has in zip(columns, widths, strict=True)}
    rows = (table["columns"], *table["rows"])
    lines = sum(max(lines_of(row[place], share, line) for place, share in shares.items()) for row in rows)
    return Panel(dict(shares), lines)
