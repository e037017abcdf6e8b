"""The charts of a minimum wage's effects, for their `plot`."""

from collections.abc import Callable
from typing import Any

from jobladder.components.export.plots import Plot, Plots
from jobladder.components.page import Content
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.minimum_wage.effects import MinimumWage
from jobladder.model_core.ladder.minimum_wage.words import BEYOND
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.minimum_wage import better_off, figures, timing, years
from jobladder.pages.ladder.minimum_wage.page import PAGE
from jobladder.pages.ladder.plots import on_page


def of_minimum_wage(result: MinimumWage) -> Plots:
    """Each has today's law as its baseline, and so takes no other."""
    economies = [params for params, _ in result.people]
    floor, usual = economies[0].w_min, parameters(calibration=result.calibration).w_min
    before = f"from {in_dollars(floor / HOURS_A_MONTH)}" * (floor != usual)
    state = f"if aggregate state {result.state} lasted for ever" * (result.state is not None)
    given: dict[str, Any] = {
        name: field.read(str(value))
        for name, field in timing.FIELDS.items()
        if (value := getattr(result.proposal, name)) is not None
    } | {"w_min": result.hourly * HOURS_A_MONTH}
    adjusted, scenario = on_page(PAGE, economies, before, state, **given)
    dated, _ = on_page(PAGE, economies, before, **given)  # the years take no `state`
    colour, beyond = scenario.colour, [BEYOND] * result.beyond_evidence

    def once_adjusted(slot: str, draw: Callable[[], Content]) -> Plot:
        return adjusted.plot(slot, lambda _: draw(), compares=False, warnings=lambda: beyond)

    def by_year(slot: str, draw: Callable[[], Content]) -> Plot:
        def warnings() -> list[str]:
            changes = (result.by_year or {}).values()
            is_beyond = any(year.beyond_evidence for year in changes)
            return [*(note for year in changes for note in year.notes), *[BEYOND] * is_beyond]

        return dated.plot(slot, lambda _: draw(), compares=False, warnings=warnings)

    plots = {
        "wages": once_adjusted("wages", lambda: figures.wages(result, colour)),
        "tenths": once_adjusted("tenths", lambda: figures.by_tenth(result)),
        "income": once_adjusted("income", lambda: better_off.income(result)),
        "gainers": once_adjusted("gainers", lambda: better_off.gainers_and_losers(result)),
        "out_of_work": once_adjusted("out-of-work", lambda: better_off.out_of_work(result)),
    }
    if len(economies) > 1:
        plots["groups"] = once_adjusted("groups", lambda: figures.by_group(result))
    if result.calibration == "us":
        plots |= {
            "jobs": by_year(years.JOBS, lambda: years.jobs(result, colour=colour)),
            "reach": by_year(years.REACH, lambda: years.reach(result, colour=colour)),
            "floor": by_year(years.FLOOR, lambda: years.floor(result, colour)),
            "floor_against_pay": by_year(years.AGAINST_PAY, lambda: years.against_pay(result, colour)),
        }
    return plots
