"""The charts of the crisis model's results, for their `plot`."""

import functools
from typing import Any

from jobladder.components.export.plots import OnPage, Plots
from jobladder.components.page import Content
from jobladder.model_core.crises.responses import CrisisResponses
from jobladder.model_core.crises.simulation import CrisisSimulation
from jobladder.model_core.crises.solver import CrisisSolution
from jobladder.model_core.errors import InputError
from jobladder.pages.crises import at_rest, live
from jobladder.pages.crises.model import CENTURY
from jobladder.pages.crises.page import PAGE
from jobladder.pages.crises.simulated import PathSummary


def _on_page(solution: CrisisSolution, *situation: str, **given: Any) -> OnPage:
    values = {name: getattr(solution.parameters, name) for name in PAGE.model.fields}
    return OnPage(PAGE, values | given, *situation)


def of_solution(now: CrisisSolution) -> Plots:
    page = _on_page(now)
    return {
        "wage": page.plot("wage", functools.partial(live.wage_chart, now)),
        "surplus": page.plot("surplus", functools.partial(live.surplus_chart, now)),
    }


def of_simulation(now: CrisisSimulation) -> Plots:
    page = _on_page(now.solution, seed=now.seed, threshold=now.threshold)

    def draw(slot: str, base: CrisisSimulation | None) -> Content:
        if slot == "century" and base and base.seed != now.seed:
            raise InputError(f"baseline must have the same shocks: give it seed = {now.seed}.", "baseline")
        return live.PATH_CHARTS[slot](PathSummary(now), PathSummary(base) if base else None)

    titles = {"century": f"{len(now.U):,} simulated months" * (len(now.U) < CENTURY)}
    return {
        slot.replace("-", "_"): page.plot(slot, functools.partial(draw, slot), titles.get(slot, ""))
        for slot in live.PATH_CHARTS
    }


def of_responses(now: CrisisResponses) -> Plots:
    page = _on_page(now.solution, f"a shock of {now.size:+g}σ".replace("-", "−"))
    return {
        name: page.plot(f"response-{name}", functools.partial(at_rest.response_chart, now, name=name))
        for name in at_rest.RESPONSES
    }
