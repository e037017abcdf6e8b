"""The page Careers, as a person uses it."""

import pytest

from jobladder import careers, simulate_workers
from jobladder.pages.ladder.careers.page import PAGE
from tests.browser import access
from tests.browser.downloads import pick, rows_of

US = {"calibration": "us", "history": "us"}
# The exact result follows a pause, so the draft's figures are read as it is drawn.
_RECORD_DRAFT = """() => document.addEventListener("jl-painted", ({ target }) => {
  if (!target.matches("[data-slot=evidence].draft")) return;
  window.drafted = [...document.querySelectorAll("#slot-gaps .value")].map((each) => each.textContent);
})"""


def test_it_opens_on_the_us_economy_unless_the_papers_was_changed(dashboard):
    with access.window(dashboard, access.LAPTOP):
        dashboard.open()
        dashboard.go_to("careers")
        assert dashboard.settings == US and "the class of 2009 earns less" in dashboard.text("summary")
        assert dashboard.traces("earnings")["Class of 2009"]["y"] == pytest.approx(
            careers().earnings, abs=0.5
        )
        for part in ("#box-event", "#slider-w_min", "#slot-earnings .plot", "#slot-evidence .plot"):
            box = dashboard.tab.locator(part).bounding_box()
            assert box["y"] + box["height"] <= access.LAPTOP[1], part
    dashboard.open(delta=0.02)
    dashboard.go_to("careers")
    assert dashboard.settings == {"delta": "0.02"} and "the paper's economy" in dashboard.text("summary")


def test_presets_do_what_they_say_and_keep_the_economy(dashboard):
    dashboard.open("careers", calibration="published", delta=0.02, against=2006)
    for preset in PAGE.presets:
        dashboard.press(preset.label)
        is_class, year = preset.label.startswith("Class"), preset.label[-4:]
        names = {f"Class of {year}", "Class of 1996"} if is_class else {f"Job lost in June {year}", "Kept on"}
        assert dashboard.traces("earnings", "current").keys() == names
        assert dashboard.tab.is_visible("#box-against") == is_class and dashboard.box("delta") == "0.02"
    dashboard.press("Reset all")
    assert dashboard.settings == US


def test_other_workers_are_a_click_away_and_back_undoes_it(dashboard):
    dashboard.open("careers", calibration="published")
    seen = [dashboard.traces("workers", "current")]
    for _ in range(2):
        dashboard.press("Show other workers")
        assert dashboard.traces("workers", "current") not in seen
        seen.append(dashboard.traces("workers", "current"))
    assert dashboard.settings["sample"] == "3"
    assert dashboard.tab.evaluate("document.activeElement.textContent") == "Show other workers"
    dashboard.back()
    assert dashboard.traces("workers", "current") == seen[1]


def test_axes_hold_still_in_a_drag_whose_draft_has_no_figures(dashboard):
    slots = ("earnings", "causes", "evidence")
    dashboard.open("careers", **US, step=0.012)
    before, line = [dashboard.ticks(slot) for slot in slots], dashboard.plotted("evidence")
    dashboard.tab.evaluate(_RECORD_DRAFT)
    with dashboard.dragging("step") as move:
        move(0.45)
        assert dashboard.tab.wait_for_function("window.drafted").json_value() == ["…"] * 3
        assert [dashboard.ticks(slot) for slot in slots] == before
    assert dashboard.plotted("evidence")[0] > line[0] and "in the baseline" in dashboard.text("summary")


def test_a_pin_follows_the_year(dashboard):
    pin = "name=Mine&model=" + PAGE.model.name + "&delta=0.03"
    dashboard.open("careers", calibration="published", year=2001, pin1=pin)
    pinned = careers(month=2001, calibration="published", delta=0.03)
    assert dashboard.plotted("evidence", "pin") == pytest.approx(pinned.earnings_percent, abs=1e-3)
    assert len(dashboard.traces("workers", "pin")) == 5
    mine = {row["Setting or result"]: row["Mine"] for row in dashboard.table("comparison")}
    assert mine["Earnings over 10 years"].startswith("$")
    assert mine["Years of pay over 10 years"] == f"{pinned.years_of_pay_lost:.2f} lost"


def test_a_download_of_the_workers_has_their_true_rungs(dashboard):
    dashboard.open("careers", calibration="published")
    with dashboard.tab.expect_download() as started:
        pick(dashboard, "[data-slot=workers]", "CSV")
    head, *rows = rows_of(started.value.path())
    panel = simulate_workers("hs", "graduate", workers=5, seed=1, calibration="published")
    assert head[2] == "Rung"
    assert [int(row[2]) for row in rows if row[0] == "Worker 2"] == panel.query("worker == 1")[
        "rung"
    ].tolist()
