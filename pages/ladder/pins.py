"""What a fair comparison of pins needs on particular pages of the job ladder."""

import functools
from collections.abc import Iterator

from jobladder.components.content import blocks
from jobladder.components.content.charts import monthly
from jobladder.components.content.numbers import show, significant
from jobladder.components.page import Content, Page, Settings
from jobladder.components.pins.overlay import View
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.pages.ladder.history_charts import over_time
from jobladder.pages.ladder.minimum_wage.steady import studied_floor
from jobladder.pages.ladder.model import Scenario

#: For each page, its charts of one history and the series that each compares.
_HISTORIES = {"explore": {"quality": "n_bar", "mismatch": "m1", "unemployment": "u"}, "cycle": {"rungs": "u"}}
_CYCLE_HEADLINES = [STATISTICS[name].label for name in ("u", "theta", "n_bar", "m1", "w_bar")]
_MOVES = ("p1", "p2", "p3", "p4")


def like_for_like(page: Page, now: Settings, pinned: Settings, view: View) -> View:
    """A pin's view, made to compare with the current one."""
    if page.name == "minimum-wage":
        floor, own = (studied_floor(Scenario(settings)) for settings in (now, pinned))
        if own == floor and (pinned["w_min"] or not now["w_min"]):
            return view
        note = f"At {show(own, 'money')} a month{'' if pinned['w_min'] else ', as it has no floor'}."
        charts = {slot: chart for slot, chart in view.items() if slot.startswith("risk-") and "data" in chart}
        return {**view, **{slot: chart | {"note": note} for slot, chart in charts.items()}}
    # A pin's own map is not shown, so neither are the warnings about it.
    view = {slot: part for slot, part in view.items() if slot != "map-summary"}
    slots = {slot: name for slot, name in _HISTORIES.get(page.name, {}).items() if slot in view}
    if not slots or all(now[name] == pinned[name] for name in _MOVES):
        return view
    # Other chances of a move would turn the same seed into other recessions.
    lines = _under_same_shocks(Scenario(pinned).params, tuple(now[name] for name in _MOVES), now["seed"])
    return {**view, **{slot: lines[name] for slot, name in slots.items()}}


@functools.lru_cache(maxsize=32)
def _under_same_shocks(params: LadderParameters, moves: tuple[float, ...], seed: int) -> dict[str, Content]:
    states = history(parameters().replace(step=0, **dict(zip(_MOVES, moves, strict=True))), seed=seed).state
    past = history(params, states=states)
    return {
        name: over_time([monthly(name, past.series[name], "")], past, {})
        for name in _HISTORIES["explore"].values()
    }


def other_figures(page: Page, view: View) -> Iterator[tuple[str, blocks.Cell]]:
    """The headline figures of the pages that have no cards."""
    if page.name == "cycle":
        for text, values in zip(view["levels"]["rows"], view["levels"]["values"], strict=True):
            if text[0] in _CYCLE_HEADLINES:
                yield f"{text[0]}: mean", blocks.Cell(values[1], text[1])
        for text, values in zip(view["correlations"]["rows"], view["correlations"]["values"], strict=True):
            if text[0] in _CYCLE_HEADLINES and text[1] == STATISTICS["u"].label:
                yield f"{text[0]}: correlation with unemployment", blocks.Cell(values[2], text[2])
    elif page.name == "shocks":
        for name, slot in page.slots.items():
            if slot.kind == "chart" and name != "split":
                [path] = (trace["y"] for trace in view[name]["data"] if trace["meta"] == "current")
                peak = max((value for value in path if value is not None), key=abs, default=None)
                yield f"{slot.title}: peak change (%)", blocks.Cell(peak, significant(peak, 3, True))
