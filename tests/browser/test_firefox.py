"""The main pages and a published copy in Firefox, whose sliders, fonts and files differ from Chromium's."""

import base64

import pypdfium2
import pytest
from PIL import Image
from pytest import approx
from selenium.webdriver import Keys

from jobladder import careers, history, minimum_wage, parameters
from jobladder.cli import main
from jobladder.model_core.ladder.minimum_wage.words import headline
from jobladder.pages.catalogue import PAGES
from tests.browser.access import LAPTOP, PHONE
from tests.browser.downloads import rows_of
from tests.browser.firefox import firefox
from tests.browser.test_narrow_window import HINTS
from tests.browser.test_rendered_charts import difference, picture_of

MAIN = ("", "minimum-wage", "careers", "shocks", "cycle", "lessons", "animation", "model", "crises")

_FAULTS = """() => {
  const each = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  const tooWide = (e) => e.scrollWidth > e.clientWidth;
  return [
    ...each("html, .control [type=text]").filter(tooWide).map((e) => `${e.id || e.tagName} is cut off`),
    ...each(".plot").filter((e) => !e.querySelector(".trace path")).map((e) => `${e.closest("[id]").id} is blank`),
    ...each("#messages > *").map((e) => e.textContent),
  ];
}"""  # noqa: E501
_LINES = "() => [...document.querySelectorAll('#slot-unemployment .js-line')].map((e) => e.getAttribute('d'))"


@pytest.fixture(scope="module")
def shared_window(tmp_path_factory):
    with firefox(tmp_path_factory.mktemp("downloads")) as window:
        yield window


@pytest.fixture
def window(shared_window, server):
    """A test fails if its page logs an error."""
    shared_window.errors.clear()
    shared_window.url = server.url
    shared_window.resize(*LAPTOP)
    yield shared_window
    assert shared_window.errors == []


def unemployment(**changes):
    return approx(history(parameters("hs", **changes), seed=0).u.tolist(), abs=1e-6)


def test_an_error_in_a_script_is_noticed(window):
    window.driver.get("data:text/html,<script>console.error('logged'); missing()</script>")
    window.until(lambda: len(window.errors) == 2)
    assert window.errors.pop() == "ReferenceError: missing is not defined"
    assert window.errors.pop() == "logged"


def test_the_main_pages_are_drawn_whole(window):
    window.open()
    for page in (page for page in PAGES if page.path in MAIN):
        window.run("(link) => link.click()", window.find(f"nav a[data-page='{page.name}']"))
        window.wait()
        assert window.driver.title.startswith(page.title)
        assert window.run(_FAULTS) == [], page.name


def test_a_drag_moves_the_line_before_it_ends_and_is_one_step_of_back(window):
    window.open()
    with window.dragging("delta") as move:
        for share in (0.6, 0.8):
            before, delta = window.run(_LINES), move(share)
            window.until(lambda before=before: window.run(_LINES) != before)
    assert window.settings == {"delta": f"{delta:g}"}
    assert window.plotted("unemployment") == unemployment(delta=delta)
    window.back()
    assert window.settings == {} and window.plotted("unemployment") == unemployment()


def test_a_typed_floor_and_a_state_give_the_librarys_answer_on_a_phone(window):
    window.resize(*PHONE)
    window.open("minimum-wage")
    window.type("#familiar-w_min", "15,50")
    window.run("(tile) => tile.scrollIntoView({ block: 'start' })", window.find(".tile[data-option=PA]"))
    window.click(".tile[data-option=PA]")
    assert window.text("summary") == " ".join(headline(minimum_wage("all", 15.5, place="PA")))
    assert window.run(_FAULTS) == []


def test_a_pinned_chart_downloads_as_data_and_as_pictures(window):
    window.open(delta="0.02")
    window.press("Pin this scenario")
    window.type("#box-delta", "0.03")
    place = "[data-slot=unemployment]"
    values = [float(row[2]) for row in rows_of(window.save(place, "CSV", "csv"))[1:]]
    months = len(values) // 3  # the baseline, the pin and the scenario
    lines = [values[start : start + months] for start in range(0, len(values), months)]
    assert all(unemployment(**changes) in lines for changes in ({}, {"delta": 0.02}, {"delta": 0.03}))
    pdf, png = (picture_of(window.save(place, kind, kind.lower()), None) for kind in ("PDF", "PNG"))
    assert difference(pdf, png) < 20 < difference(pdf.transpose(Image.Transpose.FLIP_TOP_BOTTOM), png)


def test_a_copy_works_from_disk(window, tmp_path):
    small = "--lessons ladder,sullying --values group=hs --values step=default --values delta=0.03"
    small += " --values w_min=2400 --values year=2009 --workers 1"
    assert main(["publish", "--out", str(tmp_path / "my course"), *small.split()]) == 0
    window.url = f"{(tmp_path / 'my course' / 'index.html').as_uri()}#/"

    window.open()
    with window.dragging("delta") as move:
        assert move(0.9) == 0.03
    assert window.plotted("unemployment") == unemployment(delta=0.03)
    assert rows_of(window.save("[data-slot=quality]", "CSV", "csv"))[1:]

    window.open("minimum-wage")
    window.click(".tile[data-option=PA]")
    assert window.text("summary") == " ".join(headline(minimum_wage("hs", 15, place="PA")))
    window.open("careers")
    assert window.plotted("causes") == approx(careers("hs").earnings_percent[:10], abs=1e-3)

    window.open("lessons", present="1")
    assert not window.find(".verdict").is_displayed()
    window.key(Keys.RIGHT)
    assert window.find(".verdict").is_displayed()
    window.key(Keys.RIGHT)
    assert window.settings["lesson"] == "sullying" and window.run(_FAULTS) == []


def test_a_wide_equation_says_that_it_scrolls(window):
    window.resize(*PHONE)
    window.open("model")
    window.until(lambda: not window.run(HINTS)["wrong"])
    assert window.run(
        "(formula) => (formula.scrollLeft = 20, formula.scrollLeft)", window.find(".formula.scrolls")
    )


def test_a_chart_is_printed_whole_and_then_fits_the_screen_again(window):
    window.resize(1920, 1080)
    window.open("careers")
    with pypdfium2.PdfDocument(base64.b64decode(window.driver.print_page())) as pdf:
        words = " ".join(side.get_textpage().get_text_bounded() for side in pdf)
    assert "2025" in words  # the last tick of a chart that spans the window
    fits = "() => [...document.querySelectorAll('.plot')].every((e) => e.layout.width === e.clientWidth)"
    window.until(lambda: window.run(fits))


def test_the_clicker_shuts_a_menu_that_was_left_open(window):
    window.open("lessons", present="1")
    window.click(".nav-entry:last-child summary")
    window.key(Keys.RIGHT)
    assert window.find(".verdict").is_displayed()
    assert not window.find("nav a[data-page=model]").is_displayed()
