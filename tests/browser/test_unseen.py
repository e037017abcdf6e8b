"""The lines that name hidden changes and an estimate in use, and their buttons."""

from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.browser.access import axe_findings
from tests.support.estimate_in_use import estimate_in_use

LINE, NOTICE = "#hidden-changes", "#result-in-use"
HOME = f"Home production ${int(LESSONS['cleansing'].settings['gamma']):,} a month"


def test_a_lesson_s_settings_are_named_on_the_next_page_and_undone(dashboard):
    tab = dashboard.tab
    dashboard.open("lessons", lesson="cleansing")
    assert not tab.is_visible(LINE)
    dashboard.go_to("shocks")
    dashboard.slide("delta", 0.02)
    assert tab.inner_text(f"{LINE} summary").startswith(f"2 hidden changes: {HOME}")
    before = dashboard.settings
    tab.click(f"{LINE} summary")
    assert axe_findings(tab) == []
    dashboard.press(f"Undo {HOME}")
    assert before.keys() - dashboard.settings.keys() == {"gamma"}
    dashboard.back()
    dashboard.press("Undo all")
    assert before.keys() - dashboard.settings.keys() == {"gamma", "epsilon"} and not tab.is_visible(LINE)
    dashboard.back()
    assert dashboard.settings == before and tab.is_visible(LINE)


def test_presentation_mode_names_what_it_hides(dashboard):
    dashboard.open("lessons", lesson="cleansing", gamma=700, epsilon=0, delta=0.03)
    assert not dashboard.tab.is_visible(LINE)
    dashboard.press("Presentation mode")
    assert dashboard.tab.inner_text(f"{LINE} summary") == "Hidden change: Separation rate 3% a month"


def test_the_line_waits_for_a_drag_to_end_and_stays_one_line(dashboard):
    tab = dashboard.tab
    dashboard.open("shocks")
    tab.click("#drawer summary")
    with dashboard.dragging("gamma") as move:
        move(0.4, steps=2)
        dashboard.wait()
        assert not tab.is_visible(LINE)
    height = tab.locator(LINE).bounding_box()["height"]
    many = {
        "gamma": 700,
        "epsilon": 0,
        "eta": 1,
        "iota": 0.5,
        "kappa": 900,
        "phi1": 2000,
        "beta": 0.99,
        "N": 8,
    }
    dashboard.open("shocks", **many)
    assert "8 hidden" in tab.inner_text(LINE) and tab.locator(LINE).bounding_box()["height"] == height


def test_an_estimate_outlasts_changes_and_ends_with_its_button_or_another_economy(dashboard):
    tab, used = dashboard.tab, estimate_in_use(False)
    dashboard.open("shocks", **used | {"gamma": 700, "eta": 1, "N": 8, "w_min": 800})
    assert "did not converge" in tab.inner_text(NOTICE) and "3 hidden" in tab.inner_text(LINE)
    assert "your estimate (not converged), 4 settings changed" in tab.inner_text(".subtitle")
    dashboard.press("Undo all")
    assert dashboard.settings == used | {"w_min": "800"}  # back to the estimate's own value
    dashboard.press("Stop using it")
    assert dashboard.settings == {"w_min": "800"} and not tab.is_visible(NOTICE)
    dashboard.back()
    dashboard.press("US economy")
    assert dashboard.settings == {"w_min": "800", "calibration": "us", "history": "us"}
