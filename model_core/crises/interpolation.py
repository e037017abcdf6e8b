"""A cubic through the nodes that respects a kink, and turns only where the nodes do."""

import itertools

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from jobladder.model_core.arrays import Floats


def monotone_spline(z: Floats, values: Floats, side: NDArray[np.bool_]) -> CubicHermiteSpline:
    """Interpolate the columns of `values`, which have a kink wherever `side` changes.

    One spline across a kink would ring on both sides of it, so each side takes its slopes from its own nodes.
    With no kink and no overshoot, this is the ordinary cubic spline.
    """
    secants = np.diff(values, axis=0) / np.diff(z)[:, None]
    before, after = np.vstack([secants[:1], secants]), np.vstack([secants, secants[-1:]])
    slopes = (before + after) / 2  # kept by a node that is alone on its side
    for first, end in itertools.pairwise([0, *np.flatnonzero(np.diff(side)) + 1, len(z)]):
        if end - first > 1:
            slopes[first:end] = CubicSpline(z[first:end], values[first:end])(z[first:end], 1)
    # Hyman's filter: a cubic is monotone if its slopes are between 0 and 3 times its secant.
    lowest, highest = np.maximum(before, after).clip(max=0), np.minimum(before, after).clip(min=0)
    return CubicHermiteSpline(z, values, np.clip(slopes, 3 * lowest, 3 * highest))
