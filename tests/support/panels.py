"""Panels of couples with known effects, for the event study's tests."""

import numpy as np
import pandas as pd

EVENT_YEARS = np.arange(-2, 11)
PLANTED = {"recession": np.linspace(0, -6, 13), "expansion": np.linspace(1, 13, 13)}
YEARS = np.arange(1995, 2016)
NBER_YEARS = [2001, 2008, 2009]


def planted_panel(households=60, noise=0.0, seed=0):
    """A third of the heads keep their jobs, and the rest lose one in 2001 (a recession), 2000 or 2004."""
    random = np.random.default_rng(seed)
    household, year = np.repeat(np.arange(households), len(YEARS)), np.tile(YEARS, households)
    first = np.array([np.nan, 2001, 2000, np.nan, 2001, 2004])[household % 6]
    since = np.nan_to_num(np.minimum(year - first, 10), nan=-3).astype(int)
    effect = np.where(first == 2001, *(each[np.maximum(since, -2) + 2] for each in PLANTED.values()))
    level = random.integers(80, 120, households)[household] + random.integers(0, 9, len(YEARS))[year - 1995]
    return pd.DataFrame(
        {
            "household": household + 1,
            "year": year,
            "earnings": level + effect * (since >= -2) + (noise * random.normal(size=len(year))).round(2),
            "displaced": (year == first).astype(int),
        }
    )


def as_csv(frame, **options):
    return frame.to_csv(index=False, **options).encode()
