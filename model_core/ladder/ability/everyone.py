"""The steady state of several groups as one economy."""

from typing import NamedTuple

from jobladder.model_core.arrays import Floats, defined_list
from jobladder.model_core.ladder.ability.pooling import shares_of_labour_force
from jobladder.model_core.ladder.ability.steady_pool import Population, joint_pool
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import STEADY_TOLERANCE, unconverged


class JointSteadyState(NamedTuple):
    """As much of a `SteadyState` as groups have in common. `n_star` and `n_hat` are undefined."""

    state: int
    statistics: dict[str, float | None]
    employment: Floats

    @property
    def shutdown(self) -> bool:
        return not self.employment.any()


def joint_steady_state(population: Population, state: int) -> JointSteadyState:
    pool = joint_pool(population, state)
    if not pool.residual < STEADY_TOLERANCE:
        raise unconverged(pool.residual)
    statistics = dict(zip(STATISTICS, defined_list(pool.statistics()), strict=True))
    statistics |= {"n_star": None, "n_hat": None}
    return JointSteadyState(state, statistics, shares_of_labour_force(pool.cells) @ pool.stocks)
