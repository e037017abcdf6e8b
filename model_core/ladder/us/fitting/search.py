"""Broyden's method on the conditions. Ours, as SciPy's cannot carry slopes from one fit to the next."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.us.fitting.conditions import binding
from jobladder.model_core.ladder.us.fitting.design import BY_GROUP, COMMON
from jobladder.model_core.numerics.arrays import Floats

Gaps = Callable[[Floats], Floats]

TOLERANCE = 1e-3
_NUDGE = -0.01  # wide enough to step over the solver's own error, and away from closing a rung
_LONGEST_STEP, _STEPS_ON_OLD_SLOPES, _MOST_STEPS = 0.25, 15, 45


class Found(NamedTuple):
    unknowns: Floats
    slopes: Floats | None  # None if the start needed no step
    gap: float


def slopes_at(gaps: Gaps, unknowns: Floats, here: Floats) -> Floats:
    """Rough ones, from one nudge for each kind of parameter.

    Groups meet only in the path of states, so all are nudged at once. Each takes the change in its own
    conditions, and an equal part of that in the common ones.
    """
    groups, own = np.arange(len(GROUPS)), len(BY_GROUP)
    owners = np.concatenate((groups.repeat(own), np.full(len(COMMON), -1), groups))
    parts = np.where(owners[:, None] < 0, 1 / groups.size, owners[:, None] == groups)
    slopes = np.zeros((here.size, unknowns.size))
    for kind in range(own + len(COMMON)):
        columns = kind + own * groups if kind < own else [kind + own * (groups.size - 1)]
        change = gaps(unknowns + _NUDGE * np.isin(np.arange(unknowns.size), columns)) - here
        slopes[:, columns] = change[:, None] / _NUDGE * (parts if kind < own else 1)
    return slopes


def newton_step(here: Floats, slopes: Floats) -> Floats:
    """To where the conditions that would then bind are zero."""
    step: Floats = np.zeros(slopes.shape[1])
    for _ in range(3):
        rows = binding(here + slopes @ step)
        step = np.asarray(np.linalg.lstsq(slopes[rows], -here[rows])[0], float)
    return step


def solve(gaps: Gaps, unknowns: Floats, slopes: Floats | None = None) -> Found:
    here = gaps(unknowns)
    for steps in range(_MOST_STEPS):
        gap = float(np.abs(here[binding(here)]).max())
        if gap < TOLERANCE:
            return Found(unknowns, slopes, gap)
        if not np.isfinite(gap):
            break
        if slopes is None or (steps and steps % _STEPS_ON_OLD_SLOPES == 0):
            slopes = slopes_at(gaps, unknowns, here)
        step = newton_step(here, slopes)
        if not step.any():
            break
        step *= min(1.0, _LONGEST_STEP / np.abs(step).max())
        unknowns, before, here = unknowns + step, here, gaps(unknowns + step)
        slopes = slopes + np.outer(here - before - slopes @ step, step) / (step @ step)
    raise ConvergenceError(f"The calibration stopped with a gap of {gap:.2g}: try a start nearer the fit.")
