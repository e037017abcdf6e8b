"""Explore under US history, and beside the data from a mock of FRED."""

import numpy as np
from pytest import approx

import jobladder
from jobladder.model_core.ladder.us.observed import SERIES_IDS
from tests.browser import access
from tests.browser.driver import Dashboard
from tests.support.fred_mock import MockFred, csv_of
from tests.support.server import Server

US = {"calibration": "us", "history": "us"}


def test_a_dragged_floor_ends_on_the_librarys_replay_and_downloads_with_its_dates(dashboard, save):
    tab = dashboard.tab
    with access.window(dashboard, access.LAPTOP):
        dashboard.open()
        assert not tab.is_visible("#box-period") and not tab.is_visible("[data-slot=fit]")
        dashboard.press("US economy")
        dashboard.choose("period", "great_recession")
        assert not tab.is_visible("#box-seed") and "correlation with the BLS" in dashboard.text("fit")
        with dashboard.dragging("w_min") as move:
            floor = move(0.6, steps=5)
        for selector in ("#slider-w_min", "#slot-unemployment"):
            box = tab.locator(selector).bounding_box()
            assert box["y"] + box["height"] <= 768
        assert access.axe_findings(tab) == []
    replay = jobladder.replay(w_min=floor).to_frame().query("'2006' <= date < '2020'")
    assert dashboard.plotted("unemployment") == approx(replay["u"].tolist(), abs=1e-6)
    assert ",2009-10," in save("unemployment", "CSV data").read_text("utf-8-sig")

    dashboard.type("delta", "7")
    assert "“7” would be 700% a month" in dashboard.messages
    assert dashboard.plotted("unemployment") == approx(replay["u"].tolist(), abs=1e-6)
    dashboard.back()
    dashboard.press("The paper's economy")
    assert not tab.is_visible("[data-slot=fit]") and "Year (recessions" in dashboard.text("quality")


def test_the_data_come_only_when_asked_and_a_failure_is_not_kept(browser):
    so_far = jobladder.replay("all", grid=8)
    dates = np.arange(so_far.date[0], so_far.date[-1] + 4).astype("datetime64[D]").astype(str)
    rates = np.round([*(100 * so_far.u), 5.0, 5.1, 5.2], 1)
    with MockFred() as fred, Server(env={"JOBLADDER_FRED_URL": fred.url}) as server:
        dashboard = Dashboard(browser.new_page(viewport={"width": 1366, "height": 768}), server.url)
        dashboard.open(**US, period="recent")
        assert fred.asked == [] and not dashboard.tab.is_visible("[data-slot=vacancies]")

        dashboard.press("Compare with the data")
        assert "FRED has no series UNRATE" in dashboard.text("data-summary")
        assert "no dots" in dashboard.text("summary") and dashboard.table("fit")
        assert not dashboard.traces("unemployment", "guide")

        fred.answers = {name: csv_of(name, rates, dates) for name in SERIES_IDS}
        dashboard.reload()
        [dots] = dashboard.traces("unemployment", "guide").values()
        assert "25 and over" in dots["name"] and dots["y"][-1] == approx(0.052) and "2020-04" not in dots["x"]
        assert dashboard.plotted("quality", axis="x")[-1] == dates[-1][:7]
        assert dashboard.plotted("vacancies", "guide") == approx([100] * len(dots["x"]))
        assert "no dots" not in dashboard.text("summary")

        asked = len(fred.asked)
        dashboard.press("Pin this scenario")
        dashboard.slide("w_min", 2000)
        assert dashboard.plotted("job-finding", "pin", "x")[-1] == dates[-1][:7] and len(fred.asked) == asked
        dashboard.choose("compare", "no")
        assert not dashboard.tab.is_visible("[data-slot=vacancies]")
        assert dashboard.errors == dashboard.foreign_requests == []
        dashboard.tab.close()
