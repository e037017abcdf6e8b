"""What is assumed, what is unknown, and the economy that the two make together."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from jobladder.model_core.ladder.calibrations.law import FEDERAL, LAWS
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, LadderParameters
from jobladder.model_core.ladder.places import NATION, PLACES
from jobladder.model_core.ladder.pooling.weights import Places
from jobladder.model_core.ladder.us.fitting.earners import Earners
from jobladder.model_core.numerics.arrays import Floats

#: The unknowns are the logs of these: six for each group in turn, and then the common ones.
#: `kappa` and `gamma` are over the lowest rung's output, so that it alone sets the scale of money.
BY_GROUP = ("delta", "kappa", "gamma", "lowest_output", "sigma", "skew")
COMMON = ("lambda_e", "psi", "zeta", "chi", "alpha")
_GROUP_STARTS = {
    "no_hs": (0.034, 1.4, 0.28, 4000, 0.53, 0.6),
    "hs": (0.020, 1.3, 0.32, 4300, 0.35, 1.5),
    "some_college": (0.018, 1.15, 0.33, 4500, 0.38, 1.6),
    "associates": (0.013, 1.15, 0.35, 4300, 0.38, 1.6),
    "bachelors": (0.010, 1.05, 0.37, 6400, 0.45, 1.7),
    "masters": (0.0073, 1.05, 0.38, 8000, 0.34, 3.0),
    "phd": (0.0042, 1.15, 0.39, 7800, 0.34, 3.0),
}
FIRST_GUESS = np.log([*np.ravel([_GROUP_STARTS[group] for group in GROUPS]), 0.36, 6.8, 11.7, 6, 0.096])
#: The parameters that differ by group.
OWN = ("delta", "kappa", "gamma", "phi1", "phi2", "phi3", "sigma", "skew")
TODAYS_FLOORS = np.array([max(LAWS[code].hourly, FEDERAL) for code in PLACES])

People = list[tuple[LadderParameters, float]]


@dataclass(frozen=True)
class Assumptions:
    beta: float = 0.996
    N: int = 10
    eta: float = 0.4
    iota: float = 0.5
    epsilon: float = 0.0
    step: float = 0.015
    p1: float = 0.04
    p2: float = 0.03
    xi: float = 0.25
    top_to_bottom: float = 2.0  # output on the top rung over that on the lowest
    convexity: float = 0.0  # the share of that rise which comes with the square of the rungs climbed
    home_share: float = 0.4  # γ over the median worker's mean wage
    pay_cut: float = 1.0  # the percent by which the mean wage falls with each point of unemployment


@dataclass(frozen=True, eq=False)
class Nation:
    """A candidate for `us`. It carries its own places, so that no fit depends on the one that is shipped."""

    people: People
    workers: list[Floats]  # by group and then place
    levels: Floats

    def places(self, hourly_floors: Floats = TODAYS_FLOORS) -> list[Places]:
        floors = hourly_floors * HOURS_A_MONTH
        return [Places(workers / workers.sum(), self.levels, floors) for workers in self.workers]

    def only(self, *groups: str) -> "Nation":
        kept = [list(GROUPS).index(group) for group in groups]
        total = sum(self.people[k][1] for k in kept)
        people = [(self.people[k][0], self.people[k][1] / total) for k in kept]
        return Nation(people, [self.workers[k] for k in kept], self.levels)


_AS_THEY_ARE = ("beta", "N", "eta", "iota", "epsilon", "step", "p1", "p2", "xi")
_DIGITS = 5


def rounded(value: Any) -> Any:
    """Every number within it, to the digits that are stored."""
    if isinstance(value, dict):
        return {key: rounded(each) for key, each in value.items()}
    if isinstance(value, list):
        return [rounded(each) for each in value]
    return float(f"{value:.{_DIGITS}g}") if isinstance(value, float) else value


def _output(lowest: float, assumed: Assumptions) -> dict[str, float]:
    """`f(n) = lowest + linear·(n − 1) + square·(n − 1)²`, multiplied out."""
    rise, climbs = lowest * (assumed.top_to_bottom - 1), assumed.N - 1
    linear, square = rise * (1 - assumed.convexity) / climbs, rise * assumed.convexity / climbs**2
    return {"phi1": lowest - linear + square, "phi2": linear - 2 * square, "phi3": square}


def nation_of(unknowns: Floats, assumed: Assumptions, earners: Earners, levels: Floats) -> Nation:
    """The parameters are rounded as they are stored, so that what is judged is what ships."""
    values = np.exp(unknowns)
    common: dict[str, Any] = {name: getattr(assumed, name) for name in _AS_THEY_ARE}
    common |= zip(COMMON, values[-len(COMMON) :].tolist(), strict=True)
    common |= {"w_min": FEDERAL * HOURS_A_MONTH, "place": NATION}
    people = []
    for group, row in zip(GROUPS, values[: -len(COMMON)].reshape(len(GROUPS), -1).tolist(), strict=True):
        own: dict[str, Any] = dict(zip(BY_GROUP, row, strict=True))
        lowest = own.pop("lowest_output")
        own |= _output(lowest, assumed) | {name: own[name] * lowest for name in ("kappa", "gamma")}
        people.append((LadderParameters(**rounded(common | own), residents=group), earners.share(group)))
    return Nation(people, [earners.workers[group] for group in GROUPS], levels)


def unknowns_of(people: People) -> Floats:
    own = []
    for p, _ in people:
        lowest = p.phi1 + p.phi2 + p.phi3
        own += [p.delta, p.kappa / lowest, p.gamma / lowest, lowest, p.sigma, p.skew]
    return np.log([*own, *(getattr(people[0][0], name) for name in COMMON)])
