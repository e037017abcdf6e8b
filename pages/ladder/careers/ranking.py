"""The chart of every class of school leavers."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from jobladder.components.content import charts
from jobladder.components.content.palette import GHOST, INK, SKY, VERMILION
from jobladder.components.page import Content
from jobladder.model_core.ladder.us.careers.classes import Classes
from jobladder.model_core.ladder.us.careers.evidence import SLIGHT
from jobladder.model_core.ladder.us.careers.phrases import length_words
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.timeline import FIRST_YEARS

_WIDTH = 0.66
_HATCHED = {"shape": "/", "bgcolor": "white", "size": 6, "solidity": 0.35}
_MOST_NUMBERED = 60


def ranks_of(classes: Classes) -> dict[int, int]:
    """By year, for the classes that have one; none if they all earn about the same."""
    known = classes.ranked
    if not known.any() or np.ptp(classes.percent[known]) < SLIGHT:
        return {}
    return dict(zip(classes.year[known].tolist(), map(int, classes.rank[known]), strict=True))


def chosen_classes(result: Careers) -> dict[int, str]:
    """The colours of the two months that are compared, by year. Only a June has a class.

    A lost job's other month is that of good times.
    """
    timeline, other = result.timeline, result.good_times if result.against is None else result.against
    firsts = {timeline.number_of(other): INK, timeline.number_of(result.month): VERMILION}
    years = dict(zip(timeline.classes.tolist(), result.classes.year.tolist(), strict=True))
    return {years[first]: colour for first, colour in reversed(firsts.items()) if first in years}


def classes_chart(
    now: Classes, base: Classes | None = None, chosen: Mapping[int, str] | None = None, ranked: bool = True
) -> Content:
    """In order of their years, so that no bar changes its place in a drag. A draft is not `ranked`."""
    if not now.earnings.any():
        return charts.nothing("No class earns anything.")
    percents, known = charts.rounded(now.percent, 3) + 0.0, now.ranked

    def over(name: str, which: NDArray[np.bool_], colour: str) -> charts.Trace:
        bars = charts.bars(name, now.year[which], percents[which], colour, role="guide", width=_WIDTH)
        if not known[which].any():
            bars["marker"]["pattern"] = _HATCHED | {"fgcolor": colour}
        return bars | {"hoverinfo": "skip"}

    every = charts.bars("Each class", now.year, percents, SKY, width=_WIDTH)
    ranks = ranks_of(now) if ranked else {}
    is_numbered = bool(ranks) and now.year.size <= _MOST_NUMBERED
    if is_numbered:
        every["text"] = [str(ranks.get(year, "")) for year in now.year.tolist()]
        every |= {"textposition": "outside", "cliponaxis": False, "hovertemplate": "%{y}"}
    traces = [every]
    if base:
        grey = charts.rounded(base.percent, 3) + 0.0
        traces.insert(0, charts.bars("Baseline", base.year, grey, GHOST, role="baseline", width=0.92))
    if not known.all():
        traces.append(over("Not all data", ~known, SKY) | {"showlegend": False})
    for year, colour in (chosen or {}).items():
        rank = f": rank {ranks[year]} of {len(ranks)}" if year in ranks else ""
        traces.append(over(f"Class of {year}{rank}", now.year == year, colour))
    x = charts.axis(
        "Year of leaving school", range=[int(now.year[0]) - 0.6, int(now.year[-1]) + 0.6], tickformat="d",
        hoverformat="d",
    )  # fmt: skip
    y = charts.axis("Against the average class", "percent", zeroline=True, hoverformat=".1f")
    if np.abs(percents).max() < SLIGHT and not (base and np.abs(base.percent).max() >= SLIGHT):
        y["range"] = [-1, 1]  # so that rounding error looks like none
    return charts.chart(traces, x, y, _note(now, is_numbered or not ranked), barmode="overlay")


def _note(classes: Classes, is_numbered: bool) -> str:
    note = f"Earnings in the first {length_words(FIRST_YEARS)}."
    note += " Rank 1 earns most." * is_numbered
    reasons = ["hold the pandemic, which the model skips"] * bool(classes.bridged.any())
    reasons += ["run past the data"] * bool(classes.unfinished.any())
    return note + f" Hatched classes have no rank, as their years {', or '.join(reasons)}." * bool(reasons)
