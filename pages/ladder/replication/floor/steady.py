"""The paper's steady-state results on the minimum wage: figures 5 to 7, and table 7."""

import math

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show, significant
from jobladder.components.content.palette import INK
from jobladder.components.page import Content
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.calibrations.published import MINIMUM_WAGE
from jobladder.model_core.ladder.groups import GROUPS, calibration_words
from jobladder.model_core.ladder.paper.table7 import EFFECTS, effects_between, printed_effects
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.ladder.steady import METHOD, SteadyState, steady_state
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import collapse_in
from jobladder.pages.ladder.colours import GROUP_COLOURS, contrasting
from jobladder.pages.ladder.model import ALL_STATES, STATE_AXIS, Scenario
from jobladder.pages.ladder.replication.differences import ITS, SOURCES
from jobladder.pages.ladder.words import NO_JOBS


def effect_cell(value: float | None) -> blocks.Cell:
    return blocks.Cell(value, significant(value, 3, True, 2))


def studied_floor(scenario: Scenario) -> float:
    """The paper's floor, unless the user has set one."""
    return scenario.changes.get("w_min", MINIMUM_WAGE)


def output_of(scenario: Scenario) -> str:
    """In the US economy, vacancy costs stand for capital too, so net output would mislead."""
    return "market_output" if scenario.calibration == "us" else "net_output"


def floor_words(floor: float) -> str:
    return f"{show(floor, 'money')} a month ({in_dollars(floor / HOURS_A_MONTH)} an hour)"


def method_note(floor: float, method: str) -> str:
    return f"At {floor_words(floor)}. Method: {METHOD.options[method].lower()}."


def source_note(scenario: Scenario, method: str) -> str:
    """For a table that has the paper's numbers too. Such tables state their own floor."""
    changed = ", with your changes" if scenario.changes.keys() - {"w_min"} else ""
    its = f"“{ITS}” is our run of the paper's. " if method == "published" else ""
    return (
        f"{its}Our runs use {calibration_words(scenario.calibration)}{changed}. The paper's rows are for "
        f"{show(MINIMUM_WAGE, 'money')} at its own parameters, in {DOLLARS_OF['published']} dollars."
    )


def _paid(result: SteadyState) -> list[float | None]:
    return [
        wage if n >= (result.n_star or math.inf) else None for n, wage in enumerate(result.wage.tolist(), 1)
    ]


def figure5(now: SteadyState, base: SteadyState, colour: str) -> Content:
    size, floor = now.parameters.N, now.parameters.w_min
    rungs = range(1, size + 1)
    traces = [
        charts.ghost(range(1, base.parameters.N + 1), _paid(base), "Wage with no floor"),
        charts.line("Output", rungs, now.output, INK, role="guide"),
        charts.line("Wage", rungs, _paid(now), colour, markers=True),
    ]
    if floor:
        traces.append(
            charts.line("Minimum wage", rungs, [floor] * size, contrasting(colour), role="guide", dash="dash")
        )
    shapes = [charts.shading(0.5, (now.n_star or size + 1) - 0.5)]
    if now.n_star:
        shapes.append(charts.marker_line(now.n_star, f"n* = {now.n_star}"))
    if now.n_hat:
        shapes.append(charts.marker_line(now.n_hat, f"n̂ = {now.n_hat}", "start"))
    x = charts.axis("Match quality (rung)", "rung", dtick=1 if size <= 15 else None)
    note = "Shaded: not viable. n*: lowest kept. n̂: highest paid the minimum."
    note = "For the worker of median ability. " * bool(now.parameters.sigma) + note
    return charts.chart(traces, x, charts.axis("$ a month", "money", rangemode="tozero"), note, shapes=shapes)


def across_groups(scenario: Scenario, method: str) -> dict[str, Content]:
    """The slots `figure6`, `figure7` and `table7`."""
    floor = studied_floor(scenario)
    effects, paid_floor, ruined = {}, {}, {}
    for group in GROUPS:
        floored, free = (scenario.params_of(group).with_computed(w_min=w_min) for w_min in (floor, 0))
        for state in ALL_STATES:
            result = steady_state(floored, state, method)
            effects[group, state] = effects_between(result, steady_state(free, state, method))
            paid_floor[group, state] = result.share_at_w_min
            if collapse_in(result.u):
                ruined[group] = f"“{GROUPS[group]}”"
    note = method_note(floor, method)
    note += f" In some states the job market collapses for {', '.join(ruined.values())}." * bool(ruined)

    def by_state(values: dict[tuple[str, int], float | None], y: dict[str, object]) -> Content:
        traces = [
            charts.line(
                label, ALL_STATES, [values[group, state] for state in ALL_STATES], GROUP_COLOURS[group],
                role="current" if group == scenario.group else "guide", markers=True,
            )
            for group, label in GROUPS.items()
        ]  # fmt: skip
        return charts.chart(traces, STATE_AXIS, y, note)

    rows: list[list[str | blocks.Cell]] = []
    for name, label in EFFECTS.items():
        if name.endswith("output_percent") and name != f"{output_of(scenario)}_percent":
            continue
        for state in (5, 1):
            found = (effect_cell(effects[group, state][name]) for group in GROUPS)
            rows.append([label, str(state), SOURCES[method], *found])
            printed = [printed_effects(group, state).get(name) for group in GROUPS]
            if None not in printed:
                rows.append([label, str(state), "Paper", *map(effect_cell, printed)])
    employment = {key: effect["employment_percent"] for key, effect in effects.items()}
    return {
        "figure6": by_state(employment, charts.axis("Change in employment", "percent", zeroline=True)),
        "figure7": by_state(paid_floor, charts.axis("Share of the employed", "share", rangemode="tozero")),
        "table7": blocks.table(
            ["Change in", "State", "Source", *GROUPS.values()],
            rows,
            f"{note} {source_note(scenario, method)} We could not reproduce its wage rows, which appear to "
            "be an error.",
            muted=[i for i, row in enumerate(rows) if row[2] == "Paper"],
            why=NO_JOBS,
        ),
    }
