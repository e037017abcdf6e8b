"""The Minimum wage page against the library."""

from pytest import approx

from jobladder import GROUPS, minimum_wage_effects, parameters, steady_state
from jobladder.model_core.ladder.minimum_wage import EFFECTS
from tests.browser.driver import number

STATES = range(1, 6)


def assert_shows(dashboard, method):
    params = parameters(w_min=2400)
    result, ladder = steady_state(params, 5, method), dashboard.traces("ladder")
    dropped = result.n_star - 1
    assert ladder["Output"]["y"] == approx(result.output)
    assert ladder["Wage"]["y"] == approx([None] * dropped + list(result.wage[dropped:]))
    assert set(ladder["Minimum wage"]["y"]) == {2400}
    assert f"n* = {result.n_star}" in dashboard.text("ladder")

    floors = dashboard.plotted("sweep-employment", axis="x")
    swept = [steady_state(params.replace(w_min=floor), 5, method) for floor in floors]
    assert dashboard.plotted("sweep-employment") == approx([1 - each.u for each in swept])
    for name in ("w_bar", "n_bar", "net_output"):
        assert dashboard.plotted(f"sweep-{name}") == approx([each.statistics[name] for each in swept])

    figure6, figure7 = dashboard.traces("figure6"), dashboard.traces("figure7")
    ours = {(r["Change in"], int(r["State"])): r for r in dashboard.table("table7") if r["Source"] == "Ours"}
    for group, label in GROUPS.items():
        floored = parameters(group, w_min=2400)
        effects = {state: minimum_wage_effects(floored, state, method) for state in STATES}
        assert figure6[label]["y"] == approx([effects[s]["employment_percent"] for s in STATES])
        assert figure7[label]["y"] == approx(
            [steady_state(floored, s, method).share_at_w_min for s in STATES]
        )
        for name, row in EFFECTS.items():
            for state in (1, 5):
                assert number(ours[row, state][label]) == approx(effects[state][name], rel=5e-3, abs=5e-3)


def test_both_methods(dashboard):
    dashboard.open("minimum-wage")
    assert "there is no minimum wage" in dashboard.text("summary")
    assert all(word in dashboard.tab.inner_text("#results") for word in ("prices", "hours", "labour force"))

    dashboard.press("$15 an hour")
    assert_shows(dashboard, "equilibrium")
    ours = dashboard.table("table7")

    dashboard.choose("method", "published")
    assert_shows(dashboard, "published")
    assert dashboard.table("table7") != ours


def test_rounding_error_is_drawn_flat_and_an_empty_chart_has_no_scale(dashboard):
    dashboard.open("minimum-wage", w_min=100_000)
    assert {y for trace in dashboard.traces("figure6").values() for y in trace["y"]} == {-100}
    assert -100 in map(number, dashboard.ticks("figure6"))
    assert dashboard.ticks("figure7") == []

    dashboard.slide("w_min", 2400)
    assert "0%" in dashboard.ticks("figure7")
