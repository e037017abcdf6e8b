"""The job ladder's steady state in plain NumPy and SciPy.

For each cutoff, lowest first, Brent's method finds the tightness at which vacancies break even. The first
cutoff whose matches are all viable is the most inclusive equilibrium.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

if TYPE_CHECKING:
    from jobladder import LadderParameters

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

UNDEFINED_AT_SHUTDOWN = (
    *("n_bar", "w_bar", "m1", "m2", "m3", "eu", "ee"),
    *("w_ue_ratio", "w_ee_ratio", "p90_p10", "share_at_w_min", "n_hat", "n_star", "eu_survey", "ee_survey"),
)


class Economy(NamedTuple):
    """The primitives in one aggregate state."""

    params: LadderParameters
    quality: NDArray[np.int_]
    offers: Floats  # g(n)
    better_offers: Floats  # G(n)
    output: Floats  # f(n)
    home_production: float  # h
    delta: float
    kappa: float
    alpha: Floats
    floor: float  # minus infinity when there is none, since a bargained wage may be negative


class Values(NamedTuple):
    wage: Floats
    worker: Floats  # X
    firm: Floats  # J
    at_floor: Flags


def solve(params: LadderParameters, state: int = 5) -> dict[str, Any]:
    """Every statistic by name (None where undefined), `searchers`, `R`, and four arrays by rung."""
    economy = build_economy(params, state)
    # A match that produces less than home production or the floor is not viable at any tightness.
    worth_trying = economy.output >= max(economy.home_production, economy.floor)
    for cutoff in economy.quality[worth_trying]:
        kept = economy.quality >= cutoff
        theta = _equilibrium_tightness(economy, kept)
        values = _values(economy, kept, _meeting_rate(theta, params.iota))
        if np.all(values.worker[kept] >= 0) and np.all(values.firm[kept] >= 0):
            return _statistics(economy, kept, theta, values)
    nothing_kept = np.zeros(params.N, dtype=bool)
    return _statistics(economy, nothing_kept, 0.0, _values(economy, nothing_kept, 0.0))


def build_economy(params: LadderParameters, state: int) -> Economy:
    quality = np.arange(1, params.N + 1)
    offers = quality ** -float(params.eta)
    offers /= offers.sum()
    productivity = 1 - (5 - state) * params.step
    alpha = np.full(params.N, params.alpha, dtype=float)
    odds = alpha / (1 - alpha) * productivity**-params.chi
    return Economy(
        params=params,
        quality=quality,
        offers=offers,
        better_offers=np.append(np.cumsum(offers[:0:-1])[::-1], 0.0),
        output=productivity * (params.phi1 + params.phi2 * quality + params.phi3 * quality**2),
        home_production=params.gamma * productivity**params.epsilon,
        delta=params.delta if params.psi == 0 else 1 - (1 - params.delta) ** productivity**-params.psi,
        kappa=params.kappa * productivity**-params.zeta,
        alpha=odds / (1 + odds),
        floor=params.w_min if params.w_min > 0 else -math.inf,
    )


def _meeting_rate(theta: float, iota: float) -> float:
    """p = θ·(1 + θ^ι)^(−1/ι), arranged so that no power overflows."""
    if theta > 1:
        return (1 + theta**-iota) ** (-1 / iota)
    return theta * (1 + theta**iota) ** (-1 / iota)


def _acceptance(economy: Economy, kept: Flags, meeting_rate: float) -> Floats:
    """P(n)/M: the chance that a meeting draws quality n and that the worker takes it.

    Summing the law of motion over qualities n and above, which are offered with probability H, leaves
    δ / (δ + (1 − δ)·λ·p·H) of all searchers below n after separations.
    """
    delta, offer_rate = economy.delta, economy.params.lambda_e * meeting_rate
    at_least_as_good = economy.offers + economy.better_offers
    return economy.offers * kept * delta / (delta + (1 - delta) * offer_rate * at_least_as_good)


def _values(economy: Economy, kept: Flags, meeting_rate: float) -> Values:
    """Wages and values, by guessing who is paid the floor and solving the linear system for X."""
    params, alpha, output, home = economy.params, economy.alpha, economy.output, economy.home_production
    survival = (1 - economy.delta) * kept
    arrivals = meeting_rate * economy.offers * kept
    # CJ = staying·J and CX = staying·X + search @ X, where search is net of what the unemployed get.
    staying = params.beta * survival * (1 - params.lambda_e * meeting_rate * economy.better_offers)
    search = params.beta * (np.triu(np.outer(params.lambda_e * survival, arrivals), 1) - arrivals)

    at_floor = np.zeros(params.N, dtype=bool)
    guesses_tried = set()
    one_at_a_time = False
    for _ in range(100 * params.N):
        search_share = np.where(at_floor, 1.0, alpha)
        flow_gain = np.where(at_floor, economy.floor - home, alpha * (output - home))
        worker = np.linalg.solve(np.diag(1 - staying) - search_share[:, None] * search, flow_gain)
        bargained = alpha * output + (1 - alpha) * (home - search @ worker)
        # A wage within rounding of the floor fits either guess, and must not flip between them for ever.
        wrong = (at_floor != (bargained < economy.floor)) & (
            np.abs(bargained - economy.floor) > 1e-13 * output[-1]
        )
        if not wrong.any():
            wage = np.where(at_floor, economy.floor, bargained)
            return Values(wage, worker, (output - wage) / (1 - staying), at_floor)
        # Correcting every quality at once is quick but can cycle; Murty's one-at-a-time rule cannot.
        one_at_a_time = one_at_a_time or at_floor.tobytes() in guesses_tried
        guesses_tried.add(at_floor.tobytes())
        if one_at_a_time:
            wrong[: np.flatnonzero(wrong)[-1]] = False
        at_floor = at_floor ^ wrong
    raise RuntimeError("the set of qualities paid the floor did not settle")


def _equilibrium_tightness(economy: Economy, kept: Flags) -> float:
    kappa, iota = economy.kappa, economy.params.iota

    def free_entry_tightness(theta: float) -> float:
        meeting_rate = _meeting_rate(theta, iota)
        firm_values = _values(economy, kept, meeting_rate).firm
        payoff = float(_acceptance(economy, kept, meeting_rate) @ firm_values) / kappa
        return payoff * (1 - payoff**-iota) ** (1 / iota) if payoff > 1 else 0.0

    upper = free_entry_tightness(0.0)
    if upper == 0:
        return 0.0
    while free_entry_tightness(upper) > upper:
        upper *= 2
    # Only the relative tolerance counts: θ can be tiny when ι is small.
    return brentq(
        lambda theta: free_entry_tightness(theta) - theta, 0.0, upper, xtol=1e-300, rtol=1e-13, maxiter=2000
    )


def _statistics(economy: Economy, kept: Flags, theta: float, values: Values) -> dict[str, Any]:
    params, quality, wage = economy.params, economy.quality, values.wage
    delta = economy.delta
    meeting_rate = _meeting_rate(theta, params.iota)
    offer_rate, viable_offers = params.lambda_e * meeting_rate, economy.offers * kept
    ue = meeting_rate * viable_offers.sum()
    jobless = delta / (delta + (1 - delta) * ue)
    searchers = jobless + params.lambda_e * (1 - jobless)
    exit_rate = delta + (1 - delta) * offer_rate * economy.better_offers
    employment = meeting_rate * searchers * _acceptance(economy, kept, meeting_rate) / exit_rate
    survivors, vacancies = (1 - delta) * employment, theta * searchers
    # Equal to 1 − Σe, without the cancellation when nearly everyone works.
    u = delta * (1 - ue) / (delta + (1 - delta) * ue)
    hires_ee = offer_rate * survivors @ economy.better_offers
    always_defined = {
        "theta": theta,
        "u": u,
        "ue": ue,
        "hires_ue": (delta + (1 - delta) * u) * ue,
        "hires_ee": hires_ee,
        "u3": (1 - ue) ** 3,
        "u5": (1 - ue) ** 5,
        "net_output": employment @ economy.output + u * economy.home_production - economy.kappa * vacancies,
        "market_output": employment @ economy.output,
        "labour_force": 1.0,
        "jobs": employment.sum(),
        "vacancies": vacancies,
        "priced_out": float(not employment.any()),
        "searchers": searchers,
        "R": economy.home_production + params.beta * meeting_rate * viable_offers @ values.worker,
        "employment": employment,
        "wage": wage,
        "X": values.worker,
        "J": values.firm,
    }
    if not employment.any():
        return always_defined | dict.fromkeys(UNDEFINED_AT_SHUTDOWN)

    shares = employment / employment.sum()
    mean_wage = shares @ wage
    surplus = values.worker + values.firm
    switchers = economy.offers * np.append(0.0, np.cumsum(shares)[:-1])  # by the quality they move to
    paid_floor = values.at_floor & kept
    return always_defined | {
        "n_bar": shares @ quality,
        "w_bar": mean_wage,
        "m1": shares[:-1].sum(),
        "m2": shares @ (params.N - quality) / params.N,
        "m3": _ratio(shares @ (surplus[-1] - surplus), shares @ surplus),
        "eu": delta,
        "ee": hires_ee / survivors.sum(),
        "eu_survey": delta * (1 - ue),
        "ee_survey": (1 - delta) * hires_ee / survivors.sum() + delta * ue,
        "w_ue_ratio": _ratio(viable_offers @ wage, viable_offers.sum() * mean_wage),
        "w_ee_ratio": _ratio(switchers @ wage, switchers.sum() * mean_wage),
        "p90_p10": _ratio(_percentile(wage, shares, 0.9), _percentile(wage, shares, 0.1)),
        "share_at_w_min": shares[paid_floor].sum(),
        "n_hat": int(quality[paid_floor].max()) if paid_floor.any() else None,
        "n_star": int(quality[kept].min()),
    }


def _ratio(numerator: float, denominator: float) -> float | None:
    return numerator / denominator if denominator != 0 else None


def _percentile(wage: Floats, shares: Floats, level: float) -> float:
    """The lowest wage whose cumulative share reaches `level`. Wages need not rise with quality."""
    order = np.argsort(wage)
    return wage[order][np.searchsorted(np.cumsum(shares[order]), level)]
