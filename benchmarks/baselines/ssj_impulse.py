"""The job ladder's impulse response, written for the `sequence-jacobian` package.

That package's Newton solver needs smooth equations, so this covers economies with no wage floor in which
every quality stays viable. Its variables are scalar paths: the blocks for one quality are written once and
remapped to each rung of the ladder. Each rung solves for its own surplus and stock, which leaves the outer
solver two unknown paths instead of 2N + 2, and is several times faster.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import sequence_jacobian as sj

from benchmarks.baselines import plain_steady
from benchmarks.baselines.plain_steady import Floats

if TYPE_CHECKING:
    from jobladder import LadderParameters

# The package calls a block with its own types, which do arithmetic and take leads and lags as x(+1), x(-1).
Series = Any

# The package's default horizon: doubling it moves months 0 to 240 by far less than 1e-8.
HORIZON = 300
# Its default tolerance of 1e-8 leaves relative errors of 1e-7 in unemployment; these leave under 1e-8.
TOLERANCE = 1e-9
INNER_TOLERANCE = 1e-11
SHOCKED_VARIABLE = {"productivity": "z", "separation": "delta"}
OWN_TO_QUALITY = ("g", "G", "base_output", "alpha", "S", "e", "surplus_gap", "stock_gap")
SUMMED_FROM_THE_TOP = ("offer_gain", "employed", "quality", "payoff")


@sj.simple
def matching(theta: Series, iota: float) -> tuple[Series, Series]:
    q = (1 + theta**iota) ** (-1 / iota)
    p = theta * q
    return p, q


@sj.solved(unknowns={"S": None}, targets=["surplus_gap"])
def surplus(
    S: Series,
    z: Series,
    delta: Series,
    p: Series,
    search_gain: Series,
    offer_gain_above: Series,
    G: float,
    base_output: float,
    beta: float,
    gamma: float,
    epsilon: float,
) -> Series:
    """Without a floor X = α(z)·S. `offer_gain` sums g·X from the top; `search_gain` is the whole sum."""
    if_it_survives = (1 - p * G) * S(+1) + p * offer_gain_above(+1)
    continuation = beta * ((1 - delta(+1)) * if_it_survives - p * search_gain(+1))
    surplus_gap = z * base_output - gamma * z**epsilon + continuation - S
    return surplus_gap


@sj.solved(unknowns={"e": None}, targets=["stock_gap"])
def stock(e: Series, delta: Series, p: Series, employed_above: Series, g: float, G: float) -> Series:
    accepting = g * (1 - (1 - delta) * (e(-1) + employed_above(-1)))
    stock_gap = (1 - p * G) * (1 - delta) * e(-1) + p * accepting - e
    return stock_gap


@sj.simple
def running_sums(
    S: Series,
    e: Series,
    z: Series,
    delta: Series,
    offer_gain_above: Series,
    employed_above: Series,
    quality_above: Series,
    payoff_above: Series,
    g: float,
    alpha: float,
    chi: float,
    n: float,
) -> tuple[Series, Series, Series, Series]:
    odds = alpha / (1 - alpha) / z**chi
    offer_gain = offer_gain_above + g * odds / (1 + odds) * S
    employed = employed_above + e
    quality = quality_above + n * e
    payoff = payoff_above + g * (1 - (1 - delta) * employed(-1)) / (1 + odds) * S
    return offer_gain, employed, quality, payoff


@sj.simple
def equilibrium(
    q: Series,
    search_gain: Series,
    offer_gain_1: Series,
    employed_1: Series,
    quality_1: Series,
    payoff_1: Series,
    kappa: float,
) -> tuple[Series, Series, Series, Series]:
    free_entry_gap = q * payoff_1 - kappa
    search_gain_gap = offer_gain_1 - search_gain
    u = 1 - employed_1
    n_bar = quality_1 / employed_1
    return free_entry_gap, search_gain_gap, u, n_bar


class Paths(NamedTuple):
    theta: Floats
    u: Floats
    n_bar: Floats


@dataclass(frozen=True)
class Ladder:
    """The model and its steady state, ready for any shock."""

    model: Any
    steady: sj.SteadyStateDict
    solved_blocks: list[str]

    def impulse_response(
        self, shock: str = "productivity", size: float = -0.05, duration: int = 1, months: int = 240
    ) -> Paths:
        """Levels in months 0 to `months`, from one call of the package's nonlinear solver."""
        if max(months, duration) >= HORIZON:
            raise ValueError(f"months and duration must be under the horizon of {HORIZON}")
        shocked = SHOCKED_VARIABLE[shock]
        deviation = np.zeros(HORIZON)
        deviation[:duration] = size * self.steady[shocked]
        deviations = self.model.solve_impulse_nonlinear(
            self.steady,
            unknowns=["theta", "search_gain"],
            targets=["free_entry_gap", "search_gain_gap"],
            inputs={shocked: deviation},
            outputs=list(Paths._fields),
            options={name: {"tol": INNER_TOLERANCE, "verbose": False} for name in self.solved_blocks},
            tol=TOLERANCE,
            verbose=False,
        )
        return Paths(*(self.steady[name] + deviations[name][: months + 1] for name in Paths._fields))


def build(params: LadderParameters) -> Ladder:
    steady = plain_steady.solve(params)
    if params.w_min > 0 or steady["n_star"] != 1:
        raise ValueError("this baseline needs w_min = 0 and every quality viable")
    rungs = [_rung(n) for n in range(1, params.N + 1)]
    model = sj.create_model([matching, *rungs, equilibrium], name="job ladder")
    calibration = _calibration(params, steady)
    solved_blocks = [f"{name}_{n}" for name in ("surplus", "stock") for n in range(1, params.N + 1)]
    return Ladder(model, model.steady_state(calibration, dissolve=solved_blocks), solved_blocks)


def _rung(n: int) -> Any:
    """The blocks of quality n, which read the running sums of quality n + 1."""
    names = {name: f"{name}_{n}" for name in ("n", *OWN_TO_QUALITY, *SUMMED_FROM_THE_TOP)}
    names |= {f"{name}_above": f"{name}_{n + 1}" for name in SUMMED_FROM_THE_TOP}
    return sj.combine([surplus, stock, running_sums], name="rung").rename(suffix=f"_{n}").remap(names)


def _calibration(params: LadderParameters, steady: dict[str, Any]) -> dict[str, float]:
    economy = plain_steady.build_economy(params, state=5)
    # Money is counted in vacancy costs, so that the solver's one absolute tolerance suits every equation.
    unit = params.kappa
    by_quality = {
        "n": economy.quality,
        "g": economy.offers,
        "G": economy.better_offers,
        "alpha": economy.alpha,
        "base_output": economy.output / unit,
        "S": (steady["X"] + steady["J"]) / unit,
        "e": steady["employment"],
    }
    return {
        **{name: getattr(params, name) for name in ("delta", "beta", "iota", "epsilon", "chi")},
        "z": 1.0,
        "kappa": params.kappa / unit,
        "gamma": params.gamma / unit,
        "theta": steady["theta"],
        "search_gain": economy.offers @ steady["X"] / unit,
        **{f"{name}_{n}": float(row[n - 1]) for name, row in by_quality.items() for n in economy.quality},
        **{f"{name}_{params.N + 1}": 0.0 for name in SUMMED_FROM_THE_TOP},
    }
