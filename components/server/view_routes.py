"""The routes that answer a page's controls. A Dash callback would cost the browser more than the drawing."""

from typing import Any

import flask

from jobladder.components.fields.uploads import Upload
from jobladder.components.pins.url import PIN_COLOURS
from jobladder.components.server.answers import Answers
from jobladder.components.server.callback_bodies import fault_in_request, posted_object
from jobladder.components.server.request_queue import RequestQueue
from jobladder.components.server.view_text import only_slots


def add_view_routes(server: flask.Flask, answers: Answers) -> None:
    """Each takes `{"id", "tab", "page", "settings"}`.

    A move or a guess may add `only`, the slots to send.
    At rest, `partial: true` lets the answer be a first part. It then says so too: ask again with `false`.
    """
    queue = RequestQueue(answers.answer)

    def checked_request() -> dict[str, Any]:
        request = posted_object()
        if fault := fault_in_request(request, answers.pages):
            flask.abort(flask.Response(fault, 400, mimetype="text/plain"))
        return request

    def sent_as_json() -> dict[str, Any]:
        if not flask.request.is_json:  # another site's script cannot send that type without our consent
            flask.abort(flask.Response("Send the body as application/json.", 400, mimetype="text/plain"))
        return checked_request()

    @server.post("/_view/moving")
    def moving() -> dict[str, Any]:
        request = sent_as_json()
        return _in_part(queue.move(request), request)

    @server.post("/_view/ahead")
    def guessed() -> dict[str, Any]:
        """It has no view if the server has better things to do."""
        request = sent_as_json()
        reply = queue.work_ahead(request) if answers.is_repeatable(request) else None
        return _in_part(reply or {"id": request.get("id")}, request)

    # Apart from moves, so that slow results never hold up the next one.
    @server.post("/_view/resting")
    def resting() -> dict[str, Any]:
        request = sent_as_json()
        page = answers.pages[request["page"]]
        # The queue works outside this request, and shares results, so it cannot tell whose files these are.
        has_pins = PIN_COLOURS.keys() & request["settings"].keys()
        if has_pins and any(isinstance(field, Upload) for field in page.scenario_fields.values()):
            return answers.answer(request, resting=True)
        if any(isinstance(page.fields.get(name), Upload) for name in request["settings"]):
            checked = answers.answer(request, resting=True, draw=False)
            if checked["errors"]:
                return checked
        return queue.rest(request)

    @server.post("/_controls")
    def controls_alone() -> dict[str, Any]:
        return answers.answer(checked_request(), resting=False, draw=False)


def _in_part(reply: dict[str, Any], request: dict[str, Any]) -> dict[str, Any]:
    if "view" in reply and "only" in request:
        reply["view"], reply["omitted"] = only_slots(reply["view"], set(request["only"]))
    return reply
