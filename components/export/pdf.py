"""A vector PDF of the marks that the browser laid out. They name no file or address, so nothing is fetched.

Matplotlib is slow to import, so this module is loaded on first use.
"""

import base64
import io
import logging
import threading
from collections.abc import Mapping
from typing import Any

import matplotlib
import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.svgLib.path import parse_path
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.image import BboxImage
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, Transform, TransformedBbox
from PIL import Image

from jobladder.components.export.checks import MOST_PIXELS, refuse, require

Mark = Mapping[str, Any]
Point = tuple[float, float]

#: These have the widths that the browser measured. Matplotlib's own font has the signs that they lack.
_INSTALLED = {font.name for font in fontManager.ttflist}
_FONTS = [*[name for name in ("Arial", "Liberation Sans") if name in _INSTALLED][:1], "DejaVu Sans"]
_drawing = threading.Lock()  # Matplotlib's settings and fonts are shared by all threads
logging.getLogger("fontTools.subset").setLevel(logging.ERROR)


def drawing_pdf(drawing: Mapping[str, Any]) -> bytes:
    """`drawing` has passed `checked_drawing`. Its units are pixels, from the top left."""
    inch = drawing["inches"] / drawing["width"]
    file = io.BytesIO()
    with _drawing, matplotlib.rc_context({"pdf.fonttype": 42, "path.simplify": False, "savefig.bbox": None}):
        figure = Figure(figsize=(drawing["inches"], drawing["height"] * inch))
        paper = Affine2D().translate(0, -drawing["height"]).scale(inch, -inch) + figure.dpi_scale_trans
        for order, mark in enumerate(drawing["marks"]):
            draw = _words if "text" in mark else _bitmap if "png" in mark else _shape
            artist = draw(mark, Affine2D.from_values(*mark["matrix"]) + paper, 72 * inch)
            artist.set_zorder(order)
            figure.add_artist(artist)
            if mark.get("clip"):
                artist.set_clip_box(_box(mark["clip"], paper))
        figure.savefig(file, format="pdf", dpi=300, metadata={"Title": drawing["title"]})
    return file.getvalue()


def _box(bounds: list[float], place: Transform) -> TransformedBbox:
    x, y, width, height = bounds
    return TransformedBbox(Bbox.from_extents(x, y + height, x + width, y), place)


def _words(mark: Mark, place: Transform, points: float) -> Artist:
    x, y, width, size = mark["box"]
    font = FontProperties(family=_FONTS, weight="bold" if mark.get("bold") else "normal", size=size * points)
    needed = text_to_path.get_text_width_height_descent(mark["text"], font, ismath=False)[0]
    if needed > 1.03 * width * points:  # a wider font must not run into its neighbours
        font.set_size(font.get_size() * width * points / needed)
    angle = -np.degrees(np.arctan2(mark["matrix"][1], mark["matrix"][0]))
    return Text(
        x, y, mark["text"], color=mark.get("fill") or "none", fontproperties=font, transform=place,
        rotation=angle, rotation_mode="anchor", parse_math=False, usetex=False,
    )  # fmt: skip


def _bitmap(mark: Mark, place: Transform, _points: float) -> Artist:
    try:
        with Image.open(io.BytesIO(base64.b64decode(mark["png"])), formats=["PNG"]) as image:
            fits = image.width * image.height <= MOST_PIXELS
            pixels = np.asarray(image.convert("RGBA")) if fits else None
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        pixels = None
    require(pixels is not None, f"a map must be a PNG of at most {MOST_PIXELS:,} pixels")
    bitmap = BboxImage(_box(mark["box"], place), interpolation="nearest", origin="upper")
    bitmap.set_data(pixels)
    return bitmap


class _Outline(BasePen):
    """Collects an SVG path as Matplotlib's steps."""

    def __init__(self) -> None:
        super().__init__()
        self.steps: list[tuple[Point, Any]] = []

    def _moveTo(self, point: Point) -> None:
        self.steps.append((point, Path.MOVETO))

    def _lineTo(self, point: Point) -> None:
        self.steps.append((point, Path.LINETO))

    def _curveToOne(self, *points: Point) -> None:
        self.steps += [(point, Path.CURVE4) for point in points]

    def _closePath(self) -> None:
        self.steps.append(((0, 0), Path.CLOSEPOLY))


def _shape(mark: Mark, place: Transform, points: float) -> Artist:
    outline = _Outline()
    try:
        parse_path(mark["path"], outline)
        path = Path([point for point, _ in outline.steps], [step for _, step in outline.steps])
    except (ValueError, IndexError, TypeError, AttributeError, ArithmeticError):
        refuse("a shape's outline is malformed")
    require(np.isfinite(path.vertices).all(), "a shape's outline is malformed")
    width = mark.get("width") or 1
    dashes = [length / width for length in mark.get("dashes", [])] * 2
    return PathPatch(
        path, transform=place, facecolor=mark.get("fill") or "none", edgecolor=mark.get("stroke") or "none",
        linewidth=width * points, linestyle=(0, dashes) if any(dashes) else "solid", joinstyle="round",
    )  # fmt: skip
