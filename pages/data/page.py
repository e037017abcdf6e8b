"""Data: read, adjust and join real series, and set them beside the crises model."""

import dataclasses
from collections.abc import Iterable

from jobladder.components.export.captions import changes_made
from jobladder.components.page import (
    SUMMARY,
    Code,
    Content,
    Figure,
    Page,
    Settings,
    Subject,
    Tab,
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.crises.parameters import SEED, THRESHOLD
from jobladder.model_core.settings.fields import by_name
from jobladder.pages.crises.model import CREDIT, CRISES
from jobladder.pages.data.choices import FIELDS
from jobladder.pages.data.relevance import assumed_variable, fred_is_off, idle, reach


def draw(settings: Settings) -> dict[str, Content]:
    from jobladder.pages.data import view

    return view.draw(settings)


def code(settings: Settings) -> Code:
    from jobladder.pages.data import code

    return code.code(settings)


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    from jobladder.pages.data import comparing_pins

    return comparing_pins.align_pin(now, pinned, view)


def figures(view: View) -> Iterable[Figure]:
    from jobladder.pages.data import comparing_pins

    return comparing_pins.figures(view)


def name_pin(settings: Settings) -> list[str]:
    """The series, what was done to it, and the model's changes."""
    if (recipe := settings["data_recipe"]) != "none":
        source = FIELDS["data_recipe"].shown(recipe)
    else:
        fred, file = (FIELDS[name].shown(settings[name]) for name in ("data_fred", "data_file"))
        of_file = file and ", ".join(filter(None, (f"File {file}", settings["data_column"])))
        source = fred or of_file or "US unemployment"
    unused = [name for name, slots in reach(settings).items() if not slots]
    changes = changes_made(PAGE, settings, (name for name in _IN_A_NAME if name not in unused))
    return [source, *(change["now"] for change in changes)]


_IN_A_NAME = ("data_where", "data_adjust", "data_join", "data_start", "data_end", "data_hp", *CRISES.fields)
_OBSERVED = "The user's data, as prepared with jobladder."
_SOURCES = dict.fromkeys(("series", "before", "after", "steps", "inputs"), _OBSERVED)
_SUBJECT = Subject("Data beside the crisis model", source="The data beside it are the user's.")


PAGE = Page(
    name="data",
    path="data",
    title="Data",
    question="Do real data swing as much as the crisis model does?",
    credit=CREDIT,
    # Here the data's controls come first.
    model=dataclasses.replace(CRISES, up_front=(), defaults=assumed_variable, subject=lambda _: _SUBJECT),
    idle=idle,
    reach=reach,
    uncached=lambda settings: settings["data_recipe"] != "none" and fred_is_off(),  # its note differs then
    own_fields=FIELDS | by_name(THRESHOLD, SEED),  # as on Crises, from where they follow
    pins_keep=[name for name in FIELDS if name != "data_step"],
    pins_fix=("data_recipe",),  # so that a pin of the built-in series differs from one with no series
    align_pin=align_pin,
    figures=figures,
    name_pin=name_pin,
    draw=draw,
    code=code,
    sources=lambda settings: _SOURCES,
    body=(
        SUMMARY,
        table_slot("inputs", "Inputs"),
        chart_slot("series", "The series", "Grey bands are US recessions, as the NBER dates them.", span=4),
        chart_slot("distribution", "Its distribution, and the model's"),
        Tab("moments", "Beside the model"),
        table_slot(
            "data-moments",
            "Its moments, and the model's",
            "The model has the parameters of the Crises page, which are also under “All other parameters”. "
            "Its calibration is reconstructed.",
        ),
        Tab("steps", "How it was prepared"),
        chart_slot("before", "Before the step", span=3),
        chart_slot("after", "After the step", span=3),
        table_slot("steps", "Steps"),
    ),
)
