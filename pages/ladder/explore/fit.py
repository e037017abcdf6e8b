"""The stored measures of how well the US economy fits, which need no network."""

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import ALL, GROUP_OR_ALL
from jobladder.model_core.ladder.us.stored import measures_of_fit


def fit_table(group: str) -> Content:
    rows: list[list[str | blocks.Cell]] = []
    for who in dict.fromkeys((group, ALL)):
        for measure in measures_of_fit(who):
            model, data = measure.shown()
            cells = blocks.Cell(measure.model, model), blocks.Cell(measure.data, data or "–")
            rows.append(
                [measure.label, GROUP_OR_ALL.options[who], *cells, "Yes" if measure.targeted else "No"]
            )
    note = (
        "For the US calibration as it ships, whatever the controls say. Only what was not targeted tests it."
    )
    return blocks.table(["Measure", "Of", "Model", "Data", "Targeted"], rows, note)
