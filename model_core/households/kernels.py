"""Kernels that carry values back and mass forward by one quarter."""

import numpy as np
from numpy.typing import NDArray

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.compilation import loop

Indices = NDArray[np.uint32]


@loop
def mix_rows(starts: Indices, sources: Indices, weights: Floats, given: Floats, out: Floats) -> None:
    """`out = matrix @ given`, for a matrix in compressed rows. It adds up to four rows in one pass."""
    n = given.shape[1]
    for row in range(len(out)):
        k, end = np.int64(starts[row]), np.int64(starts[row + 1])
        if end - k >= 4:
            a, b, c, d = sources[k], sources[k + 1], sources[k + 2], sources[k + 3]
            wa, wb, wc, wd = weights[k], weights[k + 1], weights[k + 2], weights[k + 3]
            for i in range(n):
                out[row, i] = wa * given[a, i] + wb * given[b, i] + wc * given[c, i] + wd * given[d, i]
            k += 4
        elif end - k == 3:
            a, b, c = sources[k], sources[k + 1], sources[k + 2]
            wa, wb, wc = weights[k], weights[k + 1], weights[k + 2]
            for i in range(n):
                out[row, i] = wa * given[a, i] + wb * given[b, i] + wc * given[c, i]
            k += 3
        elif end - k == 2:
            a, b, wa, wb = sources[k], sources[k + 1], weights[k], weights[k + 1]
            for i in range(n):
                out[row, i] = wa * given[a, i] + wb * given[b, i]
            k += 2
        else:
            for i in range(n):
                out[row, i] = 0
        for rest in range(k, end):
            a, wa = sources[rest], weights[rest]
            for i in range(n):
                out[row, i] += wa * given[a, i]


@loop
def split_savings(position: Floats, chance: Floats, move: Ints, places: Indices, weights: Floats) -> None:
    """Each choice leads to two nodes: their flat places among (move, savings), and their chances."""
    n = position.shape[1]
    for plan in range(len(position)):
        for i in range(n):
            lower = min(int(position[plan, i]), n - 2)
            upper_share = position[plan, i] - lower
            places[plan, 0, i] = move[plan, lower] * n + lower
            places[plan, 1, i] = move[plan, lower + 1] * n + lower + 1
            weights[plan, 0, i] = chance[plan, i] * (1 - upper_share)
            weights[plan, 1, i] = chance[plan, i] * upper_share


@loop
def gather(state_of_plan: Ints, places: Indices, weights: Floats, ahead: Floats, out: Floats) -> None:
    """Add to each state what its choices lead to."""
    for plan in range(len(places)):
        state = state_of_plan[plan]
        for i in range(out.shape[1]):
            lower = weights[plan, 0, i] * ahead[places[plan, 0, i]]
            out[state, i] += lower + weights[plan, 1, i] * ahead[places[plan, 1, i]]


@loop
def scatter(state_of_plan: Ints, places: Indices, weights: Floats, mass: Floats, out: Floats) -> None:
    """The transpose of `gather`."""
    for plan in range(len(places)):
        state = state_of_plan[plan]
        for side in range(2):
            for i in range(mass.shape[1]):
                out[places[plan, side, i]] += weights[plan, side, i] * mass[state, i]
