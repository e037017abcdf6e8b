"""The Python behind the Data page."""

from jobladder.components.page import Code, Settings
from jobladder.model_core.crises.parameters import FIELDS as CRISIS_FIELDS
from jobladder.model_core.errors import InputError
from jobladder.pages.data.beside_model import MONTHS, sample_of
from jobladder.pages.data.work import Work, work_of

_MOMENTS = """

def moments(quarters):
    levels = quarters * {scale}
    logs = jobladder.Series.from_values("2000Q1", np.log(levels))
    cycle = jobladder.hp_filter(logs, 1600).values
    return {{
        "volatility": cycle.std(ddof=1), "autocorrelation": np.corrcoef(cycle[1:], cycle[:-1])[0, 1],
        "skewness": (cycle**3).mean() / cycle.std() ** 3,
        "mean": levels.mean(), "sd": levels.std(ddof=1), "lowest": levels.min(), "highest": levels.max(),
    }}


def results(**changes):
    data = series.means("quarterly").between({first!r}, {last!r}).values * {to_model!r}
    path = jobladder.simulate_crises(jobladder.CrisisParameters(**changes), months={months})
    count = {months} // (3 * len(data))
    model = {monthly}[: count * 3 * len(data)].reshape(count, -1, 3).mean(axis=2)
    calm = path.U[: 3 * model.size].reshape(count, -1).max(axis=1) < path.threshold
    positive = model.min(axis=1) > 0
    samples = pd.DataFrame(map(moments, model[positive]))
    table = {{
        "data": pd.Series(moments(data)), "model": samples.mean(),
        "no crisis": samples[calm[positive]].mean(),
        "5%": samples.quantile(0.05), "95%": samples.quantile(0.95),
    }}
    return shown | {{"moments": pd.DataFrame(table)}}
"""
_NO_MOMENTS = "\n\ndef results(**changes):\n    return shown\n"


def code(settings: Settings) -> Code:
    work = work_of(settings)
    return Code("\n".join([*_building(work), _comparing(work, settings)]), settings.among(CRISIS_FIELDS))


def _building(work: Work) -> list[str]:
    lines = ["import numpy as np", "import pandas as pd", "", "import jobladder", ""]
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
    data_scale, model_scale = sample.scales or (1, 1)
    return _MOMENTS.format(
        scale=model_scale if sample.scales else "100 / quarters.mean()",
        to_model=data_scale / model_scale,
        first=sample.quarters.period(0),
        last=sample.quarters.period(len(sample.quarters.values) - 1),
        months=MONTHS,
        monthly="np.exp(path.x)" if variable == "X" else f"path.{variable}",
    )
