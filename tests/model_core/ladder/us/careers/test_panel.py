"""The simulated panel of workers, against the cohorts, the economy and closed forms."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import jobladder
from jobladder.model_core.ladder.calibrations.law import LAWS
from jobladder.model_core.ladder.groups import GROUPS, head_count
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.ladder.us.careers import panel, prospects
from jobladder.model_core.numerics.threads import paced
from jobladder.model_core.verdicts import is_collapse_note
from tests.model_core.ladder.us.careers.by_hand import ALIKE, CLOSING, SLUMP
from tests.support.abilities import even_abilities, homes

JUNE_2009 = 233
COHORTS = ["everyone", "graduate", "job-loss", "kept-on"]


def simulate(*arguments, **named):
    return jobladder.simulate_workers(*arguments, **{"grid": 8, "years": 1} | named)


def table(frame, name):
    """By worker and month."""
    return frame[name].to_numpy().reshape(frame.worker.iloc[-1] + 1, -1)


def assert_mean(by_worker, expected):
    """Within four standard errors. Workers are independent, although their months are not."""
    errors = by_worker.std(axis=0) / len(by_worker) ** 0.5
    assert np.abs((by_worker.mean(axis=0) - expected) / errors).max() < 4


@pytest.mark.parametrize(
    "economy",
    [
        {"calibration": "published"},
        {"group": "all"},
        {"w_min": "30/hr", "grid": 32},
        {"place": "TX", "floors": {"2009-01": "15/hr", "2010-01": "30/hr"}, "grid": 32},
        {"group": CLOSING, "states": SLUMP, "month": 8},
    ],
    ids=["paper", "all", "high floor", "moving floor", "rungs close"],
)
@pytest.mark.parametrize("cohort", COHORTS[1:])
def test_on_average_the_workers_are_the_cohort(cohort, economy):
    asked = {"grid": 8, "month": "2009-03", "years": 3} | economy
    expected = jobladder.careers(event="graduate" if cohort == "graduate" else "job-loss", **asked)
    earnings, employed, mean_rung = (
        getattr(expected, name + "_against" * (cohort == "kept-on"))
        for name in ("earnings", "employed", "mean_rung")
    )
    frame = simulate(cohort=cohort, workers=30_000, **asked)
    rungs = table(frame, "rung").reshape(-1, 3, 12)
    assert_mean(table(frame, "earnings").reshape(-1, 3, 12).sum(axis=2), earnings)
    assert_mean((rungs > 0).mean(axis=2), employed)
    assert_mean(rungs.mean(axis=2), mean_rung * employed)


@pytest.mark.parametrize("changes", [{}, {"w_min": "20/hr"}, {"sigma": 0, "w_min": "20/hr"}], ids=str)
def test_everyone_has_the_economys_rungs_pay_and_flows(changes):
    past, span = jobladder.replay("hs", **changes), slice(JUNE_2009, JUNE_2009 + 12)
    frame = simulate("hs", "everyone", 2009, workers=60_000, grid=128, **changes)
    rung, wage, tenure = (table(frame, name) for name in ("rung", "wage", "tenure"))
    assert_mean(rung[:, -1, None] == np.arange(1, 11), past.employment[span][-1])
    assert_mean(table(frame, "earnings"), (past.w_bar * (1 - past.u))[span])
    assert_mean(tenure == 1, (past.hires_ue + past.hires_ee)[span])

    low, high = np.nanquantile(wage[:, 0], [0.1, 0.9])
    assert high / low == pytest.approx(past.p90_p10[JUNE_2009], rel=0.015)
    floors = [max(160 * LAWS[code].hourly, past.parameters[0].w_min) for code in table(frame, "place")[:, 0]]
    assert_mean((wage[:, 0] == floors)[rung[:, 0] > 0], past.share_at_w_min[JUNE_2009])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"w_min": 3200},
        {"floors": {"2009-09": "25/hr", "2010-01": "12/hr"}},
        {"sigma": 0, "w_min": 4000},
    ],
    ids=str,
)
def test_no_wage_is_under_the_law_of_its_place_and_month(changes):
    frame = simulate("no_hs", "graduate", 2009, workers=5000, **changes).dropna()
    federal = np.full(len(frame), changes.get("w_min", 160 * 7.25))
    for month, floor in changes.get("floors", {}).items():
        federal[frame.month >= month] = 160 * float(floor.removesuffix("/hr"))
    law = np.maximum(federal, [160 * LAWS[code].hourly for code in frame.place])
    assert (frame.wage / law).min() == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize(
    "changes", [{"w_min": 0, "place": "none"}, {"place": "WA"}, {"place": "MS", "skew": 0.4}]
)
def test_abilities_are_split_normal_about_the_places_pay(changes):
    params = jobladder.parameters("hs", calibration="us", xi=0, **changes)
    ((_, level, _),), quantiles = homes(params), even_abilities(params, 20_000)
    drawn = table(simulate(params, workers=20_000, grid=32), "ability")[:, 0]
    assert stats.kstest(drawn / level, lambda x: quantiles.searchsorted(x) / quantiles.size).pvalue > 1e-3


def test_groups_and_places_are_drawn_by_their_numbers():
    frame = simulate("all", workers=40_000, xi=0).iloc[::12]
    groups = [jobladder.parameters(group, calibration="us") for group in GROUPS]
    sizes = np.array([[head_count(each.replace(place=code)) for code in LAWS] for each in groups])
    for column, names, expected in (("group", GROUPS, sizes.sum(axis=1)), ("place", LAWS, sizes.sum(axis=0))):
        counts = frame[column].value_counts()[list(names)]
        assert stats.chisquare(counts, expected * len(frame) / expected.sum()).pvalue > 1e-3


@pytest.mark.parametrize("cohort", COHORTS)
def test_each_row_follows_from_the_one_before(cohort):
    frame = simulate(CLOSING, cohort, 8, states=SLUMP, years=5)
    rung, tenure = table(frame, "rung"), table(frame, "tenure")
    stayed = tenure[:, 1:] > 1
    assert_array_equal(tenure[:, 1:][stayed], tenure[:, :-1][stayed] + 1)
    assert_array_equal(rung[:, 1:][stayed], rung[:, :-1][stayed])
    assert_array_equal(tenure == 0, rung == 0)
    assert_array_equal(frame.wage.isna(), frame.rung == 0)
    assert_array_equal(frame.earnings, frame.wage.fillna(0))
    assert ((rung == 0) | (rung >= jobladder.history(CLOSING, states=SLUMP).n_star[8:68])).all()
    assert (tenure[:, 0].max() == 1) == (cohort in ("graduate", "job-loss"))
    assert rung[:, 0].all() == (cohort == "kept-on")
    assert (table(frame, "month") == np.arange(8, 68)).all()


@pytest.mark.parametrize("delta", [0.02, 0.002])
def test_without_shocks_tenure_on_the_top_rung_is_geometric(delta):
    """Nobody quits it, so its jobs end at the rate δ."""
    frame = simulate(ALIKE, workers=40_000, states=[5], step=0, delta=delta).iloc[::12]
    tenure, months = frame.tenure[frame.rung == 10].to_numpy(), np.array([1, 2, 12, 60, 200])
    assert_mean(tenure[:, None] > months, (1 - delta) ** months)
    assert_mean(tenure, 1 / delta)


def test_tenure_in_the_first_month_is_that_of_workers_who_lived_up_to_it():
    asked = {"workers": 30_000, "states": SLUMP}
    lived = simulate(CLOSING, "everyone", 0, years=5, **asked).iloc[59::60]
    drawn = simulate(CLOSING, "everyone", 59, seed=1, **asked).iloc[::12]
    edges = [1, 2, 6, 12, 30, 46, 60, 120]
    counts = [
        np.bincount(np.digitize(each.tenure, edges) + 9 * (each.rung == 10), minlength=18)
        for each in (lived, drawn)
    ]
    assert stats.chi2_contingency(np.compress(np.any(counts, axis=0), counts, axis=1)).pvalue > 1e-3


def test_a_seed_fixes_each_worker_whatever_the_panels_size_and_length():
    small = simulate("all", workers=50, seed=7)
    large = simulate("all", workers=400, seed=7, years=3)
    same = large[(large.worker < 50) & (large.month <= small.month.max())].reset_index(drop=True)
    pd.testing.assert_frame_equal(small, same, check_exact=True)
    assert not np.isin(simulate("all", workers=50, seed=8).ability, small.ability).any()


def test_a_panel_does_not_depend_on_threads_or_blocks(monkeypatch):
    usual = simulate(grid=32)
    with paced(lambda: None, most_threads=1):
        pd.testing.assert_frame_equal(simulate(grid=32), usual, check_exact=True)
    monkeypatch.setattr(prospects, "_MOST_AT_ONCE", 30_000)
    pd.testing.assert_frame_equal(simulate(grid=32), usual, check_exact=True)


def test_a_worker_is_much_the_same_person_on_another_grid():
    coarse, fine = (simulate(grid=grid).iloc[::12] for grid in (8, 128))
    assert (coarse.place == fine.place).mean() > 0.95
    assert np.abs(np.log(coarse.ability / fine.ability)).median() < 0.1


def test_those_who_lose_a_job_and_those_kept_on_are_the_same_people_with_the_same_luck():
    lost, kept = (simulate("all", cohort, years=10, workers=500) for cohort in ("job-loss", "kept-on"))
    same = ["worker", "month", "ability", "group", "place"]
    pd.testing.assert_frame_equal(lost[same], kept[same], check_exact=True)
    together = table(lost, "rung") == table(kept, "rung")
    assert (together[:, 1:] >= together[:, :-1]).all()  # once they meet, they never part
    assert together[:, 0].mean() < 0.1 and together[:, -1].mean() > 0.8


def test_the_columns_and_their_dates():
    frame = simulate(ALIKE, month="2025-06", workers=1, years=50)
    assert list(frame) == ["worker", "month", "rung", "wage", "tenure", "earnings", "ability"]
    assert frame.month.tolist() == pd.date_range("2025-06", periods=600, freq="MS").tolist()
    assert_allclose(frame.ability, 1)
    assert list(simulate("all", workers=1))[-2:] == ["group", "place"]


def test_the_notes_are_those_of_careers():
    assert simulate(ALIKE).attrs["notes"] == []
    assert simulate(ALIKE, w_min="400/hr").attrs["notes"] == [SHUTDOWN]
    assert is_collapse_note(simulate(w_min="40/hr").attrs["notes"][0])
    notes = simulate(ALIKE, month=2019, years=20).attrs["notes"]
    assert len(notes) == 2 and notes == jobladder.careers(ALIKE, "graduate", 2019, years=20).notes


@pytest.mark.parametrize("cohort", ["job-loss", "kept-on"])
def test_a_cohort_of_the_employed_is_refused_if_there_are_none(cohort):
    with pytest.raises(jobladder.InputError, match="Nobody has a job in that month"):
        simulate(ALIKE, cohort, w_min="400/hr")


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"workers": 166_667, "years": 10}, "20,000,040 rows is too many.*20,000,000"),
        ({"workers": 10**12}, "workers"),
        ({"workers": 0}, "workers"),
        ({"workers": 2.5}, "workers"),
        ({"years": 51}, "years"),
        ({"seed": -1}, "seed"),
        ({"cohort": "retired"}, "cohort.*kept-on"),
        ({"month": "1980-01"}, "from 1990-01 to"),
    ],
    ids=str,
)
def test_bad_input_is_refused_before_anything_is_solved(asked, message, monkeypatch):
    monkeypatch.setattr(panel, "prospects_of", lambda *_: pytest.fail("It began to solve."))
    with pytest.raises(jobladder.InputError, match=message):
        simulate(**asked)


@pytest.mark.parametrize("economy", [{"calibration": "published"}, {"group": "all"}], ids=str)
def test_the_largest_panel_takes_about_a_gigabyte(economy):
    simulate(workers=1, **economy)
    tracemalloc.start()
    try:
        rows = len(simulate(workers=16_000, years=10, **economy))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert 0.8e9 < peak * panel.MOST_ROWS / rows < 1.2e9
