"""Builds and serves the dashboard. `python app.py` works in a checkout that is not installed."""

import functools
import gc
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path

if __name__ == "__main__":
    import runpy

    runpy.run_path(str(Path(__file__).parent / "components" / "load_package.py"))
    from jobladder.cli import main

    sys.exit(main())

from dash import Dash

from jobladder.components.fields.settings import read_settings
from jobladder.components.jobs.limit import read_job_limit
from jobladder.components.page import Page
from jobladder.components.server.hosts import OwnHosts
from jobladder.components.server.memory import releasing_memory, share_one_heap
from jobladder.components.server.prefix import read_prefix
from jobladder.components.site.dash_app import build_site
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.minimum_wage.by_year import years_under
from jobladder.model_core.ladder.minimum_wage.proposal import Proposal
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.ladder.pooling.risk_pool import COARSE_GRID
from jobladder.model_core.ladder.steady import steady_state
from jobladder.pages.catalogue import PAGES, PUBLISHING
from jobladder.pages.ladder.model import LADDER


def draw_defaults(page: Page, after_plots: Callable[[], None] = lambda: None) -> None:
    """Compile or load all that a page needs for its default settings."""
    settings = read_settings(page, {})[0]
    page.draw(settings)
    after_plots()
    if page.draw_at_rest:
        page.draw_at_rest(settings)


def warm_up() -> None:
    """Compile or load the job ladder's kernels now, so that the first visitor does not wait."""
    for page in PAGES:
        # Careers opens on the US economy, so its kernels are warmed up with that.
        if page.model is LADDER and page.name != "careers":
            page.draw(read_settings(page, {"w_min": "2400", "method": "published"})[0])
    # What is drawn at rest needs the same kernels.
    cycle(parameters(w_min=2400), paths=2, months=120)


def warm_up_us_economy() -> None:
    """Compile or load the kernels that pool abilities, and those of moving floors and of careers."""
    for page in PAGES:
        if page.model is LADDER:
            page.draw(read_settings(page, {"calibration": "us", "history": "us", "w_min": "2400"})[0])
    economy = parameters(calibration="us")
    steady_state(economy)
    cycle(economy, paths=2, months=120, grid=COARSE_GRID)
    # Floors that move have kernels of their own. One group in one state, on a coarse grid, keeps little.
    years_under(((parameters(calibration="us", place="OH"), 1.0),), Proposal(by=YEARS[1]), COARSE_GRID)


def warm_up_other_models() -> None:
    for page in PAGES:
        if page.model.scope != LADDER.scope:
            draw_defaults(page)


@functools.cache
def warm_up_in_background() -> None:
    """For a WSGI server, once it is up, so that its start is no slower."""

    def warm() -> None:
        with releasing_memory():
            warm_up_us_economy()

    threading.Thread(target=warm, name="warm-up", daemon=True).start()


def build_app(pages: Sequence[Page], prefix: str | None, jobs: int | None, hosts: OwnHosts | None) -> Dash:
    """The dashboard of these pages, with nothing compiled yet."""
    return build_site(pages, read_prefix(prefix), read_job_limit(jobs), PUBLISHING, hosts)


def create_app(prefix: str | None = None, jobs: int | None = None) -> Dash:
    """The dashboard, served under `prefix` or $JOBLADDER_PREFIX. Its `server` is the WSGI application.

    It runs `jobs`, or $JOBLADDER_JOBS, background tasks at once. It answers to this machine's own names, and
    to those in $JOBLADDER_ALLOWED_HOSTS.
    """
    app = build_app(PAGES, prefix, jobs, None)
    warm_up()
    return app


def tune_process() -> None:
    """For a process that does nothing but serve, once the app is built."""
    sys.setswitchinterval(0.0005)  # a move takes the GIL back after each kernel, and by default waits 5 ms
    if gc.isenabled():  # `serve` turns it off to start sooner
        gc.collect()
    gc.freeze()  # else each full collection walks all of numba and Dash while requests wait
    gc.enable()
    share_one_heap()
