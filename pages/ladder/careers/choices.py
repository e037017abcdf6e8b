"""The page's own settings: what happens, when, and which workers are followed."""

from jobladder.components.page import Settings
from jobladder.model_core.ladder.scenario import CAREER
from jobladder.model_core.ladder.us.careers.comparison import Pair
from jobladder.model_core.ladder.us.careers.result import read_pair
from jobladder.model_core.ladder.us.careers.settings import EVENT, GRADUATE
from jobladder.model_core.ladder.us.careers.timeline import timeline_of
from jobladder.model_core.settings.fields import Choice, Field, Number, by_name
from jobladder.pages.ladder.ranges import IN_US

TIMELINE = timeline_of()


def _year_menu(year: Field, default: int) -> Choice:
    junes = TIMELINE.classes.tolist()
    years = dict(zip(junes, map(str, TIMELINE.year_of(TIMELINE.classes)), strict=True))
    options = {each: each for each in years.values()}
    return Choice(
        name=year.name, label=year.label, meaning=year.meaning, options=options, default=years[default]
    )


YEAR = _year_menu(CAREER["year"], TIMELINE.worst_start)
AGAINST = _year_menu(CAREER["against"], TIMELINE.best_start)
SAMPLE = Number(
    name="sample", label="Sample of workers", meaning="Which workers are drawn, and their luck",
    low=1, high=1000, whole=True, default=1,
)  # fmt: skip
FIELDS = by_name(EVENT, YEAR, AGAINST, SAMPLE)


def other_class(settings: Settings) -> str | None:
    """A lost job is set against being kept on, and so has none."""
    return settings["against"] if settings["event"] == GRADUATE else None


def pair_of(settings: Settings) -> Pair:
    return read_pair(TIMELINE, settings["event"], settings["year"], other_class(settings))


def idle(settings: Settings) -> list[str]:
    """Careers are always lived in US history."""
    return ["history", *["against"] * (other_class(settings) is None)]


def situation(settings: Settings) -> str:
    """Each chart names its own cohorts."""
    return "US recessions" * (not settings.meet(IN_US))
