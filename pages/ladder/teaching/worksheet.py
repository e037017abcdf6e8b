"""The lessons on paper: a sheet of questions for the students, and a key for the teacher."""

import functools
from collections.abc import Callable, Mapping
from string import ascii_uppercase

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.settings.fields import Choice
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.teaching.lesson import Answer, Lesson
from jobladder.pages.ladder.teaching.syllabus import LESSONS

#: Reads a lesson's settings as the page does.
Reader = Callable[[Mapping[str, str]], Scenario]

HANDOUT = Choice(
    name="handout",
    label="Handout",
    meaning="What to show for printing, in place of the lesson",
    options={"none": "None", "worksheet": "Worksheet", "key": "Worksheet with the answer key"},
    default="none",
)
_QUESTION_COLUMNS = ("Lesson", "Settings", "Question", "Predict", "Then")
_KEY_COLUMNS = ("Right prediction", "Answer", "Answer after the change")


def _lettered(lesson: Lesson) -> list[str]:
    """As on the lesson's card."""
    return [f"{letter}. {guess}" for letter, guess in zip(ascii_uppercase, lesson.guesses, strict=False)]


def _in_words(answer: Answer) -> str:
    return " ".join([answer.verdict, answer.reasons, *answer.warnings])


@functools.cache
def _key(name: str, read: Reader) -> tuple[str, str, str]:
    lesson = LESSONS[name]
    first = lesson.answer(read(lesson.settings))
    second = lesson.answer(read({**lesson.settings, **lesson.next_settings}))
    right = "None of them" if first.right is None else _lettered(lesson)[first.right]
    return right, _in_words(first), _in_words(second)


def worksheet(with_key: bool, read: Reader) -> Content:
    """Without the key it solves nothing, and holds no answer."""
    rows = [
        [
            f"{place}. {lesson.title}", lesson.setup, lesson.question, "\n".join(_lettered(lesson)),
            lesson.next_step, *(_key(name, read) if with_key else ()),
        ]
        for place, (name, lesson) in enumerate(LESSONS.items(), 1)
    ]  # fmt: skip
    if not with_key:
        return blocks.table(_QUESTION_COLUMNS, rows)
    return blocks.table((*_QUESTION_COLUMNS, *_KEY_COLUMNS), rows, "Every answer is simulated by the model.")
