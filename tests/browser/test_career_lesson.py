"""The lesson on leaving school in a recession, on a projector and in a published copy."""

import pytest

from jobladder import careers
from jobladder.cli import main
from tests.browser import access
from tests.browser.test_publish import offline

_LINK = "#slot-lesson .page-link a"
_BOTTOM = "document.querySelector('#results .grid').getBoundingClientRect().bottom"


def teach(dashboard):
    tab = dashboard.tab
    tab.wait_for_selector(".setup:has-text('✓')")
    assert tab.is_visible(".guesses") and not tab.is_visible(".verdict") and not tab.is_visible(_LINK)
    dashboard.press("Reveal the answer")
    for group in ("hs", "bachelors"):
        dashboard.choose("group", group)
        found = careers(group, "graduate", "2009-06", "1996-06")
        assert dashboard.plotted("result") == pytest.approx(found.earnings_percent, abs=1e-3)
        lost = f"{found.years_of_pay_lost:.2f} years of pay"
        assert tab.inner_text(".verdict").startswith(f"It costs {lost}")
        assert tab.inner_text(".guesses .right").startswith("A quarter to a whole year")
    assert dashboard.messages == ""
    return lost


def test_it_fits_a_small_projector_and_leads_to_the_same_figure_on_careers(dashboard):
    tab = dashboard.tab
    with access.window(dashboard, (1024, 768)):
        dashboard.open("lessons", lesson="careers", present=1)
        lost = teach(dashboard)
        assert tab.evaluate(_BOTTOM) <= 768 and access.sideways_scroll(tab) == 0
        assert all(plot.bounding_box()["height"] > 180 for plot in tab.locator(".grid .plot").all())
        tab.click(_LINK)  # there is one, however often the card was drawn
        dashboard.wait()
        assert dashboard.box("group") == "bachelors" and lost in dashboard.text("summary")
        dashboard.back()
        dashboard.press("1. The ladder")
        assert not tab.locator(_LINK).count()


def test_a_copy_without_the_page_careers_teaches_it_with_no_link(browser, tmp_path):
    values = ["--values=group=hs", *(f"--values={name}=default" for name in ("step", "delta", "w_min"))]
    assert (
        main(
            ["publish", "--out", str(tmp_path), "--pages=model", "--lessons=careers", "--workers=1", *values]
        )
        == 0
    )
    with offline(browser, tmp_path / "index.html") as copy:
        copy.open("lessons", lesson="careers")
        teach(copy)
        assert not copy.tab.locator(_LINK).count()
