"""Animation: workers climb, fall and are hired as a recession passes."""

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import SUMMARY, Code, Content, Page, Preset, Settings, Slot, chart_slot
from jobladder.model_core.ladder.cycle.history import History
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import LADDER, Scenario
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
from jobladder.pages.ladder.us_years import STATES_CODE, Years

_AXES = {"u": charts.axis("Share of workers", "share"), "n_bar": charts.axis("Mean quality (rung)")}
_CODE = f"""
    run = jobladder.history(economy, states={PATH_CODE}, {GRID_CODE})
    rungs = pd.DataFrame(run.employment, columns=range(1, economy.N + 1))
    return {{"months": run.to_frame(), "employment by rung": rungs}}
"""
_YEARS = Years(2007, 2016)
_PEAK, _END = 11, 29  # December 2007 and June 2009, as the NBER dates the recession
_PHASES = ["Boom"] * (_PEAK + 1) + ["Recession"] * (_END - _PEAK) + ["Recovery"] * (119 - _END)
_REAL_CODE = f"""
    run = jobladder.history(economy, states={STATES_CODE}, {GRID_CODE})
    rungs = pd.DataFrame(run.employment, columns=range(1, economy.N + 1))
    shown = slice({{start}}, {{stop}})  # the months of {_YEARS.first} to {_YEARS.last}
    return {{{{"months": run.to_frame()[shown], "employment by rung": rungs[shown]}}}}
"""


def code(settings: Settings) -> Code:
    real = _REAL_CODE.format(start=_YEARS.months.start, stop=_YEARS.months.stop)
    return ladder_code(settings, (), real if settings["history"] == "us" else _CODE)


def _draw_real(scenario: Scenario) -> dict[str, Content]:
    run, base = _YEARS.lived(scenario.params), _YEARS.lived(scenario.baseline)
    slots = {
        "workers": animation(run, _YEARS.dates, _PHASES),
        "summary": blocks.text(f"{scenario.label}. {_no_story(run) or _real_story(run)}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            charts.monthly("Baseline", base.series[name], GHOST, "baseline"),
            charts.monthly(scenario.label, run.series[name], scenario.colour),
        ]
        slots[name] = _YEARS.dated(charts.chart(traces, {}, y))
    return slots


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    if scenario.history == "us":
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
    start, dates = _PEAK, _YEARS.dates
    worst = start + int(run.u[start:].argmax())
    moved = start + int(np.abs(run.n_bar[start:] - run.n_bar[start]).argmax())
    return (
        f"From {dates[start]}, unemployment goes from {show(run.u[start], 'share')} to its peak of "
        f"{show(run.u[worst], 'share')} in {dates[worst]}. Mean quality starts at "
        f"{show(run.n_bar[start])} and is furthest from that in {dates[moved]}, at "
        f"{show(run.n_bar[moved])}."
    )


def _story(run: History) -> str:
    return (
        f"Between months {BEFORE} and {TROUGH}, unemployment goes from {show(run.u[BEFORE], 'share')} to "
        f"{show(run.u[TROUGH], 'share')} and mean quality from {show(run.n_bar[BEFORE])} to "
        f"{show(run.n_bar[TROUGH])}."
    )


def _idle(settings: Settings) -> list[str]:
    """Ability and the labour force matter only through a minimum wage."""
    return [] if settings["w_min"] or settings.defaults["w_min"] else ["sigma", "xi"]


PAGE = Page(
    name="animation",
    path="animation",
    title="Animation",
    model=LADDER,
    presets=(
        Preset("A deep recession", {"group": "no_hs", "step": "0.1"}),
        Preset("Cleansing by a floor", {"w_min": "2400"}),
    ),
    draw=draw,
    idle=_idle,
    code=code,
    body=(
        Slot("workers", "animation", "A recession passes over the ladder"),
        SUMMARY,
        chart_slot("u", "Unemployment through this recession", span=3),
        chart_slot("n_bar", "Match quality through this recession", span=3),
    ),
)
