"""Running an estimate from start to finish."""

import dataclasses
import json
import os
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from jobladder.model_core.errors import ConvergenceError, InputError
from jobladder.model_core.files.stored import claimed
from jobladder.model_core.ladder.estimation.evolution import Evolution
from jobladder.model_core.ladder.estimation.objective import REJECTED
from jobladder.model_core.ladder.estimation.problem import SEARCH_PATHS, Problem, pose
from jobladder.model_core.ladder.estimation.report import report
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.ladder.estimation.run_folder import (
    CHECKPOINT,
    SearchRun,
    check_folder,
    keep,
    load_checkpoint,
    save_checkpoint,
)
from jobladder.model_core.ladder.estimation.search import Scorer, Search
from jobladder.model_core.ladder.estimation.targets import Target
from jobladder.model_core.ladder.estimation.tempering import Tempering
from jobladder.model_core.ladder.estimation.workers import scorer_for
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.fields import Choice, Number

# fmt: off
ESTIMATOR = Choice(
    name="method", label="Method", meaning="How to search", default="evolution",
    options={"evolution": "Differential evolution", "tempering": "Parallel tempering (the paper's)"},
)
ITERATIONS = Number(
    name="iterations", label="Iterations", low=1, high=100_000, whole=True,
    meaning=f"Most generations ({Evolution.iterations}), or steps of each chain ({Tempering.iterations})",
)
POPULATION = Number(
    name="population", label="Population", low=5, high=1000, whole=True,
    meaning=f"Members of a generation ({Evolution.population}), or chains ({Tempering.population})",
)
TOLERANCE = Number(
    name="tolerance", label="Tolerance", low=0, high=1e12, ends="(]",
    meaning="The coldest chain stays where the objective is under this; by default 10% above the best",
)
# fmt: on
_FEWEST_TEMPERING_STEPS = 16
_SAVE_SECONDS, _WORK_TO_SAVING = 2.0, 20  # a long chain is slow to write, so it is saved less often
_HOPELESS = 1000  # draws, if none of them has solved


class Progress(NamedTuple):
    """How far `estimate` has got.

    Attributes:
        iteration, iterations: The iterations done, and the most that will be.
        objective: The best in the current population; None while no draw has solved.
        evaluations, rejected: The draws scored, and those of them that were rejected.
    """

    iteration: int
    iterations: int
    objective: float | None
    evaluations: int
    rejected: int


def estimate(
    group: str = "hs", method: str = "evolution", *, targets: Iterable[Target] | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None, fixed: Mapping[str, Any] | None = None,
    free: Iterable[str] = (), seed: int = 0, paths: int = SEARCH_PATHS.default, iterations: int | None = None,
    population: int | None = None, tolerance: float | None = None, workers: int | None = None,
    scheduler: str | None = None, out: str | os.PathLike[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Estimate:  # fmt: skip
    """Fit the job ladder to `targets` by the simulated method of moments.

    Args:
        group: An education group: one of `GROUPS`.
        method: "evolution" (differential evolution) or "tempering" (the paper's parallel tempering).
        targets: The moments to aim at; by default `published_targets(group)`.
        bounds: `(low, high)` by parameter. One that is given bounds is estimated.
        fixed: Values by parameter, for those to hold still. With the `place` and `residents` of a US
            economy, the estimate is of that place, and money is in today's dollars.
        free: Parameters to estimate besides the paper's eleven.
        seed: Picks the search's draws and the simulated shocks.
        paths: The simulated histories that score each draw.
        iterations: The most generations, or the steps of each chain; by default the method's own.
        population: The members of a generation, or the chains; by default the method's own.
        tolerance: For tempering, the objective that the coldest chain stays under; by default 10% above the
            best.
        workers: Processes, one a core by default. It never changes the numbers.
        scheduler: The address of a Dask scheduler, to score the draws on its cluster.
        out: A folder. The run keeps a checkpoint there, resumes from one, and ends by writing the estimate
            and a scenario. It is refused if those names are taken by files that are not this run's.
        progress: Called with a `Progress` at each iteration. An exception that it raises stops the run.

    Returns:
        The estimate, also if the run stops short: check `converged`.
    """
    problem, method = pose(group, targets, bounds, fixed, free, seed, paths), ESTIMATOR.read(method)
    search = search_for(problem, method, iterations, population, tolerance)
    settings = {"method": method, **dataclasses.asdict(search)}
    del settings["size"]
    # More generations only carry an evolution further, but a sampler's length sets its burn-in.
    course = {
        name: value for name, value in settings.items() if (method, name) != ("evolution", "iterations")
    }
    definition = json.loads(json.dumps(problem.to_dict() | course))
    with claimed(out, "estimate") as folder:
        checkpoint = folder / CHECKPOINT if folder else None
        run = load_checkpoint(checkpoint, definition) if checkpoint and checkpoint.exists() else SearchRun()
        if folder:
            check_folder(folder, problem, method)
        with scorer_for(problem, workers, scheduler) as scorer:
            _search(search, run, scorer, checkpoint, definition, progress)
        if run.rejected == run.evaluations:
            raise ConvergenceError(
                f"None of {run.evaluations:,} draws solved with every target defined: check the bounds, the "
                "fixed parameters and the moments."
            )
        result = report(problem, settings, run, search.outcome(run.state), workers)
        if folder:
            keep(result, problem, folder)
    return result


def search_for(
    problem: Problem, method: str, iterations: int | None, population: int | None, tolerance: float | None
) -> Evolution | Tempering:
    given = ((ITERATIONS, iterations), (POPULATION, population), (TOLERANCE, tolerance))
    options = {field.name: field.read(value) for field, value in given if value is not None}
    if method == "evolution":
        if tolerance is not None:
            raise InputError("tolerance belongs to method = tempering: leave it out.", "tolerance")
        return Evolution(len(problem.bounds), problem.seed, **options)
    search = Tempering(len(problem.bounds), problem.seed, **options)
    if search.iterations < _FEWEST_TEMPERING_STEPS:
        raise InputError(f"Tempering needs iterations of at least {_FEWEST_TEMPERING_STEPS}.", "iterations")
    return search


def _search(
    search: Search, run: SearchRun, scorer: Scorer, checkpoint: Path | None, definition: dict[str, Any],
    progress: Callable[[Progress], object] | None,
) -> None:  # fmt: skip
    def counting(points: Floats) -> Floats:
        scores = scorer(points)
        run.evaluations += scores.size
        run.rejected += int((scores >= REJECTED).sum())
        return scores

    run.state, due = run.state or search.start(counting), time.monotonic()
    while True:
        hopeless = run.rejected == run.evaluations >= _HOPELESS
        finished = hopeless or run.iteration >= search.iterations or search.settled(run.state)
        now = time.monotonic()
        if checkpoint and (finished or now >= due):
            save_checkpoint(checkpoint, definition, run)
            due = now + max(_SAVE_SECONDS, _WORK_TO_SAVING * (time.monotonic() - now))
        if progress:
            best = min(run.state["scores"])
            shown = best if best < REJECTED else None
            progress(Progress(run.iteration, search.iterations, shown, run.evaluations, run.rejected))
        if finished:
            return
        search.step(run.state, run.iteration, counting)
        run.iteration += 1
