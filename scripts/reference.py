"""Write docs/reference/parameters.md, the tables of every model's parameters and statistics.

Run it as `python scripts/reference.py`.
To add a model, write a function that yields its headings and tables, and list it in `MODELS`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from jobladder.model_core.crises import parameters as crisis
from jobladder.model_core.crises.simulation import STATISTICS as CRISIS_STATISTICS
from jobladder.model_core.households import parameters as couples
from jobladder.model_core.households.outcomes import STATISTICS as HOUSEHOLD_STATISTICS
from jobladder.model_core.ladder.calibrations.published import CITATION
from jobladder.model_core.ladder.cycle.moments import MONTHS, PATHS
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP, GROUPS, SHARES, parameters
from jobladder.model_core.ladder.impulse.response import SHOCK_FIELDS
from jobladder.model_core.ladder.paper.table7 import EFFECTS
from jobladder.model_core.ladder.parameters import PARAMETERS, PLACE, STATE
from jobladder.model_core.ladder.pooling.risk_pool import GRID
from jobladder.model_core.ladder.solvers.cycle.sums import CORRELATED
from jobladder.model_core.ladder.statistics import STATISTICS, Statistic
from jobladder.model_core.ladder.steady import METHOD
from jobladder.model_core.ladder.us.careers.panel import COHORT, WORKERS
from jobladder.model_core.ladder.us.careers.settings import EVENT, USUAL_YEARS, YEARS
from jobladder.model_core.settings.fields import Choice, Field, Number

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference" / "parameters.md"
OPENING = """\
<!-- Written by scripts/reference.py: change the descriptions in the code and run it again. -->

# Parameters and statistics

Names are the same in URLs, on the command line and in Python. You can type any allowed value, even one
beyond a slider's range. A square bracket includes the end of a range, and a round one excludes it."""


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def allowed(field: Field) -> str:
    if isinstance(field, Choice) and field is not PLACE:  # its 53 options would fill the page
        return ", ".join(f"`{option}`" for option in field.options)
    if isinstance(field, Number):
        return "whole, " * field.whole + f"{field.ends[0]}{field.low:.10g}, {field.high:.10g}{field.ends[1]}"
    return field.allowed


def meaning(field: Field) -> str:
    """The label that the pages show, what the field means, and its unit."""
    unit = field.unit if isinstance(field, Number) else ""
    return f"**{field.label}.** {field.meaning}" + (f" ({unit})." if unit else ".")


def field_table(fields: Iterable[Field], defaults: Mapping[str, str] | None = None) -> str:
    """`defaults` has the text for those fields that have no default of their own."""

    def row(field: Field) -> list[str]:
        default = (defaults or {})[field.name] if field.default is None else field.text(field.default)
        symbol = f" ({field.symbol})" if field.symbol not in ("", field.name) else ""
        return [f"`{field.name}`{symbol}", meaning(field), allowed(field), default]

    return table(("Name", "Meaning", "Allowed", "Default"), map(row, fields))


def statistic_table(statistics: Mapping[str, Statistic]) -> str:
    rows = ([f"`{name}`", f"**{item.label}.** {item.meaning}."] for name, item in statistics.items())
    return table(("Name", "Meaning"), rows)


def job_ladder() -> Iterator[str]:
    values = {
        name: [field.text(getattr(parameters(group), name)) for group in GROUPS]
        for name, field in PARAMETERS.items()
    }
    common = {name: texts[0] for name, texts in values.items() if len(set(texts)) == 1}
    yield "## Job ladder"
    yield "### Parameters"
    yield field_table(PARAMETERS.values(), dict.fromkeys(values, "by group") | common)
    yield "Output must be positive and rise with quality, and `p1` to `p4` must add up to at most 1."
    yield "### Groups"
    yield f"The estimates are those of {CITATION}."
    yield table(
        ("", *(f"`{group}`" for group in GROUPS)),
        [
            ["Label", *GROUPS.values()],
            ["Share of workers", *(f"{SHARES[group]:.1%}" for group in GROUPS)],
            *([f"`{name}`", *texts] for name, texts in values.items() if name not in common),
        ],
    )
    yield "### Settings of a run"
    yield field_table((GROUP, CALIBRATION, STATE, METHOD, *SHOCK_FIELDS.values()))
    yield "With aggregate risk:"
    yield field_table((PATHS, MONTHS, SEED, GRID))
    yield "For careers:"
    usual = ", ".join(f"{years} for `{event}`" for event, years in USUAL_YEARS.items())
    yield field_table((EVENT, YEARS, COHORT, WORKERS), {YEARS.name: usual})
    yield "### Statistics"
    yield "Shares and rates are fractions, and rates are monthly."
    yield statistic_table(STATISTICS)
    yield "### Moments"
    yield table(
        ("Name", "Meaning"),
        [
            ["`mean_x`, `sd_x`", "The mean and standard deviation over time of each statistic `x`"],
            [", ".join(f"`cor_{x}_{y}`" for x, y in CORRELATED), "Correlations over time"],
            ["`share_binding`", "The share of months in which some viable rung is paid the floor"],
        ],
    )
    yield "### Effects of a minimum wage"
    yield table(("Name", "Change in"), ([f"`{name}`", label] for name, label in EFFECTS.items()))


def crises() -> Iterator[str]:
    yield "## Unemployment crises"
    yield crisis.RECONSTRUCTED
    yield field_table(crisis.FIELDS.values())
    yield "The standard deviation of log productivity, `sigma / √(1 − rho²)`, must be at most 0.5."
    yield "### Settings of a run of the crisis model"
    yield field_table((crisis.MONTHS, crisis.SEED, crisis.THRESHOLD, crisis.SAMPLES, crisis.SAMPLE_MONTHS))
    yield "For the response to a shock:"
    yield field_table((crisis.SIZE, crisis.HORIZON, crisis.PATHS))
    yield "### Statistics of crises"
    yield table(("Name", "Meaning"), ([f"`{name}`", label] for name, label in CRISIS_STATISTICS.items()))


def households() -> Iterator[str]:
    yield "## Two-earner households"
    yield couples.OUR_CALIBRATION
    for title, fields in couples.SECTIONS.items():
        yield f"### {title}"
        yield field_table(fields)
    yield (
        "The number of states, `2 · asset_points · (skill_points · (contracts + 2))²`, must be at most "
        f"{couples.MOST_STATES:,}. A fixed wage is one contract."
    )
    yield "### Settings of a simulated panel"
    yield field_table((couples.HOUSEHOLDS, couples.YEARS, couples.ECONOMIES, couples.SEED))
    yield "### Statistics of households"
    yield "Shares and rates are fractions. Amounts are a quarter's, for each couple of working age."
    yield table(("Name", "Meaning"), ([f"`{name}`", label] for name, label in HOUSEHOLD_STATISTICS.items()))


MODELS = (job_ladder, crises, households)


def reference() -> str:
    return "\n\n".join([OPENING, *(part for model in MODELS for part in model())]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
