"""The real series behind the calibration, read in place from two folders. Rates are fractions."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.us.fitting.earners import Earners, read_earners
from jobladder.model_core.ladder.us.path import START, national_target
from jobladder.model_core.numerics.arrays import Floats

MONTHS = np.arange(START, np.datetime64("2026-01"))
#: Each BLS series of unemployment by education: its label, and the groups that it covers.
BY_EDUCATION = {
    "LNS14027659": ("no high school", ("no_hs",)),
    "LNS14027660": ("high school", ("hs",)),
    "LNS14027689": ("some college or associate's", ("some_college", "associates")),
    "LNS14027662": ("bachelor's or more", ("bachelors", "masters", "phd")),
}


@dataclass(frozen=True, eq=False)
class Evidence:
    """Each series runs over `MONTHS`, with NaN where it has no value."""

    unemployment: Floats
    job_loss: Floats
    job_finding: Floats
    job_to_job: Floats  # a centred 12-month mean, as the source is not seasonally adjusted
    openings: Floats  # over the labour force
    by_education: dict[str, Floats]
    earners: Earners
    elasticities: Floats  # of the published US studies

    @property
    def target(self) -> Floats:
        """What pooled unemployment should be."""
        return national_target(MONTHS, self.unemployment)[0]


def _monthly(path: Path) -> pd.Series:
    values = pd.read_csv(path, index_col=0).iloc[:, 0]
    return values.set_axis(pd.to_datetime(values.index)).reindex(pd.DatetimeIndex(MONTHS))


def _read(folder: Path, states_folder: Path) -> Evidence:
    def series(name: str) -> pd.Series:
        return _monthly(folder / f"{name}.csv")

    force, unemployed = series("CLF16OV"), series("UNEMPLOY")
    studies = pd.read_csv(folder / "mw_owe_repository.csv").query("country == 'US' and published == 1")
    return Evidence(
        unemployment=series("UNRATE").fillna(series("unemployment_rates_education_2019_2025")).to_numpy()
        / 100,
        job_loss=(series("flow_EU") / (force - unemployed).shift()).to_numpy(),
        job_finding=(series("flow_UE") / unemployed.shift()).to_numpy(),
        job_to_job=series("ee_fmp_nsa").rolling(12, center=True).mean().to_numpy() / 100,
        openings=(series("JTSJOL") / force).to_numpy(),
        by_education={name: series(name).to_numpy() / 100 for name in BY_EDUCATION},
        earners=read_earners(states_folder),
        elasticities=studies["owe_b"].to_numpy(),
    )


def read_evidence(folder: Path, states_folder: Path) -> Evidence:
    try:
        return _read(folder, states_folder)
    except OSError as error:
        raise InputError(f"Cannot read {error.filename}: {error.strerror}.") from None
