"""The JSON keys and the CSV columns and rows that the commands print, in their order."""

import csv
import io
import json

from .samples import ESTIMATE, SMALL_HOUSEHOLDS, printed

_SMALL = " ".join(f"--set {name}={value}" for name, value in SMALL_HOUSEHOLDS.items())

# Each command, and how many of its CSV's first columns name a row. None is for a command without a CSV.
COMMANDS = {
    "steady": 1,
    "impulse --months 12": 0,
    "cycle --paths 2 --months 120": 1,
    ESTIMATE: 2,
    "moments {folder}/cps.csv": 2,
    "crises --months 1200": 2,
    "crises --table --samples 50": 4,
    f"households {_SMALL}": 4,
    f"policy --transfers employment --solves 10 {_SMALL}": 1,
    "event-study {folder}/couples.csv": 2,
    f"event-study --households 1000 {_SMALL}": 2,
    "series read {folder}/monthly.csv": 0,
    "series denton {folder}/monthly.csv {folder}/annual.csv": 0,
    "series splice {folder}/monthly.csv {folder}/monthly.csv --period 2002 --newer-start 2002": 0,
    "series adjust {folder}/monthly.csv --method stl": 0,
    "series hp {folder}/monthly.csv": 0,
    "series build {folder}/recipe.toml": 0,
    "series recipes": None,
    "series recipes {folder}/recipe.toml": None,
}


def outline(value):
    """The keys at every depth. A list is represented by its first item."""
    if isinstance(value, list | tuple):
        inside = outline(value[0]) if value else None
        return inside and {"each": inside}
    if not isinstance(value, dict):
        return None
    return {"keys": list(value), "in": {key: inside for key in value if (inside := outline(value[key]))}}


def outputs(folder, pinned):
    found = {}
    for command, naming in COMMANDS.items():
        found[command] = {"json": outline(json.loads(printed(f"{command} --json", folder)))}
        if naming is not None:
            columns, *rows = csv.reader(io.StringIO(printed(f"{command} --csv", folder)))
            found[command] |= {"columns": columns, "rows": [" ".join(row[:naming]) for row in rows if naming]}
    return found
