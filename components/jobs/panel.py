"""A job on a page: the setting that holds its id, and the slot that starts, follows and stops it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from jobladder.components.jobs.kind import JobKind
from jobladder.components.jobs.store import JOB_ID, KEPT_DAYS, Job, JobStore
from jobladder.components.page import Content, Settings, Slot
from jobladder.model_core.settings.fields import Field

JOB_PANEL = Slot("job", "job")
_INVITATION = "The search runs on the server. You may reload or leave: this page's address leads back to it."
GONE = (
    f"This run is no longer on the server, which keeps runs for {KEPT_DAYS} days at most, "
    "or it used a file that another browser sent."
)
CHANGED = "The controls have changed since this run began. The page shows the run's own settings."
_UNFINISHED = {
    "queued": "is waiting to start", "running": "is under way", "cancelled": "was cancelled",
    "interrupted": "was interrupted", "failed": "failed",
}  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class JobField(Field):
    """The id of a page's job. It has no control: Start sets it."""

    default: Any = ""

    @property
    def allowed(self) -> str:
        return "the 32 letters and digits that Start puts in the address"

    def read(self, value: Any) -> str:
        if not isinstance(value, str) or (value and not JOB_ID.fullmatch(value)):
            self.refuse(value)
        return value


class ShownJob(NamedTuple):
    """The job that a page's settings name. Its `status["state"]` may also be "none" or "gone"."""

    status: dict[str, Any]
    job: Job | None = None
    arguments: dict[str, Any] | None = None

    @property
    def done(self) -> bool:
        return self.status["state"] == "done"

    @property
    def standing(self) -> str | None:
        """What a headline says of a run that has no result, as in "was cancelled"."""
        return _UNFINISHED.get(self.status["state"])

    def shown_plan(self, chosen: dict[str, Any]) -> dict[str, Any]:
        """The arguments of the run that the buttons act on, whatever the controls have `chosen` since."""
        return self.arguments or chosen

    def differs_from(self, chosen: dict[str, Any]) -> bool:
        return self.arguments not in (None, json.loads(json.dumps(chosen)))  # as a job stores them


def shown_job(kind: JobKind, settings: Settings) -> ShownJob:
    if not settings[kind.setting]:
        return ShownJob({"state": "none"})
    store = JobStore()
    if (job := store.find(settings[kind.setting], kind.name)) is None:
        return ShownJob({"state": "gone", "message": GONE})
    return ShownJob(store.status(job), job, job.read("request")["arguments"])


def job_panel(
    kind: JobKind, run: ShownJob, *, changed: bool, command: str, invitation: str = _INVITATION,
    download: str = "", use: tuple[str, str, Mapping[str, str | None]] | None = None, opens: str = "",
) -> Content:  # fmt: skip
    """The content of `JOB_PANEL`. `changed` is whether the controls differ from the run.

    `command` is offered where jobs are off. Once the job is done, `download` labels a link to its result,
    and `use` is a button's label, what to say after it is pressed, and the settings that it makes (None
    removes one). It then goes to the page named in `opens`, if any.
    """
    return {
        "kind": kind.name, "setting": kind.setting, "resumable": kind.resumable, "status": run.status,
        "changed": changed, "invitation": invitation, "command": command, "download": download,
        "use": use and {"label": use[0], "used": use[1], "settings": dict(use[2]), "opens": opens},
    }  # fmt: skip
