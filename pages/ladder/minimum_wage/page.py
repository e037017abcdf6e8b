"""Minimum wage: what a new floor would do to pay and jobs, in the nation and in each state."""

import dataclasses
from collections.abc import Callable, Container

from jobladder.components.by_tab import ALWAYS, ByTab, Draw
from jobladder.components.content import blocks
from jobladder.components.export.captions import changes_made
from jobladder.components.page import (
    SUMMARY,
    Content,
    Heading,
    Opening,
    Page,
    Preset,
    Ranges,
    Settings,
    Slot,
    Tab,
    View,
    chart_slot,
)
from jobladder.model_core.ladder.calibrations.published import CITATION, MINIMUM_WAGE
from jobladder.model_core.ladder.groups import ALL
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, PARAMETERS
from jobladder.model_core.ladder.places import NO_PLACE, PLACES
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.ladder.minimum_wage import (
    answer,
    better_off,
    boom_and_slump,
    brief,
    curves,
    figures,
    states,
    timing,
    years,
)
from jobladder.pages.ladder.minimum_wage.code import code
from jobladder.pages.ladder.minimum_wage.reform import Reform
from jobladder.pages.ladder.minimum_wage.studies import draw_studies
from jobladder.pages.ladder.model import LADDER, US_OPENING
from jobladder.pages.ladder.ranges import IN_PAPER, IN_US, US_ECONOMY
from jobladder.pages.ladder.replication.floor import page as paper
from jobladder.pages.ladder.subject import apart_from_floor

_PAPER = (
    "This page averages over good and bad times, and always uses our method. The paper takes one "
    "aggregate state at a time, and has a method of its own."
)
_LEFT_OUT = (
    "Firms cannot raise prices or cut hours, nobody moves between states, and everyone obeys the law. There "
    "are no tips, youth rates, cities' own floors or temporary layoffs. In the paper's economy, all of a "
    "group are equally able and nobody joins or leaves the labour force: read it as a mechanism, not a "
    "forecast."
)
_NO_BEST = (
    "A floor moves income from employers to some workers, and costs others their jobs. How to weigh those is "
    "your judgement. Output does not settle it: it ignores who gets what, and the model cannot tell the cost "
    "of recruiting from investment."
)
_THEN = {"none": "then fixed", "prices": "then with prices", "wages": "then with wages"}
#: A link that names a year means the US economy, whatever else it changes.
_OPENING = dataclasses.replace(
    US_OPENING, then=Opening(US_ECONOMY, unless=("calibration",), needs=("by",), then=US_OPENING.then)
)


def _draw_answer(reform: Reform) -> dict[str, Content]:
    return {
        "summary": answer.summary(reform),
        "effects": answer.cards(reform),
        **states.draw_states(reform),
        "paper": blocks.linked(blocks.text(_PAPER), paper.NAME, paper.INVITATION),
    }


def _draw_floors(reform: Reform) -> dict[str, Content]:
    notes = " ".join(note for note in reform.result.notes if not is_collapse_note(note))
    reading = blocks.text(answer.jobs_and_unemployment(reform.result), detail=notes)
    return curves.draw_curves(reform) | {"reading": reading}


def _by_tab(**parts: Callable[[Reform], dict[str, Content]]) -> ByTab:
    def from_settings(draw: Callable[[Reform], dict[str, Content]]) -> Draw:
        return lambda settings: draw(Reform(settings))

    return ByTab({ALWAYS if tab == "always" else tab: from_settings(draw) for tab, draw in parts.items()})


def _hourly(settings: Settings) -> str:
    return in_dollars(settings.given.get("w_min", MINIMUM_WAGE) / HOURS_A_MONTH)


def _by(settings: Settings) -> str:
    by = timing.chosen(settings).get("by")
    return f" by {by}" if by else ""


def _name_pin(settings: Settings) -> list[str]:
    """As a bill is named, where the usual name would leave out the timing."""
    if not (chosen := timing.chosen(settings)).keys() - PAGE.pins_share:
        return []
    reform = Reform(settings)
    scenario = reform.scenario
    others = [name for name in PARAMETERS if name not in ("w_min", "place")]
    others += [name for name in ("wage_growth", "inflation") if name in chosen]
    return [
        f"{_hourly(settings)}{_by(settings) or ' at once'}",
        _THEN[reform.proposal.index],
        {**PLACES, NO_PLACE: "no states"}.get(scenario.place, scenario.place),
        *[scenario.label] * (scenario.group != ALL),
        *(change["now"] for change in changes_made(PAGE, settings, others)),
    ]


def _reach(settings: Settings) -> dict[str, Container[str]]:
    """One chart shows every group, and the map and its table every state. Some timing moves years alone."""
    slots = PAGE.slots.keys()
    return {
        "group": slots - {"groups"},
        "place": slots - {states.MAP, states.TABLE},
        "by": (),  # the situation states it
        "index": years.CHARTS,
        **dict.fromkeys(("outlook", "recession_year"), (years.REACH, years.JOBS)),
        **dict.fromkeys(("wage_growth", "inflation"), slots if _by(settings) else years.CHARTS),
    }


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """A pin that sets no floor is drawn at the one that the page tries, and says so."""
    view = better_off.as_pinned(view)
    if "w_min" in pinned.given or "w_min" not in now.given:
        return view
    note = f"At {_hourly(pinned)} an hour, as it sets no floor."
    return {name: each | {"note": note} if "layout" in each else each for name, each in view.items()}


PAGE: Page = Page(
    name="minimum-wage",
    path="minimum-wage",
    title="Minimum wage",
    question="What would a higher minimum wage do?",
    credit=f"After {CITATION}",
    model=LADDER,
    opening=_OPENING,
    own_up_front=("group", "w_min"),
    own_fields=timing.FIELDS,
    own_ranges=(Ranges(IN_US, {"w_min": (0, 30 * HOURS_A_MONTH, 20)}),),
    fold=timing.ASSUMPTIONS,
    pins_keep=tuple(timing.FIELDS),
    pins_share=("outlook", "recession_year"),
    idle=lambda settings: ("history", *timing.idle(settings)),
    stand_ins={"w_min": MINIMUM_WAGE},
    wording=timing.new_floor_wording,
    name_pin=_name_pin,
    presets=(
        *(
            Preset(
                f"${hourly}", {"w_min": f"{hourly * HOURS_A_MONTH:g}"}, keep=True, when=when, clears=("by",)
            )
            for hourly, when in ((10, IN_PAPER), (12, {}), (15, {}), (17, IN_US), (20, IN_US))
        ),
        Preset("$17 by 2030", {"w_min": f"{17 * HOURS_A_MONTH:g}", "by": "2030"}, keep=True, when=IN_US),
    ),
    draw=_by_tab(
        always=_draw_answer,
        better=better_off.draw_better_off,
        floors=_draw_floors,
        pay=lambda reform: {
            "wages": figures.wages(reform.result, reform.scenario.colour),
            "tenths": figures.by_tenth(reform.result),
        },
        studies=draw_studies,
        limits=lambda reform: {"output": curves.output(reform)},
    ),
    draw_at_rest=_by_tab(
        years=years.draw_years,
        who=lambda reform: {
            "groups": figures.by_group(reform.effects_on(reform.people_of(ALL, reform.scenario.place), ALL)),
            "years": boom_and_slump.boom_and_slump(reform),
        },
    ),
    first_tab=lambda settings: "years" if settings.meet(IN_US) else "floors",
    code=code,
    brief=brief.brief,
    align_pin=align_pin,
    reach=_reach,
    drawn_with=apart_from_floor,
    situation=lambda settings: f"new floor {_hourly(settings)} an hour{_by(settings)}",
    body=(
        SUMMARY,
        Slot("effects", "cards"),
        Slot(states.MAP, "tiles", "State by state", span=3, optional=True, sets="place"),
        Slot(states.TABLE, "table", "The numbers for each state", span=3, optional=True),
        Tab("years", "Year by year"),
        Slot(years.FLOOR, "chart", "The floor in dollars", span=3, optional=True),
        Slot(years.AGAINST_PAY, "chart", "The floor against pay", span=3, optional=True),
        Slot(years.WORDS, "text"),
        Slot(years.REACH, "chart", "Workers reached each year", span=3, optional=True),
        Slot(years.JOBS, "chart", "Jobs each year", span=3, optional=True),
        *better_off.BODY,
        Tab("floors", "Other floors"),
        chart_slot("reach", "Workers reached"),
        chart_slot("raise", "Their pay"),
        chart_slot("jobs", "All jobs"),
        Slot("reading", "text"),
        Tab("pay", "By wage"),
        chart_slot("wages", "Wages before and after", span=3),
        chart_slot("tenths", "Pay and jobs, by tenth of wages", span=3),
        Tab("who", "Education and recessions"),
        chart_slot("groups", "Gains and losses by education", span=3),
        chart_slot("years", "One floor, in a boom and in 2009", span=3),
        Tab("studies", "The studies"),
        chart_slot("studies", "Our elasticity against the studies", span=3),
        Slot("margin", "text", span=3),
        Tab("limits", "Limits"),
        Heading("What it leaves out", _LEFT_OUT),
        Heading("Why there is no best minimum wage here", _NO_BEST),
        chart_slot("output", "Output against the floor", span=6),
        Heading("The paper's figures"),
        Slot("paper", "text"),
    ),
)
