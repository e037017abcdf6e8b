"""Pinning, sharing, saving and loading scenarios."""

from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from jobladder import NamedScenario, load_scenarios, parameters, save_scenarios, steady_state
from jobladder.components.pins.url import decode_pin, encode_pin
from tests.browser.access import PHONE, axe_findings, settle, sideways_scroll, small_targets, window
from tests.support.estimate_in_use import estimate_in_use

AWKWARD = ["=1+1", "<b>x</b>", "50% & up_", "%{y} &amp; <br>"]


def as_pins(*scenarios):
    return {f"pin{number}": encode_pin(each) for number, each in enumerate(scenarios, start=1)}


def pins_of(dashboard):
    return [decode_pin(text) for key, text in sorted(dashboard.settings.items()) if key.startswith("pin")]


def rename(dashboard, key, name):
    dashboard.tab.fill(f"#name-{key}", name)
    dashboard.tab.keyboard.press("Enter")
    dashboard.wait()


def load(dashboard, path, expected):
    with dashboard.tab.expect_file_chooser() as chooser:
        dashboard.tab.click("#pin-load")
    chooser.value.set_files(path)
    dashboard.tab.locator("#pin-message", has_text=expected).wait_for()
    dashboard.wait()


def test_pin_rename_use_and_remove_with_back_forward_and_other_pages(dashboard):
    dashboard.open(w_min=2400)
    assert "comparison" not in dashboard.results()
    dashboard.press("Pin this scenario")
    rename(dashboard, "pin1", "Floor")
    dashboard.press("Reset all")
    floor = [steady_state(parameters(w_min=2400), state).u for state in range(1, 6)]
    assert dashboard.plotted("steady-unemployment", "pin") == pytest.approx(floor)
    assert list(dashboard.table("comparison")[0].values())[1:] == ["no minimum wage", "$15 an hour"]

    shown = dashboard.results()
    dashboard.reload()
    assert dashboard.results() == shown
    dashboard.press("Remove Floor")
    assert dashboard.settings == {} and "comparison" not in dashboard.results()
    dashboard.back()
    assert dashboard.results() == shown

    dashboard.go_to("replication")
    assert dashboard.messages == "" and "Floor" not in dashboard.tab.inner_text("#results")
    dashboard.go_to("shocks")
    assert list(dashboard.traces("u", "pin")) == ["Floor"]
    dashboard.slide("duration", 3)
    dashboard.slide("delta", 0.02)
    dashboard.press("Use Floor")
    used = dashboard.settings
    assert used.keys() == {"pin1", "duration", "w_min"}
    assert dashboard.plotted("u", "pin") == dashboard.plotted("u")
    dashboard.back()
    assert dashboard.box("delta") == "0.02"
    dashboard.tab.evaluate("new Promise((done) => { onpopstate = () => done(); history.forward(); })")
    dashboard.wait()
    assert dashboard.settings == used and dashboard.box("w_min") == "2400"


def test_names_stay_text_everywhere(dashboard, tmp_path):
    dashboard.open("shocks", **as_pins(*(NamedScenario(f"p{i}", {"delta": i / 100}) for i in range(1, 5))))
    for number, name in enumerate(AWKWARD, start=1):
        rename(dashboard, f"pin{number}", name)
    assert [pin.name for pin in pins_of(dashboard)] == AWKWARD
    assert list(dashboard.table("comparison")[0])[2:] == AWKWARD
    assert set(AWKWARD) <= set(dashboard.tab.locator("#slot-u .legend li").all_text_contents())
    dashboard.tab.hover("#slot-u .nsewdrag", force=True)
    labels = dashboard.tab.locator("#slot-u .hoverlayer .legendtext")
    labels.first.wait_for()
    assert set(AWKWARD) <= {label.split(" : ")[0] for label in labels.all_text_contents()}

    dashboard.press("Pin this scenario")
    assert "Remove one first" in dashboard.tab.inner_text("#pin-message")
    with dashboard.tab.expect_download() as download:
        dashboard.tab.click("#pin-save")
    download.value.save_as(tmp_path / "saved.json")
    assert load_scenarios(tmp_path / "saved.json") == pins_of(dashboard)


def test_any_scenario_of_a_long_file_can_be_pinned(dashboard):
    path = Path(__file__).parents[1] / "fixtures" / "scenarios_reestimated_v1.json"
    stored = {each.name: each for each in load_scenarios(path)}
    names = ["Everyone (Master's)", "The paper's", "Ours", "Everyone (High school)"]
    dashboard.open("shocks")
    load(dashboard, path, "Choose which")
    for name in names:
        dashboard.tab.locator("#pin-message").get_by_role("button", name=name, exact=True).click()
        dashboard.wait()
    assert pins_of(dashboard) == [stored[name] for name in names]
    assert "remove a pin" in dashboard.tab.inner_text("#pin-message")


def test_loading_adds_pins_and_a_refused_file_loses_none(dashboard, tmp_path):
    mine, path = NamedScenario("A", {"delta": 0.02}), tmp_path / "scenarios.json"
    dashboard.open("shocks", **as_pins(mine))
    path.write_text('{"format": "jobladder-scenarios", "version": 99}', encoding="utf-16")
    load(dashboard, path, "newer jobladder")
    path.write_bytes(b" " * 3_000_000)
    load(dashboard, path, "larger than")
    path.unlink()
    save_scenarios(path, [NamedScenario(name) for name in "BCDE"])
    load(dashboard, path, "room for 3")
    assert pins_of(dashboard) == [mine]

    save_scenarios(path, [mine, NamedScenario("B", {"group": "phd"})])
    load(dashboard, path, "Loaded 1 new")
    save_scenarios(path, [NamedScenario("A", {"eta": 0}), NamedScenario("C")])
    load(dashboard, path, "Loaded 2 new")
    assert list(dashboard.traces("u", "pin")) == ["A", "B", "A (2)", "C"]

    with window(dashboard, PHONE) as tab:
        settle(dashboard)
        assert (axe_findings(tab), sideways_scroll(tab), small_targets(tab)) == ([], 0, [])


OPENING = {"calibration": "us", "history": "us", "group": "all"}


@pytest.mark.parametrize(
    ("path", "asked", "held", "name"),
    [
        ("minimum-wage", {}, OPENING | {"w_min": 2400}, "All workers, US economy, federal floor $15 an hour"),
        (
            "minimum-wage",
            {"place": "PA"},
            OPENING | {"place": "PA", "w_min": 2400},
            "All workers, Pennsylvania, federal floor $15 an hour",
        ),
        (
            "minimum-wage",
            {"calibration": "published", "w_min": 0},
            {"calibration": "published", "w_min": 0},
            "High school, the paper's economy, unchanged",
        ),
        (
            "replication-minimum-wage",
            {"group": "all"},
            {"group": "hs", "w_min": 2400},
            "High school, the paper's economy, $15 an hour",
        ),
        ("shocks", {"group": "all"}, {"group": "hs"}, "High school, the paper's economy, unchanged"),
    ],
)
def test_a_pin_a_file_and_a_link_hold_what_the_page_supplies(dashboard, tmp_path, path, asked, held, name):
    dashboard.open(path, **asked)
    link = dict(parse_qsl(urlsplit(dashboard.tab.evaluate("jl.files.link()")).query))
    assert link == {key: str(value) for key, value in held.items()}
    dashboard.press("Pin this scenario")
    assert "No setting differs" in dashboard.text("comparison")
    with dashboard.tab.expect_download() as download:
        dashboard.tab.click("#pin-save")
    download.value.save_as(tmp_path / "saved.json")
    assert load_scenarios(tmp_path / "saved.json") == [NamedScenario(name, held)]


def test_a_double_click_counts_once_and_a_pinned_scenario_is_not_pinned_again(dashboard):
    dashboard.open("careers", calibration="published", **as_pins(NamedScenario("A", {"delta": 0.02})))
    tab = dashboard.tab
    tab.dblclick("#pin-add")
    dashboard.wait()
    dashboard.press("Pin this scenario")
    assert "already pinned, as “Class of 2009, High school" in tab.inner_text("#pin-message")
    dashboard.choose("year", "2001")
    assert tab.inner_text("#pin-message") == ""
    dashboard.press("Use A")
    assert dashboard.box("year") == "2001"  # which that pin follows

    tab.get_by_role("button", name="Remove A", exact=True).dblclick()  # the next pin moves under the pointer
    dashboard.wait()
    [kept] = pins_of(dashboard)
    assert kept.settings == {"calibration": "published", "event": "graduate", "year": 2009, "against": 1996}
    dashboard.press(f"Use {kept.name}")
    assert dashboard.box("year") == "2009"

    tab.evaluate("window.saves = 0; addEventListener('click', (e) => (saves += e.target.id === 'pin-save'))")
    with tab.expect_download() as download:
        tab.dblclick("#pin-save")
    assert tab.evaluate("saves") == 1
    assert download.value.suggested_filename.startswith(
        "jobladder-scenarios-class-of-2009-high-school-papers-economy-"
    )
    tab.dblclick("#share-tools summary")
    assert tab.is_visible("#share-tools .export-menu[open]")
    tab.keyboard.press("Escape")


def test_loading_says_how_a_doubtful_amount_was_read(dashboard, tmp_path):
    path = tmp_path / "floor.json"
    floor = '{"name": "Floor", "model": "ladder", "settings": {"w_min": 15}}'
    path.write_text(f'{{"format": "jobladder-scenarios", "version": 1, "scenarios": [{floor}]}}')
    dashboard.open("shocks")
    load(dashboard, path, "means $15 a month")


def test_an_unconverged_estimate_says_so_after_a_rename_a_file_and_use(dashboard, tmp_path):
    tab = dashboard.tab
    dashboard.open("shocks", **estimate_in_use(False))
    dashboard.press("Pin this scenario")
    rename(dashboard, "pin1", "Mine")
    with tab.expect_download() as started:
        tab.click("#pin-save")
    started.value.save_as(tmp_path / "pins.json")
    dashboard.press("Stop using it")
    dashboard.press("Remove Mine")
    load(dashboard, tmp_path / "pins.json", "did not converge")
    assert "Mine (not converged)" in dashboard.table("comparison")[0]
    dashboard.press("Use Mine")
    assert "did not converge" in tab.inner_text("#result-in-use") and not tab.is_visible("#hidden-changes")
