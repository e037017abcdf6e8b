"""The flags that statistical offices put on a figure, or in its place."""

import re

from jobladder.model_core.data.series.period_words import MONTHS
from jobladder.model_core.data.tables.numbers import is_missing, is_number

# No k, m or bn, which would change the figure's size.
_FLAGGED = re.compile(
    r"(?P<figure>.*?[\d%:])"
    r"(?P<flag>\s+(?!bn$)[bcdefinprsuvz]{1,4}|\s*[prEPR]|\s*[*†]+"
    r"|\s*\([A-Za-z]{1,4}\)|\s*\[[A-Za-z ,\d]{1,10}\])"
)
_NO_FIGURE = re.compile(r":(\s*@?[a-z]{1,4})?|[.…]+|-+|[x/]|n\.?[ad]\.?|\([a-z]{1,2}\)|\[[a-z]\]", re.I)


def split_flag(cell: str) -> tuple[str, str]:
    """`7.1 b` is `7.1` and `b`. A sign for "not available" becomes empty; any other cell stays as it is."""
    if cell[-1:].isdigit() or len(cell) > 60:
        return cell, ""
    if is_missing(cell) or _NO_FIGURE.fullmatch(cell):
        return "", ""
    if (match := _FLAGGED.fullmatch(cell)) and is_number(match["figure"]):
        flag = match["flag"].strip()
        return (cell, "") if flag in MONTHS else (match["figure"], flag)
    return cell, ""
