"""Formulas as MathML, which browsers set and screen readers speak with no library.

A formula is Unicode text that also reads well as it stands. `_` and `^` take the next symbol or a `{group}`,
`{a}/{b}` is a fraction, and a space between two factors is a product.
"""

import re
from html import escape

_TOKEN = re.compile(r"\}/\{|[0-9]+|[A-Za-z]+|(?<=[\w)}]) (?=[\w({])|\S")
_FUNCTIONS = ("max", "min", "E", "log", "Normal")
_WORDS = ("if", "and", "or", "else")


def mathml(formula: str) -> str:
    return f'<math displaystyle="true">{_row(_TOKEN.findall(formula))}</math>'


def _row(tokens: list[str]) -> str:
    """Consumes the tokens up to the end of the group, and leaves its closing brace."""
    parts: list[str] = []
    while tokens and not tokens[0].startswith("}"):
        if tokens[0] in ("_", "^"):
            mark, base = tokens.pop(0), parts.pop()
            tag = "msup" if mark == "^" else "munder" if "∑" in base else "msub"
            parts.append(f"<{tag}>{base}{_atom(tokens)}</{tag}>")
        else:
            parts.append(_atom(tokens))
    return f"<mrow>{''.join(parts)}</mrow>"


def _atom(tokens: list[str]) -> str:
    token = tokens.pop(0)
    if token == "{":
        group = _row(tokens)
        if tokens.pop(0) == "}/{":
            group = f"<mfrac>{group}{_row(tokens)}</mfrac>"
            tokens.pop(0)
        return group
    if token == " ":
        return '<mspace width="0.14em"></mspace>'
    if token.isdigit():
        return f"<mn>{token}</mn>"
    if token in _WORDS or token in ("step", "skew", "law"):
        return f'<mtext class="{"word" * (token in _WORDS)}">{token}</mtext>'
    if token in _FUNCTIONS:
        return f'<mi class="upright">{token}</mi>'
    if token.isalpha():
        return f"<mi>{token}</mi>"
    if token == "∑":
        return '<mo class="sum" largeop="false" movablelimits="false" rspace="0.1em">∑</mo>'
    if token in "′*/":
        return f'<mo lspace="0" rspace="0">{token}</mo>'
    return f'<mo stretchy="false">{escape(token)}</mo>'  # stretching needs a maths font, which many lack
