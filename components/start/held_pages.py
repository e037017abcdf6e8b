"""Pages that wait for their solver."""

import dataclasses
import threading
from collections.abc import Callable

from jobladder.components.page import Content, Page, Settings
from jobladder.components.start.progress import StillStarting

Slots = dict[str, Content]


def held_until(ready: threading.Event, page: Page, early_view: Callable[[str], Slots | None]) -> Page:
    """Till then it draws only its default settings, and only if there is an `early_view` under its name."""

    def draw(settings: Settings) -> Slots:
        if ready.is_set():
            return page.draw(settings)
        if not settings.given and (view := early_view(page.name)):
            return view
        raise StillStarting

    def once_ready(at_rest: Callable[[Settings], Slots]) -> Callable[[Settings], Slots]:
        def held(settings: Settings) -> Slots:
            if not ready.is_set():
                raise StillStarting
            return at_rest(settings)

        return held

    def uncached(settings: Settings) -> bool:
        """An early view can differ from the compiled one in its last digits, so it is not kept."""
        return not ready.is_set() or bool(page.uncached and page.uncached(settings))

    return dataclasses.replace(
        page,
        draw=draw,
        draw_at_rest=page.draw_at_rest and once_ready(page.draw_at_rest),
        draw_first_at_rest=page.draw_first_at_rest and once_ready(page.draw_first_at_rest),
        uncached=uncached,
    )
