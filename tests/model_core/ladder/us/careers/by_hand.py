"""Cohorts as Markov chains, written apart from the kernels. Place 0 is no job, and place n is rung n."""

import itertools

import numpy as np

import jobladder
from jobladder.model_core.ladder.groups import population
from jobladder.model_core.ladder.us.careers.prospects import prospects_of
from jobladder.model_core.ladder.us.careers.timeline import timeline_of
from tests.support.ladder import meeting_rate, offers, separation_rate

#: Calm, a slump that comes at once, and a slow recovery through fractional states.
SLUMP = np.concatenate([np.full(14, 5.0), np.full(16, 1.0), np.linspace(1, 4.6, 50)])
#: One market. In `CLOSING` the lowest rungs close in the slump, and open again.
ALIKE = jobladder.parameters("hs", calibration="us", sigma=0, place="none", w_min=0)
CLOSING = ALIKE.replace(w_min=5600)


def solved(group="hs", calibration="us", grid=8, states=None, floors=None, **changes):
    return prospects_of(population(group, calibration, **changes), timeline_of(states=states), grid, floors)


def layoffs(params, state, lowest):
    """`lowest` is the lowest viable rung."""
    matrix = np.diag((np.arange(params.N + 1) >= lowest) * (1 - separation_rate(params, z_in(params, state))))
    matrix[:, 0] = 1 - matrix.sum(axis=1)
    return matrix


def z_in(params, state):
    return 1 - (5 - state) * params.step


def hiring(params, theta, lowest):
    matrix, p, g = np.zeros((params.N + 1, params.N + 1)), meeting_rate(params, theta), offers(params)[0]
    for held, offer in itertools.combinations(range(params.N + 1), 2):
        matrix[held, offer] = (params.lambda_e if held else 1) * p * g[offer - 1] * (offer >= lowest)
    return matrix + np.diag(1 - matrix.sum(axis=1))


def follow(params, states, thetas, lowest, start=None):
    """By month and rung. `start` is the share on each rung after the first month's layoffs."""
    start = np.zeros(params.N) if start is None else start
    shares, path = np.append(1 - start.sum(), start), []
    for state, theta, rung in zip(states, thetas, lowest, strict=True):
        shares = (shares @ layoffs(params, state, rung) if path else shares) @ hiring(params, theta, rung)
        path.append(shares[1:])
    return np.array(path)


def follow_in(past, first, months, start=None):
    """Through a `history` of one market."""
    span = slice(first, first + months)
    return follow(past.parameters, past.state[span], past.theta[span], past.n_star[span], start)


def by_year(by_month):
    return np.reshape(by_month, (-1, 12, *np.shape(by_month)[1:])).sum(axis=1)


def shapley(own, other):
    """Each is the share in work, its spread over the rungs, and their wages. Try all six orders."""

    def earnings(changed):
        work, spread, wages = (own[k] if k in changed else other[k] for k in range(3))
        return work * spread @ wages

    parts = np.zeros(3)
    for order in itertools.permutations(range(3)):
        for done, cause in enumerate(order):
            parts[cause] += (earnings(order[: done + 1]) - earnings(order[:done])) / 6
    return parts
