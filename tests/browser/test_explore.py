"""The four controls, and the numbers that they put on the Explore page."""

import re

import pytest
from pytest import approx

from jobladder import GROUPS, parameters, steady_state
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.statistics import STATISTICS
from tests.browser.driver import MOVE, number

MAIN_PLOTS = {"quality": "n_bar", "mismatch": "m1", "unemployment": "u"}
CORRELATION = "Correlation of quality with unemployment"


def across_states(params, name):
    return approx([steady_state(params, state).statistics[name] for state in range(1, 6)], rel=1e-9)


def as_plotted(values):
    return approx(values.tolist(), abs=1e-6)


def assert_shows(dashboard, group="hs", seed=0, **changes):
    params = parameters(group, **changes)
    now = history(params, seed=seed)
    base = history(parameters(group), states=now.state)
    for slot, name in MAIN_PLOTS.items():
        assert dashboard.plotted(slot) == as_plotted(now.series[name])
        assert dashboard.plotted(slot, "baseline") == as_plotted(base.series[name])
    shapes = dashboard.tab.evaluate("document.querySelector('#slot-quality .plot').layout.shapes")
    assert [(round(12 * band["x0"]), round(12 * band["x1"])) for band in shapes] == now.recessions

    for slot, name in (("steady-quality", "n_bar"), ("steady-unemployment", "u")):
        assert dashboard.plotted(slot) == across_states(params, name)
        assert dashboard.plotted(slot, "baseline") == across_states(parameters(group), name)
    mismatch = dashboard.traces("steady-mismatch", "current")
    for name in ("m1", "m2", "m3"):
        assert mismatch[STATISTICS[name].label]["y"] == across_states(params, name)
    assert dashboard.plotted("distribution") == approx(steady_state(params).employment)
    assert number(dashboard.cards()[STATISTICS["u"].label]) == approx(100 * steady_state(params).u, abs=0.05)

    groups = [steady_state(parameters(other, **changes)) for other in GROUPS]
    assert dashboard.plotted("groups-u", axis="x") == approx([result.u for result in groups])
    wages = [number(row[STATISTICS["w_bar"].label]) for row in dashboard.table("groups")]
    assert wages == approx([result.w_bar for result in groups], abs=0.5)


def test_each_of_the_four_controls_moves_the_plots(dashboard):
    dashboard.open()
    assert_shows(dashboard)
    changes = {}
    for name, value in {"step": 0.05, "delta": 0.03, "w_min": 2000}.items():
        before = dashboard.plotted("unemployment")
        dashboard.slide(name, value)
        changes[name] = value
        assert dashboard.plotted("unemployment") != before
        assert float(dashboard.box(name)) == value
        assert_shows(dashboard, **changes)
    dashboard.choose("group", "masters")
    assert_shows(dashboard, "masters", **changes)


def test_the_baseline_shares_the_shocks_whatever_their_seed_and_chances(dashboard):
    dashboard.open(p2=0.1, state=5)
    dashboard.slide("seed", 3)
    assert_shows(dashboard, seed=3, p2=0.1)


def test_the_sentence_and_the_headlines_follow_the_standard_run(dashboard):
    dashboard.open()
    assert re.search("^Worse: .* out of 10 .*sullying", dashboard.text("summary"))
    dashboard.slide("w_min", 2400)
    assert re.search("^Better: .*cleansing", dashboard.text("summary"))
    run, cards = cycle(parameters(w_min=2400), paths=100), dashboard.cards("moments")
    assert number(cards[CORRELATION]) == approx(run.cor_n_bar_u, abs=5 * run.standard_errors["cor_n_bar_u"])
    assert number(cards["Unemployment"]) == approx(100 * run.mean_u, abs=0.05)
    assert "out of 10" in dashboard.text("moments") and "e-0" not in dashboard.text("moments")
    assert f"{run.error_mean:.1e}" in dashboard.tab.text_content("[data-slot=moments] .detail")
    dashboard.slide("step", 0)
    assert "with no shocks" in dashboard.text("summary")
    assert dashboard.cards("moments")[CORRELATION] == "no figure"


def test_the_main_controls_and_plots_fit_a_small_laptop(dashboard):
    dashboard.open(w_min=2400)
    usual = dashboard.tab.viewport_size
    dashboard.tab.set_viewport_size({"width": 1366, "height": 768})
    parts = ["#box-group", "#slider-step", "#slider-delta", "#slider-w_min"]
    boxes = [
        dashboard.tab.locator(part).bounding_box() for part in parts + [f"#slot-{s}" for s in MAIN_PLOTS]
    ]
    dashboard.tab.set_viewport_size(usual)
    assert all(box["y"] >= 0 and box["y"] + box["height"] <= 768 for box in boxes)


def test_plots_follow_a_drag_and_the_last_value_wins(dashboard):
    dashboard.open()
    seen = set()
    with dashboard.dragging("delta") as move:
        for share in (0.2, 0.8):
            delta = move(share)
            dashboard.wait()
            assert dashboard.plotted("unemployment") == as_plotted(history(parameters(delta=delta)).u)
            seen.add(delta)
        last = move(0.4, steps=15)
    assert len({*seen, last}) == 3
    assert_shows(dashboard, delta=last)
    assert float(dashboard.settings["delta"]) == float(dashboard.box("delta")) == last

    dashboard.back()  # the whole drag is one step
    assert dashboard.settings == {}
    assert_shows(dashboard)


def test_the_last_move_wins_when_the_server_is_slow(dashboard):
    dashboard.open()
    held = []
    dashboard.tab.route(MOVE, lambda route: held.append(route))
    with dashboard.dragging("step") as move:
        with dashboard.tab.expect_request(MOVE) as first:
            move(0.2)
        last = move(0.9, steps=5)
        assert float(first.value.post_data_json["settings"]["step"]) != last
        assert held and dashboard.plotted("unemployment") == as_plotted(history(parameters()).u)
        dashboard.tab.unroute_all()  # lets what was held through
    assert_shows(dashboard, step=last)


def test_a_decimal_comma_is_a_decimal_point(dashboard):
    dashboard.open()
    dashboard.type("delta", "0,02")
    assert (dashboard.box("delta"), dashboard.messages) == ("0.02", "")
    assert_shows(dashboard, delta=0.02)


def test_the_minimum_wage_is_typed_by_the_hour_and_linked_by_the_month(dashboard):
    tab, hourly = dashboard.tab, "#familiar-w_min"

    def type_hourly(text):
        tab.fill(hourly, text)
        tab.keyboard.press("Enter")
        dashboard.wait()

    dashboard.open("model", w_min=15)
    assert (dashboard.box("w_min"), tab.input_value(hourly)) == ("15", "0.09")
    for text, monthly in (("15", "2400"), ("$7,25", "1160"), ("10.10 an hour", "1616")):
        type_hourly(text)
        assert (dashboard.settings["w_min"], dashboard.box("w_min")) == (monthly, monthly)
    type_hourly("1,200")
    assert "could mean 1200 or 1.2" in dashboard.box_error("w_min")
    dashboard.type("w_min", "$2,000")
    assert (dashboard.box("w_min"), tab.input_value(hourly), dashboard.messages) == ("2000", "12.50", "")


def test_a_bad_value_in_a_box_is_named_and_the_last_good_plots_stay(dashboard):
    dashboard.open(step=0.05)
    good = dashboard.results()
    for name, text, words in (
        ("delta", "150", "“Separation rate”: “150” is too high. It must be below 1"),
        ("delta", "<b>lots</b>", "“Separation rate”: “<b>lots</b>” is not a number"),
        ("w_min", "2,400", "“Minimum wage”: “2,400” could mean 2400 or 2.4"),
    ):
        dashboard.type(name, text)
        for message in (dashboard.messages, dashboard.box_error(name)):
            assert words in message
        assert dashboard.box(name) == text
        assert dashboard.results() == good
    dashboard.type("delta", "0.02")
    dashboard.type("w_min", "2400")
    assert (dashboard.messages, dashboard.box_error("delta")) == ("", "")
    assert_shows(dashboard, step=0.05, delta=0.02, w_min=2400)


@pytest.mark.parametrize(
    ("name", "text", "allowed"),
    [
        ("step", "30", "It must be below 0.25"),
        ("group", "wizards", ", ".join(f"“{label}”" for label in GROUPS.values())),
    ],
)
def test_a_bad_value_in_a_link_is_named_and_the_rest_is_drawn(dashboard, name, text, allowed):
    dashboard.open(delta=0.03, **{name: text})
    assert f"“{text}”" in dashboard.messages and allowed in dashboard.messages
    assert_shows(dashboard, delta=0.03)
