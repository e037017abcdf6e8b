"""Lessons: questions for a class, each answered from the model as the sliders stand."""

import dataclasses
import functools
import re
from collections.abc import Container, Mapping
from urllib.parse import urlencode

from jobladder.components.content import blocks
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Code, Content, Page, Settings, Slot, Topic, Wording, chart_slot
from jobladder.model_core.ladder.groups import ALL, parameters
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, STATES
from jobladder.model_core.ladder.places import NATION, PLACES
from jobladder.model_core.settings.fields import Choice
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.code import economy_arguments, ladder_code
from jobladder.pages.ladder.fallbacks import ALL_WORKERS, NO_STATES, real_history, with_fallbacks
from jobladder.pages.ladder.floors import floor_wording
from jobladder.pages.ladder.minimum_wage import timing
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.subject import unfelt_in
from jobladder.pages.ladder.teaching import cycle_lessons, scar_lesson
from jobladder.pages.ladder.teaching.bill_lesson import bill_in
from jobladder.pages.ladder.teaching.career_lesson import LUCKY, UNLUCKY
from jobladder.pages.ladder.teaching.lesson import Answer, Lesson, unanswered
from jobladder.pages.ladder.teaching.recession import BEFORE, GRID_CODE, PATH_CODE
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from jobladder.pages.ladder.teaching.worksheet import HANDOUT, worksheet
from jobladder.pages.ladder.us_years import STATES_CODE

_TIMING = {name: timing.FIELDS[name] for name in ("by", "index")}
#: A published copy has every place for the bill, and so few of its other values.
_BILL_OFFERS = {
    "place": (NATION, *PLACES),
    "by": (LESSONS["bill"].settings["by"],),
    "index": ("none", "prices", "wages"),
    "w_min": tuple(str(hourly * HOURS_A_MONTH) for hourly in (15, 17, 21)),
}


def _scenario(raw: Mapping[str, str]) -> Scenario:
    return Scenario(read_settings(_PAGE, raw)[0])


LESSON = Choice(
    name="lesson",
    label="Lesson",
    meaning="The question to answer",
    options={name: f"{place}. {lesson.title}" for place, (name, lesson) in enumerate(LESSONS.items(), 1)},
    default="ladder",
)


def _link(name: str, scenario: Scenario) -> str:
    """It replaces all settings, so those that a lesson leaves out return to their defaults."""
    lesson = LESSONS[name]
    kept = {"place": scenario.place} if lesson.is_bill and scenario.place in PLACES else {}
    return urlencode({"lesson": name, **lesson.settings, **kept})


def _is_set(lesson: Lesson, scenario: Scenario, but_for: Container[str] = ()) -> bool:
    asked = {key: _PAGE.fields[key].read(value) for key, value in lesson.settings.items()}
    economy = tuple(asked.pop(key, LADDER.fields[key].default) for key in ("group", "calibration"))
    asked.pop("history", None)  # no lesson's answer depends on it
    if lesson.is_bill:
        del asked["place"]
        is_timed = {name: asked.pop(name) for name in _TIMING} == {n: scenario.settings[n] for n in _TIMING}
        is_placed = is_timed and scenario.place in (NATION, *PLACES)
    else:
        is_placed = scenario.place == parameters(calibration=scenario.calibration).place
    is_same = all(
        scenario.changes.get(k) == asked.get(k) or k in but_for for k in (*scenario.changes, *asked)
    )
    return is_placed and (scenario.group, scenario.calibration) == economy and is_same


@functools.cache
def _extents(name: str) -> list[list[float]]:
    """Of each chart at the lesson's own settings, with about the room that its labels take."""
    own, extents = LESSONS[name].answer(_scenario(LESSONS[name].settings)), []
    for chart in (own.cause, own.result):
        values = [y for trace in chart["data"] for y in trace["y"]]
        is_bars = chart["data"][0]["type"] == "bar"
        low, high = min(0, *values) if is_bars else min(values), max(values)
        room = 0.1 * (high - low)
        has_tall_label = any("<br>" in each["text"] for each in chart["layout"]["annotations"])
        above = 3 * room if has_tall_label else room
        extents.append([round(low - room, 4) if low else 0, round(high + above, 4)])
    return extents


def _answer(name: str, scenario: Scenario) -> Answer:
    """Axes that shrank to fit would make half the effect look just like the whole."""
    lesson = LESSONS[name]
    answer = lesson.answer(scenario)
    if not (lesson.keeps_scale and answer.result["data"] and _is_set(lesson, scenario, lesson.controls)):
        return answer
    for chart, extent in zip((answer.cause, answer.result), _extents(name), strict=True):
        chart["layout"]["yaxis"]["autorangeoptions"] = {"include": extent}
    return answer


def _question(lesson: Lesson, settings: Settings) -> str:
    """One that names its floor follows the slider, as its answer does."""
    return re.sub(r"\$\d+", in_dollars(settings["w_min"] / HOURS_A_MONTH), lesson.question)


def draw(settings: Settings) -> dict[str, Content]:
    name, scenario = settings["lesson"], Scenario(settings)
    lesson, handout = LESSONS[name], settings["handout"]
    # A handout hides the lesson, whose answer must not reach the students with their sheet.
    answer = _answer(name, scenario) if handout == "none" else unanswered("", "", "")
    card = {
        "name": name,
        "titles": dict(LESSON.options),
        "links": {each: _link(each, scenario) for each in LESSONS},
        "question": _question(lesson, settings),
        "guesses": list(lesson.guesses) if answer.result["data"] else [],
        "setup": lesson.setup,
        "isSet": _is_set(lesson, scenario),
        "right": answer.right,
        "verdict": answer.verdict,
        "reasons": answer.reasons,
        "nextStep": lesson.next_step,
        "nextLink": urlencode(lesson.next_settings),
    }
    words = blocks.text(f"{card['question']} {answer.verdict} {answer.reasons}", answer.warnings)
    if lesson.link:
        words = blocks.linked(words, *lesson.link)
    return {
        "lesson": words | {"lesson": card},
        "cause": answer.cause | {"heading": lesson.cause_title},
        "result": answer.result | {"heading": lesson.result_title},
        "worksheet": blocks.HIDDEN if handout == "none" else worksheet(handout == "key", _scenario),
    }


_REFORM_CODE = """
    others = {name: value for name, value in changes.items() if name != "w_min"}
    hourly = groups["hs"].w_min / 160
    reform = jobladder.minimum_wage(group, hourly, calibration=calibration, place=place, **others)
"""
_READINGS_CODE = """
    low, high = reform.jobs_percent_range or (None, None)
    jobs = pd.Series({"best reading": high, "middle": reform.jobs_percent, "worst reading": low})
    return {"change in jobs (%)": jobs, "middle reading": reform.to_frame()}
"""
_RECESSION_CODE = f"""
    states = {PATH_CODE}
    return {{"recession": jobladder.history(economy, states=states, {GRID_CODE}).to_frame()}}
"""
_CODE = {
    "ladder": """
    steady = jobladder.steady_state(economy)
    rungs = pd.DataFrame({"employment": steady.employment, "wage": steady.wage}, range(1, economy.N + 1))
    rungs["offers"] = rungs.index.to_numpy(float) ** -economy.eta
    rungs["offers"] /= rungs["offers"].sum()
    rungs["jobs held"] = rungs["employment"] / rungs["employment"].sum()
    return {"rungs": rungs, "statistics": steady.to_frame()}
""",
    "sullying": _RECESSION_CODE,
    "cleansing": _RECESSION_CODE,
    "education": """
    rows = {}
    for name, own in groups.items():
        steady = jobladder.steady_state(own)
        meetings = own.lambda_e * steady.meeting_rate / own.delta
        rows[name] = {"meetings for each job lost": meetings, "m1": steady.m1}
    return {"groups": pd.DataFrame(rows).T}
""",
    "floor": f"""
    states = {PATH_CODE}
    tables = {{}}
    for name, own in {{"floor": economy, "no floor": economy.replace(w_min=0)}}.items():
        run = jobladder.history(own, states=states, {GRID_CODE}).to_frame()
        tables[name] = run.assign(quality_change=run["n_bar"] - run["n_bar"][{BEFORE}])
        long_run = jobladder.history(own, months={cycle_lessons.LONG_RUN}, {GRID_CODE}).to_frame()
        tables[name + ": correlation"] = long_run[["n_bar", "u"]].corr()
    return tables
""",
    "scars": f"""
    run = jobladder.history(economy, states={STATES_CODE}, {GRID_CODE})
    return {{"months": run.to_frame()[{scar_lesson.YEARS.months.start}:{scar_lesson.YEARS.months.stop}]}}
""",
    "fifteen": _REFORM_CODE + '    return {"reform": reform.to_frame()}\n',
    "margin": _REFORM_CODE + _READINGS_CODE,
    "careers": f"""
    found = jobladder.careers(economy, "graduate", {UNLUCKY}, against={LUCKY})
    lost = pd.Series({{"years of pay": found.years_of_pay_lost, "dollars": found.dollars_lost}})
    return {{"years": found.to_frame(), "lost in all": lost}}
""",
}
_BILL_CODE = """import pandas as pd

import jobladder


def results(group, calibration, place, changes, hourly, timing):
    tables = {}
    for name, own in {"the bill": timing, "not indexed": timing | {"index": "none"}}.items():
        if calibration == "us":
            bill = jobladder.minimum_wage(group, hourly, place=place, **own, **changes)
            years = pd.DataFrame([year.to_dict() for year in bill.by_year.values()], list(bill.by_year))
            tables[name] = years.drop(columns=["before", "after", "by_place", "notes"])
            tables["incomes, once adjusted"] = pd.Series(bill.incomes.to_dict()).filter(like="people")
    return tables
"""


def _pools(lesson: Lesson) -> bool:
    return lesson.settings.get("group") == ALL


def _is_bill(settings: Settings) -> bool:
    return LESSONS[settings["lesson"]].is_bill


def code(settings: Settings) -> Code:
    if _is_bill(settings):
        bill = bill_in(settings)
        own = {"changes": bill.changes, "hourly": bill.hourly, "timing": bill.timing}
        return Code(_BILL_CODE, economy_arguments(bill.scenario) | own)
    found = ladder_code(settings, (), _CODE[settings["lesson"]])
    definitions = found.definitions
    if _pools(LESSONS[settings["lesson"]]):  # all workers have no one set of parameters
        definitions = re.sub(r"    economy = .*\n", "", definitions, count=1)
    return Code(definitions, found.arguments)  # lessons show no baseline


def reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    """Each lesson has its own recession, or none, whatever the history."""
    name = settings["lesson"]
    unused = ("handout", "history", *(unfelt_in(STATES) if name in ("ladder", "education") else ()))
    if _is_bill(settings):  # `_situation` and the notes state the bill, which is not in today's dollars
        return dict.fromkeys((*unused, "w_min", *_TIMING), ())
    if _is_home_fixed(settings):  # `_situation` says so in plainer words
        unused += ("epsilon",)
    # The margins are those of one ability in a long boom, before the floor is raised.
    later = (*unfelt_in(STATES), "w_min", "sigma", "skew", "xi") if name == "margin" else ()
    return dict.fromkeys(later, ("result",)) | dict.fromkeys(unused, ())


def _is_home_fixed(settings: Settings) -> bool:
    return settings["lesson"] == "cleansing" and settings["epsilon"] == 0 and "gamma" in settings.given


def _situation(settings: Settings) -> str:
    if _is_home_fixed(settings):
        return "in boom and slump alike"
    if not _is_bill(settings):
        return ""
    bill = bill_in(settings)
    return f"{in_dollars(bill.hourly)} an hour {f'by {bill.by}' if bill.by else 'at once'}"


def _wording(settings: Settings) -> dict[str, Wording]:
    return timing.new_floor_wording(settings) if _is_bill(settings) else floor_wording(settings)


def _idle(settings: Settings) -> tuple[str, ...]:
    is_dated = _is_bill(settings) and settings["calibration"] == "us"
    return (*LESSONS[settings["lesson"]].idle, *(() if is_dated else _TIMING))


def _topic(name: str, lesson: Lesson) -> Topic:
    offers = _BILL_OFFERS if lesson.is_bill else {}
    return Topic(
        {"lesson": name, **lesson.settings}, lesson.next_settings, offers=offers, controls=lesson.controls
    )


_PAGE = Page(
    name="lessons",
    path="lessons",
    title="Lessons",
    model=LADDER,
    wording=_wording,
    own_fields={"lesson": LESSON, "handout": HANDOUT, **_TIMING},
    idle=_idle,
    situation=_situation,
    reach=reach,
    topics=(
        *(Topic({"handout": name}, still=True) for name in ("worksheet", "key")),
        *(_topic(name, each) for name, each in LESSONS.items()),
    ),
    in_a_copy={"handout": ("worksheet",)},
    draw=draw,
    code=code,
    body=(
        Slot("lesson", "lesson"),
        chart_slot("cause", "The cause behind the lesson's answer", span=3),
        chart_slot("result", "What it does to match quality", span=3),
        Slot("worksheet", "worksheet", optional=True),
    ),
)
_NO_HISTORY = real_history("this lesson uses a long boom or one stylised recession")


def _page_of(lesson: Lesson) -> Page:
    """Lessons differ in whether they can show all workers, and in whether they are about the US."""
    fallbacks = [ALL_WORKERS] * (not _pools(lesson)) + [_NO_HISTORY] * ("history" not in lesson.settings)
    return with_fallbacks(_PAGE, *fallbacks, *[NO_STATES] * lesson.against_no_floor)


_PAGES = {name: _page_of(lesson) for name, lesson in LESSONS.items()}
PAGE = dataclasses.replace(
    _PAGE,
    draw=lambda settings: _PAGES[settings["lesson"]].draw(settings),
    drawn_with=lambda settings: (_PAGES[settings["lesson"]].drawn_with or (lambda same: same))(settings),
    code=lambda settings: (_PAGES[settings["lesson"]].code or code)(settings),
)
