"""Careers: what it costs a worker to leave school, or to lose a job, in a given year."""

from collections.abc import Container

from jobladder.components.content import blocks
from jobladder.components.export.captions import scenario_phrases
from jobladder.components.page import (
    SUMMARY,
    Content,
    Fold,
    Opening,
    Page,
    Preset,
    Ranges,
    Settings,
    Slot,
    View,
    chart_slot,
)
from jobladder.components.pins.names import UNCHANGED
from jobladder.model_core.ladder.calibrations.published import CITATION
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.ladder.scenario import CAREER
from jobladder.model_core.ladder.us.careers import words
from jobladder.model_core.ladder.us.careers.settings import GRADUATE, JOB_LOSS
from jobladder.pages.ladder.careers import answer, choices, figures
from jobladder.pages.ladder.careers.code import code
from jobladder.pages.ladder.careers.ranking import chosen_classes, classes_chart
from jobladder.pages.ladder.careers.runs import runs
from jobladder.pages.ladder.careers.workers import workers_chart
from jobladder.pages.ladder.explore.answer import PENDING
from jobladder.pages.ladder.explore.runs import is_slow
from jobladder.pages.ladder.floors import floor_wording
from jobladder.pages.ladder.model import LADDER, US_OPENING, Scenario
from jobladder.pages.ladder.ranges import IN_PAPER, IN_US, US_ECONOMY
from jobladder.pages.ladder.words import joined

_MAIN_PLOTS = {
    "earnings": figures.earnings_chart,
    "causes": figures.causes_chart,
    "evidence": figures.evidence_chart,
}
#: A published copy solves each year with each of these, and so has fewer than on Explore.
_STOPS = (
    Ranges(IN_PAPER, {}, {"step": (0.01, 0.08), "delta": (0.03,), "w_min": (10 * HOURS_A_MONTH,)}),
    Ranges(IN_US, {}, {"step": (0.005, 0.02), "delta": (0.01, 0.03), "w_min": (15 * HOURS_A_MONTH,)}),
)


def _draw(settings: Settings, resting: bool) -> dict[str, Content]:
    scenario, sample = Scenario(settings), settings["sample"]
    run, base_run = runs(scenario, choices.pair_of(settings), resting, sample)
    now, base = run.careers, base_run.careers if base_run else None
    draft = not resting and is_slow(scenario)
    plots = {
        slot: answer.with_assumptions(draw(now, base), now, of_levels=slot == "earnings")
        for slot, draw in _MAIN_PLOTS.items()
    }
    plots |= {
        "classes": classes_chart(
            now.classes, base.classes if base else None, chosen_classes(now), ranked=not draft
        ),
        "workers": workers_chart(run, base_run),
    }
    view = {slot: plot | {"draft": draft} for slot, plot in plots.items()}
    if run.rungs:
        following = {"sample": str(sample % int(choices.SAMPLE.high) + 1)}
        view["workers"] = blocks.with_button(view["workers"], "Show other workers", following)
    if draft:
        waiting = blocks.pending(blocks.text(PENDING))
        texts = dict.fromkeys(("summary", "reading", "ranking"), waiting)
        return view | texts | {"gaps": blocks.pending(answer.cards(now, base))}
    summary = answer.summary(scenario, now, base)
    for slot in ("classes", "workers"):  # a download would take those of the nearest text, which has none
        view[slot]["warnings"] = summary["warnings"]
    return view | {
        "summary": summary,
        "gaps": answer.cards(now, base),
        "reading": answer.reading(now),
        "ranking": blocks.text(joined(*words.about_classes(now))),
    }


def _align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """A pin's workers are their lines alone: a lone mark of a month out of work would be drawn too.

    It stays out of a chart whose axis is of another year or event.
    """
    lines = [trace for trace in view["workers"]["data"] if trace["meta"] == "current"]
    aligned = {**view, "workers": view["workers"] | {"data": lines}}
    if pinned["year"] != now["year"]:
        aligned["workers"] = {"data": [], "note": f"Its workers start in {pinned['year']}."}
    if pinned["event"] != now["event"]:
        aligned["evidence"] = {"data": [], "note": "The studies measure the two events differently."}
    return aligned


def _name_pin(settings: Settings) -> list[str]:
    year, other = settings["year"], choices.other_class(settings)
    whose = f"Class of {year}" if other else f"Job lost in June {year}"
    against = [] if other in (None, choices.AGAINST.default) else [f"against {other}"]
    return [whose, *against, *(phrase for phrase in scenario_phrases(PAGE, settings) if phrase != UNCHANGED)]


def _reach(settings: Settings) -> dict[str, Container[str]]:
    slots = PAGE.slots.keys()
    return {"event": slots - {"classes"}, "against": slots - {"workers"}, "sample": ("workers",)}


def _preset(label: str, event: str, year: str, against: str | None = None) -> Preset:
    return Preset(
        label, {"event": event, "year": year} | ({"against": against} if against else {}), keep=True
    )


PAGE: Page = Page(
    name="careers",
    path="careers",
    title="Careers",
    question="What does a recession cost a worker?",
    credit=f"After {CITATION}",
    model=LADDER,
    opening=Opening(US_ECONOMY, unless=US_OPENING.unless),
    own_fields=choices.FIELDS,
    own_first=True,
    own_ranges=_STOPS,
    fold=Fold("Simulated workers", ("sample",)),
    wording=floor_wording,
    idle=choices.idle,
    presets=(
        _preset("Class of 2009", GRADUATE, "2009", choices.AGAINST.default),
        _preset("Class of 2001", GRADUATE, "2001", choices.AGAINST.default),
        _preset("Laid off in 2009", JOB_LOSS, "2009"),
        _preset("Laid off in 2006", JOB_LOSS, "2006"),
    ),
    in_a_copy={
        "event": (GRADUATE, JOB_LOSS),
        "year": ("1992", "2001", "2006", "2009", "2012", "2019"),
        "against": (choices.AGAINST.default,),
        "group": ("hs", "bachelors"),
    },
    draw=lambda settings: _draw(settings, resting=False),
    draw_at_rest=lambda settings: _draw(settings, resting=True),
    code=code,
    pins_share=("history",),
    pins_keep=tuple(CAREER),
    pins_fix=tuple(CAREER),
    name_pin=_name_pin,
    align_pin=_align_pin,
    figures=answer.years_of_pay,
    reach=_reach,
    situation=choices.situation,
    body=(
        SUMMARY,
        Slot("gaps", "cards"),
        chart_slot("earnings", "What they earn"),
        chart_slot("causes", "Why there is a gap"),
        chart_slot("evidence", "The model and the evidence"),
        Slot("reading", "text"),
        chart_slot("classes", "School leavers, ranked by their first five years", span=6),
        Slot("ranking", "text"),
        chart_slot("workers", "Five workers on the ladder", span=6),
    ),
)
