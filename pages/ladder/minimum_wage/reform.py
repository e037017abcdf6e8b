"""The change of floor that the controls describe."""

import functools

from jobladder.components.page import Settings
from jobladder.model_core.ladder.calibrations.published import MINIMUM_WAGE
from jobladder.model_core.ladder.groups import population
from jobladder.model_core.ladder.minimum_wage.comparison import in_hours
from jobladder.model_core.ladder.minimum_wage.effects import (
    MinimumWage,
    People,
    raise_floor,
    without_recession,
)
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal, standing_law
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH
from jobladder.model_core.ladder.places import NATION, NO_PLACE
from jobladder.model_core.ladder.scenario import AT_ONCE
from jobladder.model_core.settings.units import in_dollars
from jobladder.pages.ladder.minimum_wage import timing
from jobladder.pages.ladder.model import Scenario

Changes = tuple[tuple[str, object], ...]


def law_words(hourly: float, place: str, by: int | None) -> str:
    """The law that a new floor is compared with."""
    words = in_dollars(hourly) if hourly else "no floor"
    if place == NATION:
        words = "each state's floor" + " today" * (not by)
    return words + f" in {by} under today's law" * bool(by)


def tried_floor(scenario: Scenario) -> float:
    """$15 an hour, until the user sets a floor."""
    return scenario.changes.get("w_min", MINIMUM_WAGE)


@functools.lru_cache(maxsize=1024)
def _people(group: str, calibration: str, place: str, changes: Changes) -> People:
    return tuple(population(group, calibration, place=place, **dict(changes)))


class Reform:
    """From the law as it stands to the user's floor. Their other changes hold both before and after.

    With a year `by`, `hourly` and `hourly_before` are the two floors of that year, in its dollars.
    """

    def __init__(self, settings: Settings) -> None:
        self.scenario = scenario = Scenario(settings)
        self.changes = {name: value for name, value in scenario.changes.items() if name != "w_min"}
        self.people = self.people_of(scenario.group, scenario.place)
        self.has_places = scenario.place != NO_PLACE
        self.floor = tried_floor(scenario)
        self.hourly = self.floor / HOURS_A_MONTH
        self.timing = timing.chosen(settings)
        self.proposal = Proposal(self.hourly, **self.timing)
        self.by = self.proposal.by
        self.is_undated = not self.by and settings.given.get("by", AT_ONCE) != AT_ONCE  # a year goes unused
        self.dollars_of = self.by or scenario.dollars_of  # of the floors; pay is always in today's
        self.hourly_before = in_hours(standing_law(self.people[0][0], self.proposal).min())
        self.before = law_words(self.hourly_before, scenario.place, self.by)

    @property
    def standing(self) -> Proposal:
        """Without what moves only the years, so that work on the adjusted economy is found again."""
        later = ("index", "outlook", "recession_year")
        kept = {name: value for name, value in self.timing.items() if self.by and name not in later}
        return Proposal(self.hourly, **kept)

    def people_of(self, group: str, place: str) -> People:
        return _people(group, self.scenario.calibration, place, tuple(self.changes.items()))

    def effects_on(self, people: People, group: str) -> MinimumWage:
        return raise_floor(people, self.proposal, None, group, self.scenario.calibration)

    @functools.cached_property
    def result(self) -> MinimumWage:
        return self.effects_on(self.people, self.scenario.group)

    @functools.cached_property
    def calm(self) -> MinimumWage:
        """It is `result`, unless the outlook has a recession."""
        return without_recession(self.result)

    @property
    def against(self) -> str:
        """For a chart's note. Its subtitle names the group, the place and the new floor."""
        return f"Against {self.before}."
