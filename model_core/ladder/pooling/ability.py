"""How ability is spread in a group: `log A` is split normal, with a median of 0.

Its density is continuous, with standard deviation `σ` below the mode and `skew·σ` above. Every function here
takes `a = log A`.
"""

import math
from statistics import NormalDist
from typing import NamedTuple

from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.numerics.compilation import inlined


class Ability(NamedTuple):
    mode: float
    below: float  # the standard deviation on each side of the mode; 0 if all are alike
    above: float


def ability_of(params: LadderParameters) -> Ability:
    below, above = params.sigma, params.sigma * params.skew
    # The median lies on the wider side, where half of all people are further out.
    deviations = NormalDist().inv_cdf((1 + min(params.skew, 1 / params.skew)) / 4)
    return Ability(deviations * (above if above > below else -below), below, above)


@inlined
def _normal_cdf(x: float) -> float:
    return 0.5 * math.erfc(-x * 0.5**0.5)


@inlined
def density(ability: Ability, a: float) -> float:
    z = (a - ability.mode) / (ability.below if a < ability.mode else ability.above)
    return math.exp(-0.5 * z * z) * math.sqrt(2 / math.pi) / (ability.below + ability.above)


@inlined
def share_below(ability: Ability, a: float) -> float:
    mode, below, above = ability
    if below == 0.0:
        return 1.0 if a > mode else 0.0
    if a < mode:
        return 2 * below / (below + above) * _normal_cdf((a - mode) / below)
    return 1.0 - 2 * above / (below + above) * _normal_cdf((mode - a) / above)


@inlined
def money_below(ability: Ability, a: float) -> float:
    """`E[A; log A < a]`: the `share_below`, times their mean ability."""
    mode, below, above = ability
    if below == 0.0:
        return math.exp(mode) if a > mode else 0.0
    total = below * math.exp(below**2 / 2) * _normal_cdf(min(a - mode, 0.0) / below - below)
    if a > mode:
        reached = _normal_cdf((a - mode) / above - above) - _normal_cdf(-above)
        total += above * math.exp(above**2 / 2) * reached
    return 2 * math.exp(mode) / (below + above) * total


@inlined
def mirrored(ability: Ability) -> Ability:
    """That of `−log A`. Its lower tail is this one's upper tail, without the loss of digits."""
    return Ability(-ability.mode, ability.above, ability.below)
