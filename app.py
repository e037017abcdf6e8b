"""Builds and serves the dashboard. `python app.py` works in a checkout that is not installed."""

import sys
from pathlib import Path

if __name__ == "__main__":
    import importlib.util

    # The checkout is the package, whatever its folder is called.
    _spec = importlib.util.spec_from_file_location("jobladder", Path(__file__).with_name("__init__.py"))
    assert _spec and _spec.loader
    sys.modules["jobladder"] = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(sys.modules["jobladder"])
    sys.exit(importlib.import_module("jobladder.cli").main())

from dash import Dash

from jobladder.components.settings import read_settings
from jobladder.components.site import build_site
from jobladder.pages import PAGES


def warm_up() -> None:
    """Compile or load the job ladder's kernels now, so that the first visitor does not wait."""
    for page in PAGES:
        page.draw(read_settings(page, {"w_min": "2400", "method": "published"})[0])


def create_app() -> Dash:
    """The dashboard, ready to serve. Its `server` is the WSGI application."""
    app = build_site(PAGES)
    warm_up()
    return app
