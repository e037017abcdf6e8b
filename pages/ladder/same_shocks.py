"""A pinned scenario's charts of one history, drawn again under the current scenario's shocks."""

import functools
from collections.abc import Mapping

from jobladder.components.content.charts import monthly
from jobladder.components.page import Content, Settings, View
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.pages.ladder.history_charts import over_time
from jobladder.pages.ladder.model import Scenario

_MOVES = ("p1", "p2", "p3", "p4")


def under_same_shocks(now: Settings, pinned: Settings, view: View, series: Mapping[str, str]) -> View:
    """`series` names the statistic that each slot compares."""
    slots = {slot: name for slot, name in series.items() if slot in view}
    if not slots or all(now[name] == pinned[name] for name in _MOVES):
        return view
    # Other chances of a move would turn the same seed into other recessions.
    moves = tuple(now[name] for name in _MOVES)
    lines = _lines(Scenario(pinned).params, moves, now["seed"], tuple(slots.values()))
    return {**view, **{slot: lines[name] for slot, name in slots.items()}}


@functools.lru_cache(maxsize=32)
def _lines(
    params: LadderParameters, moves: tuple[float, ...], seed: int, names: tuple[str, ...]
) -> dict[str, Content]:
    states = history(parameters().replace(step=0, **dict(zip(_MOVES, moves, strict=True))), seed=seed).state
    past = history(params, states=states)
    return {name: over_time([monthly(name, past.series[name], "")], past, {}) for name in names}
