"""The model's words. Parameters and statistics come from their own descriptions."""

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.model_core.fields import Number
from jobladder.model_core.ladder.parameters import EXTENSIONS, PARAMETERS
from jobladder.model_core.ladder.statistics import LABOUR_FORCE, STATISTICS
from jobladder.model_core.ladder.steady import SteadyState

_OURS = " (ours)"
TERMS = {
    "Ability": "Ours: how much a worker produces against the group's median worker, in any job or at home.",
    "Aggregate state": "How the whole economy is doing, from 1 (worst) to 5 (best).",
    "Baseline": "The same education group in the chosen calibration, with nothing changed, drawn in grey.",
    "Calibration": "A set of estimates for all seven groups: the paper's, or one of ours, such as US.",
    "Cleansing": "A recession destroys the worst matches, which raises the average quality of those left.",
    "Countercyclical": "High in recessions, when unemployment is high.",
    "Cutoff": "The lowest viable rung, n*. Jobs below it end, and offers below it come to nothing.",
    "Free entry": "Anyone may post a vacancy, so a vacancy earns no more than it costs.",
    "Job ladder": "Jobs ranked by quality. Workers climb by changing employer, and fall by losing the job.",
    "Labour force": "Those who work or search. In the paper it is everyone; with our ξ, a floor moves it.",
    "Match quality": "How well a worker and a job suit each other: the rung n, from 1 to N.",
    "Mismatch": "How far workers are from the best match, as a head count, in rungs or in lost surplus.",
    "Priced out": "Ours: too unproductive, on every rung, for a firm to hire at the minimum wage.",
    "Procyclical": "High in booms, when unemployment is low.",
    "Recession": "A spell in aggregate state 1 or 2; in the US history, one that the NBER dates.",
    "Shutdown": "No match repays the cost of a vacancy, so firms stop hiring and employment dies out.",
    "Steady state": "Where the economy settles if it stays in one aggregate state for ever.",
    "Sullying": "A recession thins out vacancies, so workers climb more slowly and average quality falls.",
    "Surplus": "What worker and firm gain together from a match: X + J.",
    "Tightness": "Vacancies per searcher, θ. The employed search too: in the paper, as much as the jobless.",
    "Viable": "Said of a match that neither the worker nor the firm would rather leave.",
}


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
