"""Tables as LaTeX in plain ASCII, for pdflatex."""

import re
import unicodedata

from jobladder.components.page import Content

_LONGEST_FLOAT = 25  # rows; a longer table breaks across pages
_LINE = 84  # characters that fit across an article's page in small type
_NARROWEST = 12

# fmt: off
_TEXT = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", "`": r"\`{}", '"': "''",
    "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": r"\dots{}", "£": r"\pounds{}",
    "€": r"\texteuro{}", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "Ł": r"\L{}",
}
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau "
    "upsilon phi chi psi omega"
)
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
_MATHS = {
    **{chr(ord("α") + k): name if name == "o" else "\\" + name for k, name in enumerate(_GREEK.split())},
    **{letter: "\\" + name for letter, name in zip("ΓΔΘΛΞΠΣΦΨΩ", _CAPITALS.split(), strict=True)},
    **{sign: f"_{{{plain}}}" for sign, plain in zip("₀₁₂₃₄₅₆₇₈₉₊₋", "0123456789+-", strict=True)},
    **{sign: f"^{{{plain}}}" for sign, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True)},
    "−": "-", "±": r"\pm", "≥": r"\geq", "≤": r"\leq", "≠": r"\neq", "≈": r"\approx", "×": r"\times",
    "·": r"\cdot", "→": r"\rightarrow", "←": r"\leftarrow", "∞": r"\infty", "∝": r"\propto", "′": "'",
    "°": r"^{\circ}", "µ": r"\mu",
}
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0307": ".", "\u0308": '"',
    "\u030a": "r", "\u030c": "v", "\u0327": "c",
}
# fmt: on
_LIGATURES = {"--", "``", "''", ",,", "!`", "?`"}  # TeX would print each pair as one other sign


def escape(text: str) -> str:
    """Text that prints as itself. A character that pdflatex has no sign for prints as its code point."""
    pieces: list[str] = []
    for character in re.sub(r"\s+", " ", text):
        for part in character if character in _MATHS else unicodedata.normalize("NFD", character):
            if part in _ACCENTS and pieces and pieces[-1].isalpha():
                pieces[-1] = f"\\{_ACCENTS[part]}{{{pieces[-1]}}}"
                continue
            sign = _sign(part)
            if pieces and pieces[-1][-1] + sign[0] in _LIGATURES:
                pieces.append("{}")
            pieces.append(sign)
    return "".join(pieces)


def _sign(character: str) -> str:
    if character in _MATHS:
        return f"${_MATHS[character]}$"
    return _TEXT.get(character, character if " " <= character <= "~" else f"(U+{ord(character):04X})")


def table_latex(table: Content, title: str = "") -> str:
    """A table to `\\input`, with its numbers as the page shows them. Its first line names its packages."""
    columns = _columns(table)
    head, *rows = (" & ".join(map(escape, row)) + r" \\" for row in (table["columns"], *table["rows"]))
    size = [r"\footnotesize\setlength{\tabcolsep}{3pt}"]
    caption = [rf"\caption{{{escape(title)}}}"] if title else []
    note = [rf"\par\smallskip\noindent {escape(table['note'])}\par"] if table["note"] else []
    top = [r"\toprule", head, r"\midrule"]
    if len(rows) > _LONGEST_FLOAT:
        lines = [
            r"% \usepackage{array,booktabs,longtable}", r"\begingroup", *size,
            rf"\begin{{longtable}}{{{columns}}}", *(line + r" \\" for line in caption), *top,
            r"\endfirsthead", *top, r"\endhead",
            r"\bottomrule", r"\endfoot", *rows, r"\end{longtable}", *note, r"\endgroup",
        ]  # fmt: skip
    else:
        lines = [
            r"% \usepackage{array,booktabs}", r"\begin{table}[htbp]", r"\centering", *caption, *size,
            rf"\begin{{tabular}}{{{columns}}}", *top, *rows, r"\bottomrule", r"\end{tabular}", *note,
            r"\end{table}",
        ]  # fmt: skip
    return "\n".join(lines) + "\n"


def _width(text: str) -> int:
    """Characters in print, where a command makes one."""
    return len(re.sub(r"[{}$]", "", re.sub(r"\\([A-Za-z]+|.)", "x", escape(text))))


def _columns(table: Content) -> str:
    """Numbers to the right. If the table is too wide, its columns of words share the room that is left."""
    widths = [max(map(_width, column)) for column in zip(table["columns"], *table["rows"], strict=True)]
    # Each column of words keeps a least width, and what it has beyond that shrinks in proportion.
    spares = [
        0 if numeric else max(w - _NARROWEST, 0) for w, numeric in zip(widths, table["numeric"], strict=True)
    ]
    excess = sum(widths) + 2 * len(widths) - _LINE

    def column(width: int, spare: int, numeric: bool) -> str:
        if not spare or excess <= 0:
            return "r" if numeric else "l"
        share = (width - spare * min(excess / sum(spares), 1)) / _LINE
        return rf">{{\raggedright\arraybackslash}}p{{{share:.3f}\linewidth}}"

    return "".join(map(column, widths, spares, table["numeric"]))
