"""The Crises page plots what the library computes."""

import numpy as np
import pytest

import jobladder
from tests.browser.driver import number


def close(shown, computed):
    np.testing.assert_allclose(shown, computed, rtol=0, atol=1e-6)


def test_the_plots_are_the_librarys_numbers(dashboard):
    dashboard.open("crises", seed=3)
    assert "reconstructed" in dashboard.text("summary")
    assert dashboard.tab.inner_text("[data-field=delta] .default-text") == "reconstructed 0.1"
    dashboard.slide("chi", 0.27)
    economy = jobladder.CrisisParameters(chi=0.27)
    run, base = (jobladder.simulate_crises(p, 240_000, 3) for p in (economy, jobladder.CrisisParameters()))

    close(dashboard.plotted("century"), run.U[:1200])
    close(dashboard.plotted("century", "baseline"), base.U[:1200])
    bands = dashboard.tab.eval_on_selector("#slot-century .plot", "(plot) => plot.layout.shapes")
    assert bands and [round(12 * band["x0"]) for band in bands] == [a for a, _ in run.crises if a < 1200]
    close(dashboard.plotted("wage"), run.solution.W)
    close(dashboard.plotted("unemployment", axis="x"), run.x[::400])
    close(dashboard.plotted("beveridge", axis="x"), run.U[::400])
    close(dashboard.plotted("vacancies"), run.V[::400])
    assert number(dashboard.cards()["Median unemployment"]) == pytest.approx(
        100 * np.median(run.U), abs=0.005
    )

    def at_40th_point(slot):
        return dashboard.plotted(slot, axis="x")[40], dashboard.plotted(slot)[40]

    level, share = at_40th_point("unemployment-distribution")
    assert share == pytest.approx(np.mean(level >= run.U), abs=1e-4)
    level, rate = at_40th_point("frequency")
    assert rate == pytest.approx(sum(run.U[a:b].max() >= level for a, b in run.crises) / 200)
    years, share = at_40th_point("length")
    assert share == pytest.approx(np.mean(np.array(run.durations) >= 12 * years - 1e-4), abs=1e-6)

    responses = jobladder.crisis_responses(economy, horizon=60, seed=3)
    for start in ("bad", "good"):
        shown = dashboard.traces("response-U")[f"{start.title()} start"]
        close(shown["y"], 100 * responses.change[start]["U"])
    ours, published, *_ = dashboard.table("table-a1")
    panel = jobladder.crisis_moments(economy.replace(delta=0.15), samples=2000, seed=3)
    assert number(ours["SD U"]) == round(panel.moments["volatility_U"], 3) and published["SD U"] == "0.100"


def test_it_warns_where_hiring_stops_and_where_the_parties_would_not_agree(dashboard):
    dashboard.open("crises")
    assert not dashboard.tab.locator("#slot-summary .warning").count()
    dashboard.press("Hiring stops in slumps")
    assert "no vacancies at 3 of 17 nodes" in dashboard.text("summary")
    assert len(dashboard.traces("wage")["No vacancies"]["x"]) == 3

    dashboard.press("Reset all")
    dashboard.type("b", "0.95")
    solution = jobladder.solve_crises(jobladder.CrisisParameters(b=0.95))
    assert "would not agree" in dashboard.text("summary")
    close(dashboard.traces("surplus")["No agreement"]["x"], solution.x[solution.surplus <= 0])
