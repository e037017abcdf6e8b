"""Explore, the home page: match quality, mismatch and unemployment over the cycle, against the baseline."""

import functools

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import (
    SUMMARY,
    Code,
    Content,
    Heading,
    Page,
    Settings,
    Slot,
    chart_slot,
    table_slot,
)
from jobladder.model_core.ladder.cycle.result import SEED
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.parameters import STATE
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import SteadyState, steady_state
from jobladder.pages.ladder import cycle_runs
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.history_charts import AXIS_TITLES, against_baseline
from jobladder.pages.ladder.model import ALL_STATES, LADDER, MISMATCH_DASHES, STATE_AXIS, Scenario
from jobladder.pages.ladder.same_shocks import under_same_shocks

_HEADLINES = ("u", "n_bar", "m1", "w_bar", "ue")
_MAIN_PLOTS = {"quality": "n_bar", "mismatch": "m1", "unemployment": "u"}
_baseline_state = functools.cache(steady_state)  # there are 70, by calibration, group and state


def draw(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    now, base = cycle_runs.histories(scenario, settings["seed"])
    return {
        "summary": cycle_runs.summary(scenario, now, base),
        **{slot: against_baseline(scenario, now, base, name) for slot, name in _MAIN_PLOTS.items()},
        **_steady_states(scenario, settings["state"]),
    }


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    scenario = Scenario(settings)
    now, base = cycle_runs.standard_runs(scenario)
    return {"summary": cycle_runs.summary(scenario, now, base), "moments": cycle_runs.moment_cards(now, base)}


def _steady_states(scenario: Scenario, state: int) -> dict[str, Content]:
    now = [steady_state(scenario.params, s) for s in ALL_STATES]
    base = [_baseline_state(scenario.baseline, s) for s in ALL_STATES]
    shown, shown_base = now[state - 1], base[state - 1]
    return {
        "steady-summary": _summary(scenario, now),
        "headlines": blocks.cards(
            blocks.card(STATISTICS[name].label, shown.statistics[name], shown_base.statistics[name],
                         STATISTICS[name].kind)
            for name in _HEADLINES
        ) | {"note": f"The steady state in state {state}."},
        "steady-quality": _by_state(scenario, now, base, "n_bar"),
        "steady-mismatch": _mismatch(scenario, now, base),
        "steady-unemployment": _by_state(scenario, now, base, "u"),
        "distribution": _distribution(scenario, shown, shown_base),
        **_groups(scenario, state),
    }  # fmt: skip


def _summary(scenario: Scenario, now: list[SteadyState]) -> Content:
    worst, best = now[0], now[-1]
    closed = [str(result.state) for result in now if result.shutdown]
    if closed:
        where = "any state" if len(closed) == len(now) else f"state {', '.join(closed)}"
        return blocks.text(f"{scenario.label}: nobody is employed in {where}.", worst.notes + best.notes)
    if scenario.params.step == 0:
        return blocks.text(f"{scenario.label}: with no shocks, all five states are the same economy.")
    assert worst.n_bar is not None and best.n_bar is not None
    why = (
        f"cleansing wins, as matches below rung {worst.n_star} no longer pay"
        if worst.n_bar > best.n_bar
        else "sullying wins, as fewer vacancies slow the climb"
    )
    return blocks.text(
        f"{scenario.label}: from the best state to the worst, unemployment goes from {show(best.u, 'share')} "
        f"to {show(worst.u, 'share')} and mean match quality from {show(best.n_bar, 'quality')} to "
        f"{show(worst.n_bar, 'quality')}: {why}."
    )


def _series(results: list[SteadyState], name: str) -> list[float | None]:
    return [result.statistics[name] for result in results]


def _by_state(scenario: Scenario, now: list[SteadyState], base: list[SteadyState], name: str) -> Content:
    traces = [
        charts.ghost(ALL_STATES, _series(base, name)),
        charts.line(scenario.label, ALL_STATES, _series(now, name), scenario.colour, markers=True),
    ]
    return charts.chart(traces, STATE_AXIS, charts.axis(AXIS_TITLES[name], STATISTICS[name].kind))


def _mismatch(scenario: Scenario, now: list[SteadyState], base: list[SteadyState]) -> Content:
    traces = []
    for name, dash in MISMATCH_DASHES.items():
        label = STATISTICS[name].label
        traces += [
            charts.ghost(ALL_STATES, _series(base, name), f"Baseline: {label}", dash=dash, showlegend=False),
            charts.line(label, ALL_STATES, _series(now, name), scenario.colour, dash=dash, markers=True),
        ]
    return charts.chart(traces, STATE_AXIS, charts.axis("Mismatch (share)", "share", rangemode="tozero"))


def _distribution(scenario: Scenario, now: SteadyState, base: SteadyState) -> Content:
    traces = [
        charts.bars(name, range(1, result.parameters.N + 1), result.employment, colour, role=role)
        for name, result, colour, role in (
            ("Baseline", base, GHOST, "baseline"),
            (scenario.label, now, scenario.colour, "current"),
        )
    ]
    x = charts.axis("Match quality (rung)", "rung", dtick=1 if now.parameters.N <= 15 else None)
    return charts.chart(traces, x, charts.axis("Share of workers", "share"), f"In state {now.state}.")


def _groups(scenario: Scenario, state: int) -> dict[str, Content]:
    now = [steady_state(scenario.params_of(group), state) for group in GROUPS]
    base = [_baseline_state(scenario.baseline_of(group), state) for group in GROUPS]
    labels, note = list(GROUPS.values()), f"In state {state}."
    slots = {}
    for name, title in AXIS_TITLES.items():
        traces = [
            charts.points("Baseline", _series(base, name), labels, GHOST, role="baseline", size=16),
            charts.points("With your changes", _series(now, name), labels, scenario.colour, size=11),
        ]
        traces[1]["marker"]["color"] = list(GROUP_COLOURS.values())
        y = {"title": {"text": ""}, "type": "category", "autorange": "reversed"}
        x = charts.axis(title, STATISTICS[name].kind, showgrid=True)
        slots[f"groups-{name}"] = charts.chart(traces, x, y, note, margin={"l": 128}, hovermode="y unified")
    columns = ("u", "n_bar", "m1", "m2", "m3", "w_bar", "ue", "ee", "theta", "n_star")
    rows: list[list[str | blocks.Cell]] = [
        [label, *(blocks.cell(result.statistics[name], STATISTICS[name].kind) for name in columns)]
        for label, result in zip(labels, now, strict=True)
    ]
    slots["groups"] = blocks.table(["Group", *(STATISTICS[name].label for name in columns)], rows, note)
    return slots


_CODE = """
    # Every scenario lives through the same booms and recessions.
    shocks = jobladder.history(economy.replace(**moves), seed=seed).state
    by_state = {s: jobladder.steady_state(economy, s) for s in range(1, 6)}
    by_group = {name: jobladder.steady_state(own, state) for name, own in groups.items()}
    return {
        "moments": pd.Series(jobladder.cycle(economy, min(500, 10_000 // economy.N)).moments),
        "history": pd.DataFrame(jobladder.history(economy, states=shocks).series),
        "steady states": pd.DataFrame({s: each.statistics for s, each in by_state.items()}).T,
        "workers by rung": by_state[state].employment,
        "groups": pd.DataFrame({name: each.statistics for name, each in by_group.items()}).T,
    }
"""


def code(settings: Settings) -> Code:
    return ladder_code(settings, ("seed", "state"), _CODE, same_shocks=True)


PAGE = Page(
    name="explore",
    path="",
    title="Explore",
    model=LADDER,
    own_fields={"seed": SEED, "state": STATE},
    draw=draw,
    code=code,
    draw_at_rest=draw_at_rest,
    align_pin=functools.partial(under_same_shocks, series=_MAIN_PLOTS),
    body=(
        SUMMARY,
        Slot("moments", "cards", qualifier="over the cycle"),
        chart_slot("quality", "How good the average job is"),
        chart_slot("mismatch", "How far workers are from the best job"),
        chart_slot("unemployment", "How many are out of work"),
        Heading(
            "If one state lasted for ever",
            "Steady states, with no risk. The slider for the aggregate state picks the one shown in detail.",
        ),
        Slot("steady-summary", "text"),
        Slot("headlines", "cards", qualifier="steady state"),
        chart_slot("steady-quality", "Match quality by state"),
        chart_slot("steady-mismatch", "Mismatch by state"),
        chart_slot("steady-unemployment", "Unemployment by state"),
        chart_slot("distribution", "Where workers stand on the ladder", span=6),
        Heading("The seven groups", "Your changes apply to all; each keeps its own estimates for the rest."),
        chart_slot("groups-n_bar", "Match quality by education"),
        chart_slot("groups-m1", "Not in the best match, by education"),
        chart_slot("groups-u", "Unemployment by education"),
        table_slot("groups", "The groups in figures"),
    ),
)
