"""What holds on all pages. The `dashboard` fixture also checks for console errors and other hosts."""

import re

import pytest

from jobladder import parameters, steady_state
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.minimum_wage import states, years
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.browser import access

LADDER_PAGES = [page for page in PAGES if page.model is LADDER]


def usual_slots(page):
    return {name: slot for name, slot in page.slots.items() if not slot.optional}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_works_for_everyone(dashboard, page):
    with access.window(dashboard, access.LAPTOP):
        dashboard.open(page.path)
        assert_serves_screen_readers_and_keyboards(dashboard)
        assert_fills_its_slots_and_its_url_reproduces_it(dashboard, page)
        assert_serves_a_phone_in_the_dark_theme(dashboard)


def assert_fills_its_slots_and_its_url_reproduces_it(dashboard, page):
    assert dashboard.messages == ""
    start = dashboard.results()
    in_us = {states.MAP, states.TABLE, *years.CHARTS} & page.slots.keys()  # that page opens on the US economy
    assert start.keys() == usual_slots(page).keys() | in_us and all(start.values())
    for name, slot in usual_slots(page).items():
        if slot.kind == "chart":
            assert dashboard.tab.locator(f"#slot-{name} .main-svg .trace path").count(), name

    if not page.fields:
        return
    changed = dict(page.opening.sets) if page.opening else {}
    if page.fold:
        dashboard.tab.click("#fold summary")
    for name in (*page.up_front, *page.own_fields):
        if dashboard.tab.locator(f"[data-field={name}][hidden]").count():
            continue  # it has no effect here
        if dashboard.tab.locator(f"#slider-{name}").count():
            at_top = float(dashboard.box(name)) >= page.fields[name].slider[1]
            dashboard.tab.press(f"#slider-{name}", "ArrowLeft" if at_top else "ArrowRight")
        elif not dashboard.tab.locator(f"select#box-{name}").count():
            continue  # free text, a file or a job
        elif name != "lesson" and not dashboard.tab.is_visible(f"#box-{name}"):
            continue  # it does not apply under the other settings
        else:
            other = next(option for option in page.fields[name].options if option != dashboard.box(name))
            if name == "lesson":  # it has buttons in place of a menu
                dashboard.tab.click(f"[data-lesson={other}]")
                changed = dict(LESSONS[other].settings)  # they replace all others
            else:
                dashboard.tab.select_option(f"#box-{name}", other)
        changed[name] = dashboard.box(name)
    dashboard.wait()
    assert dashboard.settings == changed
    shown = dashboard.results()
    assert shown != start and dashboard.messages == ""

    dashboard.reload()
    assert dashboard.results() == shown
    assert {name: dashboard.box(name) for name in changed} == changed


def assert_serves_screen_readers_and_keyboards(dashboard):
    tab = dashboard.tab
    faults = access.axe_findings(tab) + access.keyboard_faults(tab)
    assert access.sideways_scroll(tab) == 0
    assert not faults, "\n".join(faults)


def assert_serves_a_phone_in_the_dark_theme(dashboard):
    tab = dashboard.tab
    tab.evaluate("scrollTo(0, 0)")
    with access.dark_system(dashboard), access.window(dashboard, access.PHONE):  # one repaint for both
        access.settle(dashboard)
        assert tab.get_attribute("html", "data-theme") == "dark"
        assert access.sideways_scroll(tab) == 0
        faults = access.axe_findings(tab)
        faults += [f"{name} is too small to touch" for name in access.small_targets(tab)]
        tab.goto(dashboard.url + "health")  # or the charts would be drawn again for the usual window
    assert not faults, "\n".join(faults)


def test_settings_follow_from_page_to_page_and_a_shutdown_is_said_in_words(dashboard):
    assert steady_state(parameters(w_min=100_000)).shutdown
    chosen = {"calibration": "published", "w_min": "100000"}
    dashboard.open(**chosen)
    for page in LADDER_PAGES:
        dashboard.go_to(page.name)
        assert dashboard.results().keys() == usual_slots(page).keys()
        assert dashboard.settings == chosen and dashboard.box("w_min") == "100000"
        shown = dashboard.tab.inner_text("#results")
        told = "would end every job" if page.name == "minimum-wage" else "nobody is employed"
        assert told in shown, page.name
        assert not re.search(r"\b(NaN|nan|None|null|inf|Infinity)\b", shown), page.name
