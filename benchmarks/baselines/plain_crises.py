"""The crisis model as one would first write it: NumPy, a plain compiled loop, and statsmodels' HP filter."""

import numba
import numpy as np
from scipy.interpolate import CubicSpline

BURN_IN = 6000


def chain(p):
    stay, matrix = (1 + p.rho) / 2, np.ones((1, 1))
    for n in range(2, p.nodes + 1):
        grown = np.zeros((n, n))
        grown[:-1, :-1] += stay * matrix
        grown[:-1, 1:] += (1 - stay) * matrix
        grown[1:, :-1] += (1 - stay) * matrix
        grown[1:, 1:] += stay * matrix
        grown[1:-1] /= 2
        matrix = grown
    return np.linspace(-1, 1, p.nodes) * p.sigma * np.sqrt((p.nodes - 1) / (1 - p.rho**2)), matrix


def solve(p):
    """Newton with a finite-difference Jacobian and step halving. Gives `x` and `E`."""
    x, transition = chain(p)
    X, B, one = np.exp(x), p.beta * transition, np.eye(p.nodes)

    def gap(E):
        q = p.kappa0 / np.maximum(E - p.kappa1, p.kappa0)
        f = (1 - q**p.iota) ** (1 / p.iota)
        offer = X - (1 - p.delta) * (E - p.chi - (1 - p.s) * B @ (E - p.chi))
        fB = f[:, None] * B
        system = np.block([[one + (1 - p.delta) * fB, -(1 - p.delta) * B], [fB, one - (1 - p.s) * B]])
        D, Dp = np.linalg.solve(system, np.concatenate([np.zeros(p.nodes), offer - p.b])).reshape(2, -1)
        W = p.b + (1 - p.delta) * B @ Dp - (1 - p.s - p.delta * f) * (B @ D)
        return E - B @ (X - W + (1 - p.s) * E)

    E = np.full(p.nodes, 2 * p.kappa0 + p.kappa1)
    for _ in range(60):
        now = gap(E)
        if np.abs(now).max() < 1e-12:
            return x, E
        step = np.linalg.solve(np.column_stack([(gap(E + 1e-7 * e) - now) / 1e-7 for e in one]), now)
        while np.linalg.norm(gap(E - step)) > np.linalg.norm(now):
            step /= 2
        E = E - step
    raise RuntimeError("The baseline did not converge.")


@numba.njit
def _loop(shocks, nodes, cubic, rho, sigma, s, iota, kappa0, kappa1):
    out = np.empty((3, len(shocks)))
    x, U = 0.0, 0.06
    for t in range(len(shocks)):
        i = min(max(int((x - nodes[0]) / (nodes[1] - nodes[0])), 0), len(nodes) - 2)
        d = x - nodes[i]
        E = ((cubic[0, i] * d + cubic[1, i]) * d + cubic[2, i]) * d + cubic[3, i]
        q = kappa0 / max(E - kappa1, kappa0)
        theta = (q**-iota - 1) ** (1 / iota)
        out[0, t], out[1, t], out[2, t] = x, U, theta
        U += s * (1 - U) - theta * q * U
        x = rho * x + sigma * shocks[t]
    return out


def simulate(p, solution, shocks):
    """Rows `x`, `U` and `theta`, after the burn-in."""
    x, E = solution
    path = _loop(shocks, x, CubicSpline(x, E).c, p.rho, p.sigma, p.s, p.iota, p.kappa0, p.kappa1)
    return path[:, BURN_IN:]


def long_run(p, months, seed=0):
    return simulate(p, solve(p), np.random.default_rng(seed).standard_normal(BURN_IN + months))


def statistics(x, U, theta):
    V = theta * U
    levels = np.percentile(U, [2.5, 50, 97.5, 99]), np.percentile(V, [2.5, 50, 97.5])
    return levels, U.mean(), U.max(), np.corrcoef(U, x)[0, 1], np.corrcoef(V, x)[0, 1]


def sample_moments(x, U, theta):
    from statsmodels.tsa.filters.hp_filter import hpfilter

    series = (U, theta * U, theta, np.exp(x))
    cycles = np.array([hpfilter(np.log(each.reshape(-1, 3).mean(axis=1)), 1600)[0] for each in series])
    persistence = [np.corrcoef(cycle[1:], cycle[:-1])[0, 1] for cycle in cycles]
    return [*cycles.std(axis=1, ddof=1), *persistence, *np.corrcoef(cycles)[np.triu_indices(4, 1)]]


def panel(p, months, samples):
    """The moments of each sample without a crisis."""
    paths = long_run(p, months * samples).reshape(3, samples, months).transpose(1, 0, 2)
    return [sample_moments(*path) for path in paths if path[1].max() < 0.15 and path[2].min() > 0]
