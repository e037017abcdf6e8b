"""What the studies found, and how the model differs from them, in sentences."""

from jobladder.model_core.ladder.us.careers.evidence import (
    BAD_TIMES_OVER,
    GOOD_TIMES_UNDER,
    GRADUATE_PERCENT,
    GRADUATES_STUDY,
    JOB_LOSS_STUDY,
    SLIGHT,
    YEARS_LOST_IN_BAD_TIMES,
    YEARS_LOST_IN_GOOD_TIMES,
    job_loss_evidence,
)
from jobladder.model_core.ladder.us.careers.phrases import (
    class_words,
    fraction_words,
    length_words,
    pay_words,
)
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE, JOB_LOSS, USUAL_YEARS
from jobladder.model_core.ladder.us.careers.spells import spells_of
from jobladder.model_core.sentences import list_words, month_words

_TIMES = {
    YEARS_LOST_IN_GOOD_TIMES: f"under {GOOD_TIMES_UNDER:.0%}",
    YEARS_LOST_IN_BAD_TIMES: f"over {BAD_TIMES_OVER:.0%}",
}
_ABOUT_ALL = (0.95, 1.05)


def about_share_explained(result: Careers) -> list[str]:
    """How much of what a lost job really costs the model explains."""
    if result.event != JOB_LOSS or not spells_of(result):
        return []
    found = job_loss_evidence(result)
    when = f" when unemployment is {_TIMES[found.years_lost[0]]}" * (len(found.years_lost) == 1)
    measured = f"US men in mass layoffs lose {' to '.join(map(str, found.years_lost))} years of pay{when}"
    if not found.explained:
        return [f"Over {USUAL_YEARS[JOB_LOSS]} years, {measured}."]
    if max(found.explained) > _ABOUT_ALL[1]:
        return [f"{measured}{', which is less than the model gives' * (min(found.explained) > 1)}."]
    explains, good = f"{fraction_words(*found.explained)} of that", found.explained_in_good_times
    if good is not None and 0 < good <= _ABOUT_ALL[1] and found.years_lost == (YEARS_LOST_IN_BAD_TIMES,):
        explains += f" ({fraction_words(good)} in good times)"
    reason = ": its workers have no skills to lose" * (max(found.explained) < _ABOUT_ALL[0])
    return [f"{measured}.", f"The model explains {explains}{reason}."]


def about_evidence(result: Careers) -> list[str]:
    """What the study of this event found, and how the model differs from it."""
    return _about_laid_off(result) if result.event == JOB_LOSS else _about_graduates(result)


def about_graduates_in_short(result: Careers) -> list[str]:
    """`about_evidence` for school leavers, where a chart beside it names the study."""
    first, gone = -GRADUATE_PERCENT[1], length_words(max(GRADUATE_PERCENT))
    said = [f"In a typical recession, real graduates lose {first:g}% at first and catch up in {gone}."]
    is_deeper, is_shorter = _misses(result)
    misses = ["starts deeper, partly as all its leavers start jobless"] * is_deeper + [
        "ends sooner"
    ] * is_shorter
    return said + [f"The model's loss {', and '.join(misses)}."] * bool(misses)


def _about_laid_off(result: Careers) -> list[str]:
    study, good, bad = JOB_LOSS_STUDY, YEARS_LOST_IN_GOOD_TIMES, YEARS_LOST_IN_BAD_TIMES
    said = [
        f"{study.name} follow {study.people} for {USUAL_YEARS[JOB_LOSS]} years, and discount at "
        f"{DISCOUNT_RATE:.0%} a year.",
        f"Those men lose {good} years of pay when unemployment is {_TIMES[good]}, and {bad} when it is "
        f"{_TIMES[bad]}.",
    ]
    lost, in_good_times = result.years_of_pay_lost, result.years_lost_in_good_times
    if lost and spells_of(result) and job_loss_evidence(result).explained:
        losses = [f"{pay_words(lost)} years in {month_words(result.month)}"]
        if in_good_times is not None and in_good_times > 0 and result.month != result.good_times:
            losses.append(f"{pay_words(in_good_times)} in the good times of {month_words(result.good_times)}")
        said.append(f"The model takes workers of any tenure, and gives {list_words(losses)}.")
    return said


def _about_graduates(result: Careers) -> list[str]:
    study, first, (_, halved, gone) = GRADUATES_STUDY, GRADUATE_PERCENT[1], GRADUATE_PERCENT
    said = [
        f"{study.name} follow {study.people}.",
        f"Those men earn {-first:g}% less at first. Their gap halves in {length_words(halved)}, and is gone "
        f"in about {length_words(gone)}.",
    ]
    if result.against is not None and spells_of(result) and result.earnings_percent[0] > -SLIGHT:
        own, other = class_words(result.month), class_words(result.against)
        said.append(f"The study is no test of this gap, as {own} does not start behind {other}.")
    is_deeper, is_shorter = _misses(result)
    if is_deeper:
        said.append(
            "The model's first year is much worse, mostly from time out of work: all its school leavers "
            "start without a job, and months without one count as zero."
        )
    if is_shorter:
        said.append(
            f"The model's gap closes sooner, after {length_words(spells_of(result)[0].last)}, though that "
            "depends on both classes' later luck."
        )
    return said


def _misses(result: Careers) -> tuple[bool, bool]:
    """Whether time out of work makes year 1 much worse than the study's, and the gap closes sooner."""
    spells, gap, first = spells_of(result), result.earnings_percent[0], GRADUATE_PERCENT[1]
    if not spells or gap > first / 2:  # the class did not leave school in a recession
        return False, False
    is_deeper = bool(gap < 1.5 * first and result.out_of_work[0] < gap / 2)
    return is_deeper, spells[0].last < min(max(GRADUATE_PERCENT) - 2, result.year.size)
