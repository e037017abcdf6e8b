"""Sliders and presets follow the economy, and a switch leaves behind what does not suit the new one."""

import pytest

from jobladder.pages.ladder.ranges import US_ECONOMY


def ends(dashboard, name):
    return [float(dashboard.tab.get_attribute(f"#slider-{name}", end)) for end in ("min", "max")]


def left_behind(dashboard):
    return dashboard.tab.inner_text("#left-behind")


def test_a_deep_recession_stays_in_its_own_economy(dashboard):
    dashboard.open("animation")
    dashboard.press("A deep recession")
    dashboard.type("delta", "2%")
    dashboard.press("US economy")
    assert dashboard.settings == {"group": "no_hs", "delta": "2%", **US_ECONOMY}
    assert left_behind(dashboard).startswith("Size of shocks was reset") and "to 2% of output" in left_behind(
        dashboard
    )
    assert ends(dashboard, "step") == [0, 0.02] and max(dashboard.plotted("u")) < 0.2
    dashboard.back()
    assert (dashboard.box("step"), ends(dashboard, "step"), left_behind(dashboard)) == ("0.1", [0, 0.1], "")
    dashboard.press("US economy")
    dashboard.press("A deep recession")
    assert dashboard.settings == {**US_ECONOMY, "step": "0.02"}
    assert max(dashboard.plotted("u", "baseline")) < max(dashboard.plotted("u")) < 0.2


def test_menus_do_the_same_also_for_a_setting_of_another_page(dashboard):
    dashboard.open("animation", size="-0.3", alpha="0.6", eta="1")
    dashboard.tab.click("#drawer summary")
    dashboard.choose("calibration", "us")
    assert dashboard.settings == {"eta": "1", "calibration": "us"}
    dashboard.go_to("shocks")
    assert ends(dashboard, "size") == [-0.07, 0.07]
    dashboard.press("A wave of layoffs")
    assert ends(dashboard, "size") == [-0.5, 1]
    dashboard.choose("shock", "productivity")
    assert dashboard.box("size") == "-0.05"


def test_the_size_of_one_kind_of_shock_is_not_carried_to_the_other(dashboard):
    dashboard.open("shocks", size="-0.02")
    dashboard.choose("shock", "separation")
    assert "the separation rate rises 50%" in dashboard.text("summary")
    dashboard.choose("shock", "productivity")
    dashboard.press("A wave of layoffs")
    dashboard.choose("shock", "productivity")
    assert "productivity falls 5% for 3 months" in dashboard.text("summary")


def test_a_link_or_a_typed_value_may_go_beyond_the_slider(dashboard):
    dashboard.open("model", step="0.08", **US_ECONOMY)
    dashboard.type("delta", "0.05")
    dashboard.choose("group", "phd")
    dashboard.press("US economy")
    assert (dashboard.box("step"), dashboard.box("delta")) == ("0.08", "0.05")
    assert ends(dashboard, "step") == [0, 0.08]


@pytest.mark.parametrize("text", ["15 dollars", "15 Dollars", "15 $", "1.5e1", "15/hr", "2400 a month"])
def test_the_hourly_box_is_hourly_unless_another_period_is_named(dashboard, text):
    dashboard.open("model")
    dashboard.tab.fill("#familiar-w_min", text)
    dashboard.tab.keyboard.press("Enter")
    dashboard.wait()
    assert dashboard.box("w_min") == "2400"
