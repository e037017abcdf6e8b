"""The Animation, Lessons and Model pages."""

import numpy as np
import pytest

from jobladder import history, parameters, steady_state
from jobladder.pages.ladder.teaching.dots import DOTS
from jobladder.pages.ladder.teaching.recession import PATH, TROUGH
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.browser import access
from tests.browser.driver import Dashboard

_PLOT = "#slot-result .plot"
_BOTTOM = "scrollY + document.querySelector('#results .grid').getBoundingClientRect().bottom"
_MOVING = "document.querySelector('#slot-workers svg').getAnimations({ subtree: true }).length"
_STEP = f"() => {{ [...document.querySelectorAll('.player button')].at(-1).click(); return {_MOVING}; }}"
_ROWS_OF_DOTS = """() => {
  const boxes = (tag) => [...document.querySelectorAll(`#slot-workers ${tag}`)].map(
    (part) => part.getBoundingClientRect());
  const floors = boxes("g line").map((line) => line.y);
  return boxes("circle").map((dot) => floors.findLastIndex((floor) => floor > dot.y + dot.height / 2));
}"""


def month(dashboard):
    return int(dashboard.tab.inner_text(".clock").removeprefix("Month "))


def assert_shows(dashboard, run, at):
    stock = np.array([run.u[at], *run.employment[at]])
    counts = np.bincount(dashboard.tab.evaluate(_ROWS_OF_DOTS), minlength=stock.size)
    assert month(dashboard) == at and np.abs(counts - DOTS * stock).max() <= 1
    assert dashboard.tab.locator(".rung.closed").count() == run.n_star[at] - 1
    assert f"mean quality is {run.n_bar[at]:.3f}" in dashboard.tab.inner_text(".readout")


def test_the_dots_stand_where_the_library_says_and_follow_the_sliders(dashboard):
    dashboard.open("animation")
    assert_shows(dashboard, history(parameters(), states=PATH), 0)
    assert dashboard.tab.inner_text(".phase") == "Boom"
    dashboard.tab.fill(".scrubber input", "20")
    dashboard.slide("w_min", 2400)
    assert_shows(dashboard, history(parameters(w_min=2400), states=PATH), 20)
    assert dashboard.tab.inner_text(".phase") == "Recession"


def test_play_pause_and_step(browser, server, request):
    tab = browser.new_page(viewport={"width": 1440, "height": 900})  # its own, as the clock stays installed
    request.addfinalizer(tab.close)
    tab.clock.install()
    dashboard = Dashboard(tab, server.url)
    dashboard.open("animation")
    tab.clock.run_for(1300)
    assert month(dashboard) == 0  # it does not start by itself
    assert tab.evaluate(_STEP) > 0 and month(dashboard) == 1
    dashboard.press("Back")
    assert month(dashboard) == 0
    tab.press(".play", "Enter")
    tab.wait_for_function("document.querySelector('.scrubber input').value >= 2")
    dashboard.press("Pause")
    paused = month(dashboard)
    tab.clock.run_for(1300)
    tab.wait_for_function("document.getAnimations().every((each) => each.playState !== 'running')")
    assert_shows(dashboard, history(parameters(), states=PATH), paused)

    tab.fill(".scrubber input", str(len(PATH) - 2))
    dashboard.press("Play")
    assert month(dashboard) == len(PATH) - 1 and tab.inner_text(".play") == "Play"
    assert dashboard.errors == dashboard.foreign_requests == []


def test_dots_jump_when_motion_is_unwelcome(dashboard):
    dashboard.tab.emulate_media(reduced_motion="reduce")
    try:
        dashboard.open("animation")
        assert dashboard.tab.evaluate(_STEP) == 0
        assert_shows(dashboard, history(parameters(), states=PATH), 1)
    finally:
        dashboard.tab.emulate_media(reduced_motion="no-preference")


def test_one_click_sets_the_sliders_and_the_answer_waits_for_the_teacher(dashboard):
    tab = dashboard.tab
    dashboard.open("lessons", delta=0.03)
    dashboard.press("2. A slump")
    assert dashboard.settings == {"lesson": "sullying", "step": "0.08"} and dashboard.box("step") == "0.08"
    assert tab.is_visible(".guesses") and not tab.is_visible(".verdict") and not tab.is_visible(_PLOT)
    dashboard.press("Reveal the answer")
    run = history(parameters(step=0.08), states=PATH)
    assert tab.is_visible(_PLOT) and dashboard.plotted("result") == pytest.approx(run.n_bar, abs=1e-6)
    assert tab.inner_text(".verdict").startswith("The average job gets worse")
    assert f"to {run.n_bar[TROUGH]:.3f}" in tab.inner_text(".reasons")
    tab.press("#slider-step", "ArrowRight")  # the slider's own key
    dashboard.wait()
    assert dashboard.settings["lesson"] == "sullying" and float(dashboard.box("step")) > 0.08
    dashboard.slide("step", 0)
    assert "there is no recession" in tab.inner_text(".verdict")


def test_a_clicker_goes_through_lessons_that_each_fit_a_projector(dashboard):
    tab = dashboard.tab
    with access.window(dashboard, access.LAPTOP):
        dashboard.open("lessons", present=1)
        for name, lesson in LESSONS.items():
            assert tab.inner_text(".lesson-question") == lesson.question and not tab.is_visible(".verdict")
            tab.keyboard.press("ArrowRight")
            assert tab.is_visible(".verdict") and tab.inner_text(".setup").startswith("✓")
            assert tab.evaluate(_BOTTOM) <= 768, name
            shown = tab.locator(".control:visible").evaluate_all("(all) => all.map((c) => c.dataset.field)")
            assert shown == list(lesson.controls)
            tab.keyboard.press("PageDown")
            dashboard.wait()
        tab.keyboard.press("PageUp")
        assert not tab.is_visible(".verdict")


def test_the_right_guess_is_marked_and_spoken_only_with_the_answer(dashboard):
    tab, lesson = dashboard.tab, LESSONS["sullying"]
    dashboard.open("lessons", lesson="sullying")
    tab.wait_for_selector(f"#announcer:has-text('{lesson.question}')", state="attached")
    assert tab.locator(".guesses li").all_text_contents() == list(lesson.guesses)
    dashboard.press("Reveal the answer")
    assert tab.locator(".guesses li:visible").count() == 3 and not tab.is_visible(".no-fit")
    assert tab.text_content(".guesses .right") == "It gets worse ✓ Right"
    assert tab.text_content("#announcer").startswith("A is right: It gets worse. The average job")
    with dashboard.dragging("step") as move:
        step = move(0.5, steps=3)
    end = history(parameters(step=step), states=PATH).n_bar[TROUGH]
    tab.wait_for_selector(f"{_PLOT} .annotation:has-text('Month 26: {end:.3f}')")  # back after the drag
    dashboard.slide("step", 0)
    assert tab.is_visible(".no-fit") and not tab.locator(".guesses .right").count()


def test_a_bare_link_brings_the_lesson_s_settings_and_the_worksheet_takes_its_place(dashboard):
    dashboard.open("lessons", lesson="floor")
    assert dashboard.settings == {"lesson": "floor", "w_min": "2400"}
    dashboard.press("Worksheet")
    assert dashboard.tab.locator(".sheet section").count() == len(LESSONS)
    assert not dashboard.tab.is_visible(".guesses")
    dashboard.press("Back to the lessons")
    assert dashboard.tab.is_visible(".guesses") and not dashboard.tab.is_visible(".sheet")


def test_the_model_page_sets_its_formulas_and_shows_current_values(dashboard):
    dashboard.open("model", delta=0.02)
    parts = [part.bounding_box() for part in dashboard.tab.locator("mfrac > *").all()]
    assert parts
    for top, bottom in zip(parts[::2], parts[1::2], strict=True):
        assert top["y"] + top["height"] <= bottom["y"]
    shown = {row["In code"]: row["Now"] for row in dashboard.table("statistics")}
    assert shown["u"] == f"{steady_state(parameters(delta=0.02)).u:.2%}"


def test_the_animation_plays_the_great_recession_by_date(dashboard):
    dashboard.open("animation", calibration="us", history="us")
    assert dashboard.tab.inner_text(".clock") == "Jan 2007"
    dashboard.tab.locator(".scrubber input").fill("24")
    assert [dashboard.tab.inner_text(part) for part in (".clock", ".phase")] == ["Jan 2009", "Recession"]
