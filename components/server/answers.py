"""The server's side of a slider move: settings in, the content of a page's slots out."""

import functools
import json
import logging
from collections.abc import Mapping, Sequence
from typing import Any

from jobladder.cache.results import ResultCache, unstored
from jobladder.components.by_tab import closed_tabs, tabs_drawn, without_tabs
from jobladder.components.export.captions import caption, scenario_name, subject_of
from jobladder.components.fields.messages import in_plain_words
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Content, Page, Settings, View
from jobladder.components.pins.comparison import COMPARISON, comparison_table
from jobladder.components.pins.overlay import Current, overlay
from jobladder.components.pins.url import SITE_KEYS, Pin, read_pins
from jobladder.components.server.memory import releasing_memory
from jobladder.components.server.view_text import view_text
from jobladder.components.start.progress import StillStarting
from jobladder.model_core.errors import ConvergenceError, InputError, JobladderError
from jobladder.model_core.settings.fields import quoted

Closed = tuple[str, ...]  # the tabs that need not be drawn

_AGAIN_WHILE_STARTING = 250  # milliseconds
_log = logging.getLogger(__name__)


class Answers:
    def __init__(self, pages: Sequence[Page], cache: ResultCache) -> None:
        self.pages = {page.name: page for page in pages}
        self._known_names = {page.model.scope: set(SITE_KEYS) for page in pages}
        for page in pages:
            self._known_names[page.model.scope].update(page.fields)
        self._cache = cache
        # Pins stand still during a drag, so each step need not read, parse or fail on them again.
        self._pinned_view = functools.lru_cache(maxsize=32)(self._read_pinned_view)

    def view(self, page: Page, settings: Settings, resting: bool, partial: bool = False) -> str:
        """The JSON text of the slots drawn while moving or at rest; if `partial`, of the first at rest."""
        draw = page.draw_first_at_rest if partial else page.draw_at_rest if resting else page.draw
        if draw is None:
            return "{}"
        if page.job:  # a job moves on while the settings stand still
            return view_text(draw(settings))

        def compute() -> str:
            with releasing_memory():
                return view_text(draw(settings))

        if _is_uncached(page, settings):
            return unstored(compute)
        return self._cache.fetch([page.name, resting, partial, tabs_drawn(draw), settings.given], compute)

    def is_repeatable(self, request: Mapping[str, Any]) -> bool:
        """Whether the answer rests on the settings alone, and so stays true."""
        page = self.pages[request["page"]]
        settings, errors = read_settings(page, request["settings"])
        return not (errors or page.job or _is_uncached(page, settings))

    def _read_pinned_view(self, page_name: str, given: str, resting: bool, closed: Closed) -> View | str:
        """Or the reason that there is none."""
        page = without_tabs(self.pages[page_name], closed)
        settings = read_settings(page, json.loads(given))[0]
        try:
            return json.loads(self.view(page, settings, resting))
        except (InputError, ConvergenceError) as error:
            return in_plain_words(error, page, settings)

    def _compared(
        self, page: Page, settings: Settings, pins: Sequence[Pin], phases: Sequence[bool], closed: Closed
    ) -> dict[str, Content]:
        """The slots of the last of those `phases` (whether at rest), though the table draws on them all.

        A pin that fails is reported, and stops nothing.
        """
        view: dict[str, Content] = {}
        for resting in phases:
            last = json.loads(self.view(page, settings, resting))
            view |= last
        pinned, failures = [], []
        pinned_view = self._read_pinned_view if _is_uncached(page, settings) else self._pinned_view
        for pin in pins:
            given = json.dumps({name: page.fields[name].text(v) for name, v in pin.settings.given.items()})
            try:
                other: dict[str, Content] = {}
                for resting in phases:
                    part = pinned_view(page.name, given, resting, closed)
                    if isinstance(part, str):
                        raise InputError(part)
                    other |= part
                aligned = page.align_pin(settings, pin.settings, other) if page.align_pin else other
                pinned.append((pin, aligned))
            except (InputError, ConvergenceError) as error:
                failures.append(f"“{pin.name}” is not drawn. {error}")
        now = Current(scenario_name(page, settings, pins), subject_of(page, settings))
        drawn = overlay(view, pinned, failures, now)
        merged = {slot: content for slot, content in drawn.items() if slot in last}
        if phases[-1] or page.draw_at_rest is None:
            merged[COMPARISON.name] = comparison_table(page, settings, view, pinned, failures)
        return merged

    def _view_with_pins(
        self, page: Page, settings: Settings, pins: Sequence[Pin], resting: bool, closed: Closed
    ) -> str:
        if not pins:
            return self.view(page, settings, resting)
        return view_text(self._compared(page, settings, pins, (False, True) if resting else (False,), closed))

    def answer(self, request: Mapping[str, Any], resting: bool, draw: bool = True) -> dict[str, Any]:
        """Reply to `{"id", "page", "settings"}`. It never raises, as the browser is waiting for the id.

        Without `draw` the reply has only what the controls show, and so does not wait for a solver.
        """
        reply: dict[str, Any] = {"id": request.get("id"), "errors": []}
        try:
            page, raw = self.pages[request["page"]], request["settings"]
            settings, errors = read_settings(page, raw)
            reply["errors"] = [{"field": error.field, "message": str(error)} for error in errors]
            reply |= for_controls(page, settings)
            unknown = [name for name in raw if name not in self._known_names[page.model.scope]]
            reply["notices"] = [f"{quoted(name)} is not a setting, so it is ignored." for name in unknown[:5]]
            pins, broken = read_pins(page, raw)
            reply["notices"] += broken
            if page.model.passed_over:
                reply["notices"] += page.model.passed_over(raw, page.fields)
            if draw and not errors:
                reply["closed"] = closed = closed_tabs(page, raw, reply.get("tab"))
                page = without_tabs(page, closed)
                if resting and request.get("partial") is True and page.draw_first_at_rest and not pins:
                    reply |= {"view": self.view(page, settings, resting, partial=True), "partial": True}
                else:
                    reply["view"] = self._view_with_pins(page, settings, pins, resting, closed)
                reply["caption"] = caption(page, settings, pins)
                reply["more"] = not resting and page.draw_at_rest is not None
        except StillStarting:
            return {"id": reply["id"], "errors": [], "again": _AGAIN_WHILE_STARTING}
        except JobladderError as error:
            message = in_plain_words(error, page, settings)
            reply["errors"].append({"field": getattr(error, "field", None), "message": message})
        except Exception:
            _log.exception("Could not draw a page")
            reply["errors"].append({"message": "The server failed on these settings; its log has the cause."})
        return reply


def for_controls(page: Page, settings: Settings) -> dict[str, Any]:
    """The part of an answer that the controls show."""
    reply: dict[str, Any] = {}
    reply["defaults"] = {name: f.text(settings.defaults[name]) for name, f in page.fields.items()}
    reply["values"] = {name: page.fields[name].text(value) for name, value in settings.given.items()}
    if supplied := page.supplied(settings):
        reply["supplied"] = {name: page.fields[name].text(value) for name, value in supplied.items()}
    if page.model.origins:
        reply["origins"] = page.model.origins(settings)
    if page.idle or page.model.only_when:
        reply["idle"] = page.hidden(settings)
    if page.wording:
        reply["wording"] = {name: each._asdict() for name, each in page.wording(settings).items()}
    if page.first_tab:
        reply["tab"] = page.first_tab(settings)
    if switch := page.model.switch:
        ignored = [name for name in page.ignored(settings) if name in switch.names]
        side = switch.side(settings, ignored)
        reply["switch"] = {"side": side, "note": switch.note(settings, side)}
        if ignored:  # a menu could only make a mix that the user would not see until another page
            reply["idle"] = list(dict.fromkeys([*reply.get("idle", ()), *switch.names]))
    return reply


def _is_uncached(page: Page, settings: Settings) -> bool:
    return page.uncached is not None and page.uncached(settings)
