"""Explore: match quality, mismatch and unemployment over the cycle, against the baseline."""

import functools

from jobladder.components.content import blocks
from jobladder.components.page import (
    SUMMARY,
    Content,
    Heading,
    Page,
    Settings,
    Slot,
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.groups import GROUP
from jobladder.pages.ladder.explore import choices, drawn, us_history
from jobladder.pages.ladder.explore.code import code
from jobladder.pages.ladder.explore.fit import fit_table
from jobladder.pages.ladder.explore.runs import is_slow
from jobladder.pages.ladder.explore.steady import steady_states
from jobladder.pages.ladder.model import LADDER, Scenario

_BESIDE_DATA = (
    Slot("data-summary", "text", optional=True),
    Slot("vacancies", "chart", "How many jobs are on offer", span=3, optional=True),
    Slot("job-finding", "chart", "How soon the unemployed find work", span=3, optional=True),
)
_FIT = Slot("fit", "table", "How well the US economy fits the data", optional=True)


def _draw(settings: Settings, resting: bool) -> dict[str, Content]:
    scenario = Scenario(settings)
    is_us = scenario.history == "us"
    view = (us_history if is_us else drawn).draw(settings, scenario, resting)
    if resting == is_slow(scenario):
        view |= steady_states(scenario, settings["state"])
    if resting and is_us:
        view[_FIT.name] = fit_table(scenario.group)
    if not resting:
        unused = (*(() if choices.is_comparing(settings) else _BESIDE_DATA), *(() if is_us else (_FIT,)))
        view |= {slot.name: blocks.HIDDEN for slot in unused}
    return view


def _align_pin(now: Settings, pinned: Settings, view: View) -> View:
    if "groups" not in view and not is_slow(Scenario(now)):  # the pin's would come too late, at rest
        view = {**view, **_pinned_steady_states(tuple(pinned.given.items()), now["state"])}
    return view if now["history"] == "us" else drawn.align_pin(now, pinned, view)


@functools.lru_cache(maxsize=16)
def _pinned_steady_states(given: tuple[tuple[str, object], ...], state: int) -> View:
    return steady_states(Scenario(Settings(dict(given), {"group": GROUP.default})), state)


PAGE = Page(
    name="explore",
    path="",
    title="Explore",
    model=LADDER,
    own_fields=choices.FIELDS,
    idle=choices.idle,
    presets=(choices.COMPARE_BUTTON,),
    draw=lambda settings: _draw(settings, resting=False),
    draw_at_rest=lambda settings: _draw(settings, resting=True),
    uncached=choices.is_comparing,
    code=code,
    pins_share=("history",),
    align_pin=_align_pin,
    body=(
        SUMMARY,
        Slot("moments", "cards", qualifier="over the cycle"),
        chart_slot("quality", "How good the average job is"),
        chart_slot("mismatch", "How far workers are from the best job"),
        chart_slot("unemployment", "How many are out of work"),
        *_BESIDE_DATA,
        Heading(
            "If one state lasted for ever",
            "Steady states, with no risk. The slider for the aggregate state picks the one shown in detail.",
        ),
        Slot("steady-summary", "text"),
        Slot("headlines", "cards", qualifier="steady state"),
        chart_slot("steady-quality", "Match quality by state"),
        chart_slot("steady-mismatch", "Mismatch by state"),
        chart_slot("steady-unemployment", "Unemployment by state"),
        chart_slot("distribution", "Where workers stand on the ladder", span=6),
        Heading("The seven groups", "Your changes apply to all; each keeps its own estimates for the rest."),
        chart_slot("groups-n_bar", "Match quality by education"),
        chart_slot("groups-m1", "Not in the best match, by education"),
        chart_slot("groups-u", "Unemployment by education"),
        table_slot("groups", "The groups in figures"),
        _FIT,
    ),
)
