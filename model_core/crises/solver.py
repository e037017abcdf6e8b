"""Newton's method on the value of a hire, and the policies between the nodes."""

import functools
import itertools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.interpolate import CubicHermiteSpline, CubicSpline

from jobladder.model_core.crises.equations import Equations, hiring
from jobladder.model_core.crises.parameters import BENCHMARK, CrisisParameters
from jobladder.model_core.errors import ConvergenceError
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.plotting import Plottable

if TYPE_CHECKING:
    import pandas as pd


def monotone_spline(z: Floats, values: Floats, side: NDArray[np.bool_]) -> CubicHermiteSpline:
    """Interpolate the columns of `values`, which have a kink wherever `side` changes.

    One spline across a kink would ring on both sides of it, so each side takes its slopes from its own nodes.
    With no kink and no overshoot, this is the ordinary cubic spline.
    """
    secants = np.diff(values, axis=0) / np.diff(z)[:, None]
    before, after = np.vstack([secants[:1], secants]), np.vstack([secants, secants[-1:]])
    slopes = (before + after) / 2  # kept by a node that is alone on its side
    for first, end in itertools.pairwise([0, *np.flatnonzero(np.diff(side)) + 1, len(z)]):
        if end - first > 1:
            slopes[first:end] = CubicSpline(z[first:end], values[first:end])(z[first:end], 1)
    # Hyman's filter: a cubic is monotone if its slopes are between 0 and 3 times its secant.
    lowest, highest = np.maximum(before, after).clip(max=0), np.minimum(before, after).clip(min=0)
    return CubicHermiteSpline(z, values, np.clip(slopes, 3 * lowest, 3 * highest))


POLICIES = ("x", "E", "theta", "q", "f", "lam", "W", "Wp", "D", "Dp", "JU", "surplus")
TOLERANCE = 1e-10
_ROUGH = 2e-3
_MOST_STEPS = 60
_STARTS = (1.0, 5.0, 0.1, 25.0, -1.0)  # above the cost of a hire, in units of kappa0


@dataclass(frozen=True, eq=False, repr=False)
class CrisisSolution(Displayed, Plottable):
    """The equilibrium, as arrays over the nodes of productivity.

    Attributes:
        parameters: What was solved.
        residual, iterations: The solver's final error and its number of steps.
        x: Log productivity.
        E: The value of a hire.
        theta, q, f: Tightness, and the rates at which vacancies are filled and jobs found.
        lam: The multiplier on the constraint that vacancies are not negative.
        W, Wp: The wage, and the worker's counter-offer.
        D, Dp: The worker's gain at each of those.
        JU: The value of unemployment.
        surplus: The parties' joint gain from agreeing.
    """

    parameters: CrisisParameters
    residual: float
    iterations: int
    x: Floats
    E: Floats
    theta: Floats
    q: Floats
    f: Floats
    lam: Floats
    W: Floats
    Wp: Floats
    D: Floats
    Dp: Floats
    JU: Floats
    surplus: Floats

    @property
    def agrees(self) -> NDArray[np.bool_]:
        """By node, whether firm and worker agree: they do where `surplus` is positive."""
        return self.surplus > 0

    @property
    def binds(self) -> NDArray[np.bool_]:
        """By node, whether firms post no vacancies."""
        return self.lam > 0

    def at(self, x: ArrayLike) -> dict[str, Floats]:
        """Interpolate the solution.

        Args:
            x: Log productivity: a number or an array.

        Returns:
            `E`, `W`, `theta`, `q`, `f` and `lam` by name, in the shape of `x`.
        """
        x = np.asarray(x, dtype=float)
        if self.parameters.sigma == 0:
            E, W = np.full(x.shape, self.E.mean()), np.full(x.shape, self.W.mean())
        else:
            # Straight past the end nodes, where a cubic could turn round.
            inside = np.clip(x, self.x[0], self.x[-1])
            z, beyond = inside / self.parameters.spread, (x - inside) / self.parameters.spread
            E, W = np.moveaxis(self._spline(z) + self._spline(z, 1) * beyond[..., None], -1, 0)
        return {"E": E, "W": W} | hiring(self.parameters, E)

    @functools.cached_property
    def _spline(self) -> CubicHermiteSpline:
        z = np.linspace(-1, 1, len(self.x)) * np.sqrt(len(self.x) - 1)
        return monotone_spline(z, np.column_stack([self.E, self.W]), self.binds)

    @functools.cached_property
    def euler_error(self) -> float:
        """The largest gap in `E`'s equation under normal shocks, within four standard deviations of x = 0."""
        p = self.parameters
        x = np.linspace(-1, 1, 321) * min(4 * p.spread, self.x[-1])
        shocks, weights = np.polynomial.hermite_e.hermegauss(15)
        ahead = p.rho * x[:, None] + p.sigma * shocks
        then = self.at(ahead)
        expected = (np.exp(ahead) - then["W"] + (1 - p.s) * then["E"]) @ weights / weights.sum()
        return float(np.abs(self.at(x)["E"] - p.beta * expected).max())

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        notes = []
        if not self.agrees.all():
            notes.append(
                f"Firm and worker would not agree {self._where(~self.agrees)}: their joint surplus is not "
                "positive. The model assumes that they do, so its results do not hold there."
            )
        if self.binds.any():
            notes.append(f"Firms post no vacancies {self._where(self.binds)}.")
        if self.euler_error > _ROUGH:
            notes.append(
                f"The solution is rough between the nodes: its Euler error reaches {self.euler_error:.1e}. "
                "Try more nodes."
            )
        return notes

    def _where(self, chosen: NDArray[np.bool_]) -> str:
        if chosen.all():
            return "at any level of productivity"
        ends = [(self.x[first], self.x[after - 1]) for first, after in runs(chosen)]
        spans = [f"{low:z.3f}" if low == high else f"{low:z.3f} to {high:z.3f}" for low, high in ends]
        return f"at {chosen.sum()} of {len(chosen)} nodes (log productivity {' and '.join(spans)})"

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        arrays = {name: getattr(self, name).tolist() for name in (*POLICIES, "agrees", "binds")}
        account = {name: getattr(self, name) for name in ("residual", "iterations", "euler_error", "notes")}
        return arrays | account | {"parameters": self.parameters.to_dict()}

    def to_frame(self) -> "pd.DataFrame":
        """One row for each node."""
        import pandas as pd

        return pd.DataFrame({name: getattr(self, name) for name in POLICIES})


def runs(flags: NDArray[np.bool_]) -> NDArray[np.intp]:
    """A row for each run of true values: its first position, and the one after its last."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def solve_crises(params: CrisisParameters = BENCHMARK) -> CrisisSolution:
    """Solve the model of unemployment crises.

    Args:
        params: The economy; by default the reconstructed calibration.

    Returns:
        The equilibrium on the nodes of productivity.

    Raises:
        ConvergenceError: Rather than return a rough one.
    """
    return _solve(Equations(params))


def solve_on_nodes(solution: CrisisSolution, nodes: int) -> CrisisSolution:
    """The same economy on another grid. Starting from `solution` saves most of the steps."""
    equations = Equations(solution.parameters.replace(nodes=nodes))
    return _solve(equations, solution.at(equations.p.spread * equations.z)["E"])


def _solve(equations: Equations, *guesses: Floats) -> CrisisSolution:
    """Try `guesses` of `E`, then the flat starts."""
    p, iterations, closest = equations.p, 0, np.inf
    for guess in (*guesses, *(np.full(p.nodes, p.kappa1 + p.kappa0 * (1 + start)) for start in _STARTS)):
        found, steps = _newton(equations, guess)
        iterations += steps
        residual = float(np.abs(found.pop("gap")).max())
        if residual <= TOLERANCE:
            B = equations.B
            JU: Any = np.linalg.solve(equations.identity - B, p.b + found["f"] * (B @ found["D"]))
            surplus = equations.X - found["W"] + (1 - p.s) * found["E"] + found["D"]
            x = p.spread * equations.z + 0.0
            return CrisisSolution(p, residual, iterations, x=x, JU=JU, surplus=surplus, **found)
        closest = min(closest, residual)
    raise ConvergenceError(
        f"The crisis model did not converge (residual {closest:.1e}, tolerance {TOLERANCE:.0e}). "
        "Try a lower b, chi or iota, a higher delta, or another number of nodes."
    )


def _newton(equations: Equations, E: Floats) -> tuple[dict[str, Floats], int]:
    """Halve each step until the gap shrinks. Aims well below the tolerance, and stops where it stalls."""
    now = equations.given(E)
    for steps in range(_MOST_STEPS):
        size = np.linalg.norm(now["gap"])
        if size <= TOLERANCE / 1000:
            return now, steps
        try:
            step = np.linalg.solve(equations.jacobian(now), now["gap"])
            trials = (equations.given(now["E"] - step / 2**halvings) for halvings in range(20))
            now = next(trial for trial in trials if np.linalg.norm(trial["gap"]) < size)
        except (StopIteration, np.linalg.LinAlgError):
            return now, steps
    return now, _MOST_STEPS
