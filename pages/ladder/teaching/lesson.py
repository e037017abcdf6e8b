"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from jobladder.components.content import charts
from jobladder.components.content.numbers import show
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
    guesses: Sequence[str]  # for the class to choose from
    settings: Mapping[str, str]
    setup: str  # the settings in words
    next_step: str
    next_settings: Mapping[str, str]  # what that step changes, for the worksheet's key
    controls: Sequence[str]  # those that it mentions, which alone stay in presentation mode
    cause_title: str
    result_title: str
    answer: Callable[[Scenario], Answer]
    idle: Sequence[str] = ()  # controls that have no effect on it
    against_no_floor: bool = False  # so it leaves out the states' own laws
    is_bill: bool = False  # the class chooses its place, and its floor has a date
    link: tuple[str, str] | None = None  # the name of a page that goes further, and the link's words


def unanswered(verdict: str, reasons: str, on_charts: str) -> Answer:
    blank = charts.nothing(on_charts)
    return Answer(verdict, reasons, blank, blank)


def no_market(reasons: str = "Lower the minimum wage, home production or the vacancy cost.") -> Answer:
    return unanswered("The market shuts down and nobody is employed.", reasons, "Nobody is employed.")


def goes(before: float, after: float, kind: str = "ratio") -> str:
    """As in "unemployment rises from 5.00% to 6.10%". Numbers that print the same have not moved."""
    old, new = show(before, kind), show(after, kind)
    if old == new:
        return f"is {old} at both ends"
    return f"{'rises' if after > before else 'falls'} from {old} to {new}"
