"""What an event costs a worker, in sentences that a student can read. The page and the command use them.

Each `about` function gives a list of sentences, which is empty if it has nothing to say of that result.
"""

import numpy as np

from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers.cohorts import CAUSES
from jobladder.model_core.ladder.us.careers.evidence import SLIGHT
from jobladder.model_core.ladder.us.careers.evidence_words import about_share_explained
from jobladder.model_core.ladder.us.careers.notes import months_that_matter
from jobladder.model_core.ladder.us.careers.phrases import (
    class_words,
    gap_words,
    length_words,
    pay_words,
    span_words,
)
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE, JOB_LOSS
from jobladder.model_core.ladder.us.careers.spells import Spell, has_percents, spells_of
from jobladder.model_core.ladder.us.careers.timeline import FIRST_YEARS, held
from jobladder.model_core.numerics.arrays import Ints
from jobladder.model_core.rounding import FINEST, dollars_words, rounded_parts
from jobladder.model_core.sentences import capitalised, list_words, month_words
from jobladder.model_core.verdicts import is_collapse_note

#: Each cause where it lowers earnings, and where it raises them.
_CAUSE_WORDS = {
    "out_of_work": ("more time out of work", "less time out of work"),
    "rung": ("lower rungs of the job ladder", "higher rungs of the job ladder"),
    "going_wage": ("lower pay on the same rung", "higher pay on the same rung"),
}
_LEEWAY = 1.5
_LITTLE_LEFT = 1 / 3  # of the losses or the gains, whichever are larger: then the two mostly cancel
_TELLING = 0.05  # years of pay, between a job lost in its own month and one lost in good times


def about(result: Careers) -> list[str]:
    """The whole answer, in about three lines. The first sentence is the answer, or why to doubt it."""
    if about_no_gap(result):
        parts = [about_collapse, about_no_gap]
    elif about_pandemic(result):
        parts = [about_collapse, about_pandemic, about_gap, about_total, about_share_explained]
    else:
        parts = [about_collapse, about_gap, about_later_luck, about_total, about_share_explained]
    return [sentence for part in parts for sentence in part(result)]


def years_worth_saying(result: Careers) -> float | None:
    """`years_of_pay_lost`, if it is about the dollars lost over a year's pay.

    It adds up percentages of unequal years. Where they nearly cancel, or some years' pay is tiny, it is not.
    """
    years, dollars, pay = result.years_of_pay_lost, result.dollars_lost, result.earnings_against.mean()
    if years is None or dollars is None or abs(years) < 0.005:
        return None
    if about_collapse(result) or not has_percents(result):
        return None
    return years if pay / _LEEWAY <= dollars / years <= pay * _LEEWAY else None


def sum_words(result: Careers) -> str:
    """The size of the present value, such as "$22,000 in 2026 dollars"."""
    return f"{dollars_words(result.dollars_lost or 0.0)} in {result.dollars_of} dollars"


def about_no_gap(result: Careers) -> list[str]:
    """Why there is no gap in percent to describe, if there is none."""
    if SHUTDOWN in result.notes:
        return [SHUTDOWN]
    if np.isnan(result.earnings).all():
        return [f"Nobody has a job in {month_words(result.month)}, so nobody can lose one."]
    if spells_of(result):
        return []
    own, other = _names(result)
    if result.month == result.against:
        return [
            f"{capitalised(own)} is set against itself, so there is no gap. Choose two different classes."
        ]
    if not has_percents(result):
        return [
            f"{_opening(result)}, {other} earns little or nothing in some years, so the gap has no "
            "meaningful percentage.",
            *about_total(result),
        ]
    if result.event != JOB_LOSS and all(params.step == 0 for params in result.parameters):
        return [f"This economy has no booms or recessions, and {own} earns the same as {other}."]
    return [f"{_opening(result)}, {own} earns within {SLIGHT}% of what {other} earns, in every year."]


def about_pandemic(result: Careers) -> list[str]:
    """For a cohort whose first year holds the pandemic. The history bridges it, so the cohort looks lucky."""
    if not result.timeline.meets_pandemic(_firsts(result)[:1], 12).any():
        return []
    event = "losing a job" if result.event == JOB_LOSS else "leaving school"
    return [
        f"The model lacks the pandemic, so it cannot say what {event} in {month_words(result.month)} cost."
    ]


def about_gap(result: Careers) -> list[str]:
    """The first gap that opens: how wide it is, and how long it lasts."""
    if not (spells := spells_of(result)):
        return []
    (own, other), spell, gaps = _names(result), spells[0], result.earnings_percent
    opening, first = f"{_opening(result)}, {own} earns", gap_words(gaps[spell.first - 1])
    if (second := _second_year(result, spell)) is None:
        when = "the first year" if spell.first == 1 else f"year {spell.first}"
        return [f"{opening} {first} in {when} than {other}."]
    if spell.first > 1:
        when = f"in {span_words(spell.first, spell.last)}"
    else:
        when = f"for {'at least ' * (spell.last == gaps.size)}{length_words(spell.last)}"
    return [
        f"{opening} {_direction(spell)} than {other} {when}: {first} in year {spell.first}, and "
        f"{gap_words(gaps[second - 1])} in year {second}."
    ]


def _second_year(result: Careers, spell: Spell) -> int | None:
    """The one to quote after a spell's first, if any."""
    if spell.first == spell.last or (result.event == JOB_LOSS and spell.first == 1):
        return None
    widest = _widest(result, spell)
    return spell.last if widest == spell.first else widest


def _later_spell(result: Careers) -> Spell | None:
    later = spells_of(result)[1:] if result.against is not None else []
    return max(later, key=lambda each: abs(result.earnings_percent[each.years].sum()), default=None)


def years_quoted(result: Careers) -> list[int]:
    """Those whose gaps `about_gap` and `about_later_luck` give."""
    if not (spells := spells_of(result)):
        return []
    later = _later_spell(result)
    years = (spells[0].first, _second_year(result, spells[0]), _widest(result, later) if later else None)
    return [year for year in years if year]


def about_later_luck(result: Careers) -> list[str]:
    """The largest of the later gaps between two classes. Each class has its own booms and recessions."""
    spells, gaps = spells_of(result), result.earnings_percent
    if (spell := _later_spell(result)) is None:
        return []
    again = " again" * (spell.sign == spells[0].sign)
    widest = f"{'up to ' * (spell.first < spell.last)}{gap_words(gaps[_widest(result, spell) - 1])}"
    return [f"In {span_words(spell.first, spell.last)} it{again} earns {widest}{_why(result, spell)}."]


def about_total(result: Careers) -> list[str]:
    """The present value of the gap, in years of pay and in dollars."""
    if (dollars := result.dollars_lost) is None:
        return []
    over = f"Over {length_words(result.year.size)}"
    if abs(dollars) < FINEST:
        return [f"{over} next to nothing is lost or gained."]
    years = years_worth_saying(result)
    amount = sum_words(result) + ("" if years is None else f", or {pay_words(years)} years of pay")
    if result.event == JOB_LOSS:
        way = "loss" if dollars > 0 else "gain"
        return [f"{over} the {way} is {amount}{_against_good_times(result)}."]
    who = f"the average member of {class_words(result.month)}"
    over += " gains and losses mostly cancel:" if _mostly_cancel(result) else ","
    return [f"{over} {who} {'loses' if dollars > 0 else 'gains'} {amount}."]


def about_collapse(result: Careers) -> list[str]:
    """A warning, where the job market collapses in the years that are followed."""
    return [f"{note.partition('. ')[0]}." for note in result.notes if is_collapse_note(note)]


def about_causes(result: Careers) -> list[str]:
    """Each cause's share of the first gap that goes the way of the total, largest first."""
    if not (spells := spells_of(result)):
        return []
    spell = next((each for each in spells if each.sign * (result.dollars_lost or 0.0) < 0), spells[0])
    parts = spell.sign * np.array([getattr(result, cause)[spell.years].sum() for cause in CAUSES])
    shares = rounded_parts(100 * parts / parts.sum())
    words = [
        _CAUSE_WORDS[cause][int(spell.sign * part > 0)] for cause, part in zip(CAUSES, parts, strict=True)
    ]
    order, when = np.argsort(-parts), f"In {span_words(spell.first, spell.last)}"
    behind, against = ([k for k in order if sign * shares[k] > 0] for sign in (1, -1))
    if against or len(behind) == 1:  # shares over 100% would only puzzle
        offset = f", partly offset by {list_words([words[k] for k in against])}" if against else ""
        return [f"{when}, the gap comes from {list_words([words[k] for k in behind])}{offset}."]
    first, *rest = behind
    largest = [f"{shares[first]:.0f}% of the gap comes from {words[first]}"]
    return [f"{when}, {list_words(largest + [f'{shares[k]:.0f}% from {words[k]}' for k in rest])}."]


def about_classes(result: Careers) -> list[str]:
    """The unluckiest class and the luckiest, of those whose first five years are all data."""
    classes = result.classes
    known = np.flatnonzero(classes.ranked)
    if known.size < 2 or not classes.earnings[known].any():
        return []
    earnings, period = classes.earnings[known], f"first {length_words(FIRST_YEARS)}"
    among, percent = _among(result), 100 * (earnings.min() / earnings.max() - 1)
    if percent > -SLIGHT:
        return [capitalised(f"{among}every class earns about the same in its {period}.")]
    years = classes.year[known[[earnings.argmin(), earnings.argmax()]]].tolist()
    worst, best = (class_words(f"{year}-06" if result.timeline.path else 12 * year) for year in years)
    ranking = f"{worst} earns least in its {period}: {gap_words(percent)} than {best}, which earns most."
    return [capitalised(among + ranking)]


def _among(result: Careers) -> str:
    """Which classes have a rank, unless they all do."""
    classes = result.classes
    if classes.ranked.all():
        return ""
    years = classes.year[classes.ranked]
    if result.timeline.path and (np.diff(years) == 1).all():
        return f"Of those that left school from {years[0]} to {years[-1]}, "
    return "Of those that have a rank, "


def _mostly_cancel(result: Careers) -> bool:
    if len({spell.sign for spell in spells_of(result)}) < 2:
        return False
    gaps = (result.earnings - result.earnings_against) / (1 + DISCOUNT_RATE) ** (result.year - 1)
    return bool(abs(gaps.sum()) < _LITTLE_LEFT * max(gaps[gaps > 0].sum(), -gaps[gaps < 0].sum()))


def _against_good_times(result: Careers) -> str:
    """A lost job costs something in any year. What a recession costs is the difference."""
    years, usual = years_worth_saying(result), result.years_lost_in_good_times
    if years is None or usual is None or min(years, usual) <= 0 or abs(years - usual) < _TELLING:
        return ""
    return f", against {pay_words(usual)} in good times"


def _why(result: Careers, spell: Spell) -> str:
    """It names a reason only where the aggregate states bear it out."""
    firsts = _firsts(result)
    states = held(result.timeline.states, firsts.max() + 12 * spell.last)
    own, others = (
        states[first + 12 * (spell.first - 1) : first + 12 * spell.last].mean() for first in firsts
    )
    if spell.sign * (own - others) <= 0:
        return ""
    behind, ahead = firsts[::-1] if spell.sign > 0 else firsts
    # The class that fell behind may be living through the very months in which the other started badly.
    opening = spells_of(result)[0]
    began, ended = ahead + 12 * (opening.first - 1), ahead + 12 * opening.last
    same = opening.sign != spell.sign and began < behind + 12 * spell.first <= ended
    who = _names(result)[1] if spell.sign > 0 else "it"
    times = "the same hard times" if same else "harder times"
    return f", because {who} then meets {times}{_dates(result, behind, spell)}"


def _dates(result: Careers, first: int, spell: Spell) -> str:
    """The calendar years in which the class of month `first` lives that spell, if the history has them."""
    timeline, months = result.timeline, first + np.array([12 * (spell.first - 1), 12 * spell.last - 1])
    if timeline.path is None or months[1] >= timeline.states.size:
        return ""
    start, end = (str(timeline.name_of(int(month)))[:4] for month in months)
    return f" ({start})" if start == end else f" ({start} to {end})"


def _opening(result: Careers) -> str:
    """It names what is not data in the years that matter, which for a lost job are the first few."""
    timeline, firsts = result.timeline, _firsts(result)
    months = months_that_matter(result.event == JOB_LOSS, 12 * result.year.size)
    assumed = ["no pandemic"] * bool(timeline.meets_pandemic(firsts, months).any())
    if timeline.runs_past_end(firsts, months).any():
        assumed.append(f"no change after {month_words(timeline.name_of(timeline.states.size - 1))}")
    return f"In the model, with {list_words(assumed)}" if assumed else "In the model"


def _names(result: Careers) -> tuple[str, str]:
    if result.against is None:
        return f"a worker who loses a job in {month_words(result.month)}", "one who is kept on"
    return class_words(result.month), class_words(result.against)


def _firsts(result: Careers) -> Ints:
    """The month in which the cohort starts, and the other."""
    months = (result.month, result.month if result.against is None else result.against)
    return np.array([result.timeline.number_of(month) for month in months])


def _widest(result: Careers, spell: Spell) -> int:
    return spell.first + int(np.abs(result.earnings_percent[spell.years]).argmax())


def _direction(spell: Spell) -> str:
    return "less" if spell.sign < 0 else "more"
