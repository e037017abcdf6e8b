"""US recessions, as the National Bureau of Economic Research dates them."""

import functools
from importlib import resources

import numpy as np


@functools.cache
def nber_recessions() -> tuple[tuple[np.datetime64, np.datetime64], ...]:
    """The month of each peak, and of the trough that followed it."""
    lines = (resources.files(__package__) / "nber" / "recessions.csv").read_text().split()[1:]
    pairs = (line.split(",") for line in lines)
    return tuple((np.datetime64(peak), np.datetime64(trough)) for peak, trough in pairs)
