"""Animation: workers climb, fall and are hired as a recession passes."""

import textwrap

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import SUMMARY, Code, Content, Page, Preset, Settings, Slot, chart_slot
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.us.path import us_path
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.narrowing import ALL_WORKERS, narrowed
from jobladder.pages.ladder.teaching import great_recession as real
from jobladder.pages.ladder.teaching.animation import animation
from jobladder.pages.ladder.teaching.recession import (
    BEFORE,
    GRID_CODE,
    NO_SHOCKS,
    PATH_CODE,
    TROUGH,
    by_month,
    recession,
    through_recession,
)

_AXES = {"u": charts.axis("Share of workers", "share"), "n_bar": charts.axis("Mean quality (rung)")}
_CODE = f"""
    run = jobladder.history(economy, states={PATH_CODE}, {GRID_CODE})
    rungs = pd.DataFrame(run.employment, columns=range(1, economy.N + 1))
    return {{"months": run.to_frame(), "employment by rung": rungs}}
"""
_REAL_CODE = f"""
    states = [
{{states}}
    ]  # inferred from US unemployment, for each month from January 1990
    run = jobladder.history(economy, states=states, {GRID_CODE})
    rungs = pd.DataFrame(run.employment, columns=range(1, economy.N + 1))
    shown = slice({{first}}, {{stop}})
    return {{{{"months": run.to_frame()[shown], "employment by rung": rungs[shown]}}}}
"""


def _is_real(settings: Settings) -> bool:
    return settings.given.get("history") == "us"


def code(settings: Settings) -> Code:
    if not _is_real(settings):
        return ladder_code(settings, (), _CODE)
    path = us_path()
    first, stop = (
        int(np.searchsorted(path.months, month)) for month in (real.MONTHS[0], real.MONTHS[-1] + 1)
    )
    listed = textwrap.indent(textwrap.fill(", ".join(map(str, path.states[:stop].tolist())), 100), " " * 8)
    return ladder_code(settings, (), _REAL_CODE.format(states=listed, first=first, stop=stop))


def _draw_real(scenario: Scenario) -> dict[str, Content]:
    run, base = real.great_recession(scenario.params), real.great_recession(scenario.baseline)
    slots = {
        "workers": animation(run, real.DATES, real.PHASES),
        "summary": blocks.text(f"{scenario.label}. {_no_story(run) or _real_story(run)}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            real.by_year("Baseline", base.series[name], GHOST, "baseline"),
            real.by_year(scenario.label, run.series[name], scenario.colour),
        ]
        slots[name] = real.through_the_years(traces, y)
    return slots


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    if _is_real(settings):
        return _draw_real(scenario)
    run, base = recession(scenario.params), recession(scenario.baseline)
    slots = {
        "workers": animation(run),
        "summary": blocks.text(f"{scenario.label}. {_no_story(run) or _story(run)}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            by_month("Baseline", base.series[name], GHOST, "baseline"),
            by_month(scenario.label, run.series[name], scenario.colour),
        ]
        slots[name] = through_recession(traces, run, y)
    return slots


def _no_story(run: History) -> str | None:
    if run.shutdown:
        return "The market shuts down and nobody is employed, so there is no ladder to climb."
    if run.parameters.step == 0:
        return NO_SHOCKS
    if not run.employment.any(axis=1).all():
        return "The recession closes the whole market, and for a time nobody is employed."
    return None


def _real_story(run: History) -> str:
    start = real.PEAK
    worst = start + int(run.u[start:].argmax())
    moved = start + int(np.abs(run.n_bar[start:] - run.n_bar[start]).argmax())
    return (
        f"From {real.DATES[start]}, unemployment goes from {show(run.u[start], 'share')} to its peak of "
        f"{show(run.u[worst], 'share')} in {real.DATES[worst]}. Mean quality starts at "
        f"{show(run.n_bar[start])} and is furthest from that in {real.DATES[moved]}, at "
        f"{show(run.n_bar[moved])}."
    )


def _story(run: History) -> str:
    return (
        f"Between months {BEFORE} and {TROUGH}, unemployment goes from {show(run.u[BEFORE], 'share')} to "
        f"{show(run.u[TROUGH], 'share')} and mean quality from {show(run.n_bar[BEFORE])} to "
        f"{show(run.n_bar[TROUGH])}."
    )


_PAGE = Page(
    name="animation",
    path="animation",
    title="Animation",
    model=LADDER,
    presets=(
        Preset("A deep recession", {"group": "no_hs", "step": "0.1"}),
        Preset("Cleansing by a floor", {"w_min": "2400"}),
    ),
    draw=draw,
    code=code,
    body=(
        Slot("workers", "animation", "A recession passes over the ladder"),
        SUMMARY,
        chart_slot("u", "Unemployment through this recession", span=3),
        chart_slot("n_bar", "Match quality through this recession", span=3),
    ),
)
PAGE = narrowed(_PAGE, ALL_WORKERS)
