"""Fills the Data page's slots."""

from jobladder.components.content import blocks, charts
from jobladder.components.page import Content, Settings
from jobladder.model_core.data.tables.table import listed
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import quoted
from jobladder.pages.data.beside_model import Beside, beside_model, not_compared, sample_of
from jobladder.pages.data.choices import UNSAID, in_controls
from jobladder.pages.data.questions import which_series, which_variable
from jobladder.pages.data.relevance import fred_is_off
from jobladder.pages.data.series_charts import after_chart, before_chart, series_chart
from jobladder.pages.data.work import Work, work_of

_MOST_WARNINGS = 8


def draw(settings: Settings) -> dict[str, Content]:
    try:
        work = work_of(settings)
    except InputError as error:
        if (asked := which_series(settings, error)) is None:
            raise
        question, answers = asked
        return _view(Work({}, []), settings) | {"summary": blocks.text(question) | {"answers": answers}}
    return _view(work, settings)


def _view(work: Work, settings: Settings) -> dict[str, Content]:
    beside = _beside(work, settings)
    read = [in_controls(note) for each in work.inputs.values() for note in each.series.notes]
    warnings = [*work.warnings, *read[:_MOST_WARNINGS], *beside.warnings]
    if read[_MOST_WARNINGS:]:
        warnings.append("The table of inputs has the reader's other notes.")
    is_unknown = work.is_finished and settings["data_variable"] == UNSAID
    then, answers = which_variable() if is_unknown else (beside.sentence, [])
    return {
        "summary": blocks.text(f"{_sentence(work)} {then}".strip(), warnings) | {"answers": answers},
        "series": series_chart(work.series, _credit(work))
        if work.series
        else charts.nothing("No series yet"),
        "distribution": beside.distribution,
        "data-moments": beside.moments,
        **_step_charts(work, settings["data_step"]),
        "steps": _steps_table(work),
        "inputs": _inputs_table(work),
    }


def _beside(work: Work, settings: Settings) -> Beside:
    if work.series is None or not work.is_finished:
        return not_compared("The comparison waits for the finished series.")
    try:
        sample = sample_of(work.series, settings["data_variable"], settings["data_unit"])
    except InputError as error:
        return not_compared(str(error))
    return beside_model(sample, settings)


def _sentence(work: Work) -> str:
    if work.recipe and (lacking := work.recipe.lacks(work.inputs)):
        part = f" The charts show its step {quoted(work.result)}." if work.series else ""
        return f"{work.recipe.title}: the recipe lacks {listed(each.name for each in lacking)}.{part}"
    if work.series is None:
        return "Choose a recipe file."
    name = work.recipe.title if work.recipe else work.inputs["series"].series.name
    return f"{name}: {work.series.frequency}, {work.series.span}."


def _credit(work: Work) -> str:
    if work.recipe:
        return work.recipe.description if work.is_finished else f"Only the step {quoted(work.result)}."
    origins = "; ".join(each.origin for each in work.inputs.values())
    adjusted = [note for step in work.steps if step.operation == "adjust" for note in step.notes]
    return " ".join([f"{origins}.", *adjusted])


def _step_charts(work: Work, chosen: str) -> dict[str, Content]:
    if not work.steps:
        return dict.fromkeys(("before", "after"), charts.nothing("No step has run"))
    number = work.step_number(chosen)
    return {
        "before": before_chart(work.steps[number - 1]),
        "after": after_chart(work.steps[number - 1], number),
    }


def _steps_table(work: Work) -> Content:
    rows = [
        [str(number), step.description, ", ".join(each.name for each in step.before.values()), step.name,
         step.after.span, " ".join(step.notes)]
        for number, step in enumerate(work.steps, 1)
    ]  # fmt: skip
    note = "“Step to show” picks the one that is drawn." if rows else "No step has run."
    return blocks.table(["No.", "Step", "Takes", "Gives", "Periods", "Notes"], rows, note)


def _inputs_table(work: Work) -> Content:
    wanted, rows, lacking = work.recipe.inputs if work.recipe else {}, [], list[int]()
    for name in wanted or work.inputs:
        if given := work.inputs.get(name):
            series = given.series
            what = wanted[name].description if wanted else series.name
            said = in_controls(" ".join((*series.reading, *series.notes)))
            rows.append([name, what, f"{series.span}, {series.frequency}", given.origin, said])
        else:
            lacking.append(len(rows))
            rows.append([name, wanted[name].description, "Lacking", wanted[name].where, ""])
    note = "Name a file or a column after an input or its FRED id." if lacking else ""
    if (
        lacking
        and not fred_is_off()
        and (ids := " ".join(each.fred for each in wanted.values() if each.fred))
    ):
        note += f" To fetch all that FRED has, paste: {ids}"
    return blocks.table(["Input", "What it is", "Periods", "Source", "Reader's notes"], rows, note, lacking)
