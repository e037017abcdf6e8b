"""Minimum wage: which jobs a floor raises, which it ends, and what that adds up to."""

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
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.paper import MINIMUM_WAGE
from jobladder.model_core.ladder.parameters import STATE, LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SteadyState, steady_state
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.minimum_wage.risk import against_steady_states, figure8, table8
from jobladder.pages.ladder.minimum_wage.steady import across_groups, figure5, studied_floor
from jobladder.pages.ladder.model import LADDER, Scenario

LEFT_OUT = (
    "Job losses here are large, partly because of what the model leaves out: firms cannot raise prices or "
    "cut hours, and nobody joins or leaves the labour force. Read them as a mechanism, not a forecast."
)
_RISK = (
    "A steady state supposes that today's conditions last for ever. Here firms and workers know that they "
    "will change. The paper leaves this case unsolved, so the comparison always uses our method."
)
_SWEPT = {
    "employment": charts.axis("Share of workers", "share"),
    "w_bar": charts.axis("$ a month", "money"),
    "n_bar": charts.axis("Mean quality (rung)"),
    "net_output": charts.axis("$ a month, per worker", "money"),
}
_SWEEP_END, _SWEEP_POINTS = 4000.0, 101


def draw(settings: Settings) -> dict[str, Content]:
    scenario, state, method = Scenario(settings), settings["state"], settings["method"]
    now, base = (steady_state(params, state, method) for params in (scenario.params, scenario.baseline))
    free = steady_state(scenario.params.replace(w_min=0), state, method)
    return {
        "summary": blocks.text(_sentence(scenario, now, free), now.notes),
        "headlines": blocks.cards(
            blocks.card(STATISTICS[name].label, now.statistics[name], base.statistics[name],
                         STATISTICS[name].kind)
            for name in ("u", "w_bar", "share_at_w_min", "n_bar", "net_output")
        ),
        "ladder": figure5(now, base, scenario.colour),
        **_sweeps(scenario, now),
        **across_groups(scenario, method),
    }  # fmt: skip


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    scenario, method = Scenario(settings), settings["method"]
    table, warnings = table8(scenario, method)
    return {
        **against_steady_states(scenario, warnings),
        "figure8": figure8(scenario.params.replace(w_min=studied_floor(scenario)), method),
        "table8": table,
    }


def _sentence(scenario: Scenario, now: SteadyState, free: SteadyState) -> str:
    floor = scenario.params.w_min
    if not floor:
        return f"{scenario.label}: there is no minimum wage. Move its slider, or try the paper's $15 an hour."
    opening = (
        f"{scenario.label}, state {now.state}: {show(floor, 'money')} a month (${floor / 160:,.2f} an hour)"
    )
    if now.n_star is None or free.n_star is None:
        return f"{opening} leaves nobody employed." if now.shutdown else f"{opening} changes who is employed."
    if now.n_hat is None and now.n_star == free.n_star:
        return f"{opening} is below every wage, and changes nothing."
    ends = f"ends matches below rung {now.n_star}" if now.n_star > free.n_star else "ends no match"
    return (
        f"{opening} {ends} and is paid to {show(now.share_at_w_min, 'share')} of the employed. Unemployment "
        f"goes from {show(free.u, 'share')} to {show(now.u, 'share')}, and the mean wage from "
        f"{show(free.w_bar, 'money')} to {show(now.w_bar, 'money')}."
    )


def _outcomes(result: SteadyState) -> dict[str, float | None]:
    return {"employment": 1 - result.u, **result.statistics}


@functools.lru_cache(maxsize=32)
def _sweep(free: LadderParameters, state: int, method: str, end: float) -> dict[str, list[float | None]]:
    floors = np.linspace(0, end, _SWEEP_POINTS).tolist()
    results = [_outcomes(steady_state(free.replace(w_min=floor), state, method)) for floor in floors]
    return {"w_min": floors} | {name: [result[name] for result in results] for name in _SWEPT}


def _sweeps(scenario: Scenario, now: SteadyState) -> dict[str, Content]:
    floor = scenario.params.w_min
    ours, base = (
        _sweep(params.replace(w_min=0), now.state, now.method, max(_SWEEP_END, floor))
        for params in (scenario.params, scenario.baseline)
    )
    return {
        f"sweep-{name}": charts.chart(
            [
                charts.ghost(base["w_min"], base[name]),
                charts.line(scenario.label, ours["w_min"], ours[name], scenario.colour),
                charts.points("Your floor", [floor], [_outcomes(now)[name]], INK, role="guide", size=10),
            ],
            charts.axis("Minimum wage ($ a month)", "money"),
            y,
        )
        for name, y in _SWEPT.items()
    }


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """The charts with risk say which floor a pin is drawn at, where that could be mistaken."""
    floor, own = (studied_floor(Scenario(settings)) for settings in (now, pinned))
    if own == floor and (pinned["w_min"] or not now["w_min"]):
        return view
    note = f"At {show(own, 'money')} a month{'' if pinned['w_min'] else ', as it has no floor'}."
    with_risk = {slot: chart for slot, chart in view.items() if slot.startswith("risk-") and "data" in chart}
    return {**view, **{slot: chart | {"note": note} for slot, chart in with_risk.items()}}


_CODE = """
    now = jobladder.steady_state(economy, state, method)
    sweep = {
        w_min: jobladder.steady_state(economy.replace(w_min=w_min), state, method).statistics
        for w_min in (max(4000, economy.w_min) * k / 100 for k in range(101))
    }

    floor = economy.w_min or 2400  # the paper's, if none is set
    floored = {name: own.replace(w_min=floor) for name, own in groups.items()}
    effects = {
        (name, s): jobladder.minimum_wage_effects(own, s, method)
        | {"share_at_w_min": jobladder.steady_state(own, s, method).share_at_w_min}
        for name, own in floored.items()
        for s in range(1, 6)
    }

    paths = min(max(500 // economy.N, 4), 50)
    risk = {w_min: jobladder.cycle(economy.replace(w_min=w_min), paths) for w_min in (0, floor)}
    reach = {name: jobladder.cycle(own, paths, method=method).moments for name, own in floored.items()}
    return {
        "steady state": pd.Series(now.statistics),
        "rungs": pd.DataFrame({"output": now.output, "wage": now.wage}, range(1, economy.N + 1)),
        "as the floor rises": pd.DataFrame(sweep).T,
        "with risk, by floor and state": pd.concat(
            {w_min: pd.DataFrame(run.by_state, range(1, 6)) for w_min, run in risk.items()}
        ),
        "history": pd.DataFrame(jobladder.history(floored[group], 2400, method=method).series),
        "effects, by group and state": pd.DataFrame(effects).T,
        "moments, by group": pd.DataFrame(reach),
    }
"""


def code(settings: Settings) -> Code:
    return ladder_code(settings, ("state", "method"), _CODE)


PAGE = Page(
    name="minimum-wage",
    path="minimum-wage",
    title="Minimum wage",
    model=LADDER,
    own_fields={"state": STATE, "method": METHOD},
    presets=(
        Preset("$15 an hour", {"w_min": f"{MINIMUM_WAGE:g}"}, keep=True),
        Preset("The paper's results", {"w_min": f"{MINIMUM_WAGE:g}", "method": "published"}),
    ),
    draw=draw,
    code=code,
    draw_at_rest=draw_at_rest,
    align_pin=align_pin,
    body=(
        SUMMARY,
        HEADLINES,
        chart_slot("ladder", "What each rung produces and pays", span=3),
        chart_slot("sweep-employment", "Employment as the floor rises", span=3),
        Heading("What the model leaves out", LEFT_OUT),
        chart_slot("sweep-w_bar", "The mean wage as the floor rises"),
        chart_slot("sweep-n_bar", "Match quality as the floor rises"),
        chart_slot("sweep-net_output", "Net output as the floor rises"),
        Heading("Over the business cycle", _RISK),
        Slot("risk-summary", "text"),
        chart_slot("risk-employment", "What the floor does to employment", span=3),
        chart_slot("risk-n_bar", "What it does to match quality", span=3),
        chart_slot("risk-w_bar", "What it does to the mean wage", span=3),
        chart_slot("risk-net_output", "What it does to net output", span=3),
        table_slot("risk-table", "How wrong a steady-state analysis is, on average"),
        chart_slot("risk-cutoffs", "The lowest rung that survives", span=3),
        chart_slot("figure8", "Who is paid the minimum, month by month (the paper's figure 8)", span=3),
        Heading("All seven groups", "Each is compared with the same economy without a floor."),
        chart_slot("figure6", "Jobs lost (the paper's figure 6)", span=3),
        chart_slot("figure7", "Who is paid the minimum (the paper's figure 7)", span=3),
        table_slot("table7", "What the floor changes (the paper's table 7)"),
        table_slot("table8", "The floor's reach over the cycle (the paper's table 8)"),
    ),
)
