"""What runs in the process of an estimate's job."""

from typing import Any

from jobladder.components.content.numbers import significant
from jobladder.components.jobs.kind import JobContext
from jobladder.model_core.ladder.estimation.estimator import Progress, estimate
from jobladder.model_core.ladder.estimation.targets import Target

_FEWEST_SHARED_DRAWS = 1000  # fewer are scored sooner than a pool starts


def run_estimate(plan: dict[str, Any], context: JobContext) -> dict[str, Any]:
    step = "Generation {:,} of at most {:,}" if plan["method"] == "evolution" else "Step {:,} of {:,}"

    def show(now: Progress) -> None:
        figures = {
            "Best objective so far": "none yet" if now.objective is None else significant(now.objective, 4),
            "Draws": f"{now.evaluations:,}",
            "Rejected draws": f"{now.rejected:,}",
        }
        if now.iteration < now.iterations:
            context.report(now.iteration / now.iterations, step.format(*now[:2]), figures)
        else:
            context.report(None, "Checking the fit on fresh shocks, and finding its errors…", figures)

    context.report(None, "Getting the search ready…")
    workers = context.cores if plan["iterations"] * plan["population"] >= _FEWEST_SHARED_DRAWS else 1
    choices: dict[str, Any] = plan | {"targets": [Target(*target) for target in plan["targets"]]}
    return estimate(**choices, workers=workers, out=context.folder / "run", progress=show).to_dict()
