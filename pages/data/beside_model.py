"""A series beside the crises model, like for like: quarterly means, in samples of the same length."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import UNDEFINED, significant
from jobladder.components.content.palette import BLUE, INK
from jobladder.components.page import Content
from jobladder.model_core.arrays import Floats
from jobladder.model_core.crises.parameters import CrisisParameters
from jobladder.model_core.crises.simulation import simulate_crises
from jobladder.model_core.crises.solver import runs
from jobladder.model_core.data.series.hodrick_prescott import hp_cycle
from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import InputError
from jobladder.pages.crises.simulated import SIMULATING
from jobladder.pages.data.choices import VARIABLES

MONTHS = 600_000
_FEWEST_QUARTERS, _MOST_QUARTERS = 12, 2000
_FLAT = 1e-10
_SHARES = np.linspace(0, 1, 401)[1:-1]


@dataclass(frozen=True)
class Sample:
    """The quarters that are compared. `scales` take them and the model to `unit`; None is by the mean."""

    quarters: Series
    scales: tuple[float, float] | None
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
    if variable == "none":
        raise InputError("Say which of the model's variables the series is, to compare the two.")
    if series.frequency == "annual":
        raise InputError("The model is compared by quarters, and this series is annual.")
    means = series.means("quarterly")
    first, after = max(runs(~np.isnan(means.values)).tolist(), key=lambda ends: ends[1] - ends[0])
    quarters = means.between(means.period(max(first, after - _MOST_QUARTERS)), means.period(after - 1))
    if len(quarters.values) < _FEWEST_QUARTERS:
        raise InputError(f"A comparison needs {_FEWEST_QUARTERS} quarters in a row.")
    if quarters.values.min() <= 0:
        raise InputError("The comparison takes logs, and this series is not always above zero.")
    cut = f"The comparison uses {quarters.span}: the longest stretch without a gap, up to 500 years."
    warnings = [cut] * (len(quarters.values) < len(means.values))
    top, guessed = quarters.values.max(), unit == "auto"
    if variable in ("X", "W") or unit == "index" or (guessed and top > 100):
        reading = "Its unit is not the model's, so levels are in percent of each sample's mean."
        return Sample(quarters, None, "% of the mean", reading, warnings)
    if guessed:
        unit = "fraction" if top <= 1 or variable == "theta" else "percent"
    why = f", as its highest quarter is {top:.4g}" if guessed and variable != "theta" else ""
    to_percent = 1 if unit == "percent" else 100
    if variable == "theta":
        reading = f"The series is read as {'percent' if unit == 'percent' else 'a plain ratio'}."
        return Sample(quarters, (to_percent / 100, 1), "ratio", reading, warnings)
    if top * to_percent > 100:
        warnings.append(f"In this unit the rate reaches {top * to_percent:,.0f}%: check “Its unit”.")
    reading = f"The series is read as {'percent' if unit == 'percent' else 'a fraction, times 100'}{why}."
    return Sample(quarters, (to_percent, 100), "%", reading, warnings)


def beside_model(sample: Sample, variable: str, params: CrisisParameters, threshold: float) -> Beside:
    with SIMULATING:
        return _compare(sample, variable, params, threshold)


def _compare(sample: Sample, variable: str, params: CrisisParameters, threshold: float) -> Beside:
    path, length = simulate_crises(params, MONTHS), len(sample.quarters.values)
    used = MONTHS // (3 * length) * 3 * length
    monthly = np.exp(path.x) if variable == "X" else getattr(path, variable)
    model = monthly[:used].reshape(-1, length, 3).mean(axis=2).T
    data = sample.quarters.values[:, None]
    calm = path.U[:used].reshape(-1, 3 * length).max(axis=1) < threshold
    positive = model.min(axis=0) > 0
    warnings = [*sample.warnings, *path.solution.notes]
    if not positive.all():
        warnings.append(
            f"{(~positive).sum():,} of the model's {len(calm):,} samples are left out, as a quarter at zero "
            "or below has no logarithm."
        )
    if not positive.any():
        return replace(not_compared(warnings[-1]), warnings=warnings)
    model, calm = model[:, positive], calm[positive]
    scales = sample.scales or (100 / data.mean(), 100 / model.mean(axis=0))
    data, model = data * scales[0], model * scales[1]

    ours, theirs = _moments(data, sample.unit), _moments(model, sample.unit)
    rows: list[list[Any]] = [
        [name, _mean(ours[name]), _mean(each), _mean(each[calm]), *_ends(each)]
        for name, each in theirs.items()
    ]
    note = (
        f"{length} quarterly means, {sample.quarters.span}, against {len(calm):,} simulated samples as long; "
        f"in {calm.sum():,} of them unemployment stays below {100 * threshold:g}%. The model's figures are "
        "means over samples, and the percentiles are over all of them. The cycle is the log less "
        f"its HP trend (λ = 1,600), whatever filter is chosen above. {sample.reading}"
    )
    columns = ["Statistic", "Data", "Model", "Model, no crisis", "5th percentile", "95th percentile"]
    label = VARIABLES[variable].lower()
    observed, simulated, without = (cell.text for cell in rows[0][1:4])
    sentence = f"Its cycle has a volatility of {observed}, against {simulated} for the model's {label}"
    sentence += f" ({without} without crises)." if 0 < calm.sum() < len(calm) else "."
    return Beside(
        sentence, warnings, _distribution(data, model, label, sample), blocks.table(columns, rows, note)
    )


def _moments(levels: Floats, unit: str) -> dict[str, Floats]:
    """For each column."""
    cycle = hp_cycle(np.log(levels), 1600)
    volatility = cycle.std(axis=0, ddof=1)
    flat = volatility < _FLAT
    now, before = (part - part.mean(axis=0) for part in (cycle[1:], cycle[:-1]))
    with np.errstate(all="ignore"):
        persistence = (now * before).mean(axis=0) / (now.std(axis=0) * before.std(axis=0))
        skewness = (cycle * cycle * cycle).mean(axis=0) / cycle.std(axis=0) ** 3  # its mean is zero
    return {
        "Volatility of the cycle": np.where(flat, 0, volatility),
        "Autocorrelation of the cycle": np.where(flat, np.nan, persistence),
        "Skewness of the cycle": np.where(flat, np.nan, skewness),
        f"Mean, {unit}": levels.mean(axis=0),
        f"Standard deviation, {unit}": levels.std(axis=0, ddof=1),
        f"Lowest quarter, {unit}": levels.min(axis=0),
        f"Highest quarter, {unit}": levels.max(axis=0),
    }


def _mean(values: Floats) -> blocks.Cell:
    if not values.size or np.isnan(values).any():
        return blocks.Cell(None, UNDEFINED)
    return blocks.Cell(float(values.mean()), significant(values.mean()))


def _ends(values: Floats) -> list[blocks.Cell]:
    return [_mean(np.quantile(values, [share])) for share in (0.05, 0.95)]


def _distribution(data: Floats, model: Floats, label: str, sample: Sample) -> Content:
    ordered = np.sort(model, axis=None)
    quantiles = ordered[(_SHARES * len(ordered)).astype(int)]
    steps = np.arange(1, len(data) + 1) / len(data)
    traces = [
        charts.line("Data", np.sort(data, axis=None), steps, INK, role="guide"),
        charts.line("Model", quantiles, _SHARES, BLUE),
    ]
    traces[0]["line"]["shape"] = "hv"
    x = charts.axis(f"{label.capitalize()}, {sample.unit}")
    y = charts.axis("Quarters at or below", "share", range=[0, 1.02])
    return charts.chart(traces, x, y, sample.reading, hovermode="closest")
