"""Cycle: the business cycle's moments and pictures, for one group and for all workers."""

from collections.abc import Iterator

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import UNDEFINED, significant
from jobladder.components.page import (
    SUMMARY,
    Code,
    Content,
    Figure,
    Heading,
    Page,
    Preset,
    Settings,
    Slot,
    Tab,
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.parameters import DEFAULTS, EXTENSIONS, LadderParameters
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.ladder.solvers.cycle.sums import CORRELATED
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.pages.ladder import cycle_runs, time_charts
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.cycle.answer import PENDING, answer
from jobladder.pages.ladder.cycle.cleansing_map import MAP_X, MAP_Y, map_slots
from jobladder.pages.ladder.cycle.groups import group_slots
from jobladder.pages.ladder.cycle_runs import under_same_shocks
from jobladder.pages.ladder.fallbacks import warned
from jobladder.pages.ladder.floors import floor_wording, unfelt_floor
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.ranges import IN_PAPER
from jobladder.pages.ladder.us_years import STATES_CODE, Years
from jobladder.pages.ladder.words import CREDIT, NO_JOBS, UNMOVING, in_dollars_of

FIGURE_TWO_MONTHS = 6000
MOST_RUNGS = 30  # for the groups and the map, which solve up to 88 economies
_HEADLINES = ("u", "theta", "n_bar", "m1", "w_bar")  # in the table of pins
_LEVELS = (
    "u",
    "theta",
    "n_bar",
    "m1",
    "m2",
    "m3",
    "w_bar",
    "ue",
    "eu",
    "ee",
    "u3",
    "p90_p10",
    "n_star",
)
#: Where the cost of a vacancy stands for capital too, net output rises as investment stops.
_OUTPUT = {"published": "net_output", "us": "market_output"}


_US_YEARS = Years(1992, 2025)
_PARTLY_REAL = (
    "The Beveridge curve and the charts over time follow the US history. Figure 2, the map and the long-run "
    "figures need centuries, so they use drawn shocks."
)


def _histories(scenario: Scenario, seed: int) -> tuple[History, History]:
    """The scenario's, and its baseline's under the same shocks."""
    if scenario.history == "us":
        return _US_YEARS.lived(scenario.params), _US_YEARS.lived(scenario.baseline)
    now = history(scenario.params, seed=seed, grid=MEDIUM_GRID)
    return now, _under(scenario.baseline, tuple(now.state.tolist()))


@keep_recent(16)
def _under(params: LadderParameters, states: tuple[int, ...]) -> History:
    return history(params, states=states, grid=MEDIUM_GRID)


def _summary(scenario: Scenario, words: str, warnings: list[str]) -> dict[str, Content]:
    view = {"summary": blocks.text(f"{scenario.who}: {words}", unfelt_floor(scenario) + warnings)}
    return warned(view, [_PARTLY_REAL] * (scenario.history == "us"))


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    now, base = _histories(scenario, settings["seed"])
    long = history(scenario.params, FIGURE_TWO_MONTHS, settings["seed"], grid=MEDIUM_GRID)
    rungs = time_charts.rungs_through_time(now)
    return {
        "summary": blocks.pending(_summary(scenario, PENDING, cycle_runs.warnings(now, base))["summary"]),
        "beveridge": time_charts.beveridge(now, base),
        "figure-2": time_charts.figure_two(long),
        "rungs": _US_YEARS.dated(rungs) if scenario.history == "us" else rungs,
    }


def _draw_moments(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    now, base = cycle_runs.standard_runs(scenario)
    shown = _histories(scenario, settings["seed"])[0]
    return {
        **_summary(scenario, answer(now, shown.u.max()), cycle_runs.warnings(now, base)),
        "levels": _levels(now, base, scenario),
        "correlations": _correlations(now, base),
    }


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    scenario, slots = Scenario(settings), _draw_moments(settings)
    if scenario.params.N > MOST_RUNGS:
        return slots | _too_many_rungs(scenario.params.N)
    return (
        slots
        | group_slots(scenario, settings["seed"], _US_YEARS if scenario.history == "us" else None)
        | map_slots(scenario.params, settings)
    )


def _cells(now: Cycle, base: Cycle, moment: str, kind: str = "ratio") -> list[blocks.Cell]:
    """A moment, its standard error and its baseline."""

    def cell(value: float | None, digits: int) -> blocks.Cell:
        if value is None:
            return blocks.Cell(None, UNDEFINED)
        text = significant(100 * value if kind == "share" else value, digits)
        return blocks.Cell(value, {"share": f"{text}%", "money": f"${text}"}.get(kind, text))

    digits = 4 if moment.startswith("mean") else 3
    return [
        cell(now.moments[moment], digits),
        cell(now.standard_errors[moment], 2),
        cell(base.moments[moment], digits),
    ]


def _has_floor(params: LadderParameters) -> bool:
    return bool(params.w_min) or params.place != NO_PLACE


def _levels(now: Cycle, base: Cycle, scenario: Scenario) -> Content:
    rows: list[list[str | blocks.Cell]] = []
    names = [*_LEVELS, _OUTPUT[scenario.calibration], *["share_at_w_min"] * _has_floor(now.parameters)]
    if any(getattr(now.parameters, name) != DEFAULTS[name] for name in EXTENSIONS):
        names += ["jobs", "labour_force", "priced_out", "vacancies", "eu_survey", "ee_survey"]
    for name in names:
        mean, sd = (_cells(now, base, f"{moment}_{name}", STATISTICS[name].kind) for moment in ("mean", "sd"))
        rows.append([STATISTICS[name].label, *mean, *sd])
    columns = [
        "Statistic",
        "Mean",
        "Error of the mean",
        "Baseline mean",
        "Standard deviation (SD)",
        "Error of the SD",
        "Baseline SD",
    ]
    whose = " The lowest viable quality is the median worker's." * bool(now.parameters.sigma)
    account = cycle_runs.account(now)
    note = f"{account['note']}{whose} {in_dollars_of(scenario.dollars_of)}"
    return account | blocks.table(columns, rows, note, why=NO_JOBS) | {"keys": names}


def _correlations(now: Cycle, base: Cycle) -> Content:
    pairs = [[name, other] for name, other in CORRELATED if name != "n_hat" or _has_floor(now.parameters)]
    rows: list[list[str | blocks.Cell]] = [
        [STATISTICS[name].label, STATISTICS[other].label, *_cells(now, base, f"cor_{name}_{other}")]
        for name, other in pairs
    ]
    columns = ["Of", "With", "Correlation", "Standard error", "Baseline"]
    return blocks.table(columns, rows, why=UNMOVING) | {"keys": pairs}


def _too_many_rungs(rungs: int) -> dict[str, Content]:
    reason = f"This solves many economies, so it needs N of at most {MOST_RUNGS}, and N is {rungs}."
    return {
        **dict.fromkeys(("groups-summary", "map-summary"), blocks.text("Not computed.", [reason])),
        **dict.fromkeys(("groups-n_bar", "groups-u", "map"), charts.nothing("Too many rungs.")),
        "groups": blocks.table(["Group"], [], reason),
    }


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    # A pin's own map is not shown, so neither are the warnings about it.
    shown = {slot: part for slot, part in view.items() if slot != "map-summary"}
    if "us" in (now["history"], pinned["history"]):
        return shown
    return under_same_shocks(now, pinned, shown, {"rungs": "u"})


def figures(view: View) -> Iterator[Figure]:
    levels, correlations = view["levels"], view["correlations"]
    for row, name in enumerate(levels["keys"]):
        if name in _HEADLINES:
            yield Figure(f"{STATISTICS[name].label}: mean", levels["values"][row][1], levels["rows"][row][1])
    for row, (name, other) in enumerate(correlations["keys"]):
        if name in _HEADLINES and other == "u":
            label = f"{STATISTICS[name].label}: correlation with unemployment"
            yield Figure(label, correlations["values"][row][2], correlations["rows"][row][2])


_CODE = f"""
    paths = {cycle_runs.PATHS_CODE}
    run = jobladder.cycle(economy, paths)
    # Every scenario lives through the same booms and recessions.
    if real:
        shocks = {STATES_CODE}  # from 1990; the page shows them from 1992
    else:
        shocks = jobladder.history(economy.replace(**moves), seed=seed, grid=grid).state
    past = jobladder.history(economy, states=shocks, grid=grid)

    long = jobladder.history(economy, 6000, seed, grid=grid)
    levels = pd.DataFrame({{"surviving jobs": long.kept.sum(axis=1), "quality": long.n_bar}})
    downturns = 100 * (levels / levels.shift() - 1)[pd.Series(long.state).diff() < 0]

    states = jobladder.history(economy, 12_000, seed, grid=grid).state
    by_group = {{name: jobladder.history(own, states=states, grid=grid) for name, own in groups.items()}}

    # The map is left out. For one of its cells, solved more finely than the map does, use
    # jobladder.cycle(economy.replace(w_min=2000, step=0.05), 4, 2000).cor_n_bar_u
    return {{
        "moments": pd.DataFrame({{"value": run.moments, "error": run.standard_errors}}),
        "history": pd.DataFrame(past.series),
        "workers by rung": pd.DataFrame(past.employment, columns=range(1, economy.N + 1)),
        "downturns (%)": downturns.dropna(),
        "groups": pd.concat({{name: pd.DataFrame(each.series) for name, each in by_group.items()}}),
    }}
"""


def code(settings: Settings) -> Code:
    opening = f"    real, grid = {settings['history'] == 'us'}, {MEDIUM_GRID}"
    return ladder_code(settings, ("seed",), opening + _CODE, same_shocks=True)


def reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    over_time = ("beveridge", "rungs", "groups-n_bar", "groups-u")
    drawn = ("figure-2", "groups", *(() if settings["history"] == "us" else over_time))
    return {"history": over_time, "seed": drawn, "map_x": ("map",), "map_y": ("map",)}


PAGE = Page(
    name="cycle",
    path="cycle",
    title="Cycle",
    question="How does the quality of jobs move with unemployment?",
    credit=CREDIT,
    model=LADDER,
    wording=floor_wording,
    own_fields={"seed": SEED, "map_x": MAP_X, "map_y": MAP_Y},
    presets=(
        Preset("Cleansing by a floor", {"w_min": "2400"}, when=IN_PAPER),
        Preset(
            "Cleansing with no floor",
            {"gamma": "1800", "epsilon": "0", "map_x": "gamma", "map_y": "epsilon"},
            when=IN_PAPER,
        ),
    ),
    draw=draw,
    code=code,
    draw_at_rest=draw_at_rest,
    draw_first_at_rest=_draw_moments,
    align_pin=align_pin,
    figures=figures,
    reach=reach,
    idle=lambda settings: ["map_x", "map_y"] if settings["N"] > MOST_RUNGS else [],
    first_tab=lambda settings: "map" if settings.among(("map_x", "map_y")) else None,
    body=(
        SUMMARY,
        Tab("history", "Booms and recessions"),
        chart_slot("beveridge", "Vacancies against unemployment: the Beveridge curve", span=3),
        chart_slot("figure-2", "The month a downturn hits: the paper's figure 2", span=3),
        chart_slot("rungs", "Where workers stand on the ladder, through time", span=6),
        Tab("map", "When quality rises"),
        Heading(
            "Where cleansing beats sullying",
            "Choose the two parameters in the controls; the others stay as you set them.",
        ),
        Slot("map-summary", "text"),
        chart_slot("map", "Correlation of match quality with unemployment", span=6),
        Tab("moments", "In figures"),
        Heading(
            "Moments",
            "In levels and unfiltered, averaged over histories. Errors are the simulation's standard errors.",
        ),
        table_slot("levels", "Means and volatilities"),
        table_slot("correlations", "Correlations"),
        Tab("groups", "By education"),
        Heading(
            "The seven groups and all workers",
            "All live through the same booms and recessions. The total weights each group by its labour "
            "force; quality, mismatch and wages are weighted by its jobs that month.",
        ),
        Slot("groups-summary", "text"),
        chart_slot("groups-n_bar", "Match quality by education", span=3),
        chart_slot("groups-u", "Unemployment by education", span=3),
        table_slot("groups", "The groups in figures"),
    ),
)
