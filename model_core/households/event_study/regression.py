"""Least squares with household and year effects, by pyfixest."""

import threading
from typing import NamedTuple

import numpy as np
import pandas as pd

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.errors import ConvergenceError

_COLLINEAR = 1e-11
_TOLERANCE, _MOST_STEPS = 1e-12, 300
# A fit holds about ten copies of its data, and formulaic changes the process's warning filters.
_one_at_a_time = threading.Lock()


class Fit(NamedTuple):
    """An entry for each regressor, NaN where the data cannot determine it. The band is at 95%."""

    coefficient: Floats
    standard_error: Floats
    low: Floats
    high: Floats
    p_value: Floats


def two_way_fit(
    outcome: Floats,
    regressors: Floats,
    household: Ints,
    year: Ints,
    weight: Floats | None = None,
    *,
    clustered: bool = True,
) -> Fit:
    """Errors are clustered by household, or else independent."""
    groups = np.column_stack([pd.factorize(household)[0], pd.factorize(year)[0]])
    households, years = groups.max(axis=0) + 1
    results = np.full((len(Fit._fields), regressors.shape[1]), np.nan)
    with _one_at_a_time, np.errstate(invalid="ignore", divide="ignore"):  # a perfect fit has no errors
        kept, determined = _identify(regressors, groups)
        if not determined or households < 2 or len(groups) < households + years + len(kept):
            return Fit(*results)
        if np.ptp(outcome) == 0:  # pyfixest would fit its own rounding error
            results[0, determined] = 0
            return Fit(*results)

        # pyfixest's tolerances are absolute, so it gets an outcome and weights of about one.
        unit, names = outcome.std(), [f"x{column}" for column in kept]
        data = pd.DataFrame(regressors[:, kept], columns=names, copy=False)
        data = data.assign(y=(outcome - outcome.mean()) / unit, household=groups[:, 0], year=groups[:, 1])
        if weight is not None:
            data["weight"] = weight / weight.mean()
        results[:, determined] = _feols(data, names, clustered).loc[[f"x{column}" for column in determined]].T
    results[:4] *= unit
    return Fit(*results)


def _identify(regressors: Floats, groups: Ints) -> tuple[list[int], list[int]]:
    """Independent regressors that span the rest, and those whose coefficients the data determine.

    pyfixest drops one of a collinear set and reports the others, which then measure the gap to that one.
    """
    from pyfixest.core.demean import demean_within

    present = np.flatnonzero(regressors.any(axis=0)).tolist()
    if not present:
        return [], []
    regressors = regressors.astype(float, copy=False)
    within, converged, _ = demean_within(
        regressors, groups.astype(np.uint32), tol=_TOLERANCE, maxiter=_MOST_STEPS
    )
    if not converged:
        raise _not_converged()
    sizes, products = np.sqrt(np.einsum("ij,ij->j", regressors, regressors)), within.T @ within

    def rank(chosen: list[int]) -> int:
        scaled = products[np.ix_(chosen, chosen)] / np.outer(sizes[chosen], sizes[chosen])
        return int((np.linalg.eigvalsh(scaled) > _COLLINEAR).sum())

    kept: list[int] = []
    for column in present:
        if rank([*kept, column]) > len(kept):
            kept.append(column)
    return kept, [column for column in kept if rank([each for each in present if each != column]) < len(kept)]


def _feols(data: pd.DataFrame, names: list[str], clustered: bool) -> pd.DataFrame:
    import pyfixest

    # This backend is in Rust. The numba one is parallel, which can abort a threaded server, and the default,
    # alternating projections, stalls where each household stays for only a few of many years.
    demeaner = pyfixest.LsmrDemeaner(
        backend="within", fixef_atol=_TOLERANCE, fixef_btol=_TOLERANCE, fixef_maxiter=_MOST_STEPS
    )
    try:
        fit = pyfixest.feols(
            f"y ~ {' + '.join(names)} | household + year",
            data,
            vcov={"CRV1": "household"} if clustered else "iid",
            weights="weight" if "weight" in data else None,
            demeaner=demeaner,
            fixef_rm="none",
            collin_tol=1e-14,
            copy_data=False,
            store_data=False,
            lean=True,
        )
    except (ValueError, np.linalg.LinAlgError) as error:
        raise _not_converged() from error
    table = fit.tidy()[["Estimate", "Std. Error", "2.5%", "97.5%", "Pr(>|t|)"]]
    vars(fit).clear()  # it refers to itself, so its arrays would pile up until a full collection
    return table


def _not_converged() -> ConvergenceError:
    return ConvergenceError(
        "The household and year effects did not converge: look for extreme weights, or for years that few "
        "households link to the rest."
    )
