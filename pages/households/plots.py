"""The charts of the household model's results, for their `plot`."""

import functools
from collections.abc import Callable

from jobladder.components.export.plots import OnPage, Plot, Plots
from jobladder.components.page import Content
from jobladder.model_core.households.displacement import DisplacementEffects, displacement_effects
from jobladder.model_core.households.parameters import HouseholdParameters
from jobladder.model_core.households.solution import HouseholdSolution
from jobladder.pages.households import results
from jobladder.pages.households.figures import Figures
from jobladder.pages.households.model import DRAWN_OUTCOMES, spouse_skills
from jobladder.pages.households.page import PAGE

_OUTCOMES = list(dict.fromkeys(("spouse_earnings", *DRAWN_OUTCOMES)))  # the page's question comes first
_TITLE = "{} after the head's job loss"  # on the page, a tab says so


def on_page(params: HouseholdParameters) -> OnPage:
    return OnPage(PAGE, {name: getattr(params, name) for name in PAGE.model.fields})


def of_displacement(now: DisplacementEffects) -> Plots:
    """They do not record their parameters, so the subtitle claims none."""
    page = OnPage(PAGE, {})

    def draw(name: str, base: DisplacementEffects | None) -> Content:
        return results.effect_chart(now, base or now, name)

    return {name: page.plot(name, functools.partial(draw, name), _title(name)) for name in _OUTCOMES}


def of_solution(now: HouseholdSolution) -> Plots:
    page, effects = on_page(now.parameters), functools.cache(lambda: displacement_effects(now))

    def after_a_loss(name: str, base: HouseholdSolution | None) -> Content:
        return results.effect_chart(effects(), displacement_effects(base) if base else effects(), name)

    def of_couples(slot: str, chart: Callable[[Figures, Figures], Content]) -> Plot:
        def draw(base: HouseholdSolution | None) -> Content:
            own = Figures(now)
            return chart(own, Figures(base) if base else own)

        return page.plot(slot, draw)

    plots = {
        name: page.plot(
            name, functools.partial(after_a_loss, name), _title(name), warnings=lambda: effects().notes
        )
        for name in _OUTCOMES
    }
    for level in spouse_skills(now.parameters):
        plots[f"search_{level}"] = of_couples(
            f"search-{level}", functools.partial(results.search_chart, level=level)
        )
    return plots | {
        "assets": of_couples("assets", results.assets_chart),
        "by_skill": of_couples("by-skill", results.skill_chart),
    }


def _title(outcome: str) -> str:
    return _TITLE.format(PAGE.slots[outcome].title)
