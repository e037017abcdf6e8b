"""One quarter under given choices, for couples that do not retire."""

from dataclasses import dataclass

import numpy as np

from jobladder.model_core.arrays import Floats, Ints
from jobladder.model_core.households.economy import Economy
from jobladder.model_core.households.kernels import gather, scatter, split_savings


@dataclass(frozen=True, eq=False)
class Choices:
    """Each has a row for every plan."""

    chance: Floats  # that a couple in the plan's state picks it, by assets
    position: Floats  # its savings as a fractional node, by assets
    move: Ints  # the contracts that it seeks, by savings


class Transition:
    """Savings between two nodes are a lottery over them."""

    def __init__(self, economy: Economy, choices: Choices) -> None:
        self._state_of_plan, self._shocks, move = economy.state_of_plan, economy.shocks, choices.move
        if self._shocks.rows > len(move):  # most pairs of contracts are sought by nobody
            sought = np.bincount(move.ravel()) > 0
            self._shocks, move = self._shocks.only(np.flatnonzero(sought)), (np.cumsum(sought) - 1)[move]
        plans, nodes = move.shape
        self._places, self._weights = np.empty((plans, 2, nodes), np.uint32), np.empty((plans, 2, nodes))
        split_savings(choices.position, choices.chance, move, self._places, self._weights)

    def expect(self, values: Floats) -> Floats:
        """Next quarter's expected `values`, by today's state."""
        out = np.zeros_like(values)
        gather(self._state_of_plan, self._places, self._weights, self._shocks.expect(values).ravel(), out)
        return out

    def forward(self, mass: Floats) -> Floats:
        """Where `mass` is next quarter: the transpose of `expect`."""
        moving = np.zeros((self._shocks.rows, mass.shape[1]))
        scatter(self._state_of_plan, self._places, self._weights, mass, moving.ravel())
        return self._shocks.spread(moving)
