"""The phrases that the job ladder's pages share, about match quality in bad times and about a collapse."""

from collections.abc import Iterable

from jobladder.components.content import blocks
from jobladder.components.content.numbers import show
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.contrast import Cause
from jobladder.model_core.verdicts import Rates, collapse_in, rate_words

CREDIT = "After Jungerman (2022), “Average Match Quality over the Business Cycle”"
SHUT = "The market shuts down and nobody is employed, so there is no match quality to measure."
#: Why an average over jobs has no figure.
NO_JOBS = "nobody is employed"
#: Why a moment of the cycle has none.
UNMOVING = f"{NO_JOBS}, nobody is paid the floor, or a series does not move"
_CAUSES: dict[Cause, str] = {
    "sullying": "Jobs are then harder to find, so workers move up more slowly: this is called sullying.",
    "outweighed": "The worst jobs end, but workers also move up more slowly, and this sullying wins.",
    "cleansing": "The worst jobs turn unprofitable and end, lifting the average: this is called cleansing.",
    None: "",
}


def because(cause: Cause) -> str:
    return _CAUSES[cause]


def out_of(quality: float | None, rungs: int) -> str:
    return f"{show(quality, 'quality')} out of {rungs}"


def in_dollars_of(year: int) -> str:
    return f"Money is in {year} dollars."


def scaled_cards(cards: Iterable[Content], rungs: int, dollars_of: int, note: str = "") -> Content:
    """A card of match quality says how high the ladder goes, and one of money its period and year."""
    units: dict[str, Content] = {
        "quality": {"unit": f"out of {rungs}"},
        "money": {"unit": "a month", "dollars_of": dollars_of},
    }
    scaled = (card if card["value"] is None else card | units.get(card["kind"], {}) for card in cards)
    return blocks.cards(scaled) | {"note": joined(note, in_dollars_of(dollars_of))}


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


ONLY_SURVIVORS = "Any rise in average quality or pay only reflects which jobs are left."
#: The statistics that are averages over the employed.
OVER_JOBS = ("n_bar", "m1", "w_bar")


def collapse_sentence(unemployment: Rates, when: str = "", verb: str = "reaches") -> str | None:
    """None if these rates hold no collapse. `when` is such as " in this recession"."""
    if (rate := collapse_in(unemployment)) is None:
        return None
    return f"The job market collapses{when}: unemployment {verb} {rate_words(rate)}."


def among_survivors(card: Content, usual: float | None, highest: Rates = None) -> Content:
    """A card of an average over jobs, given the `usual` rate of unemployment and the `highest` ones.

    After a passing collapse it shows no change, and in a lasting one no figure.
    """
    if card["value"] is None:
        return card | {"comparison": NO_JOBS}
    if collapse_in(usual):
        return blocks.withheld(card, "the market collapses")
    return card | {"comparison": "only of the jobs left"} if collapse_in(highest) else card
