"""On a phone, words in tables have room, and whatever scrolls sideways says so."""

import pytest

from tests.browser import access
from tests.browser.downloads import pick

#: Of whatever may scroll sideways: how many do, and those whose hint is wrong.
HINTS = """() => {
  const mayScroll = (e) => /auto|scroll/.test(getComputedStyle(e).overflowX) && e.clientWidth;
  const scrolls = (e) => e.scrollWidth > e.clientWidth + 1;
  const isHinted = (e) => getComputedStyle(e, "::before").content.includes("Scroll sideways");
  const all = [...document.body.querySelectorAll("*")].filter(mayScroll);
  const wrong = all.filter((e) => scrolls(e) !== isHinted(e));
  return { scrolling: all.filter(scrolls).length, wrong: wrong.map((e) => e.className) };
}"""
_SQUEEZED = """() => [...document.querySelectorAll("td")].filter((cell) => {
  const range = new Range();
  range.selectNodeContents(cell);
  const lines = new Set([...range.getClientRects()].map((box) => box.top)).size;
  return lines > 2 && cell.textContent.length / lines < 13;
}).map((cell) => cell.textContent)"""


def scrolling(tab):
    """How many scroll, once each has the right hint."""
    tab.wait_for_function(f"!({HINTS})().wrong.length")
    return tab.evaluate(HINTS)["scrolling"]


@pytest.mark.parametrize("path", ["replication", "model"])
def test_words_have_room_and_a_hint_comes_and_goes(dashboard, path):
    with access.window(dashboard, access.PROJECTOR) as tab:
        dashboard.open(path)
        assert scrolling(tab) == 0
        with access.window(dashboard, access.PHONE):
            assert scrolling(tab) > 2 and tab.evaluate(_SQUEEZED) == []
            assert not tab.locator(".scrolls > .wordy").count()  # sentences are read without scrolling
        assert scrolling(tab) == 0


def test_code_says_that_it_scrolls(dashboard):
    with access.window(dashboard, access.PHONE) as tab:
        dashboard.open("shocks")
        pick(dashboard, "#share-tools", "Show the code")
        tab.wait_for_selector("pre.code.scrolls")
        assert scrolling(tab) == 1


def test_the_settings_of_data_fit_their_sheet(dashboard):
    with access.window(dashboard, access.PHONE) as tab:
        dashboard.open("data")
        assert tab.evaluate(
            "(sheet) => sheet.scrollWidth <= sheet.clientWidth", tab.query_selector(".controls")
        )
