"""Data: read, adjust and join real series, and set them beside the crises model."""

import dataclasses

from jobladder.components.page import SUMMARY, Code, Content, Page, Settings, chart_slot, table_slot
from jobladder.pages.crises.model import CRISES
from jobladder.pages.data.choices import FIELDS


def draw(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.data import view

    return view.draw(settings)


def code(settings: Settings) -> Code:
    from jobladder.pages.data import code

    return code.code(settings)


PAGE = Page(
    name="data",
    path="data",
    title="Data",
    model=dataclasses.replace(CRISES, up_front=()),  # here the data's controls come first
    own_fields=FIELDS,
    draw=draw,
    code=code,
    body=(
        SUMMARY,
        chart_slot("series", "The series", "Grey bands are US recessions, as the NBER dates them.", span=4),
        chart_slot("distribution", "Its distribution, and the model's"),
        chart_slot("before", "Before the step", span=3),
        chart_slot("after", "After the step", span=3),
        table_slot(
            "data-moments",
            "Its moments, and the model's",
            "The model has the parameters of the Crises page, which are also under “All other parameters”. "
            "Its calibration is reconstructed.",
        ),
        table_slot("steps", "Steps"),
        table_slot("inputs", "Inputs"),
    ),
)
