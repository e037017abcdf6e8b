"""Real data that needs no download."""

import csv
from pathlib import Path

import numpy as np

from jobladder.model_core.data.series.series import Series

CREDIT = (
    "Percent, seasonally adjusted. US Bureau of Labor Statistics, December 2009, "
    "through statsmodels' macrodata (public domain)"
)


def us_unemployment() -> Series:
    """The built-in series, from statsmodels' macrodata.

    Returns:
        The US unemployment rate in percent, by quarter from 1959Q1 to 2009Q3.
    """
    text = (Path(__file__).with_name("bls") / "unemployment.csv").read_text()
    rows = list(csv.DictReader(text.splitlines()))
    months = np.array([row["month"] for row in rows], "datetime64[M]")
    return Series("US unemployment rate", "quarterly", months, np.array([float(row["rate"]) for row in rows]))
