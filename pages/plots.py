"""What a result's `plot` does: find the page's chart of it, and make that a figure that stands alone."""

import pkgutil
from typing import Any

import plotly.graph_objects as go

from jobladder.components.export.figure import standing_alone
from jobladder.components.export.plots import Plots, name_scenarios
from jobladder.model_core.errors import InputError
from jobladder.model_core.settings.fields import Number, quoted

#: For each `Plottable` class, the function that lists its charts. Only the one in use is imported.
CHARTS_OF = {
    "SteadyState": "jobladder.pages.ladder.plots:of_steady_state",
    "JointSteadyState": "jobladder.pages.ladder.plots:of_steady_state",
    "ImpulseResponse": "jobladder.pages.ladder.plots:of_impulse_response",
    "History": "jobladder.pages.ladder.plots:of_history",
    "Cycle": "jobladder.pages.ladder.plots:of_cycle",
    "Replay": "jobladder.pages.ladder.plots:of_replay",
    "MinimumWage": "jobladder.pages.ladder.minimum_wage.plots:of_minimum_wage",
    "Careers": "jobladder.pages.ladder.careers.plots:of_careers",
    "Classes": "jobladder.pages.ladder.careers.plots:of_classes",
    "Estimate": "jobladder.pages.ladder.estimate.plots:of_estimate",
    "CrisisSolution": "jobladder.pages.crises.plots:of_solution",
    "CrisisSimulation": "jobladder.pages.crises.plots:of_simulation",
    "CrisisResponses": "jobladder.pages.crises.plots:of_responses",
    "HouseholdSolution": "jobladder.pages.households.plots:of_solution",
    "DisplacementEffects": "jobladder.pages.households.plots:of_displacement",
    "BestPolicy": "jobladder.pages.households.policy.plots:of_best_policy",
    "EventStudy": "jobladder.pages.event_study.plots:of_event_study",
    "Series": "jobladder.pages.data.plots:of_series",
}
_WIDTH = Number(name="width", label="Width", meaning="Of a figure, in pixels", low=400, high=2000, whole=True)


def _lister(result: object) -> str | None:
    return next(
        (CHARTS_OF[base.__name__] for base in type(result).__mro__ if base.__name__ in CHARTS_OF), None
    )


def plots_of(result: object) -> Plots:
    lister = _lister(result)
    assert lister, f"CHARTS_OF lacks {type(result).__name__}."
    return pkgutil.resolve_name(lister)(result)


def figure_of(result: Any, chart: str | None, baseline: Any, width: int) -> go.Figure:
    plots, kind, width = plots_of(result), type(result).__name__, _WIDTH.read(width)
    name = next(iter(plots)) if chart is None else chart
    if not isinstance(name, str):
        raise InputError(
            f"chart must be a name: use {', '.join(plots)}. Give a result as baseline=.", "chart"
        )
    if name not in plots:
        raise InputError(f"This {kind} has no chart {quoted(name)}: use {', '.join(plots)}.", "chart")
    plot = plots[name]
    warnings = [*result.notes, *plot.warnings()]
    if baseline is None:
        content = plot.draw(None)
    else:
        _check_baseline(plots, name, result, baseline)
        content, theirs = plot.draw(baseline), plots_of(baseline).get(name, plot)
        content = content | {"data": name_scenarios(content["data"], plot.caption, theirs.caption)}
        warnings += [f"Baseline: {note}" for note in baseline.notes if note not in warnings]
    title = plot.slot.title + " (not converged)" * (not getattr(result, "converged", True))
    about = plot.slot.about and f"{plot.slot.about.removesuffix('.')}."
    notes = list(dict.fromkeys(filter(None, (about, content["note"], *warnings))))
    return standing_alone(content, title, plot.caption.subtitle, notes, plot.caption.source, width)


def _check_baseline(plots: Plots, name: str, result: object, baseline: object) -> None:
    if not plots[name].compares:
        others = ", ".join(other for other, plot in plots.items() if plot.compares)
        advice = f"leave it out, or use {others}" if others else "leave it out"
        raise InputError(f"The chart {quoted(name)} takes no baseline: {advice}.", "baseline")
    if _lister(baseline) != _lister(result):
        raise InputError(
            f"baseline must be another {type(result).__name__}, and is of type {type(baseline).__name__}.",
            "baseline",
        )
