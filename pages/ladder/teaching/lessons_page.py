"""Lessons: five questions, each answered from the model as the sliders stand."""

from urllib.parse import urlencode

from jobladder.components.content import blocks
from jobladder.components.page import Code, Content, Page, Settings, Slot, chart_slot
from jobladder.model_core.fields import Choice
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.narrowing import narrowed, real_history
from jobladder.pages.ladder.teaching import cycle_lessons, steady_lessons
from jobladder.pages.ladder.teaching.lesson import Lesson
from jobladder.pages.ladder.teaching.recession import BEFORE, GRID_CODE, PATH_CODE

LESSONS = {
    "ladder": Lesson(
        title="Why a ladder forms",
        question="Offers are a matter of luck. Why do workers end up in better jobs than luck would give?",
        settings={},
        setup="High school, as published",
        next_step="Raise the separation rate. Does the top rung still fill up?",
        cause_title="Why workers climb: pay by rung",
        answer=steady_lessons.why_a_ladder,
    ),
    "sullying": Lesson(
        title="Sullying",
        question="Can a recession make the average job worse?",
        settings={"step": "0.08"},
        setup="High school, with shocks of 0.08",
        next_step="Halve the size of shocks. How much of the damage is left?",
        cause_title="How fast workers climb through the recession",
        answer=cycle_lessons.sullying,
    ),
    "cleansing": Lesson(
        title="Cleansing",
        question="Can a recession make the average job better?",
        settings={"gamma": "1500", "epsilon": "0"},
        setup="High school, with home production of $1,500 that holds up in recessions",
        next_step="Under “All other parameters”, lower home production until no rung closes.",
        cause_title="Which rungs the recession closes",
        answer=cycle_lessons.cleansing,
    ),
    "education": Lesson(
        title="Education and mismatch",
        question="Are workers with more schooling better matched to their jobs?",
        settings={},
        setup="Every group at its published estimates",
        next_step="Move the separation rate: all groups then share it. How much of the gap is left?",
        cause_title="Chances to climb between job losses",
        answer=steady_lessons.education,
    ),
    "floor": Lesson(
        title="A minimum wage",
        question="Can a minimum wage flip how job quality moves over the cycle?",
        settings={"w_min": "2400"},
        setup="High school, with a floor of $2,400 a month ($15 an hour)",
        next_step="Lower the minimum wage slowly. Where does the cycle flip back?",
        cause_title="Which rungs close, with and without the floor",
        answer=cycle_lessons.minimum_wage,
    ),
}
LESSON = Choice(
    name="lesson",
    label="Lesson",
    meaning="The question to answer",
    options={name: f"{place}. {lesson.title}" for place, (name, lesson) in enumerate(LESSONS.items(), 1)},
    default="ladder",
)
_TO_THE_PAPER = "Press “Set the sliders”, which returns to the paper's economy. "


def draw(settings: Settings) -> dict[str, Content]:
    name, scenario = settings["lesson"], Scenario(settings)
    lesson = LESSONS[name]
    answer = lesson.answer(scenario)
    asked = {key: LADDER.fields[key].read(value) for key, value in lesson.settings.items()}
    card = {
        "name": name,
        "titles": dict(LESSON.options),
        "question": lesson.question,
        # It replaces all settings, so the group and the calibration return to their defaults.
        "preset": urlencode({"lesson": name, **lesson.settings}),
        "setup": lesson.setup,
        "isSet": (scenario.group, scenario.calibration) == (GROUP.default, CALIBRATION.default)
        and scenario.changes == asked,
        "verdict": answer.verdict,
        "reasons": answer.reasons,
        "nextStep": _TO_THE_PAPER * (scenario.calibration != CALIBRATION.default) + lesson.next_step,
    }
    words = blocks.text(f"{lesson.question} {answer.verdict} {answer.reasons}", answer.warnings)
    cause = answer.cause | {"heading": lesson.cause_title}
    return {"lesson": words | {"lesson": card}, "cause": cause, "result": answer.result}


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
}


def code(settings: Settings) -> Code:
    found = ladder_code(settings, (), _CODE[settings["lesson"]])
    return Code(found.definitions, found.arguments)  # lessons show no baseline


_PAGE = Page(
    name="lessons",
    path="lessons",
    title="Lessons",
    model=LADDER,
    own_fields={"lesson": LESSON},
    draw=draw,
    code=code,
    body=(
        Slot("lesson", "lesson"),
        chart_slot("cause", "The cause behind the lesson's answer", span=3),
        chart_slot("result", "What it does to match quality", span=3),
    ),
)
PAGE = narrowed(_PAGE, real_history("its lessons use a long boom and one stylised recession"))
