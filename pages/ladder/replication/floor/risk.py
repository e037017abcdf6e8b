"""The minimum wage over the cycle: against steady states, and the paper's table 8 and figure 8."""

from collections.abc import Iterable

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import fixed, significant
from jobladder.components.content.palette import INK
from jobladder.components.page import Content
from jobladder.model_core import verdicts
from jobladder.model_core.ladder.cycle.cyclicality import WEAK
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.cycle.result import accuracy_notes
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.minimum_wage.verdicts import direction
from jobladder.model_core.ladder.paper.floor_with_risk import (
    RiskComparison,
    compare_with_risk,
    kept_growth,
)
from jobladder.model_core.ladder.paper.replication import UNDER_FLOOR, compare
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.risk_pool import COARSE_GRID, MEDIUM_GRID
from jobladder.model_core.ladder.statistics import STATISTICS, Statistic
from jobladder.model_core.verdicts import is_collapse_note
from jobladder.pages.ladder.colours import STATE_COLOURS
from jobladder.pages.ladder.model import ALL_STATES, STATE_AXIS, Scenario
from jobladder.pages.ladder.replication.differences import SOURCES
from jobladder.pages.ladder.replication.floor.steady import (
    effect_cell,
    floor_words,
    method_note,
    output_of,
    source_note,
    studied_floor,
)
from jobladder.pages.ladder.replication.tables import Row, moment_label, printed_cell
from jobladder.pages.ladder.words import NO_JOBS, ONLY_SURVIVORS, UNMOVING, collapse_sentence

_DESCRIBED = {"employment": Statistic("Employment", "share", "Share of workers with a job"), **STATISTICS}
_FIGURE_8_MONTHS = 2400


def paths_for(params: LadderParameters) -> int:
    """Fewer paths for a taller ladder, so that the work stays about the same; fewest for many abilities."""
    return 4 if params.sigma else min(max(500 // params.N, 4), 50)


def against_steady_states(scenario: Scenario) -> dict[str, Content]:
    """The slots `risk-…`. They use our method, as under the paper's a floor does not change the cycle."""
    params = scenario.params.with_computed(w_min=studied_floor(scenario))
    comparison = compare_with_risk(params, paths_for(params))
    warnings = [
        *(note for note in comparison.floored_run.notes if not is_collapse_note(note)),
        *(f"Without the floor: {n}" for n in comparison.free_run.notes),
    ]
    outcomes = {name: name for name in ("employment", "n_bar", "w_bar")} | {"output": output_of(scenario)}
    return {
        "risk-summary": blocks.text(_sentence(scenario, comparison), warnings),
        **{
            f"risk-{slot}": _effect_chart(comparison, name, scenario.colour)
            for slot, name in outcomes.items()
        },
        "risk-table": _averages(comparison, outcomes.values()),
        "risk-cutoffs": _cutoffs(comparison, scenario.colour),
    }


def _sentence(scenario: Scenario, comparison: RiskComparison) -> str:
    opening = f"{scenario.label}, at {floor_words(studied_floor(scenario))} in {scenario.dollars_of} dollars:"
    if comparison.floored_run.shutdown:
        return f"{opening} with aggregate risk, nobody is employed."
    risk, steady = (analysis.effects("employment") for analysis in (comparison.risk, comparison.steady))
    if risk[-1] is None or steady[-1] is None:
        return f"{opening} without the floor nobody is employed, so there is no change to compare."
    with_risk, without = _percent(risk[-1]), _percent(steady[-1])
    verb = "leaves employment as it was" if with_risk == "0%" else f"changes employment by {with_risk}"
    rival = "as steady states say too" if with_risk == without else f"where steady states say {without}"
    sentence = f"{opening} over the cycle, the floor {verb}, {rival}."
    gaps = [gap or 0.0 for gap in comparison.gaps("employment")[:-1]]
    worst = gaps.index(max(gaps, key=abs))
    if direction(gaps[worst]) and _percent(steady[worst]) != _percent(risk[worst]):
        sentence += (
            f" They are furthest off in state {worst + 1}: {_percent(steady[worst])} against "
            f"{_percent(risk[worst])}."
        )
    if collapse := collapse_sentence(comparison.floored_run.by_state["u"], " at its worst", "averages"):
        return f"{sentence} {collapse} {ONLY_SURVIVORS}"
    floored, free = comparison.floored_run.cor_n_bar_u, comparison.free_run.cor_n_bar_u
    if floored is None or free is None or not verdicts.direction(free, floored, 2):
        return sentence
    change = (
        f"its correlation with unemployment goes from {fixed(free, 2, True)} to {fixed(floored, 2, True)}"
    )
    if free <= -WEAK and floored >= WEAK:
        return f"{sentence} The floor makes recessions cleanse, so match quality now rises in them: {change}."
    return f"{sentence} As for match quality, {change}."


def _percent(value: float | None) -> str:
    return f"{significant(value, 3, True, 2)}%"


def _effect_chart(comparison: RiskComparison, name: str, colour: str) -> Content:
    places = [*map(str, ALL_STATES), "Average"]
    traces = [
        charts.bars("Steady states", places, comparison.steady.effects(name), INK, role="guide"),
        charts.bars("With risk", places, comparison.risk.effects(name), colour),
    ]
    y = charts.axis("Change from no floor", "percent", zeroline=True)
    note = f"{STATISTICS[name].label}: {STATISTICS[name].meaning.lower()}." if name.endswith("output") else ""
    return charts.chart(traces, STATE_AXIS | {"type": "category"}, y, note, bargap=0.35)


def _averages(comparison: RiskComparison, outcomes: Iterable[str]) -> Content:
    risk, run = comparison.risk, comparison.floored_run
    rows: list[Row] = [
        [
            _DESCRIBED[name].label,
            *(blocks.cell(levels[name][-1], _DESCRIBED[name].kind) for levels in (risk.free, risk.floored)),
            *(effect_cell(analysis.effects(name)[-1]) for analysis in (risk, comparison.steady)),
            effect_cell(comparison.gaps(name)[-1]),
        ]
        for name in ("u", *outcomes)
    ]
    columns = [
        "Average of",
        "No floor",
        "With the floor",
        "Change with risk (%)",
        "Change in steady states (%)",
    ]
    note = (
        f"Levels are with risk, from {run.paths} paths of {run.months:,} months, under the same shocks with "
        "and without the floor. Steady states are weighted by the time those paths spend in each state."
    )
    return blocks.table([*columns, "Their error (points)"], rows, note, why=NO_JOBS)


def _cutoffs(comparison: RiskComparison, colour: str) -> Content:
    risk, steady = comparison.risk, comparison.steady
    traces = [
        charts.ghost(ALL_STATES, risk.free["n_star"][:-1], "No floor, with risk"),
        charts.line(
            "Steady states", ALL_STATES, steady.floored["n_star"][:-1], INK, role="guide", markers=True
        ),
        charts.line("With risk", ALL_STATES, risk.floored["n_star"][:-1], colour, markers=True),
    ]
    note = (
        "With risk, the mean over a state's months: a firm may bear a loss while it waits for better times."
    )
    return charts.chart(traces, STATE_AXIS, charts.axis("Cutoff n* (rung)", "rung", rangemode="tozero"), note)


def figure8(params: LadderParameters, method: str) -> Content:
    past = history(params, _FIGURE_8_MONTHS, method=method, grid=MEDIUM_GRID)
    months = np.column_stack((kept_growth(past), past.share_at_w_min)).round(6)
    traces = []
    for state, colour in STATE_COLOURS.items():
        # Many months coincide, and drawing is slow.
        growth, share = np.unique(months[(past.state == state) & np.isfinite(months).all(axis=1)], axis=0).T
        traces.append(charts.points(f"State {state}", growth, share, colour, opacity=0.65))
    x = charts.axis("Monthly change in jobs that last (Σe₊)", "percent", zeroline=True)
    note = " ".join(
        [f"Each dot is one of {_FIGURE_8_MONTHS:,} months.", method_note(params.w_min, method), *past.notes]
    )
    return charts.chart(
        traces, x, charts.axis("Employed, paid the minimum", "share"), note, hovermode="closest"
    )


def table8(scenario: Scenario, method: str) -> Content:
    """The table for all seven groups, with their runs' warnings."""
    floor, paths = studied_floor(scenario), paths_for(scenario.params)
    floored = {group: scenario.params_of(group).with_computed(w_min=floor) for group in GROUPS}
    runs = {group: cycle(own, paths, method=method, grid=COARSE_GRID) for group, own in floored.items()}
    compared = [compare(group, run) for group, run in runs.items()]
    rows: list[Row] = []
    for name in UNDER_FLOOR:
        rows.append(
            [moment_label(name), SOURCES[method], *(blocks.cell(each[name].ours) for each in compared)]
        )
        rows.append([moment_label(name), "Paper", *(printed_cell(each[name].paper) for each in compared)])
    note = (
        f"n̂ is the highest rung paid the floor, or 0 if none is. {method_note(floor, method)} From {paths} "
        f"paths. {source_note(scenario, method)} Its method only records who would be paid the floor."
    )
    note += " Abilities are on a coarse grid, and n̂ is the median worker's." * bool(scenario.params.sigma)
    groups_by_note: dict[str, list[str]] = {}
    for group, run in runs.items():
        for line in run.notes:
            if line in accuracy_notes(0.0, run.grid_error, 0.0):  # the table lacks unemployment
                continue
            shared = "The job market collapses in bad times." if is_collapse_note(line) else line
            groups_by_note.setdefault(shared, []).append(GROUPS[group])
    note += "".join(f" Warning ({', '.join(groups)}): {line}" for line, groups in groups_by_note.items())
    return blocks.table(
        ["Moment", "Source", *GROUPS.values()], rows, note, muted=range(1, len(rows), 2), why=UNMOVING
    )
