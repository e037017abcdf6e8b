"""The Dash app: its frame, routes and callbacks."""

import functools
from collections.abc import Sequence
from typing import Any

import flask
from dash import ClientsideFunction, Dash, Input, Output

from jobladder.cache.results import ResultCache
from jobladder.components.export.routes import add_download_routes
from jobladder.components.fields.uploads import add_upload_routes
from jobladder.components.jobs.limit import JOBS
from jobladder.components.jobs.routes import add_job_routes
from jobladder.components.page import Page
from jobladder.components.pins.routes import add_scenario_routes
from jobladder.components.server.answers import Answers
from jobladder.components.server.callback_bodies import (
    fault_in_request,
    fault_in_route,
    posted_object,
    refuse_malformed_callbacks,
)
from jobladder.components.server.compression import compress_answers
from jobladder.components.server.lasting import keep_dash_scripts
from jobladder.components.server.prefix import accept_prefix
from jobladder.components.server.same_origin import refuse_other_sites
from jobladder.components.server.traffic import Traffic, limit_downloads
from jobladder.components.site import assets
from jobladder.components.site.frame import CHANNELS, THEME_SCRIPT, missing_layout, page_layout, site_layout

LARGEST_REQUEST = 1_000_000

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>THEME_SCRIPT
{%metas%}<title>{%title%}</title><link rel="icon" href="PREFIXassets/icon.svg">{%css%}</head>
<body>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""


def build_site(pages: Sequence[Page], prefix: str = "/", jobs: int = JOBS.default) -> Dash:
    server = flask.Flask("jobladder", static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app = Dash(
        "jobladder",
        server=server,  # type: ignore[arg-type]  # Dash's annotation leaves out Flask
        title="jobladder",
        update_title=None,
        assets_folder=str(assets.FOLDER),
        include_assets_files=False,
        index_string=_INDEX.replace("PREFIX", prefix).replace("THEME_SCRIPT", THEME_SCRIPT),
        routes_pathname_prefix="/",
        requests_pathname_prefix=prefix,
        external_stylesheets=[prefix + assets.serve_bundle(server, ".css")],
        external_scripts=[prefix + assets.serve_plotly(server), prefix + assets.serve_bundle(server, ".js")],
        suppress_callback_exceptions=True,
        health_endpoint="health",
        add_log_handler=False,
    )
    app.layout = site_layout(pages, prefix, jobs > 0)
    answers = Answers(pages, ResultCache(server))
    traffic = Traffic(answers.answer)
    refuse_other_sites(server)
    check_request = functools.partial(fault_in_request, pages=answers.pages)
    checks = {f"{channel}-answer.data": check_request for channel in CHANNELS}
    refuse_malformed_callbacks(server, app, {"page.children": fault_in_route, **checks})
    add_job_routes(server, pages, jobs)
    add_upload_routes(server, (field for page in pages for field in page.fields.values()))
    add_download_routes(server, answers)
    add_scenario_routes(server)
    limit_downloads(server)
    compress_answers(server)
    keep_dash_scripts(server)  # after it, so that it runs first
    accept_prefix(server, prefix)

    @server.post("/_controls")
    def controls_alone() -> dict[str, Any]:
        asked = posted_object()
        if fault := check_request(asked):
            flask.abort(400, fault)
        return answers.answer(asked, resting=False, draw=False)

    by_path = {page.path: page for page in pages}

    @app.callback(Output("page", "children"), Input("route", "data"), prevent_initial_call=True)
    def show_page(route: dict[str, Any]) -> Any:
        page = by_path.get(str(route["path"]).strip("/"))
        return page_layout(page) if page else missing_layout()

    # Two channels, so that slow results at rest never hold up the next move.
    for channel in CHANNELS:
        request, answer = f"{channel}-request", f"{channel}-answer"
        reply = traffic.rest if channel == "resting" else traffic.move
        app.callback(Output(answer, "data"), Input(request, "data"), prevent_initial_call=True)(reply)
        app.clientside_callback(
            ClientsideFunction("jobladder", "receive"), Input(answer, "data"), prevent_initial_call=True
        )
    return app
