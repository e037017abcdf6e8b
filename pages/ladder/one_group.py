"""What a page that cannot pool the groups does when all workers are chosen."""

import dataclasses
from collections.abc import Callable

from jobladder.components.page import Content, Page, Settings
from jobladder.model_core.ladder.groups import ALL, GROUP, GROUPS
from jobladder.pages.ladder.model import LADDER

Draw = Callable[[Settings], dict[str, Content]]
STAND_IN = f"This page shows one group at a time, so “{GROUPS[GROUP.default]}” stands in for all workers."


def for_one_group(page: Page) -> Page:
    """It draws the default group instead, and every sentence says so. The choice waits for other pages."""
    if page.model is not LADDER:
        return page
    code, align = page.code, page.align_pin
    return dataclasses.replace(
        page,
        draw=_saying_so(page.draw),
        draw_at_rest=page.draw_at_rest and _saying_so(page.draw_at_rest),
        code=code and (lambda settings: code(_one_group(settings))),
        align_pin=align and (lambda now, pinned, view: align(_one_group(now), _one_group(pinned), view)),
    )


def _one_group(settings: Settings) -> Settings:
    if settings["group"] != ALL:
        return settings
    given = {**settings.given, "group": GROUP.default}
    return Settings(given, {**settings.defaults, **LADDER.defaults(given)})


def _saying_so(draw: Draw) -> Draw:
    def drawn(settings: Settings) -> dict[str, Content]:
        view = draw(_one_group(settings))
        return view | {
            slot: content | {"warnings": [STAND_IN, *content["warnings"]]}
            for slot, content in view.items()
            if settings["group"] == ALL and "warnings" in content
        }

    return drawn
