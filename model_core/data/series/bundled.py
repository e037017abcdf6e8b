"""Real data that needs no download."""

import csv
import importlib.util
from pathlib import Path

import numpy as np

from jobladder.model_core.data.series.series import Series
from jobladder.model_core.errors import JobladderError

CREDIT = (
    "Percent, seasonally adjusted. US Bureau of Labor Statistics, December 2009, "
    "through statsmodels' macrodata (public domain)"
)


def us_unemployment() -> Series:
    """The built-in series, from statsmodels' macrodata.

    Returns:
        The US unemployment rate in percent, by quarter from 1959Q1 to 2009Q3.
    """
    # The file is found without importing statsmodels, which takes seconds.
    package = importlib.util.find_spec("statsmodels")
    if package is None or package.origin is None:
        raise JobladderError("The built-in series needs statsmodels: pip install statsmodels.")
    text = (Path(package.origin).parent / "datasets" / "macrodata" / "macrodata.csv").read_text()
    rows = list(csv.DictReader(text.splitlines()))
    months = np.array([12 * (int(row["year"]) - 1970) + 3 * (int(row["quarter"]) - 1) for row in rows])
    values = np.array([float(row["unemp"]) for row in rows])
    return Series("US unemployment rate", "quarterly", months.astype("datetime64[M]"), values)
