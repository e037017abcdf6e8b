"""The top of Explore under US history."""

import numpy as np

from jobladder.components.content import blocks
from jobladder.components.page import Content, Settings
from jobladder.model_core.ladder.groups import calibration_words
from jobladder.model_core.ladder.us.path import us_path
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.sentences import month_words
from jobladder.pages.ladder.explore import us_charts
from jobladder.pages.ladder.explore.answer import PENDING
from jobladder.pages.ladder.explore.cards import mean_cards
from jobladder.pages.ladder.explore.change import against_the_baseline
from jobladder.pages.ladder.explore.choices import is_comparing, span_of
from jobladder.pages.ladder.explore.runs import MAIN_PLOTS, accuracy_warnings, is_slow, runs
from jobladder.pages.ladder.explore.us_sentence import answer
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.time_charts import AXIS_TITLES, statistic_axis
from jobladder.pages.ladder.words import joined

_AXIS_TITLES = AXIS_TITLES | {"u": "Share of the labour force"}
_INFERRED = "Inferred, not measured."


def draw(settings: Settings, scenario: Scenario, resting: bool) -> tuple[dict[str, Content], int]:
    """The slots, and the sign of their answer."""
    observed = None
    if is_comparing(settings):
        from jobladder.pages.ladder.explore import comparison  # the readers of series are slow to load

        observed = comparison.observed_series(fetch=resting)
    path, span = observed.path if observed else us_path(), span_of(settings)
    now, base = runs(scenario, path, resting)
    months, dates = us_charts.shown(path, span)
    # At rest the grid is finer, and newer data may have been fetched.
    draft = not resting and (is_slow(scenario) or observed is not None)
    rungs = scenario.population[0][0].N
    text, sign = answer(now, *span, rungs)
    text = joined(text, against_the_baseline(scenario, now.series, base.series, months))
    account = _account(scenario, now, base, dates)
    view = {
        "summary": blocks.text(text, accuracy_warnings(now, base)),
        "moments": account | mean_cards(now, base, months, scenario.dollars_of, account["note"]),
    }
    if draft:
        view = {"summary": blocks.pending(blocks.text(PENDING)), "moments": blocks.pending(view["moments"])}
    for slot, name in MAIN_PLOTS.items():
        chart = statistic_chart(scenario, now, base, name, span)
        if observed and name == "u":
            seen, caveat = comparison.unemployment(observed, scenario, span)
            chart |= {"data": chart["data"] + seen, "note": f"{chart['note']} {caveat}"}
        view[slot] = chart | {"draft": draft}
    if observed and resting:
        view |= comparison.beside_data(observed, scenario, now, base, span)
        if not observed.series:
            view["summary"]["warnings"].append(comparison.NONE_AT_HAND)
    return view, sign


def statistic_chart(
    scenario: Scenario, now: Replay, base: Replay | None, name: str, span: us_charts.Span
) -> Content:
    months, dates = us_charts.shown(now.path, span)
    ghost = base.series[name][months] if base else None
    traces = us_charts.lines(scenario, dates, now.series[name][months], ghost)
    note = _whose(scenario) if name == "u" else f"{_whose(scenario)} {_INFERRED}"
    return us_charts.over_dates(traces, now, span, statistic_axis(name, _AXIS_TITLES), note)


def _whose(scenario: Scenario) -> str:
    if scenario.calibration == "us":
        return "Our US economy."
    return f"{calibration_words(scenario.calibration).capitalize()}."


def _account(scenario: Scenario, now: Replay, base: Replay, dates: list[str]) -> dict[str, str]:
    first, last = (np.datetime64(dates[end]) for end in (0, -1))
    note = f"{scenario.who}: averages from {month_words(first)} to {month_words(last)}."
    if scenario.calibration == "us":
        note += " This economy is ours, not the paper's."
    parts = ["The shocks are those that our US economy infers from the unemployment rate."]
    if scenario.calibration == "us":
        parts.append("Floors keep today's ratio to pay throughout: the baseline is not the law of the time.")
    elif scenario.changes.get("w_min"):
        parts.append("The floor keeps its real value throughout.")
    if np.mean(now.labour_force) > 1.005 * np.mean(base.labour_force):
        parts.append("More people search than in the baseline, which adds to unemployment.")
    if now.bridged[us_charts.shown(now.path, (first, last))[0]].any():
        note += " Bridged months skip the pandemic."
        parts.append(
            "In the greyed months that rate is bridged by a straight line: the model lacks the pandemic's "
            "temporary layoffs, and October 2025 had no survey."
        )
    return {"note": note, "detail": " ".join(parts)}
