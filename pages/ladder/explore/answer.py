"""Explore's answer under drawn shocks, read off the history that it plots."""

from typing import NamedTuple

from jobladder.components.content.numbers import show
from jobladder.model_core.ladder.cycle.contrast import lean, over_history
from jobladder.model_core.ladder.cycle.history import History
from jobladder.pages.ladder.explore.runs import is_slow
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.quality_words import SHUT, because, joined, out_of

_ANOTHER = "Choose another random history."


class Answer(NamedTuple):
    """`sign` is 1 if it says that jobs get better, −1 if worse, and otherwise 0."""

    text: str
    sign: int = 0


def answer(scenario: Scenario, shown: History, long_run: float | None = None) -> Answer:
    """`long_run` is the correlation of quality with unemployment over many histories, if that is shown too."""
    found, params = over_history(shown, not is_slow(scenario)), scenario.population[0][0]
    good, bad = found.quality
    months = sum(end - start for start, end in shown.recessions)
    if good is None and bad is None:
        return Answer(SHUT)
    if all(own.step == 0 for own, _ in scenario.population):
        return Answer("Neither: with no shocks, the shaded years are like any others.")
    if months in (0, shown.state.size):
        return Answer(f"This history has {'nothing but' if months else 'no'} recession. {_ANOTHER}")
    if good is None or bad is None:
        return Answer(
            f"Nobody is employed {'in' if bad is None else 'outside'} recessions, so no jobs compare."
        )
    rates = f"the average job rates {out_of(bad, params.N)} in recessions (shaded)"
    if not found.sign:
        return Answer(f"Hardly either: {rates}, as in other years.")
    level = "high" if found.sign < 0 else "low"
    return Answer(
        joined(
            f"{'Better' if found.sign > 0 else 'Worse'}: {rates}, against {show(good, 'quality')} in other years.",
            f"That is this history: over many, quality tends to be {level} when unemployment is high."
            if lean(long_run) == -found.sign
            else because(found.cause(found.sign)),
        ),
        found.sign,
    )
