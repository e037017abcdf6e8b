"""A link to a lesson opens it with its own settings, unless it sets the model itself."""

import pytest


@pytest.mark.parametrize(
    "extra",
    [{}, {"utm_source": "x"}, {"seed": "3", "present": "1"}, {"crises.b": "0.7"}, {"lesson": "Floor"}],
)
def test_other_keys_do_not_cost_a_lesson_its_settings(dashboard, extra):
    dashboard.open("lessons", **{"lesson": "floor", **extra})
    assert dashboard.settings["w_min"] == "2400" and "✓" in dashboard.tab.inner_text(".setup")


def test_a_link_keeps_a_lesson_whose_settings_were_undone(dashboard):
    dashboard.open("lessons", lesson="floor")
    dashboard.press("Reset Minimum wage")
    dashboard.reload()
    assert dashboard.box("w_min") == "0"
    dashboard.back()
    assert dashboard.box("w_min") == "2400"
