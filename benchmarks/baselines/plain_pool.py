"""Workers of many abilities in plain NumPy and SciPy: each is solved afresh, with its money scaled."""

import itertools

import numpy as np
from scipy import stats

from benchmarks.baselines import plain_cycle, plain_steady

MONEY = ("phi1", "phi2", "phi3", "gamma", "kappa")


def market_of(params, ability):
    return params.replace(sigma=0, xi=0, **{name: ability * getattr(params, name) for name in MONEY})


def gauss_rule(params, state, points):
    """Abilities and their shares. Pieces end where the floor meets a rung's output, or the lowest wage."""
    free = plain_steady.solve(market_of(params, 1).replace(w_min=0), state)
    output, sigma = plain_steady.build_economy(params, state).output, params.sigma
    ends = np.log(
        params.w_min / np.array([*output[::-1], *np.sort(free["wage"])[[-1, 0]].clip(max=output[0])])
    )
    roots, weights = np.polynomial.legendre.leggauss(points)
    logs, shares = [], []
    for low, high in itertools.pairwise(ends):
        logs.append((low + high + (high - low) * roots) / 2)
        shares.append((high - low) / 2 * weights * stats.norm.pdf(logs[-1], scale=sigma))
    # Outside those, markets differ only in the scale of money, so each side is solved at its mean ability.
    outside = stats.norm.cdf(np.array([ends[0], -ends[-1]]) / sigma)
    mean = np.exp(sigma**2 / 2) * stats.norm.cdf(np.array([ends[0] - sigma**2, sigma**2 - ends[-1]]) / sigma)
    return np.concatenate([np.exp(np.concatenate(logs)), mean / outside]), np.concatenate([*shares, outside])


def steady(params, state, abilities, shares):
    """The pooled statistics that need no percentile."""
    free = plain_steady.solve(market_of(params, 1).replace(w_min=0), state)["R"] * abilities
    markets = [plain_steady.solve(market_of(params, ability), state) for ability in abilities]

    def each(name):
        return np.array([0 if market[name] is None else market[name] for market in markets])

    gain = each("R") / free
    force = gain**params.xi
    workers = shares * force
    jobs, rungs = workers * each("jobs"), workers[:, None] * each("employment")
    surplus, survivors = each("X") + each("J"), jobs * (1 - each("eu"))
    jobless, unemployed = workers - survivors, workers * each("u")
    w_bar, forgone = (
        np.average(each("w_bar"), weights=jobs),
        free * (force * gain - 1) * params.xi / (1 + params.xi),
    )
    return {
        "labour_force": workers.sum(),
        "jobs": jobs.sum(),
        "vacancies": workers @ each("vacancies"),
        "theta": np.average(each("theta"), weights=workers * each("searchers")),
        **{name: np.average(each(name), weights=workers) for name in ("u", "hires_ue", "hires_ee")},
        **{name: np.average(each(name), weights=jobs) for name in ("n_bar", "m1", "m2", "eu")},
        **{name: np.average(each(name), weights=unemployed) for name in ("u3", "u5")},
        "w_bar": w_bar,
        "m3": (rungs * surplus[:, -1:]).sum() / (rungs * surplus).sum() - 1,
        "ue": np.average(each("ue"), weights=jobless),
        "ee": np.average(each("ee"), weights=survivors),
        "w_ue_ratio": np.average(each("w_ue_ratio") * each("w_bar"), weights=workers * each("hires_ue"))
        / w_bar,
        "w_ee_ratio": np.average(each("w_ee_ratio") * each("w_bar"), weights=workers * each("hires_ee"))
        / w_bar,
        "market_output": workers @ each("market_output"),
        "net_output": shares @ (force * each("net_output") - forgone),
    }


def replay(market, fit, states, settling=600):
    """One market's `e′` by month, where `CX` and `CJ` are interpolated between whole states."""
    path = np.concatenate([np.full(settling, states[0]), states]) - 1
    economy, stock, stocks = plain_cycle.Economy(market, states=path), fit.centre[[round(path[0])]], []
    for t, state in enumerate(path):
        lower = min(int(state), 3)
        below, above = fit.future(np.array([lower, lower + 1]), stock)
        stock = economy.month(np.array([t]), stock, (below + (state - lower) * (above - below))[None]).after
        stocks.append(stock[0, 0])
    return np.array(stocks[settling:])
