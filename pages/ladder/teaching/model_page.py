"""Model: a month's timing, the equations and a glossary."""

from jobladder.components.content import blocks
from jobladder.components.page import SUMMARY, Content, Heading, Page, Settings, Slot, table_slot
from jobladder.model_core.ladder.parameters import DEFAULTS, EXTENSIONS, PARAMETERS, STATES, LadderParameters
from jobladder.model_core.ladder.places import NATION, NO_PLACE, in_words
from jobladder.model_core.ladder.statistics import LABOUR_FORCE, STATISTICS
from jobladder.model_core.ladder.steady import SteadyState, steady_state
from jobladder.model_core.ladder.steady_notes import stability_notes
from jobladder.model_core.settings.fields import Number, TwoUnits
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.fallbacks import real_history, with_fallbacks
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.subject import unfelt_in
from jobladder.pages.ladder.teaching.equations import EQUATIONS, TIMING, formulas
from jobladder.pages.ladder.terms import TERMS

_OURS = " (ours)"


def terms() -> Content:
    return blocks.table(["Term", "Meaning"], TERMS.items())


def parameter_table(steady: SteadyState, money: str) -> Content:
    values = steady.parameters.to_dict()
    rows: list[list[str | blocks.Cell]] = []
    for name, field in PARAMETERS.items():
        unit = f" ({field.unit})" if isinstance(field, Number) and field.unit else ""
        value, text = values[name], field.shown(values[name])
        if isinstance(value, int | float):
            text = f"{value:.6g} ({text})" if value and isinstance(field, TwoUnits) else f"{value:.6g}"
        shown = text if isinstance(value, tuple | str) else blocks.Cell(value, text)
        label = field.label + _OURS * (name in (*EXTENSIONS, "place"))
        rows.append([label, field.symbol, name, field.meaning + unit, shown])
    return blocks.table(["Parameter", "Symbol", "In links and code", "Meaning", "Now"], rows, money)


def statistic_table(steady: SteadyState, money: str, calibration: str) -> Content:
    rows: list[list[str | blocks.Cell]] = [
        [
            about.label + _OURS * (place >= LABOUR_FORCE),
            name,
            about.meaning,
            blocks.cell(steady.statistics[name], about.kind),
        ]
        for place, (name, about) in enumerate(STATISTICS.items())
        if (name, calibration) != ("net_output", "us")  # there it rises when firms stop investing in jobs
    ]
    shutdown = " The market shuts down and nobody is employed." * steady.shutdown
    rungs = ""
    if steady.parameters.sigma:
        rungs = " The lowest viable quality and the highest paid the minimum are the median worker's."
    note = f"Values are for the steady state in the best aggregate state.{rungs}{shutdown} {money}"
    return blocks.table(["Statistic", "In code", "Meaning", "Now"], rows, note, why="no such job exists")


_IN_SHORT = (
    "Workers climb by finding better jobs and fall by losing them; firms post vacancies while it pays."
)
_CODE = """
    return {"parameters": economy.to_dict(), "statistics": jobladder.steady_state(economy).to_frame()}
"""


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    steady, money = steady_state(scenario.params), f"Money is in {scenario.dollars_of} dollars."
    return {
        "summary": blocks.text(_sentence(steady.parameters), stability_notes(steady)),
        "timing": formulas(TIMING),
        **{name: formulas(entries) for name, entries in EQUATIONS.items()},
        "terms": terms(),
        "parameters": parameter_table(steady, money),
        "statistics": statistic_table(steady, money, scenario.calibration),
    }


def _sentence(params: LadderParameters) -> str:
    used = [PARAMETERS[name].symbol for name in EXTENSIONS if getattr(params, name) != DEFAULTS[name]]
    parts = [f"our {', '.join(used)}"] * bool(used)
    if params.place != NO_PLACE:
        where = "every state" if params.place == NATION else in_words(params.place)
        parts.append(f"the workers, pay and law of {where}")
    if not parts:
        return f"{_IN_SHORT} With these settings, the model is the paper's."
    return f"{_IN_SHORT} This economy goes beyond the paper's model: it uses {', and '.join(parts)}."


_PAGE = Page(
    name="model",
    path="model",
    title="Model",
    question="How does the model work?",
    model=LADDER,
    draw=draw,
    idle=lambda settings: ("step", "epsilon", "p1", "p2", "p3", "p4", "history"),  # it shows the best state
    reach=lambda settings: dict.fromkeys(unfelt_in(STATES), ("parameters",)),
    sources=lambda settings: {"terms": "jobladder's glossary."},
    code=lambda settings: ladder_code(settings, (), _CODE),
    body=(
        SUMMARY,
        Heading(
            "The job ladder",
            "Workers search on and off the job for a better match, while booms and recessions change how "
            "many firms are hiring. After William Jungerman, Average Match Quality over the Business Cycle "
            "(2022).",
        ),
        Slot("timing", "timeline", "One month, in order"),
        Slot("economy", "equations", "The economy"),
        Slot("flows", "equations", "How workers move", "e(n) is last month's employment on rung n."),
        Slot("values", "equations", "Values and wages", "All depend on the state s and on the stock e."),
        Heading(
            "Our additions",
            "These are not in the paper. They vanish with λ = 1, ψ = ζ = χ = σ = ξ = 0 and no place.",
        ),
        Slot("recessions", "equations", "Search on the job, layoffs, hiring costs and sticky pay (ours)"),
        Slot("ability", "equations", "Ability and the labour force (ours)"),
        Slot("places", "equations", "Places (ours)", "Only the US economy has them."),
        Slot("pooled", "equations", "Statistics over all abilities (ours)"),
        Heading("Glossary"),
        table_slot("terms", "Terms"),
        table_slot("parameters", "Parameters"),
        table_slot("statistics", "Statistics"),
    ),
)
PAGE = with_fallbacks(_PAGE, real_history("its values are those of a steady state"))
