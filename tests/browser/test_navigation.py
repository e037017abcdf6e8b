"""The header: its headings, and that all of it is in sight on every screen."""

import itertools

from jobladder.pages.catalogue import PAGES
from tests.browser import access

WINDOWS = [(1366, 768), (1280, 720), (1024, 768), (820, 1180), access.PHONE]

# What is outside the window, or covered or clipped at either end. Of an open list, only that list is read.
_CUT = """() => {
  const head = document.querySelector(".site-head");
  const cutIn = (place) => [...place.querySelectorAll("a:not(.skip), summary, button")].filter((e) => {
    if (!e.checkVisibility()) return false;
    const { left, right, top, bottom } = e.getBoundingClientRect();
    const isHit = (x) => e.contains(document.elementFromPoint(x, (top + bottom) / 2));
    return e.scrollWidth > e.clientWidth + 1 || !isHit(left + 3) || !isHit(right - 3);
  });
  const cut = cutIn(head);
  for (const list of head.querySelectorAll("nav details")) {
    list.open = true;
    cut.push(...cutIn(list));
    list.open = false;
  }
  return cut.map((e) => e.textContent || e.ariaLabel);
}"""


def test_nothing_in_the_header_is_cut_on_any_page_or_screen(dashboard):
    tab, cut = dashboard.tab, []
    dashboard.open("model")
    tab.evaluate("document.getElementById('page').hidden = true")  # or it is laid out again for every size
    for size, presenting in itertools.product(WINDOWS, (False, True)):
        with access.window(dashboard, size):
            tab.evaluate("(on) => document.documentElement.toggleAttribute('data-present', on)", presenting)
            for page in PAGES:
                tab.evaluate("(name) => jl.navigation.mark(name)", page.name)
                cut += [(size, presenting, page.name, name) for name in tab.evaluate(_CUT)]
    assert not cut


def test_a_heading_lists_its_pages_for_the_mouse_and_the_keyboard(dashboard):
    tab, keys = dashboard.tab, dashboard.tab.keyboard
    dashboard.open("animation", present=1, delta=0.02)
    paper, listed = tab.locator("nav summary", has_text="The paper"), tab.locator("nav details a:visible")
    paper.click()
    assert listed.all_inner_texts() == ["Model", "Replication", "Replication with a wage floor", "Estimate"]
    assert access.axe_findings(tab) == []
    keys.press("Escape")
    assert not listed.count() and "present" in dashboard.settings
    paper.click()
    tab.click("#switch-note")
    assert not listed.count()

    paper.focus()
    for key in ("Enter", "Tab", "ArrowDown", "ArrowUp", "Enter"):
        keys.press(key)
    dashboard.wait()
    assert tab.title().startswith("Model") and dashboard.settings == {"present": "1", "delta": "0.02"}
    assert not listed.count() and paper.evaluate("(e) => e === document.activeElement")
    assert tab.locator("nav .nav-open-page").all_text_contents() == ["", "Model"]
