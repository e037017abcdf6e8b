"""The theme, presentation mode, the phone's layout and the header."""

import dataclasses

import pytest

from jobladder.components.content.palette import GHOST, INK
from jobladder.components.pins.url import PIN_COLOURS
from jobladder.components.site.frame import THEME_SCRIPT, page_layout
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.colours import GROUP_COLOURS, ladder_colours
from tests.browser import access

MAIN_PARTS = ("#box-group", "#slider-step", "#slider-delta", "#slider-w_min", "#slot-quality",
              "#slot-mismatch", "#slot-unemployment")  # fmt: skip


def theme(dashboard):
    return dashboard.tab.get_attribute("html", "data-theme")


def contrast(*colours):
    """WCAG's ratio."""

    def luminance(colour):
        parts = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
        red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts)
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    low, high = sorted(map(luminance, colours))
    return (high + 0.05) / (low + 0.05)


def test_the_theme_follows_the_system_until_it_is_chosen(dashboard):
    with access.dark_system(dashboard):
        dashboard.open(delta=0.02)
        assert theme(dashboard) == "dark"
        surface = dashboard.tab.evaluate("getComputedStyle(document.body).getPropertyValue('--surface')")
        palette = [INK, GHOST, *GROUP_COLOURS.values(), *PIN_COLOURS.values(), *ladder_colours(10)]
        shown = dashboard.tab.evaluate("(colours) => colours.map(jl.colours.shown)", palette)
        assert all(contrast(colour, surface) >= 3 for colour in shown[:-10])
        assert all(contrast(colour, surface) >= 1.8 for colour in shown[-10:])  # wide bands, not lines
        [ghost] = dashboard.traces("quality", "baseline").values()
        assert ghost["line"]["color"] == shown[1] != GHOST

        dashboard.press("Dark theme")
        assert theme(dashboard) == "light" and dashboard.settings == {"delta": "0.02", "theme": "light"}
        [ghost] = dashboard.traces("quality", "baseline").values()
        assert ghost["line"]["color"] == GHOST and dashboard.messages == ""
        dashboard.press("Reset all")
        assert theme(dashboard) == "light"
        dashboard.back()
        dashboard.back()
        assert theme(dashboard) == "dark"


def test_the_script_for_the_head_sets_the_theme_on_its_own(browser):
    tab = browser.new_page()
    tab.route("**/*", lambda route: route.fulfill(body=THEME_SCRIPT, content_type="text/html"))
    for query, expected in (("theme=Dark", "dark"), ("theme=blue", "light"), ("", "light")):
        tab.goto(f"http://localhost/?{query}")
        assert tab.get_attribute("html", "data-theme") == expected
    tab.close()


@pytest.mark.parametrize("size", [access.LAPTOP, access.PROJECTOR])
def test_presentation_mode_is_large_and_fits_and_escape_leaves_it(dashboard, size):
    with access.window(dashboard, size) as tab:
        dashboard.open(present=1)
        assert dashboard.messages == "" and not tab.locator(".chrome:visible").count()
        for part in MAIN_PARTS:
            box = tab.locator(part).bounding_box()
            assert box["x"] + box["width"] <= size[0] and box["y"] + box["height"] <= size[1], part
        type_size = "document.querySelector('.plot').layout.font.size"
        large = tab.evaluate(type_size)
        tab.keyboard.press("Escape")
        access.settle(dashboard)
        assert dashboard.settings == {} and large >= 1.25 * tab.evaluate(type_size)


def test_on_a_phone_a_chart_and_a_slider_are_in_sight_together_and_charts_let_the_page_scroll(
    server, browser
):
    size = dict(zip(("width", "height"), access.PHONE, strict=True))
    tab = browser.new_page(viewport=size, has_touch=True, is_mobile=True)
    tab.goto(server.url)
    tab.wait_for_selector('body[data-phase=done][data-undrawn="0"]')
    tab.locator("#slot-unemployment").scroll_into_view_if_needed()
    plot, handle, slider = (
        tab.locator(part).bounding_box()
        for part in ("#slot-unemployment .plot", "#sheet-handle", "#slider-step")
    )
    assert plot["y"] >= 0 and plot["y"] + plot["height"] <= handle["y"] < slider["y"] < size["height"]
    floor = tab.locator("#slider-w_min").bounding_box()
    assert handle["y"] > 0.7 * size["height"] and floor["y"] + floor["height"] <= size["height"]

    before, touch = tab.evaluate("scrollY"), tab.context.new_cdp_session(tab)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 5]):
        point = {"x": 200, "y": plot["y"] + 130 - 20 * step}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    tab.wait_for_function(f"scrollY > {before + 40}")
    tab.click("#sheet-handle")
    assert not tab.is_visible("#slider-step")
    tab.close()


def test_the_skip_link_comes_first_and_results_are_spoken(dashboard):
    dashboard.open()
    for key in ("Tab", "Enter"):
        dashboard.tab.keyboard.press(key)
    assert dashboard.tab.evaluate("document.activeElement.id") == "results" and "#" not in dashboard.tab.url
    dashboard.choose("group", "phd")
    spoken = "(text) => document.getElementById('announcer').textContent === text"
    dashboard.tab.wait_for_function(spoken, arg=dashboard.tab.inner_text("#slot-summary .sentence"))


def test_a_page_without_settings_is_wide():
    home = PAGES[0]
    other = dataclasses.replace(home.model, label="Other", fields={}, up_front=(), result_in_use=None)
    bare = dataclasses.replace(home, name="bare", model=other, own_fields={})
    assert "wide" in page_layout(bare).className and "wide" not in page_layout(home).className
