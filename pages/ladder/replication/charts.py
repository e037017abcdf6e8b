"""The paper's moments against ours, for all groups at once."""

import statistics
from collections.abc import Mapping
from typing import Any

from jobladder.components.content import blocks, charts
from jobladder.components.content.palette import BLUE, GHOST, INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.paper.replication import Comparison
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.replication.differences import (
    ABOUT_DIAGNOSIS,
    DIAGNOSIS,
    OURS,
    moment_verdict,
)
from jobladder.pages.ladder.replication.tables import moment_cells, moment_label, printed_cell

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
    x, y = (charts.axis(title + " (log scale)" * (kind != "cor"), **scale) for title in ("Paper", "Ours"))
    note = f"{note} Grey: the other groups. {OURS}"
    return charts.chart([equal, *traces], x, y, note, hovermode="closest")


def moment_chart(comparisons: Comparisons, moment: str) -> Content:
    across = [moments[moment] for moments in comparisons.values()]
    labels = [GROUPS[group].replace(" ", "<br>", 1) for group in comparisons]
    errors = {"array": [c.standard_error for c in across], "color": INK, "thickness": 1}
    traces = [
        charts.bars("Paper", labels, [c.paper for c in across], GHOST, role="baseline"),
        charts.bars("Ours", labels, [c.ours for c in across], BLUE, error_y=errors),
    ]
    if any(c.data is not None for c in across):
        traces.insert(0, charts.bars("Data", labels, [c.data for c in across], INK, role="guide"))
    x = charts.axis("", holds="Education", type="category", tickfont={"size": 10})
    y = charts.axis(moment_label(moment).split(":")[0], zeroline=True)
    return charts.chart(traces, x, y, f"{moment_label(moment)}. {OURS}")


def moment_table(comparisons: Comparisons, moment: str) -> Content:
    across = {GROUPS[group]: moments[moment] for group, moments in comparisons.items()}
    rows = [
        [
            label,
            printed_cell(c.data),
            *moment_cells(c),
            moment_verdict(moment, c),
            blocks.cell(c.diagnosis),
        ]
        for label, c in across.items()
    ]
    note = f"{moment_label(moment)}. {OURS} {ABOUT_DIAGNOSIS}"
    return blocks.table(["Group", "Data", "Paper", "Ours", "± s.e.", "Verdict", DIAGNOSIS], rows, note)
