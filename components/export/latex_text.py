"""Any text as LaTeX in plain ASCII, for pdflatex."""

import functools
import re
import unicodedata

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
    "°": r"^{\circ}", "µ": r"\mu", "∑": r"\sum", "∼": r"\sim", "ℓ": r"\ell", "∣": r"\mid", "∈": r"\in",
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


@functools.lru_cache(maxsize=1024)
def has_sign(character: str) -> bool:
    """Whether it prints as itself, not as its code point."""
    return character in _ACCENTS or "(U+" not in escape(character)
