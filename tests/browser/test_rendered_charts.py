"""Downloaded pictures, turned into pixels, have each mark where its data put it."""

import base64
import io
from typing import NamedTuple

import numpy as np
import pypdfium2
import pytest
from PIL import Image, ImageColor

from jobladder.components.content import charts

WIDTH = 1600  # pixels
RED, GREEN, BLUE, YELLOW, WHITE, FRAME = "#ff0000", "#00a000", "#0000ff", "#ffff00", "#ffffff", "#ff00ff"
_OUTLINE = {
    "type": "rect", "xref": "paper", "yref": "paper", "x0": 0, "x1": 1, "y0": 0, "y1": 1, "opacity": 1,
    "line": {"color": FRAME, "width": 2},
}  # fmt: skip
_AS_PNG = """async ([text, width]) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(text)}` });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width, height: width * image.height / image.width });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL().split(",")[1];
}"""  # noqa: E501


def picture_of(path, tab):
    if path.suffix == ".pdf":
        with pypdfium2.PdfDocument(path) as pdf:
            return pdf[0].render(scale=WIDTH / pdf[0].get_width()).to_pil().convert("RGB")
    if path.suffix == ".svg":
        path = io.BytesIO(base64.b64decode(tab.evaluate(_AS_PNG, [path.read_text("utf-8"), WIDTH])))
    with Image.open(path) as image:
        return image.convert("RGB").resize((WIDTH, round(WIDTH * image.height / image.width)))


def colour_reader(picture, across, up):
    """Gives the colour at (x, y), from the values at the frame's left and right, and its foot and top."""
    pixels = np.asarray(picture, int)
    rows, columns = np.nonzero(abs(pixels - ImageColor.getrgb(FRAME)).max(axis=2) < 40)

    def place(value, ends, first, last):
        return round(first + (last - first) * (value - ends[0]) / (ends[1] - ends[0]))

    return lambda x, y: pixels[
        place(y, up, rows.max() - 1, rows.min() + 1), place(x, across, columns.min() + 1, columns.max() - 1)
    ]


def show(dashboard, slot, chart):
    layout = chart["layout"] | {"shapes": [*chart["layout"].get("shapes", []), _OUTLINE]}
    dashboard.reveal(f"#slot-{slot}")
    dashboard.tab.evaluate("(view) => jl.slots.fill(view)", {slot: chart | {"layout": layout}})


class Kind(NamedTuple):
    """`marks` are (x, y, colour), on the scales of `across` and `up`. No case is its own mirror image."""

    traces: list
    marks: list
    across: tuple = (0, 10)
    up: tuple = (0, 10)
    layout: dict | None = None

    def chart(self):
        axes = {"xaxis": {"range": self.across}, "yaxis": {"range": self.up, "showgrid": False}}
        return {"data": self.traces, "layout": axes | (self.layout or {}), "note": ""}


def thick(name, x, y, colour, shape="linear", **extra):
    return charts.line(name, x, y, colour, **extra) | {"line": {"color": colour, "width": 8, "shape": shape}}


def dots(x, y, colour, **marker):
    return charts.points(colour, x, y, colour, size=18, **marker)


KINDS = {
    "heat map": Kind(
        [{"type": "heatmap", "x": [1, 2, 3], "y": [1, 2], "z": [[0, 1, None], [2, 2, 0]],
          "xgap": 2, "ygap": 2, "colorscale": [[0, BLUE], [0.5, GREEN], [1, RED]]}],
        [(1, 1, BLUE), (2, 1, GREEN), (3, 1, WHITE), (1, 2, RED), (2, 2, RED), (3, 2, BLUE)],
        (0.5, 3.5), (0.5, 2.5),
    ),
    "lines, steps and dots": Kind(
        [thick("With a gap", [1, 3, 4, 5, 7], [1, 3, None, 3, 2], RED),
         thick("Steps", [1, 3, 5], [6, 9, 7], BLUE, "hv"), thick("Centred", [6, 9], [5, 8], GREEN, "hvh"),
         dots([9], [1], BLUE), dots([8], [9], RED, symbol="star"), dots([9], [3], RED, symbol="circle-open")],
        [(2, 2, RED), (4, 3, WHITE), (6, 2.5, RED), (2, 6, BLUE), (3, 7.5, BLUE), (4, 9, BLUE),
         (2, 7.5, WHITE), (7, 5, GREEN), (7.5, 6, GREEN), (8.5, 8, GREEN),
         (9, 1, BLUE), (8, 9, RED), (9, 3, WHITE)],
    ),
    "areas, bands and rules": Kind(
        [charts.monthly("Under", np.linspace(1, 3, 61), RED, stackgroup="all", fillcolor=RED),
         charts.monthly("Over", np.full(61, 2.0), BLUE, stackgroup="all", fillcolor=BLUE),
         charts.line("Band", [1, 3, 3, 1], [6, 7, 9, 8], GREEN, fill="toself", fillcolor=GREEN, opacity=0.5)],
        [(0.5, 0.7, RED), (0.5, 2, BLUE), (4.5, 2, RED), (4.5, 4, BLUE), (0.5, 4, WHITE), (2, 7.5, "#80d080"),
         (6.5, 9, YELLOW), (7.5, 9, WHITE), (9, 5, GREEN)],
        layout={"shapes": [charts.shading(6, 7) | {"fillcolor": YELLOW},
                           charts.marker_line(9) | {"line": {"color": GREEN, "width": 8}, "opacity": 1}]},
    ),
    "piled bars with errors": Kind(
        [charts.bars("One", "abc", [3, -2, 1], RED),
         charts.bars("Two", "abc", [1, 2, -4], BLUE,
                     error_y={"array": [0, 2, 0], "color": GREEN, "thickness": 8})],
        [(0, 2, RED), (0, 3.5, BLUE), (0, -1, WHITE), (1.2, -1, RED), (1.2, 1, BLUE), (1, 3, GREEN),
         (1.2, 3, WHITE), (2, 0.5, RED), (2, -3, BLUE)],
        (-0.5, 2.5), (-5, 5), {"barmode": "relative"},
    ),
    "bars across, on a reversed axis": Kind(
        [charts.bars("One", [8, 2], "ab", RED, orientation="h"),
         charts.bars("Two", [3, 5], "ab", BLUE, orientation="h")],
        [(7, -0.2, RED), (7, 0.2, WHITE), (2, 0.2, BLUE), (1, 0.8, RED), (4, 0.8, WHITE), (4, 1.2, BLUE)],
        up=(1.5, -0.5), layout={"yaxis": {"type": "category", "autorange": "reversed"}},
    ),
    "logs": Kind(
        [dots([10, 100], [1000, 0.1], RED)], [(1, 3, RED), (2, -1, RED)], (0, 4), (-2, 5),
        {"xaxis": {"type": "log", "range": [0, 4]}, "yaxis": {"type": "log", "range": [-2, 5]}},
    ),
    "dates, a second scale, and a line that leaves the frame": Kind(
        [thick("Left", ["2001-01-01", "2003-01-01"], [2, 18], RED),
         dots(["2008-01-01"], [300], BLUE) | {"yaxis": "y2"}],
        [(2001.5, 6, RED), (2002.025, 10.2, WHITE), (2008, 3, BLUE)], (2000, 2010),
        layout={"xaxis": {"type": "date", "range": ["2000-01-01", "2010-01-01"]},
                "yaxis2": {"overlaying": "y", "side": "right", "range": [0, 1000], "showgrid": False}},
    ),
}  # fmt: skip
FORMATS = ("PDF image", "PNG image", "SVG image")


def test_every_kind_of_mark_stands_where_its_data_put_it(dashboard, save):
    dashboard.open("shocks")
    misplaced = []
    for name, kind in KINDS.items():
        show(dashboard, "u", kind.chart())
        for label in FORMATS:
            at = colour_reader(picture_of(save("u", label), dashboard.tab), kind.across, kind.up)
            misplaced += [
                (name, label, x, y, at(x, y).tolist())
                for x, y, colour in kind.marks
                if abs(at(x, y) - ImageColor.getrgb(colour)).max() > 30
            ]
    assert misplaced == []


def test_each_cell_of_the_cycle_map_has_the_colour_that_its_key_gives_its_sign(dashboard, save):
    dashboard.open("cycle", tab="map")
    chart = dashboard.tab.evaluate("jl.slots.contentOf(document.querySelector('[data-slot=map]'))")
    cells, ranges = chart["data"][0], [chart["layout"][axis]["range"] for axis in ("xaxis", "yaxis")]
    signs = {
        (x + (cells["x"][1] - cells["x"][0]) / 3, y): np.sign(z)  # beside any mark in the cell's middle
        for y, row in zip(cells["y"], cells["z"], strict=True)
        for x, z in zip(cells["x"], row, strict=True)
        if z is not None and abs(z) > 0.2
    }
    assert set(signs.values()) == {-1, 1}
    show(dashboard, "map", chart)
    files = [save("map", label) for label in FORMATS]
    for path in files:
        at = colour_reader(picture_of(path, dashboard.tab), *ranges)
        assert {place: np.sign(at(*place)[0] - at(*place)[2]) for place in signs} == signs  # red less blue

    picture = picture_of(files[0], dashboard.tab)
    with pypdfium2.PdfDocument(files[0]) as pdf:
        words, scale = pdf[0].get_textpage(), WIDTH / pdf[0].get_width()
        for label, sign in (("+1 better", 1), ("−1 worse", -1)):
            left, foot, _, top = words.get_charbox(words.search(label).get_next()[0])
            red, _, blue = picture.getpixel(
                (scale * (left - 6), picture.height - scale * ((foot + top) / 2 - 8 * sign))
            )
            assert sign * (red - blue) > 100


def difference(one, other):
    """The largest gap between two pictures, out of 255, in the mean colour of any square of 40 pixels."""
    size = (WIDTH // 40, round(one.height / 40))
    first, second = (np.asarray(each.resize(size, Image.Resampling.BOX), int) for each in (one, other))
    return abs(first - second).max()


@pytest.mark.parametrize(
    ("page", "settings", "slots"),
    [
        ("", {"calibration": "published", "history": "us", "delta": "0.02"}, ("unemployment", "groups-u")),
        ("cycle", {}, ("rungs", "map")),
        ("minimum-wage", {}, ("wages", "studies")),
    ],
    ids=["explore", "cycle", "minimum-wage"],
)
def test_a_pdf_looks_like_the_png_of_the_same_chart(dashboard, save, page, settings, slots):
    dashboard.open(page, **settings)
    dashboard.draw_closed_tabs()
    for slot in slots:
        pdf, png = (picture_of(save(slot, label), dashboard.tab) for label in FORMATS[:2])
        assert difference(pdf, png) < 20 < difference(pdf.transpose(Image.Transpose.FLIP_TOP_BOTTOM), png), (
            slot
        )
