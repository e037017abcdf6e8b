"""Real touches: a swipe scrolls and changes nothing, and a drag moves a slider."""

import pytest

from tests.browser.access import PHONE
from tests.browser.driver import Dashboard

TABLET = (1024, 500)  # low enough for the panel at the side to scroll
_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


class Touchscreen(Dashboard):
    def __init__(self, tab, url):
        super().__init__(tab, url)
        self.session = tab.context.new_cdp_session(tab)

    def touch(self, kind, *points):
        points = [{"x": x, "y": y} for x, y in points]
        self.session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        self.tab.evaluate(_FRAMES)

    def point(self, selector, share):
        self.tab.locator(selector).first.evaluate("(e) => e.scrollIntoView({ block: 'center' })")
        self.tab.evaluate(_FRAMES)
        box = self.tab.locator(selector).first.bounding_box()
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    def stroke(self, start, right, up):
        """The finger stays down, and has come to rest so that it flings nothing."""
        self.touch("touchStart", start)
        for share in (0.3, 0.6, 1, 1, 1):
            self.touch("touchMove", (start[0] + share * right, start[1] - share * up))

    def lift(self):
        self.touch("touchEnd")
        self.wait()

    def steps_back(self):
        return self.tab.evaluate("navigation.currentEntry.index")

    def scrolled(self, selector):
        return self.tab.evaluate("(s) => document.querySelector(s).scrollTop", selector)


@pytest.fixture(scope="module")
def touchscreen(browser, server):
    with browser.new_context(has_touch=True, is_mobile=True) as context:
        yield Touchscreen(context.new_page(), server.url)


@pytest.fixture
def phone(touchscreen):
    touchscreen.tab.set_viewport_size(dict(zip(("width", "height"), PHONE, strict=True)))
    yield touchscreen
    assert touchscreen.errors == []


@pytest.mark.parametrize("size", [PHONE, TABLET], ids=["phone", "tablet"])
def test_a_swipe_from_a_slider_scrolls_the_settings_and_changes_nothing(phone, size):
    phone.tab.set_viewport_size({"width": size[0], "height": size[1]})
    phone.open("shocks")
    for share, on_release in ((0.9, False), (0.05, False), (0.9, True)):  # the track, and the thumb
        phone.tab.evaluate(
            "(on) => document.querySelector('.page').classList.toggle('on-release', on)", on_release
        )
        start = phone.point("#slider-w_min", share)
        top, steps = phone.scrolled(".controls"), phone.steps_back()
        phone.requests.clear()
        phone.stroke(start, right=12, up=60)
        phone.lift()
        assert (phone.settings, phone.requests, phone.steps_back()) == ({}, [], steps)
        assert phone.box("w_min") == phone.tab.input_value("#slider-w_min") == "0"
        assert phone.scrolled(".controls") > top


@pytest.mark.parametrize("on_release", [False, True])
def test_a_sideways_drag_moves_the_slider_as_one_step_of_back(phone, on_release):
    phone.open("shocks")
    phone.tab.evaluate(
        "(on) => document.querySelector('.page').classList.toggle('on-release', on)", on_release
    )
    steps = phone.steps_back()
    phone.stroke(phone.point("#slider-w_min", 0.05), right=60, up=10)
    held = phone.box("w_min")
    assert float(held) > 0 and phone.tab.evaluate("jl.state.get().w_min") == (None if on_release else held)
    phone.lift()
    assert phone.settings == {"w_min": held} and phone.steps_back() == steps + 1


def test_a_tap_on_the_track_moves_the_slider_there(phone):
    phone.open("shocks")
    box = phone.tab.locator("#slider-delta").bounding_box()  # in sight, as a tap after a scroll only stops it
    phone.tab.touchscreen.tap(box["x"] + 0.9 * box["width"], box["y"] + box["height"] / 2)
    phone.tab.wait_for_url("**delta=*")
    assert float(phone.settings["delta"]) > 0.04


@pytest.mark.parametrize(("path", "part"), [("animation", ".scrubber input"), ("shocks", ".plot")])
def test_a_swipe_over_a_scrubber_or_a_chart_scrolls_the_page(phone, path, part):
    phone.open(path)
    start = phone.point(part, 0.7)
    phone.wait()
    top, shown = phone.scrolled("html"), phone.tab.locator(".clock").all_text_contents()
    phone.stroke(start, right=5, up=60)
    phone.lift()
    assert phone.scrolled("html") > top and phone.tab.locator(".clock").all_text_contents() == shown


def test_what_is_typed_after_a_tap_replaces_the_number(phone):
    phone.open("shocks")
    phone.tab.tap("#familiar-w_min")
    phone.tab.keyboard.type("15\n")
    phone.wait()
    assert phone.settings == {"w_min": "2400"}


def test_a_lessons_guesses_are_clear_of_the_sheet(phone):
    phone.tab.set_viewport_size({"width": 360, "height": 740})
    phone.open("lessons")
    guesses, sheet = (phone.tab.locator(part).bounding_box() for part in (".guesses", "#sheet-handle"))
    assert guesses["y"] + guesses["height"] <= sheet["y"]
