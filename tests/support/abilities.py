"""Workers as a long list of abilities, each solved alone with its own money and floor."""

import numpy as np
from scipy import stats

from jobladder import steady_state
from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.calibrations.us import shipped

MONEY = ("phi1", "phi2", "phi3", "gamma", "kappa")


def even_abilities(params, count):
    """Evenly spaced quantiles of two halves of normals, joined so that their densities meet."""
    if not params.sigma:
        return np.ones(count)
    lower = 1 / (1 + params.skew)

    def quantile(q):
        below = stats.halfnorm.ppf(np.clip(1 - q / lower, 0, 1), scale=params.sigma)
        above = stats.halfnorm.ppf(np.clip((q - lower) / (1 - lower), 0, 1), scale=params.sigma * params.skew)
        return above - below

    return np.exp(quantile((np.arange(count) + 0.5) / count) - quantile(0.5))


def market_of(params, ability, floor):
    money = {name: ability * getattr(params, name) for name in MONEY}
    return params.with_computed(place="none", sigma=0, skew=1, w_min=floor, **money)


def homes(params):
    """Each place's share, level of pay and floor."""
    if params.place == "none":
        return [(1.0, 1.0, params.w_min)]
    places = {code: own for code, own in shipped()["places"].items() if params.place in ("US", code)}
    total = sum(own["workers"][params.residents] for own in places.values())
    return [
        (
            own["workers"][params.residents] / total,
            np.exp(own["level"]),
            max(160 * LAWS[code].hourly, params.w_min),
        )
        for code, own in places.items()
    ]


def every_market(params, state, count, new_floor=None):
    """Each ability in each place: its share, its floor and its steady state."""
    for share, level, floor in homes(params):
        if new_floor is not None:
            floor = new_floor if params.place == "none" else max(floor, new_floor)
        for ability in even_abilities(params, count):
            yield share / count, floor, steady_state(market_of(params, level * ability, floor), state)


def every_job(params, state, count, new_floor=None):
    """Jobs, wages and floors, by place, ability and rung."""
    markets = list(every_market(params, state, count, new_floor))
    jobs = np.ravel([share * each.labour_force * each.employment for share, _, each in markets])
    floors = np.repeat([floor for _, floor, _ in markets], params.N)
    return jobs, np.ravel([each.wage for _, _, each in markets]), floors
