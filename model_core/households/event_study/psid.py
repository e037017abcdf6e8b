"""The published estimates from the Panel Study of Income Dynamics."""

import functools
from importlib import resources

import pandas as pd

from jobladder.model_core.households.event_study.settings import PSID_SAMPLE


def psid_estimates(sample: str = PSID_SAMPLE.default) -> pd.DataFrame:
    """One sample's effects on the spouse's earnings and hours, as fractions, for every second year.

    Args:
        sample: One of the paper's samples, such as "baseline" or "src_only".

    Returns:
        A row for each outcome, phase and year, with the published effect, its p-value and its table.
    """
    published = _published()
    chosen = published[published["sample"] == PSID_SAMPLE.read(sample)]
    return chosen[["outcome", "phase", "year", "effect", "p_value", "table", "note"]].reset_index(drop=True)


@functools.cache
def _published() -> pd.DataFrame:
    with (
        resources.files("jobladder.model_core.households") / "published/households_psid.csv"
    ).open() as file:
        published = pd.read_csv(file).fillna({"note": ""})
    return published.rename(columns={"years_since_displacement": "year", "estimate": "effect"})
