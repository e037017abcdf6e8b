"""The top of Explore under shocks drawn by chance."""

import dataclasses

import numpy as np

from jobladder.components.content import blocks
from jobladder.components.page import Content, Settings, View
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.us.path import StatePath
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.pages.ladder import cycle_runs
from jobladder.pages.ladder.cycle_runs import under_same_shocks
from jobladder.pages.ladder.explore.answer import PENDING, answer
from jobladder.pages.ladder.explore.cards import mean_cards, moment_cards
from jobladder.pages.ladder.explore.change import against_the_baseline
from jobladder.pages.ladder.explore.runs import MAIN_PLOTS, accuracy_warnings, is_slow, runs
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.time_charts import against_baseline
from jobladder.pages.ladder.words import joined

_MOVES = ("p1", "p2", "p3", "p4")


def draw(settings: Settings, scenario: Scenario, resting: bool) -> tuple[dict[str, Content], int]:
    """The slots, and the sign of their answer."""
    if is_slow(scenario):
        return _pooled(scenario, *_shocks_of(settings), resting)
    now, base = cycle_runs.histories(scenario, settings["seed"])
    if resting:
        long, long_base = cycle_runs.quick_runs(scenario)
        text, sign = answer(scenario, now, long)
        view = {"moments": moment_cards(long, long_base, scenario.dollars_of)}
        warnings = cycle_runs.unseen_collapse(now, long) + cycle_runs.warnings(long, long_base)
    else:
        text, sign = answer(scenario, now)
        view, warnings = _plots(scenario, now, base), cycle_runs.warnings(now, base)
    text = joined(text, against_the_baseline(scenario, now.series, base.series))
    return {"summary": blocks.text(text, warnings), **view}, sign


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    """Other chances of a move would turn the same seed into other recessions."""
    if not is_slow(scenario := Scenario(pinned)):
        return under_same_shocks(now, pinned, view, MAIN_PLOTS)
    # Beside a quick scenario the plots are not drawn again at rest, so a draft would stay.
    final = not view["summary"].get("draft") or not is_slow(Scenario(now))
    return {**view, **_pooled(scenario, *_shocks_of(now), final)[0]}


def _plots(scenario: Scenario, now: History, base: History) -> dict[str, Content]:
    return {slot: against_baseline(scenario, now, base, name) for slot, name in MAIN_PLOTS.items()}


def _shocks_of(settings: Settings) -> tuple[History, StatePath]:
    return _shocks(tuple(settings[name] for name in _MOVES), settings["seed"])


@keep_recent(8)
def _shocks(moves: tuple[float, ...], seed: int) -> tuple[History, StatePath]:
    shocks = history(parameters().replace(step=0, **dict(zip(_MOVES, moves, strict=True))), seed=seed)
    months = shocks.month.astype("datetime64[M]")  # never shown
    return shocks, StatePath(months, shocks.state.astype(float), np.zeros(months.size, bool))


def _pooled(
    scenario: Scenario, shocks: History, path: StatePath, resting: bool
) -> tuple[dict[str, Content], int]:
    """Long-run moments of so many markets would take too long, so the figures are this history's."""
    now, base = runs(scenario, path, resting)
    shown, shown_base = (dataclasses.replace(shocks, series=run.series) for run in (now, base))
    view = {slot: plot | {"draft": not resting} for slot, plot in _plots(scenario, shown, shown_base).items()}
    note = f"{scenario.who}: averages over this one history of {path.months.size // 12} years."
    cards = mean_cards(now, base, ~path.bridged, scenario.dollars_of, note)
    if not resting:
        return view | {"summary": blocks.pending(blocks.text(PENDING)), "moments": blocks.pending(cards)}, 0
    text, sign = answer(scenario, shown)
    text = joined(text, against_the_baseline(scenario, now.series, base.series))
    return view | {"summary": blocks.text(text, accuracy_warnings(now, base)), "moments": cards}, sign
