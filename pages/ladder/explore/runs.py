"""The scenario and its baseline living through a path of states, on a grid of abilities that suits a drag."""

from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.ladder.pooling.risk_pool import GRID
from jobladder.model_core.ladder.us.path import StatePath
from jobladder.model_core.ladder.us.replay import Replay, live_through
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.pages.ladder.model import Scenario

MAIN_PLOTS = {"quality": "n_bar", "mismatch": "m1", "unemployment": "u"}
_REWEIGHTING = {"w_min", "sigma", "skew", "xi"}
# Kept apart, so that no drag pushes a baseline out.
_baseline_run, _recent_run = (keep_recent(size)(live_through) for size in (24, 12))


def is_slow(scenario: Scenario) -> bool:
    """Whether there are many markets to solve, so that a drag gets a draft and the rest waits."""
    everyone = (*scenario.population, *scenario.baseline_population)
    return len(scenario.population) > 1 or any(has_many_markets(params) for params, _ in everyone)


def grid_for(scenario: Scenario, resting: bool) -> int:
    """It follows from the settings alone, so that no result depends on the order of moves."""
    if resting or not is_slow(scenario):
        return GRID.default
    if scenario.changes.keys() <= _REWEIGHTING:  # the baseline's markets serve, with other weights
        return 16 if len(scenario.population) == 1 else 8
    (now, _), (base, _) = scenario.population[0], scenario.baseline_population[0]
    if now.place != NO_PLACE:  # the states' own floors bind
        return 6
    return 4 if now.w_min > base.w_min else 2  # few meet the federal floor alone


def runs(scenario: Scenario, path: StatePath, resting: bool) -> tuple[Replay, Replay]:
    grid = grid_for(scenario, resting)
    base = _baseline_run(scenario.baseline_population, path, grid)
    return base if scenario.is_baseline else _recent_run(scenario.population, path, grid), base


def accuracy_warnings(now: Replay, base: Replay) -> list[str]:
    def notes(run: Replay) -> list[str]:
        return accuracy_notes(run.error_mean, run.grid_error, run.error_max)

    return notes(now) + [f"Baseline: {note}" for note in notes(base) if base is not now]
