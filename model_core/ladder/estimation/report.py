"""From the point where a search ended to an `Estimate`: the fit afresh, and what a reader must be told."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jobladder.model_core.errors import ConvergenceError, JobladderError
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.estimation.identification import Identification, identify, idle_notes
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.ladder.estimation.run_folder import SearchRun
from jobladder.model_core.ladder.estimation.search import Outcome
from jobladder.model_core.ladder.estimation.targets import objective_of, published_targets
from jobladder.model_core.ladder.estimation.untargeted import untargeted_notes
from jobladder.model_core.numerics.arrays import Floats, defined_list

_AT_BOUND = 0.01  # of the range
_WAGE_LEVELS = {"mean_w_bar", "mean_net_output", "mean_market_output"}
_UNFINISHED = {
    "evolution": "The search has not converged: its population still disagrees. Give it more iterations.",
    "tempering": "The sampler has not converged: it has not mixed under its tolerance. Start a longer run.",
}


def report(
    problem: Problem, settings: dict[str, Any], run: SearchRun, outcome: Outcome, threads: int | None
) -> Estimate:
    try:
        params, names = problem.parameters_at(outcome.point), list(problem.bounds)
        fit = cycle(params, seed=(problem.seed + 1) % int(SEED.high + 1), threads=threads)
    except JobladderError:  # a sampler's mean is not one of its draws
        raise ConvergenceError(
            "The model does not solve where the search ended: narrow the bounds, or try the other method."
        ) from None
    objective, best = objective_of(problem.targets, fit.moments), min(run.state["scores"])
    found = identify(problem, outcome.point, threads)
    weighted = [target.moment for target in problem.targets if target.weight]
    blank = np.full((len(names), len(weighted)), np.nan)
    errors, sensitivity, unidentified, weak = found or Identification(blank[:, 0], blank, [], [])
    at_bound = [name for name, x in zip(names, outcome.point, strict=True) if min(x, 1 - x) < _AT_BOUND]
    notes = [
        *[_UNFINISHED[settings["method"]]] * (not outcome.converged),
        *fit.notes,
        *_fit_notes(objective, best),
        *_identification_notes(found, at_bound, weighted),
        *idle_notes(problem),
        *untargeted_notes(problem.group, problem.targets, fit.moments),
    ]
    return Estimate(
        group=problem.group, method=settings["method"], parameters=params, objective=objective,
        paper_objective=objective_of(published_targets(problem.group, wage=False), fit.moments),
        search_objective=best, targets=problem.targets, moments=fit.moments,
        moment_errors=fit.standard_errors, error_mean=fit.error_mean, bounds=problem.to_dict()["bounds"],
        standard_errors=dict(zip(names, defined_list(errors), strict=True)),
        intervals=_intervals(problem, outcome.draws),
        sensitivity={
            name: dict(zip(weighted, defined_list(row), strict=True))
            for name, row in zip(names, sensitivity, strict=True)
        },
        at_bound=at_bound, unidentified=unidentified, weakly_identified=weak, converged=outcome.converged,
        iterations=run.iteration, evaluations=run.evaluations, rejected=run.rejected,
        diagnostics=outcome.diagnostics, settings=settings | {"seed": problem.seed, "paths": problem.paths},
        notes=notes,
    )  # fmt: skip


def _intervals(problem: Problem, draws: Floats | None) -> dict[str, list[float]]:
    if draws is None:
        return {}
    ends = np.array([problem.values_at(point) for point in np.quantile(draws, [0.05, 0.95], axis=0)])
    return dict(zip(problem.bounds, ends.T.tolist(), strict=True))


def _fit_notes(objective: float | None, best: float) -> Iterator[str]:
    if objective is None:
        yield "A targeted moment has no value at the estimate, so it has no objective."
    elif objective > 1.5 * best + 0.1:
        yield (
            f"The fit on fresh shocks ({objective:.3g}) is well above the search's best ({best:.3g}). More "
            "paths would leave less to luck. The search may also have fitted the error of its cheaper solve, "
            "and a sampler's mean can lie outside the region it samples."
        )


def _identification_notes(
    found: Identification | None, at_bound: list[str], moments: list[str]
) -> Iterator[str]:
    if at_bound:
        yield f"Set by a bound, not by the data, so the error means little: {', '.join(at_bound)}."
    if not _WAGE_LEVELS & set(moments):
        yield "No target pins the level of wages: add mean_w_bar before using a minimum wage."
    if found is None:
        yield "There are no standard errors or sensitivities: the model does not solve around the estimate."
        return
    if found.unidentified:
        yield f"Not identified, as other values fit these moments as well: {', '.join(found.unidentified)}."
    if found.weak:
        yield f"Weakly identified, with an error over a quarter of the range: {', '.join(found.weak)}."
