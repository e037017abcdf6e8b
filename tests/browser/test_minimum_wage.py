"""The two pages on the minimum wage against the library."""

import numpy as np
from pytest import approx

from jobladder import GROUPS, minimum_wage, minimum_wage_effects, parameters, replay, steady_state
from jobladder.model_core.ladder.cycle.history import history
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.minimum_wage.words import headline
from jobladder.model_core.ladder.paper.table7 import EFFECTS
from tests.browser.driver import number

STATES = range(1, 6)
PAPER = "replication-minimum-wage"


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
        shown = [each.statistics[name] if name == "net_output" or each.u <= 0.9 else None for each in swept]
        assert dashboard.plotted(f"sweep-{name.removeprefix('net_')}") == approx(shown)

    figure6, figure7 = dashboard.traces("figure6"), dashboard.traces("figure7")
    source = {"equilibrium": "Ours", "published": "Its method"}[method]
    ours = {(r["Change in"], int(r["State"])): r for r in dashboard.table("table7") if r["Source"] == source}
    for group, label in GROUPS.items():
        floored = parameters(group, w_min=2400)
        effects = {state: minimum_wage_effects(floored, state, method) for state in STATES}
        assert figure6[label]["y"] == approx([effects[s]["employment_percent"] for s in STATES])
        assert figure7[label]["y"] == approx(
            [steady_state(floored, s, method).share_at_w_min for s in STATES]
        )
        for name, row in EFFECTS.items() - {("market_output_percent", "Market output (%)")}:
            for state in (1, 5):
                assert number(ours[row, state][label]) == approx(effects[state][name], rel=5e-3, abs=5e-3)


def test_the_us_economy_answers_for_a_group_and_for_everyone(dashboard):
    dashboard.open("minimum-wage", group="hs")
    assert "up from the federal $7.25" in dashboard.text("summary")
    before, after = (replay("hs", w_min=floor) for floor in (1160, 2400))
    slump = before.date.astype("datetime64[Y]") == np.datetime64("2009")
    lost = 100 * (after.jobs[slump].sum() / before.jobs[slump].sum() - 1)
    assert dashboard.traces("years")["2009"]["y"] == approx([lost])
    assert "does worse by jobs in 2009" in dashboard.text("years")

    dashboard.slide("w_min", 1920)
    for group, label in (("hs", "High school"), ("all", "All workers")):
        dashboard.choose("group", group)
        result, wages = minimum_wage(group, 12), dashboard.traces("wages")
        assert " ".join(headline(result)) == dashboard.text("summary")
        assert wages["At the new floor"]["x"] == [12] and not any(wages["After"]["y"][:12])
        assert wages["At the new floor"]["y"] == approx([dict(result.distribution["floors_after"])[12]])
        jobs_after = sum(wages["After"]["y"]) + wages["At the new floor"]["y"][0]
        shown, spread = len(wages["After"]["y"]), result.distribution
        off_the_chart = sum(spread["after"][shown:]) - sum(spread["before"][shown:])
        change = jobs_after - sum(wages["Before"]["y"]) + off_the_chart
        assert change == approx(result.jobs_percent / 100, abs=1e-9)
        assert dashboard.traces("tenths")["Jobs"]["y"] == approx([t.jobs_percent for t in result.by_tenth])
        assert dashboard.traces("jobs")["New floor"]["y"] == approx([result.jobs_percent])
        studies = dashboard.traces("studies")
        assert studies[label]["y"] == approx([result.own_wage_elasticity])
        mild, severe = studies["Mild and severe readings"]["y"]
        assert severe < result.own_wage_elasticity < mild
        band = dashboard.traces("jobs")
        at = band["At worst"]["x"].index(12)
        assert [band[end]["y"][at] for end in ("At worst", "At best")] == approx(result.jobs_percent_range)

    dashboard.go_to(PAPER)
    dashboard.choose("method", "published")
    assert dashboard.messages == ""
    assert all(words in dashboard.text("summary") for words in ("one group at a time", "use ours"))


def test_the_slider_shows_the_floor_that_is_drawn_and_a_link_leads_to_both_methods(dashboard):
    dashboard.open("minimum-wage", calibration="published")
    assert "A $15 minimum wage in the paper's economy" in dashboard.text("summary")
    assert "2019 dollars" in dashboard.text("summary") and not dashboard.tab.is_visible(".tile")
    assert dashboard.tab.input_value("[data-field=w_min] [type=range]") == "2400"
    assert all(word in dashboard.tab.text_content("#results") for word in ("prices", "hours", "labour force"))

    dashboard.open("minimum-wage", calibration="published", tab="limits")
    dashboard.tab.click("#slot-paper .page-link a")
    dashboard.tab.wait_for_selector("#slot-ladder")
    dashboard.wait()
    dashboard.choose("method", "published")
    assert_shows(dashboard, "published")
    published = dashboard.table("table7")

    dashboard.choose("method", "equilibrium")
    assert_shows(dashboard, "equilibrium")
    assert dashboard.table("table7") != published


def test_rounding_error_is_drawn_flat_and_an_empty_chart_has_no_scale(dashboard):
    dashboard.open(PAPER, w_min=100_000)
    assert {y for trace in dashboard.traces("figure6").values() for y in trace["y"]} == {-100}
    assert -100 in map(number, dashboard.ticks("figure6"))
    assert dashboard.ticks("figure7") == []

    dashboard.slide("w_min", 2400)
    assert "0%" in dashboard.ticks("figure7")


def test_the_cycle_against_the_steady_states(dashboard):
    dashboard.open(PAPER, w_min=2400)
    economies = [parameters(w_min=2400), parameters()]
    floored, free = (cycle(params, paths=50) for params in economies)
    for name in ("employment", "n_bar", "w_bar", "net_output"):
        key = "u" if name == "employment" else name
        analyses = {
            "With risk": [run.by_state[key] for run in (floored, free)],
            "Steady states": [[steady_state(p, s).statistics[key] for s in STATES] for p in economies],
        }
        for label, levels in analyses.items():
            levels = 1 - np.array(levels) if key == "u" else np.array(levels)
            new, old = np.column_stack((levels, levels @ floored.state_shares))
            assert dashboard.traces(f"risk-{name.removeprefix('net_')}")[label]["y"] == approx(
                100 * (new / old - 1)
            )
    assert dashboard.plotted("risk-cutoffs") == approx(floored.by_state["n_star"])
    assert number(dashboard.table("risk-table")[0]["With the floor"]) == approx(
        100 * floored.mean_u, abs=0.05
    )
    assert "recessions cleanse" in dashboard.text("risk-summary")

    for method in ("equilibrium", "published"):
        dashboard.choose("method", method)
        ours, paper = (number(row["High school"]) for row in dashboard.table("table8")[:2])
        assert (ours, paper) == approx((cycle(economies[0], 50, method=method).mean_n_hat, 9.08), abs=5e-3)
        past = history(economies[0], 2400, method=method)
        kept, worst = past.kept.sum(axis=1), past.state[1:] == 1
        dots = dashboard.traces("figure8")["State 1"]
        assert set(dots["y"]) == set(past.share_at_w_min[1:][worst].round(6))
        assert min(dots["x"]) == approx(100 * (kept[1:] / kept[:-1] - 1)[worst].min(), abs=1e-6)
