"""A worksheet on all the lessons, whose key is computed at each lesson's own settings."""

import functools
from collections.abc import Mapping

from jobladder.components.content import blocks
from jobladder.components.page import Content, Settings
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.teaching.lesson import Lesson
from jobladder.pages.ladder.teaching.syllabus import LESSONS

_COLUMNS = ("Lesson", "Settings", "Question", "Predict", "Answer", "Then", "Its answer")


def _solved(lesson: Lesson, raw: Mapping[str, str]) -> str:
    given = {name: LADDER.fields[name].read(text) for name, text in raw.items()}
    defaults = {name: field.default for name, field in LADDER.fields.items()}
    answer = lesson.answer(Scenario(Settings(given, defaults)))
    return " ".join([answer.verdict, answer.reasons, *answer.warnings])


@functools.cache
def worksheet() -> Content:
    rows = [
        [
            f"{place}. {lesson.title}", lesson.setup, lesson.question, " / ".join(lesson.guesses),
            _solved(lesson, lesson.settings),
            lesson.next_step, _solved(lesson, {**lesson.settings, **lesson.next_settings}),
        ]
        for place, lesson in enumerate(LESSONS.values(), 1)
    ]  # fmt: skip
    return blocks.table(_COLUMNS, rows, "Every answer is simulated by the model.")
