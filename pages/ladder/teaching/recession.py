"""The one recession that the animation and the lessons all live through."""

from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.charts import rounded
from jobladder.components.content.numbers import show
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.cycle.lessons import Course, course_of
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.numerics.arrays import Floats
from jobladder.pages.ladder.teaching.lesson import goes, mark

PATH = (5,) * 6 + (4, 3, 2) + (1,) * 18 + (2, 3, 4) + (5,) * 31
GRID_CODE = f"grid={MEDIUM_GRID}"
PATH_CODE = "[5] * 6 + [4, 3, 2] + [1] * 18 + [2, 3, 4] + [5] * 31"
BEFORE, TROUGH = 5, 26  # the last month of the boom, and the last in the worst state
NO_SHOCKS = "The size of shocks is 0, so all five states are alike and there is no recession."
_WELL_BACK = 0.25  # of a line's range within the recession


def recession(params: LadderParameters) -> History:
    return history(params, states=PATH, grid=MEDIUM_GRID)


def course_in(line: Floats, kind: str = "ratio") -> Course:
    """How a line runs within the shading."""
    shaded = line[BEFORE : TROUGH + 1]
    return course_of(100 * shaded, 2) if kind == "share" else course_of(shaded, 3)


def _quoted(line: Floats, kind: str) -> list[int]:
    """The two ends of the recession, and a turn between them if the line comes well back from it."""
    course = course_in(line, kind)
    turn = BEFORE + course.turn
    is_back = abs(line[turn] - line[TROUGH]) > _WELL_BACK * np.ptp(line[BEFORE : TROUGH + 1])
    is_turn = course.first and is_back and show(line[turn], kind) != show(line[TROUGH], kind)
    return [BEFORE, turn, TROUGH] if is_turn else [BEFORE, TROUGH]


def course_words(line: Floats, kind: str = "ratio") -> str:
    """From the boom to the end of the recession, with any turn on the way."""
    _, *turn, _ = _quoted(line, kind)
    if not turn:
        return goes(line[BEFORE], line[TROUGH], kind)
    course = course_in(line, kind)
    end = f"ends the recession at {show(line[TROUGH], kind)}"
    if course.net == course.first:
        end += f", still {'above' if course.net > 0 else 'below'} its boom level"
    return f"{goes(line[BEFORE], line[turn[0]], kind)}, and {end}"


def course_marks(line: Floats, kind: str = "ratio") -> list[dict[str, Any]]:
    """The points that `course_words` quotes. Each label is on the side that the line leaves free."""
    months = _quoted(line, kind)
    sides = [1 if line[month] > line[BEFORE] else -1 for month in months[1:]]
    # The first label takes two lines, to end before the line crosses the boom's level again.
    start = mark(BEFORE, line[BEFORE], f"Month {BEFORE}:<br>{show(line[BEFORE], kind)}", -sides[0])
    later = zip(months[1:], sides, strict=True)
    return [start, *(mark(at, line[at], f"Month {at}: {show(line[at], kind)}", side) for at, side in later)]


def quality_words(run: History) -> str:
    return f"Mean quality, out of {run.parameters.N}, {course_words(run.n_bar)}."


def by_month(name: str, values: Floats, colour: str, role: str = "current") -> charts.Trace:
    return charts.line(name, range(len(PATH)), rounded(values), colour, role=role)


def through_recession(traces: list[charts.Trace], run: History, y: dict[str, Any], note: str = "") -> Content:
    """It is shaded from the peak to the trough, as the NBER's recessions are."""
    bands = [charts.shading(BEFORE, TROUGH)] if run.parameters.step else []
    x = charts.axis("Month (recession shaded)" if bands else "Month", range=[0, len(PATH) - 1])
    return charts.chart(traces, x, y, note, shapes=bands)
