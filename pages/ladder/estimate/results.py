"""The Estimate page's chart and tables. Without a `fit`, each shows what is known before a run."""

import re
from collections.abc import Sequence
from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.blocks import Cell, cell
from jobladder.components.content.numbers import significant
from jobladder.components.content.palette import BLUE, GHOST
from jobladder.components.fields.messages import with_labels
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.estimation.estimator import ESTIMATOR
from jobladder.model_core.ladder.estimation.problem import Problem
from jobladder.model_core.ladder.estimation.result import Estimate
from jobladder.model_core.ladder.estimation.targets import Target
from jobladder.model_core.ladder.estimation.tempering import LEAST_EFFECTIVE, MOST_R_HAT
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.solvers.cycle.sums import MOMENTS
from jobladder.pages.ladder.replication.tables import moment_label, printed_cell

_ABSENT = Cell(None, "–")
_MOMENT = re.compile(rf"\b({'|'.join(MOMENTS)})\b")
_DIAGNOSTICS = {
    "score_spread": "Spread of the last generation's objectives",
    "tolerance": "Tolerance of the coldest chain",
    "draws": "Draws kept",
    "draws_above_tolerance": "Of those, above the tolerance",
    "swap_rate": "Rate of swaps between chains",
}


def _number(value: float | None) -> Cell:
    return _ABSENT if value is None else cell(value)


def _count(value: int) -> Cell:
    return Cell(value, f"{value:,}")


def _gap(target: Target, model: float | None) -> float | None:
    return None if model is None or not target.value else 100 * (model - target.value) / abs(target.value)


def _fit_name(fit: Estimate) -> str:
    return "New fit" if fit.converged else "New fit (not converged)"


def in_labels(note: str) -> str:
    """A note of the library's, with the labels that the tables give its moments and parameters."""
    return with_labels(_MOMENT.sub(lambda name: f"“{moment_label(name[0])}”", note), PARAMETERS)


def fit_chart(group: str, asked: Sequence[Target], fit: Estimate | None) -> Content:
    targets = [target for target in asked if target.weight]
    series = [("The paper's model", printed_moments(group, "paper_model"), GHOST, "baseline")]
    shown: list[Any] = [*series, (_fit_name(fit), fit.moments, BLUE, "current")] if fit else series
    labels = [moment_label(target.moment) for target in targets]
    traces = [
        charts.bars(
            name, [_gap(t, model.get(t.moment)) for t in targets], labels, colour, role=role, orientation="h"
        )
        for name, model, colour, role in shown
    ]
    return charts.chart(
        traces, charts.axis("Gap from the data", "percent", zeroline=True),
        {"holds": "Moment", "type": "category", "autorange": "reversed", "dtick": 1}, hovermode="y unified",
    )  # fmt: skip


def fit_table(problem: Problem, fit: Estimate | None) -> Content:
    paper, rows = printed_moments(problem.group, "paper_model"), []
    for target in problem.targets:
        row: list[str | Cell] = [moment_label(target.moment), target.moment, printed_cell(target.weight)]
        row += [printed_cell(target.value), printed_cell(paper.get(target.moment))]
        if fit:
            model = fit.moments[target.moment]
            loss = None if model is None else target.loss(model)
            row += [cell(model), _number(fit.moment_errors[target.moment]), _number(loss)]
        rows.append(row)
    columns = ["Moment", "Name", "Weight", "Data", "Paper"]
    columns += [_fit_name(fit), "± s.e.", "Adds to objective"] if fit else []
    note = "The objective is Σ weight × ((data − model)/data)². “Paper” is its model's moment, as printed."
    return blocks.table(columns, rows, note, (k for k, t in enumerate(problem.targets) if not t.weight))


def parameter_table(problem: Problem, fit: Estimate | None) -> Content:
    published = parameters(problem.group).to_dict()
    rows: list[list[str | Cell]] = []
    held = [n for n, v in problem.base.to_dict().items() if n not in problem.bounds and v != published[n]]
    for name in (*problem.bounds, *held):
        row: list[str | Cell] = [PARAMETERS[name].label, name, printed_cell(published[name])]
        if name in held:
            search = f"fixed at {PARAMETERS[name].text(getattr(problem.base, name))}"
            blanks: list[str | Cell] = [_ABSENT, _ABSENT, "", ""]
            rows.append([*row, search, *blanks[: 3 + bool(fit.intervals) if fit else 0]])
            continue
        row.append("{:,g} to {:,g}".format(*problem.bounds[name]))
        if fit:
            row += [cell(getattr(fit.parameters, name)), _number(fit.standard_errors[name])]
            row += [" to ".join(map(significant, fit.intervals[name]))] if fit.intervals else []
            flags = {
                "at a bound": fit.at_bound,
                "not identified": fit.unidentified,
                "weakly identified": fit.weakly_identified,
            }
            row.append(", ".join(flag for flag, names in flags.items() if name in names))
        rows.append(row)
    columns = ["Parameter", "Name", "Published", "Range searched"]
    columns += (
        [_fit_name(fit), "± s.e.", *["Middle 90% of draws"] * bool(fit.intervals), "Flags"] if fit else []
    )
    note = "The other parameters keep their published values, whichever economy the other pages show."
    return blocks.table(columns, rows, note, range(len(problem.bounds), len(rows)))


def diagnostics_table(plan: dict[str, Any], fit: Estimate | None) -> Content:
    evolution = plan["method"] == "evolution"
    rows: list[tuple[str, str | Cell]] = [
        ("Method", ESTIMATOR.options[plan["method"]]),
        ("Members of a generation" if evolution else "Chains", _count(plan["population"])),
        ("Most generations" if evolution else "Steps of each chain", _count(plan["iterations"])),
        ("Histories simulated for each draw", _count(plan["paths"])),
    ]
    if fit is None:
        return blocks.table(["Measure", "Value"], rows)
    found = fit.diagnostics
    rows += [("Generations run", _count(fit.iterations))] * evolution
    rows += [
        ("Converged", "yes" if fit.converged else "no"),
        ("Draws", _count(fit.evaluations)),
        ("Rejected draws", _count(fit.rejected)),
        ("Best objective in the search", cell(fit.search_objective)),
        ("Objective on fresh shocks", cell(fit.objective)),
        ("The same, on the paper's 15 moments", cell(fit.paper_objective)),
        ("Mean error of the solution", Cell(fit.error_mean, f"{fit.error_mean:.1e}")),
    ]
    for name, label in _DIAGNOSTICS.items():
        if name in found:
            rows.append((label, _count(found[name]) if isinstance(found[name], int) else cell(found[name])))
    for name, worst, label in (
        ("r_hat", max, f"Largest R-hat (should be under {MOST_R_HAT})"),
        ("effective_draws", min, f"Fewest effective draws (should reach {LEAST_EFFECTIVE})"),
    ):
        if name in found:
            rows.append((label, cell(None if None in found[name] else worst(found[name]))))
    return blocks.table(["Measure", "Value"], rows)


def sensitivity_table(problem: Problem, fit: Estimate | None) -> Content:
    columns = ["Moment", *(PARAMETERS[name].label for name in problem.bounds)]
    if fit is None:
        return blocks.table(columns, [], "This fills in when a run ends.")

    def percent(name: str, moment: str) -> Cell:
        change, level = fit.sensitivity[name][moment], getattr(fit.parameters, name)
        if change is None or not level:
            return _ABSENT
        value = 100 * change / abs(level)
        return Cell(value, significant(value, 2, most_decimals=2))

    moments = [target.moment for target in problem.targets if target.weight]
    rows: list[list[str | Cell]] = [
        [moment_label(m), *(percent(name, m) for name in problem.bounds)] for m in moments
    ]
    return blocks.table(columns, rows, "A dash marks a parameter that is not identified, or is 0.")
