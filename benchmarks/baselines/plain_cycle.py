"""The job ladder with aggregate risk in plain NumPy, vectorised over points and over paths.

Simulate, fit `CX` and `CJ` on principal components of the visited stocks, iterate the month's equations, and
repeat. Stocks have the shape (rows, points, N), with one aggregate state (0 to 4) for each row.
"""

from typing import NamedTuple

import numpy as np

from benchmarks.baselines import plain_steady

STATES = np.arange(5)
POINTS, COMPONENTS, ROUNDS = 250, 6, 3
LEFT, RIGHT = np.triu_indices(3)
TERMS = 1 + COMPONENTS + LEFT.size
MARGIN = 0.5  # of the sampled range, on each side
WARM_UP, MOST_SWEEPS = 120, 5000


class Fit(NamedTuple):
    """Every array runs over the states first."""

    centre: np.ndarray
    axes: np.ndarray
    least: np.ndarray
    most: np.ndarray
    coefficients: np.ndarray

    def basis(self, states, stock):
        x = np.clip((stock - self.centre[states]) @ self.axes[states], self.least[states], self.most[states])
        return np.concatenate([np.ones_like(x[..., :1]), x, x[..., LEFT] * x[..., RIGHT]], axis=-1)

    def future(self, states, stock):
        """`CX` and `CJ`, side by side."""
        return self.basis(states, stock) @ self.coefficients[states]


class Values(NamedTuple):
    X: np.ndarray
    J: np.ndarray
    wage: np.ndarray
    viable: np.ndarray


class Month(NamedTuple):
    states: np.ndarray
    before: np.ndarray  # e
    values: Values
    kept: np.ndarray  # e₊
    theta: np.ndarray
    p: np.ndarray
    after: np.ndarray  # e′


class Economy:
    """The month's equations. `cutoffs`, if given, holds `n*` in each state whatever is viable.

    With other `states`, which may be fractional, a row's state is its place among those.
    """

    def __init__(self, params, cutoffs=None, states=STATES):
        self.params, self.quality = params, np.arange(1, params.N + 1)
        self.g = self.quality ** -float(params.eta)
        self.g /= self.g.sum()
        # Products with these sum over qualities, which is quicker than cumsum on so short an axis.
        self.from_here_up, self.above = np.tri(params.N), np.tri(params.N, k=-1)
        self.G = self.g @ self.above
        z = (1 - (4 - states) * params.step)[:, None, None]
        self.delta, self.kappa = 1 - (1 - params.delta) ** z**-params.psi, params.kappa * z**-params.zeta
        self.f = z * (params.phi1 + params.phi2 * self.quality + params.phi3 * self.quality**2)
        self.h = params.gamma * z**params.epsilon
        odds = np.array(params.alpha) / (1 - np.array(params.alpha)) * z**-params.chi
        self.alpha, self.floor = odds / (1 + odds), params.w_min or -np.inf
        self.held = None if cutoffs is None else self.quality >= np.array(cutoffs)[:, None, None]
        moves = {1: params.p1, -1: params.p2, 2: params.p3, -2: params.p4}
        moves[0] = 1 - sum(moves.values())
        self.jumps, self.chances = map(np.array, zip(*(m for m in moves.items() if m[1] > 0), strict=True))

    def values(self, states, future):
        CX, CJ = future[..., : self.params.N], future[..., self.params.N :]
        most, least = self.f[states] + CJ, self.h[states] - CX
        wage = np.maximum(self.floor, least + self.alpha[states] * (most - least))
        X, J = wage - least, most - wage
        return Values(X, J, wage, (X >= 0) & (J >= 0) if self.held is None else self.held[states])

    def month(self, states, stock, future):
        params, values = self.params, self.values(states, future)
        kept = (1 - self.delta[states]) * values.viable * stock
        placed = kept @ (params.lambda_e * self.from_here_up)
        searchers = 1 - (1 - params.lambda_e) * kept.sum(axis=-1, keepdims=True) if params.lambda_e < 1 else 1
        accept = self.g * values.viable * (searchers - placed)
        worth = np.maximum(_dot(accept, values.J)[..., None] / (self.kappa[states] * searchers), 1)
        theta = (worth**params.iota - 1) ** (1 / params.iota)
        p = theta / worth
        return Month(
            states, stock, values, kept, theta, p, (1 - params.lambda_e * p * self.G) * kept + p * accept
        )

    def implied_future(self, fit, month):
        """The right-hand sides of `CX` and `CJ`."""
        X = J = gain = offers = 0.0
        for jump, chance in zip(self.jumps, self.chances, strict=True):
            states = _moved(month.states, jump)
            later = self.values(states, fit.future(states, month.after))
            weight = chance * (1 - self.delta[states]) * later.viable
            gains = self.g * later.viable * later.X
            X, J = X + weight * later.X, J + weight * later.J
            gain, offers = (
                gain + weight * (gains @ self.above),
                offers + chance * (gains @ self.from_here_up[:, :1]),
            )
        climb = self.params.lambda_e * month.p
        stay = 1 - climb * self.G
        return self.params.beta * np.concatenate(
            [stay * X + climb * gain - month.p * offers, stay * J], axis=-1
        )


def _dot(left, right):
    return np.einsum("...n,...n->...", left, right)


def _moved(states, jumps):
    target = states + jumps
    return np.where((target < 0) | (target > 4), states, target)


def walk(economy, fit, paths, months, seed):
    """Yield each `Month` of all the paths at once. The paths start evenly over the states."""
    jumps = np.random.default_rng(seed).choice(economy.jumps, (months, paths), p=economy.chances)
    states = np.arange(paths) % 5
    stock = fit.centre[states]
    for jump in jumps:
        states = _moved(states, jump)
        month = economy.month(states, stock, fit.future(states, stock))
        stock = month.after
        yield month


def _steady_fit(economy):
    """Each state's steady values, valuing a dropped quality as if its own match were kept."""
    params, size = economy.params, economy.params.N
    centre, coefficients = np.empty((5, 1, size)), np.zeros((5, TERMS, 2 * size))
    for state in STATES:
        steady = plain_steady.solve(params, state + 1)
        CX = steady["X"] - steady["wage"] + economy.h[state, 0]
        CJ = steady["J"] + steady["wage"] - economy.f[state, 0]
        dropped = economy.quality < (steady["n_star"] or size + 1)
        p = steady["theta"] / (1 + steady["theta"] ** params.iota) ** (1 / params.iota)
        gain = p * economy.g @ (steady["X"] * ~dropped)
        survive = 1 - economy.delta[state, 0]
        lasts = params.beta * survive * (1 - params.lambda_e * p * economy.G)
        future = np.concatenate([CX, CJ])
        for _ in range(100 * dropped.any()):
            own = economy.values(state, future[None])
            CX = np.where(
                dropped, lasts * own.X[0] - params.beta * (1 - survive * params.lambda_e) * gain, CX
            )
            future = np.concatenate([CX, np.where(dropped, lasts * own.J[0], CJ)])
        centre[state], coefficients[state, 0] = steady["employment"], future
    unused = np.zeros((5, 1, COMPONENTS))
    return Fit(centre, np.zeros((5, size, COMPONENTS)), unused, unused, coefficients)


def _sample(economy, fit, rng):
    months = list(walk(economy, fit, 100, WARM_UP + 100, rng))[WARM_UP:]
    states = np.concatenate([month.states for month in months])
    stocks = np.concatenate([month.before[:, 0] for month in months])
    visited = [stocks[states == state] if state in states else stocks for state in STATES]
    return np.array([rng.choice(own, POINTS, replace=len(own) < POINTS) for own in visited])


def _blank_fit(stocks):
    centre = stocks.mean(axis=1, keepdims=True)
    _, lengths, directions = np.linalg.svd(stocks - centre, full_matrices=False)
    used = min(COMPONENTS, stocks.shape[2])
    sd = lengths[:, None, :used] / np.sqrt(POINTS)
    axes = np.zeros((5, stocks.shape[2], COMPONENTS))
    axes[..., :used] = directions[:, :used].transpose(0, 2, 1) * (sd > 1e-9) / np.maximum(sd, 1e-9)
    components = (stocks - centre) @ axes
    least, most = components.min(axis=1, keepdims=True), components.max(axis=1, keepdims=True)
    return Fit(centre, axes, least - MARGIN * (most - least), most + MARGIN * (most - least), None)


def solve(economy, tolerance=1e-8, rounds=ROUNDS):
    """The `Fit` at which a sweep moves no value by more than `tolerance` times the largest."""
    fit, rng = _steady_fit(economy), np.random.default_rng(0)
    for _ in range(rounds):
        stocks = _sample(economy, fit, rng)
        target, fit = fit.future(STATES, stocks), _blank_fit(stocks)
        basis = fit.basis(STATES, stocks)
        projection, future = np.linalg.pinv(basis, 1e-8), np.inf
        for _ in range(MOST_SWEEPS):
            fit = fit._replace(coefficients=projection @ target)
            previous, future = future, basis @ fit.coefficients
            if np.abs(future - previous).max() <= tolerance * np.abs(future).max():
                break
            target = economy.implied_future(fit, economy.month(STATES, stocks, future))
        else:
            raise RuntimeError(f"The plain iteration did not settle in {MOST_SWEEPS} sweeps.")
    return fit


def fresh_error(economy, fit, paths=50, months=100):
    """The mean of `Σ e′·(|X_rhs − X| + |J_rhs − J|) / Σ e′·S` on paths that `solve` has not seen."""
    errors = []
    for month in list(walk(economy, fit, paths, WARM_UP + months, seed=1))[WARM_UP:]:
        left, right = month.values, economy.values(month.states, economy.implied_future(fit, month))
        gap = np.abs(right.X - left.X) + np.abs(right.J - left.J)
        errors.append(_dot(month.after, gap) / _dot(month.after, left.X + left.J))
    return float(np.mean(errors))
