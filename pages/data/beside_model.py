"""The Data page's comparison with the crises model: how the series' unit is read, and what is shown."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import fixed
from jobladder.components.content.palette import BLUE, INK
from jobladder.components.page import Content, Settings
from jobladder.model_core.crises.comparison import UNITLESS, comparable_quarters, crisis_comparison
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import InputError
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.verdicts import direction
from jobladder.pages.crises.model import economy
from jobladder.pages.crises.simulated import SIMULATING
from jobladder.pages.data.choices import VARIABLES
from jobladder.pages.data.work import Work

_SHARES = np.linspace(0, 1, 401)[1:-1]
_LABELS = {
    "volatility": "Volatility of the cycle",
    "autocorrelation": "Autocorrelation of the cycle",
    "skewness": "Skewness of the cycle",
    "mean": "Mean, {unit}",
    "sd": "Standard deviation, {unit}",
    "lowest": "Lowest quarter, {unit}",
    "highest": "Highest quarter, {unit}",
}


@dataclass(frozen=True)
class Sample:
    """The quarters that are compared, the `unit` that they are read in, and that `reading` in words."""

    quarters: Series
    unit: str
    reading: str
    warnings: list[str]


@dataclass(frozen=True)
class Beside:
    sentence: str
    warnings: list[str]
    distribution: Content
    moments: Content


def not_compared(reason: str) -> Beside:
    return Beside("", [], charts.nothing("Not compared") | {"note": reason}, blocks.table([""], [], reason))


def sample_of(series: Series, variable: str, unit: str) -> Sample:
    """The longest stretch of whole quarters. It raises `InputError` with the reason if none will do."""
    if variable not in VARIABLES:
        raise InputError("Say what the series measures, to compare it with the model.")
    quarters, warnings = comparable_quarters(series)
    top, guessed = quarters.values.max(), unit == "auto"
    if variable in UNITLESS or unit == "index" or (guessed and top > 100):
        reading = "Its unit is not the model's, so levels are in percent of each sample's mean."
        return Sample(quarters, "index", reading, warnings)
    if guessed:
        unit = "fraction" if top <= 1 or variable == "theta" else "percent"
    why = f", as its highest quarter is {top:.4g}" if guessed and variable != "theta" else ""
    to_percent = 1 if unit == "percent" else 100
    if variable == "theta":
        reading = f"The series is read as {'percent' if unit == 'percent' else 'a plain ratio'}."
        return Sample(quarters, unit, reading, warnings)
    if top * to_percent > 100:
        warnings.append(f"In this unit the rate reaches {top * to_percent:,.0f}%: check “Its unit”.")
    reading = f"The series is read as {'percent' if unit == 'percent' else 'a fraction, times 100'}{why}."
    return Sample(quarters, unit, reading, warnings)


def compared_sample(work: Work, settings: Settings) -> Sample | None:
    """None if the series is unfinished, or cannot be compared."""
    if work.series is None or not work.is_finished:
        return None
    try:
        return sample_of(work.series, settings["data_variable"], settings["data_unit"])
    except InputError:
        return None


def beside_model(sample: Sample, settings: Settings) -> Beside:
    variable, params, seed, threshold = (
        settings["data_variable"], economy(settings), settings["seed"], settings["threshold"]
    )  # fmt: skip
    with SIMULATING:
        found = crisis_comparison(sample.quarters, variable, sample.unit, params, seed, threshold)
    warnings, calm, length = [*sample.warnings, *found.notes], found.calm, len(found.data)
    if not calm.size:
        return replace(not_compared(warnings[-1]), warnings=warnings)
    rows: list[list[Any]] = [
        [_LABELS[name].format(unit=found.unit), *map(blocks.cell, row.values())]
        for name, row in found.moments.items()
    ]
    note = (
        f"{length} quarterly means, {sample.quarters.span}, against {len(calm):,} simulated samples as long; "
        f"in {calm.sum():,} of them unemployment stays below the crisis threshold of {100 * threshold:g}%. "
        "The model's figures are means over samples, and the percentiles are over all of them. The cycle is "
        f"the log less its HP trend (λ = 1,600), whatever filter is chosen. {sample.reading}"
    )
    columns = ["Statistic", "Data", "Model", "Model, no crisis", "5th percentile", "95th percentile"]
    label = VARIABLES[variable].lower()
    observed, simulated = (cell.value for cell in rows[0][1:3])
    sentence = _swings(observed, simulated, label)
    distribution = _distribution(
        found.data, found.model, f"{label.capitalize()}, {found.unit}", sample.reading
    )
    return Beside(sentence, warnings, distribution, blocks.table(columns, rows, note))


def _swings(data: float | None, model: float | None, label: str) -> str:
    if data is None or model is None:
        return ""
    word = {1: "more than", -1: "less than", 0: "about as much as"}[direction(model, data, 3)]
    return (
        f"It swings {word} the model's {label}: its volatility is {fixed(data, 3)}, "
        f"and the model's {fixed(model, 3)}."
    )


def _distribution(data: Floats, model: Floats, title: str, note: str) -> Content:
    ordered = np.sort(model, axis=None)
    quantiles = ordered[(_SHARES * len(ordered)).astype(int)]
    steps = np.arange(1, len(data) + 1) / len(data)
    traces = [
        charts.line("Data", np.sort(data, axis=None), steps, INK),
        charts.line("Model", quantiles, _SHARES, BLUE),
    ]
    traces[0]["line"] |= {"shape": "hv", "width": 1.75}
    x = charts.axis(title)
    y = charts.axis("Quarters at or below", "share", range=[0, 1.02])
    return charts.chart(traces, x, y, note, hovermode="closest")
