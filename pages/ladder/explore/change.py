"""The end of Explore's answer: what the user changed, and what that does against the baseline."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from jobladder.components.content.numbers import show
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, PARAMETERS
from jobladder.model_core.ladder.places import NO_PLACE, PLACES, in_words
from jobladder.model_core.numerics.arrays import Floats
from jobladder.model_core.settings.units import in_dollars
from jobladder.model_core.verdicts import direction, percent_change
from jobladder.pages.ladder.floors import floor_today, unfelt_floor
from jobladder.pages.ladder.model import ESTIMATE_IN_USE, Scenario
from jobladder.pages.ladder.words import joined

Series = Mapping[str, Floats]
_MOST_NAMED = 2


def against_the_baseline(
    scenario: Scenario, lived: Series, baseline: Series, months: NDArray[np.bool_] | slice = slice(None)
) -> str:
    """Over the months shown. It is empty for the nation with nothing changed."""
    unfelt, changed = unfelt_floor(scenario), _changed(scenario)
    if not changed:
        return joined(*unfelt) or whose_law(scenario)
    now, before = (show(float(run["u"][months].mean()), "share") for run in (lived, baseline))
    effect = f"unemployment averages {now} over these years, {'as' if now == before else f'against {before}'}"
    searchers = ""
    if "w_min" in changed:  # a floor also draws people into searching, so unemployment overstates the loss
        effect = f"{_jobs(*(float(run['jobs'][months].mean()) for run in (lived, baseline)))}, and {effect}"
        searchers = _searchers(*(float(run["labour_force"][months].mean()) for run in (lived, baseline)))
    return joined(f"{with_changes(scenario)}, {effect} in the baseline.", searchers, *unfelt)


def _changed(scenario: Scenario) -> list[str]:
    return [
        name
        for name, value in scenario.changes.items()
        if any(getattr(params, name) != value for params, _ in scenario.baseline_population)
        and not (name == "w_min" and unfelt_floor(scenario))
    ]


def with_changes(scenario: Scenario) -> str:
    """To open a sentence: where, and with what. It is empty if nothing was changed."""
    if not (changed := _changed(scenario)):
        return ""
    if estimated := ESTIMATE_IN_USE.standing(scenario.settings.given):
        others = [name for name in changed if name not in estimated]
        what = ESTIMATE_IN_USE.shown(scenario.settings.given[ESTIMATE_IN_USE.name])
        if others:
            what += f" and {len(others)} other {'changes' if len(others) > 1 else 'change'}"
    elif len(changed) > _MOST_NAMED:
        what = f"your {len(changed)} changes"
    else:
        what = " and ".join(_change(scenario, name) for name in changed)
        what += f" ({scenario.dollars_of} dollars)" * ("$" in what)
    return f"In {in_words(scenario.place)}, with {what}" if scenario.place in PLACES else f"With {what}"


def _jobs(now: float, before: float) -> str:
    change = percent_change(now, before) or 0.0
    if not (sign := direction(0.0, change, 1)):
        return "there are about as many jobs"
    return f"there are {abs(change):.1f}% {'more' if sign > 0 else 'fewer'} jobs"


def _searchers(now: float, before: float) -> str:
    """Why unemployment and the number of jobs can tell different stories."""
    change = percent_change(now, before) or 0.0
    if not (sign := direction(0.0, change, 1)):
        return ""
    size, why = (
        ("larger", "more people look for work") if sign > 0 else ("smaller", "some stop looking for work")
    )
    return f"The labour force is {abs(change):.1f}% {size}, as {why}."


def whose_law(scenario: Scenario) -> str:
    if scenario.place not in PLACES:
        return ""
    return f"This is {in_words(scenario.place)} under today's law, in the nation's booms and recessions."


def _change(scenario: Scenario, name: str) -> str:
    if name == "w_min":
        return _floor_change(scenario)
    field, usual = PARAMETERS[name], {getattr(params, name) for params, _ in scenario.baseline_population}
    before = field.shown(_brief(usual.pop())) if len(usual) == 1 else "each group's own"
    return f"{field.label.lower()} set to {field.shown(scenario.changes[name])} in place of {before}"


def _brief(value: float) -> float:
    return float(f"{value:.4g}")


def _floor_change(scenario: Scenario) -> str:
    place, hourly = scenario.place, scenario.changes["w_min"] / HOURS_A_MONTH
    kind = "minimum wage" if place == NO_PLACE else "federal floor"
    now = f"a {kind} of {in_dollars(hourly)} an hour" if hourly else f"no {kind}"
    if not scenario.baseline_population[0][0].w_min:
        return f"{now} in place of none"
    return f"{now} in place of today's {in_dollars(floor_today(place))}"
