"""The paper's moments against ours, for all groups at once."""

import statistics
from collections.abc import Mapping
from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.palette import BLUE, GHOST, INK, VERMILION
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import GROUPS, parameters
from jobladder.model_core.ladder.paper.replication import (
    UNDER_FLOOR,
    Comparison,
    compare_and_diagnose,
    equilibrium_run,
)
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.replication.differences import CALIBRATED, ITS, OURS, TWO_METHODS
from jobladder.pages.ladder.replication.tables import (
    moment_cells,
    moment_columns,
    moment_label,
    moment_note,
    printed_cell,
)

#: By group, then by moment.
Comparisons = Mapping[str, Mapping[str, Comparison]]


def _of_kind(moments: Mapping[str, Comparison], kind: str) -> dict[str, Comparison]:
    """Those that can be drawn: a logarithmic axis has no zero."""
    return {name: c for name, c in moments.items() if name.startswith(kind) and c.paper and c.ours}


def agreement_chart(comparisons: Comparisons, kind: str, chosen: str) -> Content:
    """Every moment of one kind ("mean", "sd" or "cor"), with the chosen group's larger."""
    traces = []
    pairs: list[tuple[float, float]] = []
    for group in sorted(comparisons, key=lambda group: group == chosen):
        moments = _of_kind(comparisons[group], kind)
        paper, ours = [c.paper for c in moments.values()], [c.ours or 0.0 for c in moments.values()]
        pairs += zip(paper, ours, strict=True)
        is_chosen = group == chosen
        trace = charts.points(
            GROUPS[group], paper, ours, GROUP_COLOURS[group] if is_chosen else GHOST,
            role="current" if is_chosen else "guide", size=8 if is_chosen else 5,
        )  # fmt: skip
        hover = "%{text}<br>Paper %{x}, ours %{y}"
        traces.append(
            trace
            | {"text": list(map(moment_label, moments)), "hovertemplate": hover, "showlegend": is_chosen}
        )
    ends = [extreme((value for pair in pairs for value in pair), default=1) for extreme in (min, max)]
    equal = charts.line("Equal", ends, ends, INK, role="guide", dash="dot", hoverinfo="skip")
    if kind == "cor":
        scale: dict[str, Any] = {"dtick": 0.5, "range": [-1.1, 1.1]}
        note = f"{sum(paper * ours > 0 for paper, ours in pairs)} of {len(pairs)} have the paper's sign."
    else:
        scale = {"type": "log", "dtick": 2, "tickformat": ",~g"}
        ratio = statistics.median([ours / paper for paper, ours in pairs] or [0])
        note = f"In the median, ours are {ratio:.2f} times the paper's."
    x, y = (charts.axis(title + " (log scale)" * (kind != "cor"), **scale) for title in ("Paper", OURS))
    note = f"{note} Grey: the other groups. {CALIBRATED}"
    return charts.chart([equal, *traces], x, y, note, hovermode="closest")


def moment_chart(moment: str) -> Content:
    across = [compare_and_diagnose(group)[moment] for group in GROUPS]
    labels = [label.replace(" ", "<br>", 1) for label in GROUPS.values()]
    found = {OURS: [(c.ours, c.standard_error) for c in across]}
    if moment in UNDER_FLOOR:
        runs = (equilibrium_run(parameters(group)) for group in GROUPS)
        found = {ITS: found[OURS], OURS: [(run.moments[moment], run.standard_errors[moment]) for run in runs]}
    traces = [charts.bars("Paper", labels, [c.paper for c in across], GHOST, role="baseline")]
    for source, pairs in found.items():
        values, errors = map(list, zip(*pairs, strict=True))
        colour, role = (BLUE, "current") if source == OURS else (VERMILION, "guide")
        bars = {"array": errors, "color": INK, "thickness": 1}
        traces.append(charts.bars(source, labels, values, colour, role=role, error_y=bars))
    if any(c.data is not None for c in across):
        traces.insert(0, charts.bars("Data", labels, [c.data for c in across], INK, role="guide"))
    x = charts.axis("", holds="Education", type="category", tickfont={"size": 10})
    y = charts.axis(moment_label(moment).split(":")[0], zeroline=True)
    note = f"{moment_label(moment)}. {CALIBRATED}"
    if moment in UNDER_FLOOR:
        note += f" {TWO_METHODS}"
    return charts.chart(traces, x, y, note)


def moment_table(moment: str) -> Content:
    across = {group: compare_and_diagnose(group)[moment] for group in GROUPS}
    rows = [[GROUPS[g], printed_cell(c.data), *moment_cells(g, moment, c)] for g, c in across.items()]
    note = f"{moment_label(moment)}. {moment_note(GROUPS, moment in UNDER_FLOOR)}"
    return blocks.table(["Group", "Data", *moment_columns(moment in UNDER_FLOOR)], rows, note)
