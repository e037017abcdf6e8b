"""A chart away from its page: large, embedded and downloaded."""

import csv
import html
import re
import struct
from xml.etree import ElementTree

from playwright.sync_api import expect

SUBTITLE = (
    "High school · the paper's economy · separations 2% a month, minimum wage $10 an hour in 2019 dollars"
)
LEGEND = ["Baseline: separations 1.5% a month, no minimum wage", "Separations 2% a month, $10 an hour"]


def test_a_chart_names_its_scenarios_wherever_it_goes(dashboard):
    tab = dashboard.tab
    dashboard.open(w_min=1600, delta=0.02)
    expect(tab.locator("[data-slot=unemployment] .subtitle")).to_have_text(SUBTITLE)
    expect(tab.locator("#slot-unemployment .legend li")).to_have_text(LEGEND)
    assert "High school" not in tab.text_content("[data-slot=groups-u] .subtitle")  # it has every group
    expect(tab.locator("#slot-groups-u .legend li")).to_have_text(["Baseline: nothing changed", LEGEND[1]])

    tab.press("[data-slot=unemployment] .enlarge", "Enter")
    large = tab.locator(".large-view")
    expect(large.locator(".legend li")).to_have_text(LEGEND)
    assert dashboard.settings["chart"] == "unemployment"
    years = "document.querySelector('.large-view .plot').layout.xaxis.range.reduce((from, to) => to - from)"
    whole = tab.evaluate(years)
    large.get_by_role("button", name="Zoom in").press("Enter")
    tab.wait_for_function(f"{years} < {0.6 * whole}")

    def saved(label, size):
        large.locator("summary").click()
        large.locator("select").select_option(size)
        with tab.expect_download() as download:
            large.get_by_role("button", name=label).click()
        return download.value.path()

    texts = [
        "".join(t.itertext()) for t in ElementTree.parse(saved("SVG", "standard")).iterfind(".//{*}text")
    ]
    assert {*LEGEND, tab.url} <= set(texts) and SUBTITLE in " ".join(texts)
    assert any(text.startswith("Source: Simulated") for text in texts)
    assert struct.unpack(">II", saved("PNG", "slide").read_bytes()[16:24]) == (1920, 1080)
    assert b"/MediaBox [ 0 0 468 " in saved("PDF", "journal").read_bytes()  # 6.5 inches
    rows = list(csv.DictReader(saved("CSV", "standard").read_text("utf-8-sig").splitlines()))
    assert {row["scenario"] for row in rows} == set(LEGEND)
    assert (rows[0]["subtitle"], rows[0]["link"]) == (SUBTITLE, tab.url)

    large.get_by_role("button", name="Embed").click()
    address = html.unescape(re.match('<iframe src="(.*?)"', tab.inner_text("dialog pre"))[1])
    for left in (1, 0):
        tab.keyboard.press("Escape")
        expect(tab.locator("dialog")).to_have_count(left)
    expect(tab.locator("[data-slot=unemployment] .enlarge")).to_be_focused()
    assert "chart" not in dashboard.settings

    dashboard.type("delta", "0.015")
    dashboard.press("Pin this scenario")
    expect(tab.locator("#name-pin1")).to_have_value("High school, the paper's economy, $10 an hour")

    tab.goto(address)
    expect(large).to_contain_text(SUBTITLE)
    expect(large).to_contain_text("Source: Simulated")
    expect(tab.locator("nav").first).to_be_hidden()
    assert dashboard.errors == []
