"""HP-filtered moments of the samples without a crisis."""

import itertools
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from jobladder.model_core.crises.kernels import BURN_IN, calm_samples, rule_of
from jobladder.model_core.crises.node_check import checked_notes
from jobladder.model_core.crises.parameters import (
    BENCHMARK,
    SAMPLE_MONTHS,
    SAMPLES,
    SEED,
    THRESHOLD,
    CrisisParameters,
)
from jobladder.model_core.crises.shocks import draw_shocks
from jobladder.model_core.crises.solver import CrisisSolution, solve_crises
from jobladder.model_core.data.series.hodrick_prescott import hp_cycle
from jobladder.model_core.errors import InputError
from jobladder.model_core.notebook import Displayed
from jobladder.model_core.numerics.arrays import Floats, defined_list
from jobladder.model_core.numerics.threads import in_threads

if TYPE_CHECKING:
    import pandas as pd

VARIABLES = ("U", "V", "theta", "X")
_PAIRS = list(itertools.combinations(range(len(VARIABLES)), 2))
MOMENTS = (
    *(f"{kind}_{name}" for kind in ("volatility", "persistence") for name in VARIABLES),
    *(f"correlation_{VARIABLES[i]}-{VARIABLES[j]}" for i, j in _PAIRS),
)
_BATCH_MONTHS = 100_000  # a batch's arrays then stay in the processor's cache
_FLAT = 1e-10  # a cycle this small is rounding error
_FEW = 100

#: Called with the samples done and their total, from one thread at a time.
Progress = Callable[[int, int], None]


@dataclass(frozen=True, eq=False, repr=False)
class CrisisMoments(Displayed):
    """Moments of the samples that have no crisis.

    Attributes:
        solution: The solved model.
        sample_months, samples: Each sample's length, and the number drawn.
        calm: The number without a crisis.
        used: The number averaged: the calm ones that have vacancies in every quarter.
        moments, standard_errors: By names such as "volatility_U"; None where undefined.
    """

    solution: CrisisSolution
    sample_months: int
    samples: int
    calm: int
    used: int
    moments: dict[str, float | None]
    standard_errors: dict[str, float | None]

    _CAPTION = ("sample_months", "samples", "used")

    @property
    def notes(self) -> list[str]:
        """What a reader of these numbers must be told."""
        notes = checked_notes(self.solution)
        if self.calm == 0:
            notes.append(f"All {self.samples:,} samples have a crisis, so none is left to give the moments.")
        elif self.used < min(_FEW, self.samples):
            notes.append(f"The moments rest on only {self.used} of {self.samples:,} samples.")
        if self.used < self.calm:
            notes.append(
                f"{self.calm - self.used:,} samples without a crisis are left out, as a quarter with no "
                "vacancies has no logarithm."
            )
        return notes

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON, with None for what is undefined."""
        names = ("moments", "standard_errors", "sample_months", "samples", "calm", "used", "notes")
        return {name: getattr(self, name) for name in names} | {
            "parameters": self.solution.parameters.to_dict()
        }

    def to_frame(self) -> "pd.DataFrame":
        """One row for each moment."""
        import pandas as pd

        rows = [(name, self.moments[name], self.standard_errors[name]) for name in MOMENTS]
        return pd.DataFrame(rows, columns=["moment", "value", "standard_error"])


def filtered_moments(quarterly: Floats) -> Floats:
    """`MOMENTS` by samples, from positive levels as quarters by `VARIABLES` by samples. NaN if undefined."""
    cycle = hp_cycle(np.log(quarterly, order="C"))  # its mean is zero
    count, first, last = len(cycle), cycle[0], cycle[-1]
    squares = np.einsum("tvs,tvs->vs", cycle, cycle)
    volatility = np.sqrt(squares / (count - 1))
    flat = volatility < _FLAT
    volatility[flat], squares[flat] = 0, np.nan
    lagged = np.einsum("tvs,tvs->vs", cycle[1:], cycle[:-1]) - first * last / (count - 1)
    early, late = (squares - end**2 * count / (count - 1) for end in (last, first))
    correlations = [
        np.einsum("ts,ts->s", cycle[:, i], cycle[:, j]) / np.sqrt(squares[i] * squares[j]) for i, j in _PAIRS
    ]
    return np.vstack([volatility, lagged / np.sqrt(early * late), *correlations])


def crisis_moments(
    params: CrisisParameters = BENCHMARK, sample_months: int = SAMPLE_MONTHS.default,
    samples: int = SAMPLES.default, seed: int = SEED.default, threshold: float = THRESHOLD.default, *,
    threads: int | None = None, progress: Progress | None = None,
) -> CrisisMoments:  # fmt: skip
    """Draw samples, drop those with a crisis, and average the filtered moments of the rest.

    Args:
        params: The economy; by default the reconstructed calibration.
        sample_months: Each sample's length: a multiple of 3.
        samples: The number to draw.
        seed: Picks the shocks.
        threshold: The unemployment rate, as a fraction, from which a month is in crisis.
        threads: The cores to use, by default all. It never changes the numbers.
        progress: Called with the samples done and their total. An exception that it raises stops the run.

    Returns:
        Volatilities, persistences and correlations, with their simulation errors.
    """
    months, samples = SAMPLE_MONTHS.read(sample_months), SAMPLES.read(samples)
    seed, threshold = SEED.read(seed), THRESHOLD.read(threshold)
    if months % 3:
        raise InputError(
            f"sample_months = {months} is not allowed: it must be a multiple of 3.", "sample_months"
        )
    solution = solve_crises(params)
    rule, per_batch = rule_of(solution), _BATCH_MONTHS // months
    lock, done = threading.Lock(), 0

    def batch(first: int) -> tuple[int, Floats]:
        nonlocal done
        means = np.empty((min(per_batch, samples - first), months // 3, len(VARIABLES)))
        shocks = np.empty(BURN_IN + len(means) * months)
        draw_shocks(seed, first, shocks)
        calm = calm_samples(rule, params.rho, params.s, shocks, threshold, means)
        kept = means[:calm]
        positive = kept.min(axis=(1, 2)) > 0
        found = filtered_moments((kept if positive.all() else kept[positive]).transpose(1, 2, 0))
        if progress:
            with lock:
                done += len(means)
                progress(done, samples)
        return calm, found

    counts, parts = zip(*in_threads(batch, range(0, samples, per_batch), threads), strict=True)
    found = np.hstack(parts)
    used, undefined = found.shape[1], np.full(len(MOMENTS), np.nan)
    means = found.mean(axis=1) if used else undefined
    errors = found.std(axis=1, ddof=1) / np.sqrt(used) if used > 1 else undefined
    moments, standard_errors = (dict(zip(MOMENTS, defined_list(a), strict=True)) for a in (means, errors))
    return CrisisMoments(solution, months, samples, sum(counts), used, moments, standard_errors)
