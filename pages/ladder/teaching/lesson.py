"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from jobladder.components.content import charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.numerics.arrays import Floats
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.us_years import Years

#: Full names would have to be tilted, and would then take most of a projector's chart.
BY_EDUCATION = charts.axis(
    "", holds="Education", type="category", automargin=True, tickvals=list(GROUPS.values()),
    ticktext=["No<br>HS", "HS", "Some<br>coll.", "AA", "BA", "MA", "PhD"],
)  # fmt: skip
DEGREES = "HS is high school, and AA an associate's degree."


class Answer(NamedTuple):
    """The verdict is computed as well as the numbers, so it holds wherever the sliders stand."""

    verdict: str
    reasons: str
    cause: Content
    result: Content
    warnings: Sequence[str] = ()
    right: int | None = None  # the index of the guess that the charts bear out, if one does


class Lesson(NamedTuple):
    title: str
    question: str
    guesses: Sequence[str]  # for the class to choose from; no two can be true together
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
    keeps_scale: bool = False  # its charts keep their scale as its controls move, so that a change shows
    link: tuple[str, str] | None = None  # the name of a page that goes further, and the link's words


def unanswered(verdict: str, reasons: str, on_charts: str) -> Answer:
    blank = charts.nothing(on_charts)
    return Answer(verdict, reasons, blank, blank)


def no_market(reasons: str = "Lower the minimum wage, home production or the vacancy cost.") -> Answer:
    return unanswered("The market shuts down and nobody is employed.", reasons, "Nobody is employed.")


def mark(x: float, y: float, text: str, side: int, leftwards: bool = False) -> dict[str, Any]:
    """A dot on a point that the words quote, with its label `side` lines above it (below, if negative)."""
    return {
        "name": "mark", "x": round(float(x), 3), "y": round(float(y), 6), "text": text, "borderpad": 0,
        "align": "left",
        "arrowhead": 6, "arrowwidth": 1.5, "arrowcolor": INK,
        "ax": -3 if leftwards else 3, "xanchor": "right" if leftwards else "left",
        "ay": -20 * side + (14 if side > 0 else -14), "yanchor": "bottom" if side > 0 else "top",
    }  # fmt: skip


def bar_mark(x: float | str, y: float, text: str, xanchor: str = "center") -> dict[str, Any]:
    """A label at the end of a bar that the words quote."""
    return {
        "name": "mark", "x": x, "y": round(float(y), 6), "text": text, "showarrow": False,
        "xanchor": xanchor, "yanchor": "top" if y < 0 else "bottom",
    }  # fmt: skip


def dated_mark(years: Years, line: Floats, month: int, kind: str, side: int) -> dict[str, Any]:
    text = f"{years.dates[month]}: {show(line[month], kind)}"
    return mark(years.first + month / 12, line[month], text, side, leftwards=month > 0.6 * line.size)


def marked(chart: Content, marks: Sequence[dict[str, Any]]) -> Content:
    return chart | {"layout": chart["layout"] | {"annotations": list(marks)}} if marks else chart


def goes(before: float, after: float, kind: str = "ratio") -> str:
    """As in "unemployment rises from 5.00% to 6.10%". Numbers that print the same have not moved."""
    old, new = show(before, kind), show(after, kind)
    if old == new:
        return f"is {old} at both ends"
    return f"{'rises' if after > before else 'falls'} from {old} to {new}"
