"""The parameters in the form that kernels use. A parameter that is described is `economy.name` there."""

import collections
import operator
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.ladder.parameters import PARAMETERS, LadderParameters
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.numerics.compilation import inlined, loop, viewing

#: Those that are one number. `N` is the length of the arrays, and `alpha` is one of them.
SCALARS = tuple(name for name in PARAMETERS if name not in ("N", "alpha", "place"))
_pick_scalars = operator.itemgetter(*SCALARS)
RUNG_ROWS = 4
_W_MIN = SCALARS.index("w_min")

if TYPE_CHECKING:

    class Economy(tuple[Any, ...]):
        alpha: Floats
        g: Floats  # chance that a meeting has each quality
        G: Floats  # chance that it has a better one
        output: Floats  # at z = 1
        floor: float  # minus infinity without a minimum wage, as bargained wages can be negative

        def __new__(cls, *parts: Any) -> "Economy": ...
        def __getattr__(self, scalar: str) -> float: ...

else:
    Economy = collections.namedtuple("Economy", ["alpha", "g", "G", "output", "floor", *SCALARS])


def scalars_of(params: LadderParameters) -> tuple[float, ...]:
    """The values of `SCALARS`. A plain tuple reaches a kernel several times sooner than a named one."""
    return _pick_scalars(params.__dict__)


@viewing
def view_under(floor: float, scalars: tuple[float, ...], rungs: Floats) -> Economy:
    """The rows of `rungs` are its four arrays, in order. A `floor` of 0 is none."""
    return Economy(rungs[0], rungs[1], rungs[2], rungs[3], floor if floor > 0.0 else -np.inf, *scalars)


@viewing
def view_economy(scalars: tuple[float, ...], rungs: Floats) -> Economy:
    return view_under(scalars[_W_MIN], scalars, rungs)


@inlined
def fill_rungs(economy: Economy) -> None:
    """`g(n) ∝ n^−η`, `G(n) = Σ_{j>n} g(j)`, and output `φ1 + φ2·n + φ3·n²`."""
    g, G, total = economy.g, economy.G, 0.0
    for n in range(g.size - 1, -1, -1):
        g[n] = (n + 1.0) ** -economy.eta
        G[n] = total
        total += g[n]
        economy.output[n] = economy.phi1 + economy.phi2 * (n + 1) + economy.phi3 * (n + 1) ** 2
    for n in range(g.size):
        g[n] /= total
        G[n] /= total


@loop
def fill_arrays(scalars: tuple[float, ...], rungs: Floats) -> None:
    fill_rungs(view_economy(scalars, rungs))


def economy_of(params: LadderParameters) -> Economy:
    scalars, rungs = scalars_of(params), np.empty((RUNG_ROWS, params.N))
    rungs[0] = params.alpha
    fill_arrays(scalars, rungs)
    return Economy(rungs[0], rungs[1], rungs[2], rungs[3], params.w_min or -np.inf, *scalars)
