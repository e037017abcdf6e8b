"""Keeping other sites from acting through a visitor's browser."""

import logging

import flask
from flask.typing import ResponseReturnValue

from jobladder.model_core.errors import JobladderError

OWN_HEADER = "X-Jobladder"
_REFUSAL = {"error": "This request did not come from the dashboard's own pages, so it is refused."}
_log = logging.getLogger(__name__)


def refuse_other_sites(server: flask.Flask) -> None:
    @server.before_request
    def check() -> ResponseReturnValue | None:
        foreign = flask.request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
        return (_REFUSAL, 403) if foreign and flask.request.method == "POST" else None


def own_script_routes(name: str) -> flask.Blueprint:
    """Routes under `/_name`, which no prefix can clash with. They answer, and refuse, in JSON.

    Browsers leave out Sec-Fetch-Site over plain HTTP, and a proxy may rewrite Host. So a POST must also carry
    a header of ours, which another site's script cannot add without a consent that we never give.
    """
    routes = flask.Blueprint(name, __name__, url_prefix=f"/_{name}")

    @routes.before_request
    def check() -> ResponseReturnValue | None:
        foreign = flask.request.method == "POST" and OWN_HEADER not in flask.request.headers
        return (_REFUSAL, 403) if foreign else None

    @routes.after_request
    def never_store(response: flask.Response) -> flask.Response:
        response.headers.update({"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"})
        return response

    @routes.errorhandler(JobladderError)
    def refuse(error: JobladderError) -> ResponseReturnValue:
        return {"error": str(error)}, 400

    @routes.errorhandler(OSError)
    def fail(error: OSError) -> ResponseReturnValue:
        _log.error("Could not use the folder of %s: %s", name, error)
        return {"error": f"The server cannot use its disk: {error.strerror}."}, 507

    return routes
