"""Models share names such as `delta`, and never their values."""

import json

from jobladder import parameters
from tests.browser.driver import MOVE


def test_each_model_keeps_its_own_settings_through_links_resets_and_back(dashboard):
    dashboard.open("crises", b=0.75, delta=0.075, theme="dark")
    assert (dashboard.box("b"), dashboard.box("delta"), dashboard.messages) == ("0.75", "0.075", "")
    crises = {"crises.b": "0.75", "crises.delta": "0.075", "theme": "dark"}
    assert "crises.b=0.75" in dashboard.tab.get_attribute("nav a[data-page=shocks]", "href")

    dashboard.tab.click(".brand")
    dashboard.wait()
    assert dashboard.settings == crises and dashboard.messages == ""
    assert dashboard.box("delta") != "0.075"
    dashboard.type("delta", "0.03")
    dashboard.go_to("crises")
    assert dashboard.settings == {"b": "0.75", "delta": "0.075", "theme": "dark", "ladder.delta": "0.03"}

    dashboard.press("Reset all")
    assert dashboard.settings == {"theme": "dark", "ladder.delta": "0.03"} and dashboard.box("delta") == "0.1"
    dashboard.back()
    assert dashboard.box("delta") == "0.075"
    dashboard.back()
    assert dashboard.settings == crises | {"delta": "0.03"} and dashboard.box("delta") == "0.03"
    dashboard.tab.go_forward()
    dashboard.tab.wait_for_selector("#box-chi")
    dashboard.wait()
    assert dashboard.box("delta") == "0.075"


def test_a_typed_link_may_use_prefixes_and_hears_of_another_models_plain_key(dashboard):
    dashboard.open("crises/", **{"chi": 0.2, "crises.chi": 0.3, "crises.b": 0.7, "step": 0.1})
    assert (dashboard.box("chi"), dashboard.box("b")) == ("0.2", "0.7")
    assert dashboard.messages == "'step' is not a setting, so it is ignored."


def test_pins_files_code_and_reports_are_those_of_the_open_model(dashboard):
    ladder_pin = "name=Ladder&model=ladder&delta=0.02"
    dashboard.open("crises", delta=0.15, pin1=ladder_pin, **{"ladder.delta": 0.03})
    tab, pinned = dashboard.tab, dashboard.plotted("wage")
    dashboard.press("Pin this scenario")
    dashboard.press("Reset all")
    assert dashboard.plotted("wage", "pin") == pinned != dashboard.plotted("wage")

    with tab.expect_download() as download:
        tab.click("#pin-save")
    saved = json.loads(download.value.path().read_text())["scenarios"]
    assert [(s["model"], s["settings"]["delta"]) for s in saved] == [("ladder", 0.02), ("crises", 0.15)]

    tab.click("#share-tools summary")
    with tab.expect_download() as download:
        tab.get_by_role("button", name="Download a report").click()
    report = download.value.path().read_text()
    assert "ladder.delta=0.03" in report and "changes={'delta': 0.15}" in report and "Working…" not in report


def test_a_slow_first_answer_is_announced(dashboard):
    tab, held = dashboard.tab, []

    tab.route(MOVE, lambda route: held.append(route))
    tab.goto(dashboard.url + "crises")
    tab.wait_for_selector("#first-visit", state="visible")
    held.pop().continue_()
    dashboard.wait()
    assert not tab.is_visible("#first-visit")


def test_controls_show_their_values_while_the_results_are_awaited(dashboard):
    tab, held = dashboard.tab, []

    def await_delta(**where):
        value = f"{parameters(**where).delta:.4g}"
        tab.wait_for_function("(text) => document.getElementById('box-delta')?.value === text", arg=value)

    tab.route(MOVE, lambda route: held.append(route))
    tab.goto(dashboard.url + "animation?group=no_hs")
    await_delta(group="no_hs")
    tab.get_by_role("button", name="US economy", exact=True).click()
    await_delta(group="no_hs", calibration="us")
    assert tab.inner_text("[data-side][aria-pressed=true]") == "US economy"
    assert tab.eval_on_selector("#box-delta", "(box) => box.scrollWidth <= box.clientWidth")
    assert not tab.is_visible("#drawer.changed")
    tab.evaluate("jl.state.change({ eta: '1' })")
    assert tab.is_visible("#drawer.changed")
