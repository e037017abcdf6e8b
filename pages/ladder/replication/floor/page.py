"""Replication of the minimum wage: the paper's figures 5 to 8 and tables 7 and 8, against no floor."""

import dataclasses
import functools

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import INK
from jobladder.components.page import (
    HEADLINES,
    SUMMARY,
    Code,
    Content,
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
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.published import CITATION, MINIMUM_WAGE
from jobladder.model_core.ladder.minimum_wage.verdicts import share_direction
from jobladder.model_core.ladder.paper.table7 import AVERAGES, enough_left
from jobladder.model_core.ladder.parameters import STATE, LadderParameters, check_method
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SteadyState, steady_state
from jobladder.model_core.verdicts import collapse_in, direction, is_collapse_note
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.model import LADDER, Scenario
from jobladder.pages.ladder.replication.floor.risk import against_steady_states, figure8, paths_for, table8
from jobladder.pages.ladder.replication.floor.steady import (
    across_groups,
    figure5,
    floor_words,
    output_of,
    studied_floor,
)
from jobladder.pages.ladder.subject import apart_from_floor, floor_tried, unfelt_in
from jobladder.pages.ladder.words import NO_JOBS, ONLY_SURVIVORS, among_survivors, collapse_sentence

NAME = "replication-minimum-wage"
INVITATION = "The paper's figures 5 to 8 and tables 7 and 8, at any floor"
_NOT_PUBLISHED = "The published method is defined only for the paper's own model, so these results use ours."
_RISK = (
    "A steady state supposes that today's conditions last for ever. Here firms and workers know that they "
    "will change. The paper leaves this case unsolved, so the comparison always uses our method."
)
_SWEPT = {
    "employment": charts.axis("Share of workers", "share"),
    "w_bar": charts.axis("$ a month", "money"),
    "n_bar": charts.axis("Mean quality (rung)"),
    "net_output": charts.axis("Net output per worker", "money"),
    "market_output": charts.axis("Market output per worker", "money"),
}
_SWEEPS = ("sweep-employment", "sweep-w_bar", "sweep-n_bar", "sweep-output")
_SWEEP_END, _SWEEP_POINTS = 4000.0, 101


def _applicable(settings: Settings) -> tuple[Settings, list[str]]:
    """The nearest settings that the paper's results exist for, and what was put aside."""
    given, warnings = {"w_min": MINIMUM_WAGE, **settings.given}, []
    try:
        check_method(Scenario(Settings(given, settings.defaults)).params, settings["method"])
    except InputError:
        given["method"] = METHOD.default
        warnings.append(_NOT_PUBLISHED)
    return Settings(given, settings.defaults), warnings


def draw(settings: Settings) -> dict[str, Content]:
    settings, warnings = _applicable(settings)
    scenario, state, method = Scenario(settings), settings["state"], settings["method"]
    now, free = (steady_state(p, state, method) for p in (scenario.params, scenario.params.replace(w_min=0)))
    about = f"In {scenario.dollars_of} dollars. Method: {METHOD.options[method].lower()}."
    sentence = f"{_sentence(scenario, now, free)} {about}"
    return {
        "summary": blocks.text(sentence, warnings + [n for n in now.notes if not is_collapse_note(n)]),
        "headlines": blocks.cards(
            _card(name, now, free) for name in ("u", "w_bar", "share_at_w_min", "n_bar", output_of(scenario))
        ),
        "ladder": figure5(now, free, scenario.colour),
    }


def _card(name: str, now: SteadyState, free: SteadyState) -> Content:
    statistic, before = STATISTICS[name], free.statistics[name]
    card = blocks.card(statistic.label, now.statistics[name], before, statistic.kind)
    if card["value"] is None:
        return card | {"comparison": NO_JOBS}
    card |= {"comparison": f"{show(before, statistic.kind)} with no floor"}
    return among_survivors(card, now.u) if name in AVERAGES else card


def _baseline_method(baseline: LadderParameters, method: str) -> str:
    """With the US economy's extensions undone the published method works, but not on its baseline."""
    return METHOD.default if is_pooled(baseline) else method


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    settings, _ = _applicable(settings)
    scenario, method = Scenario(settings), settings["method"]
    return {
        **_sweeps(scenario, steady_state(scenario.params, settings["state"], method)),
        **across_groups(scenario, method),
        **against_steady_states(scenario),
        "figure8": figure8(scenario.params.with_computed(w_min=studied_floor(scenario)), method),
        "table8": table8(scenario, method),
    }


def _sentence(scenario: Scenario, now: SteadyState, free: SteadyState) -> str:
    floor = scenario.params.w_min
    if not now.shutdown and (lasting := collapse_sentence(free.u, " even with no floor", "is")):
        return f"{scenario.label}, in aggregate state {now.state} of 5. {lasting} {ONLY_SURVIVORS}"
    if not floor:
        return f"{scenario.label}: there is no minimum wage. Move its slider, or try the paper's $15 an hour."
    opening = f"{scenario.label}, in aggregate state {now.state} of 5: a floor of {floor_words(floor)}"
    if now.shutdown:
        return f"{opening} is in force, and nobody is employed."
    rates = _step(share_direction(free.u, now.u), free.u, now.u, "share")
    if collapse_in(now.u):
        return f"{opening} makes the job market collapse: unemployment {rates}. {ONLY_SURVIVORS}"
    pay = _step(direction(free.w_bar, now.w_bar, 0), free.w_bar, now.w_bar, "money")
    paid = show(now.share_at_w_min, "share")
    effects = f"is paid to {paid} of the employed. Unemployment {rates}, and the mean wage {pay}."
    if scenario.params.sigma or now.n_star is None or free.n_star is None:  # each ability has its own cutoff
        return f"{opening} {effects}"
    if now.n_hat is None and now.n_star == free.n_star:
        return f"{opening} is below every wage, and changes nothing."
    ends = f"ends matches below rung {now.n_star}" if now.n_star > free.n_star else "ends no match"
    return f"{opening} {ends} and {effects}"


def _step(sign: int, old: float | None, new: float | None, kind: str) -> str:
    if not sign:
        return f"stays at about {show(new, kind)}"
    return f"{'rises' if sign > 0 else 'falls'} from {show(old, kind)} to {show(new, kind)}"


def _outcomes(result: SteadyState) -> dict[str, float | None]:
    """An average over next to no jobs is left blank."""
    blank = {} if enough_left(result.jobs, 1.0) else dict.fromkeys(AVERAGES)
    return {"employment": result.jobs, **result.statistics, **blank}


@functools.lru_cache(maxsize=32)
def _sweep(free: LadderParameters, state: int, method: str, end: float) -> dict[str, list[float | None]]:
    floors = np.linspace(0, end, _SWEEP_POINTS).tolist()
    results = [_outcomes(steady_state(free.with_computed(w_min=floor), state, method)) for floor in floors]
    return {"w_min": floors} | {name: [result[name] for result in results] for name in _SWEPT}


def _sweeps(scenario: Scenario, now: SteadyState) -> dict[str, Content]:
    floor = scenario.params.w_min
    ours, base = (
        _sweep(params.replace(w_min=0), now.state, method, max(_SWEEP_END, floor))
        for params, method in (
            (scenario.params, now.method),
            (scenario.baseline, _baseline_method(scenario.baseline, now.method)),
        )
    )
    return {
        slot: charts.chart(
            [
                *[charts.ghost(base["w_min"], base[name])] * (base != ours),
                charts.line(scenario.label, ours["w_min"], ours[name], scenario.colour),
                charts.points("Your floor", [floor], [_outcomes(now)[name]], INK, role="guide", size=10),
            ],
            charts.axis("Minimum wage ($ a month)", "money"),
            _SWEPT[name],
        )
        for slot, name in zip(_SWEEPS, ("employment", "w_bar", "n_bar", output_of(scenario)), strict=True)
    }


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """A pin says which floor it is drawn at, where that could be mistaken."""
    floor, own = (studied_floor(Scenario(settings)) for settings in (now, pinned))
    if own == floor:
        return view
    is_set = "w_min" in pinned.given
    note = f"At {show(own, 'money')} a month{'' if is_set else ', as it sets no floor'}."
    unclear = (slot for slot in view if "data" in view[slot] and (slot.startswith("risk-") or not is_set))
    return {**view, **{slot: view[slot] | {"note": note} for slot in unclear}}


_CODE = """
    now = jobladder.steady_state(economy, state, method)
    sweep = {
        w_min: jobladder.steady_state(economy.with_computed(w_min=w_min), state, method).statistics
        for w_min in (max(4000, economy.w_min) * k / 100 for k in range(101))
    }
    swept = pd.DataFrame(sweep).T
    swept.loc[swept["jobs"] < 0.1, ["w_bar", "n_bar"]] = None  # averages over next to no jobs

    floor = changes.get("w_min", 2400)  # the paper's, if none is set
    floored = {name: own.replace(w_min=floor) for name, own in groups.items()}
    effects = {
        (name, s): jobladder.minimum_wage_effects(own, s, method)
        | {"share_at_w_min": jobladder.steady_state(own, s, method).share_at_w_min}
        for name, own in floored.items()
        for s in range(1, 6)
    }

    risk = {w_min: jobladder.cycle(economy.replace(w_min=w_min), paths) for w_min in (0, floor)}
    reach = {
        name: jobladder.cycle(own, paths, method=method, grid=8).moments for name, own in floored.items()
    }
    return {
        "steady state": pd.Series(now.statistics),
        "rungs": pd.DataFrame({"output": now.output, "wage": now.wage}, range(1, economy.N + 1)),
        "as the floor rises": swept,
        "with risk, by floor and state": pd.concat(
            {w_min: pd.DataFrame(run.by_state, range(1, 6)) for w_min, run in risk.items()}
        ),
        "history": pd.DataFrame(jobladder.history(floored[group], 2400, method=method, grid=32).series),
        "effects, by group and state": pd.DataFrame(effects).T,
        "moments, by group": pd.DataFrame(reach),
    }
"""


def code(settings: Settings) -> Code:
    settings, _ = _applicable(settings)
    scenario = Scenario(settings)
    extended = Settings(settings.given, {**settings.defaults, "paths": paths_for(scenario.params)})
    made = ladder_code(extended, ("state", "method", "paths"), _CODE)
    method = _baseline_method(scenario.baseline, settings["method"])
    return dataclasses.replace(made, baseline=made.baseline and {**made.baseline, "method": method})


def reach(settings: Settings) -> dict[str, tuple[str, ...]]:
    one_state = ("headlines", "ladder", *_SWEEPS)
    every_state, over_time = ("figure6", "figure7", "table7"), ("figure8", "table8")
    risk = tuple(name for name in PAGE.slots if name.startswith("risk-"))
    return {
        **dict.fromkeys(unfelt_in(settings["state"]), (*every_state, *over_time, *risk)),
        **dict.fromkeys(unfelt_in(), (*over_time, *risk)),
        "state": one_state,
        "method": (*one_state, *every_state, *over_time),
        "group": tuple(name for name in PAGE.slots if name not in ("table7", "table8")),
    }


PAGE = Page(
    name=NAME,
    path=NAME,
    title="Replication with a wage floor",
    question="What does a floor do to the job ladder?",
    credit=f"After {CITATION}",
    model=LADDER,
    own_fields={"state": STATE, "method": METHOD},
    idle=lambda settings: ("history",),
    stand_ins={"w_min": MINIMUM_WAGE},
    presets=(
        Preset("$15 an hour", {"w_min": f"{MINIMUM_WAGE:g}"}, keep=True),
        Preset("The paper's results", {"w_min": f"{MINIMUM_WAGE:g}", "method": "published"}),
    ),
    draw=draw,
    code=code,
    draw_at_rest=draw_at_rest,
    align_pin=align_pin,
    drawn_with=lambda settings: apart_from_floor(_applicable(settings)[0]),
    reach=reach,
    situation=lambda settings: floor_tried(studied_floor(Scenario(settings))),
    body=(
        SUMMARY,
        dataclasses.replace(HEADLINES, qualifier="in the chosen state"),
        Tab("figures", "Figures 5 to 8"),
        chart_slot("ladder", "What each rung produces and pays (figure 5)", span=3),
        chart_slot("figure6", "Change in jobs, by education (figure 6)", span=3),
        chart_slot("figure7", "Who is paid the minimum (figure 7)", span=3),
        chart_slot("figure8", "Who is paid the minimum, month by month (figure 8)", span=3),
        Tab("table7", "Table 7"),
        table_slot("table7", "What the floor changes (the paper's table 7)"),
        Tab("table8", "Table 8"),
        table_slot("table8", "The floor's reach over the cycle (the paper's table 8)"),
        Tab("floors", "As the floor rises"),
        chart_slot("sweep-employment", "Employment as the floor rises", span=3),
        chart_slot("sweep-w_bar", "The mean wage as the floor rises", span=3),
        chart_slot("sweep-n_bar", "Match quality as the floor rises", span=3),
        chart_slot("sweep-output", "Output as the floor rises", span=3),
        Tab("cycle", "Over the business cycle"),
        Heading("Beyond the paper", _RISK),
        Slot("risk-summary", "text"),
        chart_slot("risk-employment", "What the floor does to employment", span=3),
        chart_slot("risk-n_bar", "What the floor does to match quality", span=3),
        chart_slot("risk-w_bar", "The floor and the mean wage"),
        chart_slot("risk-output", "The floor and output"),
        chart_slot("risk-cutoffs", "The lowest rung that survives"),
        table_slot("risk-table", "How wrong a steady-state analysis is, on average"),
    ),
)
