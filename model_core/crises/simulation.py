"""One long path: the stationary distribution, and how often crises come."""

import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.crises.kernels import BURN_IN, one_path, rule_of
from jobladder.model_core.crises.node_check import checked_notes
from jobladder.model_core.crises.parameters import BENCHMARK, MONTHS, SEED, THRESHOLD, CrisisParameters
from jobladder.model_core.crises.shocks import draw_shocks
from jobladder.model_core.crises.solver import POLICIES, CrisisSolution, runs, solve_crises
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.plotting import Plottable
from jobladder.model_core.settings.fields import Choice
from jobladder.model_core.verdicts import collapse_in, rate_words

if TYPE_CHECKING:
    import pandas as pd

STATISTICS = {
    "U_mean_pct": "Mean unemployment, %",
    "U_p2.5_pct": "Unemployment, 2.5th percentile, %",
    "U_p50_pct": "Median unemployment, %",
    "U_p97.5_pct": "Unemployment, 97.5th percentile, %",
    "U_p99_pct": "Unemployment, 99th percentile, %",
    "U_max_pct": "Highest unemployment, %",
    "V_p2.5_pct": "Vacancies, 2.5th percentile, %",
    "V_p50_pct": "Median vacancies, %",
    "V_p97.5_pct": "Vacancies, 97.5th percentile, %",
    "corr_U_x": "Correlation of unemployment and log productivity",
    "corr_V_x": "Correlation of vacancies and log productivity",
    "crisis_months_pct": "Months at or above the threshold, %",
    "crises_per_century": "Crises in a century",
    "crisis_mean_months": "Mean length of a crisis, months",
    "crisis_median_months": "Median length of a crisis, months",
    "crisis_longest_months": "Longest crisis, months",
}
_RECOVERY = 12  # months below the threshold that end a crisis; else one crisis would count as several
_SERIES = Choice(
    name="name", label="Series", meaning="A simulated series",
    options={"x": "Productivity", "U": "Unemployment", "V": "Vacancies", "theta": "Tightness", "W": "Wage"},
)  # fmt: skip


@dataclass(frozen=True, eq=False, repr=False)
class CrisisSimulation(Displayed, Plottable):
    """Monthly arrays, with rates as fractions. A shorter run is the start of a longer one.

    Attributes:
        solution: The solved model.
        seed, threshold: What was run.
        x, U, theta: Log productivity, unemployment and tightness.
    """

    solution: CrisisSolution
    seed: int
    threshold: float
    x: Floats
    U: Floats
    theta: Floats

    _CAPTION = ("seed", "threshold")
    _LABELS = STATISTICS

    @functools.cached_property
    def V(self) -> Floats:
        """The vacancy rate in each month."""
        return self.theta * self.U

    @functools.cached_property
    def W(self) -> Floats:
        """The wage in each month."""
        blocks = np.array_split(self.x, 1 + len(self.x) // 100_000)  # to bound the working memory
        return np.concatenate([self.solution.at(block)["W"] for block in blocks])

    @functools.cached_property
    def crises(self) -> list[tuple[int, int]]:
        """For each, its first month and the month after its last. Spells under a year apart are one."""
        edges = runs(self.threshold <= self.U).ravel()
        brief = 1 + 2 * np.flatnonzero(edges[2::2] - edges[1:-1:2] < _RECOVERY)
        merged = np.delete(edges, np.concatenate([brief, brief + 1])).tolist()
        return list(zip(merged[::2], merged[1::2], strict=True))

    @property
    def durations(self) -> list[int]:
        """Each crisis's length in months."""
        return [after - first for first, after in self.crises]

    def distribution(self, name: str, points: int = 401) -> tuple[Floats, Floats]:
        """A series' distribution function.

        Args:
            name: "x", "U", "V", "theta" or "W".
            points: How many values, evenly spaced from the lowest to the highest.

        Returns:
            The values, and the share of months at or below each.
        """
        ordered = np.sort(getattr(self, _SERIES.read(name)))
        values = np.linspace(ordered[0], ordered[-1], points)
        return values, np.searchsorted(ordered, values, side="right") / len(ordered)

    @functools.cached_property
    def statistics(self) -> dict[str, float | None]:
        """Each of `STATISTICS`; None where undefined."""
        found: dict[str, float | None] = {}
        series = np.empty_like(self.U)  # reused, as fresh memory costs more than the arithmetic
        for name, factor in (("U", 1.0), ("V", self.theta)):
            np.multiply(self.U, factor, out=series)
            mean, highest = float(series.mean()), float(series.max())
            found[f"{name}_mean_pct"], found[f"{name}_max_pct"] = 100 * mean, 100 * highest
            series -= mean
            varies = highest - mean > 1e-9 and self.solution.parameters.sigma > 0
            found[f"corr_{name}_x"] = _correlation(series, self.x) if varies else None
            for level, deviation in _percentiles(series).items():
                found[f"{name}_p{level}_pct"] = 100 * (mean + deviation)
        lengths = self.durations
        found["crisis_months_pct"] = 100 * int(np.count_nonzero(self.threshold <= self.U)) / len(self.U)
        found["crises_per_century"] = 1200 * len(lengths) / len(self.U)
        for name, summary in (("mean", np.mean), ("median", np.median), ("longest", np.max)):
            found[f"crisis_{name}_months"] = float(summary(lengths)) if lengths else None
        return {name: found[name] for name in STATISTICS}

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        notes = checked_notes(self.solution, self.threshold)
        if rate := collapse_in((self.statistics["U_p50_pct"] or 0.0) / 100):
            lasting = (
                f"The job market collapses for good: median unemployment is {rate_words(rate)}. "
                "Crises run into each other, so a fall in their number is no gain."
            )
            return [lasting, *notes]
        return notes

    def to_dict(self) -> dict[str, Any]:
        """The statistics, the settings and the solution, as plain values."""
        settings = {"months": len(self.U), "seed": self.seed, "threshold": self.threshold}
        return self.statistics | settings | self.solution.to_dict() | {"notes": self.notes}

    def to_frame(self) -> "pd.DataFrame":
        """The statistics, then the policies by node."""
        import pandas as pd

        solution = self.solution
        rows: list[tuple[Any, ...]] = [(name, None, None, value) for name, value in self.statistics.items()]
        for name in POLICIES[1:]:
            rows += [(name, node, x, getattr(solution, name)[node]) for node, x in enumerate(solution.x)]
        return pd.DataFrame(rows, columns=["name", "node", "x", "value"]).astype({"node": "Int64"})

    def _shown(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(self.statistics.items(), columns=["statistic", "value"])


def _percentiles(values: Floats) -> dict[float, float]:
    """As `np.percentile`, but reordering `values`: NumPy vectorises a partition only at a single rank."""
    found, cuts = {}, [0, len(values)]
    for level in (50, 2.5, 97.5, 99):  # each searches only between the ranks already placed
        place = level / 100 * (len(values) - 1)
        rank = int(place)
        start, end = max(cut for cut in cuts if cut <= rank), min(cut for cut in cuts if cut > rank)
        values[start:end].partition(rank - start)
        cuts.append(rank)
        found[level] = float(
            values[rank] + (place - rank) * (values[rank + 1 : end + 1].min() - values[rank])
        )
    return found


def _correlation(centred: Floats, x: Floats) -> float:
    # einsum, unlike BLAS, sums in one order whatever the number of threads.
    cross, own, squares = (np.einsum("i,i", *pair) for pair in ((centred, x), (centred, centred), (x, x)))
    return float(np.clip(cross / np.sqrt(own * (squares - x.sum() ** 2 / len(x))), -1, 1))


def simulate_crises(
    params: CrisisParameters = BENCHMARK, months: int = MONTHS.default, seed: int = SEED.default,
    threshold: float = THRESHOLD.default,
) -> CrisisSimulation:  # fmt: skip
    """Solve the model, and simulate it under normal shocks.

    Args:
        params: The economy; by default the reconstructed calibration.
        months: The simulation's length.
        seed: Picks the shocks.
        threshold: The unemployment rate, as a fraction, from which a month is in crisis.

    Returns:
        The monthly series, their statistics and the crises.
    """
    months, seed, threshold = MONTHS.read(months), SEED.read(seed), THRESHOLD.read(threshold)
    solution = solve_crises(params)
    path = np.empty((3, BURN_IN + months))
    draw_shocks(seed, 0, path[0])
    one_path(rule_of(solution), params.rho, params.s, path)
    path[0] *= params.spread
    return CrisisSimulation(solution, seed, threshold, *path[:, BURN_IN:])


def peak_frequency(path: CrisisSimulation, points: int) -> tuple[Floats, Floats]:
    """Unemployment rates from the threshold up, and how many crises in a century reach each."""
    starts = [first for first, _ in path.crises]
    # Between crises unemployment is under the threshold, so a peak may be sought up to the next start.
    peaks = np.maximum.reduceat(path.U, starts) if starts else path.U[:0]
    return _at_least(peaks, path.threshold, points, per=len(path.U) / 1200)


def length_shares(path: CrisisSimulation, points: int, most_years: float) -> tuple[Floats, Floats]:
    """Lengths in years, up to `most_years`, and the share of crises that last at least as long."""
    years = np.minimum(np.array(path.durations) / 12, most_years)
    return _at_least(years, 0, points, per=years.size)


def _at_least(values: Floats, lowest: float, points: int, per: float) -> tuple[Floats, Floats]:
    """Levels from `lowest` up, and how many of `values` reach each, divided by `per`."""
    if not values.size:
        return values, values
    levels = np.linspace(lowest, values.max(), points)
    return levels, (values.size - np.searchsorted(np.sort(values), levels)) / per
