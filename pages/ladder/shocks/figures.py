"""The charts of an impulse response."""

from collections.abc import Sequence

import numpy as np

from jobladder.components.content import charts
from jobladder.components.content.palette import GREEN, INK, ORANGE, SKY, VIOLET
from jobladder.components.page import Content
from jobladder.model_core.ladder.impulse.measures import CAUSES, percent_path, quality_change
from jobladder.model_core.ladder.impulse.response import ImpulseResponse
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.time_charts import CHANGE_AXIS, MONTHS_AXIS


def response_chart(
    scenario: Scenario, now: ImpulseResponse, base: ImpulseResponse | None, name: str,
    beside: Sequence[charts.Trace] = (),
) -> Content:  # fmt: skip
    ghost = [charts.ghost(base.month, percent_path(base, name))] if base else []
    line = charts.line(scenario.label, now.month, percent_path(now, name), scenario.colour)
    band = charts.shading(-0.5, min(now.duration, len(now.month)) - 0.5)
    return charts.chart([*ghost, line, *beside], MONTHS_AXIS, CHANGE_AXIS, shapes=[band])


def causes_chart(who: str, response: ImpulseResponse) -> Content:
    traces = [
        charts.bars(label, response.month, np.round(response.series[name], 11), colour, role="guide")
        for (name, label), colour in zip(CAUSES.items(), (SKY, GREEN, ORANGE, VIOLET), strict=True)
    ]
    total = np.round(quality_change(response), 11)
    traces.append(charts.line("Total", response.month, total, INK))
    y = charts.axis("Change in quality (rungs)", zeroline=True, tickformat=".6~f")
    note = f"{who}. The bars add up to the line: one above zero raises mean quality, one below lowers it."
    return charts.chart(traces, MONTHS_AXIS, y, note, barmode="relative")
