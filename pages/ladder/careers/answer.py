"""The page's sentences and headline figures."""

from collections.abc import Callable

from jobladder.components.content import blocks
from jobladder.components.page import Content, Figure, View
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.evidence_words import about_evidence
from jobladder.model_core.ladder.us.careers.notes import history_notes
from jobladder.model_core.ladder.us.careers.phrases import class_words, gap_words, pay_words
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import DISCOUNT_RATE
from jobladder.model_core.numerics.arrays import defined
from jobladder.model_core.rounding import FINEST, dollars_words
from jobladder.model_core.sentences import month_words
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.ladder.careers.choices import TIMELINE
from jobladder.pages.ladder.careers.figures import years_shown
from jobladder.pages.ladder.explore.change import whose_law, with_changes
from jobladder.pages.ladder.floors import unfelt_floor
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.words import joined

_IN_THE_PAPERS = (
    "This is the paper's economy, living through the recessions that we infer for the US economy."
)
_SAME = "No gap"
_NO_PANDEMIC = "The model skips the pandemic."
_NO_CHANGE = f"Nothing changes after {month_words(TIMELINE.name_of(TIMELINE.states.size - 1))}."


def summary(scenario: Scenario, now: Careers, base: Careers | None) -> Content:
    economy = _IN_THE_PAPERS * (now.calibration != "us")
    text = _paragraphs(joined(*words.about(now)), joined(_what_changed(scenario, now, base), economy))
    own = [note for note in _warnings(now) if not is_collapse_note(note) and note not in text]
    theirs = [f"Baseline: {note}" for note in _warnings(base) if note not in now.notes] if base else []
    return blocks.text(text, [*own, *theirs])


def _of_history(result: Careers) -> list[str]:
    """The notes on months that are not data. The answer itself says as much, in fewer words."""
    whole = history_notes(TIMELINE, TIMELINE.classes.tolist(), 12 * result.year.size)
    return [note for note in result.notes if note in whole]


def with_assumptions(chart: Content, result: Careers, of_levels: bool) -> Content:
    """A chart is also downloaded, and then stands without the answer.

    A lost job's gap closes within a few years, but the level of earnings rests on every year that is drawn.
    """
    notes = _of_history(result)
    if of_levels and result.against is None:
        notes = history_notes(TIMELINE, [TIMELINE.number_of(result.month)], 12 * years_shown(result))
    assumed = [_NO_PANDEMIC if "pandemic" in note else _NO_CHANGE for note in notes]
    return chart | {"note": joined(chart["note"], *assumed)} if chart["data"] else chart


def _warnings(result: Careers) -> list[str]:
    return [note for note in result.notes if note not in (SHUTDOWN, *_of_history(result))]


def _what_changed(scenario: Scenario, now: Careers, base: Careers | None) -> str:
    unfelt, opening = unfelt_floor(scenario), with_changes(scenario)
    if not (opening and base):
        return joined(*unfelt) or whose_law(scenario)
    if now.dollars_lost is None or base.dollars_lost is None or SHUTDOWN in now.notes:
        return joined(f"{opening}, there is no loss to set against the baseline's.", *unfelt)
    own, usual = _outcome(now.dollars_lost), _outcome(base.dollars_lost)
    if own == usual:
        return joined(f"{opening}, the gap in dollars is about the same as in the baseline.", *unfelt)
    return joined(f"{opening}, there is {own}, against {usual} in the baseline.", *unfelt)


def _outcome(dollars: float) -> str:
    if abs(dollars) < FINEST:
        return "next to no loss"
    return f"a {'loss' if dollars > 0 else 'gain'} of {dollars_words(dollars)}"


def cards(now: Careers, base: Careers | None) -> Content:
    """Each says "less" or "more", as a signed loss is easily misread. A download's value is the gap."""
    other = "one who is kept on" if now.against is None else class_words(now.against)

    def card(label: str, figure: Callable[[Careers], float | None], write: Callable[[float], str]) -> Content:
        def text(result: Careers) -> str:
            value = figure(result)
            return "–" if value is None else write(value)

        comparison = f"than {other}" * (text(now) not in ("–", _SAME))
        if base and figure(base) is not None:
            comparison = (
                "as in the baseline" if text(base) == text(now) else f"baseline: {text(base).lower()}"
            )
        if figure(now) is None:
            comparison = f"nothing to set against {other}"
        elif comparison and words.about_pandemic(now):
            comparison += ", with no pandemic"
        return {"label": label, "value": figure(now), "text": text(now), "comparison": comparison}

    over = f"over {now.year.size} years"
    found = [
        card("Earnings in the first year", lambda each: defined(each.earnings_percent[0]), _percent),
        card(f"Earnings {over}", lambda each: _minus(each.dollars_lost), _dollars)
        | {"dollars_of": now.dollars_of},
        card(
            "Months in work in the first year",
            lambda each: defined(12 * (each.employed[0] - each.employed_against[0])),
            _months,
        ),
    ]
    note = f"For the average worker, against {other}."
    note += f" The sum is in {now.dollars_of} dollars, discounted at {DISCOUNT_RATE:.0%} a year."
    years = card(f"Years of pay {over}", lambda each: _minus(words.years_worth_saying(each)), _years)
    return blocks.cards(found) | {"note": note, "years": [years[part] for part in Figure._fields]}


def years_of_pay(view: View) -> list[Figure]:
    """For the table of pins, where dollars alone would not compare groups whose pay differs."""
    return [Figure(*view["gaps"]["years"])]


def _minus(lost: float | None) -> float | None:
    return None if lost is None else 0.0 - lost


def _percent(gap: float) -> str:
    return gap_words(gap) if abs(gap) >= 0.05 else _SAME


def _dollars(gap: float) -> str:
    return f"{dollars_words(gap)} {'less' if gap < 0 else 'more'}" if abs(gap) >= FINEST else _SAME


def _months(gap: float) -> str:
    return f"{abs(gap):.1f} {'fewer' if gap < 0 else 'more'}" if abs(gap) >= 0.05 else _SAME


def _years(gap: float) -> str:
    return f"{pay_words(gap)} {'lost' if gap < 0 else 'gained'}"


def reading(result: Careers) -> Content:
    """What the three charts above it show: the causes, and then the evidence."""
    text = _paragraphs(joined(*words.about_causes(result)), joined(*about_evidence(result)))
    return blocks.text(text, detail=joined(*_of_history(result)))


def _paragraphs(*texts: str) -> str:
    return "\n".join(filter(None, texts))
