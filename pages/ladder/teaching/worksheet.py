"""The lessons on paper: a sheet of questions for the students, and a key for the teacher."""

import functools
from collections.abc import Callable, Mapping

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.settings.fields import Choice
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Lesson
from jobladder.pages.ladder.teaching.syllabus import LESSONS

#: Reads a lesson's settings as the page does.
Reader = Callable[[Mapping[str, str]], Scenario]

HANDOUT = Choice(
    name="handout",
    label="Handout",
    meaning="What to show for printing, in place of the lesson",
    options={"none": "None", "worksheet": "Worksheet"},
    default="none",
)
_COLUMNS = ("Lesson", "Settings", "Question", "Predict", "Answer", "Then", "Its answer")


def _solved(lesson: Lesson, scenario: Scenario) -> str:
    answer = lesson.answer(scenario)
    return " ".join([answer.verdict, answer.reasons, *answer.warnings])


@functools.cache
def worksheet(read: Reader) -> Content:
    rows = [
        [
            f"{place}. {lesson.title}", lesson.setup, lesson.question, " / ".join(lesson.guesses),
            _solved(lesson, read(lesson.settings)),
            lesson.next_step, _solved(lesson, read({**lesson.settings, **lesson.next_settings})),
        ]
        for place, lesson in enumerate(LESSONS.values(), 1)
    ]  # fmt: skip
    return blocks.table(_COLUMNS, rows, "Every answer is simulated by the model.")
