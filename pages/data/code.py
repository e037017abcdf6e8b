"""The Python behind the Data page. A pin has a series of its own, so the series is an argument."""

from typing import Any

from jobladder.components.page import Code, Settings
from jobladder.model_core.crises.parameters import FIELDS as CRISIS_FIELDS
from jobladder.pages.data.beside_model import compared_sample
from jobladder.pages.data.work import work_of

_DEFINITIONS = """
import jobladder


def results(inputs, recipe=None, last_step=None, series=None, comparison=None, **changes):
    if series is None:
        return {"lacking": recipe.lacks(inputs)} if recipe else {}
    steps = jobladder.build_recipe(recipe, inputs, last_step).steps if last_step else []
    known = inputs | {step.name: step.after for step in steps}
    shown = {name: each.to_pandas() for name, each in known.items()}
    if comparison:
        economy = jobladder.CrisisParameters(**changes)
        compared = jobladder.crisis_comparison(known[series], params=economy, **comparison)
        shown["moments"] = compared.to_frame().set_index("statistic")
    return shown


# Your own files are read from the current folder.
"""


class _Call(str):
    """Python that jobladder wrote, which goes into the script as it is."""

    __repr__ = str.__str__


def code(settings: Settings) -> Code:
    work = work_of(settings)
    arguments: dict[str, Any] = {"inputs": {name: _Call(each.call) for name, each in work.inputs.items()}}
    if work.recipe_call:
        arguments["recipe"] = _Call(work.recipe_call)
    if work.steps:
        arguments["last_step"] = work.steps[-1].name
    if work.series is not None:
        arguments["series"] = work.result
    if sample := compared_sample(work, settings):
        shocks = {name: settings[name] for name in ("seed", "threshold")}
        arguments["comparison"] = {"variable": settings["data_variable"], "unit": sample.unit, **shocks}
    return Code(_DEFINITIONS, arguments | settings.among(CRISIS_FIELDS))
