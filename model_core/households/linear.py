"""Discounted sums over an endless future, by BiCGSTAB (van der Vorst 1992).

SciPy's spends as long on its vectors as on the model, and its BLAS calls start threads.
"""

import math
from collections.abc import Callable

import numpy as np

from jobladder.model_core.arrays import Floats
from jobladder.model_core.compilation import loop, summing
from jobladder.model_core.errors import ConvergenceError

Step = Callable[[Floats], Floats]

_MOST_RESTARTS = 30
_STEPS_BEFORE_RESTART = 300


def discounted_sum(step: Step, discount: float, flow: Floats, guess: Floats, tolerance: float) -> Floats:
    """Solve `x = flow + discount * step(x)`, to a residual of `tolerance` times the norm of `flow`."""
    x, goal = guess.copy(), tolerance * _norm(flow)
    for _ in range(_MOST_RESTARTS):
        residual = flow + discount * step(x) - x
        if (size := _norm(residual)) <= goal:
            return x
        x += rough_sum(step, discount, residual, max(0.9 * goal / size, 1e-10), _STEPS_BEFORE_RESTART)
    raise ConvergenceError(
        f"A linear system of the household model did not converge (residual {size / _norm(flow):.1e}, "
        f"tolerance {tolerance:.0e}). Try a higher chance of retirement."
    )


def rough_sum(step: Step, discount: float, flow: Floats, tolerance: float, most_steps: int) -> Floats:
    """The same from zero, and unchecked. If BiCGSTAB makes no headway, it adds up the first terms instead."""
    x, residual, direction = np.zeros(flow.size), flow.flatten(), flow.flatten()
    shadow = flow.ravel()
    first = size = rho = _dot(shadow, shadow)
    for _ in range(most_steps):
        v = step(direction.reshape(flow.shape)).ravel()
        alpha = _first_half(discount, rho, shadow, direction, v, residual)
        t = step(residual.reshape(flow.shape)).ravel()
        rho, size = _second_half(discount, rho, alpha, shadow, direction, v, t, residual, x)
        if not size > tolerance**2 * first:
            break
    if size < first:
        return x.reshape(flow.shape)
    return first_terms(step, discount, flow, 2 * most_steps)


def first_terms(step: Step, discount: float, flow: Floats, count: int) -> Floats:
    total = flow
    for _ in range(count):
        total = step(total)
        total *= discount
        total += flow
    return total


def _norm(values: Floats) -> float:
    return math.sqrt(_dot(values.ravel(), values.ravel()))


@summing
def _dot(x: Floats, y: Floats) -> float:
    total = 0.0
    for i in range(len(x)):
        total += x[i] * y[i]
    return total


@loop
def _first_half(discount: float, rho: float, shadow: Floats, p: Floats, v: Floats, r: Floats) -> float:
    for i in range(len(r)):
        v[i] = p[i] - discount * v[i]
    alpha = rho / _dot(shadow, v)
    for i in range(len(r)):
        r[i] -= alpha * v[i]
    return alpha


@loop
def _second_half(
    discount: float, rho: float, alpha: float, shadow: Floats, p: Floats, v: Floats, t: Floats, r: Floats,
    x: Floats,
) -> tuple[float, float]:  # fmt: skip
    """Returns the next `rho`, and the residual's squared norm."""
    for i in range(len(r)):
        t[i] = r[i] - discount * t[i]
    omega = _dot(t, r) / max(_dot(t, t), 1e-300)
    for i in range(len(r)):
        x[i] += alpha * p[i] + omega * r[i]
        r[i] -= omega * t[i]
    next_rho = _dot(shadow, r)
    beta = next_rho / rho * alpha / omega
    for i in range(len(r)):
        p[i] = r[i] + beta * (p[i] - omega * v[i])
    return next_rho, _dot(r, r)
