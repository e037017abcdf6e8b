"""The Cycle page's numbers, against the library."""

import numpy as np
from playwright.sync_api import expect
from pytest import approx

from jobladder import GROUPS, parameters
from jobladder.model_core.ladder.cycle.all_workers import all_workers
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.moments import cycle
from tests.browser.driver import number
from tests.support.waiting import eventually


def near(values, tolerance=1e-6):
    return approx(values.tolist(), abs=tolerance)


def assert_shows(dashboard, group="hs", **changes):
    now = history(parameters(group, **changes))
    worst = dashboard.traces("beveridge")["State 1"]
    assert worst["x"] == near(now.u[now.state == 1]) and worst["y"] == near(now.theta[now.state == 1])
    assert dashboard.plotted("beveridge", "baseline") == near(history(parameters(group)).theta)
    assert dashboard.traces("rungs")["Rung 9"]["y"] == near(now.employment[:, 8], 1e-5)

    long = history(now.parameters, 6000)
    falls = 1 + np.flatnonzero((long.state[:-1] == 3) & (long.state[1:] == 2))
    change = 100 * (long.n_bar[falls] / long.n_bar[falls - 1] - 1)
    assert dashboard.traces("figure-2")["State 3 to 2"]["y"] == near(change)

    everyone = all_workers({other: parameters(other, **changes) for other in GROUPS}, now.state)
    assert dashboard.plotted("groups-u") == near(everyone.total["u"])
    here = dashboard.traces("map")["You are here"]
    assert (here["x"], here["y"]) == ([now.parameters.w_min], [now.parameters.step])


def test_each_of_the_four_controls_moves_the_plots_and_the_moments(dashboard):
    dashboard.open("cycle")
    assert_shows(dashboard)
    changes = {}
    for name, value in {"step": 0.05, "delta": 0.03, "w_min": 2000}.items():
        dashboard.slide(name, value)
        changes[name] = value
        assert_shows(dashboard, **changes)
    dashboard.choose("group", "masters")
    assert_shows(dashboard, "masters", **changes)

    run = cycle(parameters("masters", **changes))
    [u] = (row for row in dashboard.table("levels") if row["Statistic"] == "Unemployment")
    assert number(u["Mean"]) == approx(100 * run.mean_u, rel=1e-3)
    assert number(u["Error of the mean"]) == approx(100 * run.standard_errors["mean_u"], rel=0.05)
    [quality] = (row for row in dashboard.table("correlations") if row["Of"] == "Mean match quality")
    assert number(quality["Correlation"]) == approx(run.cor_n_bar_u, abs=1e-3)


def test_the_map_turns_from_sullying_to_cleansing_and_needs_two_parameters(dashboard):
    dashboard.open("cycle")
    traces = dashboard.traces("map")
    cells = traces["Correlation"]
    row = cells["z"][cells["y"].index(0.05)]
    for w_min in (0, 1920):
        expected = cycle(parameters(step=0.05, w_min=w_min), paths=50).cor_n_bar_u
        assert row[cells["x"].index(w_min)] == approx(expected, abs=0.05)
    assert row[0] < 0 < row[cells["x"].index(1920)]
    assert 2560 in traces["Collapses"]["x"]
    assert dashboard.tab.locator("#slot-map .legend li", has_text="Collapses").text_content() == "+Collapses"
    assert not dashboard.tab.is_visible("#box-map_y")
    dashboard.tab.click("[data-tab=map]")
    dashboard.choose("map_y", "w_min")
    assert "choose two different parameters" in dashboard.text("map-summary")
    assert dashboard.traces("map") == {} and dashboard.table("levels")


def test_what_is_undefined_or_too_large_is_said_in_words(dashboard):
    dashboard.open("cycle", step=0, N=200)
    assert "there are no correlations" in dashboard.text("summary")
    assert {row["Correlation"] for row in dashboard.table("correlations")} == {"no figure"}
    assert "at most 30" in dashboard.text("map-summary") and "at most 30" in dashboard.text("groups-summary")
    assert "Rungs 181–200" in dashboard.traces("rungs")


def test_the_moments_come_first_and_the_map_stays_faded_until_it_follows(dashboard):
    tab, withheld = dashboard.tab, []
    dashboard.open("cycle")
    before = tab.locator("#slot-levels").text_content()
    tab.route(
        "**/_view/resting",
        lambda route: (
            route.continue_() if route.request.post_data_json["partial"] else withheld.append(route)
        ),
    )
    tab.fill("#slider-delta", "0.025")
    eventually(lambda: tab.evaluate("true") and withheld, seconds=60)
    expect(tab.locator("#slot-levels")).not_to_have_text(before)
    stale = tab.eval_on_selector_all(".stale", "slots => slots.map((slot) => slot.dataset.slot)")
    assert set(stale) == {"map-summary", "map", "groups-summary", "groups-n_bar", "groups-u", "groups"}
    assert tab.evaluate("document.body.dataset.phase") == "resting"
    tab.unroute("**/_view/resting")  # which lets the withheld request go on
    dashboard.wait()
    assert_shows(dashboard, delta=0.025)
    assert not tab.locator(".stale").count()
