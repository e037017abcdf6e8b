"""An estimate from the page, in a real job; and sliders that wait for their release."""

import pytest

from jobladder import load_estimate, steady_state
from tests.browser.driver import number

FIXED = "phi1 phi2 phi3 step p1 p2 iota gamma eta"


def test_an_estimate_is_cancelled_resumed_reloaded_and_used(dashboard, tmp_path):
    tab = dashboard.tab
    dashboard.open("estimate", fit_effort="trial", w_min=2400)
    assert len(dashboard.table("fit-table")) == 16
    dashboard.type("fit_fixed", FIXED)
    content = b"moment,value\nmean_eu,0.02\nmean_theta,0.6\n"
    tab.set_input_files("#file-fit_file", {"name": "<b>mine.csv", "mimeType": "text/csv", "buffer": content})
    tab.wait_for_url("**fit_moments=file**")
    dashboard.wait()
    assert tab.inner_text(".file-name") == "<b>mine.csv"
    assert [row["Data"] for row in dashboard.table("fit-table")] == ["0.02", "0.6"]

    dashboard.press("Start")
    dashboard.press("Cancel")
    dashboard.await_job("cancelled")
    dashboard.press("Resume")
    dashboard.await_job("running")
    dashboard.reload()
    dashboard.await_job("done")

    with tab.expect_download() as download:
        tab.click(".job-download")
    assert download.value.suggested_filename.startswith("jobladder-estimate-result-job-ladder-model-effort-")
    download.value.save_as(tmp_path / "estimate.json")
    fit = load_estimate(tmp_path / "estimate.json")
    assert fit.moments["mean_eu"] == pytest.approx(0.02, rel=0.1)
    assert dashboard.text("summary").startswith("Not converged") != fit.converged
    column = "New fit" if fit.converged else "New fit (not converged)"
    assert number(dashboard.table("estimates")[0][column]) == pytest.approx(fit.parameters.delta, rel=0.005)

    finished = dashboard.settings["fit_job"]
    dashboard.press("Start a new run")
    tab.wait_for_selector(".job-text:has-text('same result')")
    assert dashboard.settings["fit_job"] == finished

    tab.click(".job-use")
    dashboard.wait()
    assert "is in use" in dashboard.text("job") and "w_min" not in dashboard.settings
    dashboard.go_to("minimum-wage")
    assert float(dashboard.box("delta")) == fit.parameters.delta and dashboard.messages == ""
    notice = tab.inner_text("#result-in-use")
    assert "estimate is in use" in notice and ("did not converge" in notice) != fit.converged
    assert not tab.is_visible("#hidden-changes")
    dashboard.go_to("replication-minimum-wage")
    shown = number(next(iter(dashboard.cards().values())))
    assert shown == pytest.approx(100 * steady_state(fit.parameters.replace(w_min=2400)).u, abs=0.06)


def test_a_slow_models_slider_takes_effect_on_release(dashboard):
    dashboard.open("shocks")
    dashboard.tab.evaluate("document.querySelector('.page').classList.add('on-release')")
    with dashboard.dragging("delta") as move:
        value = move(0.8, steps=4)
        assert float(dashboard.box("delta")) == value
        assert dashboard.tab.evaluate("jl.state.get()") == {}
    assert float(dashboard.settings["delta"]) == value
