"""In every state of a run, its page describes the run that the buttons act on."""

import pytest

from jobladder.components.jobs.panel import CHANGED
from jobladder.components.jobs.store import JobStore
from jobladder.pages.catalogue import ESTIMATE, POLICY
from tests.pages.test_view_code import checked

#: A page, the settings of its run, other settings, and a table that tells them apart.
CASES = [
    (
        POLICY,
        {"policy_transfers": "means", "shares": "0.9 0.95"},
        {"policy_transfers": "employment"},
        "policy",
    ),
    (ESTIMATE, {"fit_moments": "paper"}, {"group": "phd", "fit_free": "both"}, "fit-table"),
]
SAID = {
    "queued": "is waiting", "running": "is under way", "cancelled": "was cancelled",
    "interrupted": "was interrupted", "failed": "failed",
}  # fmt: skip


@pytest.mark.parametrize("state", SAID)
@pytest.mark.parametrize(("page", "begun", "other", "table"), CASES, ids=["policy", "estimate"])
def test_an_unfinished_run_is_described_whatever_the_controls_say(
    page, begun, other, table, state, tmp_path, monkeypatch
):
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(JobStore, "status", lambda _, job: {"id": job.id, "state": state})
    run = {page.job.setting: JobStore().create(page.job.name, page.job.arguments(checked(page, begun))).id}
    before, same, moved = (page.draw(checked(page, raw)) for raw in (begun, begun | run, other | run))
    assert SAID[state] in same["summary"]["text"] and "Press Start" not in same["summary"]["text"]
    assert moved["summary"]["text"] == same["summary"]["text"]
    assert moved[table] == before[table] != page.draw(checked(page, other))[table]
    for view, has_changed in ((before, False), (same, False), (moved, True)):
        assert view["job"]["changed"] == (CHANGED in view["summary"]["warnings"]) == has_changed
    assert page.code(checked(page, other | run)) == page.code(checked(page, begun | run))
