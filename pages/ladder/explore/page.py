"""Explore: match quality, mismatch and unemployment over the cycle, against the baseline."""

import functools

from jobladder.components.content import blocks
from jobladder.components.page import (
    SUMMARY,
    Content,
    Page,
    Settings,
    Slot,
    Tab,
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.groups import GROUP
from jobladder.pages.ladder.explore import choices, drawn, us_history
from jobladder.pages.ladder.explore.code import code
from jobladder.pages.ladder.explore.comparison import fit_table
from jobladder.pages.ladder.explore.runs import MAIN_PLOTS, is_slow
from jobladder.pages.ladder.explore.steady import steady_states
from jobladder.pages.ladder.floors import floor_wording
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.subject import unfelt_in
from jobladder.pages.ladder.words import CREDIT

_BESIDE_DATA = (
    Slot("vacancies", "chart", "How many jobs are on offer", span=3, optional=True),
    Slot("job-finding", "chart", "How soon the unemployed find work", span=3, optional=True),
)
_FIT = Slot("fit", "table", "How well the US economy fits the data", optional=True)
_INVITATION = (
    "Press “Compare with the data” to set the model beside US unemployment, vacancies and job finding."
)


def _draw(settings: Settings, resting: bool) -> dict[str, Content]:
    scenario = Scenario(settings)
    is_us = scenario.history == "us"
    view, sign = (us_history if is_us else drawn).draw(settings, scenario, resting)
    if resting == is_slow(scenario):
        view |= steady_states(scenario, settings["state"], sign)
    if resting and is_us:
        view[_FIT.name] = fit_table(scenario.group)
    if not resting:
        unused = (*(() if choices.is_comparing(settings) else _BESIDE_DATA), *(() if is_us else (_FIT,)))
        view |= {slot.name: blocks.HIDDEN for slot in unused}
        if not choices.is_comparing(settings):
            view["data-summary"] = blocks.text(_INVITATION)
    return view


def _align_pin(now: Settings, pinned: Settings, view: View) -> View:
    if "groups" not in view and not is_slow(Scenario(now)):  # the pin's would come too late, at rest
        view = {**view, **_pinned_steady_states(tuple(pinned.given.items()), now["state"])}
    return view if now["history"] == "us" else drawn.align_pin(now, pinned, view)


@functools.lru_cache(maxsize=16)
def _pinned_steady_states(given: tuple[tuple[str, object], ...], state: int) -> View:
    return steady_states(Scenario(Settings(dict(given), {"group": GROUP.default})), state)


def _reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    over_time = ("moments", *MAIN_PLOTS, *(slot.name for slot in _BESIDE_DATA))
    every_state = ("steady-quality", "steady-mismatch", "steady-unemployment")
    by_group = ("groups-n_bar", "groups-m1", "groups-u", "groups")
    return {
        **dict.fromkeys(unfelt_in(settings["state"]), (*over_time, *every_state)),
        **dict.fromkeys((*unfelt_in(), "seed", "period", "compare"), over_time),
        "state": ("headlines", "distribution", *by_group),
        "group": (*over_time, *every_state, "headlines", "distribution"),
    }


PAGE = Page(
    name="explore",
    path="",
    title="Explore",
    question="Do recessions leave workers in better jobs, or worse?",
    credit=CREDIT,
    model=LADDER,
    wording=floor_wording,
    own_fields=choices.FIELDS,
    idle=choices.idle,
    reach=_reach,
    sources=lambda settings: {_FIT.name: "jobladder's US calibration, beside US data."},
    presets=(choices.COMPARE_BUTTON,),
    draw=lambda settings: _draw(settings, resting=False),
    draw_at_rest=lambda settings: _draw(settings, resting=True),
    uncached=choices.is_comparing,
    code=code,
    pins_share=("history",),
    align_pin=_align_pin,
    first_tab=lambda settings: "data" if choices.is_comparing(settings) else None,
    body=(
        SUMMARY,
        Slot("moments", "cards", qualifier="over the cycle"),
        chart_slot("quality", "How good the average job is"),
        chart_slot("mismatch", "How many could do better"),
        chart_slot("unemployment", "How many are out of work"),
        Tab("steady", "If a slump never ended"),
        Slot("steady-summary", "text"),
        chart_slot("steady-quality", "Match quality by state"),
        chart_slot("steady-mismatch", "Mismatch by state"),
        chart_slot("steady-unemployment", "Unemployment by state"),
        Slot("headlines", "cards", qualifier="steady state"),
        Tab("ladder", "Who stands where"),
        chart_slot("distribution", "Where workers stand on the ladder", span=6),
        Tab("groups", "By education"),
        chart_slot("groups-n_bar", "Match quality by education"),
        chart_slot("groups-m1", "Not in the best match, by education"),
        chart_slot("groups-u", "Unemployment by education"),
        table_slot(
            "groups",
            "The groups in figures",
            "Your changes apply to all; each keeps its own estimates for the rest.",
        ),
        Tab("data", "Against US data", needs_server=True),
        Slot("data-summary", "text"),
        *_BESIDE_DATA,
        _FIT,
    ),
)
