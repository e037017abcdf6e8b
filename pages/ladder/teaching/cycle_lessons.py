"""Answers about recessions: sullying, cleansing, and what a minimum wage does to the balance."""

from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.numbers import UNDEFINED, fixed, show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.cyclicality import cyclicality, share_below, share_cleansed
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.cycle.lessons import Course
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import direction
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, mark, marked, no_market
from jobladder.pages.ladder.teaching.recession import (
    BEFORE,
    NO_SHOCKS,
    TROUGH,
    by_month,
    course_in,
    course_marks,
    course_words,
    quality_words,
    recession,
    through_recession,
)
from jobladder.pages.ladder.words import ONLY_SURVIVORS, collapse_sentence

LONG_RUN = 6000  # months
GUESSES = ("It gets worse", "It gets better", "It hardly changes")
_WORSE, _BETTER, _SAME = range(3)
_QUALITY = charts.axis("Mean quality (rung)")
_CUTOFF = charts.axis("Lowest viable rung", "rung", tickformat="d", dtick=1)
_FEW_JOBS = 5e-4  # a smaller share shows as 0.0%


def sullying(scenario: Scenario) -> Answer:
    run = recession(scenario.params)
    if run.shutdown:
        return no_market()
    y, note = charts.axis("Share a month", "share"), "Share of the employed who move up."
    cause = _against_boom("Job-to-job rate", run.ee, run, scenario, y, note)
    result = _quality(run, scenario)
    if unusual := _no_ordinary_recession(run):
        return Answer(*unusual, cause, result, warnings_of(run))
    cause, result = marked(cause, course_marks(run.ee, "share")), marked(result, course_marks(run.n_bar))
    return Answer(*_sullying_words(run), cause, result, warnings_of(run), _right_guess(run))


def _sullying_words(run: History) -> tuple[str, str]:
    course, cleansed = course_in(run.n_bar), _is_cleansed(run)
    slower = direction(100 * run.ee[BEFORE], 100 * run.ee[TROUGH], 2) < 0
    if course.first >= 0 or course.net >= 0:
        destroyed = ": the worst jobs are destroyed" if cleansed and course.first > 0 else ""
        verdict = f"Here the average job {_habit(course)}{destroyed}."
    elif not run.parameters.lambda_e:
        verdict = "The average job gets worse, though not by a slower climb: the employed never search."
    elif slower and direction(run.theta[BEFORE], run.theta[TROUGH], 3) < 0:
        layoffs = ", and layoffs send more workers back to the start" if run.parameters.psi else ""
        verdict = (
            f"The average job gets worse: with fewer vacancies the climb slows{layoffs}. "
            "This is called sullying."
        )
    elif slower:
        verdict = "The average job gets worse, though not for want of vacancies."
    else:
        verdict = "The average job gets worse, though no fewer workers climb by the end of the recession."
    if has_many_markets(run.parameters):
        cutoff = f"The recession {_closures(run)}."
    else:
        cutoff = f"Rungs below {_highest_cutoff(run)} close." if cleansed else "No rung closes."
    climbs = f"The share of workers who move up each month {course_words(run.ee, 'share')}."
    return verdict, f"{climbs} {quality_words(run)} {cutoff}"


def cleansing(scenario: Scenario) -> Answer:
    run = recession(scenario.params)
    if run.shutdown:
        return no_market()
    y = charts.axis("Share of workers", "share")
    cause = _against_boom("Unemployment", run.u, run, scenario, y, _when_rungs_close(run))
    result = _quality(run, scenario)
    if unusual := _no_ordinary_recession(run):
        return Answer(*unusual, cause, result, warnings_of(run))
    cause, result = marked(cause, course_marks(run.u, "share")), marked(result, course_marks(run.n_bar))
    if _drops_on_reopening(run):
        result["note"] += " It drops as rungs reopen."
    return Answer(*_cleansing_words(run), cause, result, warnings_of(run), _right_guess(run))


def _when_rungs_close(run: History) -> str:
    if has_many_markets(run.parameters) or _no_ordinary_recession(run):
        return ""
    closing = np.flatnonzero(run.n_star[: TROUGH + 1] > run.n_star[BEFORE])
    return (
        f"Rung {run.n_star[BEFORE]:.0f} closes in month {closing[0]}." if closing.size else "No rung closes."
    )


def _drops_on_reopening(run: History) -> bool:
    reopens = np.diff(run.n_star[TROUGH:]) < 0
    return bool(reopens.any() and (np.diff(run.n_bar[TROUGH:])[reopens] < 0).all())


def _cleansing_words(run: History) -> tuple[str, str]:
    many, cleansed, course = has_many_markets(run.parameters), _is_cleansed(run), course_in(run.n_bar)
    if many:
        rungs = f"The recession {_closures(run)}."
    else:
        before, highest = int(run.n_star[BEFORE]), _highest_cutoff(run)
        doomed = show(share_below(run, BEFORE, highest), "share")
        rungs = "The lowest viable rung " + (
            f"rises from {before} to {highest}, which ends {doomed} of jobs."
            if cleansed
            else f"never rises above {before}."
        )
    reasons = f"{rungs} Unemployment {course_words(run.u, 'share')}. {quality_words(run)}"
    if not cleansed:
        viable = f"{'almost ' if many else ''}every job that was viable in the boom stays viable"
        return f"Here the average job {_habit(course)}, and {viable}.", reasons
    if course.first > 0 and course.net >= 0:
        verdict = f"The average job {_habit(course)}, as the worst are destroyed. This is called cleansing."
    else:
        verdict = f"The worst jobs are destroyed, but the average job {_habit(course)}."
    return verdict, reasons


def minimum_wage(scenario: Scenario) -> Answer:
    economies = scenario.params, scenario.params.replace(w_min=0)
    run, free = map(recession, economies)
    if run.shutdown:
        return no_market()
    floor = "With the floor" if scenario.params.w_min else "Now (no floor)"
    cutoffs = [_cutoffs("No floor", free, GHOST, "guide"), _cutoffs(floor, run, scenario.colour)]
    changes = [
        by_month("No floor", free.n_bar - free.n_bar[BEFORE], GHOST, "guide"),
        by_month(floor, run.n_bar - run.n_bar[BEFORE], scenario.colour),
    ]
    y, note = charts.axis("Change (rungs)", zeroline=True), "Mean quality, against its level in the boom."
    cause = through_recession(cutoffs, run, _CUTOFF, _cutoff_note(run))
    result = through_recession(changes, run, y, note)
    warnings = warnings_of(run) + warnings_of(free, "With no floor: ")
    if unusual := _no_ordinary_recession(run) or _no_ordinary_recession(free):
        return Answer(*unusual, cause, result, warnings)
    if not run.parameters.w_min:
        verdict = f"There is no minimum wage yet, and the average job {_habit(course_in(run.n_bar))}."
        return Answer(verdict, "Raise it, or press “Reset the lesson”.", cause, result, warnings)
    low, high = sorted(map(_quality_change, (run, free)))
    ends = [
        mark(TROUGH, change, f"Month {TROUGH}: {fixed(change, 3, True)}", side)
        for change, side in ((low, -1), (high, 1))
    ]
    cause, result = marked(cause, _cutoff_marks(run)), marked(result, ends)
    return Answer(*_floor_words(run, free), cause, result, warnings, _right_guess(run))


def _floor_words(run: History, free: History) -> tuple[str, str]:
    now, without = (_habit(course_in(each.n_bar)) for each in (run, free))
    if now == without:
        verdict = f"With the floor or without it, the average job {now}."
    else:
        how = ", by cleansing" if now == "gets better" and _is_cleansed(run) else ""
        verdict = f"With the floor the average job {now}{how}; with none it {without}."
    change, free_change = (fixed(_quality_change(each), 3, True) for each in (run, free))
    long_runs = (history(each.parameters, LONG_RUN, grid=MEDIUM_GRID) for each in (run, free))
    link, free_link = (_signed(cyclicality(each).cor_n_bar_u) for each in long_runs)
    return verdict, (
        f"The recession {_closures(run)}, and by month {TROUGH} changes quality by {change} "
        f"rungs ({free_change} with no floor). Over {LONG_RUN // 12} simulated years (not drawn), "
        f"quality's correlation with unemployment is {link} ({free_link} with no floor)."
    )


def _quality_change(run: History) -> float:
    return float(run.n_bar[TROUGH] - run.n_bar[BEFORE])


def _right_guess(run: History) -> int | None:
    """None fits a line that goes one way from the boom's level, and ends on the other side of it."""
    course = course_in(run.n_bar)
    if course.first * course.net < 0:
        return None
    return _WORSE if course.first < 0 else _BETTER if course.first > 0 else _SAME


def _habit(course: Course) -> str:
    if not course.first:
        return "hardly changes"
    way, other = ("better", "worse") if course.first > 0 else ("worse", "better")
    if course.first == course.net:
        return f"gets {way}"
    return f"gets {way} at first and ends up {other}" if course.net else f"gets {way} for a while"


def _signed(correlation: float | None) -> str:
    return UNDEFINED if correlation is None else fixed(correlation, 2, True)


def _no_ordinary_recession(run: History) -> tuple[str, str] | None:
    if closed := int(np.isnan(run.n_bar).sum()):
        return "This recession closes the whole market.", (
            f"For {closed} of the {run.state.size} months nobody is employed, so there is no average job "
            "to compare. Lower the size of shocks or the minimum wage."
        )
    if collapse := collapse_sentence(run.u):
        return collapse, f"{ONLY_SURVIVORS} Undo the last change, or press “Reset the lesson”."
    if run.parameters.step == 0:
        return NO_SHOCKS, f"Mean quality stays at {show(run.n_bar[BEFORE])}. Raise the size of shocks."
    return None


def _is_cleansed(run: History) -> bool:
    if has_many_markets(run.parameters):
        return share_cleansed(run, BEFORE + 1, TROUGH) >= _FEW_JOBS
    return _highest_cutoff(run) > int(run.n_star[BEFORE])


def _closures(run: History) -> str:
    """Where abilities differ under a floor, each has its own cutoff, so jobs are counted and not rungs."""
    if has_many_markets(run.parameters):
        if not _is_cleansed(run):
            return "ends next to no jobs by closing rungs"
        share = show(share_cleansed(run, BEFORE + 1, TROUGH), "share")
        return f"closes rungs that hold about {share} of jobs, over all abilities"
    if not _is_cleansed(run):
        return "closes no rung"
    return f"lifts the lowest viable rung from {int(run.n_star[BEFORE])} to {_highest_cutoff(run)}"


def _cutoff_note(run: History) -> str:
    if has_many_markets(run.parameters):
        return "The median worker's; blank if that market is shut. The floor closes more to the less able."
    return "Jobs below this rung are destroyed."


def _highest_cutoff(run: History) -> int:
    return int(run.n_star[BEFORE : TROUGH + 1].max())


def _cutoff_marks(run: History) -> list[dict[str, Any]]:
    """None where the words count jobs, or no rung closes."""
    if has_many_markets(run.parameters) or not _is_cleansed(run):
        return []
    highest = BEFORE + int(run.n_star[BEFORE : TROUGH + 1].argmax())
    return [
        mark(month, run.n_star[month], f"Month {month}: rung {run.n_star[month]:.0f}", side)
        for month, side in ((BEFORE, -1), (highest, 1))
    ]


def _cutoffs(name: str, run: History, colour: str, role: str = "current") -> charts.Trace:
    trace = by_month(name, run.n_star, colour, role)
    trace["line"]["shape"] = "hvh"
    return trace


def _against_boom(
    name: str, line: Floats, run: History, scenario: Scenario, y: dict[str, Any], note: str
) -> Content:
    """The words compare a line with the boom, and not with the month before."""
    level = charts.rounded(line[[BEFORE, BEFORE]])
    boom = charts.line("Boom level", (0, line.size - 1), level, GHOST, role="guide", hoverinfo="skip")
    return through_recession([boom, by_month(name, line, scenario.colour)], run, y, note)


def _quality(run: History, scenario: Scenario) -> Content:
    note = "The mean rung of all jobs."
    return _against_boom("Mean quality", run.n_bar, run, scenario, _QUALITY, note)
