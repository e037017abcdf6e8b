"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from jobladder.components.content import charts
from jobladder.components.page import Content
from jobladder.pages.ladder.model import Scenario


class Answer(NamedTuple):
    """The verdict is computed as well as the numbers, so it holds wherever the sliders stand."""

    verdict: str
    reasons: str
    cause: Content
    result: Content
    warnings: Sequence[str] = ()


class Lesson(NamedTuple):
    title: str
    question: str
    settings: Mapping[str, str]
    setup: str  # the settings in words
    next_step: str
    cause_title: str
    answer: Callable[[Scenario], Answer]


def no_market(reasons: str = "Lower the minimum wage, home production or the vacancy cost.") -> Answer:
    blank = charts.nothing("Nobody is employed.")
    return Answer("The market shuts down and nobody is employed.", reasons, blank, blank)
