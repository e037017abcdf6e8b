"""Numbers as people write them: with dollar and percent signs, thousands marks, and "a month"."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

_PERIODS = {
    "hour": "an hour",
    "month": "a month",
    "quarter": "a quarter",
    "year": "a year",
    "round": "a round",
}
_SHORT = {"h": "hour", "hr": "hour", "mo": "month", "yr": "year"}
_PERIOD = re.compile(rf"(?:/ ?|(?<= )(?:an?|per) )({'|'.join([*_PERIODS, *_SHORT])})$")
_MARKED = re.compile(r"([+-]?)(\$ ?)?([+-]?[0-9.,]+(?:e[+-]?[0-9]+)?)(?: ?(%|percent|\$|dollars?))?")
_DECIMAL = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)(e[+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_ONE_MARK = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")


class Written(NamedTuple):
    """What a text says, before any setting judges it."""

    digits: str
    sign: str  # "$", "%" or ""
    period: str  # such as "a month", or ""

    def number(self, whole: bool = False) -> float | None:
        """None if its one mark may stand for thousands or for decimals. A percentage comes as a share."""
        digits = self.digits
        mark = _ONE_MARK.fullmatch(digits)
        # Dollars and counts are not written to three decimals, so there a comma marks thousands.
        if mark and (self.sign == "$" if mark[1] == "." else not (whole or self.sign == "$")):
            return None
        number = float(digits.replace(",", "" if _GROUPED.fullmatch(digits) else "."))
        return scaled(number, 0.01) if self.sign == "%" else number


def written(text: str) -> Written | None:
    """None if `text` is no number."""
    text = " ".join(text.lower().replace("−", "-").split())
    period = ""
    if found := _PERIOD.search(text):
        period, text = _PERIODS[_SHORT.get(found[1], found[1])], text[: found.start()].rstrip()
    parts = _MARKED.fullmatch(text)
    if not parts or (parts[2] and parts[4]):
        return None
    digits = parts[1] + parts[3]
    if not (_DECIMAL.fullmatch(digits) or _GROUPED.fullmatch(digits)):
        return None
    return Written(
        digits, "%" if parts[4] in ("%", "percent") else "$" if parts[2] or parts[4] else "", period
    )


def period_of(unit: str) -> str:
    """The period in a unit such as "chance a month", if it has one."""
    return next((period for period in _PERIODS.values() if unit.endswith(period)), "")


def scaled(number: float, factor: float) -> float:
    """The product as it would be written, so that 7% is exactly 0.07."""
    return float(f"{number * factor:.15g}")


def in_figures(number: float, digits: int = 10) -> str:
    """With thousands marks and no exponent, to `digits` significant ones."""
    if abs(number) in (1e9, 1e12):
        return f"{'-' * (number < 0)}1 {'billion' if abs(number) == 1e9 else 'trillion'}"
    if number and not 1e-15 <= abs(number) < 1e16:
        return f"{number:.{digits}g}"
    rounded = Decimal(round(number)) if abs(number) >= 10**digits else Decimal(f"{number + 0.0:.{digits}g}")
    return f"{rounded:,f}" if abs(number) >= 100_000 else f"{rounded:f}"


def half_up(amount: float, decimals: int = 2) -> float:
    """Money as people round it: $15.125 is $15.13. `round` and `format` would make it $15.12.

    The browser's hourly box does the same, in `assets/components/site/amounts.js`.
    """
    if not math.isfinite(amount):
        return amount
    return math.copysign(math.floor(scaled(abs(amount), 10**decimals) + 0.5) / 10**decimals, amount)


def in_dollars(amount: float) -> str:
    """To the cent, which a round amount leaves out."""
    size = abs(amount)
    if 0 < size < 0.005 or size >= 1e9:
        figures = in_figures(size, 3 if size < 1 else 10)
    else:
        figures = f"{half_up(size):,.2f}".removesuffix(".00")
    return f"{'-' * (amount < 0)}${figures}"
