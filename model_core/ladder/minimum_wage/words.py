"""What a new floor does, in sentences that a reader could quote. The page and the command both use them."""

from collections.abc import Sequence

from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.minimum_wage import verdicts, year_verdicts
from jobladder.model_core.ladder.minimum_wage.change import FloorChange
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal
from jobladder.model_core.ladder.minimum_wage.rounding import rounded_jobs
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.parameters import STATES
from jobladder.model_core.ladder.places import NATION, NO_PLACE, in_words
from jobladder.model_core.rounding import FINEST, dollars_words, rounded, share_words
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import rate_words

WORKERS: dict[str | None, str] = {
    ALL: "workers",
    None: "workers",  # under parameters of no group
    "no_hs": "workers who did not finish high school",
    "hs": "workers with only a high-school diploma",
    "some_college": "workers with some college",
    "associates": "workers with an associate's degree",
    "bachelors": "workers with a bachelor's degree",
    "masters": "workers with a master's degree",
    "phd": "workers with a doctoral or professional degree",
}
#: If the jobs lost are a larger share than this of those reached, not all who are reached get a raise.
_FEW_LOST = 0.05
BEYOND = "This is beyond what has been tried, so the answer rests on the model alone."
_UNUSUAL = "For the pay gained, most US studies find smaller losses."
_THEN = {"none": "fixed in dollars", "prices": "rising with prices", "wages": "rising with wages"}


def people_words(people: float) -> str:
    """The size of a count, to two digits: "700,000", "1.4 million"."""
    size = abs(rounded(people))
    if people and not size:
        return f"under {FINEST}"
    return f"{size / 1e6:g} million" if size >= 1e6 else f"{size:,}"


def growth_words(rate: float) -> str:
    """As it was given: "3.2%"."""
    return f"{100 * rate:g}%"


def jobs_words(change: FloorChange) -> str:
    """For a card or a table: "15,000 lost", "2.1% gained", "next to none" or "no change"."""
    if change.jobs_percent == 0:
        return "no change"
    return f"{jobs_size(change)} {_fate(change)}" if verdicts.jobs_direction(change) else "next to none"


def range_words(change: FloorChange) -> str | None:
    """From the best reading to the worst: "25,000 gained to 95,000 lost". None if there is no range."""
    jobs = rounded_jobs(change)
    if jobs is None or jobs.low == jobs.high:
        return None
    if jobs.high < 0:
        return f"{people_words(jobs.high)} to {people_words(jobs.low)} lost"
    if jobs.low > 0:
        return f"{people_words(jobs.low)} to {people_words(jobs.high)} gained"
    if not jobs.low:
        return f"no change to {people_words(jobs.high)} gained"
    best = f"{people_words(jobs.high)} gained" if jobs.high else "no change"
    return f"{best} to {people_words(jobs.low)} lost"


def where_words(result: MinimumWage) -> str:
    """To follow "in": "Ohio", "the paper's economy"."""
    if result.place != NO_PLACE:
        return in_words(result.place)
    return "a US economy with one floor for all" if result.calibration == "us" else "the paper's economy"


def years_words(years: Sequence[int]) -> str:
    """Years in order: "in 2027", "from 2027 to 2029", "in 2027 and from 2031 on"."""
    firsts, lasts = ([year for year in years if year + step not in years] for step in (-1, 1))
    return " and ".join(
        f"in {first}" if first == last else f"from {first} {'on' if last == YEARS[-1] else f'to {last}'}"
        for first, last in zip(firsts, lasts, strict=True)
    )


def proposal_words(result: MinimumWage) -> str:
    """As a bill has it: "$17 by 2030, then rising with prices". The paper's economy has no dates: "$17"."""
    amount = in_dollars(result.hourly)
    if result.calibration != "us":
        return amount
    then = f", then {_THEN[result.proposal.index]}" * bool(result.hourly)
    return f"{amount}{_by(result) or ' at once'}{then}"


def adjusted_to(result: MinimumWage) -> str:
    """To follow "has adjusted to", which an indexed or fading floor would otherwise leave in doubt."""
    by = result.proposal.by
    return f"the floor of {by}" if by else f"{in_dollars(result.hourly)} at today's pay"


def headline(result: MinimumWage) -> list[str]:
    """The answer, a sentence at a time: pay, then jobs, any warning, the dollars' year, and what follows."""
    case, proposal = verdicts.outcome(result), _proposal(result)
    if case in ("same floor", "already higher"):
        return [*_no_change(result), f"Amounts are in {result.proposal.by or result.dollars_of} dollars."]
    if case == "no jobs before":
        answer = [f"{proposal} cannot be judged, as nobody is employed before it."]
    elif case == "no jobs after":
        answer = [f"{proposal} would end every job{_among(result)}.", BEYOND]
    else:
        answer = [f"{proposal} {_effect(result, case)}.", _jobs(result)]
        if not verdicts.comparable(result):
            answer.append(BEYOND)
        elif result.jobs_change_range is None and verdicts.job_losses(result) == "large":
            answer.append(_UNUSUAL)  # a range would show this
    return [*answer, _adjusted(result), *_afterwards(result), *_recession_apart(result)]


def _afterwards(result: MinimumWage) -> list[str]:
    """The figures are for a floor that holds its value, which a bill's need not. It solves nothing."""
    proposal, last = result.proposal, YEARS[-1]
    is_plain = proposal == Proposal(proposal.hourly)
    if is_plain or not proposal.hourly or proposal.by == last:
        return []
    how, step = _THEN[proposal.index].capitalize(), verdicts.direction(year_verdicts.against_pay(proposal))
    caught_up = max(year_verdicts.years_apart(result), default=YEARS[0] - 1) + 1
    if caught_up <= last:
        return [f"These effects would not last: by {caught_up} today's law has caught up with the proposal."]
    if not step:
        return [f"{how}, the floor then keeps pace with pay."]
    worth = in_dollars(float(proposal.schedule(0.0)[-1] / proposal.pay_in(last)))
    moves = "gains on pay" if step > 0 else "fades against pay"
    return [f"{how}, the floor then {moves}: by {last} it is like {worth} today."]


def _recession_apart(result: MinimumWage) -> list[str]:
    if result.proposal.outlook != "recession":
        return []
    return [f"The recession of {result.proposal.recession_year} shows only in the figures year by year."]


def _adjusted(result: MinimumWage) -> str:
    held = f" to aggregate state {result.state} (1 is the worst of {STATES})" if result.state else ""
    opening = f"These are the effects once the economy has adjusted{held}"
    if result.proposal.by is None:
        return f"{opening}, in {result.dollars_of} dollars."
    then, now = in_dollars(result.hourly), in_dollars(result.deflated_hourly)
    like = f": against pay, {then} in {result.proposal.by} is like {now} today" * (then != now)
    return f"{opening}, at today's level of pay and in {result.dollars_of} dollars{like}."


def _by(result: MinimumWage) -> str:
    return f" by {result.proposal.by}" if result.proposal.by else ""


def _floor(hourly: float) -> str:
    """With its article: "a $15", "an $18"."""
    amount = in_dollars(hourly)
    return f"{'an' if amount.startswith('$8') or amount[1:].split('.')[0] in ('11', '18') else 'a'} {amount}"


def _proposal(result: MinimumWage) -> str:
    old, where, by = in_dollars(result.baseline_hourly), where_words(result), _by(result)
    if not result.hourly and result.place == NO_PLACE:
        return f"Ending the minimum wage{f' of {old}' * bool(result.baseline_hourly)}{by} in {where}"
    if year_verdicts.law_moves(result):
        before = f"where today's law would give {old}"
    elif not result.baseline_hourly:
        before = "which has no federal floor" if result.place == NATION else "which has none"
    elif result.hourly > result.baseline_hourly:
        before = f"up from {'the federal ' * (result.place == NATION)}{old}"
    elif result.hourly < result.baseline_hourly and result.place == NO_PLACE:
        before = f"down from {old}"
    else:
        before = f"where the floor is already {old}"
    return f"{_floor(result.hourly).capitalize()} minimum wage{by} in {where}, {before},"


def _no_change(result: MinimumWage) -> list[str]:
    """The floor that is reached is no higher than the law's. On the way there, or once indexed, it can be."""
    law = f"{'federal ' * (result.place == NATION)}minimum wage in {where_words(result)}"
    if not result.baseline_hourly:
        return [f"There is no {law}, as before, so this changes nothing."]
    old, by, apart = in_dollars(result.baseline_hourly), result.proposal.by, year_verdicts.years_apart(result)
    if year_verdicts.law_moves(result):
        already = f"Today's law already takes the {law} to {old} by {by}"
    else:
        already = f"The {law} is already {old}"
    nothing = f"{already}, so {_floor(result.hourly)} floor{_by(result)} changes nothing"
    if not apart:
        return [f"{nothing}."]
    if apart[0] > (by or 0):
        then = _THEN[result.proposal.index].capitalize()
        return [f"{nothing} at first.", f"{then}, it would be above today's law {years_words(apart)}."]
    return [f"{nothing} by that year's end.", f"It would be above today's law {years_words(apart)}."]


def _among(result: MinimumWage) -> str:
    return "" if result.group == ALL else f" for {WORKERS[result.group]}"


def _effect(result: MinimumWage, case: verdicts.Outcome) -> str:
    """In a collapse it says nothing of pay, which rises because the worst-paid jobs end."""
    before, after = (rate_words(level["u"] or 0.0) for level in (result.before, result.after))
    if case == "collapsed before":
        return (
            f"would meet a job market that has already collapsed{_among(result)}: "
            f"unemployment is {before} before the change, and {after} after"
        )
    if case == "collapse":
        return f"would make the job market collapse{_among(result)}, with {after} out of work"
    if case == "lower":
        step, size = verdicts.direction(result.wage_percent), share_words((result.wage_percent or 0) / 100)
        moves = f"{'rise' if step > 0 else 'fall'} by {size}" if step else "hardly change"
        return f"would let firms pay less, and the mean wage{_among(result)} would {moves}"
    if case == "out of reach":
        return f"would reach next to no {WORKERS[result.group]}"
    return _pay(result)


def _pay(result: MinimumWage) -> str:
    share, gain = result.share_affected or 0.0, rounded(result.raise_per_year or 0)
    many = share_words(share) + " of" if result.workers_affected is None else _about(result.workers_affected)
    who = f"{many} {WORKERS[result.group]}{_where_lower(result)}"
    if result.raise_per_year is None:
        return f"would reach {who}"
    if not gain:
        return f"would reach {who}, but hardly change their pay"
    amount = f"{dollars_words(gain)} a year for full-time work"
    if gain > 0 and -(result.jobs_percent or 0.0) / 100 <= _FEW_LOST * share:
        return f"would raise pay for {who}, by an average of {amount}"
    verb = "raise" if gain > 0 else "lower"
    return f"would reach {who}, and {verb} the pay of those who keep their jobs by an average of {amount}"


def _about(people: float) -> str:
    return f"about {people_words(people)}"


def _where_lower(result: MinimumWage) -> str:
    """A national floor changes nothing in the states that already have a higher one."""
    lower = [code for code, each in result.by_place.items() if each.baseline_hourly < result.hourly]
    if result.place != NATION or len(lower) in (0, len(result.by_place)):
        return ""
    if len(lower) == 1:
        return f" in {in_words(lower[0])}, the one place where it is lower"
    return f" in the {len(lower)} {'places' if 'DC' in lower else 'states'} where it is lower"


def jobs_size(change: FloorChange) -> str:
    """In people where they are counted, and otherwise in percent."""
    jobs = rounded_jobs(change)
    return share_words((change.jobs_percent or 0.0) / 100) if jobs is None else people_words(jobs.change)


def _fate(change: FloorChange) -> str:
    return "gained" if verdicts.jobs_direction(change) > 0 else "lost"


def _jobs(result: MinimumWage) -> str:
    whose, size = " in this group" * (result.group != ALL), jobs_size(result)
    if not verdicts.jobs_direction(result):
        change = f"The number of jobs{whose} would hardly change"
    elif result.jobs_change is not None:
        change = f"About {size} jobs{whose} would be {_fate(result)}"
    elif verdicts.jobs_direction(result) > 0:
        change = f"The number of jobs{whose} would rise by {(result.jobs_percent or 0.0):,.1f}%"
    else:
        change = f"{size.capitalize()} of {'all ' * (not whose)}jobs{whose} would be lost"
    if (ends := range_words(result)) is None:
        return f"{change}."
    if verdicts.comparable(result):
        return f"{change}; studies allow anything from {ends}."
    return f"{change}; milder and harsher assumptions give anything from {ends}."
