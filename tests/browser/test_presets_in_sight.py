"""On a laptop, a page's presets and its main controls are in sight together."""

from urllib.parse import urlencode

from jobladder.pages.catalogue import PAGES
from tests.browser import access
from tests.browser.driver import FOLLOW

_BELOW_THE_FOLD = """(selector) => [...document.querySelectorAll(selector)]
  .filter((e) => e.checkVisibility() && e.getBoundingClientRect().bottom > innerHeight)
  .map((e) => e.dataset.field ?? e.textContent)"""


def test_presets_need_no_scrolling(dashboard):
    """The site loads once, and no results are drawn: the controls do not wait for them."""
    with access.window(dashboard, access.LAPTOP) as tab:
        dashboard.open("model")
        tab.route("**/_view/*", lambda route: None)
        for page in (page for page in PAGES if page.presets):
            main = [] if page.own_first else [f".control[data-field={name}]" for name in page.up_front]
            for label, side in (page.model.switch.sides if page.model.switch else {"": {}}).items():
                tab.evaluate(FOLLOW, f"/{page.path}?{urlencode(side)}")
                answered = (
                    f'.sides [aria-pressed=true]:text-is("{label}")' if label else ".default-text:not(:empty)"
                )
                tab.wait_for_selector(f".page-{page.name} {answered}")
                assert tab.locator("[data-preset]:visible").count()
                below = tab.evaluate(_BELOW_THE_FOLD, ", ".join(["[data-preset]", *main]))
                assert below == [], (page.name, label)
        tab.goto(dashboard.url + "health")
