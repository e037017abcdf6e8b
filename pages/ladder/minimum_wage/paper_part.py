"""The page's second half: the paper's figures and tables for one group, each against no floor at all."""

import dataclasses
import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from jobladder.components.content import blocks, charts
from jobladder.components.content.numbers import show
from jobladder.components.content.palette import INK
from jobladder.components.page import (
    HEADLINES,
    Code,
    Content,
    Heading,
    Settings,
    Slot,
    View,
    chart_slot,
    table_slot,
)
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.ability.cells import is_pooled
from jobladder.model_core.ladder.groups import ALL, GROUP, GROUPS
from jobladder.model_core.ladder.parameters import LadderParameters, check_method
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import METHOD, SteadyState, steady_state
from jobladder.pages.ladder.code import ladder_code
from jobladder.pages.ladder.minimum_wage.risk import against_steady_states, figure8, paths_for, table8
from jobladder.pages.ladder.minimum_wage.steady import across_groups, figure5, studied_floor
from jobladder.pages.ladder.model import Scenario

_ABOUT = (
    "From here on, one group is compared with the same economy under no floor at all, in the aggregate state "
    "and by the method that you choose."
)
_NO_POOLING = "These results are for one group at a time, so they show {}."
_NOT_PUBLISHED = "The published method is defined only for the paper's own model, so these results use ours."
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


def _applicable(settings: Settings) -> tuple[Settings, list[str]]:
    """The nearest settings that the paper's results exist for, and what was put aside."""
    given, warnings = dict(settings.given), []
    if settings["group"] == ALL:
        given["group"] = GROUP.default
        warnings.append(_NO_POOLING.format(f"“{GROUPS[GROUP.default]}”"))
    try:
        check_method(Scenario(Settings(given, settings.defaults)).params, settings["method"])
    except InputError:
        given["method"] = METHOD.default
        warnings.append(_NOT_PUBLISHED)
    return Settings(given, settings.defaults), warnings


def draw(settings: Settings) -> dict[str, Content]:
    settings, warnings = _applicable(settings)
    scenario, state, method = Scenario(settings), settings["state"], settings["method"]
    now, base = (
        steady_state(scenario.params, state, method),
        _baseline_state(scenario.baseline, state, method),
    )
    free = steady_state(scenario.params.replace(w_min=0), state, method)
    return {
        "paper-summary": blocks.text(_sentence(scenario, now, free), warnings + now.notes),
        "headlines": blocks.cards(
            blocks.card(STATISTICS[name].label, now.statistics[name], base.statistics[name],
                         STATISTICS[name].kind)
            for name in ("u", "w_bar", "share_at_w_min", "n_bar", "net_output")
        ),
        "ladder": figure5(now, base, scenario.colour),
    }  # fmt: skip


def _baseline_method(baseline: LadderParameters, method: str) -> str:
    """With the US economy's extensions undone the published method works, but not on its baseline."""
    return METHOD.default if is_pooled(baseline) else method


def _baseline_state(baseline: LadderParameters, state: int, method: str) -> SteadyState:
    return steady_state(baseline, state, _baseline_method(baseline, method))


def draw_at_rest(settings: Settings) -> dict[str, Content]:
    settings, _ = _applicable(settings)
    scenario, method = Scenario(settings), settings["method"]
    table, warnings = table8(scenario, method)
    return {
        **_sweeps(scenario, steady_state(scenario.params, settings["state"], method)),
        **across_groups(scenario, method),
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
    if now.shutdown or free.shutdown:
        return f"{opening} leaves nobody employed." if now.shutdown else f"{opening} changes who is employed."
    effects = (
        f"is paid to {show(now.share_at_w_min, 'share')} of the employed. Unemployment "
        f"goes from {show(free.u, 'share')} to {show(now.u, 'share')}, and the mean wage from "
        f"{show(free.w_bar, 'money')} to {show(now.w_bar, 'money')}."
    )
    if scenario.params.sigma or now.n_star is None or free.n_star is None:  # each ability has its own cutoff
        return f"{opening} {effects}"
    if now.n_hat is None and now.n_star == free.n_star:
        return f"{opening} is below every wage, and changes nothing."
    ends = f"ends matches below rung {now.n_star}" if now.n_star > free.n_star else "ends no match"
    return f"{opening} {ends} and {effects}"


def _outcomes(result: SteadyState) -> dict[str, float | None]:
    return {"employment": result.jobs, **result.statistics}


@functools.lru_cache(maxsize=32)
def _sweep(free: LadderParameters, state: int, method: str, end: float) -> dict[str, list[float | None]]:
    floors = np.linspace(0, end, _SWEEP_POINTS).tolist()
    results = [_outcomes(steady_state(free.replace(w_min=floor), state, method)) for floor in floors]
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
    floor, own = (studied_floor(Scenario(_applicable(settings)[0])) for settings in (now, pinned))
    if own == floor and (pinned.given.get("w_min") or not now.given.get("w_min")):
        return view
    note = f"At {show(own, 'money')} a month{'' if pinned.given.get('w_min') else ', as it has no floor'}."
    with_risk = {slot: chart for slot, chart in view.items() if slot.startswith("risk-") and "data" in chart}
    return {**view, **{slot: chart | {"note": note} for slot, chart in with_risk.items()}}


_CODE = """
    now = jobladder.steady_state(economy, state, method)
    sweep = {
        w_min: jobladder.steady_state(economy.replace(w_min=w_min), state, method).statistics
        for w_min in (max(4000, economy.w_min) * k / 100 for k in range(101))
    }

    floor = changes.get("w_min") or 2400  # the paper's, if none is set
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
    return answer | {
        "steady state": pd.Series(now.statistics),
        "rungs": pd.DataFrame({"output": now.output, "wage": now.wage}, range(1, economy.N + 1)),
        "as the floor rises": pd.DataFrame(sweep).T,
        "with risk, by floor and state": pd.concat(
            {w_min: pd.DataFrame(run.by_state, range(1, 6)) for w_min, run in risk.items()}
        ),
        "history": pd.DataFrame(jobladder.history(floored[group], 2400, method=method, grid=32).series),
        "effects, by group and state": pd.DataFrame(effects).T,
        "moments, by group": pd.DataFrame(reach),
    }
"""


def code(settings: Settings, opening: str, arguments: Mapping[str, Any]) -> Code:
    """`opening` sees these `arguments` too, and sets `answer`, the first of the results."""
    settings, _ = _applicable(settings)
    scenario = Scenario(settings)
    own = {**arguments, "paths": paths_for(scenario.params)}
    extended = Settings(settings.given, {**settings.defaults, **own})
    made = ladder_code(extended, ("state", "method", *own), opening + _CODE)
    method = _baseline_method(scenario.baseline, settings["method"])
    return dataclasses.replace(made, baseline=made.baseline and {**made.baseline, "method": method})


BODY = (
    Heading("The paper's figures and tables", _ABOUT),
    Slot("paper-summary", "text"),
    dataclasses.replace(HEADLINES, qualifier="in the chosen state"),
    chart_slot("ladder", "What each rung produces and pays", span=3),
    chart_slot("sweep-employment", "Employment as the floor rises", span=3),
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
)
