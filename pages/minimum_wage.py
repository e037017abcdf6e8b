"""Minimum wage: which jobs a floor raises, which it ends, and what that adds up to."""

import functools

import numpy as np

from jobladder.components import charts, content
from jobladder.components.ladder import LADDER, Scenario
from jobladder.components.minimum_wage import across_groups
from jobladder.components.numbers import show
from jobladder.components.page import (
    HEADLINES,
    SUMMARY,
    Content,
    Heading,
    Page,
    Preset,
    Settings,
    chart_slot,
    table_slot,
)
from jobladder.components.palette import INK, VERMILION
from jobladder.model_core.ladder.paper import MINIMUM_WAGE
from jobladder.model_core.ladder.parameters import STATE, LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SteadyState, steady_state

LEFT_OUT = (
    "Job losses here are large, partly because of what the model leaves out: firms cannot raise prices or "
    "cut hours, and nobody joins or leaves the labour force. Read them as a mechanism, not a forecast."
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
        "summary": content.text(_sentence(scenario, now, free), now.notes),
        "headlines": content.cards(
            content.card(STATISTICS[name].label, now.statistics[name], base.statistics[name],
                         STATISTICS[name].kind)
            for name in ("u", "w_bar", "share_at_w_min", "n_bar", "net_output")
        ),
        "ladder": _ladder(scenario, now, base),
        **_sweeps(scenario, now),
        **across_groups(scenario, method),
    }  # fmt: skip


def _sentence(scenario: Scenario, now: SteadyState, free: SteadyState) -> str:
    floor = scenario.params.w_min
    if not floor:
        return f"{scenario.label}: there is no minimum wage. Move its slider, or try the paper's $15 an hour."
    opening = (
        f"{scenario.label}, state {now.state}: {show(floor, 'money')} a month (${floor / 160:,.2f} an hour)"
    )
    if now.shutdown or free.shutdown:
        return f"{opening} leaves nobody employed." if now.shutdown else f"{opening} changes who is employed."
    if now.n_hat is None and now.n_star == free.n_star:
        return f"{opening} is below every wage, and changes nothing."
    ends = f"ends matches below rung {now.n_star}" if now.n_star > free.n_star else "ends no match"
    return (
        f"{opening} {ends} and is paid to {show(now.share_at_w_min, 'share')} of the employed. Unemployment "
        f"goes from {show(free.u, 'share')} to {show(now.u, 'share')}, and the mean wage from "
        f"{show(free.w_bar, 'money')} to {show(now.w_bar, 'money')}."
    )


def _paid(result: SteadyState) -> list[float | None]:
    return [
        wage if n >= (result.n_star or np.inf) else None for n, wage in enumerate(result.wage.tolist(), 1)
    ]


def _ladder(scenario: Scenario, now: SteadyState, base: SteadyState) -> Content:
    size, floor = scenario.params.N, scenario.params.w_min
    rungs = range(1, size + 1)
    traces = [
        charts.ghost(range(1, base.parameters.N + 1), _paid(base), "Baseline wage"),
        charts.line("Output", rungs, now.output, INK, role="guide"),
        charts.line("Wage", rungs, _paid(now), scenario.colour, markers=True),
    ]
    if floor:
        traces.append(
            charts.line("Minimum wage", rungs, [floor] * size, VERMILION, role="guide", dash="dash")
        )
    shapes = [charts.shading(0.5, (now.n_star or size + 1) - 0.5)]
    if now.n_star:
        shapes.append(charts.marker_line(now.n_star, f"n* = {now.n_star}"))
    if now.n_hat:
        shapes.append(charts.marker_line(now.n_hat, f"n̂ = {now.n_hat}", "start"))
    x = charts.axis("Match quality (rung)", "rung", dtick=1 if size <= 15 else None)
    note = "Shaded: not viable. n*: lowest kept. n̂: highest paid the minimum."
    return charts.chart(traces, x, charts.axis("$ a month", "money", rangemode="tozero"), note, shapes=shapes)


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
    body=(
        SUMMARY,
        HEADLINES,
        chart_slot("ladder", "What each rung produces and pays", span=3),
        chart_slot("sweep-employment", "Employment as the floor rises", span=3),
        Heading("What the model leaves out", LEFT_OUT),
        chart_slot("sweep-w_bar", "The mean wage as the floor rises"),
        chart_slot("sweep-n_bar", "Match quality as the floor rises"),
        chart_slot("sweep-net_output", "Net output as the floor rises"),
        Heading("All seven groups", "Each is compared with the same economy without a floor."),
        chart_slot("figure6", "Jobs lost (the paper's figure 6)", span=3),
        chart_slot("figure7", "Who is paid the minimum (the paper's figure 7)", span=3),
        table_slot("table7", "What the floor changes (the paper's table 7)"),
    ),
)
