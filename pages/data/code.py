"""The Python behind the Data page."""

from jobladder.components.page import Code, Settings
from jobladder.model_core.crises.parameters import FIELDS as CRISIS_FIELDS
from jobladder.model_core.errors import InputError
from jobladder.pages.data.beside_model import sample_of
from jobladder.pages.data.work import Work, work_of

_MOMENTS = """

def results(**changes):
    economy = jobladder.CrisisParameters(**changes)
    comparison = jobladder.crisis_comparison(series, {variable!r}, {unit!r}, economy)
    return shown | {{"moments": comparison.to_frame().set_index("statistic")}}
"""
_NO_MOMENTS = "\n\ndef results(**changes):\n    return shown\n"


def code(settings: Settings) -> Code:
    work = work_of(settings)
    return Code("\n".join([*_building(work), _comparing(work, settings)]), settings.among(CRISIS_FIELDS))


def _building(work: Work) -> list[str]:
    lines = ["import jobladder", ""]
    lines += ["# Your own files are read from the current folder.", "inputs = {"]
    lines += [*(f"    {name!r}: {each.call}," for name, each in work.inputs.items()), "}"]
    if work.recipe_call:
        lines.append(f"recipe = {work.recipe_call}")
    if work.series is None:
        return [*lines, "shown = {'lacking': recipe.lacks(inputs)}" if work.recipe else "shown = {}"]
    if work.steps:
        lines.append(f"build = jobladder.build_recipe(recipe, inputs, {work.steps[-1].name!r})")
        lines.append("known = inputs | {step.name: step.after for step in build.steps}")
    else:
        lines.append("known = inputs")
    return [
        *lines,
        f"series = known[{work.result!r}]",
        "shown = {name: s.to_pandas() for name, s in known.items()}",
    ]


def _comparing(work: Work, settings: Settings) -> str:
    if work.series is None or not work.is_finished:
        return _NO_MOMENTS
    variable = settings["data_variable"]
    try:
        sample = sample_of(work.series, variable, settings["data_unit"])
    except InputError:
        return _NO_MOMENTS
    return _MOMENTS.format(variable=variable, unit=sample.unit)
