"""Published copies, opened from disk with the network off, and the form that makes one."""

import contextlib
import json
import zipfile

import numpy as np
import pytest
from PIL import Image
from pytest import approx

from jobladder import careers, minimum_wage, parameters, replay, steady_state
from jobladder.cli import main
from jobladder.components.export.spreadsheet import chart_csv, table_csv
from jobladder.components.publish.build import make_copy
from jobladder.components.publish.destination import write_copy
from jobladder.components.publish.grid import plan
from jobladder.components.publish.selection import Selection
from jobladder.model_core.ladder.minimum_wage.words import headline
from tests.browser.access import LAPTOP, PHONE, axe_findings
from tests.browser.downloads import pick, rows_of
from tests.browser.driver import Dashboard, columns_of
from tests.browser.test_explore import assert_shows
from tests.support import toy_page

SMALL = (
    "--lessons ladder,cleansing --values group=hs,phd --values step=default --values delta=0.03 "
    "--values year=2001,2009"
)

_CURVES = """async (asked) => {
  const curves = [];
  for (const settings of asked) {
    const ask = (onAnswer) => jl.requests.moving.ask({ page: "powers", settings, onAnswer });
    const answer = await new Promise(ask);
    curves.push(JSON.parse(answer.view).curve.data[0].y);
  }
  return curves;
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("published") / "my course #1"
    assert (
        main(["publish", "--out", str(folder), *SMALL.split(), "--values", "w_min=2400", "--workers", "1"])
        == 0
    )
    return folder


@contextlib.contextmanager
def offline(browser, index):
    """A test fails if its page logs an error or asks for anything outside the copy's folder."""
    with browser.new_context(offline=True, viewport={"width": LAPTOP[0], "height": LAPTOP[1]}) as context:
        copy = Dashboard(context.new_page(), f"{index.as_uri()}#/")
        yield copy
        assert copy.errors == []
        assert [
            url for url in copy.requests if not url.startswith((index.parent.as_uri(), "data:", "blob:"))
        ] == []


@pytest.fixture
def copy(browser, site):
    with offline(browser, site / "index.html") as copy:
        yield copy


def saved(copy, place, label, folder):
    with copy.tab.expect_download() as started:
        pick(copy, place, label)
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def visible(copy, selector):
    return copy.tab.locator(selector).locator("visible=true").all_inner_texts()


def test_the_plotted_numbers_are_the_librarys(copy):
    copy.open()
    assert_shows(copy)
    with copy.dragging("delta") as move:
        assert move(0.9, steps=4) == 0.03
    copy.tab.focus("#slider-w_min")
    copy.tab.keyboard.press("ArrowRight")
    copy.choose("group", "phd")
    assert_shows(copy, "phd", delta=0.03, w_min=2400)

    copy.press("Reset all")
    copy.press("US economy")
    assert copy.plotted("unemployment") == copy.plotted("unemployment", "baseline")
    copy.slide("w_min", 2300)
    for role, past in (("current", replay("hs", w_min=2400)), ("baseline", replay("hs"))):
        shown = past.u[past.date >= np.datetime64("1992-01")]
        assert copy.plotted("unemployment", role)[:300] == approx(shown[:300], abs=1e-6)
    copy.go_to("minimum-wage")
    assert copy.text("summary") == " ".join(headline(minimum_wage("hs", 15)))
    assert copy.messages == ""


def test_the_map_chooses_a_state(copy):
    copy.open("minimum-wage")
    assert copy.text("summary") == " ".join(headline(minimum_wage("hs", 15)))  # it lacks all workers
    copy.tab.click(".tile[data-option=PA]")
    copy.tab.click(".colour-by [value=jobs]")
    copy.wait()
    assert copy.text("summary") == " ".join(headline(minimum_wage("hs", 15, place="PA")))
    assert copy.messages == "" and copy.box("place") == "PA"
    copy.tab.click(".tile.whole")
    copy.wait()
    assert "in the United States" in copy.text("summary") and copy.messages == ""


def test_links_and_back_work_and_a_value_off_the_grid_snaps_and_says_so(copy):
    copy.open(delta="0.027", gamma="5", group="masters", pin1="name=A", nope="<b>")
    assert_shows(copy, delta=0.03)
    assert copy.box("delta") == "0.03"
    for words in (
        "no “0.027”, so it shows 0.03",
        "no “Master's”",
        "Home production is fixed",
        "Pinned",
        "“nope”",
    ):
        assert words in copy.messages
    copy.open()
    copy.slide("delta", 0.03)
    copy.tab.click("#theme-switch")
    copy.tab.click("#present-switch")
    copy.go_to("minimum-wage")
    shown = copy.results()
    assert copy.tab.url.endswith("index.html#/minimum-wage?delta=0.03&theme=dark&present=1")
    copy.reload()
    assert copy.results() == shown and copy.tab.is_visible("html[data-theme=dark][data-present]")
    copy.back()
    assert copy.tab.title().startswith("Explore")
    copy.open(chart="quality", embed="1")
    assert copy.tab.is_visible(".large-view .plot")


def test_downloads_hold_what_is_shown_and_nothing_offered_needs_a_server(copy, tmp_path):
    copy.open(delta="0.03")
    for slot, convert in (("quality", chart_csv), ("groups-u", chart_csv), ("groups", table_csv)):
        ours = rows_of(saved(copy, f"[data-slot={slot}]", "CSV data", tmp_path))
        content = copy.tab.evaluate(
            "(s) => JSON.stringify(jl.slots.contentOf(document.querySelector(s)))", f"[data-slot={slot}]"
        )
        assert ours[1][-1].startswith("index.html#/?delta=0.03")
        caption = dict(zip(ours[0][-3:], ours[1][-3:], strict=True))
        (tmp_path / "server.csv").write_text(convert(json.loads(content), caption), "utf-8", newline="")
        assert as_numbers(ours) == as_numbers(rows_of(tmp_path / "server.csv"))
    image = saved(copy, "[data-slot=quality]", "PNG image", tmp_path)
    assert Image.open(image).width == 2400 and "-papers-economy-" in image.name
    report = saved(copy, "#share-tools", "Download a report", tmp_path).read_text("utf-8")
    assert "'delta': 0.03" in report and "--accent" in report

    offered = set(copy.tab.locator("button").all_text_contents())
    assert offered >= {"SVG image", "Show the code", "Copy link"}
    assert not offered & {
        "PDF image",
        "LaTeX table",
        "Pin this scenario",
        "Interactive copy",
        "Compare with the data",
        "Against US data",
    }
    assert visible(copy, ".control label") == ["Education group", "Separation rate δ", "Minimum wage"]


def as_numbers(rows):
    def read(text):
        with contextlib.suppress(ValueError):
            return float(text)
        return text

    return [list(map(read, row)) for row in rows]


def test_what_follows_the_user_is_named_only_where_it_acts(copy):
    copy.open("lessons", lesson="cleansing")
    copy.go_to("explore")  # which this copy has only at the usual home production
    assert copy.messages == "" and not copy.tab.is_visible("#hidden-changes")
    copy.slide("delta", 0.03)
    copy.go_to("lessons")
    copy.press("Presentation mode")
    assert copy.tab.inner_text("#hidden-changes summary") == "Hidden change: Separation rate 3% a month"


def test_the_chosen_lessons_can_be_taught_on_a_phone(copy):
    copy.tab.set_viewport_size({"width": PHONE[0], "height": PHONE[1]})
    copy.open("lessons", calibration="us", history="us")
    assert "so it shows “The paper's economy”" in copy.messages
    assert visible(copy, ".lesson-choices button") == ["1. The ladder", "3", "Worksheet"]
    copy.press("1. The ladder")
    copy.slide("delta", 0.05)  # the lesson's next step, which was not among the chosen values
    copy.press("Reveal the answer")
    employment = steady_state(parameters(delta=0.05)).employment
    assert any(
        trace["y"] == approx(employment / employment.sum()) for trace in copy.traces("result").values()
    )
    assert copy.tab.evaluate("document.documentElement.scrollWidth") == PHONE[0]
    assert axe_findings(copy.tab) == []

    copy.tab.goto("about:blank")
    copy.open("lessons", lesson="cleansing")
    copy.tab.wait_for_selector(".setup:has-text('✓')")
    copy.slide("gamma", 700)
    assert copy.box("gamma") == "700" and copy.messages == ""
    copy.press("Worksheet")
    assert [title.split(":")[0] for title in visible(copy, ".sheet h3")] == [
        "1. The ladder",
        "3. Staying home",
    ]
    assert visible(copy, ".worksheet .button-row button") == ["Print", "Back to the lessons"]
    copy.open("lessons", handout="key")
    assert "this copy has no “Worksheet with the answer key”" in copy.messages
    assert not visible(copy, ".answer-key")


def test_a_copy_without_the_first_lesson_opens_its_own_first_as_set(browser, tmp_path):
    held = [f"--values={name}=default" for name in ("group", "step", "delta", "w_min")]
    flags = ["--pages", "model", "--lessons", "floor,scars", "--workers", "1", "--values=us:step=0.02", *held]
    assert main(["publish", "--out", str(tmp_path), "--answer-key", *flags]) == 0

    def shows(title):
        assert visible(copy, ".lesson-choices [aria-pressed=true]") == [title]
        assert "✓" in copy.tab.inner_text(".setup") and copy.messages == ""

    with offline(browser, tmp_path / "index.html") as copy:
        copy.open()
        shows("5. A floor")
        assert copy.box("w_min") == "2400"
        copy.tab.press("#slider-w_min", "Home")  # no floor, which a reload must keep
        copy.reload()
        assert copy.box("w_min") == "0" and copy.messages == ""
        copy.press("Reset all")
        shows("5. A floor")
        copy.open("lessons", lesson="scars")
        shows("6. 2008")
        assert [copy.tab.get_attribute("#slider-step", end) for end in ("min", "max")] == ["0.015", "0.02"]
        copy.open("model")
        copy.go_to("lessons")
        shows("5. A floor")
        copy.press("Worksheet")
        copy.press("With the answer key")
        assert visible(copy, ".answer-key h3") == ["5. A floor", "6. 2008"] and copy.messages == ""


def test_a_new_page_needs_nothing_more_and_works_as_one_file_in_a_frame(browser, tmp_path):
    made = make_copy(toy_page.catalogue, plan([toy_page.PAGE], Selection(["powers"])), True, 1)
    write_copy(tmp_path, made.files)
    index = (tmp_path / "index.html").rename(tmp_path / "week 3.html")
    assert list(tmp_path.iterdir()) == [index] and "Licensed under the MIT license" in index.read_text(
        "utf-8"
    )
    with offline(browser, index) as copy:
        copy.open()
        assert copy.text("summary") == copy.tab.inner_text("nav a") == toy_page.MARKUP
        copy.choose("kind", "large")
        assert copy.plotted("curve") == toy_page.curve(2.25, 2)
        copy.press("Double")
        copy.slide("power", 1)
        assert copy.plotted("curve") == toy_page.curve(2, 1)
        assert rows_of(saved(copy, "[data-slot=curve]", "CSV data", tmp_path))[1][0] == "'=Toy"
        copy.slide("power", 3)
        assert copy.messages == "The toy did not converge. The last good results are still shown."
        assert copy.plotted("curve") == toy_page.curve(2, 1)

        (tmp_path / "course.html").write_text(
            '<iframe src="week%203.html#/powers?power=1" width=900></iframe>'
        )
        copy.tab.goto((tmp_path / "course.html").as_uri())
        frame = copy.tab.frame_locator("iframe")
        frame.get_by_role("button", name="Double").click()
        frame.locator(".subtitle:has-text('scale 2')").wait_for()
        assert not [url for url in copy.requests if url.endswith(".js")]


def test_every_view_of_a_grid_of_several_chunks_is_found(browser, tmp_path):
    grids = plan([toy_page.PAGE], Selection(["powers"], {"scale": "1:5:0.2", "power": "0:2:0.25"}))
    write_copy(tmp_path, make_copy(toy_page.catalogue, grids, False, 1).files)
    asked = [
        {"kind": kind, "scale": str(scale), "power": str(quarters / 4)}
        for kind, own in toy_page.SCALES.items()
        for scale in (own, *(fifths / 5 for fifths in range(5, 26)))
        for quarters in range(9)
    ]
    with offline(browser, tmp_path / "index.html") as copy:
        copy.open()
        found = copy.tab.evaluate(_CURVES, asked)
    assert len(list(tmp_path.rglob("views-*"))) > 4
    assert found == [toy_page.curve(float(each["scale"]), float(each["power"])) for each in asked]


def test_a_missing_file_is_named(browser, tmp_path):
    write_copy(
        tmp_path, make_copy(toy_page.catalogue, plan([toy_page.PAGE], Selection(["powers"])), False, 1).files
    )
    next(tmp_path.rglob("views-0-1-0.js")).unlink()
    with offline(browser, tmp_path / "index.html") as copy:
        copy.open()
        copy.choose("kind", "large")
        assert "lacks its file views-0-1-0.js" in copy.messages
        copy.errors.clear()


def test_careers_has_its_years_events_and_sliders_in_a_copy(browser, site):
    with offline(browser, site / "index.html") as copy:
        copy.open("careers")
        assert "the class of 2009 earns less" in copy.text("summary") and copy.messages == ""
        copy.choose("event", "job-loss")
        copy.choose("year", "2001")
        copy.slide("delta", 0.03)
        result = careers("hs", "job-loss", 2001, delta=0.03)
        assert (
            copy.plotted("causes") == approx(result.earnings_percent[:10], abs=1e-3) and copy.messages == ""
        )
        assert not copy.tab.get_by_role("button", name="Show other workers").count()
        copy.press("Class of 2009")
        assert "Class of 2009" in copy.traces("earnings") and copy.messages == ""


def test_the_form_leaves_each_page_its_usual_values_until_a_list_is_changed(dashboard):
    def views():
        dashboard.tab.wait_for_selector(".copy-form[data-state=ready]", timeout=120_000)
        return form.locator(".copy-foot p").inner_text().split()[0]

    dashboard.open("model")
    pick(dashboard, "#share-tools", "Interactive copy")
    form = dashboard.tab.locator(".copy-form")
    assert form.get_by_label("Worksheet", exact=True).is_checked()
    assert not form.get_by_label("Worksheet with the answer key").is_checked()
    for label in ("Explore", "Lessons", "Minimum wage", "US economy"):
        form.get_by_label(label, exact=True).uncheck()
    assert views() == str(2 * 6 * 2 * 12) and not form.get_by_label("Master's").is_checked()
    form.get_by_label("Master's").check()
    assert views() == str(2 * 6 * 3 * 12)


def test_the_share_menu_makes_a_copy_as_a_job(dashboard, browser, tmp_path):
    def reach(state):
        dashboard.tab.wait_for_selector(f".copy-form[data-state={state}]", timeout=120_000)
        return form.locator(".copy-foot p").inner_text()

    dashboard.open("model")
    pick(dashboard, "#share-tools", "Interactive copy")
    form = dashboard.tab.locator(".copy-form")
    for label in ("Explore", "Lessons", "Careers", "US economy"):
        form.get_by_label(label, exact=True).uncheck()
    form.get_by_label("Add a control").select_option(label="Separation rate")
    form.get_by_label("Separation rate (The paper's").fill("7")
    assert "“Separation rate”: “7” would be 700%" in reach("refused")
    form.get_by_label("Separation rate (The paper's").fill("")
    form.get_by_label("A zip").check()
    floor = form.get_by_label("Minimum wage (The paper's economy)")
    floor.fill("1,600,2,400")
    assert "is ambiguous" in reach("refused") and floor.get_attribute("aria-invalid") == "true"
    floor.fill("$1,600, $2,400")
    assert reach("ready").startswith("24 views: about")
    assert "Read as $1,600 and $2,400 a month ($10 and $15 an hour)" in form.inner_text()
    assert axe_findings(dashboard.tab) == []
    places = columns_of(form.locator(".copy-foot .button"))
    form.get_by_role("button", name="Make the copy").click()
    form.get_by_role("button", name="Cancel").click()
    assert "cancelled" in reach("failed")
    form.get_by_role("button", name="Make the copy").click()
    assert "other choices" not in reach("running")
    assert columns_of(form.locator(".copy-foot .button")) == places
    dashboard.reload()
    pick(dashboard, "#share-tools", "Interactive copy")
    assert "is ready" in reach("done") and "other choices" in reach("done")  # the form has lost them
    assert columns_of(form.locator(".copy-foot .button")) == places
    form.get_by_label("Lessons", exact=True).uncheck()
    assert "still gives the copy" in reach("ready")
    with dashboard.tab.expect_download() as started:
        form.get_by_role("link", name="Download").click()
    assert started.value.suggested_filename == "jobladder-copy.zip"
    with zipfile.ZipFile(started.value.path()) as archive:
        archive.extractall(tmp_path)
    with offline(browser, tmp_path / "index.html") as copy:
        copy.open(group="all", w_min="1600")
        result = minimum_wage("all", 10, calibration="published")
        assert copy.traces("wages")["At the new floor"]["y"] == [result.distribution["at_floor_after"]]
