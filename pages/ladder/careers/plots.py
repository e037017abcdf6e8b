"""The charts of careers and of classes, for their `plot`."""

import dataclasses
from collections.abc import Callable
from typing import Any

import numpy as np

from jobladder.components.export.plots import OnPage, Plot, Plots
from jobladder.components.page import Content
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.us.careers.classes import Classes
from jobladder.model_core.ladder.us.careers.result import Careers
from jobladder.model_core.ladder.us.careers.settings import GRADUATE
from jobladder.model_core.sentences import in_phrase
from jobladder.pages.ladder.careers import figures
from jobladder.pages.ladder.careers.page import PAGE
from jobladder.pages.ladder.careers.ranking import chosen_classes, classes_chart
from jobladder.pages.ladder.plots import on_page

_ELSEWHERE = dataclasses.replace(PAGE, situation=None)  # in a history that is not the US's


def _on_page(result: Careers | Classes, *situation: str) -> OnPage:
    path = result.timeline.path
    if path is not None and path.is_us:
        return on_page(PAGE, result.parameters, *situation, floors=result.floors)[0]
    shocks = "your states" if path is None else "shocks inferred from your series"
    return on_page(_ELSEWHERE, result.parameters, shocks, *situation, floors=result.floors)[0]


def _check_history(now: Careers | Classes, base: Careers | Classes | None) -> None:
    if base and not np.array_equal(base.timeline.states, now.timeline.states):
        raise InputError("baseline must live through the same history.", "baseline")


def of_careers(now: Careers) -> Plots:
    page = _on_page(now)

    def plot(slot: str, draw: Callable[[Careers, Any], Content], title: str = "", on: OnPage = page) -> Plot:
        def against(base: Careers | None) -> Content:
            _check_history(now, base)
            if base and _event_of(base) != _event_of(now):
                raise InputError("baseline must have the same event, month, against and years.", "baseline")
            return draw(now, base)

        return on.plot(slot, against, title)

    # Beside a baseline its one line is named for the changes, so the subtitle names the cohorts.
    cohorts = _on_page(now, " against ".join(map(in_phrase, figures.names_of(now))))
    plots = {"gap": plot("evidence", figures.gap_chart, "The gap in earnings", cohorts)}
    if now.event != GRADUATE:
        plots["cost"] = plot("evidence", figures.cost_chart, "What a lost job costs")
    return plots | {
        "earnings": plot("earnings", figures.earnings_chart),
        "causes": plot("causes", figures.causes_chart),
        "classes": plot(
            "classes",
            lambda _, base: classes_chart(now.classes, base.classes if base else None, chosen_classes(now)),
        ),
    }


def _event_of(result: Careers) -> tuple[object, ...]:
    return result.month, result.against, result.year.size


def of_classes(now: Classes) -> Plots:
    def draw(base: Classes | None) -> Content:
        _check_history(now, base)
        return classes_chart(now, base)

    return {"classes": _on_page(now).plot("classes", draw)}
