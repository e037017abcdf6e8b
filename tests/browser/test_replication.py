"""The Replication page against the library, and the paper's figures as files."""

from pytest import approx

from jobladder import GROUPS, minimum_wage_effects, parameters
from jobladder.components.export.web_page import content_html
from jobladder.model_core.ladder.calibrations.published import printed_rows
from jobladder.model_core.ladder.paper.replication import standard_run
from jobladder.pages.ladder.replication.figures import FIGURES
from jobladder.pages.ladder.replication.tables import moment_label
from tests.browser.driver import number


def test_the_tables_and_charts_show_the_library_s_numbers(dashboard):
    dashboard.open("replication")
    dashboard.choose("group", "bachelors")
    dashboard.choose("moment", "mean_u")
    runs = {group: standard_run(parameters(group)) for group in GROUPS}
    run, reasons = runs["bachelors"], {row["Difference"] for row in dashboard.table("differences")}
    tables = {n: {row["Moment"]: row for row in dashboard.table(f"table{n}")} for n in "45689"}
    printed = [row for row in printed_rows("moments") if row["group"] == "bachelors"]
    for expected in printed:
        name = expected["moment"]
        row = tables[expected["table"]][moment_label(name)]
        assert number(row["Paper"]) == float(expected["paper_model"])
        like_for_like = row["Its method" if expected["table"] == "8" else "Ours"]
        assert number(like_for_like) == approx(run.moments[name], rel=5e-3, abs=1e-6)
        assert number(row["± s.e."]) == approx(run.standard_errors[name], rel=0.34, abs=1e-7)  # one digit
        assert not expected["data"] or number(row["Data"]) == float(expected["data"])
        assert row["Verdict"] in {"Agrees", *reasons}
    assert tables["4"]["Tightness: s.d."]["Verdict"] == "Volatility"

    means = [row for row in printed if row["moment"].startswith("mean") and row["table"] != "8"]
    assert dashboard.plotted("agreement-mean") == approx([run.moments[row["moment"]] for row in means])
    assert dashboard.plotted("agreement-mean", axis="x") == [float(row["paper_model"]) for row in means]
    assert dashboard.plotted("moment-chart") == approx([each.mean_u for each in runs.values()])
    row = next(row for row in dashboard.table("table7") if row["Change in"] == "Unemployment (%)")
    effects = minimum_wage_effects(parameters("bachelors", w_min=2400), 5, "published")
    assert number(row["Its method"]) == approx(effects["u_percent"], abs=5e-3)


def test_a_figure_s_file_draws_offline(browser, tmp_path):
    panels = FIGURES[4].panels()
    path = tmp_path / "figure.html"
    path.write_text(content_html("Figure 4", panels), encoding="utf-8")
    with browser.new_context(offline=True) as context:
        tab, requests = context.new_page(), []
        tab.on("request", lambda request: requests.append(request.url))
        tab.goto(path.as_uri())
        tab.wait_for_function("document.querySelectorAll('.scatterlayer .js-line').length === 20")
        drawn = tab.evaluate("[...document.querySelectorAll('.plot')].map((plot) => plot.data[0].y)")
    assert drawn == [chart["data"][0]["y"] for _, chart in panels]
    assert requests == [path.as_uri()]
