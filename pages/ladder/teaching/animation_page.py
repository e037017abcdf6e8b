"""Animation: workers climb, fall and are hired as a recession passes."""

from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import SUMMARY, Code, Content, Page, Preset, Settings, Slot, chart_slot
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.cycle.lessons import course_of, scar_of
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import collapse_in
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.cycle_runs import warnings_of
from jobladder.pages.ladder.floors import floor_wording
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.ranges import IN_PAPER, IN_US, US_ECONOMY
from jobladder.pages.ladder.teaching.animation import animation
from jobladder.pages.ladder.teaching.lesson import dated_mark, goes, marked
from jobladder.pages.ladder.teaching.recession import (
    BEFORE,
    GRID_CODE,
    NO_SHOCKS,
    PATH_CODE,
    TROUGH,
    by_month,
    course_marks,
    course_words,
    quality_words,
    recession,
    through_recession,
)
from jobladder.pages.ladder.us_years import STATES_CODE, Years
from jobladder.pages.ladder.words import ONLY_SURVIVORS, collapse_sentence

_AXES = {"u": charts.axis("Share of workers", "share"), "n_bar": charts.axis("Mean quality (rung)")}
_KINDS = {"u": "share", "n_bar": "ratio"}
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
    story, quoted = (none, {}) if (none := _no_story(run)) else _real_story(run)
    slots = {
        "workers": animation(run, _YEARS.dates, _PHASES),
        "summary": blocks.text(f"{scenario.who}. {story}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            charts.monthly("Baseline", base.series[name], GHOST, "baseline"),
            charts.monthly(scenario.label, run.series[name], scenario.colour),
        ]
        marks = _real_marks(run.series[name], quoted.get(name, []), _KINDS[name])
        slots[name] = marked(_YEARS.dated(charts.chart(traces, {}, y)), marks)
    return slots


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    if scenario.history == "us":
        return _draw_real(scenario)
    run, base = recession(scenario.params), recession(scenario.baseline)
    slots = {
        "workers": animation(run),
        "summary": blocks.text(f"{scenario.who}. {_no_story(run) or _story(run)}", warnings_of(run)),
    }
    for name, y in _AXES.items():
        traces = [
            by_month("Baseline", base.series[name], GHOST, "baseline"),
            by_month(scenario.label, run.series[name], scenario.colour),
        ]
        marks = [] if _no_story(run) else course_marks(run.series[name], _KINDS[name])
        slots[name] = marked(through_recession(traces, run, y), marks)
    return slots


def _no_story(run: History) -> str | None:
    if run.shutdown:
        return "The market shuts down and nobody is employed, so there is no ladder to climb."
    if run.parameters.step == 0 and not collapse_in(run.u):
        return NO_SHOCKS
    if not run.employment.any(axis=1).all():
        return "The recession closes the whole market, and for a time nobody is employed."
    if collapse := collapse_sentence(run.u):
        return f"{collapse} {ONLY_SURVIVORS}"
    return None


def _real_story(run: History) -> tuple[str, dict[str, list[int]]]:
    """With the months that it quotes of each line."""
    dates, quality = _YEARS.dates[_PEAK:], run.n_bar[_PEAK:]
    jobless, course = scar_of(100 * run.u, _PEAK, 1, 1), course_of(quality, 3)
    first = "unemployment hardly rises"
    if jobless:
        rise = goes(run.u[_PEAK], run.u[jobless.worst], "share")
        first = f"unemployment {rise} by {_YEARS.dates[jobless.worst]}"
    lead = f"From {dates[0]}, {first}. Mean quality, out of {run.parameters.N},"
    quoted = {"u": [_PEAK, jobless.worst] if jobless else [], "n_bar": [_PEAK]}
    if not course.first:
        return f"{lead} stays at {show(quality[0])}.", quoted
    quoted["n_bar"] += dict.fromkeys((_PEAK + course.turn, run.n_bar.size - 1))
    end = f", and is {show(quality[-1])} in {dates[-1]}" * (course.turn < quality.size - 1)
    return f"{lead} {goes(quality[0], quality[course.turn])} by {dates[course.turn]}{end}.", quoted


def _real_marks(line: Floats, months: list[int], kind: str) -> list[dict[str, Any]]:
    """The label of the turn is outside it, and the others are on the far side of the line."""
    side = 1 if months[1:] and line[months[1]] > line[_PEAK] else -1
    return [
        dated_mark(_YEARS, line, month, kind, side if k == 1 else -side) for k, month in enumerate(months)
    ]


def _story(run: History) -> str:
    jobless = course_words(run.u, "share")
    return f"From month {BEFORE} to month {TROUGH}, unemployment {jobless}. {quality_words(run)}"


def _idle(settings: Settings) -> list[str]:
    """Ability and the labour force matter only through a minimum wage."""
    return [] if settings["w_min"] or settings.defaults["w_min"] else ["sigma", "skew", "xi"]


PAGE = Page(
    name="animation",
    path="animation",
    title="Animation",
    question="Who climbs and who falls as a recession passes?",
    model=LADDER,
    wording=floor_wording,
    presets=(
        Preset("A deep recession", {"group": "no_hs", "step": "0.1"}, when=IN_PAPER),
        Preset("A deep recession", {**US_ECONOMY, "step": "0.02"}, when=IN_US),
        Preset("Cleansing by a floor", {"w_min": "2400"}, when=IN_PAPER),
        Preset("A federal floor of $15", {**US_ECONOMY, "w_min": "2400"}, when=IN_US),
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
