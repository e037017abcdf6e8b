"""The phrases that Explore and Cycle share about match quality in bad times."""

from jobladder.components.content.numbers import show
from jobladder.components.page import Content
from jobladder.model_core.ladder.cycle.contrast import Cause

CREDIT = "After Jungerman (2022), “Average Match Quality over the Business Cycle”"
SHUT = "The market shuts down and nobody is employed, so match quality is undefined."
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


def on_its_scale(card: Content, rungs: int) -> Content:
    """A card of match quality says how high the ladder goes."""
    is_quality = card["kind"] == "quality" and card["value"] is not None
    return card | {"unit": f"out of {rungs}"} if is_quality else card


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
