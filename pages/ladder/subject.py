"""How a figure names the job ladder's group, economy and place."""

from jobladder.components.page import Settings, Subject
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.groups import CALIBRATION, GROUP_OR_ALL, calibration_words
from jobladder.model_core.ladder.parameters import HOURS_A_MONTH, STATES
from jobladder.model_core.ladder.places import NATION, NO_PLACE, PLACES
from jobladder.model_core.ladder.scenario import HISTORY
from jobladder.model_core.settings.units import in_dollars

_ECONOMIES = {"published": "the paper's economy", "us": "US economy"}


def place_of(settings: Settings) -> str:
    return settings.given.get("place", NATION if settings.given.get("calibration") == "us" else NO_PLACE)


def subject(settings: Settings) -> Subject:
    calibration, history = (settings.given.get(f.name, f.default) for f in (CALIBRATION, HISTORY))
    economy, place = _ECONOMIES[calibration], place_of(settings)
    if place in PLACES:
        economy = f"{PLACES[place]}, {economy}"
    elif (calibration, place) == ("us", NO_PLACE):
        economy += " without states"
    source = f"Job ladder model, with {calibration_words(calibration)}, in {DOLLARS_OF[calibration]} dollars."
    if history == "us":
        economy += ", US recessions" * (calibration != "us")
        source += " Histories use shocks inferred from US unemployment."
        source += " Dots over dates are observed data." * (settings.given.get("compare") == "yes")
    return Subject(
        economy,
        who=GROUP_OR_ALL.options[settings["group"]],
        chosen_by="group",
        peers=list(GROUP_OR_ALL.options.values()),
        traces=("With your changes",),
        covers=("group", "calibration", "history", "place"),
        brief={"w_min": "federal floor" * (place != NO_PLACE), "delta": "separations"},
        source=source,
        dollars_of=DOLLARS_OF[calibration],
        short_economy=PLACES.get(place, "" if calibration == "us" else "the paper's"),
    )


def unfelt_in(state: int | None = None) -> tuple[str, ...]:
    """The settings that steady states do not depend on: those in one `state`, or else all five together."""
    chances = ("history", "p1", "p2", "p3", "p4")
    return (*chances, "step", "epsilon", "psi", "zeta", "chi") if state == STATES else chances  # there z = 1


def apart_from_floor(settings: Settings) -> Settings:
    """For pages that try one floor on the baseline too: it is no difference between their lines."""
    given = {name: value for name, value in settings.given.items() if name not in ("w_min", "history")}
    return Settings(given, settings.defaults)


def floor_tried(monthly: float) -> str:
    return f"floor tried: {in_dollars(monthly / HOURS_A_MONTH)} an hour"
