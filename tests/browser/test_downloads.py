"""Downloads, the report, the link and the code, in Chromium. The files are saved and read back."""

import base64
import struct
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import jobladder
from tests.browser.downloads import pick, rows_of
from tests.browser.driver import MOVE

NAMES = ["=1+1", "<b>x</b>", "50% & up_", "R&D; $a$ &lt;"]
PINS = {
    f"pin{k}": urlencode({"name": name, "model": "ladder", "delta": f"0.0{k}"})
    for k, name in enumerate(NAMES, 1)
}
_CORNER = """async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context.drawImage(image, 0, 0);
    return [...context.getImageData(0, 0, 1, 1).data];
}"""


def test_a_chart_and_a_table_download_as_shown_with_names_as_text(dashboard, save):
    dashboard.open("shocks", theme="dark", **PINS)
    assert dashboard.tab.locator(".slot > .export-menu").count() == 10

    path = save("u", "CSV")
    assert path.name.startswith("jobladder-shocks-unemployment-high-school-papers-economy-")
    rows = rows_of(path)
    for name, trace in dashboard.traces("u").items():
        assert [float(y) for series, _, y, *_ in rows if series.lstrip("'") == name] == trace["y"]
    assert {"'=1+1", *NAMES[1:]} <= {row[0] for row in rows}

    dashboard.tab.evaluate("jl.slots.fill({ summary: { text: '', warnings: ['This is rough.'] } })")
    svg = ElementTree.parse(save("u", "SVG"))
    texts = {"".join(text.itertext()).replace("\u2060", "") for text in svg.iterfind(".//{*}text")}
    assert {"Unemployment", "Baseline", "Months since the shock", "This is rough.", *NAMES} <= texts

    png = save("u", "PNG").read_bytes()
    assert png.startswith(b"\x89PNG") and struct.unpack(">I", png[16:20]) == (2400,)
    assert (
        dashboard.tab.evaluate(_CORNER, f"data:image/png;base64,{base64.b64encode(png).decode()}")
        == [255] * 4
    )

    head, first, *_ = rows_of(save("comparison", "CSV"))
    assert head[2:6] == ["'=1+1", *NAMES[1:]] and first[2:6] == ["0.01", "0.02", "0.03", "0.04"]
    latex = save("comparison", "LaTeX").read_text(encoding="ascii")
    for name in ("=1+1", r"\textless{}b\textgreater{}x\textless{}/b\textgreater{}", r"50\% \& up\_"):
        assert f"{{{name}}}" in latex
    assert "the paper's economy" in latex and "Source: Simulated" in latex


def test_the_report_stands_alone(dashboard, save, browser):
    dashboard.open("shocks", theme="dark", size="-0.03", **PINS)
    dashboard.tab.evaluate(
        """() => document.querySelector(".grid").insertAdjacentHTML("beforeend",
        `<section class="slot drawn" data-slot="new" data-kind="film"><div class="slot-body">
        <p>Of a new kind</p><canvas></canvas><button>Play</button></div></section>`)"""
    )
    path = save(None, "Download a report")
    with browser.new_context(offline=True) as context:
        report, requests = context.new_page(), []
        report.on("request", lambda request: requests.append(request.url))
        report.goto(path.as_uri())
        assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
        text = report.inner_text("body")
        for part in (dashboard.text("summary"), f"jobladder {jobladder.__version__}", "Of a new kind"):
            assert part in text
        assert report.locator(".appendix th").all_text_contents()[2:] == NAMES
        assert "Size of the shock\t−3%" in text
        assert report.locator("script, button, b, details").count() == 0
        assert report.evaluate("[...document.images].map((image) => image.naturalWidth > 0)") == [True] * 10
        expect(report.locator("[data-slot=u]")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_link_and_the_code_are_copied_by_keyboard(dashboard):
    tab = dashboard.tab
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.open("shocks", delta="0.02", **PINS)
    tab.focus("#share-tools summary")
    for key in ("Enter", "ArrowDown", "Enter"):
        tab.keyboard.press(key)
    expect(tab.locator("#export-notice")).to_have_text("Link copied.")
    assert tab.evaluate("navigator.clipboard.readText()") == tab.url

    # Over plain HTTP there is no clipboard to write to.
    tab.evaluate("void (navigator.clipboard.writeText = undefined)")
    for key in ("ArrowUp", "ArrowUp", "Enter"):
        tab.keyboard.press(key)
    expect(tab.get_by_role("button", name="Copy", exact=True)).to_be_focused()
    tab.keyboard.press("Enter")
    expect(tab.locator("dialog [role=status]")).to_have_text("Copied.")
    variables = {}
    exec(tab.evaluate("navigator.clipboard.readText()"), variables)
    for name in NAMES:
        path = variables["pinned"][name]["hs: change (%)"]["u"]
        assert list(path) == pytest.approx(dashboard.traces("u")[name]["y"], abs=1e-9)
    tab.keyboard.press("Escape")
    expect(tab.locator("#share-tools summary")).to_be_focused()


def test_a_download_waits_for_current_results_and_refuses_old_ones(dashboard, save):
    tab, held = dashboard.tab, []
    dashboard.open("shocks")
    before = dashboard.plotted("u")
    tab.route(MOVE, lambda route: held.append(route))
    tab.fill("#slider-delta", "0.03")
    with tab.expect_download() as started:
        pick(dashboard, "[data-slot=u]", "CSV")
        expect(tab.locator("#export-notice")).to_have_text("Waiting for the results…")
        held.pop().continue_()
        tab.unroute_all()
    saved = [float(y) for name, _, y, *_ in rows_of(started.value.path()) if name == jobladder.GROUPS["hs"]]
    assert saved == dashboard.plotted("u") != before

    dashboard.type("delta", "7")
    assert_refused(dashboard, "#share-tools", "Download a report")
    assert_refused(dashboard, "[data-slot=u]", "PNG", "SVG", "PDF", "CSV")
    dashboard.type("delta", "0.02")
    assert "delta=0.02" in rows_of(save("u", "CSV"))[1][-1]
    tab.evaluate("jl.slots.markStale(() => true)")
    assert_refused(dashboard, "[data-slot=u]", "PNG")


def assert_refused(dashboard, place, *labels):
    for label in labels:
        dashboard.tab.evaluate("jl.files.say('')")
        pick(dashboard, place, label)
        expect(dashboard.tab.locator("#export-notice")).to_contain_text("out of date")


def test_the_defaults_that_stand_in_for_a_bad_link_do_not_download_under_it(dashboard):
    dashboard.open("shocks", delta="7")
    assert_refused(dashboard, "[data-slot=u]", "CSV")


def test_a_download_names_its_file_and_is_refused_once_another_is(dashboard, save):
    def upload(name, text):
        file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
        dashboard.tab.set_input_files("[data-field=data_file] [type=file]", file)
        dashboard.tab.wait_for_url(f"**{name}*")
        dashboard.wait()

    dashboard.open("data")
    upload(
        "good.csv", "date,rate\n" + "".join(f"{year}-01-01,{year % 7 + 3}\n" for year in range(1970, 2020))
    )
    subtitle, _, link = rows_of(save("series", "CSV"))[1][-3:]
    assert subtitle == "Your series: good.csv" and "good.csv" in link
    upload("bad.csv", "no dates,here\na,b\n")
    assert_refused(dashboard, "[data-slot=series]", "PNG", "CSV")
    assert_refused(dashboard, "[data-slot=inputs]", "CSV", "LaTeX")
    assert_refused(dashboard, "#share-tools", "Download a report")
