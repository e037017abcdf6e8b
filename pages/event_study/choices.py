"""The Event study page's settings.

`assets/pages/event_study/event-study.css` shows those of a file only while there is one.
"""

from dataclasses import replace

from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
from jobladder.model_core.data.tables.limits import ENDINGS
from jobladder.model_core.data.tables.numbers import DECIMAL
from jobladder.model_core.households.event_study.settings import (
    MIXED,
    MOST_ROWS,
    NO_COLUMN,
    OUTCOME,
    OUTCOME_IN,
    PSID_SAMPLE,
    ROLES,
)
from jobladder.model_core.households.parameters import HOUSEHOLDS, SEED, YEARS
from jobladder.model_core.settings.fields import Choice, by_name

PANEL = "panel_"  # how the settings of a file start
READING = (*ROLES, "outcome_in", "sheet", "decimal")
_MOST_YEARS = 20
_MOST_HOUSEHOLDS = MOST_ROWS // _MOST_YEARS
_OF_THE_PANEL = dict.fromkeys(PANEL + name for name in (*READING, "scale"))
_OF_THE_OUTCOME = dict.fromkeys((f"{PANEL}outcome_in", f"{PANEL}scale"))

# fmt: off
FILE = Upload(name=f"{PANEL}file", label="Your own panel", accept=ENDINGS,
              meaning="CSV, Excel or Stata, with a row for each household and year; up to 8 MB",
              also=_OF_THE_PANEL)
SCALE = Choice(name=f"{PANEL}scale", label="Show the regression", default="mean",
               meaning="As percentages, or as the coefficients",
               options={"mean": "In percent", "units": "In the outcome's units"})
FIELDS = by_name(
    OUTCOME,
    PSID_SAMPLE,
    FILE,
    replace(OUTCOME_IN, name=f"{PANEL}outcome_in"),
    *(Text(name=PANEL + name, label=f"{role.label} column", example="Guess from the headings", longest=200,
           meaning=role.meaning + ("" if role.required else f". Type “{NO_COLUMN}” to do without"),
           also=_OF_THE_OUTCOME if name == "outcome" else {})
      for name, role in ROLES.items()),
    Text(name=f"{PANEL}sheet", label="Sheet", meaning="Needed if several sheets have tables",
         also=_OF_THE_PANEL),
    replace(DECIMAL, name=f"{PANEL}decimal", default="auto",
            options={"auto": "Work it out", **DECIMAL.options}),
    SCALE,
    MIXED,
    replace(HOUSEHOLDS, high=_MOST_HOUSEHOLDS, slider=(2000, _MOST_HOUSEHOLDS, 1000)),
    replace(YEARS, high=_MOST_YEARS, slider=(12, _MOST_YEARS, 1)),
    SEED,
)
# fmt: on
