"""From an extract to the moments of the paper's tables 4 and 9."""

import contextlib
import dataclasses
import os
import tempfile
from collections.abc import Mapping

import numpy as np
import pandas as pd

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.published import printed_rows
from jobladder.model_core.ladder.estimation.survey import codes, national_series, notes
from jobladder.model_core.ladder.estimation.survey.extract import Extract
from jobladder.model_core.ladder.estimation.survey.monthly import Tally
from jobladder.model_core.ladder.estimation.survey.national_series import File
from jobladder.model_core.ladder.estimation.survey.people import MonthFile
from jobladder.model_core.ladder.estimation.survey.result import SurveyMoments
from jobladder.model_core.ladder.estimation.survey.settings import (
    Settings,
    month_number,
    month_text,
    months_text,
)
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.numerics.arrays import Floats

_CORRELATED = {"cor_ue_ee": ("ue", "ee"), "cor_w_bar_u": ("w_bar", "u")}
#: Each moment's kind, and the statistics that it is made of.
_MOMENTS = {
    name: (name.partition("_")[0], _CORRELATED.get(name, (name.partition("_")[2],)))
    for name in (row["moment"] for row in printed_rows("moments") if row["table"] in ("4", "9"))
}
_FEWEST_MONTHS = {"mean": 1, "sd": 2, "cor": 3}
_ROUNDING = 1e-11  # a series that moves less than this, relative to its level, does not move


def survey_moments(
    extract: File,
    *,
    jolts: File | None = None,
    unemployment: File | None = None,
    cpi: File | None = None,
    jolts_column: str | None = None,
    unemployment_column: str | None = None,
    cpi_column: str | None = None,
    start: str | None = None,
    end: str | None = None,
    min_age: int = 16,
    max_age: int = 99,
    link_weight: str = "auto",
    top_code_factor: float = 1.0,
    weeks_per_month: float = 52 / 12,
    progress: bool = False,
    codebook: File | None = None,
) -> SurveyMoments:
    """Build each group's estimation targets from the Current Population Survey.

    Args:
        extract: The path of an IPUMS Basic Monthly CPS extract: fixed-width, CSV or Stata, plain or in gzip.
        jolts, unemployment: Files of job openings and of unemployment. Tightness needs both.
        cpi: A file of the monthly CPI that covers 2019. Without it, wages are nominal.
        jolts_column, unemployment_column, cpi_column: The series to read, in a file that has several.
        start, end: The first and last months to use, such as "2001-12".
        min_age, max_age: The youngest and oldest ages to keep.
        link_weight: The weight of the flows: "PANLWT", "LNKFW1MWT", "WTFINL", or "auto" for the first of
            these that the extract has.
        top_code_factor: Multiplies earnings that are at a fixed top code.
        weeks_per_month: Multiplies weekly earnings.
        progress: Whether to show a progress bar.
        codebook: A fixed-width extract's XML codebook; by default the one of the same name beside it.

    Returns:
        The moments by group, whose `targets(group)` can be passed to `estimate`.
    """
    settings = Settings(start, end, min_age, max_age, link_weight, top_code_factor, weeks_per_month)
    said: list[str] = []
    read: list[str] = []
    # The small files come first, so that a fault in one is found before the long read.
    theta = national_series.tightness(
        national_series.read_levels("jolts", jolts, jolts_column, said, read),
        national_series.read_levels("unemployment", unemployment, unemployment_column, said, read),
    )
    deflators = national_series.deflators(national_series.read_levels("cpi", cpi, cpi_column, said, read))
    source = Extract(
        os.fspath(extract), settings.link_weight, None if codebook is None else os.fspath(codebook)
    )
    months, tally = _tally(source, settings, progress)

    explained: set[str] = set()
    for reason, statistics in notes.absent_inputs(source.variables, theta is not None):
        names = _made_of(*statistics)
        explained.update(names)
        said.append(f"{reason}, these are left out: {', '.join(names)}.")
    series = {"theta": np.full_like(tally.statistics["u"], np.nan), **tally.statistics}
    nominal = [name for name in _made_of("w_bar") if name not in explained and deflators is None]
    if nominal:
        said.append(
            f"Without a CPI file these are nominal, while the model is in 2019 dollars: {', '.join(nominal)}."
        )
    if theta is not None:
        series["theta"][:] = _in_months(theta, months, "The JOLTS or unemployment file", "theta", said)
    if deflators is not None:
        series["w_bar"] = series["w_bar"] * _in_months(deflators, months, "The CPI file", "w_bar", said)

    moments = {
        group: {
            name: _moment(kind, np.array([series[part][:, i] for part in parts]))
            for name, (kind, parts) in _MOMENTS.items()
        }
        for i, group in enumerate(GROUPS)
    }
    said += [*notes.about_moments(moments, explained), *notes.about_sample(source, tally, months), *read]
    sample = {
        "first_month": month_text(months[0]), "last_month": month_text(months[-1]), "months": len(months),
        "rows": source.rows, "asec_rows": source.asec_rows, **tally.counts, "variables": source.variables,
    }  # fmt: skip
    dates = np.array(list(map(month_text, months)), "datetime64[s]")
    index = pd.MultiIndex.from_product([list(GROUPS), list(dates)], names=["group", "month"])
    monthly = pd.DataFrame({name: values.T.ravel() for name, values in series.items()}, index).reset_index()
    return SurveyMoments(moments, nominal, sample, dataclasses.asdict(settings), said, monthly)


def _tally(source: Extract, settings: Settings, progress: bool) -> tuple[list[int], Tally]:
    try:
        # Closing the blocks clears the progress bar before an error is printed.
        with tempfile.TemporaryFile() as scratch, contextlib.closing(source.blocks(progress)) as blocks:
            filed = MonthFile(scratch)
            for columns in blocks:
                _check_education(source.path, columns, settings)
                filed.add(columns)
            if not filed.months:
                raise InputError(f"{source.path} has no civilian adult in a Basic Monthly sample.")
            months = [month for month in filed.months if settings.covers(month)]
            if not months:
                span = f"{month_text(filed.months[0])} to {month_text(filed.months[-1])}"
                raise InputError(
                    f"{source.path} has no month between start and end: it covers {span}.", "start"
                )
            tally = Tally(filed, months, source.variables, settings)
    except OSError as error:
        raise InputError(
            f"Cannot use a temporary file: {error.strerror}. Set TMPDIR to a folder with room."
        ) from None
    if not tally.counts["people"]:
        raise InputError(f"{source.path} has nobody of the chosen ages whose EDUC code is in a group.")
    return months, tally


def _check_education(path: str, columns: Mapping[str, Floats], settings: Settings) -> None:
    first = codes.FIRST_YEAR_OF_DEGREES
    is_old = (columns["YEAR"] < first) & np.isin(columns["EDUC"], codes.YEARS_OF_SCHOOL)
    found = np.unique(month_number(columns["YEAR"][is_old], columns["MONTH"][is_old])).astype(int).tolist()
    if months := list(filter(settings.covers, found)):
        raise InputError(
            f"{path} has {months_text(months)}. Before {first} EDUC counts years of school, which do not "
            f"show the degrees that the groups rest on: set start to {first}-01.",
            "start",
        )


def _made_of(*statistics: str) -> list[str]:
    return [name for name, (_, parts) in _MOMENTS.items() if set(parts) & set(statistics)]


def _in_months(
    values: Mapping[int, float], months: list[int], source: str, use: str, said: list[str]
) -> Floats:
    """A column with a row for each month."""
    if missing := [month for month in months if month not in values]:
        said.append(f"{source} lacks {months_text(missing)}, so {use} is left out then.")
    return np.array([[values.get(month, np.nan)] for month in months])


def _moment(kind: str, series: Floats) -> float | None:
    """As in the model: in levels, unfiltered, over the months in which every row of `series` is defined."""
    series = series[:, np.isfinite(series).all(axis=0)]
    if series.shape[1] < _FEWEST_MONTHS[kind]:
        return None
    if kind == "mean":
        return float(series.mean())
    moves = (series.std(axis=1) > _ROUNDING * np.abs(series).max(axis=1)).all()
    if kind == "sd":
        return float(series.std()) if moves else 0.0
    return float(np.corrcoef(series[0], series[1])[0, 1]) if moves else None
