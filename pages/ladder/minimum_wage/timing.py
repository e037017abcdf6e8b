"""The controls that place a floor in time. Their names are those of the library."""

from collections.abc import Sequence
from typing import Any

from jobladder.components.page import Fold, Settings, Wording
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.minimum_wage.settings import (
    BY,
    INDEX,
    INFLATION,
    OUTLOOK,
    RECESSION_YEAR,
    WAGE_GROWTH,
    YEARS,
)
from jobladder.model_core.ladder.places import NO_PLACE
from jobladder.model_core.ladder.scenario import AT_ONCE, timing_in
from jobladder.model_core.settings.fields import Choice, Number, by_name
from jobladder.pages.ladder.ranges import IN_US
from jobladder.pages.ladder.subject import place_of


def _years_menu(year: Number, first: dict[str, str]) -> Choice:
    options = first | {str(each): str(each) for each in YEARS}
    default = str(year.default or AT_ONCE)
    return Choice(name=year.name, label=year.label, meaning=year.meaning, options=options, default=default)


FIELDS = by_name(
    _years_menu(BY, {AT_ONCE: "At once"}),
    INDEX,
    WAGE_GROWTH,
    INFLATION,
    OUTLOOK,
    _years_menu(RECESSION_YEAR, {}),
)
ASSUMPTIONS = Fold("Assumptions", (WAGE_GROWTH.name, INFLATION.name, OUTLOOK.name, RECESSION_YEAR.name))


def idle(settings: Settings) -> Sequence[str]:
    """The paper's economy has no dates."""
    if not settings.meet(IN_US):
        return list(FIELDS)
    return [RECESSION_YEAR.name] * (settings[OUTLOOK.name] != "recession")


def chosen(settings: Settings) -> dict[str, Any]:
    """As keywords of `jobladder.minimum_wage`. A lesson's settings may have none of these controls."""
    return timing_in(settings.given)


def new_floor_wording(settings: Settings) -> dict[str, Wording]:
    remark = f"In {chosen(settings).get('by') or DOLLARS_OF[settings['calibration']]} dollars."
    remark += " A state keeps its own floor if that is higher." * (place_of(settings) != NO_PLACE)
    return {"w_min": Wording("New floor", remark)}
