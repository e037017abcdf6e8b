"""The calibration's menu."""

from pytest import approx

from jobladder import GROUPS, parameters, steady_state
from jobladder.pages.ladder.model import CHANGEABLE

_SLIDERS = """() => Object.fromEntries([...document.querySelectorAll('[type=range][id^=slider-]')].map(
  (s) => [s.id.slice(7), [s.min, s.value, s.max].map(Number)]))"""


def test_the_baseline_marks_and_sliders_follow_the_menu(dashboard):
    tab, ours = dashboard.tab, parameters(calibration="us")
    dashboard.open()
    designed = tab.evaluate(_SLIDERS)
    dashboard.open(calibration="us")
    tab.click("#drawer summary")
    assert dashboard.box("calibration") == "us"
    assert tab.locator("#box-calibration option").all_text_contents() == ["Published", "US"]
    expected = [steady_state(ours, state).u for state in range(1, 6)]
    assert dashboard.plotted("steady-unemployment", "baseline") == approx(expected)
    word, mark = tab.inner_text("[data-field=delta] .default-text").split()
    assert word == "baseline" and float(mark) == approx(ours.delta, rel=1e-3)
    sliders = tab.evaluate(_SLIDERS)
    for name, field in CHANGEABLE.items():
        low, value, high = sliders[name]
        assert value == approx(getattr(ours, name), abs=field.slider[2], rel=1e-3), name
        assert field.read(low) < field.read(high)
    dashboard.choose("calibration", "published")
    assert tab.evaluate(_SLIDERS) == designed
    assert tab.inner_text("[data-field=delta] .default-text") == "published 0.015"
    dashboard.type("delta", "0.09")
    tab.press("#slider-delta", "ArrowLeft")
    dashboard.wait()
    assert dashboard.box("delta") == "0.0895"


def test_a_lesson_returns_to_the_published_calibration(dashboard):
    dashboard.open("lessons", calibration="us")
    assert "✓" not in dashboard.tab.inner_text(".setup") and not dashboard.tab.is_visible("#box-lesson")
    dashboard.press("Reset the lesson")
    assert dashboard.box("calibration") == "published" and "✓" in dashboard.tab.inner_text(".setup")
    assert dashboard.tab.inner_text("[data-slot=cause] h2") == "Pay on each rung"


def test_a_link_or_a_pin_that_names_the_removed_calibration_points_to_estimate(dashboard):
    dashboard.open("model", calibration="reestimated")
    assert "jobladder estimate" in dashboard.messages
    dashboard.open("shocks", pin1="name=Ours&model=ladder&calibration=reestimated")
    assert "jobladder estimate" in dashboard.messages


def pressed(dashboard):
    return dashboard.tab.locator(".sides [aria-pressed=true]").all_text_contents()


def test_the_switch_sets_both_keys_and_each_works_alone(dashboard):
    tab = dashboard.tab
    dashboard.open("animation", group="no_hs")
    assert pressed(dashboard) == ["The paper's economy"] and "12.3%" in tab.inner_text("#switch-note")
    assert tab.inner_text("[data-field=w_min] .default-text") == "default 0"
    dashboard.press("US economy")
    assert dashboard.settings == {"group": "no_hs", "calibration": "us", "history": "us"}
    assert pressed(dashboard) == ["US economy"] and "not the paper's" in tab.inner_text("#switch-note")
    assert tab.inner_text("[data-field=w_min] .default-text") == "baseline 1160"
    tab.click("#drawer summary")
    assert "published" not in tab.inner_text(".controls").replace("Published", "")
    dashboard.choose("history", "drawn")
    assert pressed(dashboard) == [] and "with random shocks" in tab.inner_text("#switch-note")
    dashboard.press("The paper's economy")
    assert dashboard.settings == {"group": "no_hs", "calibration": "published"}


def test_the_sliders_hold_every_us_group(dashboard):
    dashboard.open("model", calibration="us")
    for group in GROUPS:
        dashboard.choose("group", group)
        sliders, ours = dashboard.tab.evaluate(_SLIDERS), parameters(group, calibration="us")
        for name, field in CHANGEABLE.items():
            assert sliders[name][1] == approx(getattr(ours, name), abs=field.slider[2], rel=1e-3), name


def test_a_page_for_one_group_says_who_stands_in_for_all(dashboard):
    dashboard.open("shocks", group="all")
    assert "“High school” stands in for all workers" in dashboard.text("summary") and not dashboard.messages
    assert dashboard.tab.inner_text("[data-field=delta] .default-text").startswith("mean ")
