"""The paper's tables 3 to 9 beside ours."""

from collections.abc import Callable, Collection, Iterator, Sequence

from jobladder.components.content import blocks
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import show, significant
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.published import MINIMUM_WAGE
from jobladder.model_core.ladder.groups import GROUPS, parameters
from jobladder.model_core.ladder.paper.replication import (
    TABLE_OF,
    Comparison,
    compare_and_diagnose,
    printed_estimates,
    standard_run,
)
from jobladder.model_core.ladder.paper.table7 import EFFECTS, minimum_wage_effects, printed_effects
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.sentences import capitalised
from jobladder.pages.ladder.replication.differences import (
    ABOUT_DIAGNOSIS,
    AGREEMENT,
    DIAGNOSIS,
    OURS,
    effect_verdict,
    moment_verdict,
)
from jobladder.pages.ladder.replication.floor.steady import effect_cell

Row = list[str | Cell]

TITLES = {
    3: "Estimated parameters",
    4: "Targeted moments",
    5: "Match quality over the cycle",
    6: "Mismatch over the cycle",
    7: "What a minimum wage changes in a steady state",
    8: "The minimum wage over the cycle",
    9: "Untargeted moments",
}
_WITH_DATA = (4, 9)
_SHORT_NAMES = {"n_hat": "n̂", "theta": "tightness", "n_bar": "quality", "w_bar": "wage"}


def _name(statistic: str) -> str:
    return _SHORT_NAMES.get(statistic) or STATISTICS[statistic].label.lower()


def moment_label(moment: str) -> str:
    if moment == "share_binding":
        return "Share of months when the floor binds"
    kind, rest = moment.split("_", 1)
    if kind == "cor":
        first = next(name for name in STATISTICS if rest.removeprefix(f"{name}_") in STATISTICS)
        label = f"{_name(first)}: correlation with {_name(rest.removeprefix(f'{first}_'))}"
    else:
        label = f"{_name(rest)}: {'mean' if kind == 'mean' else 's.d.'}"
    return label if label.startswith("n̂") else capitalised(label)


def printed_cell(value: float | None) -> Cell:
    """A number from the paper, with no more digits than it has there."""
    return Cell(value, "–" if value is None else f"{value:,g}".replace("-", "−"))


def moment_cells(comparison: Comparison) -> Row:
    """The paper's value, ours and its standard error."""
    error = comparison.standard_error
    return [
        printed_cell(comparison.paper),
        blocks.cell(comparison.ours),
        Cell(error, significant(error, 1, most_decimals=7)),
    ]


def paper_table(number: int, groups: Collection[str]) -> Content:
    """One of the `TITLES`. With several groups, a first column names them."""
    if number == 3:
        columns = ["Parameter", "Symbol", "Paper", "Its s.d.", "Used here"]
        note = f"{OURS} The paper's s.d. is along its sampler's chain."
        return _stacked(groups, columns, _parameter_rows, note)
    if number == 7:
        columns = ["Change in", "State", "Paper", "Its method", "Verdict", "Ours"]
        note = (
            f"{OURS} From no floor to {show(MINIMUM_WAGE, 'money')} a month. "
            "“Its method” is our run of the paper's method, and the verdict is on that. In ours, firms end "
            "matches that lose money. Nothing is simulated, so there are no standard errors."
        )
        return _stacked(groups, columns, _effect_rows, note)

    def rows(group: str) -> Iterator[Row]:
        for name, comparison in compare_and_diagnose(group).items():
            if TABLE_OF[name] == number:
                data = [printed_cell(comparison.data)] * (number in _WITH_DATA)
                verdict = moment_verdict(name, comparison)
                yield [
                    moment_label(name),
                    *data,
                    *moment_cells(comparison),
                    verdict,
                    blocks.cell(comparison.diagnosis),
                ]

    columns = ["Moment", *["Data"] * (number in _WITH_DATA), "Paper", "Ours", "± s.e.", "Verdict", DIAGNOSIS]
    run = standard_run(parameters(next(iter(groups))))
    notes = [OURS, f"{run.paths} paths of {run.months:,} months.", AGREEMENT, ABOUT_DIAGNOSIS]
    if number == 8:
        notes.append(
            f"n̂ is the highest rung that would be paid {show(MINIMUM_WAGE, 'money')} a month. As in the "
            "paper, the floor is only recorded, and changes nobody's choices."
        )
    return _stacked(groups, columns, rows, " ".join([*notes, *run_warnings(groups)]))


def run_warnings(groups: Collection[str]) -> list[str]:
    return [f"{GROUPS[g]}: {note}" for g in groups for note in standard_run(parameters(g)).notes]


def _stacked(
    groups: Collection[str], columns: Sequence[str], rows: Callable[[str], Iterator[Row]],
    note: str,
) -> Content:  # fmt: skip
    several = len(groups) > 1
    body = [[*[GROUPS[group]] * several, *row] for group in groups for row in rows(group)]
    return blocks.table([*["Group"] * several, *columns], body, note)


def _parameter_rows(group: str) -> Iterator[Row]:
    for name, printed in printed_estimates(group).items():
        field = PARAMETERS[name]
        yield [field.label, field.symbol, *map(printed_cell, (*printed, getattr(parameters(group), name)))]


def _effect_rows(group: str) -> Iterator[Row]:
    floored = parameters(group, w_min=MINIMUM_WAGE)
    for state in (5, 1):
        its, ours = (minimum_wage_effects(floored, state, method) for method in ("published", "equilibrium"))
        for name, paper in printed_effects(group, state).items():
            cells = map(effect_cell, (paper, its[name]))
            verdict = effect_verdict(name, its[name], paper)
            yield [EFFECTS[name], str(state), *cells, verdict, effect_cell(ours[name])]
