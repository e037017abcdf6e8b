"""The answer about how long the Great Recession scarred the quality of jobs."""

from typing import Any

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.numbers import fixed, show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.lessons import Scar, scar_of
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.sentences import capitalised
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, dated_mark, mark, marked, no_market
from jobladder.pages.ladder.us_years import Years
from jobladder.pages.ladder.words import ONLY_SURVIVORS, collapse_sentence

YEARS = Years(2007, 2019)
ONSET = 11  # December 2007, the NBER's peak
GUESSES = ("Quality, by a year or more", "A near tie", "Unemployment, by a year or more")


def scars(scenario: Scenario) -> Answer:
    run = YEARS.lived(scenario.params)
    if np.isnan(run.n_bar).any():
        return no_market("That holds in some or all of these years. Lower the minimum wage or the shocks.")
    quality, jobless = scar_of(run.n_bar, ONSET, -1, 2), scar_of(100 * run.u, ONSET, 1, 1)
    if quality is None:
        verdict = f"No scar here: the average job gets no worse than in {YEARS.dates[ONSET]}."
    else:
        both = [f"the quality of jobs {_recovery(quality)}", f"unemployment {_recovery(jobless)}"]
        is_quality_later = jobless and jobless.healed and jobless.healed < (quality.healed or np.inf)
        verdict = capitalised("; ".join(reversed(both) if is_quality_later else both)) + "."
    reasons = (
        _extreme("This group's unemployment", run.u, jobless, "share", "peak"),
        _extreme("Mean quality", run.n_bar, quality, "quality", "low"),
    )
    right = _first_back(quality, jobless)
    if collapse := collapse_sentence(run.u):
        verdict, reasons, right = collapse, (reasons[0], ONLY_SURVIVORS), None
    cause = _since_onset("Unemployment", run.u, scenario, charts.axis("Share of workers", "share"))
    result = _since_onset("Mean quality", run.n_bar, scenario, charts.axis("Mean quality (rung)"))
    return Answer(
        verdict, " ".join(reasons),
        marked(cause, _scar_marks(run.u, jobless, "share", 1)),
        marked(result, _scar_marks(run.n_bar, quality, "quality", -1)),
        warnings_of(run), right,
    )  # fmt: skip


def _first_back(quality: Scar | None, jobless: Scar | None) -> int | None:
    """A line that is still not back is known to be the later by a year only if the other came back early."""
    if quality is None or jobless is None:
        return None
    lag = (quality.healed or len(YEARS.dates)) - (jobless.healed or len(YEARS.dates))
    if abs(lag) >= 12:
        return 2 if lag > 0 else 0
    return 1 if quality.healed and jobless.healed else None


def _scar_marks(line: Floats, scar: Scar | None, kind: str, bad: int) -> list[dict[str, Any]]:
    """The months that `_extreme` quotes. `bad` is the side of its old level on which a scar lies."""
    start = dated_mark(YEARS, line, ONSET, kind, -bad)
    if scar is None:
        return [start, dated_mark(YEARS, line, line.size - 1, kind, -bad)]
    marks = [start, dated_mark(YEARS, line, scar.worst, kind, bad)]
    if back := scar.healed:
        marks.append(mark(YEARS.first + back / 12, line[back], YEARS.dates[back], -2 * bad, leftwards=True))
    return marks


def _recovery(scar: Scar | None) -> str:
    if scar is None:
        return "hardly rises"
    if scar.healed is None:
        return f"is still not back by {YEARS.dates[-1]}"
    return f"is back after {fixed((scar.healed - ONSET) / 12, 1)} years"


def _extreme(name: str, line: Floats, scar: Scar | None, kind: str, word: str) -> str:
    dates, start = YEARS.dates, show(line[ONSET], kind)
    if scar is None:
        return f"{name} is {start} in {dates[ONSET]} and {show(line[-1], kind)} in {dates[-1]}."
    back = "" if scar.healed is None else f", and is back in {dates[scar.healed]}"
    worst = f"{show(line[scar.worst], kind)} in {dates[scar.worst]}"
    return f"{name} goes from {start} in {dates[ONSET]} to a {word} of {worst}{back}."


def _since_onset(name: str, line: Floats, scenario: Scenario, y: Content) -> Content:
    level = np.full_like(line, line[ONSET])
    traces = [
        charts.monthly(f"Level in {YEARS.dates[ONSET]}", level, GHOST, "guide"),
        charts.monthly(name, line, scenario.colour),
    ]
    return YEARS.dated(charts.chart(traces, {}, y))
