"""The comparisons with the paper, and the files that `jobladder replicate` writes."""

import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from jobladder import GROUPS, minimum_wage_effects, parameters, steady_state
from jobladder.cli import main
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.ladder.calibrations.published import printed_rows
from jobladder.model_core.ladder.cycle.moments import cycle
from jobladder.model_core.ladder.paper.diagnosis import diagnosed_moments
from jobladder.model_core.ladder.paper.floor_with_risk import compare_with_risk
from jobladder.model_core.ladder.paper.replication import (
    TABLE_OF,
    Comparison,
    agreement,
    compare,
    compare_and_diagnose,
    median_errors,
    standard_run,
)
from jobladder.pages.ladder.replication.charts import moment_chart, moment_table
from jobladder.pages.ladder.replication.differences import differences
from jobladder.pages.ladder.replication.floor import page as floor_page
from jobladder.pages.ladder.replication.tables import moment_label, paper_table
from tests.browser.driver import number


def test_replicate_writes_every_table_and_figure(tmp_path, capsys):
    folder = tmp_path / "new" / "folder"
    assert main(["replicate", "--out", str(folder)]) == 0
    out, err = capsys.readouterr()
    assert str(folder) in out and "100%" in err
    tables = ["differences", "diagnosis", *(f"table{n}" for n in range(3, 10))]
    tables += ["conclusions", "conclusions_by_group"]
    figures = {f"figure{n}.html" for n in (2, 4, 5, 6, 7, 8)}
    assert {p.name for p in folder.glob("[!.]*")} == figures | {
        f"{t}.{e}" for t in tables for e in ("csv", "tex")
    }

    read = {n: pd.read_csv(folder / f"table{n}.csv") for n in range(3, 10)}
    assert all(list(table.Group.unique()) == list(GROUPS.values()) for table in read.values())
    moments = pd.concat(read[n] for n in (4, 5, 6, 8, 9)).set_index(["Group", "Moment"])
    assert len(moments) == len(printed_rows("moments"))
    for printed in printed_rows("moments"):
        row = moments.loc[GROUPS[printed["group"]], moment_label(printed["moment"])]
        assert row.Paper == float(printed["paper_model"])
        assert row.Data == approx(float(printed["data"] or "nan"), nan_ok=True)
    assert list(read[4].columns[-2:]) == ["Verdict", "Diagnosis (fitted)"]
    row = moments.loc[GROUPS["hs"], moment_label("mean_u")]
    assert (row["Diagnosis (fitted)"], row.Verdict) == (approx(row.Paper, rel=0.05), "Diagnosed")
    assert moments.loc[GROUPS["hs"], moment_label("mean_m3")].Verdict == "Remainder"
    errors, free = pd.read_csv(folder / "diagnosis.csv"), pd.concat(read[n] for n in (4, 5, 6, 9))
    correlations = free[free.Moment.str.contains("correlation")]
    assert errors.Entries.sum() == 266
    for column in ("Ours", "Diagnosis (fitted)"):
        assert errors[column].iloc[-1] == approx((correlations[column] - correlations.Paper).abs().median())
    no_floor = cycle(parameters("phd"))
    for name in (name for name, table in TABLE_OF.items() if table != 8):
        row = moments.loc[GROUPS["phd"], moment_label(name)]
        assert (row.Ours, row["± s.e."]) == approx(
            (no_floor.moments[name], no_floor.standard_errors[name]), rel=1e-12
        )

    row = read[7].set_index(["Group", "Change in", "State"]).loc["High school", "Unemployment (%)", 1]
    for column, method in (("Its method", "published"), ("Ours", "equilibrium")):
        assert row[column] == approx(
            minimum_wage_effects(parameters(w_min=2400), 1, method)["u_percent"], rel=1e-12
        )
    assert (row.Paper, row.Verdict, row["Verdict on ours"]) == (637, "Agrees", "Different method")
    row = moments.loc[GROUPS["hs"], moment_label("cor_n_hat_n_bar")]
    for column, method in (("Its method", "published"), ("Ours", "equilibrium")):
        assert row[column] == approx(cycle(parameters(w_min=2400), method=method).cor_n_hat_n_bar, rel=1e-12)


def test_the_median_errors_are_those_of_a_separate_implementation():
    """It found 7.5 and 1.8, 86 and 10, and 0.080 and 0.013, with table 8 by the paper's method."""
    groups = [compare_and_diagnose(group) for group in GROUPS]
    entries, ours, diagnosed = zip(*(median_errors(groups, k) for k in ("mean", "sd", "cor")), strict=True)
    assert sum(entries) == 294 and ours == approx([0.075, 0.86, 0.080], rel=0.05)
    assert (np.array(diagnosed) < [0.02, 0.12, 0.015]).all()


def test_a_verdict_is_about_the_number_before_it_as_both_are_shown():
    reasons = {row[0] for row in differences()["rows"]}
    tables = [*(paper_table(n, GROUPS) for n in range(4, 10)), *map(moment_table, TABLE_OF)]
    verdicts = []
    for table in tables:
        share, gap = map(
            float, re.search(r"within (\d+)% of the paper, or within (0\.\d+)", table["note"]).groups()
        )
        for row in table["rows"]:
            for heading, text in zip(table["columns"], row, strict=True):
                if heading == "Paper":
                    paper = number(text)
                elif heading in ("Its method", "Ours"):
                    last = None if text == "no figure" else number(text)
                elif heading.startswith("Verdict"):
                    agrees = last is not None and abs(last - paper) <= max(share / 100 * abs(paper), gap)
                    assert text == "Agrees" if agrees else text in reasons, (heading, row)
                    verdicts.append(text)
    assert len(verdicts) > 800 and {"Agrees", "Different method", "Wage rows"} < set(verdicts)


@pytest.mark.parametrize(("method", "heading"), [("published", "Its method"), ("equilibrium", "Ours")])
def test_a_heading_names_one_method_in_every_table_and_chart(method, heading):
    floored = parameters(w_min=2400)
    run, effects = cycle(floored, method=method), minimum_wage_effects(floored, 5, method)
    # The two methods give these opposite signs.
    link, top = approx(run.cor_n_hat_n_bar, rel=0.05), approx(effects["top_share_points"])
    label = moment_label("cor_n_hat_n_bar")

    def frame(table):
        return pd.DataFrame(table["values"], columns=table["columns"])

    assert frame(paper_table(7, ["hs"]))[heading][0] == top
    assert frame(paper_table(8, ["hs"])).set_index("Moment")[heading][label] == link
    assert frame(moment_table("cor_n_hat_n_bar"))[heading][1] == link
    assert {bars["name"]: bars["y"][1] for bars in moment_chart("cor_n_hat_n_bar")["data"]}[heading] == link

    view = floor_page.draw_at_rest(read_settings(floor_page.PAGE, {"method": method})[0])
    seven, eight = frame(view["table7"]), frame(view["table8"])
    assert set(seven.Source) == set(eight.Source) == {heading, "Paper"}
    assert seven["High school"][0] == top
    assert eight.set_index(["Moment", "Source"])["High school"][label, heading] == link


@pytest.mark.parametrize("name", ["file", "file/below", "", "x" * 300])
def test_a_bad_folder_is_one_line_before_any_work(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").write_text("mine")
    assert main(["replicate", "--out", name]) == 2
    out, err = capsys.readouterr()
    assert out == "" and err.startswith("jobladder: --out") and err.count("\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_ranges_quoted_in_the_explanations_hold():
    groups = [compare(group, standard_run(parameters(group))) for group in GROUPS]

    def ends(values):
        return approx((min(values := list(values)), max(values)), abs=0.006)

    assert ends(g["sd_theta"].ours for g in groups) == (0.03, 0.05)
    assert ends(g["mean_w_ee_ratio"].ours for g in groups) == (0.80, 0.91)
    assert ends(1 - g["mean_u"].ours / g["mean_u"].paper for g in groups) == (0.07, 0.23)
    for group in GROUPS:  # unlike in the paper's figure 2, a worse state has fewer jobs
        assert (np.diff(standard_run(parameters(group)).by_state["u"]) < 0).all()


def test_the_diagnosis_without_its_five_numbers_is_near_the_solution():
    plain, run = diagnosed_moments("hs", (1.0,) * 5), standard_run(parameters("hs"))
    for name in ("theta", "u", "u3", "ee", "n_bar", "m1", "m3", "w_bar", "w_ue_ratio", "p90_p10", "n_hat"):
        assert plain[f"mean_{name}"] == approx(run.moments[f"mean_{name}"], rel=0.01), name
    assert plain["sd_theta"] == approx(run.sd_theta, rel=0.25)


def test_agreement_counts_one_kind_of_moment():
    pairs = {
        "sd_a": (1.0, 1.04),
        "sd_b": (1.0, 0.2),
        "sd_c": (2.0, 1.0),
        "sd_d": (1.0, None),
        "mean_a": (1, 1),
    }
    moments = {name: Comparison(None, paper, ours, None) for name, (paper, ours) in pairs.items()}
    assert agreement([moments], "sd") == (1, 4, 0.5)


@pytest.mark.parametrize(("calibration", "name"), [("published", "net_output"), ("us", "market_output")])
def test_the_floor_s_page_shows_one_measure_of_output(calibration, name):
    given = {"calibration": calibration, "place": "none", "sigma": 0, "N": 4}
    settings, _ = read_settings(floor_page.PAGE, {key: str(value) for key, value in given.items()})
    view = floor_page.draw(settings) | floor_page.draw_at_rest(settings)
    [unwanted] = {"net output", "market output"} - {name.replace("_", " ")}
    assert unwanted not in str(view).lower()
    expected = steady_state(parameters(w_min=2400, **given)).statistics[name]
    assert view["sweep-output"]["data"][-1]["y"] == approx([expected])


def test_without_shocks_the_steady_states_are_right():
    comparison = compare_with_risk(parameters(step=0, w_min=2400), 4)
    for name in ("employment", "n_bar", "w_bar", "net_output", "market_output"):
        assert comparison.gaps(name) == approx([0] * 6, abs=1e-5)


def test_averages_weight_the_states_by_their_frequency():
    params = parameters(w_min=2400)
    comparison, run = compare_with_risk(params, 10), cycle(params, 10)
    assert comparison.risk.floored["employment"][-1] == approx(1 - run.mean_u)
    steady = [steady_state(params, state).net_output for state in range(1, 6)]
    assert comparison.steady.floored["net_output"] == approx([*steady, np.dot(steady, run.state_shares)])
