import pytest

from tests.browser.downloads import pick
from tests.browser.driver import Dashboard, chromium
from tests.support.server import Server


@pytest.fixture(scope="session")
def server():
    with Server() as server:
        yield server


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def shared_dashboard(server, browser):
    """One tab serves every test, as a new one takes seconds to compile Plotly."""
    return Dashboard(browser.new_page(viewport={"width": 1440, "height": 900}), server.url)


@pytest.fixture
def dashboard(shared_dashboard):
    """Start with `open`. A test fails if its page logs an error or asks anything of another host."""
    shared_dashboard.errors.clear()
    shared_dashboard.requests.clear()
    yield shared_dashboard
    shared_dashboard.tab.unroute_all()
    assert shared_dashboard.errors == []
    assert shared_dashboard.foreign_requests == []


@pytest.fixture
def save(dashboard, tmp_path):
    def save(slot, label):
        with dashboard.tab.expect_download() as started:
            pick(dashboard, f"[data-slot={slot}]" if slot else "#share-tools", label)
        path = tmp_path / started.value.suggested_filename
        started.value.save_as(path)
        return path

    return save
