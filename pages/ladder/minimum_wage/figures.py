"""Charts of who gains pay and who loses work: by wage, and by education."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from jobladder.components.content import charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GREEN, INK, VERMILION
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.minimum_wage.effects import FloorChange, MinimumWage
from jobladder.model_core.ladder.minimum_wage.verdicts import collapsed, direction, most_moved
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.colours import ink_beside
from jobladder.pages.ladder.minimum_wage.answer import percent
from jobladder.pages.ladder.minimum_wage.reform import law_words

NOBODY = "Nobody is employed before the change."
_SHOWN_TO = 40  # dollars an hour
_SHORT_NAMES = dict(zip(GROUPS, ("No<br>HS", "HS", "Some<br>coll.", "AA", "BA", "MA", "PhD"), strict=True))


def _with_floors(shares: Sequence[float], floors: Sequence[Sequence[float]]) -> list[float]:
    """The jobs at each of these floors join their bin of $1."""
    joined = list(shares)
    for hourly, share in floors:
        joined[min(int(hourly), len(joined) - 1)] += share
    return joined


def wages(result: MinimumWage, colour: str) -> Content:
    if result.jobs_percent is None:
        return charts.nothing(NOBODY)
    spread, floor = result.distribution, result.deflated_hourly
    bins = min(max(_SHOWN_TO, math.ceil(floor) + 10), len(spread["before"]) - 1)
    middles = [end - 0.5 for end in spread["up_to_hourly"][:bins]]
    at_new = [each for each in spread["floors_after"] if floor and math.isclose(each[0], floor)]
    before = _with_floors(spread["before"], spread["floors_before"])
    after = _with_floors(spread["after"], [each for each in spread["floors_after"] if each not in at_new])
    traces = [
        charts.ghost(middles, before[:bins], "Before"),
        charts.line("After", middles, after[:bins], colour),
    ]
    for trace in traces:
        trace["line"]["shape"] = "hvh"
    if at_new:
        traces.append(charts.bars("At the new floor", [floor], [at_new[0][1]], ink_beside(colour), width=1))
    beyond = sum(before[bins:])
    unseen = f" Not shown: the {show(beyond, 'share')} of jobs that paid ${bins} or more."
    dated = ""
    if result.by:
        dated = f" At today's pay, {in_dollars(result.hourly)} in {result.by} is {in_dollars(floor)}."
    note = (
        f"Against {law_words(result.baseline_hourly, result.place, result.by)}."
        + dated
        + unseen * bool(direction(100 * beyond))
    )
    year = f"{result.dollars_of} " * bool(result.dollars_of)
    x = charts.axis(f"Wage ({year}$ an hour)", tickprefix="$", hoverformat=".2f")
    y = charts.axis("Share of jobs before, per $1", "share", rangemode="tozero")
    return charts.chart(traces, x, y, note, barmode="overlay")


def _gains_and_losses(changes: Mapping[Any, FloorChange], x: dict[str, Any], note: str) -> Content:
    pay, jobs = (
        [getattr(each, name) for each in changes.values()] for name in ("wage_percent", "jobs_percent")
    )
    traces = [charts.bars("Mean wage", changes, pay, GREEN), charts.bars("Jobs", changes, jobs, VERMILION)]
    ranges = [each.jobs_percent_range for each in changes.values() if each.jobs_percent_range]
    if len(ranges) == len(changes):
        traces[-1]["error_y"] = {
            "array": [high - middle for middle, (_, high) in zip(jobs, ranges, strict=True)],
            "arrayminus": [middle - low for middle, (low, _) in zip(jobs, ranges, strict=True)],
            "color": INK, "thickness": 1.5, "width": 3,
        }  # fmt: skip
        note += " The whiskers span the three readings of the studies."
    y = charts.axis("Change", "percent", zeroline=True, hoverformat=".1f")
    return charts.chart(traces, x, y, note, bargap=0.25)


def _extremes(changes: Mapping[str, FloorChange], whole: MinimumWage) -> str:
    """The keys must read well after the word "most"."""
    gains, loses = most_moved(changes, "wage_percent", 1), most_moved(changes, "jobs_percent", -1)
    pay = "The mean wage rises "
    pay += f"most {gains} ({percent(changes[gains].wage_percent)})" if gains else "in none"
    if collapsed(whole):
        pay, gains = "The job market collapses", None
    if loses is None:
        return f"{pay}, and jobs fall in none."
    where = "there too" if loses == gains else loses
    return f"{pay}, and jobs fall most {where} ({percent(changes[loses].jobs_percent)})."


def by_tenth(result: MinimumWage) -> Content:
    if result.jobs_percent is None:
        return charts.nothing(NOBODY)
    tenths = dict(enumerate(result.by_tenth, 1))
    note = _extremes({f"in tenth {number}": change for number, change in tenths.items()}, result)
    is_blank = any(change.wage_percent is None for change in result.by_tenth)
    note += f" The wage is that of the jobs left{', and blank where few are' * is_blank}."
    note += " This is the middle reading of the studies." * bool(result.jobs_percent_range)
    x = charts.axis("Tenth of jobs by wage (1 is the lowest)", dtick=1)
    return _gains_and_losses(tenths, x, note)


def by_group(everyone: MinimumWage) -> Content:
    groups = everyone.by_group
    note = _extremes({f"for “{GROUPS[name]}”": change for name, change in groups.items()}, everyone)
    ticks = {"tickvals": list(GROUPS.values()), "ticktext": list(_SHORT_NAMES.values())}
    x = charts.axis("Education", type="category", automargin=True) | ticks
    return _gains_and_losses({GROUPS[name]: change for name, change in groups.items()}, x, note)
