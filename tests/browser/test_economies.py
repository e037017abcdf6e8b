"""Links and buttons lead to one of the two economies. Only a user who sets one half by itself gets a mix."""

import jobladder
from jobladder.pages.ladder.ranges import US_ECONOMY
from tests.browser.driver import FOLLOW


def lit(dashboard):
    return dashboard.tab.locator(".sides [aria-pressed=true]").all_text_contents()


def test_compare_goes_to_the_us_economy_with_the_changes_that_suit_it(dashboard):
    dashboard.open(step=0.08, delta=0.02)
    dashboard.press("Compare with the data")
    assert dashboard.settings == {**US_ECONOMY, "delta": "0.02", "compare": "yes"}
    assert lit(dashboard) == ["US economy"]
    assert dashboard.tab.inner_text("#left-behind").startswith("Size of shocks was reset")


def test_a_link_is_completed_unless_it_names_a_half(dashboard):
    dashboard.open(period="great_recession")
    peak = jobladder.replay(calibration="us").to_frame().query("'2006' <= date < '2020'")["u"].max()
    assert f"peaks at {peak:.1%}" in dashboard.text("summary")
    for query, sides in {
        "compare=yes": ["US economy"],
        "compare=no": ["The paper's economy"],
        "period=recent&history=drawn": ["The paper's economy"],
        "period=recent&calibration=published": ["The paper's economy"],
        "history=us": [],
        "calibration=us": [],
    }.items():
        dashboard.tab.evaluate(FOLLOW, f"?{query}&N=4")  # few rungs solve quickly
        dashboard.wait()
        assert lit(dashboard) == sides, query
        assert ("A mix of the two" in dashboard.tab.inner_text("#switch-note")) == (not sides), query


def test_a_mix_chosen_from_the_menus_survives_a_reload(dashboard):
    dashboard.open("animation")
    dashboard.tab.click("#drawer summary")
    dashboard.choose("history", "us")
    dashboard.reload()
    assert dashboard.settings == {"history": "us"} and lit(dashboard) == []
