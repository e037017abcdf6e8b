"""How the pages speak of `w_min`. Where there are places it is the federal floor."""

from jobladder.components.page import Settings, Wording
from jobladder.model_core.ladder.calibrations.law import FEDERAL, LAWS
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, PARAMETERS
from jobladder.model_core.ladder.places import NATION, NO_PLACE, PLACES, in_words
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.subject import place_of


def floor_today(place: str) -> float:
    """In dollars an hour. The nation's is the federal one."""
    return max(FEDERAL, LAWS[place].hourly) if place in PLACES else FEDERAL


def _is_outranked(place: str, monthly: float) -> bool:
    """Whether the state's own floor is the one that holds, both today and under this federal one."""
    return place in PLACES and LAWS[place].hourly >= max(FEDERAL, monthly / HOURS_A_MONTH)


def unfelt_floor(scenario: Scenario) -> list[str]:
    """A sentence, if the user has set a federal floor that changes nothing in the place."""
    monthly = scenario.changes.get("w_min")
    if monthly is None or not _is_outranked(scenario.place, monthly):
        return []
    what = (
        f"A federal floor of {in_dollars(monthly / HOURS_A_MONTH)}" if monthly else "Ending the federal floor"
    )
    own = f"{in_dollars(floor_today(scenario.place))} an hour in {scenario.dollars_of} dollars"
    return [f"{what} does nothing in {in_words(scenario.place)}, whose own is {own}."]


def floor_wording(settings: Settings) -> dict[str, Wording]:
    place = place_of(settings)
    if place == NO_PLACE:
        return {"w_min": Wording(PARAMETERS["w_min"].label)}
    if place == NATION:
        remark = "States with a higher floor keep their own."
    elif not LAWS[place].hourly:
        remark = f"{PLACES[place]} has no higher floor."
    else:
        unfelt = ", so this does nothing there" * _is_outranked(place, settings["w_min"])
        remark = f"{PLACES[place]}'s own is {in_dollars(LAWS[place].hourly)}{unfelt}."
    return {"w_min": Wording("Federal floor", remark)}
