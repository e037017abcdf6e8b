"""The business cycle's statistics and moments in plain NumPy, vectorised over paths."""

from collections import defaultdict

import numpy as np

from benchmarks.baselines.plain_cycle import walk

CORRELATED = (
    *(("theta", "u"), ("ue", "ee"), ("w_bar", "u"), ("n_bar", "u")),
    *((name, other) for name in ("m1", "m2", "m3", "n_hat") for other in ("u", "n_bar")),
)
ROUNDING = 1e-11  # a series that moves less than this, relative to its level, does not move


def simulate(economy, fit, paths=500, months=3000, seed=0):
    """Each moment's mean over the paths, and its standard error. Someone must be employed in every month."""
    burn_in, series = min(600, months // 5), defaultdict(list)
    for t, month in enumerate(walk(economy, fit, paths, months, seed)):
        if t >= burn_in - 5:
            for name, value in statistics(economy, month).items():
                series[name].append(value)
    series = {name: np.array(values) for name, values in series.items()}
    u, stay = series["u"], 1 - series["ue"]
    series = {name: values[5:] for name, values in series.items()}
    for k in (3, 5):
        series[f"u{k}"] = u[5 - k : -k] / u[5:]
        for j in range(k):
            series[f"u{k}"] *= stay[5 - j : len(stay) - j]
    means, errors = {}, {}
    for name, values in path_moments(series).items():
        defined = values[~np.isnan(values)]
        means[name] = defined.mean() if defined.size else None
        errors[name] = defined.std(ddof=1) / np.sqrt(defined.size) if defined.size > 1 else None
    return means, errors


def path_moments(series):
    """From arrays by month (and path), each moment (of each path)."""
    moments = {"share_binding": (series["n_hat"] >= series["n_star"]).mean(axis=0)}
    for name, values in series.items():
        mean, sd = values.mean(axis=0), values.std(axis=0)
        moments[f"mean_{name}"] = mean
        moments[f"sd_{name}"] = sd * (sd > ROUNDING * np.maximum(np.abs(mean), 1))
    for x, y in CORRELATED:
        covariance = ((series[x] - moments[f"mean_{x}"]) * (series[y] - moments[f"mean_{y}"])).mean(axis=0)
        scale = moments[f"sd_{x}"] * moments[f"sd_{y}"]
        moments[f"cor_{x}_{y}"] = covariance / np.where(scale > 0, scale, np.nan)
    return moments


def statistics(economy, month):
    """One month's statistics by path, but for `u3` and `u5`, which need earlier months."""
    params, g, quality, ones = economy.params, economy.g, economy.quality, np.ones(economy.params.N)
    X, J, wage, viable = (array[:, 0] for array in month.values)
    kept, stock, theta, p = month.kept[:, 0], month.after[:, 0], month.theta.ravel(), month.p.ravel()
    employed, survivors, offers, switches = stock @ ones, kept @ ones, viable @ g, kept @ economy.G
    u, n_bar, w_bar = 1 - employed, stock @ quality / employed, (stock * wage) @ ones / employed
    surplus, at_floor = X + J, viable & (wage <= economy.floor)
    output, at_home = (stock * economy.f[month.states, 0]) @ ones, u * economy.h[month.states, 0, 0]
    p10, p90 = _percentiles(wage, stock / employed[:, None], (0.1, 0.9))
    climb, searchers = params.lambda_e * p, 1 - (1 - params.lambda_e) * survivors
    ue, eu, ee = p * offers, 1 - survivors / (month.before[:, 0] @ ones), climb * switches / survivors
    return {
        "theta": theta,
        "u": u,
        "n_bar": n_bar,
        "w_bar": w_bar,
        "m1": 1 - stock[:, -1] / employed,
        "m2": 1 - n_bar / params.N,
        "m3": employed * surplus[:, -1] / ((stock * surplus) @ ones) - 1,
        "ue": ue,
        "eu": eu,
        "ee": ee,
        "hires_ue": (1 - survivors) * p * offers,
        "hires_ee": climb * switches,
        "w_ue_ratio": (viable * wage) @ g / (offers * w_bar),
        "w_ee_ratio": (kept * ((g * wage) @ economy.above)) @ ones / (switches * w_bar),
        "p90_p10": p90 / p10,
        "share_at_w_min": (stock * at_floor) @ ones / employed,
        "n_hat": (at_floor * quality).max(axis=1),
        "n_star": viable.argmax(axis=1) + 1,
        "market_output": output,
        "net_output": output + at_home - economy.kappa[month.states, 0, 0] * theta * searchers,
        "labour_force": np.ones_like(u),
        "jobs": employed,
        "vacancies": theta * searchers,
        "priced_out": np.zeros_like(u),
        "eu_survey": eu * (1 - ue),
        "ee_survey": (1 - eu) * ee + eu * ue,
    }


def _percentiles(wage, shares, levels):
    rows, order = np.arange(len(wage)), wage.argsort(axis=1)
    reached = shares[rows[:, None], order].cumsum(axis=1)
    return [wage[rows, order[rows, (reached >= level).argmax(axis=1)]] for level in levels]
