"""The simulation's loops. `z` is log productivity in stationary standard deviations.

The powers and the spline behind a month's policies cost several times the rest of it, so the loops
interpolate in a fine table of them, the `rule`.
"""

import math

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import inlined, loop
from jobladder.model_core.crises.solver import CrisisSolution
from jobladder.model_core.random_draws import stream, uniform

BURN_IN = 6000
_REACH = 8.0  # one month in 10¹⁵ lies beyond
_CELLS = 8192
_TAIL = 0.02425


def rule_of(solution: CrisisSolution) -> Floats:
    """Columns `f`, `theta`, `X` and `W`, on an even grid of `z`."""
    x = solution.parameters.spread * np.linspace(-_REACH, _REACH, _CELLS + 1)
    policies = solution.at(x)
    return np.column_stack([policies["f"], policies["theta"], np.exp(x), policies["W"]])


@inlined
def _normal(key: np.uint64, position: int) -> float:
    """The normal quantile of a uniform draw, by Acklam's rational approximation (relative error 1.2e-9)."""
    u = uniform(key, position)
    c = u - 0.5
    # fmt: off
    if abs(c) <= 0.5 - _TAIL:
        r = c * c
        top = ((((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r
                + 138.3577518672690) * r - 30.66479806614716) * r + 2.506628277459239
        bottom = ((((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r
                   + 66.80131188771972) * r - 13.28068155288572) * r + 1
        return c * top / bottom
    r = math.sqrt(-2 * math.log(max(min(u, 1 - u), 2.0**-54)))
    top = ((((-0.007784894002430293 * r - 0.3223964580411365) * r - 2.400758277161838) * r
            - 2.549732539343734) * r + 4.374664141464968) * r + 2.938163982698783
    bottom = (((0.007784695709041462 * r + 0.3224671290700398) * r + 2.445134137142996) * r
              + 3.754408661907416) * r + 1
    # fmt: on
    return math.copysign(top / bottom, c)


@inlined
def _look_up(rule: Floats, z: float, column: int) -> float:
    place = min(max((z + _REACH) * (_CELLS / (2 * _REACH)), 0.0), _CELLS - 1e-6)
    cell = np.uint32(place)
    low = rule[cell, column]
    return low + (place - cell) * (rule[cell + np.uint32(1), column] - low)


@inlined
def _next_month(rule: Floats, rho: float, s: float, z: float, U: float, shock: float) -> tuple[float, float]:
    return rho * z + math.sqrt(1 - rho * rho) * shock, s + (1 - s - _look_up(rule, z, 0)) * U


@loop
def one_path(rule: Floats, rho: float, s: float, seed: int, out: Floats) -> None:
    """Fill the rows of `out` with `z`, `U` and `theta`."""
    key = stream(seed, 0)
    z, U = 0.0, s / (s + _look_up(rule, 0.0, 0))
    for t in range(-BURN_IN, out.shape[1]):
        if t >= 0:
            out[0, t], out[1, t], out[2, t] = z, U, _look_up(rule, z, 1)
        z, U = _next_month(rule, rho, s, z, U, _normal(key, t + BURN_IN))


@loop
def add_futures(
    rule: Floats, rho: float, s: float, seed: int, paths: int, z0: float, U0: float, totals: Floats
) -> None:
    """Add each future's `U`, `V`, `theta`, `X` and `W` to the rows of `totals`."""
    for path in range(paths):
        key = stream(seed, path + 1)
        z, U = z0, U0
        for t in range(totals.shape[1]):
            totals[0, t] += U
            totals[1, t] += U * _look_up(rule, z, 1)
            for column in range(1, 4):
                totals[column + 1, t] += _look_up(rule, z, column)
            z, U = _next_month(rule, rho, s, z, U, _normal(key, t))


@loop
def calm_samples(
    rule: Floats, rho: float, s: float, seed: int, path: int, threshold: float, out: Floats
) -> int:
    """Cut one path into samples, and count those without a crisis.

    Their quarterly means of `U`, `V`, `theta` and `X` fill the start of `out`: samples by quarters by four.
    """
    key = stream(seed, path)
    z, U = 0.0, s / (s + _look_up(rule, 0.0, 0))
    for t in range(BURN_IN):
        z, U = _next_month(rule, rho, s, z, U, _normal(key, t))
    t, calm = BURN_IN, 0
    for _ in range(out.shape[0]):
        peak = 0.0
        for quarter in range(out.shape[1]):
            sum_U = sum_V = sum_theta = sum_X = 0.0
            for _ in range(3):
                theta = _look_up(rule, z, 1)
                sum_U, sum_V, sum_theta = sum_U + U, sum_V + theta * U, sum_theta + theta
                sum_X += _look_up(rule, z, 2)
                peak = max(peak, U)
                z, U = _next_month(rule, rho, s, z, U, _normal(key, t))
                t += 1
            out[calm, quarter, 0], out[calm, quarter, 1] = sum_U * (1 / 3), sum_V * (1 / 3)
            out[calm, quarter, 2], out[calm, quarter, 3] = sum_theta * (1 / 3), sum_X * (1 / 3)
        if peak < threshold:
            calm += 1
    return calm
