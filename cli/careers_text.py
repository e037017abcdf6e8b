"""The plain text of the command `careers`."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from jobladder.cli.output import aligned
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES
from jobladder.model_core.ladder.us.careers.evidence_words import about_evidence
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE
from jobladder.model_core.ladder.us.careers.spells import spells_of
from jobladder.model_core.ladder.us.careers.timeline import FIRST_YEARS
from jobladder.model_core.rounding import rounded_parts

_CAUSE_HEADINGS = {"out_of_work": "= out of work", "rung": "+ rung", "going_wage": "+ going wage"}


def years_text(result: Careers) -> str:
    answer, evidence = words.about(result) + words.about_causes(result), about_evidence(result)
    table = [_by_year(result)] if spells_of(result) or result.dollars_lost else []
    return "\n\n".join(("\n".join(answer), *table, "\n".join(("The evidence", *evidence))))


def _by_year(result: Careers) -> str:
    by_year = np.array([getattr(result, cause) for cause in CAUSES]).T
    parts = np.array([rounded_parts(row, 1) if np.isfinite(row).all() else row for row in by_year]).T
    own, other = ("job lost", "kept on") if result.against is None else (result.month, result.against)
    columns = {
        "year": _cells(result.year, "d"),
        "earnings (%)": _cells(parts.sum(axis=0), "z.1f"),
        **{_CAUSE_HEADINGS[cause]: _cells(part, "z.1f") for cause, part in zip(CAUSES, parts, strict=True)},
        f"{own} ($)": _cells(result.earnings.round(-2), ",.0f"),
        f"{other} ($)": _cells(result.earnings_against.round(-2), ",.0f"),
    }
    return (
        f"{_table(columns)}\n\nDollars are a year's earnings for each worker, with nothing for months out of "
        f"work. Totals are discounted at {DISCOUNT_RATE:.0%} a year."
    )


def classes_text(result: Careers) -> str:
    """Those whose years are all data are ranked. The others follow by date, and say what they lack."""
    classes = result.classes
    order = np.argsort(classes.rank, kind="stable")  # NaN comes last
    lacks = {"pandemic left out": classes.bridged, "runs past the data": classes.unfinished}
    columns = {
        "rank": [f"{rank:.0f}" if math.isfinite(rank) else "" for rank in classes.rank[order]],
        "class": _cells(classes.year[order], "d"),
        "earnings ($)": _cells(classes.earnings[order].round(-2), ",.0f"),
        "against the mean (%)": _cells(classes.percent[order], "z.1f"),
    }
    remarks = ["; ".join(what for what, marked in lacks.items() if marked[k]) for k in order]
    table = "\n".join(
        f"{line}  {remark}".rstrip()
        for line, remark in zip(_table(columns).splitlines(), ["", *remarks], strict=True)
    )
    key = (
        f"Earnings are a year's for each member, in its first {FIRST_YEARS} years. A class has a rank only "
        "if those years are all data. The mean is of every class."
    )
    return "\n\n".join((*words.about_classes(result), table, key))


def _cells(values: Iterable[float], form: str) -> list[str]:
    return [format(value, form) if math.isfinite(value) else "undefined" for value in values]


def _table(columns: Mapping[str, list[str]]) -> str:
    """Figures keep their trailing zeros, and are set to the right."""
    widths = [max(map(len, (heading, *cells))) for heading, cells in columns.items()]
    header, *rows = (
        [cell.rjust(width) for cell, width in zip(line, widths, strict=True)]
        for line in (columns, *zip(*columns.values(), strict=True))
    )
    return aligned(header, rows)
