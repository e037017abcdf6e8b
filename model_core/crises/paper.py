"""The appendix's published figures, under our names."""

import csv
from dataclasses import dataclass, field
from importlib import resources


@dataclass(frozen=True)
class Panel:
    """One panel of table A.1: the parameter that it changes, and its moments."""

    parameter: str
    value: float
    moments: dict[str, float] = field(default_factory=dict)


def _rows(source: str) -> list[dict[str, str]]:
    text = (resources.files(__package__) / "published" / "crises.csv").read_text(encoding="utf-8")
    return [row for row in csv.DictReader(text.splitlines()) if row["source"] == source]


def published_panels() -> dict[str, Panel]:
    panels: dict[str, Panel] = {}
    for row in _rows("Table A.1"):
        panel = panels.setdefault(row["panel"], Panel(row["parameter"], float(row["parameter_value"])))
        panel.moments[f"{row['statistic']}_{row['variable']}"] = float(row["value"])
    return panels


def published_statistics() -> dict[str, float]:
    """The stationary statistics. The highest unemployment is given only as "almost 50%"."""

    def name(statistic: str, variable: str) -> str:
        return (
            f"corr_{variable.replace('-', '_')}" if statistic == "correlation" else f"{variable}_{statistic}"
        )

    return {name(row["statistic"], row["variable"]): float(row["value"]) for row in _rows("Section D.1")}
