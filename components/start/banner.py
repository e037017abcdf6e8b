"""Telling browsers and programs that the server is still starting."""

from typing import Any

import flask
from dash import Dash

from jobladder.components.site.assets import plotly_path
from jobladder.components.start.progress import Progress

_BANNER = (
    '<div id="starting" class="message chrome" data-prefix="{prefix}" data-plotly="{plotly}">'
    '<p role="status">Compiling the model. Only a first start does '
    "this, and the controls take effect when it is done.</p>"
    '<progress aria-label="Compiling" value="0"></progress><span></span></div>'
)


def show_progress(app: Dash, progress: Progress) -> None:
    """Until it is ready, pages carry a banner and load Plotly last, and `/health` answers 503."""
    server, plain_index = app.server, app.interpolate_index
    prefix = app.config.requests_pathname_prefix
    plotly = prefix + plotly_path()

    @server.get("/_start")
    def state() -> tuple[dict[str, Any], dict[str, str]]:
        return progress.to_dict(), {"Cache-Control": "no-store"}

    @server.before_request
    def not_yet_healthy() -> flask.Response | None:
        if flask.request.path != "/health" or progress.ready.is_set():
            return None
        # The last header tells the page that this is a live server, and not a proxy without one.
        headers = {"Retry-After": "1", "Cache-Control": "no-store", "Jobladder-Starting": "true"}
        return flask.Response(progress.failure or "Starting", 503, headers, mimetype="text/plain")

    def index(**parts: str) -> str:
        if not progress.ready.is_set():
            parts["app_entry"] = _BANNER.format(prefix=prefix, plotly=plotly) + parts["app_entry"]
            parts["scripts"] = parts["scripts"].replace(f'<script src="{plotly}"></script>', "")
        return str(plain_index(**parts))

    app.interpolate_index = index  # type: ignore[method-assign, assignment]
