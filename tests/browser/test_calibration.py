"""The calibration's menu."""

from pytest import approx

from jobladder import parameters, steady_state
from jobladder.model_core.ladder.parameters import PARAMETERS

_SLIDERS = """() => Object.fromEntries([...document.querySelectorAll('[type=range][id^=slider-]')].map(
  (s) => [s.id.slice(7), [s.min, s.value, s.max].map(Number)]))"""


def test_the_baseline_marks_and_sliders_follow_the_menu(dashboard):
    tab, ours = dashboard.tab, parameters(calibration="reestimated")
    dashboard.open()
    designed = tab.evaluate(_SLIDERS)
    dashboard.choose("calibration", "reestimated")
    expected = [steady_state(ours, state).u for state in range(1, 6)]
    assert dashboard.plotted("steady-unemployment", "baseline") == approx(expected)
    word, mark = tab.inner_text("[data-field=delta] .default-text").split()
    assert word == "baseline" and float(mark) == approx(ours.delta, rel=1e-3)
    sliders = tab.evaluate(_SLIDERS)
    for name, field in PARAMETERS.items():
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
    dashboard.open("lessons", calibration="reestimated")
    assert "✓" not in dashboard.tab.inner_text(".setup") and not dashboard.tab.is_visible("#box-lesson")
    dashboard.press("Set the sliders")
    assert dashboard.box("calibration") == "published" and "✓" in dashboard.tab.inner_text(".setup")
    assert dashboard.tab.inner_text("[data-slot=cause] h2") == "Why workers climb: pay by rung"
