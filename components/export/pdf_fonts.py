"""The fonts that a PDF embeds."""

import contextlib
import functools
import itertools
import os
from pathlib import Path

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont

_FOLDERS = (
    os.path.join(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
    "/System/Library/Fonts/Supplemental",
    "/Library/Fonts",
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
)
#: Arial and its twin have the widths that the browser measured. Keys say whether the font is bold.
_PREFERRED = {
    False: ("arial.ttf", "liberationsans-regular.ttf"),
    True: ("arialbd.ttf", "arial bold.ttf", "arial_bold.ttf", "liberationsans-bold.ttf"),
}
_BUNDLED = {False: "DejaVuSans.ttf", True: "DejaVuSans-Bold.ttf"}  # it has the signs that those lack
_NO_SUCH_LETTER = "\ufffd"


@functools.cache
def fonts(bold: bool) -> list[TTFont]:
    """In order of preference."""
    walks = (os.walk(os.path.expanduser(folder)) for folder in _FOLDERS)
    installed = {name.lower(): Path(at, name) for walk in walks for at, _, names in walk for name in names}
    found = []
    for path in [installed[name] for name in _PREFERRED[bold] if name in installed][:1]:
        with contextlib.suppress(TTFError, OSError):
            found.append(_registered(path))
    return [*found, _registered(Path(__file__).with_name("fonts") / _BUNDLED[bold])]


def _registered(path: Path) -> TTFont:
    font = TTFont(path.stem, str(path))
    registerFont(font)
    return font


def runs(text: str, bold: bool) -> list[tuple[TTFont, str]]:
    """The text in pieces, each with the first font that has its letters."""

    def placed(letter: str) -> tuple[TTFont, str]:
        having = (font for font in fonts(bold) if ord(letter) in font.face.charToGlyph)
        return next(((font, letter) for font in having), (fonts(bold)[-1], _NO_SUCH_LETTER))

    letters = map(placed, (" " if letter in "\t\r\n" else letter for letter in text))
    pieces = itertools.groupby(letters, key=lambda pair: pair[0])
    return [(font, "".join(letter for _, letter in piece)) for font, piece in pieces]
