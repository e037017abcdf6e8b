"""Solving views, here or in a process for each core."""

import contextlib
import json
import logging
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from jobladder.components.export.about import about_view
from jobladder.components.export.captions import caption
from jobladder.components.fields.messages import in_plain_words
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Page
from jobladder.components.publish.layout import published_body
from jobladder.components.server.answers import for_controls
from jobladder.model_core.errors import JobladderError
from jobladder.model_core.numerics.threads import paced
from jobladder.model_core.numerics.worker_processes import follow_parent, interrupts_held

#: Gives every page. Other processes call it, so it must stand at the top level of a module.
Catalogue = Callable[[], Sequence[Page]]
#: A page's name, and the settings of some of its views.
Task = tuple[str, Sequence[Mapping[str, str]]]

_IDLE_SECONDS = 60
_log = logging.getLogger(__name__)


class Solved(NamedTuple):
    """Two lines of JSON: the answer as the server would give it, and its view. Or else why there is none."""

    text: str
    error: str | None


def solve(page: Page, raw: Mapping[str, str]) -> Solved:
    """The view is whole: what is drawn at rest is in it, in place of any draft."""
    settings, errors = read_settings(page, raw)
    answer: dict[str, Any] = {"errors": [], **for_controls(page, settings)}
    try:
        if errors:
            raise errors[0]
        with paced(lambda: None, most_threads=1):  # the other cores have views of their own
            view = page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})
        kept = {getattr(part, "name", None) for part in published_body(page)}
        content = _as_json({slot: each for slot, each in view.items() if slot in kept})
        words = {"caption": caption(page, settings), "about": about_view(page, raw)}
        return Solved(f"{_as_json(answer | words)}\n{content}", None)
    except JobladderError as error:
        field, message = getattr(error, "field", None), in_plain_words(error, page, settings)
    except Exception:
        _log.exception("Could not draw %s with %s", page.name, dict(raw))
        field, message = None, "The model failed on these settings."
    return Solved(_as_json(answer | {"errors": [{"field": field, "message": message}]}), message)


@contextlib.contextmanager
def solving(catalogue: Catalogue, tasks: Sequence[Task], cores: int) -> Iterator[Iterator[list[Solved]]]:
    """Gives the tasks' views in order, as they are ready."""
    if cores == 1:
        yield (_solve_task(catalogue, task) for task in tasks)
        return
    from loky import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        cores, timeout=_IDLE_SECONDS, initializer=follow_parent, initargs=(os.getpid(),),
        env={"OPENBLAS_NUM_THREADS": "1"},
    )  # fmt: skip
    try:
        with interrupts_held():
            pending = [pool.submit(_solve_task, catalogue, task) for task in tasks][::-1]
        yield (pending.pop().result() for _ in tasks)
    except BrokenProcessPool:
        raise JobladderError("A worker process died, so nothing was written. Try fewer workers.") from None
    finally:
        pool.shutdown(kill_workers=True)


def _solve_task(catalogue: Catalogue, task: Task) -> list[Solved]:
    name, views = task
    [page] = (page for page in catalogue() if page.name == name)
    return [solve(page, raw) for raw in views]


def _as_json(value: Any) -> str:
    return json.dumps(value, allow_nan=False, ensure_ascii=False, separators=(",", ":"))
