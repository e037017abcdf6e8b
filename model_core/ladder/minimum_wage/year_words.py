"""What a proposal does year by year, in sentences that a reader could quote."""

from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.minimum_wage import verdicts, words, year_verdicts
from jobladder.model_core.ladder.minimum_wage.by_year import YearChange
from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.minimum_wage.year_verdicts import Years
from jobladder.model_core.ladder.places import NATION, NO_PLACE
from jobladder.model_core.rounding import share_words
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import collapse_in, is_collapse_note, rate_words

_LAST = YEARS[-1]


def about_years(result: MinimumWage, calm: MinimumWage | None = None) -> list[str]:
    """The sentences of `year_paragraphs`."""
    return [sentence for paragraph in year_paragraphs(result, calm) for sentence in paragraph]


def year_paragraphs(result: MinimumWage, calm: MinimumWage | None = None) -> list[list[str]]:
    """The outlook and the year the floor is reached; the years after; any warning, and what the figures are.

    `calm` is the same proposal without the recession that `result` has. The paper's economy has no years.
    """
    if (years := result.by_year) is None:
        return []
    if not (apart := year_verdicts.years_apart(result)):
        return [_never_apart(result)]
    if any(change.jobs_percent is None for change in years.values()):
        return [["The years cannot be judged, as in some of them today's law leaves nobody employed."]]
    quoted = year_verdicts.year_to_quote(result.proposal, apart)
    paragraphs = (
        [_outlook(result), _in_year(result, quoted, years[quoted]), *_worst(years, quoted)],
        _against_calm(result, years, calm.by_year if calm else None),
        [*_fading(result) * (apart[-1] == _LAST), *_ending(result, years, quoted, apart)],
        [*_warnings(years), _beside_headline(result)],
    )
    return [each for each in paragraphs if each]


def year_notes(result: MinimumWage) -> list[str]:
    """The years' notes, each once, apart from those on a collapse, which `about_years` tells."""
    notes = (note for change in (result.by_year or {}).values() for note in change.notes)
    return [note for note in dict.fromkeys(notes) if not is_collapse_note(note)]


def _never_apart(result: MinimumWage) -> list[str]:
    same = f"Today's law is at least as high as this floor in every year to {_LAST}, so no year changes."
    if result.hourly <= result.baseline_hourly or verdicts.outcome(result) == "same floor":
        return [same]
    old = in_dollars(result.baseline_hourly)
    return [same, f"The headline compares it with today's {old}, which the law itself raises in January."]


def _jobs(change: FloorChange) -> str:
    if not (step := verdicts.jobs_direction(change)):
        return "next to no change in jobs"
    about = "about " * (change.jobs_change is not None)
    return f"{about}{words.jobs_size(change)} {'more' if step > 0 else 'fewer'} jobs"


def _effect(result: MinimumWage, change: YearChange) -> str:
    """To follow "it". A lower floor reaches nobody, as no job paid less."""
    who = words.WORKERS[result.group]
    if change.hourly < change.baseline_hourly:
        reach = "lets firms pay less"
    elif not verdicts.reaches_anyone(change):
        reach = f"reaches next to no {who}"
    elif change.workers_affected is None:
        reach = f"reaches {share_words(change.share_affected or 0.0)} of {who}"
    else:
        reach = f"reaches about {words.people_words(change.workers_affected)} {who}"
    return f"{reach}, with {_jobs(change)}{' in this group' * (result.group != ALL)}"


def _in_year(result: MinimumWage, year: int, change: YearChange) -> str:
    new, old = (in_dollars(each) if each else "gone" for each in (change.hourly, change.baseline_hourly))
    if new == old:  # within a cent, or the law takes a step of its own during the year
        floor = f"ends the year at {new}, as under today's law, but is not the same throughout"
    else:
        floor = f"is {new}, against {old if change.baseline_hourly else 'none'} under today's law"
    ends = words.range_words(change)
    return (
        f"In {year} the {'federal ' * (result.place == NATION)}floor {floor}: "
        f"{'that' if change.hourly < change.baseline_hourly else 'it'} {_effect(result, change)}"
        f"{f' (range: {ends})' if ends else ''}."
    )


def _worst(years: Years, quoted: int) -> list[str]:
    if (year := year_verdicts.worst_year(years)) is None or _jobs(years[year]) == _jobs(years[quoted]):
        return []
    return [f"The loss of jobs is largest in {year}, with {_jobs(years[year])}."]


def _fading(result: MinimumWage) -> list[str]:
    proposal, start = result.proposal, result.proposal.reached_in
    if start == _LAST or not proposal.hourly:
        return []
    percent = year_verdicts.against_pay(proposal)
    how = "Fixed in dollars" if proposal.index == "none" else f"Tied to {proposal.index}"
    if not (step := verdicts.direction(percent)):
        why = ", which is assumed not to grow" * (not proposal.wage_growth)
        return [f"{how}, the proposed floor keeps pace with pay after {start}{why}."]
    moves = f"{'gains' if step > 0 else 'loses'} {share_words(percent / 100)} against pay"
    return [f"{how}, the proposed floor {moves} between {start} and {_LAST}."]


def _ending(result: MinimumWage, years: Years, quoted: int, apart: list[int]) -> list[str]:
    if apart[-1] < _LAST:
        if result.place == NO_PLACE:
            return [f"From {apart[-1] + 1} the floor is the same as under today's law."]
        return [f"By {apart[-1] + 1} today's law has caught up, and the proposal no longer sets the floor."]
    if quoted == _LAST:
        return []
    last = years[_LAST]
    return [f"In {_LAST}{f', at {in_dollars(last.hourly)},' * bool(last.hourly)} it {_effect(result, last)}."]


def _outlook(result: MinimumWage) -> str:
    if result.proposal.outlook != "recession":
        return "Suppose that the economy stays as calm as it is now."
    start = result.proposal.recession_year
    when = f"{start}{', the last year shown' * (start == _LAST)}"
    return f"Suppose that a recession like that of 2008 starts in {when}, with or without the proposal."


def _against_calm(result: MinimumWage, years: Years, calm: Years | None) -> list[str]:
    if result.proposal.outlook != "recession" or calm is None:
        return []
    year, step = year_verdicts.hardest_hit(years, calm)
    if not step:
        return ["The recession hardly changes what the proposal does to jobs."]
    costlier = step < 0 and verdicts.jobs_direction(years[year]) < 0
    opening = "The recession adds most to the proposal's cost" if costlier else "The recession matters most"
    return [f"{opening} in {year}: {_jobs(years[year])}, against {_jobs(calm[year])} in calm times."]


def _warnings(years: Years) -> list[str]:
    warnings = []
    if collapsed := [year for year, change in years.items() if collapse_in(change.after["u"])]:
        worst = rate_words(max(years[year].after["u"] or 0.0 for year in collapsed))
        anyway = all(collapse_in(years[year].before["u"]) for year in collapsed)
        too = ", and would be in collapse under today's law too" * anyway
        warnings.append(
            f"The job market is in collapse {words.years_words(collapsed)}, with {worst} out of work at the "
            f"worst{too}."
        )
    if beyond := [year for year, change in years.items() if change.beyond_evidence]:
        warnings.append(
            f"The floor is beyond what has been tried {words.years_words(beyond)}, "
            "where the figures rest on the model alone."
        )
    return warnings


def _beside_headline(result: MinimumWage) -> str:
    states = f"in aggregate state {result.state}" if result.state else "averaged over booms and slumps"
    figure = "" if result.jobs_percent is None else f" ({_jobs(result)})"
    return f"These are single years; the headline{figure} is for an economy that has adjusted, {states}."
