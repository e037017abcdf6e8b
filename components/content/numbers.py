"""Numbers as people read them."""

import math

from jobladder.model_core.settings.units import half_up

#: In place of a number that does not exist. A card or a table that shows it also says why.
UNDEFINED = "no figure"


def show(value: float | None, kind: str = "ratio") -> str:
    """A value of one of the kinds in `Statistic.kind`."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    if kind == "share":
        return f"{fixed(100 * value, 2 if abs(value) < 0.1 else 1)}%"
    if kind == "money":
        return f"{'−' if value <= -0.5 else ''}${half_up(abs(value), 0):,.0f}"
    if kind == "rung":
        return f"{value:z.0f}"
    return fixed(value, 2 if kind == "quality" else 3)


def fixed(value: float, decimals: int, signed: bool = False) -> str:
    return f"{value:{'+' if signed else ''}z,.{decimals}f}".replace("-", "−")


def significant(value: float | None, digits: int = 3, signed: bool = False, most_decimals: int = 6) -> str:
    """At least `digits` significant digits, never in exponent form."""
    if value is None or not math.isfinite(value):
        return UNDEFINED
    if abs(value) < 0.5 * 10**-most_decimals:
        return "0"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return fixed(value, min(max(decimals, 0), most_decimals), signed)


def show_change(new: float | None, old: float | None, kind: str) -> str:
    """The step from `old` to `new`: points for shares, dollars for money."""
    if new is None or old is None:
        return UNDEFINED
    if kind == "share":
        return f"{significant(100 * (new - old), 2, True, 3)} points"
    if kind == "money":
        return ("+" if new - old >= 0.5 else "") + show(new - old, kind)
    return significant(new - old, 1 if kind == "rung" else 2, True, 4)
