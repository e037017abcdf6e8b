"""The charts of the job ladder's results, for their `plot`."""

import dataclasses
import functools
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from jobladder.components.export.plots import OnPage, Plots
from jobladder.components.page import Content, Page, Settings, Subject
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.chosen_economy import calibration_of, group_of
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.model_core.ladder.groups import ALL, GROUP, GROUPS, parameters
from jobladder.model_core.ladder.impulse.response import ImpulseResponse
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, PARAMETERS, LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.us.path import SHOWN_FROM
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder import cycle_runs, time_charts
from jobladder.pages.ladder.cycle.page import PAGE as CYCLE
from jobladder.pages.ladder.explore import steady, us_history
from jobladder.pages.ladder.explore.page import PAGE as EXPLORE
from jobladder.pages.ladder.explore.runs import MAIN_PLOTS
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.shocks.figures import causes_chart, response_chart
from jobladder.pages.ladder.shocks.page import PAGE as SHOCKS
from jobladder.pages.ladder.subject import subject

Economies = LadderParameters | Sequence[LadderParameters]  # one group's, or all seven's
_STATISTICS = list(dict.fromkeys(("u", *STATISTICS)))  # unemployment is drawn by default
_MAIN_SLOTS = {name: slot for slot, name in MAIN_PLOTS.items()}
_OWN = "Own parameters"


def on_page(
    page: Page, economies: Economies, *situation: str, floors: Floats | None = None, **given: Any
) -> tuple[OnPage, Scenario]:
    """The page with its controls set to these parameters, and to its own settings in `given`."""
    people = [economies] if isinstance(economies, LadderParameters) else economies
    calibration = calibration_of(people[0])
    group = ALL if len(people) > 1 else group_of(people[0])
    names = list(GROUPS) if group == ALL else [group or GROUP.default]
    changes = {
        name: getattr(own, name)
        for own, usual in zip(people, (parameters(n, calibration=calibration) for n in names), strict=True)
        for name in PARAMETERS
        if getattr(own, name) != getattr(usual, name)
    }
    shared = ["seed"]  # a baseline may have been given the states
    if floors is not None:  # they take the place of `w_min`, which no subtitle or legend may then claim
        changes.pop("w_min", None)
        situation += (_floors_words(floors),)
        shared.append("w_min")
    settings = {"group": group or GROUP.default, "calibration": calibration, **changes, **given}
    if group is None:
        page = dataclasses.replace(page, model=dataclasses.replace(page.model, subject=_own_subject))
    shown = OnPage(page, settings, *situation, shared=shared)
    scenario = Scenario(shown.settings)
    scenario.label = scenario.label if group else _OWN
    return shown, scenario


def _own_subject(settings: Settings) -> Subject:
    """Parameters of no group, such as an estimate's, are of no calibration and in no year's dollars."""
    source = "Job ladder model, with the user's own parameters."
    return dataclasses.replace(subject(settings), who=_OWN, economy="", source=source, dollars_of=None)


def _method(method: str) -> str:
    return "method as published" * (method == "published")


def _floors_words(floors: Floats) -> str:
    first, last, highest = (
        in_dollars(float(each) / HOURS_A_MONTH) for each in (floors[0], floors[-1], floors.max())
    )
    if floors.min() == floors.max():
        return f"a floor of {first} an hour"
    return f"a floor that moves from {first} to {last} an hour" + f", at most {highest}" * (
        highest not in (first, last)
    )


def _over_time(page: Page, now: History | Replay, *situation: str, **given: Any) -> tuple[OnPage, Scenario]:
    return on_page(page, now.parameters, _method(now.method), *situation, floors=now.floors, **given)


def _each_statistic(page: OnPage, slots: Mapping[str, str], draw: Callable[[str, Any], Content]) -> Plots:
    """One that has no slot of its own is drawn as unemployment is, under its own label."""
    plots = {}
    for name in _STATISTICS:
        slot, title = (slots[name], "") if name in slots else (slots["u"], STATISTICS[name].label)
        plots[name] = page.plot(slot, functools.partial(draw, name), title)
    return plots


def of_steady_state(now: steady.Steady) -> Plots:
    page, scenario = on_page(EXPLORE, now.parameters, _method(now.method), state=now.state)
    return {"rungs": page.plot("distribution", lambda base: steady.distribution(scenario, now, base))}


def of_impulse_response(now: ImpulseResponse) -> Plots:
    shock = {name: getattr(now, name) for name in ("shock", "size", "duration", "method")}
    page, scenario = on_page(SHOCKS, now.parameters, **shock)
    slots = {name: name for name in STATISTICS if name in SHOCKS.slots}

    def draw(name: str, base: ImpulseResponse | None) -> Content:
        if not now.steady.statistics[name]:
            raise InputError(
                f"{name} is zero or undefined before the shock, so it has no change in percent to draw. "
                "Its levels are in to_frame().",
                "chart",
            )
        return response_chart(scenario, now, base, name) | {"note": "The months of the shock are shaded."}

    return _each_statistic(page, slots, draw) | {
        "causes": page.plot("split", lambda _: causes_chart(scenario.who, now), compares=False)
    }


def _same_shocks(now: History, base: History | None) -> History | None:
    """The shaded recessions must be the baseline's too."""
    if base and not np.array_equal(base.state, now.state):
        raise InputError(
            "baseline must live through the same shocks: make it with history(params, states=result.state).",
            "baseline",
        )
    return base


def of_history(now: History) -> Plots:
    explore, scenario = _over_time(EXPLORE, now, seed=now.seed)
    cycle, _ = _over_time(CYCLE, now, seed=now.seed)
    labelled = dataclasses.replace(now, state=np.rint(now.state).astype(np.int64))  # by the nearest state
    plots = _each_statistic(
        explore, _MAIN_SLOTS,
        lambda name, base: time_charts.against_baseline(scenario, now, _same_shocks(now, base), name),
    )  # fmt: skip
    plots["rungs"] = cycle.plot("rungs", lambda _: time_charts.rungs_through_time(now), compares=False)
    plots["beveridge"] = cycle.plot(
        "beveridge", lambda base: time_charts.beveridge(labelled, _same_shocks(now, base))
    )
    if np.array_equal(labelled.state, now.state):  # a downturn is a fall from one whole state to another
        plots["downturns"] = cycle.plot(
            "figure-2", lambda _: time_charts.figure_two(labelled), compares=False
        )
    return plots


def of_cycle(now: Cycle) -> Plots:
    page, scenario = on_page(EXPLORE, now.parameters, _method(now.method), seed=now.seed)
    note = f"Means over the months spent in each state. {cycle_runs.account(now)['note']}"

    def draw(name: str, base: Cycle | None) -> Content:
        chart = steady.by_state(scenario, now.by_state[name], base.by_state[name] if base else None, name)
        return chart | {"note": note}

    return {
        name: page.plot(_MAIN_SLOTS["u"], functools.partial(draw, name), f"{STATISTICS[name].label} by state")
        for name in _STATISTICS
        if name in now.by_state
    }


def of_replay(now: Replay) -> Plots:
    is_us = now.path.is_us
    shocks = "" if is_us else "shocks inferred from your series"
    page, scenario = _over_time(EXPLORE, now, shocks, history="us" if is_us else "drawn")
    span = (SHOWN_FROM if is_us else now.date[0], now.date[-1])

    def draw(name: str, base: Replay | None) -> Content:
        if base and not (np.array_equal(base.date, now.date) and np.array_equal(base.state, now.state)):
            raise InputError("baseline must be a replay of the same series.", "baseline")
        return us_history.statistic_chart(scenario, now, base, name, span)

    return _each_statistic(page, _MAIN_SLOTS, draw)
