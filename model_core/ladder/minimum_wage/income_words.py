"""Who ends up better off and who worse, in sentences that a reader could quote."""

import itertools
import statistics
from collections.abc import Sequence

from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.minimum_wage import verdicts, words
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.incomes import NOTICED, PERCENTILES, Incomes
from jobladder.model_core.rounding import dollars_words, rounded, share_words
from jobladder.model_core.sentences import capitalised

#: The least able are said to hold those who gain, or lose, once they hold this share of them.
_MOST = 0.9
_LARGE = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def about_incomes(result: MinimumWage, *, sides: bool = True, totals: bool = True) -> list[str]:
    """How many gain and lose, in the same words; who they are; the totals; and last what is counted.

    A page whose cards give the two `sides`, or the `totals`, can leave those out.
    """
    incomes = result.incomes
    if not (incomes.share_gaining or incomes.share_losing):
        people = [f"Nobody's income changes by more than {NOTICED:.0%}."]
    else:
        counts = [_side(result, gaining=True), _side(result, gaining=False)] * sides
        people = [*counts, *_abilities(incomes), *_time_out_of_work(incomes)]
    unchanged = verdicts.outcome(result) in ("same floor", "already higher")
    warning = [] if unchanged or verdicts.comparable(result) else [words.BEYOND]
    return [*people, *_totals(incomes) * totals, *warning, _what_counts(result)]


def is_anyone(share: float, people: float | None) -> bool:
    """As the answer rounds them: in people where they are counted."""
    return verdicts.direction(100 * share) > 0 if people is None else rounded(people) > 0


def least_able(share_by_percentile: Sequence[float]) -> int | None:
    """The fewest percentiles from the bottom that hold nine in ten of these people; None if over half."""
    most, so_far = _MOST * sum(share_by_percentile), itertools.accumulate(share_by_percentile)
    count = 1 + sum(held < most for held in so_far)
    return count if most and count <= PERCENTILES / 2 else None


def total_words(amount: float) -> str:
    """The size of a total, to two digits: "$2.9 billion"."""
    size = abs(rounded(amount))
    large = (f"${size / unit:,g} {name}" for unit, name in _LARGE if size >= unit)
    return next(large, dollars_words(amount))


def _side(result: MinimumWage, gaining: bool) -> str:
    of = result.incomes
    off, share, people, mean = (
        ("better", of.share_gaining, of.people_gaining, of.mean_gain)
        if gaining
        else ("worse", of.share_losing, of.people_losing, of.mean_loss)
    )
    if mean is None or not is_anyone(share, people):
        return f"{'Next to nobody' if share else 'Nobody'} ends up more than {NOTICED:.0%} {off} off."
    whole = "the labour force" if result.group == ALL else words.WORKERS[result.group]
    part = f"{share_words(min(share, 1.0))} of {whole}"
    who = capitalised(part) if people is None else f"About {words.people_words(people)} people ({part})"
    return f"{who} end up {off} off, by an average of {dollars_words(mean)} a year."


def _abilities(of: Incomes) -> list[str]:
    sides = (
        ("better", of.share_gaining, of.people_gaining, of.share_gaining_by_percentile),
        ("worse", of.share_losing, of.people_losing, of.share_losing_by_percentile),
    )
    parts = [
        f"nine in ten of the {off} off are among the least able {count}%"
        for off, share, people, by_percentile in sides
        if is_anyone(share, people) and (count := least_able(by_percentile))
    ]
    return [f"At least {', and '.join(parts)}."] if parts else []


def _time_out_of_work(incomes: Incomes) -> list[str]:
    """For the percentiles that hold the losers, where it rises."""
    count = least_able(incomes.share_losing_by_percentile)
    if not (count and is_anyone(incomes.share_losing, incomes.people_losing)):
        return []
    before, after = (
        min(statistics.fmean(rates[:count]), 1.0)
        for rates in (incomes.u_before_by_percentile, incomes.u_after_by_percentile)
    )
    old, new = share_words(before), share_words(after)
    if old == new or after < before:
        return []
    return [f"The least able {count}% are out of work {new} of the time, up from {old}."]


def _totals(incomes: Incomes) -> list[str]:
    pay = _moves(incomes.income_percent, incomes.income_change)
    profits = _moves(incomes.profits_percent, incomes.profits_change)
    if not (pay or profits):
        return []
    parts = (
        f"{name} {moves or 'hardly change'}"
        for name, moves, percent in (
            ("workers' incomes", pay, incomes.income_percent),
            ("employers' profits, before recruiting costs,", profits, incomes.profits_percent),
        )
        if percent is not None
    )
    return [f"In all, {', and '.join(parts)}."]


def _moves(percent: float | None, amount: float | None) -> str | None:
    """None if it is undefined or rounds to nothing."""
    if percent is None or not (verdicts.direction(percent) if amount is None else rounded(amount)):
        return None
    size = share_words(percent / 100)
    by = size if amount is None else f"{total_words(amount)} a year ({size})"
    return f"{'rise' if percent > 0 else 'fall'} by {by}"


def _what_counts(result: MinimumWage) -> str:
    floor = f" to {words.adjusted_to(result)}" * (result.calibration == "us")
    return (
        f"This is once the economy has adjusted{floor}, in {result.dollars_of} dollars; income counts time "
        f"out of work at its value at home, and better or worse off means by more than {NOTICED:.0%}."
    )
