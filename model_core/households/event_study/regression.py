"""Least squares with household and year effects. Small samples are corrected for as in fixest."""

import threading
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import linalg, special

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.households.event_study.fixed_effects import TwoWayEffects, not_converged

_COLLINEAR = 1e-11
_LOST_IN_ROUNDING = 1e-8  # the share of a regressor's length below which its coefficient is noise
_one_at_a_time = threading.Lock()  # each fit holds a copy of its regressors


class Fit(NamedTuple):
    """An entry for each regressor, NaN where the data cannot determine it. The band is at 95%."""

    coefficient: Floats
    standard_error: Floats
    low: Floats
    high: Floats
    p_value: Floats


def two_way_fit(
    outcome: Floats,
    regressors: Sequence[Floats],
    household: Ints,
    year: Ints,
    weight: Floats | None = None,
    *,
    clustered: bool = True,
) -> Fit:
    """Each regressor is a column of numbers or flags. Errors are clustered by household, or independent."""
    household, year = pd.factorize(household)[0], pd.factorize(year)[0]
    rows, households, years = len(outcome), household.max() + 1, year.max() + 1
    results = np.full((len(Fit._fields), len(regressors)), np.nan)
    with _one_at_a_time, np.errstate(invalid="ignore", divide="ignore"):  # a perfect fit has no errors
        kept, determined = _identify(regressors, household, year)
        if not determined or households < 2 or rows < households + years + len(kept):
            return Fit(*results)
        if np.ptp(outcome) == 0:  # there is only rounding error to fit
            results[0, determined] = 0
            return Fit(*results)

        columns = [regressors[column] for column in kept]
        weight = np.ones(rows) if weight is None else weight / weight.mean()
        coefficient, variance = _least_squares(outcome, columns, household, year, weight, clustered)
        if clustered:  # household effects lie within clusters, so they are not counted
            freedom = households - 1
            variance *= households / freedom * (rows - 1) / (rows - years - len(kept))
        else:
            freedom = rows - (households + years - 1) - len(kept)
            variance /= freedom
        error = np.sqrt(variance)
        reach = special.stdtrit(freedom, 0.975) * error
        p_value = 2 * special.stdtr(freedom, -abs(coefficient / error))
    table = np.array([coefficient, error, coefficient - reach, coefficient + reach, p_value])
    results[:, determined] = table[:, np.isin(kept, determined)]
    return Fit(*results)


def _identify(regressors: Sequence[Floats], household: Ints, year: Ints) -> tuple[list[int], list[int]]:
    """Independent regressors that span the rest, and those whose coefficients the data determine.

    With one of a collinear set dropped, the others would measure the gap to that one, so none is reported.
    """
    present = [place for place, column in enumerate(regressors) if column.any()]
    if not present:
        return [], []
    within = _within(regressors, household, year, np.ones(len(year)))
    sizes, products = np.array([np.linalg.norm(column) for column in regressors]), within.T @ within

    def rank(chosen: list[int]) -> int:
        scaled = products[np.ix_(chosen, chosen)] / np.outer(sizes[chosen], sizes[chosen])
        return int((np.linalg.eigvalsh(scaled) > _COLLINEAR).sum())

    kept: list[int] = []
    for column in present:
        if rank([*kept, column]) > len(kept):
            kept.append(column)
    return kept, [column for column in kept if rank([each for each in present if each != column]) < len(kept)]


def _within(columns: Sequence[Floats], household: Ints, year: Ints, weight: Floats) -> Floats:
    """The columns without their household and year effects, times the root of the weight."""
    effects, root = TwoWayEffects(household, year, weight), np.sqrt(weight)
    within = np.empty((len(weight), len(columns)), order="F")  # the order that LAPACK can work on in place
    for place, column in enumerate(columns):
        within[:, place] = root * effects.removed_from(column)
    return within


def _least_squares(
    outcome: Floats, columns: Sequence[Floats], household: Ints, year: Ints, weight: Floats, clustered: bool
) -> tuple[Floats, Floats]:
    """The coefficients, and their variances before the correction for degrees of freedom.

    With X = QR and residuals e, those are the diagonal of R⁻¹ S R⁻ᵀ, where S = Σ_i (Q_i' e_i)(Q_i' e_i)' over
    households if errors are clustered, and e'e otherwise.
    """
    within = _within([*columns, outcome], household, year, weight)
    q, r = linalg.qr(within[:, :-1], overwrite_a=True, mode="economic", check_finite=False)
    sizes = np.sqrt([weight @ column**2 for column in columns])
    if not (abs(r.diagonal()) > _LOST_IN_ROUNDING * sizes).all():
        raise not_converged()
    inverse, explained = linalg.solve_triangular(r, np.eye(len(r))), q.T @ within[:, -1]
    residual = within[:, -1] - q @ explained
    if clustered:
        variance = np.array([(np.bincount(household, (q @ row) * residual) ** 2).sum() for row in inverse])
    else:
        variance = (inverse**2).sum(axis=1) * (residual @ residual)
    return inverse @ explained, variance
