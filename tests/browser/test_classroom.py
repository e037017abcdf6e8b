"""Lessons in a lecture hall: the clicker, the controls, and what is handed out on paper."""

import pypdfium2
import pytest

from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.browser import access

_MARGINS = dict.fromkeys(("top", "right", "bottom", "left"), "0.4in")  # as in the browser's dialog
_FIT = """() => ({
  spills: [...document.querySelectorAll("html, [data-present] .controls")]
    .some((box) => box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth),
  plots: [...document.querySelectorAll(".plot")].map((plot) => plot.offsetHeight),
})"""


def printed(tab, paper):
    """The text of each side."""
    document = pypdfium2.PdfDocument(tab.pdf(format=paper, margin=_MARGINS))
    return [side.get_textpage().get_text_range() for side in document]


def press(dashboard, *keys):
    for key in keys:
        dashboard.tab.keyboard.press(key)
        dashboard.wait()


def controls(dashboard, within=".controls"):
    shown = dashboard.tab.locator(f"{within} .control:visible")
    return shown.evaluate_all("(all) => all.map((each) => each.dataset.field)")


def test_arrows_move_on_once_a_control_has_been_used(dashboard):
    tab = dashboard.tab
    dashboard.open("lessons", lesson="ladder", present=1)
    tab.click("#slider-delta")
    dashboard.wait()
    dragged = dashboard.settings["delta"]
    press(dashboard, "ArrowRight")
    assert tab.is_visible(".verdict") and dashboard.settings["delta"] == dragged
    press(dashboard, "ArrowRight")
    assert dashboard.settings["lesson"] == "sullying"

    tab.fill("#box-step", "0.4")
    press(dashboard, "ArrowLeft", "0", "Enter")  # while it is edited, the box has the arrows
    assert dashboard.settings["step"] == "0.04"
    press(dashboard, "ArrowRight", "ArrowRight")
    assert dashboard.settings["lesson"] == "cleansing"

    tab.click("#box-gamma", click_count=3)
    tab.keyboard.type("700")
    press(dashboard, "ArrowRight")  # in place of Enter
    assert dashboard.settings["gamma"] == "700"
    press(dashboard, "ArrowRight", "ArrowRight")
    assert dashboard.settings == {"lesson": "education", "present": "1"}

    dashboard.open("lessons", lesson="sullying")
    tab.focus("#box-group")
    dashboard.choose("group", "bachelors")
    press(dashboard, "ArrowRight")
    assert tab.is_visible(".verdict") and dashboard.box("group") == "bachelors"


def test_a_control_that_is_reached_by_tab_keeps_its_arrows(dashboard):
    tab = dashboard.tab
    dashboard.open("lessons", lesson="sullying")
    tab.click("#box-step")
    press(dashboard, "Tab", "ArrowRight")
    assert float(dashboard.settings["step"]) > 0.08
    tab.focus("[data-side] >> nth=-1")
    press(dashboard, "Tab", "ArrowDown", "ArrowRight")
    assert dashboard.box("group") == "associates" and not tab.is_visible(".verdict")


def test_try_next_applies_its_step_and_reset_all_stays_in_the_lesson(dashboard):
    opened = {"lesson": "cleansing", **LESSONS["cleansing"].settings, "theme": "dark"}
    dashboard.open("lessons", **opened, delta=0.03)
    dashboard.press("Reveal the answer")
    dashboard.press("Try next")
    assert dashboard.settings == opened | {"delta": "0.03", "gamma": "700"}
    dashboard.press("Reset all")
    assert dashboard.settings == opened and dashboard.tab.is_visible(".verdict")
    dashboard.press("Worksheet")
    dashboard.press("Reset all")
    assert dashboard.settings == opened | {"handout": "worksheet"}


def test_the_menu_brings_neither_the_key_nor_another_page_s_settings_to_the_projector(dashboard):
    dashboard.open("lessons", handout="key", present=1)
    dashboard.go_to("animation")
    assert dashboard.settings == {"present": "1"}
    dashboard.press("A deep recession")
    dashboard.tab.fill(".scrubber input", "26")
    assert dashboard.tab.locator("circle.followed").count() == 1
    dashboard.go_to("lessons")
    assert dashboard.settings == {"present": "1"} and "✓" in dashboard.tab.inner_text(".setup")
    dashboard.press("7. $15")
    dashboard.choose("place", "TX")
    dashboard.press("9. Your bill")
    assert dashboard.box("place") == "TX"


def test_reset_all_keeps_a_tab_that_the_settings_had_opened(dashboard):
    dashboard.open("replication", moment="mean_ee")
    dashboard.press("Reset all")
    assert dashboard.settings == {"tab": "moment"} and dashboard.tab.is_visible("#panel-moment")


def test_a_lesson_s_controls_come_first_and_go_back(dashboard):
    tab = dashboard.tab
    order = "[...document.querySelectorAll('.control')].map((each) => each.dataset.field)"
    with access.window(dashboard, access.PHONE):
        dashboard.open("lessons", lesson="education")
        before = tab.evaluate(order)
        for name in ("floor", "cleansing", "education"):
            tab.click(f"[data-lesson={name}]")
            dashboard.wait()
            [own] = LESSONS[name].controls
            sheet, slider = (tab.locator(part).bounding_box() for part in (".controls", f"#slider-{own}"))
            assert controls(dashboard)[0] == own and 0 <= slider["y"] - sheet["y"] < 20
        assert tab.evaluate(order) == before and tab.locator("#drawer #slider-gamma").count() == 1


@pytest.mark.parametrize(
    ("present", "sizes"), [(1, [(1024, 768), (1280, 720), access.LAPTOP]), (0, [(1024, 768), access.LAPTOP])]
)
def test_every_lesson_fits_a_small_projector_before_and_after_its_answer(dashboard, present, sizes):
    tab = dashboard.tab
    with access.window(dashboard, sizes[0]):
        dashboard.open("lessons", present=present)
        tab.evaluate("Plotly.react = () => {}; null")  # styles alone size a plot, and drawing it is slow
        for name in LESSONS:
            for width, height in sizes:
                tab.set_viewport_size({"width": width, "height": height})
                for key in ("PageDown", "PageUp"):
                    tab.keyboard.press(key)
                    found = tab.evaluate(_FIT)
                    assert not found["spills"] and min(found["plots"]) >= 180, (name, width, key, found)
            press(dashboard, "PageDown", "PageDown")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_worksheet_takes_one_sheet_and_the_key_another(dashboard, paper):
    dashboard.open("lessons", handout="worksheet")
    questions = printed(dashboard.tab, paper)
    assert ["Predict:" in side for side in questions] == [True, True]
    assert (
        questions[0].startswith("The job ladder: worksheet") and "Answer key" not in dashboard.tab.content()
    )
    dashboard.press("With the answer key")
    sides = printed(dashboard.tab, paper)
    assert sides[:2] == questions and sides[2].startswith("Answer key") and len(sides) <= 4
    counts = [side.count("Right prediction:") for side in sides[2:]]
    assert all(counts) and sum(counts) == len(LESSONS)


def test_a_printed_page_leaves_out_the_settings_and_ends_with_its_results(dashboard):
    dashboard.open("")
    for paper in ("A4", "Letter"):
        sides = printed(dashboard.tab, paper)
        assert all(side.strip() for side in sides) and not any("Education group" in side for side in sides)
