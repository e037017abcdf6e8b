"""The routes behind Share → Interactive copy. Those of all jobs follow and cancel it."""

import json
import threading
from collections.abc import Sequence
from typing import Any

import flask
from flask.typing import ResponseReturnValue

from jobladder.components.fields.settings import read_settings
from jobladder.components.jobs.runner import JobRunner
from jobladder.components.jobs.store import JobStore
from jobladder.components.page import Page
from jobladder.components.publish.forecast import Forecast, Forecaster
from jobladder.components.publish.grid import plan, usual_values
from jobladder.components.publish.job import STORED_FILE, Publishing
from jobladder.components.publish.selection import Selection, can_vary, label_on, needs_server, reading
from jobladder.components.server.memory import releasing_memory
from jobladder.components.server.same_origin import own_script_routes
from jobladder.model_core.errors import InputError
from jobladder.model_core.numerics.threads import cores
from jobladder.model_core.settings.fields import Choice


def add_publishing_routes(
    server: flask.Flask, pages: Sequence[Page], publishing: Publishing, at_once: int
) -> None:
    kind, routes = publishing.job, own_script_routes("publish")
    runner, forecaster, sampling = JobRunner([kind], at_once), Forecaster(pages), threading.Lock()

    def judged(selection: Selection) -> Forecast:
        grids = plan(pages, selection)
        with sampling, releasing_memory():  # one at a time, so that sliders keep the other cores
            forecast = forecaster.forecast(grids, selection.single, max(cores() // at_once, 1))
        if forecast.seconds > kind.seconds:
            raise InputError(
                f"{forecast} A task may take {kind.seconds / 60:.0f} minutes on this server: choose fewer "
                "values, or run jobladder publish on your own machine."
            )
        return forecast

    @routes.post("/choices")
    def choices() -> ResponseReturnValue:
        return {"pages": [_choices(page, publishing) for page in pages if not needs_server(page)]}

    @routes.post("/readings")
    def readings() -> ResponseReturnValue:
        """How each list of values is read, or why it is not."""
        found = {}
        for key, text in _posted_selection().values.items():
            try:
                found[key] = {"words": reading(pages, key, text)[1]}
            except InputError as error:
                found[key] = {"problem": error.plain or str(error)}
        return {"readings": found}

    @routes.post("/forecast")
    def forecast() -> ResponseReturnValue:
        """A refusal is an answer here, as the form asks after every change."""
        try:
            return {"text": str(judged(_posted_selection()))}
        except InputError as error:
            return {"problem": error.plain or str(error)}

    @routes.post("/start")
    def start() -> ResponseReturnValue:
        selection = _posted_selection()
        judged(selection)
        return {"id": runner.start(kind.name, kind.arguments(selection)).id}

    @routes.get("/<job_id>/file")
    def download(job_id: str) -> ResponseReturnValue:
        job = JobStore().find(job_id, kind.name)
        if not (job and (result := job.read("result"))):
            return {"error": "This copy is not on the server: make it again."}, 404
        path = (job.folder / STORED_FILE).absolute()
        return flask.send_file(path, "application/octet-stream", True, result["name"])

    server.register_blueprint(routes)


def _posted_selection() -> Selection:
    try:
        posted = json.loads(flask.request.get_data())
    except (ValueError, RecursionError):
        posted = None
    return Selection.from_json(posted)


def _choices(page: Page, publishing: Publishing) -> dict[str, Any]:
    """What the form offers. A control that is `main` varies unless it is told otherwise."""
    picking = {name for topic in page.topics for name in page.picks(topic)}
    controls = [
        {
            "key": f"{side}:" * bool(side) + f"{page.model.scope}.{name}",
            "name": f"{page.model.scope}.{name}",
            "side": side,
            "label": label_on(side, control),
            "plainLabel": control.label,
            "unit": getattr(control, "unit", ""),
            "values": list(map(control.text, values)),
            "options": list(control.options.items()) if isinstance(control, Choice) else None,
            "main": name in (*page.up_front, *page.in_a_copy, *picking),
        }
        for name, control in page.fields.items()
        if can_vary(page, name)
        for side, values in _usual_by_side(page, name).items()
    ]
    switch = None if page.topics else page.model.switch
    return {
        "name": page.name, "title": page.title, "model": page.model.label, "controls": controls,
        "chosen": page.name in publishing.usual_pages,
        "switch": switch and {"label": switch.label, "sides": list(switch.sides)},
    }  # fmt: skip


def _usual_by_side(page: Page, name: str) -> dict[str, list[Any]]:
    """With the one side "", if they do not differ."""
    sides = page.model.switch.sides if page.model.switch else {"": {}}
    usual = {side: usual_values(page, name, read_settings(page, raw)[0]) for side, raw in sides.items()}
    first, *others = usual.values()
    return usual if any(each != first for each in others) else {"": first}
