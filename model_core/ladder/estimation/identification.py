"""What the moments say about each parameter, from the model's slopes at the estimate.

With `J` the moments' Jacobian and `W` the objective's weights, a change in the data moves the estimate by
`Λ = (JᵀWJ)⁻¹JᵀW` (Andrews, Gentzkow and Shapiro 2017). The data come without standard errors, so their
covariance `Ω` is that of the model's own moments over a sample of the data's length, and the estimate's
is `ΛΩΛᵀ`.
"""

from typing import NamedTuple

import numpy as np

from jobladder.model_core.errors import JobladderError
from jobladder.model_core.ladder.cycle.moments import MONTHS, simulate, simulate_batch
from jobladder.model_core.ladder.cycle.result import fresh_solution, recorded_floor, solution_for
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.ladder.solvers.cycle.solver import ACCURATE
from jobladder.model_core.ladder.solvers.cycle.sums import COUNT, MOMENTS
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.threads import in_threads

SAMPLE_MONTHS = 217  # December 2001 to December 2019
_STEP, _PATHS, _SAMPLES, _BURN_IN = 0.005, 60, 400, 600
# A direction is flat if crossing the whole range along it would raise the objective by less than this,
# per unit of weight. A parameter is in it if its share of the direction is at least the second number.
_FLAT, _INVOLVED = 1e-4, 0.1
_WEAK = 0.25  # a standard error this large, in the unit cube, is about that of a blind guess


class Identification(NamedTuple):
    """Arrays over the free parameters, NaN where there is no answer. `sensitivity` has a column a target."""

    standard_errors: Floats
    sensitivity: Floats  # the change in a parameter when a data moment rises by 1%
    unidentified: list[str]
    weak: list[str]


def identify(problem: Problem, point: Floats, threads: int | None) -> Identification | None:
    """None if the model cannot be solved on either side of the estimate."""
    targets = [target for target in problem.targets if target.weight]
    rows = [MOMENTS.index(target.moment) for target in targets]
    sizes, roots = np.abs([t.value for t in targets]), np.sqrt([t.weight for t in targets])
    slopes = np.array(in_threads(lambda k: _slopes(problem, point, k, rows), range(point.size), threads)).T
    if not np.isfinite(slopes).all():
        return None
    left, strengths, directions = np.linalg.svd(slopes * (roots / sizes)[:, None])
    rank = int(np.sum(strengths**2 > _FLAT * np.mean(roots**2)))
    flat = np.linalg.norm(directions[rank:], axis=0) >= _INVOLVED
    response = directions[:rank].T / strengths[:rank] @ left[:, :rank].T * (roots / sizes)
    response[flat] = np.nan
    samples = _sample_moments(problem, point)[:, rows]
    samples = samples[np.isfinite(samples).all(axis=1)]
    errors = (samples @ response.T).std(axis=0, ddof=1) if len(samples) > 1 else np.full(point.size, np.nan)
    names, units = np.array(list(problem.bounds)), problem.slopes_at(point)
    sensitivity = response * units[:, None] * [target.value / 100 for target in targets]
    return Identification(errors * units, sensitivity, names[flat].tolist(), names[errors > _WEAK].tolist())


def idle_notes(problem: Problem) -> list[str]:
    """On the free parameters that can move no moment, which is known before a search."""

    def is_zero(name: str) -> bool:
        return name not in problem.bounds and not getattr(problem.base, name)

    has_no_floor = is_zero("w_min") and problem.base.place == NO_PLACE
    idle = {
        "xi": "without a minimum wage: fix w_min above 0" * has_no_floor,
        "skew": "without a spread of ability: free sigma, or fix it above 0" * is_zero("sigma"),
        **dict.fromkeys(("psi", "zeta", "chi"), "without shocks: fix step above 0" * is_zero("step")),
    }
    return [
        f"{name} moves nothing, and so cannot be estimated, {reason}."
        for name, reason in idle.items()
        if reason and name in problem.bounds
    ]


def _slopes(problem: Problem, point: Floats, k: int, rows: list[int]) -> Floats:
    """A central difference, or a one-sided one at a bound or beside a draw that does not solve."""
    found: dict[float, Floats] = {}
    for step in (-_STEP, _STEP, 0.0):
        moved = point.copy()
        moved[k] += step
        if (
            len(found) < 2
            and 0 <= moved[k] <= 1
            and np.isfinite(moments := _moments(problem, moved)[rows]).all()
        ):
            found[step] = moments
    if len(found) < 2:
        return np.full(len(rows), np.nan)
    (first, here), (second, there) = found.items()
    return (there - here) / (second - first)


def _moments(problem: Problem, point: Floats) -> Floats:
    try:
        params = problem.parameters_at(point)
        solution = fresh_solution(params, quick=False)
    except JobladderError:
        return np.full(len(MOMENTS), np.nan)
    means = simulate(solution, recorded_floor(params), _PATHS, MONTHS.default, problem.seed, 1)[0]
    return means if solution.error_mean <= ACCURATE else np.full(len(MOMENTS), np.nan)


def _sample_moments(problem: Problem, point: Floats) -> Floats:
    params = problem.parameters_at(point)
    solution = solution_for([(params, 1.0)], "equilibrium", MEDIUM_GRID)
    model = (solution, recorded_floor(params), problem.seed)
    runs = [simulate_batch(*model, k, k + 1, _BURN_IN, _BURN_IN + SAMPLE_MONTHS)[0] for k in range(_SAMPLES)]
    return np.array([np.where(run[COUNT] > 0, run[1], np.nan) for run in runs])
