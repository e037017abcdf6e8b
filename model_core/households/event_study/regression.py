"""Least squares with household and year effects. Small samples are corrected for as in fixest."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import linalg, special

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.households.event_study.fixed_effects import not_converged
from jobladder.model_core.households.event_study.within import Within

_COLLINEAR = 1e-11
_LOST_IN_ROUNDING = 1e-8  # the share of a regressor's length below which its coefficient is noise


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
    household, year = dense_codes(household), dense_codes(year)
    rows, households, years = len(outcome), household.max() + 1, year.max() + 1
    results = np.full((len(Fit._fields), len(regressors)), np.nan)
    with np.errstate(invalid="ignore", divide="ignore"):  # a perfect fit has no errors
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


def dense_codes(values: Ints) -> Ints:
    """From 0, with none skipped. Values that are such codes already are not copied."""
    distinct = np.unique(values)
    if values.dtype == np.int32 and distinct[0] == 0 and distinct[-1] == len(distinct) - 1:
        return values
    return np.searchsorted(distinct, values).astype(np.int32)


def _identify(regressors: Sequence[Floats], household: Ints, year: Ints) -> tuple[list[int], list[int]]:
    """Independent regressors that span the rest, and those whose coefficients the data determine.

    With one of a collinear set dropped, the others would measure the gap to that one, so none is reported.
    """
    present = [place for place, column in enumerate(regressors) if column.any()]
    if not present:
        return [], []
    r = Within(regressors, household, year, np.ones(len(year))).triangle()
    sizes, products = np.array([np.linalg.norm(column) for column in regressors]), r.T @ r

    def rank(chosen: list[int]) -> int:
        scaled = products[np.ix_(chosen, chosen)] / np.outer(sizes[chosen], sizes[chosen])
        return int((np.linalg.eigvalsh(scaled) > _COLLINEAR).sum())

    kept: list[int] = []
    for column in present:
        if rank([*kept, column]) > len(kept):
            kept.append(column)
    return kept, [column for column in kept if rank([each for each in present if each != column]) < len(kept)]


def _least_squares(
    outcome: Floats, columns: Sequence[Floats], household: Ints, year: Ints, weight: Floats, clustered: bool
) -> tuple[Floats, Floats]:
    """The coefficients, and their variances before the correction for degrees of freedom.

    With residuals e, those are the diagonal of (X'X)⁻¹ e'e, or if errors are clustered, the sum over
    households of ((X'X)⁻¹ X_i' e_i)².
    """
    within = Within([*columns, outcome], household, year, weight)
    r = within.triangle()
    sizes = np.sqrt([weight @ column**2 for column in columns])
    if not (abs(r.diagonal()[:-1]) > _LOST_IN_ROUNDING * sizes).all():
        raise not_converged()
    inverse = linalg.solve_triangular(r[:-1, :-1], np.eye(len(columns)))
    coefficient = inverse @ r[:-1, -1]
    if not clustered:
        return coefficient, (inverse**2).sum(axis=1) * r[-1, -1] ** 2
    variance = np.zeros(len(columns))
    for block, starts in within.blocks():
        x, y = block[:, :-1], block[:, -1]
        scores = np.add.reduceat(x * (y - x @ coefficient)[:, None], starts)
        variance += ((scores @ inverse @ inverse.T) ** 2).sum(axis=0)
    return coefficient, variance
