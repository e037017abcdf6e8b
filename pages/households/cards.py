"""The headline figure that both pages show."""

from jobladder.components.content.numbers import UNDEFINED, fixed
from jobladder.components.page import Content


def welfare_card(gain: float | None) -> Content:
    text = UNDEFINED if gain is None else f"{fixed(100 * gain, 2, signed=bool(round(gain, 4)))}%"
    return {
        "label": "A newborn's welfare", "value": gain, "kind": "share", "text": text,
        "comparison": "in consumption terms",
    }  # fmt: skip
