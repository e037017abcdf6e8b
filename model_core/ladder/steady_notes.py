"""What a reader must be told of a steady state: that it is unstable, or where the paper's method misleads."""

import functools
from typing import TYPE_CHECKING

import numpy as np

from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.cells import RELATIVE_FLOOR, has_many_markets
from jobladder.model_core.ladder.pooling.counts import shares_of_labour_force
from jobladder.model_core.ladder.pooling.steady_pool import median_economy, median_worker, steady_pool
from jobladder.model_core.ladder.solvers.steady.stability import roots_missing

if TYPE_CHECKING:
    from jobladder.model_core.ladder.steady import SteadyState

UNSTABLE = (
    "The steady state is unstable{where}: after the least disturbance hiring overshoots, and does not "
    "settle there again. Try a smaller iota."
)
INDETERMINATE = "Many paths lead back to the steady state{where}, so the response to a shock is not unique."
_FEW_WORKERS = 1e-3  # unstable markets with a smaller share of the labour force go unremarked


def stability_notes(steady: "SteadyState") -> list[str]:
    """Whether exactly one path leads back to a steady state of our method, in each of its markets."""
    return list(_stability_notes(steady.parameters, steady.state))


@functools.lru_cache(maxsize=256)
def _stability_notes(params: LadderParameters, state: int) -> tuple[str, ...]:
    if not has_many_markets(params):
        median = median_worker(params)
        sign = roots_missing(median, state, median.w_min)
        return ((UNSTABLE if sign > 0 else INDETERMINATE).format(where=""),) * bool(sign)
    cells = steady_pool(params, state).cells
    floors, shares = np.maximum(cells[:, RELATIVE_FLOOR], 0.0), shares_of_labour_force(cells)
    rarest_first = np.argsort(shares)
    counted = rarest_first[shares[rarest_first].cumsum() > _FEW_WORKERS / 10]
    median = median_economy(params)
    missing = np.array([roots_missing(median, state, floor) for floor in floors[counted].tolist()])
    notes = []
    for note, affected in ((UNSTABLE, missing > 0), (INDETERMINATE, missing < 0)):
        if (share := shares[counted[affected]].sum()) >= _FEW_WORKERS:
            where = f" in the markets of about {100 * share:.2g}% of workers" * bool(share < 0.995)
            notes.append(note.format(where=where))
    return tuple(notes)


def published_notes(steady: "SteadyState") -> list[str]:
    """That method checks neither that a firm can pay the floor nor that a filled rung has a surplus."""
    notes, floor = [], steady.parameters.w_min
    overpaid = (steady.employment > 0) & (steady.wage == floor) & (steady.output < floor)
    if overpaid.any():
        share = steady.employment[overpaid].sum() / steady.employment.sum()
        notes.append(
            f"The published method pays {100 * share:.3g}% of the employed more than they produce: the floor "
            f"is ${floor:,.0f}, and they make at most ${steady.output[overpaid].max():,.0f}. "
            "Its firms never walk away, as those of the equilibrium method do."
        )
    surplus = steady.worker_value + steady.firm_value
    if (steady.m3 or 0.0) < 0 or steady.employment @ surplus < 0:
        notes.append(
            "The published method fills matches whose surplus is below zero, "
            "so m3, the surplus lost, has no meaning here."
        )
    return notes
