"""The Data page's settings. `assets/pages/data/data.css` hides those that the others make pointless."""

import dataclasses
import re
from importlib import resources

from jobladder.components.fields.resetting import ResettingChoice
from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
from jobladder.model_core.data.series.dates import DATES
from jobladder.model_core.data.series.period_words import ENGLISH_MONTHS
from jobladder.model_core.data.series.series import HOW_TO_FILL
from jobladder.model_core.data.series.settings import ADJUSTMENT, AGGREGATION, ROWS, VARIANT
from jobladder.model_core.data.tables.limits import ENDINGS
from jobladder.model_core.data.tables.numbers import DECIMAL
from jobladder.model_core.settings.fields import Choice, Field, by_name
from jobladder.pages.data.fred_field import FredIds

FIRST, SECOND = "data_", "data_second_"  # how the settings of each series start
READING = ("column", "sheet", "dates", "decimal", "where", "frequency", "date_column", "year_end")
VARIABLES = {"U": "Unemployment", "V": "Vacancies", "theta": "Tightness", "X": "Productivity", "W": "Wage"}
UNSAID = "ask"  # in place of a variable, until the user has said what the series measures
#: What describes each series or says what to do with it, and so must not pass to the next.
_SAID = {
    FIRST: ("variable", "unit", "fill", "adjust", "join", "overlap", "start", "end", "hp", "step"),
    SECOND: ("overlap", "aggregation", "variant"),
}
_SAID_OF_INPUTS = ("data_dates", "data_decimal", "data_fill", "data_unit")
_SAID_OF_A_RECIPE = (*_SAID_OF_INPUTS, "data_variable", "data_step")
_MOST_FILES, _MOST_LISTED_STEPS = 12, 200
_SHIPPED = sorted(
    file.name.removesuffix(".toml")
    for file in (resources.files("jobladder.model_core.data.series") / "recipes").iterdir()
    if file.name.endswith(".toml")
)


def _optional(choice: Choice, name: str, option: str, label: str) -> Choice:
    return dataclasses.replace(choice, name=name, options={option: label, **choice.options}, default=option)


# fmt: off
def _source(start: str, label: str) -> list[Field]:
    def said(*reading: str) -> dict[str, None]:
        return dict.fromkeys([*(start + name for name in reading), *(FIRST + name for name in _SAID[start])])

    return [
        Upload(name=f"{start}file", label=label, accept=ENDINGS, also=said("fred", *READING),
               meaning="CSV, Excel or a zip, as you downloaded it"),
        Text(name=f"{start}column", label="Column", also=said("frequency", "year_end"),
             meaning="A name, code or title. Empty it to list the file's series"),
        Text(name=f"{start}where", label="Filter", example="geo=DE; sex=F",
             meaning="Keeps one group of a long file", also=said("frequency", "year_end")),
        Text(name=f"{start}sheet", label="Sheet", meaning="Needed if several sheets have series",
             also=said("dates", "decimal", "frequency", "date_column", "year_end")),
        _optional(DATES, f"{start}dates", "auto", "Work it out"),
        _optional(DECIMAL, f"{start}decimal", "auto", "Work it out"),
        _optional(ROWS, f"{start}frequency", "auto", "The finest"),
        Text(name=f"{start}date_column", label="Column of dates", meaning="Needed if several could be meant"),
        Choice(name=f"{start}year_end", label="Years end in", meaning="For an annual series of fiscal years",
               default="auto", options={"auto": "Work it out", **{name: name for name in ENGLISH_MONTHS}}),
        FredIds(name=f"{start}fred", label="Or fetch from FRED", example="UNRATE", also=said(),
                meaning="Type a series' id and press Enter"),
    ]


RECIPE_FILE = Upload(name="data_recipe_file", label="Your recipe", accept=".toml,.txt", largest=100_000,
                     also=dict.fromkeys(_SAID_OF_A_RECIPE),
                     meaning="A TOML file of inputs and steps")
INPUT_FILES = [
    Upload(name=f"data_input{number}", label=f"Input file {number}", accept=ENDINGS,
           meaning="Name the file, or its columns, after the inputs", also=dict.fromkeys(_SAID_OF_INPUTS))
    for number in range(1, _MOST_FILES + 1)
]
FIELDS = by_name(
    ResettingChoice(name="data_recipe", label="Start from", default="none",
                    meaning="One series, or a recipe that joins several",
                    also=dict.fromkeys(_SAID_OF_A_RECIPE),
                    options={"none": "One series",
                             **{name: f"Recipe: {name.replace('-', ' ')}" for name in _SHIPPED},
                             "file": "A recipe of your own"}),
    RECIPE_FILE,
    FredIds(name="data_inputs_fred", label="Inputs to fetch from FRED", most=_MOST_FILES,
            meaning="Their ids with spaces between, then Enter",
            also=dict.fromkeys(("data_fill", "data_unit"))),
    *INPUT_FILES,
    *_source(FIRST, "Your series"),
    Choice(name="data_fill", label="Missing values", meaning="Most steps need every period", default="keep",
           options={"keep": "Leave as gaps", "fill": "Fill single ones",
                    "all": "Fill all, by straight lines"}),
    dataclasses.replace(ADJUSTMENT, name="data_adjust", default="none",
                        options={"none": "None", "auto": "X-13 if possible, else STL", "stl": "STL"}),
    Choice(name="data_join", label="Join a second series", meaning="To lengthen the series, or fix its level",
           default="none",
           options={"none": "No", "splice": "Splice the two", "denton": "Denton, to its benchmarks"}),
    *_source(SECOND, "Second series"),
    Text(name="data_overlap", label="Splice over", example="1951Q1", longest=30,
         meaning="By default the first year that both cover"),
    dataclasses.replace(AGGREGATION, name="data_aggregation"),
    dataclasses.replace(VARIANT, name="data_variant"),
    Text(name="data_start", label="From", example="1951", longest=30, meaning="First period"),
    Text(name="data_end", label="To", example="2007Q4", longest=30, meaning="Last period"),
    Choice(name="data_hp", label="HP filter", meaning="Splits the series into a trend and a cycle",
           default="usual",
           options={"usual": "Usual λ for the frequency", "1600": "λ = 1,600", "14400": "λ = 14,400",
                    "100000": "λ = 100,000", "none": "None"}),
    Choice(name="data_step", label="Step to show", meaning="The step whose before and after are drawn",
           default="last",
           options={"last": "The last", **{str(k): str(k) for k in range(1, _MOST_LISTED_STEPS + 1)}}),
    Choice(name="data_variable", label="It measures", default="U",
           meaning="The model's variable that the series is set beside",
           options={**VARIABLES, "none": "None of these", UNSAID: "Not said yet"}),
    Choice(name="data_unit", label="Its unit", meaning="How a rate is written", default="auto",
           options={"auto": "Judge by its size", "percent": "Percent, as 5.8",
                    "fraction": "Fraction, as 0.058", "index": "A count or an index"}),
)
# fmt: on


def in_controls(message: str) -> str:
    """The library's advice, with the labels of the controls that follow it."""
    message = message.replace(HOW_TO_FILL, f"fill the gap under “{FIELDS['data_fill'].label}”")
    pattern = rf"\bset ({'|'.join(READING)}) to "
    return re.sub(pattern, lambda match: f"set “{FIELDS[FIRST + match[1]].label}” to ", message)
