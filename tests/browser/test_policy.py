"""A search's buttons, and a visit to the Households page with its result."""

import pytest

from tests.browser.driver import columns_of, number


def test_the_buttons_keep_their_places_and_act_on_the_run_that_is_described(dashboard):
    def reach(state, *able):
        dashboard.await_job(state)
        assert dashboard.tab.locator(".job-buttons [aria-disabled=false]").all_inner_texts() == list(able)
        assert columns_of(dashboard.tab.locator(".job-buttons :not(.job-start)")) == places
        return dashboard.text("summary")

    dashboard.open("policy", policy_transfers="means")  # large enough to be running still
    places = columns_of(dashboard.tab.locator(".job-buttons :not(.job-start)"))
    assert "Press Start" in reach("none", "Start")
    dashboard.tab.dblclick(".job-start")
    assert "is under way" in reach("running", "Cancel")
    first = dashboard.settings["policy_job"]
    dashboard.choose("policy_transfers", "employment")
    assert "means-tested" in reach("running", "Restart with the new settings", "Cancel")
    dashboard.press("Restart with the new settings")
    assert "means-tested" not in reach("running", "Cancel")
    assert dashboard.tab.request.get(f"{dashboard.url}_jobs/{first}").json()["state"] == "cancelled"

    dashboard.press("Cancel")
    reach("cancelled", "Start a new run", "Resume", "Clear")
    dashboard.tab.mouse.down()  # a late second click
    dashboard.tab.mouse.up()
    dashboard.choose("policy_transfers", "means")
    said = reach("cancelled", "Start with the new settings", "Resume", "Clear")
    assert "was cancelled" in said and "means-tested" not in said and "controls have changed" in said


def test_a_visit_shows_the_result_and_leaves_the_baseline_alone(dashboard):
    def arrive(slot):
        dashboard.tab.wait_for_selector(f"#slot-{slot} .plot")
        dashboard.wait()

    dashboard.open("policy", asset_points=10, skill_points=3, phi_recession=0.5, policy_transfers="means")
    dashboard.press("Start")
    dashboard.await_job("done")
    cards, state = dashboard.cards(), dashboard.tab.evaluate("jl.state.get()")

    for come_back in (dashboard.tab.go_back, lambda: dashboard.tab.click("nav a[data-page=policy]")):
        dashboard.tab.click(".job-use")
        arrive("consumption")
        assert dashboard.messages == "" and dashboard.box("budget") == "balanced"
        for name in ("A newborn's welfare", "Tax rate"):
            assert dashboard.cards()[name] == cards[name]
        assert 100 * float(dashboard.box("tau")) == pytest.approx(number(cards["Tax rate"]), abs=0.06)
        dashboard.reload()

        come_back()
        arrive("transfers")
        assert dashboard.tab.evaluate("jl.state.get()") == state and dashboard.box("phi_recession") == "0.5"
        assert "controls have changed" not in dashboard.text("summary")
