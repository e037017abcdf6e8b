"""Explore's tabs: the five steady states, and the seven groups."""

import functools
from collections.abc import Sequence

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import GHOST
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.contrast import between
from jobladder.model_core.ladder.groups import GROUPS
from jobladder.model_core.ladder.pooling.cells import has_many_markets
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import (
    SHUTDOWN,
    JointSteadyState,
    SteadyState,
    joint_steady_state,
    steady_state,
)
from jobladder.model_core.ladder.steady_notes import stability_notes
from jobladder.model_core.verdicts import collapse_in
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.explore.runs import is_slow
from jobladder.pages.ladder.model import ALL_STATES, MISMATCH_DASHES, STATE_AXIS, Population, Scenario
from jobladder.pages.ladder.time_charts import AXIS_TITLES, statistic_axis
from jobladder.pages.ladder.words import (
    NO_JOBS,
    ONLY_SURVIVORS,
    OVER_JOBS,
    among_survivors,
    because,
    collapse_sentence,
    in_dollars_of,
    joined,
    out_of,
    scaled_cards,
)

Steady = SteadyState | JointSteadyState
Values = Sequence[float | None]  # by state
_HEADLINES = ("u", "n_bar", "m1", "w_bar", "ue")
_ANOTHER_QUESTION = (
    "The answer at the top can differ, as it is about passing recessions: many are milder, "
    "people expect them to end, and the economy may not have time to settle."
)


def _solve(population: Population, state: int) -> Steady:
    if len(population) > 1:
        return joint_steady_state(population, state)
    return steady_state(population[0][0], state)


_baseline_state = functools.lru_cache(maxsize=128)(_solve)  # a place has 40, by group and state


def steady_states(scenario: Scenario, state: int, over_the_cycle: int = 0) -> dict[str, Content]:
    """`over_the_cycle` is the sign of the answer at the top of the page."""
    now = [_solve(scenario.population, s) for s in ALL_STATES]
    base = [_baseline_state(scenario.baseline_population, s) for s in ALL_STATES]
    shown, shown_base = now[state - 1], base[state - 1]
    return {
        "steady-summary": _summary(scenario, now, over_the_cycle, _instability(scenario, state)),
        "headlines": _headlines(shown, shown_base, scenario.dollars_of),
        "steady-quality": by_state(scenario, _series(now, "n_bar"), _series(base, "n_bar"), "n_bar"),
        "steady-mismatch": _mismatch(scenario, now, base),
        "steady-unemployment": by_state(scenario, _series(now, "u"), _series(base, "u"), "u"),
        "distribution": distribution(scenario, shown, shown_base),
        **_groups(scenario, state),
    }


def _headlines(now: Steady, base: Steady, dollars_of: int) -> Content:
    def card(name: str) -> Content:
        label, kind = STATISTICS[name].label, STATISTICS[name].kind
        plain = blocks.card(label, now.statistics[name], base.statistics[name], kind)
        return among_survivors(plain, now.statistics["u"]) if name in OVER_JOBS else plain

    note = f"If aggregate state {now.state} lasted for ever."
    return scaled_cards(map(card, _HEADLINES), now.employment.size, dollars_of, note)


def _instability(scenario: Scenario, shown: int) -> list[str]:
    """Among many markets, only the state shown is examined, as each takes a while."""
    states_by_note: dict[str, dict[str, None]] = {}
    for state in [shown] if is_slow(scenario) else ALL_STATES:
        for params, _ in scenario.population:
            for note in stability_notes(steady_state(params, state)):
                states_by_note.setdefault(note, {})[str(state)] = None
    who = ", for one of the groups" * (len(scenario.population) > 1)
    return [f"State {', '.join(states)}{who}: {note}" for note, states in states_by_note.items()]


def _summary(scenario: Scenario, now: list[Steady], over_the_cycle: int, warnings: list[str]) -> Content:
    worst, best = now[0], now[-1]
    closed = [str(result.state) for result in now if result.shutdown]
    if closed:
        where = "any state" if len(closed) == len(now) else f"state {', '.join(closed)}"
        return blocks.text(
            f"If it lasted for ever, nobody would be employed in {where}.",
            [SHUTDOWN] * (worst.shutdown or best.shutdown) + warnings,
        )
    if ruined := [str(result.state) for result in now if collapse_in(result.statistics["u"])]:
        where = "any state" if len(ruined) == len(now) else f"state {', '.join(ruined)}"
        collapse = collapse_sentence(_series(now, "u"), f" if {where} lasts for ever")
        return blocks.text(f"{collapse} {ONLY_SURVIVORS}", warnings)
    if all(params.step == 0 for params, _ in scenario.population):
        return blocks.text("With no shocks, all five states are the same economy.", warnings)
    found = between(best.statistics, worst.statistics, not is_slow(scenario))
    good, bad = found.quality
    against = f"against {show(good, 'quality')} in" if found.sign else "as in"
    rates = (
        f"In a slump that never ended (state 1), the average job would rate "
        f"{out_of(bad, worst.employment.size)}, {against} an endless boom (state 5)."
    )
    high, low = (show(result.statistics["u"], "share") for result in (best, worst))
    jobless = f"Unemployment would be {low}" + (" in both." if low == high else f", against {high}.")
    if over_the_cycle and found.sign != over_the_cycle:
        return blocks.text(joined(rates, jobless, _ANOTHER_QUESTION), warnings)
    cause = because(found.cause(found.sign)) * (not over_the_cycle)
    return blocks.text(joined(rates, jobless, cause), warnings)


def _series(results: Sequence[Steady], name: str) -> list[float | None]:
    return [result.statistics[name] for result in results]


def by_state(scenario: Scenario, now: Values, base: Values | None, name: str) -> Content:
    ghost = [charts.ghost(ALL_STATES, base)] if base else []
    line = charts.line(scenario.label, ALL_STATES, now, scenario.colour, markers=True)
    return charts.chart([*ghost, line], STATE_AXIS, statistic_axis(name))


def _mismatch(scenario: Scenario, now: list[Steady], base: list[Steady]) -> Content:
    traces = []
    for name, dash in MISMATCH_DASHES.items():
        label = STATISTICS[name].label
        traces += [
            charts.ghost(ALL_STATES, _series(base, name), f"Baseline: {label}", dash=dash, showlegend=False),
            charts.line(label, ALL_STATES, _series(now, name), scenario.colour, dash=dash, markers=True),
        ]
    return charts.chart(traces, STATE_AXIS, charts.axis("Mismatch (share)", "share", rangemode="tozero"))


def distribution(scenario: Scenario, now: Steady, base: Steady | None) -> Content:
    traces = [
        charts.bars(name, range(1, result.employment.size + 1), result.employment, colour, role=role)
        for name, result, colour, role in (
            ("Baseline", base, GHOST, "baseline"),
            (scenario.label, now, scenario.colour, "current"),
        )
        if result
    ]
    x = charts.axis("Match quality (rung)", "rung", dtick=1 if now.employment.size <= 15 else None)
    return charts.chart(
        traces, x, charts.axis("Share of workers", "share"), f"If state {now.state} lasted for ever."
    )


def _groups(scenario: Scenario, state: int) -> dict[str, Content]:
    now = [steady_state(scenario.params_of(group), state) for group in GROUPS]
    base = [_baseline_state(((scenario.baseline_of(group), 1.0),), state) for group in GROUPS]
    labels, note = list(GROUPS.values()), f"If state {state} lasted for ever."
    if ruined := [f"“{label}”" for label, result in zip(labels, now, strict=True) if collapse_in(result.u)]:
        who = "every group" if len(ruined) == len(now) else ", ".join(ruined)
        note += f" The job market collapses for {who}, leaving only the best jobs."
    slots = {}
    for name, title in AXIS_TITLES.items():
        traces = [
            charts.points("Baseline", _series(base, name), labels, GHOST, role="baseline", size=16),
            charts.points("With your changes", _series(now, name), labels, scenario.colour, size=11),
        ]
        traces[1]["marker"]["color"] = list(GROUP_COLOURS.values())
        y = {"title": {"text": ""}, "holds": "Education", "type": "category", "autorange": "reversed"}
        x = charts.axis(title, STATISTICS[name].kind, showgrid=True)
        slots[f"groups-{name}"] = charts.chart(traces, x, y, note, margin={"l": 128}, hovermode="y unified")
    columns = ("u", "n_bar", "m1", "m2", "m3", "w_bar", "ue", "ee", "theta", "n_star")
    rows: list[list[str | blocks.Cell]] = [
        [label, *(blocks.cell(result.statistics[name], STATISTICS[name].kind) for name in columns)]
        for label, result in zip(labels, now, strict=True)
    ]
    if any(has_many_markets(result.parameters) for result in now):
        note += " The lowest viable quality is the median worker's."
    note = joined(note, in_dollars_of(scenario.dollars_of))
    slots["groups"] = blocks.table(
        ["Group", *(STATISTICS[name].label for name in columns)], rows, note, why=NO_JOBS
    )
    return slots
