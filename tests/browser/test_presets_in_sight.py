"""On a laptop, a page's presets and its main controls are in sight together."""

import pytest

from jobladder.pages.catalogue import PAGES
from tests.browser import access

_BELOW_THE_FOLD = """(selector) => [...document.querySelectorAll(selector)]
  .filter((e) => e.checkVisibility() && e.getBoundingClientRect().bottom > innerHeight)
  .map((e) => e.dataset.field ?? e.textContent)"""


@pytest.mark.parametrize("page", [page for page in PAGES if page.presets], ids=lambda page: page.name)
def test_presets_need_no_scrolling(dashboard, page):
    main = [] if page.own_first else [f".control[data-field={name}]" for name in page.up_front]
    with access.window(dashboard, access.LAPTOP) as tab:
        tab.route("**/_view/*", lambda route: None)  # the controls do not wait for the results
        for side in page.model.switch.sides.values() if page.model.switch else [{}]:
            with tab.expect_response("**/_controls"):
                tab.goto(f"{dashboard.url}{page.path}?{'&'.join(map('='.join, side.items()))}")
            tab.wait_for_selector(".default-text:not(:empty)", state="attached")
            assert tab.locator("[data-preset]:visible").count()
            assert tab.evaluate(_BELOW_THE_FOLD, ", ".join(["[data-preset]", *main])) == [], side
        tab.goto(dashboard.url + "health")
