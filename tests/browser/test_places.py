"""The place, and the economy that a page opens on, as they follow the user."""

from pytest import approx

import jobladder
from jobladder.pages.ladder.ranges import US_ECONOMY


def floor_control(dashboard):
    return dashboard.tab.inner_text("[data-field=w_min]")


def test_a_link_may_name_a_state_alone_and_the_papers_economy_drops_it(dashboard):
    dashboard.open(place="washington", w_min="2400")
    assert dashboard.box("place") == "WA" and not dashboard.messages
    assert "Federal floor" in floor_control(dashboard) and "does nothing there" in floor_control(dashboard)
    assert "Washington, US economy" in dashboard.tab.inner_text("[data-slot=unemployment]")
    dashboard.press("The paper's economy")
    assert dashboard.settings == {"w_min": "2400", "calibration": "published"} and not dashboard.messages
    assert not dashboard.tab.is_visible("#box-place") and "Minimum wage" in floor_control(dashboard)
    dashboard.back()
    assert dashboard.box("place") == "WA" and dashboard.tab.is_visible("#box-place")


def test_a_pin_keeps_its_own_place(dashboard):
    dashboard.open("shocks", **US_ECONOMY, versus="none")
    dashboard.choose("place", "CA")
    dashboard.press("Pin this scenario")
    dashboard.choose("place", "MS")
    [(name, pinned)] = dashboard.traces("u", "pin").items()
    response = jobladder.impulse_response(jobladder.parameters(calibration="us", place="CA"), size=-0.05)
    assert "California" in name and pinned["y"] == approx(
        100 * (response.u / response.steady.u - 1), abs=1e-6
    )
    assert list(dashboard.table("comparison")[0].values()) == ["Place", "Mississippi", "California"]


def test_minimum_wage_opens_on_the_us_and_its_state_follows(dashboard):
    dashboard.open("model")
    dashboard.go_to("minimum-wage")
    assert dashboard.settings == {**US_ECONOMY, "group": "all"}
    dashboard.choose("place", "OH")
    dashboard.go_to("shocks")
    assert dashboard.box("place") == "OH" and "in Ohio" in dashboard.text("summary")


def test_whoever_chose_the_papers_economy_keeps_it(dashboard):
    dashboard.open("model")
    dashboard.press("The paper's economy")
    dashboard.go_to("minimum-wage")
    dashboard.reload()
    assert dashboard.settings == {"calibration": "published"}
    dashboard.open("minimum-wage", kappa="500")
    assert dashboard.settings == {"kappa": "500"}
    dashboard.press("Reset all")
    assert dashboard.settings == {**US_ECONOMY, "group": "all", "tab": "floors"}  # the tab that was open
