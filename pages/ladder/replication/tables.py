"""The paper's tables 3 to 9 beside ours."""

from collections.abc import Callable, Collection, Iterator, Sequence

from jobladder.components.content import blocks
from jobladder.components.content.blocks import Cell
from jobladder.components.content.numbers import show, significant
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.published import MINIMUM_WAGE
from jobladder.model_core.ladder.groups import GROUPS, parameters
from jobladder.model_core.ladder.paper.replication import (
    ROUNDING,
    TABLE_OF,
    UNDER_FLOOR,
    Comparison,
    compare_and_diagnose,
    equilibrium_run,
    printed_estimates,
    standard_run,
)
from jobladder.model_core.ladder.paper.table7 import EFFECTS, minimum_wage_effects, printed_effects
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.sentences import capitalised
from jobladder.pages.ladder.replication.differences import (
    ABOUT_DIAGNOSIS,
    CALIBRATED,
    DIAGNOSIS,
    EFFECT_ROUNDING,
    ITS,
    ON_OURS,
    OURS,
    TWO_METHODS,
    agreement_rule,
    effect_verdict,
    moment_verdict,
    verdict_on_ours,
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


def moment_columns(under_floor: bool) -> list[str]:
    """Only under a floor do the two methods differ."""
    if under_floor:
        return ["Paper", ITS, "± s.e.", "Verdict", OURS, ON_OURS, DIAGNOSIS]
    return ["Paper", OURS, "± s.e.", "Verdict", DIAGNOSIS]


def moment_cells(group: str, name: str, comparison: Comparison) -> Row:
    """Those under `moment_columns`."""
    error, verdict = comparison.standard_error, moment_verdict(name, comparison)
    cells: Row = [
        printed_cell(comparison.paper),
        blocks.cell(comparison.ours),
        Cell(error, significant(error, 1, most_decimals=7)),
        verdict,
    ]
    if name in UNDER_FLOOR:
        ours = equilibrium_run(parameters(group)).moments[name]
        cells += [
            blocks.cell(ours),
            verdict_on_ours(ours, comparison.ours, comparison.paper, ROUNDING, verdict),
        ]
    return [*cells, blocks.cell(comparison.diagnosis)]


def moment_note(groups: Collection[str], under_floor: bool) -> str:
    notes = [CALIBRATED]
    if under_floor:
        notes += [
            f"n̂ is the highest rung paid the floor of {show(MINIMUM_WAGE, 'money')} a month.",
            TWO_METHODS,
        ]
        notes += [f"{OURS}, {GROUPS[g]}: {n}" for g in groups for n in equilibrium_run(parameters(g)).notes]
    return " ".join([*notes, agreement_rule(ROUNDING), ABOUT_DIAGNOSIS, *run_warnings(groups)])


def paper_table(number: int, groups: Collection[str]) -> Content:
    """One of the `TITLES`. With several groups, a first column names them."""
    if number == 3:
        columns = ["Parameter", "Symbol", "Paper", "Its s.d.", "Used here"]
        note = f"{CALIBRATED} The paper's s.d. is along its sampler's chain."
        return _stacked(groups, columns, _parameter_rows, note)
    if number == 7:
        columns = ["Change in", "State", "Paper", ITS, "Verdict", OURS, ON_OURS]
        note = (
            f"{CALIBRATED} From no floor to {show(MINIMUM_WAGE, 'money')} a month. {TWO_METHODS} "
            f"{agreement_rule(EFFECT_ROUNDING)} Nothing is simulated, so there are no standard errors."
        )
        return _stacked(groups, columns, _effect_rows, note)

    def rows(group: str) -> Iterator[Row]:
        for name, comparison in compare_and_diagnose(group).items():
            if TABLE_OF[name] == number:
                data = [printed_cell(comparison.data)] * (number in _WITH_DATA)
                yield [moment_label(name), *data, *moment_cells(group, name, comparison)]

    columns = ["Moment", *["Data"] * (number in _WITH_DATA), *moment_columns(number == 8)]
    run = standard_run(parameters(next(iter(groups))))
    note = f"{run.paths} paths of {run.months:,} months. {moment_note(groups, number == 8)}"
    return _stacked(groups, columns, rows, note)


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
            on_ours = verdict_on_ours(ours[name], its[name], paper, EFFECT_ROUNDING, verdict)
            yield [EFFECTS[name], str(state), *cells, verdict, effect_cell(ours[name]), on_ours]
