"""Tabs, terms and the hint that a table scrolls, as any page has them."""

from jobladder.pages.ladder.terms import TERMS
from tests.browser import access


def test_terms_explain_themselves_and_tabs_keep_their_place_in_the_url(dashboard):
    dashboard.open()
    tab, tip = dashboard.tab, dashboard.tab.locator("#term-tip")
    term = tab.locator("#slot-summary .term", has_text="sullying")
    for use in (term.hover, term.focus, term.click):
        use()
        assert tip.inner_text() == f"Sullying. {TERMS['Sullying']}"
        tab.keyboard.press("Escape")
        assert not tip.is_visible()

    tabs, shown = tab.get_by_role("tab"), tab.locator(".tab-panel:visible")
    first, last = (each.get_attribute("data-tab") for each in (tabs.first, tabs.last))
    assert shown.get_attribute("data-panel") == first
    tabs.first.press("ArrowLeft")
    assert shown.get_attribute("data-panel") == last and dashboard.settings == {"tab": last}
    assert "tab=" not in tab.get_attribute("nav a[data-page=cycle]", "href")
    dashboard.back()
    assert shown.get_attribute("data-panel") == first

    dashboard.reveal("#slot-groups")
    assert not tab.locator("#slot-groups > .scrolls").count()
    with access.window(dashboard, access.PHONE):
        tab.wait_for_selector("#slot-groups > .scrolls")
