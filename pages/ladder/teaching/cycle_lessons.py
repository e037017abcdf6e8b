"""Answers about recessions: sullying, cleansing, and what a minimum wage does to the balance."""

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.numbers import fixed, show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.cyclicality import WEAK, cyclicality, share_below
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, no_market
from jobladder.pages.ladder.teaching.recession import (
    BEFORE,
    NO_SHOCKS,
    TROUGH,
    by_month,
    recession,
    through_recession,
)

LONG_RUN = 6000  # months
_UNMOVED = 5e-4  # of a rung: less does not show in three decimals
_QUALITY = charts.axis("Mean quality (rung)")
_CUTOFF = charts.axis("Lowest viable rung", "rung", tickformat="d", dtick=1)
_CUTOFF_NOTE = "Jobs below this rung are destroyed."


def sullying(scenario: Scenario) -> Answer:
    run = recession(scenario.params)
    if run.shutdown:
        return no_market()
    verdict, reasons = _no_ordinary_recession(run) or _sullying_words(run)
    climbs = [by_month("Job-to-job rate", run.ee, scenario.colour)]
    y = charts.axis("Share of the employed, a month", "share")
    cause = through_recession(climbs, run, y, "How many workers move up.")
    return Answer(verdict, reasons, cause, _quality(run, scenario), warnings_of(run))


def _sullying_words(run: History) -> tuple[str, str]:
    change = run.n_bar[TROUGH] - run.n_bar[BEFORE]
    cleansed = _highest_cutoff(run) > int(run.n_star[BEFORE])
    if abs(change) < _UNMOVED:
        verdict = "Hardly: the average match ends the recession about as it began."
    elif change > 0:
        verdict = f"Not here: the average match gets better{', as the worst are destroyed' * cleansed}."
    elif run.theta[TROUGH] < run.theta[BEFORE]:
        verdict = "Yes: with fewer vacancies the climb slows, and the average match gets worse."
    else:
        verdict = "The average match gets worse, though not for want of vacancies."
    cutoff = f"Rungs below {_highest_cutoff(run)} close." if cleansed else "No rung closes."
    return verdict, (
        f"From the boom to the end of the slump, vacancies per worker go {_span(run, 'theta')}, the share "
        f"who move up each month {_span(run, 'ee', 'share')}, and mean quality {_span(run, 'n_bar')}. "
        f"{cutoff}"
    )


def cleansing(scenario: Scenario) -> Answer:
    run = recession(scenario.params)
    if run.shutdown:
        return no_market()
    verdict, reasons = _no_ordinary_recession(run) or _cleansing_words(run)
    cause = through_recession(
        [_cutoffs("Lowest viable rung", run, scenario.colour)], run, _CUTOFF, _CUTOFF_NOTE
    )
    return Answer(verdict, reasons, cause, _quality(run, scenario), warnings_of(run))


def _cleansing_words(run: History) -> tuple[str, str]:
    before, highest = int(run.n_star[BEFORE]), _highest_cutoff(run)
    if highest <= before:
        return "Nothing is cleansed here: every job that was viable in the boom stays viable.", (
            f"The lowest viable rung never rises above {before}. Mean quality goes {_span(run, 'n_bar')} by "
            "the end of the slump."
        )
    doomed = share_below(run, BEFORE, highest)
    peak, start = run.n_bar[BEFORE : TROUGH + 1].max(), run.n_bar[BEFORE]
    if peak - start < _UNMOVED:
        verdict = "The worst jobs are destroyed, but too few to lift the average."
    elif run.n_bar[TROUGH] > start:
        verdict = "Yes: the worst jobs are destroyed, so the average of those left is higher."
    else:
        verdict = "At first: the worst jobs are destroyed, but the gain is gone before the slump ends."
    return verdict, (
        f"The lowest viable rung rises from {before} to {highest}, closing rungs that held "
        f"{show(doomed, 'share')} of jobs. Mean quality starts at {show(start)}, peaks at {show(peak)} and "
        f"ends the slump at {show(run.n_bar[TROUGH])}. Unemployment goes {_span(run, 'u', 'share')}."
    )


def minimum_wage(scenario: Scenario) -> Answer:
    economies = scenario.params, scenario.params.replace(w_min=0)
    run, free = map(recession, economies)
    if run.shutdown:
        return no_market()
    floor = f"Floor of {show(scenario.params.w_min, 'money')}" if scenario.params.w_min else "Now (no floor)"
    verdict, reasons = _no_ordinary_recession(run) or _floor_words(run, free)
    cutoffs = [_cutoffs("No floor", free, GHOST, "guide"), _cutoffs(floor, run, scenario.colour)]
    changes = [
        by_month("No floor", free.n_bar - free.n_bar[BEFORE], GHOST, "guide"),
        by_month(floor, run.n_bar - run.n_bar[BEFORE], scenario.colour),
    ]
    y = charts.axis("Change in mean quality (rungs)", zeroline=True)
    return Answer(
        verdict, reasons,
        through_recession(cutoffs, run, _CUTOFF, _CUTOFF_NOTE),
        through_recession(changes, run, y, "The average match, against its level in the boom."),
        warnings_of(run) + warnings_of(free, "With no floor: "),
    )  # fmt: skip


def _floor_words(run: History, free: History) -> tuple[str, str]:
    now, without = (cyclicality(history(each.parameters, LONG_RUN)).cor_n_bar_u for each in (run, free))
    lead = f"Over {LONG_RUN // 12} simulated years, the correlation of quality with unemployment is"
    if not run.parameters.w_min:
        return f"There is no minimum wage yet, and quality {_habit(now)}.", f"{lead} {_signed(now)}."
    if _habit(now) == _habit(without):
        verdict = f"Not here: with the floor or without it, quality {_habit(now)}."
    else:
        flips = now and without and now * without < 0 and min(abs(now), abs(without)) >= WEAK
        verdict = (
            f"{'Yes' if flips else 'Not quite'}: with the floor quality {_habit(now)}; "
            f"without it, quality {_habit(without)}."
        )
    before, highest = int(run.n_star[BEFORE]), _highest_cutoff(run)
    cutoff = (
        f"lifts the lowest viable rung from {before} to {highest}" if highest > before else "closes no rung"
    )
    return verdict, (
        f"{lead} {_signed(without)} with no floor and {_signed(now)} with it. Under the floor this recession "
        f"{cutoff}, and unemployment ends the slump at {show(run.u[TROUGH], 'share')}, against "
        f"{show(free.u[TROUGH], 'share')} with none."
    )


def _habit(correlation: float | None) -> str:
    if correlation is None or abs(correlation) < WEAK:
        return "does not follow the cycle"
    return "rises in recessions" if correlation > 0 else "falls in recessions"


def _signed(correlation: float | None) -> str:
    return "undefined" if correlation is None else fixed(correlation, 2, True)


def _no_ordinary_recession(run: History) -> tuple[str, str] | None:
    if run.parameters.step == 0:
        return NO_SHOCKS, f"Mean quality stays at {show(run.n_bar[BEFORE])}. Raise the size of shocks."
    if closed := int(np.isnan(run.n_bar).sum()):
        return "This recession closes the whole market.", (
            f"For {closed} of the {run.state.size} months nobody is employed, so there is no average match "
            "to compare. Lower the size of shocks or the minimum wage."
        )
    return None


def _highest_cutoff(run: History) -> int:
    return int(run.n_star[BEFORE : TROUGH + 1].max())


def _span(run: History, name: str, kind: str = "ratio") -> str:
    return f"from {show(run.series[name][BEFORE], kind)} to {show(run.series[name][TROUGH], kind)}"


def _cutoffs(name: str, run: History, colour: str, role: str = "current") -> charts.Trace:
    trace = by_month(name, run.n_star, colour, role)
    trace["line"]["shape"] = "hvh"
    return trace


def _quality(run: History, scenario: Scenario) -> Content:
    traces = [by_month("Mean quality", run.n_bar, scenario.colour)]
    return through_recession(traces, run, _QUALITY, "The average match of those in work.")
