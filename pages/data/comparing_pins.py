"""A pin holds its own series. It is drawn wherever that differs from the current one, and is comparable."""

from collections.abc import Iterator

import numpy as np

from jobladder.components.page import Content, Figure, Settings, View
from jobladder.model_core.data.series.series import Series
from jobladder.pages.data.beside_model import compared_sample
from jobladder.pages.data.series_charts import RIGHT_SCALE, are_alike
from jobladder.pages.data.work import work_of

_NOT_BESIDE = "It is not drawn on the distribution, as it has another variable or unit, or is not compared."


def align_pin(now: Settings, pinned: Settings, view: View) -> View:
    ours, theirs = (_shown(each) for each in (now, pinned))
    aligned = {slot: content for slot, content in view.items() if "layout" not in content}
    if "series" not in theirs:
        aligned["summary"] = _warned(view["summary"], "It has no series to draw.")
    for slot in ours.keys() & theirs.keys():
        if not _are_equal(ours[slot], theirs[slot]):
            aligned[slot] = view[slot] if are_alike(ours[slot], theirs[slot]) else _on_the_right(view[slot])
    if measure := _measure(now):
        if measure != _measure(pinned):
            aligned["summary"] = _warned(aligned["summary"], _NOT_BESIDE)
        else:
            is_own = "series" in aligned or now["data_unit"] != pinned["data_unit"]
            traces = [each for each in view["distribution"]["data"] if is_own or each["name"] == "Model"]
            aligned["distribution"] = view["distribution"] | {"data": traces}
    return aligned


def _shown(settings: Settings) -> dict[str, Series]:
    """The main series of each chart over time."""
    work = work_of(settings)
    shown = {"series": work.series} if work.series else {}
    if work.steps:
        step = work.steps[work.step_number(settings["data_step"]) - 1]
        shown |= {"before": next(iter(step.before.values())), "after": step.after}
    return shown


def _measure(settings: Settings) -> tuple[str, bool] | None:
    """What the distribution's axis shows: the variable, and whether as an index."""
    sample = compared_sample(work_of(settings), settings)
    return (settings["data_variable"], sample.unit == "index") if sample else None


def _are_equal(one: Series, other: Series) -> bool:
    return one.span == other.span and np.array_equal(one.values, other.values, equal_nan=True)


def _on_the_right(chart: Content) -> Content:
    traces = [each | {"yaxis": "y2", "name": f"{each['name']}, right scale"} for each in chart["data"]]
    return chart | {"data": traces, "layout": chart["layout"] | {"yaxis2": RIGHT_SCALE}}


def _warned(summary: Content, warning: str) -> Content:
    return summary | {"warnings": [*summary["warnings"], warning]}


def figures(view: View) -> Iterator[Figure]:
    """For the table of pins, the moments of the cycle: they compare whatever a series' unit."""
    table = view["data-moments"]
    for texts, values in zip(table["rows"][:3], table["values"][:3], strict=True):
        for column in (1, 2):
            yield Figure(f"{texts[0]} ({table['columns'][column].lower()})", values[column], texts[column])
