"""The survey's moments against known rates, a pandas merge and small cases worked by hand."""

import gzip
import json
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jobladder
from jobladder import InputError, survey_moments
from jobladder.cli import main
from jobladder.model_core.ladder.estimation.survey import stream
from jobladder.model_core.ladder.estimation.target_file import read_targets
from tests.support import cps_panel


@pytest.fixture(scope="module")
def panel():
    return cps_panel.simulate(exits=0.1).drop(columns="CPSIDV")


@pytest.fixture(scope="module")
def small(panel):
    return panel[(panel.SERIAL < 60) & (panel.YEAR == 2018)].reset_index(drop=True)


@pytest.fixture
def save(tmp_path):
    def save(content, name="cps.csv"):
        if isinstance(content, pd.DataFrame):
            content = content.to_csv(index=False)
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return str(tmp_path / name)

    return save


def series_file(values, first="2018-01", step="MS"):
    return pd.DataFrame(
        {"observation_date": pd.date_range(first, periods=len(values), freq=step), "X": values}
    )


def assert_as_merge(result, expected):
    ours = result.monthly.set_index(["group", "month"])
    assert len(ours) == len(expected) and result.monthly["month"].dtype.kind == "M"
    np.testing.assert_allclose(ours.loc[expected.index, expected.columns], expected, rtol=1e-10)


def test_known_rates_are_recovered(save):
    result = survey_moments(save(cps_panel.simulate(months=12, cohort=2500).drop(columns="CPSIDV")))
    found = pd.DataFrame(result.moments).T.astype(float)
    ue, eu, ee = cps_panel.UE, cps_panel.EU, cps_panel.EE
    pay = eu * cps_panel.UE_PAY + (1 - eu) * (1 + ee * (cps_panel.EE_PAY - 1))
    known = {
        "mean_ue": ue, "mean_eu": eu, "mean_ee": ee, "mean_u": eu / (eu + ue), "mean_u3": (1 - ue) ** 3,
        "mean_u5": (1 - ue) ** 5, "mean_w_bar": cps_panel.WEEKLY * pay * 52 / 12,
        "mean_w_ue_ratio": cps_panel.UE_PAY / pay, "mean_w_ee_ratio": cps_panel.EE_PAY / pay,
    }  # fmt: skip
    for name, truth in known.items():
        # The rarest event, a long spell among PhDs, is seen about 150 times: its error is near 10%.
        np.testing.assert_allclose(found[name], truth, rtol=0.3 if name == "mean_u5" else 0.15, err_msg=name)
        assert (found[name] / truth).mean() == pytest.approx(1, abs=0.08 if name == "mean_u5" else 0.04), name


@pytest.mark.parametrize("weight", ["PANLWT", "LNKFW1MWT", "WTFINL"])
def test_every_month_equals_a_merge(panel, save, weight):
    result = survey_moments(save(panel), link_weight=weight, min_age=20, max_age=64)
    assert_as_merge(result, cps_panel.by_merge(panel, weight, (20, 64)))
    assert result.sample["failed_links"] > 100


def test_moments_with_the_national_series(panel, save):
    prices, openings = np.linspace(240, 260, 24), np.linspace(5000, 7300, 24)
    result = survey_moments(
        save(gzip.compress(panel.to_csv(index=False).encode(), 1), "cps.csv.gz"),
        jolts=save(series_file(openings), "v.csv"),
        unemployment=save(series_file([6000] * 24), "u.csv"),
        cpi=save(series_file(prices), "p.csv"),
    )
    merged = cps_panel.by_merge(panel)
    for group, moments in result.moments.items():
        months = merged.loc[group].assign(theta=openings[8:16] / 6000)
        months["w_bar"] *= prices[12:].mean() / prices[8:16]
        expected = {**months.mean().add_prefix("mean_"), **months.std(ddof=0).add_prefix("sd_")}
        expected |= {"cor_ue_ee": months.ue.corr(months.ee), "cor_w_bar_u": months.w_bar.corr(months.u)}
        assert len(moments) == 23
        assert moments == pytest.approx({name: expected[name] for name in moments}, rel=1e-9)
        weights = {each.moment: each.weight for each in result.targets(group) if each.weight}
        assert weights == {each.moment: each.weight for each in jobladder.published_targets(group)}
    assert result.nominal == []


def test_a_gap_is_named_and_never_bridged(panel, save):
    gapped = panel[panel.MONTH != 12]
    result = survey_moments(save(gapped))
    assert_as_merge(result, cps_panel.by_merge(gapped))
    assert result.monthly.set_index("month").loc["2019-01-01"].ue.isna().all()
    assert any("lacks 2018-12" in note for note in result.notes)


def test_a_window_links_to_the_month_before_it(panel, save):
    expected = cps_panel.by_merge(panel)
    inside = expected.index.get_level_values(1).isin(pd.to_datetime(["2018-11", "2018-12", "2019-01"]))
    assert_as_merge(survey_moments(save(panel), start="2018-11", end="2019-1"), expected[inside])


def test_the_validated_identifier_needs_no_checks(save):
    panel = cps_panel.simulate(months=3)
    checked = survey_moments(save(panel.drop(columns="CPSIDV")))
    assert survey_moments(save(panel.drop(columns=["CPSIDP", "SEX", "RACE"]))).moments == checked.moments


def test_the_asec_is_left_out(panel, save):
    asec = panel[panel.MONTH == 3].assign(ASECFLAG=1, WTFINL=np.nan, EMPSTAT=21)
    both = pd.concat([asec, panel])
    result = survey_moments(save(both))
    assert result.moments == survey_moments(save(panel)).moments
    assert result.sample["asec_rows"] == len(asec)
    with pytest.raises(InputError, match="add ASECFLAG"):
        survey_moments(save(both.drop(columns="ASECFLAG")))


def test_order_and_block_size_change_nothing(small, save):
    expected = survey_moments(save(small)).moments

    @settings(max_examples=6, deadline=None, derandomize=True, database=None)
    @given(st.integers(0, 1000), st.integers(5_000, 100_000))
    def check(seed, size):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(stream, "BLOCK_CHARACTERS", size)
            assert survey_moments(save(small.sample(frac=1, random_state=seed))).moments == expected

    check()


def earners(year, month, in_sample=4, **earnings):
    count = len(next(iter(earnings.values())))
    fixed = {
        "YEAR": year,
        "MONTH": month,
        "MISH": in_sample,
        "AGE": 40,
        "EMPSTAT": 10,
        "EDUC": 73,
        "WTFINL": 1,
    }
    return pd.DataFrame({**fixed, "CPSIDV": 10**14 + 11 + 1000 * np.arange(count), "EARNWT": 1, **earnings})


@pytest.mark.parametrize(
    ("people", "weekly"),
    [
        (earners(2010, 5, EARNWEEK=[1000, 2884.61, 9999.99, 0, 999999]), (1000 + 1.5 * 2884.61) / 2),
        (earners(1996, 5, EARNWEEK=[1000, 1923]), (1000 + 1.5 * 1923) / 2),
        (earners(2010, 5, EARNWEEK=[1001, 1923], EARNWEEK2=[1002, 1920]), 1462),
        (earners(2023, 6, EARNWEEK=[None] * 4, EARNWEEK2=[1000, 11000, 999999.99, 9999.99]), 6000),
        (earners(2023, 6, 8, EARNWEEK2=[1000, 2884.61]), (1000 + 1.5 * 2884.61) / 2),
        (earners(2024, 4, 8, EARNWEEK2=[1000, 3000]), 2000),
    ],
)
def test_earnings_codes(people, weekly, save):
    result = survey_moments(save(people), top_code_factor=1.5, weeks_per_month=4)
    assert result.moments["hs"]["mean_w_bar"] == pytest.approx(4 * weekly)


@pytest.mark.parametrize(
    ("column", "moment"),
    [("EMPSAME", "mean_ee"), ("DURUNEMP", "mean_u3"), ("EARNWEEK", "mean_w_bar"), ("EARNWT", "sd_p90_p10")],
)
def test_what_is_left_out_is_said(small, save, column, moment):
    result = survey_moments(save(small.drop(columns=column)))
    assert result.moments["hs"][moment] is None
    assert any(column in note and moment in note for note in result.notes)


def test_a_month_without_link_weights_falls_back_and_says_so(small, save):
    result = survey_moments(save(small.assign(PANLWT=np.nan)))
    assert result.moments == survey_moments(save(small), link_weight="WTFINL").moments
    assert any("WTFINL is used" in note for note in result.notes)


RESAVED = {
    "bom": lambda p: p.to_csv(index=False, lineterminator="\r\n").encode("utf-8-sig"),
    "utf-16 tabs": lambda p: p.to_csv(index=False, sep="\t").encode("utf-16"),
    "decimal commas": lambda p: p.to_csv(index=False, sep=";", decimal=","),
    "quoted commas": lambda p: p.to_csv(index=False, decimal=",", quoting=1),
    "thousands": lambda p: p.assign(WTFINL=p.WTFINL.map("{:,.4f}".format)),
    "lower case, reversed": lambda p: p.rename(columns=str.lower).iloc[:, ::-1],
    "title, empty rows": lambda p: "My extract\n\n" + p.to_csv(index=False).replace("\n", "\n\n,,,\n", 3),
    "all floats": lambda p: p.astype(float),
    "exact exponents": lambda p: p.assign(CPSIDP=p.CPSIDP.map("{:.13e}".format)),
}


@pytest.mark.parametrize("form", RESAVED)
def test_resaved_extracts_read_alike(small, save, form):
    expected = survey_moments(save(small)).monthly
    pd.testing.assert_frame_equal(survey_moments(save(RESAVED[form](small))).monthly, expected, rtol=1e-12)


def with_cell(panel, name, value):
    changed = panel.astype({name: object})
    changed.loc[700, name] = value
    return changed


FAULTS = {
    "no column MISH, EDUC": lambda p: p.drop(columns=["MISH", "EDUC"]),
    "truncated gzip": lambda p: gzip.compress(p.to_csv(index=False).encode())[:-500],
    "damaged gzip": lambda p: gzip.compress(p.to_csv(index=False).encode())[:-8] + bytes(8),
    "line 702, has EMPSTAT = 'At work'": lambda p: with_cell(p, "EMPSTAT", "At work"),
    "line 702, has EMPSTAT = '11'": lambda p: with_cell(p, "EMPSTAT", 11),
    "line 702, has MONTH = ''": lambda p: with_cell(p, "MONTH", None),
    "line 702, has WTFINL = '-3'": lambda p: with_cell(p, "WTFINL", -3),
    "line 702, has EARNWEEK = '12,5'": lambda p: with_cell(p, "EARNWEEK", "12,5"),
    "line 702, has EARNWEEK = '288461'": lambda p: with_cell(p, "EARNWEEK", 288461),
    "'2.0E+13', which has lost its last digits": lambda p: p.assign(CPSIDP="2.0E+13"),
    "share an identifier": lambda p: pd.concat([p, p]),
    "does not have the header's 18 cells": lambda p: p.to_csv(index=False)[:-30],
    "line 2, does not have the header's 18 cells but 19": lambda p: p.to_csv(index=False).replace(
        "\n2018,", "\n2018,1,", 1
    ),
    "is ambiguous": lambda p: earners(2010, 5, EARNWEEK=["1.250"]).to_csv(index=False, sep=";"),
    "no rows": lambda p: p[:0],
    "is empty": lambda p: "",
    "not fixed-width": lambda p: "2018000010900012345\n" * 5,
    "Excel workbook": lambda p: b"PK\x03\x04" + bytes(40),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_faults_are_named(small, save, monkeypatch, cause):
    monkeypatch.setattr(stream, "BLOCK_CHARACTERS", 30_000)
    with pytest.raises(InputError, match=re.escape(cause)):
        survey_moments(save(FAULTS[cause](small)))


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"unemployment": series_file([4.1] * 24)}, "rates or changes"),
        ({"jolts": series_file([7e6] * 24), "unemployment": series_file([6000] * 24)}, "same unit"),
        ({"cpi": series_file([250] * 18)}, "lacks 2019-07"),
        ({"cpi": series_file([250] * 12, step="QS")}, "not a monthly"),
    ],
)
def test_wrong_national_series_are_refused(small, save, files, cause):
    with pytest.raises(InputError, match=cause):
        survey_moments(save(small), **{role: save(each, f"{role}.csv") for role, each in files.items()})


def test_the_command_writes_targets_that_the_estimator_reads(panel, save, tmp_path, capsys):
    extract, out = save(panel), tmp_path / "targets.csv"
    assert main(["moments", extract, "--csv", "--out", str(out)]) == 0
    printed = capsys.readouterr()
    assert printed.out == out.read_text()
    assert "left out: mean_theta, sd_theta" in printed.err
    assert "nominal" in printed.err
    result = survey_moments(extract)
    assert read_targets(out, "masters") == result.targets("masters")

    assert main(["moments", extract, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["moments"] == result.moments
    assert main(["moments", extract]) == 0
    assert "mean_w_bar (nominal)" in capsys.readouterr().out
    assert main(["moments", extract, "--out", extract]) == 2
    assert "one of the inputs" in capsys.readouterr().err
