"""Reads the sentences about a career as a reader would, and checks each claim against the numbers."""

import calendar
import re

import numpy as np
import pytest

from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.evidence_words import about_evidence

COUNTS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8, "nine": 9,
          "ten": 10}  # fmt: skip
FRACTIONS = {
    "a tenth": 0.1, "an eighth": 0.125, "a sixth": 0.167, "a fifth": 0.2, "a quarter": 0.25, "a third": 0.333,
    "two fifths": 0.4, "half": 0.5, "three fifths": 0.6, "two thirds": 0.667, "three quarters": 0.75,
    "nine tenths": 0.9, "a seventh": 0.143, "all": 1,
}  # fmt: skip
CAUSES = {
    "more time out of work": ("out_of_work", -1), "less time out of work": ("out_of_work", 1),
    "lower rungs of the job ladder": ("rung", -1), "higher rungs of the job ladder": ("rung", 1),
    "lower pay on the same rung": ("going_wage", -1), "higher pay on the same rung": ("going_wage", 1),
}  # fmt: skip
GAP = r"((?:over )?[\d.]+% (?:less|more))"
SPAN = r"years? (\d+)(?: (?:and|to) (\d+))?"
OPENING = r"In the model(?:, with ([^,]+))?, "
CHECKS = []


def claim(pattern):
    return lambda function: CHECKS.append((re.compile(pattern), function))


def check_all(result):
    """A sentence that no pattern knows fails. Returns the names of the claims that were made."""
    answer, made = words.about(result), set()
    assert answer and len(" ".join(answer)) < 520
    rest = words.about_causes(result) + about_evidence(result)[2:] + words.about_classes(result)
    for sentence in answer + rest:
        [(match, check)] = [(m, check) for pattern, check in CHECKS if (m := pattern.fullmatch(sentence))]
        assert sentence[0].isupper() and not re.search(r"\b(nan|None|inf)\b|-\d|  ", sentence), sentence
        check(result, *match.groups())
        made.add(check.__name__)
    assert ("collapse" in made) == any("collapses" in note for note in result.notes)
    return made


def count(text):
    return COUNTS.get(text) or int(text)


def years_in(first, last):
    return slice(int(first) - 1, int(last or first))


def sign_of(text):
    return -1 if text.endswith("less") else 1


def is_gap(text, percent):
    assert np.sign(percent) == sign_of(text)
    size = re.search(r"[\d.]+", text)[0]
    if text.startswith("over"):
        assert float(size) < abs(percent) < 100
    else:
        assert abs(float(size) - abs(percent)) <= (0.05 if "." in size else 0.5) + 1e-9


def is_fraction(text, share):
    text = text.removeprefix("about ")
    if text == "under a tenth":
        assert 0 < share < 0.1
    else:
        assert share == pytest.approx(FRACTIONS[text], rel=0.16)


def month_name(month):
    return (
        f"{calendar.month_name[int(month[5:])]} {month[:4]}" if isinstance(month, str) else f"month {month}"
    )


def names(result):
    if result.event == "job-loss":
        return f"a worker who loses a job in {month_name(result.month)}", "one who is kept on"
    return tuple(f"the class of {month_name(m)}".replace("June ", "") for m in (result.month, result.against))


def months_of(result, month, years=slice(None)):
    """Their numbers, by year since the event."""
    return (result.timeline.number_of(month) + np.arange(12 * result.year.size).reshape(-1, 12))[years]


def is_opening(result, assumed, own, other):
    assert (own, other) == names(result)
    for said, noted in (
        ("no pandemic", "These years hold the pandemic"),
        ("no change after", "history ends"),
    ):
        if said != "no pandemic" or (result.timeline.path and result.timeline.path.is_us):
            assert (said in (assumed or "")) == any(noted in note for note in result.notes)


@claim(rf"{OPENING}(.+) earns {GAP} in (?:the first year|year (\d+)) than (.+)\.")
def one_year(result, assumed, own, gap, year, other):
    is_opening(result, assumed, own, other)
    before = int(year or 1) - 1
    is_gap(gap, result.earnings_percent[before])
    assert (np.abs(result.earnings_percent[:before]) < 0.5).all()


@claim(
    rf"{OPENING}(.+) earns (less|more) than (.+) (?:for (at least )?(\w+) years|in {SPAN}): "
    rf"{GAP} in year (\d+), and {GAP} in year (\d+)\."
)
def several_years(result, assumed, own, way, other, at_least, length, first, last, *gaps):
    is_opening(result, assumed, own, other)
    years, ahead = slice(0, count(length)) if length else years_in(first, last), result.earnings_percent
    ahead = sign_of(way) * ahead
    assert (ahead[years] >= 0.5).all() and (np.abs(ahead[: years.start]) < 0.5).all()
    assert (ahead[years.stop :][:1] < 0.5).all()
    assert not length or bool(at_least) == (years.stop == ahead.size)
    named = [int(year) - 1 for year in gaps[1::2]]
    assert years.start == named[0] < named[1] < years.stop and ahead[named].max() == ahead[years].max()
    for gap, year in zip(gaps[::2], named, strict=True):
        is_gap(gap, result.earnings_percent[year])


@claim(
    rf"In {SPAN} it( again)? earns (?:up to )?{GAP}"
    r"(?:, because (.+) then meets (.+) times(?: \((\d+)(?: to (\d+))?\))?)?\."
)
def later_luck(result, first, last, again, gap, who, times, start, end):
    years, gaps = years_in(first, last), result.earnings_percent
    assert (sign_of(gap) * gaps[years] >= 0.5).all()
    is_gap(gap, max(gaps[years], key=abs))
    assert bool(again) == (np.sign(gaps[np.abs(gaps) >= 0.5][0]) == sign_of(gap))
    if who is None:
        return
    assert who == ("it" if sign_of(gap) < 0 else names(result)[1])
    poorer, richer = (result.month, result.against)[:: -sign_of(gap)]
    worse, better = (
        result.timeline.states.take(months_of(result, month, years), mode="clip")
        for month in (poorer, richer)
    )
    assert worse.mean() < better.mean()
    if start:
        lived = np.datetime64(poorer) + np.arange(12 * years.start, 12 * years.stop)
        assert (start, end or start) == (str(lived[0])[:4], str(lived[-1])[:4])
    if times == "the same hard":  # it lives through months in which the other was the one behind
        shared = np.isin(months_of(result, richer), months_of(result, poorer, years)).any(axis=1)
        assert (sign_of(gap) * gaps[shared] < 0).any()


def is_total(result, length, way, dollars, year, years):
    sign = 1 if way.startswith("los") else -1
    assert (
        count(length) == result.year.size and int(year) == {"us": 2026, "published": 2019}[result.calibration]
    )
    dollars = int(dollars.replace(",", ""))
    assert sign * dollars == pytest.approx(result.dollars_lost, rel=0.05, abs=5)
    assert len(str(dollars).rstrip("0")) <= 2
    if years:
        assert sign * float(years) == pytest.approx(
            result.years_of_pay_lost, abs=0.0501 if float(years) >= 1 else 0.00501
        )
        assert 0.6 < result.dollars_lost / result.years_of_pay_lost / result.earnings_against.mean() < 1.6


AMOUNT = r"\$([\d,]+) in (\d+) dollars(?:, or ([\d.]+) years of pay)?"


@claim(rf"Over (\w+) years? the (loss|gain) is {AMOUNT}(?:, against ([\d.]+) in good times)?\.")
def total_of_a_job(result, *said):
    *total, usual = said
    is_total(result, *total)
    if usual:
        assert total[-1] and total[1] == "loss"
        assert float(usual) == pytest.approx(result.years_lost_in_good_times, rel=0.05, abs=0.005)


@claim(
    r"Over (\w+) years?(,| gains and losses mostly cancel:) "
    rf"the average member of (.+) (loses|gains) {AMOUNT}\."
)
def total_of_a_class(result, length, cancel, who, *total):
    is_total(result, length, *total)
    assert who == names(result)[0]
    gaps, dollars = result.earnings_percent, result.earnings - result.earnings_against
    present = dollars / 1.05 ** np.arange(dollars.size)
    less, more = sorted([present.clip(min=0).sum(), -present.clip(max=0).sum()])
    has_both = gaps.min() <= -0.5 and 0.5 <= gaps.max() < 300
    assert (cancel != ",") == (has_both and less > 2 / 3 * more)


@claim(r"Over \w+ years? next to nothing is lost or gained\.")
def no_total(result):
    assert abs(result.dollars_lost) < 10


@claim(
    r"(?:Over 20 years, )?US men in mass layoffs lose (1.4|2.8|1.4 to 2.8) years of pay"
    r"(?: when unemployment is (under 6%|over 8%))?(, which is less than the model gives)?\."
)
def measured(result, years, when, exceeded):
    assert when == {"1.4": "under 6%", "2.8": "over 8%"}.get(years)
    assert not exceeded or result.years_of_pay_lost > float(years[-3:])


@claim(
    r"The model explains (.+) of that(?: \((.+) in good times\))?(: its workers have no skills to lose)?\."
)
def explained(result, shares, in_good_times, reason):
    [that] = [sentence for sentence in words.about(result) if sentence.startswith("US men")]
    figures, shares = [float(each) for each in re.findall(r"\d\.\d", that)], shares.split(" to ")
    is_fraction(shares[0], result.years_of_pay_lost / max(figures))
    is_fraction(shares[-1], result.years_of_pay_lost / min(figures))
    assert not reason or result.years_of_pay_lost < min(figures)
    assert result.year.size == 20 or abs(result.earnings_percent[-1]) < 0.5
    if in_good_times:
        is_fraction(in_good_times, result.years_lost_in_good_times / 1.4)


@claim(rf"In {SPAN}, ((?:\d+% of )?the gap comes from .+)\.")
def causes(result, first, last, text):
    years, (behind, _, offset) = years_in(first, last), text.partition("offset")
    whole, shares = result.earnings_percent[years].sum(), re.findall(r"(\d+)%", text)
    named = re.findall("|".join(CAUSES), text)
    parts = [getattr(result, CAUSES[name][0])[years].sum() for name in named]
    for name, part in zip(named, parts, strict=True):
        assert np.sign(part) == CAUSES[name][1] and (part / whole > 0) == (name in behind) != (name in offset)
    assert sum(parts) == pytest.approx(whole, rel=0.02)
    if shares:
        assert sum(map(int, shares)) == 100
        assert list(map(int, shares)) == pytest.approx(100 * np.array(parts) / whole, abs=1)


@claim(r"The model's first year is much worse, mostly from time out of work: .+")
def worse_start(result):
    assert result.earnings_percent[0] < -13 and result.out_of_work[0] / result.earnings_percent[0] > 0.5


@claim(r"The study is no test of this gap, as (.+) does not start behind (.+)\.")
def no_test(result, *classes):
    assert classes == names(result) and result.earnings_percent[0] > -0.5


@claim(r"The model's gap closes sooner, after (\w+) years?, though .+")
def closes_sooner(result, length):
    years = count(length)
    assert (
        years < 10 and (result.earnings_percent[:years] < 0).all() and result.earnings_percent[years] > -0.5
    )


@claim(r"The model takes .+ gives ([\d.]+) years in (\w+ \d+)(?: and ([\d.]+) in the good times of (.+))?\.")
def own_figures(result, lost, month, in_good_times, good_times):
    assert float(lost) == pytest.approx(result.years_of_pay_lost, rel=0.05, abs=0.005)
    assert month == month_name(result.month)
    if good_times:
        assert float(in_good_times) == pytest.approx(result.years_lost_in_good_times, rel=0.05, abs=0.005)
        assert good_times == month_name(result.good_times)


def known_classes(result):
    return result.classes.to_frame().query("not bridged and not unfinished").set_index("year").earnings


@claim(
    rf".*[Tt]he class of (month )?(\d+) earns least in .+: "
    rf"{GAP} than the class of \D*(\d+), which earns most\."
)
def ranking(result, undated, worst, gap, best):
    earnings = known_classes(result)
    if span := re.search(r"from (\d+) to (\d+)", words.about_classes(result)[0]):
        assert earnings.index.tolist() == list(range(int(span[1]), int(span[2]) + 1))
    worst, best = (int(each) // (12 if undated else 1) for each in (worst, best))
    assert (earnings[worst], earnings[best]) == (earnings.min(), earnings.max())
    is_gap(gap, 100 * (earnings[worst] / earnings[best] - 1))


@claim(r".*[Ee]very class earns about the same in .+")
def level(result):
    assert known_classes(result).min() > 0.995 * known_classes(result).max()


@claim(rf"{OPENING}(.+) earns within 0.5% of what (.+) earns, in every year\.")
def slight(result, assumed, own, other):
    is_opening(result, assumed, own, other)
    assert np.abs(result.earnings_percent).max() < 0.5


@claim(r"This economy has no booms or recessions, and .+ earns the same as .+")
def calm(result):
    assert result.parameters[0].step == 0 and np.abs(result.earnings_percent).max() < 0.05


@claim(r".+ is set against itself, so there is no gap\. .+")
def itself(result):
    assert result.month == result.against


@claim(rf"{OPENING}(.+) earns little or nothing in some years, .+")
def no_percent(result, _, other):
    assert other == names(result)[1]
    assert (result.earnings_against <= result.earnings / 4).any()


@claim(r"The model lacks the pandemic, so it cannot say what .+ in (.+) cost\.")
def pandemic(result, month):
    assert month == month_name(result.month) and "2019-04" <= result.month <= "2021-12"


@claim(r"The job market collapses: unemployment reaches .+%\.")
def collapse(result):
    assert "collapses" in words.about(result)[0]


@claim(r"Nobody has a job in .+, so nobody can lose one\.")
def no_jobs(result):
    assert result.event == "job-loss" and np.isnan(result.employed_against).all()


@claim(re.escape(SHUTDOWN))
def shutdown(result):
    assert not np.nansum(result.employed) and not np.nansum(result.employed_against)
