"""What the job ladder's pages share: their settings, and the scenario that those describe."""

import functools
from collections.abc import Container, Mapping
from typing import Any

from jobladder.components.content import charts
from jobladder.components.content.palette import INK
from jobladder.components.fields.result_in_use import ResultInUse
from jobladder.components.page import Model, Opening, Settings, Switch
from jobladder.model_core.errors import InputError
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.calibrations.published import printed_moments
from jobladder.model_core.ladder.groups import (
    ALL,
    CALIBRATION,
    GROUP_OR_ALL,
    GROUPS,
    parameters,
    population,
    with_shares,
)
from jobladder.model_core.ladder.parameters import (
    DEFAULTS,
    PARAMETERS,
    STATES,
    LadderParameters,
)
from jobladder.model_core.ladder.places import NO_PLACE, PLACES, in_words
from jobladder.model_core.ladder.scenario import HISTORY, is_at_once
from jobladder.pages.ladder.colours import GROUP_COLOURS
from jobladder.pages.ladder.ranges import IN_US, PAPERS_ECONOMY, RANGES, US_ECONOMY
from jobladder.pages.ladder.subject import place_of, subject
from jobladder.pages.ladder.terms import TERMS

ALL_STATES = list(range(1, STATES + 1))
STATE_AXIS = charts.axis("Aggregate state (1 worst, 5 best)", dtick=1)

#: The three measures of mismatch, and the dash pattern that each has everywhere.
MISMATCH_DASHES = {"m1": "solid", "m2": "dot", "m3": "dash"}

CHANGEABLE = {name: field for name, field in PARAMETERS.items() if name != "place"}

Population = tuple[tuple[LadderParameters, float], ...]


class Scenario:
    """The economy that the controls describe. Its baseline is its group, calibration and place, unchanged.

    So `place` is not among the `changes`. It is "none" in the paper's economy.
    `history` is "drawn" or "us", whatever the calibration.

    The group may be `ALL`. `population` and `baseline_population` always work: they hold each group's
    parameters and share. `params` and `baseline` are one group's, and for `ALL` raise an `InputError` that
    asks for one. A page that cannot pool groups never meets that, as the catalogue passes it through
    `fallbacks.for_one_group`, which draws the default group and says so.
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.group: str = settings["group"]
        self.calibration: str = settings.given.get("calibration", CALIBRATION.default)
        self.history: str = settings.given.get("history", HISTORY.default)
        self.label = GROUP_OR_ALL.options[self.group]
        self.colour = GROUP_COLOURS.get(self.group, INK)
        self.place = place_of(settings)
        self.dollars_of = DOLLARS_OF[self.calibration]
        self.changes = settings.among(CHANGEABLE)
        self.shares = shares = shares_of(self.group, self.calibration, self.place)
        self.baseline_population: Population = tuple((self.baseline_of(g), s) for g, s in shares.items())
        self.population: Population = tuple((self.params_of(g), s) for g, s in shares.items())

    def baseline_of(self, group: str) -> LadderParameters:
        return _baseline(group, calibration=self.calibration, place=self.place)

    def params_of(self, group: str) -> LadderParameters:
        """Any group with the user's changes; what was not changed keeps that group's own estimate."""
        return self.baseline_of(group).with_computed(**self.changes)

    @property
    def params(self) -> LadderParameters:
        return _only(self.population)

    @property
    def baseline(self) -> LadderParameters:
        return _only(self.baseline_population)

    @property
    def who(self) -> str:
        """To open a sentence: the group, and the state if there is one."""
        return f"{self.label}, in {in_words(self.place)}" if self.place in PLACES else self.label

    @property
    def is_baseline(self) -> bool:
        return self.population == self.baseline_population


_baseline = functools.cache(parameters)


def _only(people: Population) -> LadderParameters:
    if len(people) > 1:
        raise InputError(f"group = {ALL} cannot be shown here: choose one education group.", "group")
    return people[0][0]


@functools.cache
def shares_of(group: str, calibration: str, place: str) -> Mapping[str, float]:
    """Each education group's share of `group`, which may be all workers."""
    names = list(GROUPS) if group == ALL else [group]
    people = with_shares({name: _baseline(name, calibration=calibration, place=place) for name in names})
    return {name: share for name, (_, share) in zip(names, people, strict=True)}


@functools.cache
def _values(group: str, calibration: str) -> tuple[dict[str, Any], frozenset[str]]:
    """Each parameter's baseline, and the names of those that are a mean over groups that differ."""
    groups = [(params.to_dict(), share) for params, share in population(group, calibration)]
    first = {name: groups[0][0][name] for name in PARAMETERS}
    differing = frozenset(name for name in first if any(own[name] != first[name] for own, _ in groups))
    return first | {name: sum(own[name] * s for own, s in groups) for name in differing}, differing


def _baseline_values(given: Mapping[str, Any]) -> tuple[dict[str, Any], frozenset[str]]:
    return _values(*(given.get(field.name, field.default) for field in (GROUP_OR_ALL, CALIBRATION)))


def _origins(settings: Settings) -> dict[str, str]:
    means = _baseline_values(settings.given)[1]
    is_ours = settings.given.get("calibration", CALIBRATION.default) != "published"
    return {
        name: "mean"
        if name in means
        else "baseline"
        if is_ours
        else "default"
        if name in DEFAULTS
        else "published"
        for name in PARAMETERS
    }


@functools.cache
def _real_unemployment(group: str) -> float:
    shares = shares_of(group, "published", NO_PLACE)
    return sum(printed_moments(name, "data")["mean_u"] * share for name, share in shares.items())


_PAPERS_SIDE, _US_SIDE = "The paper's economy", "US economy"


def _about_economy(settings: Settings, side: str | None) -> str:
    calibration, group = settings["calibration"], settings["group"]
    if side == _PAPERS_SIDE:
        who = "All workers'" if group == ALL else "This group's"
        which = f"{who} real unemployment is {_real_unemployment(group):.1%}: see US economy."
    elif side == _US_SIDE:
        which = "Ours, not the paper's: fitted to US unemployment and pay."
    elif calibration == "us":
        which = "A mix of the two: US workers and firms, with random shocks in place of US history."
    else:
        which = "A mix of the two: the paper's workers and firms in US recessions. It does not fit US data."
    return f"In {DOLLARS_OF[calibration]} dollars. {which}"


#: A link that asks for something of the US economy means that economy, unless it names another.
_IMPLYING_US = (
    Opening(US_ECONOMY, unless=("calibration",), needs=("place",)),
    Opening(US_ECONOMY, unless=("calibration", "history"), needs=("period",)),
    Opening(US_ECONOMY, unless=("calibration", "history"), when={"compare": ("yes",)}),
)

#: For a page that opens on the US economy. To change a parameter of the paper's is to choose that economy.
US_OPENING = Opening(
    {**US_ECONOMY, "group": ALL},
    unless=("calibration", *(name for name in CHANGEABLE if name != "w_min")),
    then=Opening({"group": ALL}, unless=("group",), when=IN_US),
)


def _passed_over(raw: Mapping[str, Any], taken: Container[str]) -> list[str]:
    if "by" in taken or raw.get("calibration") != "us" or is_at_once(raw.get("by")):
        return []
    return ["This page leaves out the floor's “By when”: here the floor holds at once, in today's dollars."]


ESTIMATE_IN_USE = ResultInUse(
    name="estimate",
    label="Your estimate",
    meaning="The estimate that “Use this calibration” chose",
    of={"group": GROUP_OR_ALL, "calibration": CALIBRATION, **PARAMETERS},
    menus=("group", "calibration"),
)

LADDER = Model(
    name="ladder",
    label="Job ladder",
    fields={
        "group": GROUP_OR_ALL,
        "calibration": CALIBRATION,
        **PARAMETERS,
        "history": HISTORY,
    },
    up_front=("group", "step", "delta", "w_min"),
    defaults=lambda given: _baseline_values(given)[0],
    check=Scenario,
    origins=_origins,
    subject=subject,
    terms=TERMS,
    ranges=RANGES,
    only_when={"place": IN_US},
    openings=_IMPLYING_US,
    passed_over=_passed_over,
    result_in_use=ESTIMATE_IN_USE,
    switch=Switch(
        label="Economy",
        sides={_PAPERS_SIDE: PAPERS_ECONOMY, _US_SIDE: US_ECONOMY},
        note=_about_economy,
    ),
)
