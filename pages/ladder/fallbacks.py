"""Settings follow the user between pages. A page that cannot show one uses the nearest, and says so."""

import dataclasses
from collections.abc import Callable, Container, Sequence
from typing import NamedTuple

from jobladder.components.page import Content, Page, Settings
from jobladder.model_core.ladder.groups import ALL, GROUP, GROUPS
from jobladder.model_core.ladder.places import NATION, NO_PLACE, PLACES
from jobladder.pages.ladder.model import LADDER

Draw = Callable[[Settings], dict[str, Content]]


class Fallback(NamedTuple):
    """A setting's values, the one that stands in for them (None for the default), and what is said."""

    name: str
    values: Container[str]
    instead: str | None
    note: str


ALL_WORKERS = Fallback(
    "group", (ALL,), GROUP.default,
    f"This page shows one group at a time, so “{GROUPS[GROUP.default]}” stands in for all workers.",
)  # fmt: skip
NO_STATES = Fallback(
    "place", (NATION, *PLACES), NO_PLACE,
    "This sets one floor against none, so it shows the whole US without the states' own floors.",
)  # fmt: skip


def real_history(reason: str) -> Fallback:
    return Fallback("history", ("us",), None, f"This page does not use the US history: {reason}.")


def warned(view: dict[str, Content], notes: Sequence[str]) -> dict[str, Content]:
    """Every sentence gets the notes, as a download carries the warnings of its own section alone."""
    return view | {
        slot: content | {"warnings": list(dict.fromkeys([*notes, *content["warnings"]]))}
        for slot, content in view.items()
        if notes and "warnings" in content
    }


def with_fallbacks(page: Page, *fallbacks: Fallback) -> Page:
    def needed(settings: Settings) -> list[Fallback]:
        return [each for each in fallbacks if settings[each.name] in each.values]

    def fall_back(settings: Settings) -> Settings:
        swaps = {each.name: each.instead for each in needed(settings)}
        given = {name: value for name, value in settings.given.items() if name not in swaps}
        given |= {name: value for name, value in swaps.items() if value is not None}
        return Settings(given, {**settings.defaults, **page.model.defaults(given)})

    def noting(draw: Draw) -> Draw:
        def drawn(settings: Settings) -> dict[str, Content]:
            return warned(draw(fall_back(settings)), [each.note for each in needed(settings)])

        return drawn

    code, align, drawn_with = page.code, page.align_pin, page.drawn_with
    return dataclasses.replace(
        page,
        draw=noting(page.draw),
        draw_at_rest=page.draw_at_rest and noting(page.draw_at_rest),
        draw_first_at_rest=page.draw_first_at_rest and noting(page.draw_first_at_rest),
        drawn_with=lambda settings: drawn_with(fall_back(settings)) if drawn_with else fall_back(settings),
        code=code and (lambda settings: code(fall_back(settings))),
        align_pin=align and (lambda now, pinned, view: align(fall_back(now), fall_back(pinned), view)),
    )


def for_one_group(page: Page) -> Page:
    """It draws the default group instead, and every sentence says so. The choice waits for other pages."""
    return with_fallbacks(page, ALL_WORKERS) if page.model is LADDER else page
