"""Animation: workers climb, fall and are hired as a recession passes."""

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import SUMMARY, Content, Page, Preset, Settings, Slot, chart_slot
from jobladder.model_core.ladder.cycle.history import History
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.teaching.animation import animation
from jobladder.pages.ladder.teaching.recession import (
    BEFORE,
    NO_SHOCKS,
    PATH_CODE,
    TROUGH,
    by_month,
    recession,
    through_recession,
)

_AXES = {"u": charts.axis("Share of workers", "share"), "n_bar": charts.axis("Mean quality (rung)")}
_CODE = f"""
    run = jobladder.history(economy, states={PATH_CODE})
    rungs = pd.DataFrame(run.employment, columns=range(1, economy.N + 1))
    return {{"months": run.to_frame(), "employment by rung": rungs}}
"""


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    run, base = recession(scenario.params), recession(scenario.baseline)
    slots = {
        "workers": animation(run),
        "summary": blocks.text(f"{scenario.label}. {_story(run)}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            by_month("Baseline", base.series[name], GHOST, "baseline"),
            by_month(scenario.label, run.series[name], scenario.colour),
        ]
        slots[name] = through_recession(traces, run, y)
    return slots


def _story(run: History) -> str:
    if run.shutdown:
        return "The market shuts down and nobody is employed, so there is no ladder to climb."
    if run.parameters.step == 0:
        return NO_SHOCKS
    if not run.employment[[BEFORE, TROUGH]].any(axis=1).all():
        return "The recession closes the whole market, and for a time nobody is employed."
    return (
        f"Between months {BEFORE} and {TROUGH}, unemployment goes from {show(run.u[BEFORE], 'share')} to "
        f"{show(run.u[TROUGH], 'share')} and mean quality from {show(run.n_bar[BEFORE])} to "
        f"{show(run.n_bar[TROUGH])}."
    )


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
    code=lambda settings: ladder_code(settings, (), _CODE),
    body=(
        Slot("workers", "animation", "A recession passes over the ladder"),
        SUMMARY,
        chart_slot("u", "Unemployment through this recession", span=3),
        chart_slot("n_bar", "Match quality through this recession", span=3),
    ),
)
