"""What the page must ask before it can go on. Its script shows each answer as a button."""

from collections.abc import Mapping
from typing import Any

from jobladder.components.fields.uploads import Upload
from jobladder.components.page import Settings
from jobladder.model_core.data.series.reader import list_series
from jobladder.model_core.errors import InputError
from jobladder.model_core.fields import quoted
from jobladder.pages.data.choices import FIELDS, FIRST, SECOND, VARIABLES

Answer = dict[str, Any]  # a button's label, and the settings that it makes

_MOST_LISTED = 60


def _answer(label: str, settings: Mapping[str, str | None]) -> Answer:
    return {"label": label, "settings": settings}


def which_variable() -> tuple[str, list[Answer]]:
    options = VARIABLES | {"none": "None of these"}
    answers = [_answer(label, {"data_variable": name}) for name, label in options.items()]
    return "What does it measure? Choose one, to set it beside the same thing in the model.", answers


def which_series(settings: Settings, error: InputError) -> tuple[str, list[Answer]] | None:
    """None unless the `error` is that a file has several series and none was named."""
    start = {f"{each}{part}": each for each in (FIRST, SECOND) for part in ("column", "sheet")}.get(
        error.field or ""
    )
    if start is None or settings[error.field or ""]:
        return None
    upload = FIELDS[f"{start}file"]
    assert isinstance(upload, Upload)
    file = upload.open(settings[upload.name])
    sheets = list_series(file.content, name=file.name)
    answers = [
        _answer(
            f"{sheet}: {column}" if len(sheets) > 1 else column,
            {f"{start}column": column, f"{start}sheet": sheet if len(sheets) > 1 else None},
        )
        for sheet, columns in sheets.items()
        for column in columns
    ]
    if len(answers) < 2:
        return None
    question = f"{quoted(file.name)} has {len(answers):,} series. Which do you want?"
    if answers[_MOST_LISTED:]:
        question += f" These are the first {_MOST_LISTED}: type any other's name under “Column”."
    return question, answers[:_MOST_LISTED]
