"""The answer about what leaving school in a recession costs a worker."""

from typing import Any

from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.evidence_words import about_graduates_in_short
from jobladder.model_core.ladder.us.careers.phrases import gap_words, pay_words
from jobladder.model_core.ladder.us.careers.prospects import prospects_of
from jobladder.model_core.ladder.us.careers.result import Careers, careers_in, read_pair
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE, GRADUATE
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.ladder.careers import figures
from jobladder.pages.ladder.careers.choices import AGAINST, TIMELINE, YEAR
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, mark, marked, no_market, unanswered
from jobladder.pages.ladder.words import joined

#: The two classes with which the page Careers opens.
UNLUCKY, LUCKY = YEAR.default, AGAINST.default
GUESSES = ("Under a quarter of a year", "A quarter to a whole year", "Over a year")


def cost_of_a_slump(scenario: Scenario) -> Answer:
    prospects, pair = (
        prospects_of(scenario.population, TIMELINE),
        read_pair(TIMELINE, GRADUATE, UNLUCKY, LUCKY),
    )
    result = careers_in(prospects, pair, scenario.group, scenario.calibration)
    if SHUTDOWN in result.notes:
        return no_market()
    notes = [note for note in result.notes if not is_collapse_note(note)]
    collapse = words.about_collapse(result)
    if no_gap := words.about_no_gap(result):
        verdict, *rest = collapse + no_gap
        blank = unanswered(verdict, joined(*rest, "Press “Reset the lesson”."), "There is no gap to show.")
        return blank._replace(warnings=notes)
    total, right = _total(result)
    verdict, *rest = [*collapse, total]
    rest += words.about_gap(result) + words.about_later_luck(result) + about_graduates_in_short(result)
    causes = figures.causes_chart(result) | {"note": joined(*words.about_causes(result))}
    gap = figures.gap_chart(result)
    gap["note"] = joined(f"The total adds up these gaps, discounted at {DISCOUNT_RATE:.0%}.", gap["note"])
    return Answer(
        verdict, joined(*rest), causes, marked(gap, _marks(result)), notes, None if collapse else right
    )


def _total(result: Careers) -> tuple[str, int | None]:
    """With the right guess, by the figure as it is printed, so that the two never disagree."""
    years = words.years_worth_saying(result)
    if years is None or years < 0:
        return joined(*words.about_total(result)), None
    printed = float(pay_words(years))
    verdict = f"It costs {pay_words(years)} years of pay, or {words.sum_words(result)}."
    return verdict, 0 if printed < 0.25 else 1 if printed <= 1 else 2


def _marks(result: Careers) -> list[dict[str, Any]]:
    gaps = {year: result.earnings_percent[year - 1] for year in words.years_quoted(result)}
    return [
        mark(year, gap, f"Year {year}: {gap_words(gap)}", 1 if gap > 0 else -1, leftwards=year > 6)
        | {"arrowhead": 0}  # on this chart a dot is the study's
        for year, gap in gaps.items()
    ]
