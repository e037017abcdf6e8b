"""The model's words. Parameters and statistics come from their own descriptions."""

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.fields import Number
from jobladder.model_core.ladder.parameters import EXTENSIONS, PARAMETERS
from jobladder.model_core.ladder.statistics import LABOUR_FORCE, STATISTICS
from jobladder.model_core.ladder.steady import SteadyState
from jobladder.pages.ladder.terms import TERMS

_OURS = " (ours)"


def terms() -> Content:
    return blocks.table(["Term", "Meaning"], TERMS.items())


def parameter_table(steady: SteadyState) -> Content:
    values = steady.parameters.to_dict()
    rows = []
    for name, field in PARAMETERS.items():
        unit = f" ({field.unit})" if isinstance(field, Number) and field.unit else ""
        value, text = values[name], field.text(values[name])
        shown: str | blocks.Cell = text if isinstance(value, tuple) else blocks.Cell(value, f"{value:.6g}")
        rows.append(
            [field.label + _OURS * (name in EXTENSIONS), field.symbol, name, field.meaning + unit, shown]
        )
    return blocks.table(["Parameter", "Symbol", "In links and code", "Meaning", "Now"], rows)


def statistic_table(steady: SteadyState) -> Content:
    rows: list[list[str | blocks.Cell]] = [
        [
            about.label + _OURS * (place >= LABOUR_FORCE),
            name,
            about.meaning,
            blocks.cell(steady.statistics[name], about.kind),
        ]
        for place, (name, about) in enumerate(STATISTICS.items())
    ]
    shutdown = " The market shuts down and nobody is employed." * steady.shutdown
    rungs = " n_star and n_hat are the median worker's." * bool(steady.parameters.sigma)
    note = f"Values are for the steady state in the best aggregate state.{rungs}{shutdown}"
    return blocks.table(["Statistic", "In code", "Meaning", "Now"], rows, note)
