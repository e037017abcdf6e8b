"""The routes that start, follow, cancel and resume jobs."""

import json
from collections.abc import Sequence

import flask
from flask.typing import ResponseReturnValue

from jobladder.components.fields.messages import with_labels
from jobladder.components.fields.settings import read_settings
from jobladder.components.fields.uploads import Upload
from jobladder.components.jobs.panel import GONE
from jobladder.components.jobs.runner import JobRunner
from jobladder.components.jobs.store import Job, JobStore
from jobladder.components.page import Page
from jobladder.components.server.same_origin import own_script_routes
from jobladder.components.server.visitors import current_mark
from jobladder.model_core.errors import InputError


def add_job_routes(server: flask.Flask, pages: Sequence[Page], at_once: int) -> None:
    owners = {page.job.name: (page, page.job) for page in pages if page.job}
    runner = JobRunner((kind for _, kind in owners.values()), at_once)
    routes = own_script_routes("jobs")

    @routes.post("/start/<name>")
    def start(name: str) -> ResponseReturnValue:
        """It takes the page's settings, so a job is never given what the page would refuse."""
        try:
            raw = json.loads(flask.request.get_data())
        except (ValueError, RecursionError):
            raw = None
        if name not in owners or not isinstance(raw, dict):
            raise InputError("A task needs a kind that this server has, and a JSON object of settings.")
        page, kind = owners[name]
        settings, errors = read_settings(page, {key: raw[key] for key in raw.keys() - {kind.setting}})
        if errors:
            raise errors[0]
        # A result repeats the data that it was fitted to.
        private = any(isinstance(page.fields[key], Upload) and file for key, file in settings.given.items())
        return {"id": runner.start(name, kind.arguments(settings), current_mark() if private else "").id}

    @routes.get("/<job_id>")
    def status(job_id: str) -> ResponseReturnValue:
        job = _found(job_id)
        found = JobStore().status(job)
        if found["state"] == "failed" and (owner := owners.get(job.read("request")["kind"])):
            found["message"] = with_labels(found["message"], owner[0].fields)
        return found

    @routes.post("/<job_id>/cancel")
    def cancel(job_id: str) -> ResponseReturnValue:
        runner.cancel(_found(job_id))
        return {"id": job_id}

    @routes.post("/<job_id>/resume")
    def resume(job_id: str) -> ResponseReturnValue:
        runner.resume(_found(job_id))
        return {"id": job_id}

    @routes.get("/<job_id>/result")
    def result(job_id: str) -> ResponseReturnValue:
        job = _found(job_id)
        if not job.has("result"):
            return {"error": "This run has no result."}, 404
        file = flask.send_file(job.result_path.absolute(), mimetype="application/json")
        file.headers["Content-Disposition"] = "attachment"  # a name here would overrule the page's
        return file

    server.register_blueprint(routes)


def _found(job_id: str) -> Job:
    return JobStore().find(job_id) or flask.abort(
        flask.make_response({"state": "gone", "message": GONE, "error": GONE}, 404)
    )
