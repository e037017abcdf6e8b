"""The server's side of a slider move: settings in, the content of a page's slots out."""

import json
import logging
from collections.abc import Mapping, Sequence
from typing import Any

from jobladder.cache.results import ResultCache
from jobladder.components.page import Page, Settings
from jobladder.components.settings import read_settings
from jobladder.model_core.errors import JobladderError
from jobladder.model_core.fields import quoted

_log = logging.getLogger(__name__)


class Answers:
    def __init__(self, pages: Sequence[Page], cache: ResultCache) -> None:
        self.pages = {page.name: page for page in pages}
        self._known_names = {name for page in pages for name in page.fields}
        self._cache = cache

    def view(self, page: Page, settings: Settings, resting: bool) -> str:
        """The JSON text of the slots that are drawn while moving, or of those drawn at rest."""
        draw = page.draw_at_rest if resting else page.draw
        if draw is None:
            return "{}"
        return self._cache.fetch(
            [page.name, resting, settings.given],
            lambda: json.dumps(draw(settings), allow_nan=False, separators=(",", ":")),
        )

    def answer(self, request: Mapping[str, Any], resting: bool) -> dict[str, Any]:
        """Reply to `{"id", "page", "settings"}`. It never raises, as the browser is waiting for the id."""
        reply: dict[str, Any] = {"id": request.get("id"), "errors": []}
        try:
            page, raw = self.pages[request["page"]], request["settings"]
            settings, errors = read_settings(page, raw)
            reply["errors"] = [_describe(error) for error in errors]
            reply["defaults"] = {name: f.text(settings.defaults[name]) for name, f in page.fields.items()}
            reply["values"] = {name: page.fields[name].text(value) for name, value in settings.given.items()}
            unknown = [name for name in raw if name not in self._known_names]
            reply["notices"] = [f"{quoted(name)} is not a setting, so it is ignored." for name in unknown[:5]]
            if not errors:
                reply["view"] = self.view(page, settings, resting)
                reply["more"] = not resting and page.draw_at_rest is not None
        except JobladderError as error:
            reply["errors"].append(_describe(error))
        except Exception:
            _log.exception("Could not draw a page")
            reply["errors"].append({"message": "The server failed on these settings; its log has the cause."})
        return reply


def _describe(error: JobladderError) -> dict[str, Any]:
    return {"field": getattr(error, "field", None), "message": str(error)}
