"""Settings follow the user between pages. A page that cannot show one uses the nearest, and says so."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

from jobladder.components.page import Content, Page, Settings
from jobladder.model_core.ladder.groups import ALL, GROUP, GROUPS

Draw = Callable[[Settings], dict[str, Content]]


class Unshown(NamedTuple):
    """A setting's value, the one that stands in for it (None for the default), and what the reader is told."""

    name: str
    value: str
    instead: str | None
    note: str


ALL_WORKERS = Unshown(
    "group", ALL, GROUP.default,
    f"This page takes one group at a time, so in place of all workers it shows: {GROUPS[GROUP.default]}.",
)  # fmt: skip


def real_history(reason: str) -> Unshown:
    return Unshown("history", "us", None, f"This page does not use the US history: {reason}.")


def narrowed(page: Page, *unshown: Unshown) -> Page:
    """The notes join the warnings of the page's first slot that has any."""

    def met(settings: Settings) -> list[Unshown]:
        return [each for each in unshown if settings.given.get(each.name) == each.value]

    def narrow(settings: Settings) -> Settings:
        swaps = {each.name: each.instead for each in met(settings)}
        given = {name: value for name, value in settings.given.items() if name not in swaps}
        given |= {name: value for name, value in swaps.items() if value is not None}
        return Settings(given, {**settings.defaults, **page.model.defaults(given)})

    def noting(draw: Draw) -> Draw:
        def drawn(settings: Settings) -> dict[str, Content]:
            view, notes = draw(narrow(settings)), [each.note for each in met(settings)]
            first = next((slot for slot in page.slots if "warnings" in view.get(slot, ())), None)
            if first is None or not notes:
                return view
            return view | {first: view[first] | {"warnings": [*notes, *view[first]["warnings"]]}}

        return drawn

    code, align = page.code, page.align_pin
    return dataclasses.replace(
        page,
        draw=noting(page.draw),
        draw_at_rest=page.draw_at_rest and noting(page.draw_at_rest),
        code=code and (lambda settings: code(narrow(settings))),
        align_pin=align and (lambda now, pinned, view: align(narrow(now), narrow(pinned), view)),
    )
