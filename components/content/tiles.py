"""A map drawn as a grid of labelled squares, and the table beside it. A click on either sets a menu.

The colours come in fixed bands, so that one colour means the same in every view. The browser draws them in
`assets/components/content/tiles.js` and `sortable.js`.
"""

import bisect
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from jobladder.components.page import Content

#: From ColorBrewer's colour-blind-safe schemes, palest first.
BLUES = ("#deebf7", "#b3d3e8", "#6baed6", "#2171b5", "#08306b")
GREENS = ("#e5f5e0", "#b4e1ae", "#74c476", "#1b7c3b", "#00441b")
ORANGES = ("#fee6ce", "#fdbf86", "#fd8d3c", "#b83c02", "#6b2003")
PURPLE = "#b2abd2"


class Scale(NamedTuple):
    """There is one more band than there are edges. `blank` names the squares that have no value."""

    label: str
    legend: str
    edges: Sequence[float]
    bands: Mapping[str, str]  # each one's colour, by its label
    blank: str


class Tile(NamedTuple):
    option: str  # of the menu, and the square's label
    name: str
    figure: str  # shown under the label


def positions(picture: str) -> dict[str, tuple[int, int]]:
    """The row and the column of each label in a picture of the map, where a dot is a gap."""
    rows = enumerate(picture.strip().splitlines())
    return {label: (i, j) for i, row in rows for j, label in enumerate(row.split()) if label != "."}


def measure(scale: Scale, values: Sequence[float | None], words: Sequence[str]) -> Content:
    """One way to colour the tiles, with each one's value in `words`. Band 0 is the blank one."""
    return {
        "label": scale.label,
        "legend": scale.legend,
        "bands": [[scale.blank, None], *map(list, scale.bands.items())],
        "of": [0 if value is None else 1 + bisect.bisect_right(scale.edges, value) for value in values],
        "words": list(words),
    }


def tile_map(
    tiles: Sequence[Tile], at: Mapping[str, tuple[int, int]], figures: str, measures: Mapping[str, Content],
    note: str,
) -> Content:  # fmt: skip
    """`figures` says what the tiles' figures are. The URL's key `colour` picks one of the `measures`."""
    placed = [[*tile, *at[tile.option]] for tile in tiles]
    return {"tiles": placed, "figures": figures, "measures": dict(measures), "note": note}


def sortable(table: Content, options: Sequence[str]) -> Content:
    """Each row stands for one of the menu's `options`. The first is the total, and stays on top."""
    return table | {"options": list(options)}


def choosing(content: Content, setting: str, chosen: str, whole: tuple[str, str]) -> Content:
    """A map or a sortable table that sets this menu. `whole` is the menu's default option, and its name."""
    return content | {"choice": {"setting": setting, "chosen": chosen, "whole": list(whole)}}
