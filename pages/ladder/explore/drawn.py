"""The top of Explore under shocks drawn by chance."""

import dataclasses
import functools

import numpy as np

from jobladder.components.content import blocks
from jobladder.components.content.numbers import fixed
from jobladder.components.page import Content, Settings, View
from jobladder.model_core.ladder.cycle.cyclicality import WEAK, correlation
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.us.path import StatePath
from jobladder.model_core.ladder.us.replay import Replay
from jobladder.pages.ladder import cycle_runs
from jobladder.pages.ladder.explore.cards import mean_cards
from jobladder.pages.ladder.explore.runs import MAIN_PLOTS, accuracy_warnings, is_slow, runs
from jobladder.pages.ladder.history_charts import against_baseline
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.same_shocks import under_same_shocks

_MOVES = ("p1", "p2", "p3", "p4")


def draw(settings: Settings, scenario: Scenario, resting: bool) -> dict[str, Content]:
    if is_slow(scenario):
        return _pooled(scenario, *_shocks_of(settings), resting)
    if resting:
        long, long_base = cycle_runs.standard_runs(scenario)
        summary = cycle_runs.summary(scenario, long, long_base)
        return {"summary": summary, "moments": cycle_runs.moment_cards(long, long_base)}
    now, base = cycle_runs.histories(scenario, settings["seed"])
    return {"summary": cycle_runs.summary(scenario, now, base), **_plots(scenario, now, base)}


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """Other chances of a move would turn the same seed into other recessions."""
    if not is_slow(scenario := Scenario(pinned)):
        return under_same_shocks(now, pinned, view, MAIN_PLOTS)
    # Beside a quick scenario the plots are not drawn again at rest, so a draft would stay.
    final = "moments" in view or not is_slow(Scenario(now))
    return {**view, **_pooled(scenario, *_shocks_of(now), final)}


def _plots(scenario: Scenario, now: History, base: History) -> dict[str, Content]:
    return {slot: against_baseline(scenario, now, base, name) for slot, name in MAIN_PLOTS.items()}


def _shocks_of(settings: Settings) -> tuple[History, StatePath]:
    return _shocks(tuple(settings[name] for name in _MOVES), settings["seed"])


@functools.lru_cache(maxsize=8)
def _shocks(moves: tuple[float, ...], seed: int) -> tuple[History, StatePath]:
    shocks = history(parameters().replace(step=0, **dict(zip(_MOVES, moves, strict=True))), seed=seed)
    months = shocks.month.astype("datetime64[M]")  # never shown
    return shocks, StatePath(months, shocks.state.astype(float), np.zeros(months.size, bool))


def _pooled(scenario: Scenario, shocks: History, path: StatePath, resting: bool) -> dict[str, Content]:
    """Long-run moments of so many markets would take too long, so the figures are this history's."""
    now, base = runs(scenario, path, resting)
    plots = _plots(scenario, *(dataclasses.replace(shocks, series=run.series) for run in (now, base)))
    view = {slot: plot | {"draft": not resting} for slot, plot in plots.items()}
    view["summary"] = blocks.text(f"{scenario.label}: {_verdict(now)}", accuracy_warnings(now, base))
    if resting:
        note = f"Averages over this one history of {path.months.size // 12} years."
        view["moments"] = mean_cards(now, base, ~path.bridged, note)
    return view


def _verdict(now: Replay) -> str:
    if now.shutdown:
        return "the market shuts down and nobody is employed, so match quality is undefined."
    found = correlation(now.n_bar, now.u)
    if found is None:
        return (
            "match quality or unemployment does not move in this history, so their correlation is undefined."
        )
    kind, why = (
        ("barely cyclical", "Cleansing and sullying about cancel.")
        if abs(found) < WEAK
        else ("countercyclical", "Cleansing wins: recessions end the worst matches.")
        if found > 0
        else ("procyclical", "Sullying wins: recessions set back the climb to better jobs.")
    )
    number = fixed(found, 2, True)
    return f"match quality is {kind} in this history (correlation with unemployment {number}). {why}"
