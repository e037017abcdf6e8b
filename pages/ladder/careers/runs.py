"""The careers that the controls describe, and their baseline's, on a grid of abilities that suits a drag."""

import functools
from typing import NamedTuple

from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.us.careers.comparison import Pair
from jobladder.model_core.ladder.us.careers.panel import draw_workers
from jobladder.model_core.ladder.us.careers.prospects import prospects_of
from jobladder.model_core.ladder.us.careers.result import Careers, careers_in
from jobladder.model_core.ladder.us.careers.settings import GRADUATE, JOB_LOSS
from jobladder.model_core.numerics.arrays import Ints
from jobladder.pages.ladder.careers.choices import SAMPLE, TIMELINE
from jobladder.pages.ladder.explore.runs import grid_for
from jobladder.pages.ladder.model import Population, Scenario

WORKERS, WORKERS_YEARS = 5, 10


class Run(NamedTuple):
    """A few kilobytes: the solved markets are not kept."""

    careers: Careers
    rungs: dict[str, Ints]  # by cohort, worker and month; empty if nobody has a job to lose


def cohorts_of(pair: Pair) -> tuple[str, ...]:
    """Whose workers are drawn, as `simulate_workers` names them."""
    return (JOB_LOSS, "kept-on") if pair.against is None else (GRADUATE,)


def _run(population: Population, group: str, calibration: str, grid: int, pair: Pair, sample: int) -> Run:
    prospects = prospects_of(population, TIMELINE, grid)
    try:
        rungs = {
            cohort: draw_workers(prospects, cohort, pair.first, 12 * WORKERS_YEARS, WORKERS, sample).rung
            for cohort in cohorts_of(pair)
        }
    except InputError:
        rungs = {}
    return Run(careers_in(prospects, pair, group, calibration), rungs)


# Kept apart, so that no drag pushes a baseline out.
_baseline_run, _recent_run = (functools.lru_cache(size)(_run) for size in (64, 8))


def runs(
    scenario: Scenario, pair: Pair, resting: bool = True, sample: int = SAMPLE.default
) -> tuple[Run, Run | None]:
    """The scenario's, and its baseline's unless they are the same."""
    same = (scenario.group, scenario.calibration, grid_for(scenario, resting), pair, sample)
    base = _baseline_run(scenario.baseline_population, *same)
    return (base, None) if scenario.is_baseline else (_recent_run(scenario.population, *same), base)
