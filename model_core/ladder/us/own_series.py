"""The path of states behind a user's own unemployment series, from any country."""

import os
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.data.series.reader import is_pandas, read_series
from jobladder.model_core.data.series.series import HOW_TO_FILL, Series
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.us.path import (
    PANDEMIC,
    Months,
    StatePath,
    bridged_and_smoothed,
    calibrated_states,
    mean_unemployment,
    runs,
    spells,
    within,
)
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.fields import quoted

if TYPE_CHECKING:
    import pandas as pd

FEWEST_MONTHS, MOST_MONTHS = 36, 2400
LONGEST_GAP, MOST_MISSING = 3, 0.2
_LARGEST_LEAP = 30  # as a factor in one month. The US rate's largest, in April 2020, is under 4.
_MOST_AT_BOUND = 0.5
_SPIKE, _SPIKE_MONTHS = 1.5, 5
_SEASONAL_F, _SEASONAL_SWING = 4.0, 0.05


def own_path(source: "Series | pd.Series | str | os.PathLike[str] | bytes") -> StatePath:
    """Rescale the series to the calibration's mean, which also makes its unit immaterial, and infer."""
    if not (isinstance(source, Series | str | os.PathLike | bytes) or is_pandas(source)):
        raise InputError("series must be a Series, a file's path or bytes, or a pandas series.", "series")
    series = source if isinstance(source, Series) else read_series(source)
    check_rates(series)
    name, months, gaps = quoted(series.name), series.dates.astype("datetime64[M]"), np.isnan(series.values)
    spike, on_pandemic = _pandemic(months, series.values)
    known = np.where(spike, np.nan, series.values)
    smooth = bridged_and_smoothed(known)
    remarks = [
        *series.notes,
        f"{name} is smoothed over five months, and rescaled from its mean of {smooth.mean():.3g} to the US "
        f"calibration's {mean_unemployment():.1%}. The replay is that economy under this series' swings.",
        *[f"{name} is bridged by straight lines in {spells(months, gaps)}."] * bool(gaps.any()),
        *on_pandemic,
        *_seasons(name, known),
        *series.reading,
    ]
    states = calibrated_states(smooth * mean_unemployment() / smooth.mean())
    path = StatePath(months, states, np.isnan(known), remarks=tuple(remarks))
    if path.at_bound.mean() > _MOST_AT_BOUND:
        raise InputError(
            f"{name} swings too widely to replay. {path.out_of_range} Keep a calmer stretch of it.", "series"
        )
    return path


def check_rates(series: Series) -> None:
    """Refuse what is no monthly unemployment rate, or cannot be replayed."""
    if problem := _wrong_shape(series) or _wrong_values(series) or _wrong_gaps(series):
        raise InputError(f"{series.described} {problem}", "series")


def _wrong_shape(series: Series) -> str | None:
    count = series.values.size
    if series.frequency != "monthly":
        return f"is {series.frequency}: a replay needs a monthly unemployment rate."
    if count < FEWEST_MONTHS:
        return f"is too short: a replay needs at least {FEWEST_MONTHS} months, and it has {count}."
    if count > MOST_MONTHS:
        return f"is too long: a replay takes at most {MOST_MONTHS:,} months, and it has {count:,}."
    return None


def _wrong_values(series: Series) -> str | None:
    places = np.flatnonzero(~np.isnan(series.values))
    rates = series.values[places]
    if (bad := np.flatnonzero((rates <= 0) | (rates >= 100))).size:
        return (
            f"is {rates[bad[0]]:g} in {series.period(places[bad[0]])}: an unemployment rate must be above 0 "
            "and below 100, in percent or as a fraction. Leave a missing month empty."
        )
    if (leaps := np.flatnonzero(np.abs(np.diff(np.log(rates))) > np.log(_LARGEST_LEAP))).size:
        before, after = (f"{rates[at]:g} in {series.period(places[at])}" for at in (leaps[0], leaps[0] + 1))
        return f"leaps from {before} to {after}: give every month in the same unit."
    return None


def _wrong_gaps(series: Series) -> str | None:
    gaps = np.isnan(series.values)
    for first, last in runs(gaps):
        if last - first >= LONGEST_GAP:
            return (
                f"has a gap of {last - first + 1} months, {series.period(first)} to {series.period(last)}: "
                f"at most {LONGEST_GAP} are bridged, so {HOW_TO_FILL}, or keep a stretch without it."
            )
    if gaps.mean() > MOST_MISSING:
        return f"has gaps in {gaps.sum()} of its {gaps.size} months: at most {MOST_MISSING:.0%} are bridged."
    return None


def _pandemic(months: Months, rates: Floats) -> tuple[NDArray[np.bool_], list[str]]:
    """The months to bridge, and a remark. Where furloughs kept people in their jobs there is no spike."""
    during, (first, last) = within(months, PANDEMIC), PANDEMIC
    if not during.any():
        return during, []
    before = rates[(months < first) & ~np.isnan(rates)]
    spring = rates[within(months, (first, first + _SPIKE_MONTHS - 1))]
    if before.size and months[-1] > last and (spring > _SPIKE * before[-1]).any():
        return during, [
            f"{first} to {last} is bridged by a straight line, as for the US: the rate rose by over half "
            "that spring, which suggests temporary layoffs, and the model has none."
        ]
    return np.zeros_like(during), [
        f"The pandemic's months, {spells(months, during)}, are replayed as they stand, although the model "
        "has no furloughs or temporary layoffs."
    ]


def _seasons(name: str, rates: Floats) -> list[str]:
    """An F test of the calendar months' means, in log deviations from a centred year."""
    logs, year = np.log(rates), np.convolve(np.ones(12), np.ones(2)) / 24
    deviations = logs[6:-6] - np.convolve(logs, year, "valid")
    month = np.flatnonzero(~np.isnan(deviations)) % 12
    deviations, counts = deviations[~np.isnan(deviations)], np.bincount(month, minlength=12)
    if counts.min() < 2:
        return []
    means = np.bincount(month, deviations) / counts
    between = counts @ (means - deviations.mean()) ** 2 / 11
    residual = ((deviations - means[month]) ** 2).sum() / (month.size - 12)
    if between <= _SEASONAL_F * residual or np.ptp(means) < _SEASONAL_SWING:
        return []
    return [
        f"{name} looks seasonal: it swings by {np.ptp(means):.0%} of its level within a typical year, which "
        "the replay reads as booms and slumps. Adjust it first, with `jobladder series adjust`."
    ]
