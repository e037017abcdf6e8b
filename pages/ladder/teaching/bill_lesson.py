"""The answer about a class's own bill: whether it keeps its reach once it is in force."""

import dataclasses
from typing import Any

from jobladder.components.content import charts
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content, Settings
from jobladder.model_core.ladder.minimum_wage import verdicts, words, year_verdicts
from jobladder.model_core.ladder.minimum_wage.by_year import YearChange
from jobladder.model_core.ladder.minimum_wage.comparison import in_hours
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.income_words import is_anyone
from jobladder.model_core.ladder.minimum_wage.proposal import at_years_end, todays_law
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.minimum_wage.year_verdicts import Years
from jobladder.model_core.ladder.minimum_wage.year_words import year_notes
from jobladder.model_core.ladder.places import NATION, NO_PLACE
from jobladder.model_core.rounding import rounded
from jobladder.model_core.settings.units import half_up, in_dollars
from jobladder.pages.ladder.minimum_wage import years as year_charts
from jobladder.pages.ladder.minimum_wage.reform import Reform
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, mark, marked, no_market, unanswered
from jobladder.pages.ladder.words import collapse_sentence

GUESSES = ("As many, or more", "Fewer, but over half as many", "Half as many, or fewer")
_AS_MANY, _FEWER, _HALF = range(3)
_LAST = YEARS[-1]
#: A reach that moves by less than this part of itself holds, even if it rounds to another number.
_HOLDS = 0.05


def bill_in(settings: Settings) -> Reform:
    """With the floor that the slider shows, even if it has not been moved."""
    return Reform(Settings({**settings.given, "w_min": settings["w_min"]}, settings.defaults))


def fading(scenario: Scenario) -> Answer:
    result = bill_in(scenario.settings).result
    if result.place == NO_PLACE:
        verdict = "This lesson follows a bill through the years, in the US economy and its states."
        return unanswered(verdict, "Press “Reset the lesson”.", "There is no bill to follow.")
    if not (apart := year_verdicts.years_apart(result)):
        return _changes_nothing(result)
    years = result.by_year or {}
    if not all(each.before["jobs"] and each.after["jobs"] for each in years.values()):
        return no_market()
    if collapse := collapse_sentence(max(each.after["u"] or 0.0 for each in years.values())):
        return unanswered(collapse, "Lower the floor, or undo your other changes.", "The market collapses.")
    first = year_verdicts.year_to_quote(result.proposal, apart)
    reasons = [
        _against_pay(result, years, first, apart[-1]),
        _jobs(years, first, apart[-1]),
        *_people(result),
    ]
    if any(each.beyond_evidence for each in years.values()):
        reasons.append("So high a floor is beyond what has been tried.")
    bill, growth = words.proposal_words(result), words.growth_words(result.proposal.wage_growth)
    note = f"{bill}. Pay grows {growth} a year."
    floors = year_charts.against_pay(result, scenario.colour) | {"note": note}
    reach = _reach(result, scenario.colour) | {"note": "Those who would otherwise earn less."}
    verdict, right = _verdict(result, years, first, apart[-1])
    return Answer(
        verdict, " ".join(reasons),
        marked(floors, _floor_marks(years, first, apart[-1])),
        marked(reach, _reach_marks(years, first, min(apart[-1] + 1, _LAST))),
        year_notes(result), right,
    )  # fmt: skip


def _changes_nothing(result: MinimumWage) -> Answer:
    year = result.proposal.reached_in
    law = in_dollars(in_hours(at_years_end(todays_law(result.people[0][0], result.proposal), year).min()))
    floor = f"{'federal ' * (result.place == NATION)}floor"
    return unanswered(
        f"In {words.where_words(result)} this bill changes nothing: today's law is as high in every year.",
        f"Under that law the {floor} is {law} at the end of {year}. Ask for more.",
        "There is no raise.",
    )


def _verdict(result: MinimumWage, years: Years, first: int, last: int) -> tuple[str, int | None]:
    """With the right guess. The bill is in force in `first`, and sets the floor until `last`."""
    start, end = (years[year].workers_affected or 0.0 for year in (first, _LAST))
    early, late = rounded(start), rounded(end)
    where, who = words.where_words(result), words.WORKERS[result.group]
    reach = f"In {where} it reaches {_many(early)} {who} in {first}"
    if last < _LAST:
        return f"{reach}, and none from {last + 1}, when today's law has caught up.", _HALF
    if first == _LAST:
        return f"{reach}, the last year shown. To see what follows, it must start sooner.", None
    if late == early or abs(end - start) < _HOLDS * start:
        return f"{reach}, and about as many in {_LAST}.", _AS_MANY
    reach += f" and {_many(late)} in {_LAST}"
    if late > early:
        return f"{reach}: it grows.", _AS_MANY
    return f"{reach}: it fades.", _FEWER if 2 * late > early else _HALF


def _floor_marks(years: Years, first: int, last: int) -> list[dict[str, Any]]:
    """They leave out the years, as four long labels would run into each other."""
    return [
        mark(year, floor, in_dollars(half_up(floor)), side, leftwards=year > YEARS[1])
        for year in dict.fromkeys((first, last))
        for floor, side in (
            (years[year].deflated_hourly, 1 if year == first else 2),  # clear of a line that falls to it
            (years[year].deflated_baseline_hourly, -1),
        )
    ]


def _reach_marks(years: Years, first: int, last: int) -> list[dict[str, Any]]:
    marks = []
    for year in dict.fromkeys((first, last)):
        people = years[year].workers_affected or 0.0
        text = f"{year}: {words.people_words(people) if rounded(people) else 'none'}"
        side = -1 if people and year > first else 1
        label = mark(year, people, text, side, leftwards=year > YEARS[len(YEARS) // 2])
        marks.append(label | {"bgcolor": "white"})  # the dashed line may run under it
    return marks


def _many(people: int) -> str:
    return words.people_words(people) if people else "next to no"


def _against_pay(result: MinimumWage, years: Years, first: int, last: int) -> str:
    """Today's law moves against pay too, so a bill that only keeps up can reach more."""

    def gap(year: int) -> str:
        new, old = years[year].deflated_hourly, years[year].deflated_baseline_hourly
        return f"{in_dollars(half_up(new))} in {year} (today's law: {in_dollars(half_up(old))})"

    floor = f"{'federal ' * (result.place == NATION)}floor"
    worth = " and ".join(map(gap, dict.fromkeys((first, last))))
    return f"Pay grows too, so at today's pay the {floor} is worth {worth}."


def _jobs(years: Years, first: int, last: int) -> str:
    def change(year: YearChange) -> str:
        return words.jobs_words(year) if verdicts.jobs_direction(year) else "next to no change"

    ends = words.range_words(years[first])
    later = f", and {change(years[last])} in {last}" * (last != first)
    return (
        f"Jobs, in calm times: {change(years[first])} in {first}{f' (range: {ends})' if ends else ''}{later}."
    )


def _people(result: MinimumWage) -> list[str]:
    """Of the economy that has adjusted, where the bill may be no higher than the law."""
    of = result.incomes
    sides = ((of.share_gaining, of.people_gaining), (of.share_losing, of.people_losing))
    if not any(is_anyone(*side) for side in sides):
        return []
    gain, lose = (words.people_words(people or 0.0) if people else "none" for _, people in sides)
    floor = words.adjusted_to(result)
    return [f"Once the economy has adjusted to {floor}, {gain} people are better off and {lose} worse off."]


def _reach(result: MinimumWage, colour: str) -> Content:
    """An indexed bill is drawn over the same bill without its indexing."""
    chart = year_charts.reach(result, colour=colour)
    lines = [chart["data"][-1] | {"name": "Proposal"}]
    if result.proposal.index != "none":
        fixed = dataclasses.replace(result, proposal=dataclasses.replace(result.proposal, index="none"))
        reached = [each.workers_affected for each in (fixed.by_year or {}).values()]
        lines.insert(
            0, charts.line("If it were not indexed", YEARS, reached, GHOST, role="guide", dash="dash")
        )
    return chart | {"data": lines}
