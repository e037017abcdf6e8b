"""Replays of the US's history and of users' own series."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import jobladder
from jobladder.model_core.ladder.groups import GROUPS, head_count, population
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.us.own_series import own_path
from jobladder.model_core.ladder.us.path import (
    INFERENCE_GRID,
    StatePath,
    calibrated_states,
    mean_unemployment,
    us_path,
)
from jobladder.model_core.ladder.us.replay import live_through
from tests.support.real_data import DATA, real

of = jobladder.Series.from_values
WAVE = 8 + 2 * np.sin(np.arange(180) / 15)


def changed(places, value, start="2000-01"):
    values = WAVE.copy()
    values[places] = value
    return of(start, values)


def pooled_u(states):
    path = StatePath(np.datetime64("1980-01") + np.arange(states.size), states, np.zeros(states.size, bool))
    return live_through(population("all", "us"), path, INFERENCE_GRID).u


@pytest.mark.parametrize("calibration", ["us", "published"])
def test_a_replay_is_the_history_of_the_shipped_states(calibration):
    lived = jobladder.replay("no_hs", calibration=calibration, grid=8, w_min=2000)
    economy = jobladder.parameters("no_hs", calibration=calibration, w_min=2000)
    history = jobladder.history(economy, states=us_path().states, grid=8)
    for name in STATISTICS:
        np.testing.assert_array_equal(getattr(lived, name), history.series[name])
    assert [str(peak) for peak, _ in lived.recessions] == ["1990-07", "2001-03", "2007-12", "2020-02"]
    assert lived.share_at_bound == np.isin(lived.state, [1, 5]).mean()
    assert "2020-03 to 2021-12, 2025-10" in lived._repr_html_()


def test_all_workers_add_up_the_groups():
    jobs = [jobladder.replay(group, grid=INFERENCE_GRID).jobs for group in GROUPS]
    expected = np.average(jobs, axis=0, weights=[head_count(each) for each, _ in population("all", "us")])
    assert jobladder.replay("all", grid=INFERENCE_GRID).jobs == pytest.approx(expected)


@settings(max_examples=5)
@given(st.lists(st.floats(1, 5), min_size=2, max_size=60))
def test_any_states_are_recovered_from_their_unemployment(states):
    assert calibrated_states(pooled_u(np.array(states))) == pytest.approx(states, abs=1e-3)


def test_states_are_recovered_through_smoothing_and_rescaling_in_any_unit():
    wave, centre = np.sin(np.arange(240) / 19), 3.0
    for _ in range(4):  # only states that give the calibration's mean can survive the rescaling
        centre += (pooled_u(centre + wave).mean() - mean_unemployment()) / 0.013
    u = pooled_u(centre + wave)
    fraction, percent = (jobladder.replay(series=of("1980-01", k * u), grid=8) for k in (1, 170))
    assert fraction.state[6:-3] == pytest.approx((centre + wave)[6:-3], abs=0.02)
    assert percent.state == pytest.approx(fraction.state, abs=1e-5)
    assert fraction.recessions == [] and len(fraction.path.notes) == 1


def test_a_path_bytes_and_a_series_give_the_same_states_in_any_economy(tmp_path):
    series, file = of("2000-01", WAVE), tmp_path / "rate.csv"
    series.to_frame().to_csv(file, index=False)
    for source in (file, str(file), file.read_bytes()):
        lived = jobladder.replay("phd", source, calibration="published", delta=0.03)
        assert np.array_equal(lived.state, own_path(series).states) and np.array_equal(
            lived.date, series.dates
        )


@pytest.mark.parametrize(
    ("series", "words"),
    [
        (list(WAVE), "must be a Series"),
        (of("2000Q1", WAVE), "is quarterly"),
        (of("2000-01", WAVE[:35]), "too short: .* 36 months, and it has 35"),
        (of("1800-01", np.full(2401, 5)), "too long: .* 2,400 months"),
        (changed(slice(12, 16), np.nan), "gap of 4 months, 2001-01 to 2001-04"),
        (changed(slice(1, None, 3), np.nan), "gaps in 60 of its 180 months"),
        (changed(13, 0), "is 0 in 2001-02"),
        (changed(13, -99), "is -99 in 2001-02"),
        (changed(13, 7384), "is 7384 in 2001-02"),
        (changed(slice(24, None), 0.08), "to 0.08 in 2002-01: give every month in the same unit"),
        (of("2000-01", [2] * 60 + [25] * 20), "swings too widely .* at its best in 2000-01 to"),
    ],
)
def test_a_series_that_cannot_be_replayed_is_refused_by_its_cause(series, words):
    with pytest.raises(jobladder.InputError, match=words):
        jobladder.replay(series=series)


def test_short_gaps_and_months_out_of_range_are_named():
    gapped = own_path(changed([12, 13, 14, 40], np.nan))
    assert np.flatnonzero(gapped.bridged).tolist() == [12, 13, 14, 40]
    assert "2001-01 to 2001-03, 2003-05" in gapped.notes[1]
    assert gapped.states == pytest.approx(own_path(of("2000-01", WAVE)).states, abs=0.02)
    slump = own_path(changed(slice(60, 72), 25))
    assert (slump.states[60:70] == 1).all() and "at its worst in 2004-1" in slump.notes[-1]


def test_the_pandemic_is_bridged_only_where_it_was_a_spike():
    spike = changed(slice(123, 130), 20, "2010-01")
    assert spike.dates[own_path(spike).bridged].astype(str)[[0, -1]].tolist() == ["2020-03", "2021-12"]
    assert "is bridged" in own_path(spike).notes[1]
    for series in (of("2010-01", WAVE), spike.between(end="2021-06"), spike.between("2020-04")):
        assert not own_path(series).bridged.any() and "as they stand" in own_path(series).notes[1]


@pytest.mark.parametrize("months", [36, 180])
def test_seasons_are_told_from_noise(months):
    noisy = WAVE[:months] * np.random.default_rng(0).lognormal(0, 0.02, months)
    seasonal = noisy * (1 + 0.1 * np.cos(np.arange(months) * np.pi / 6))
    assert not any("seasonal" in note for note in own_path(of("2000-01", noisy)).notes)
    assert any("looks seasonal" in note for note in own_path(of("2000-01", seasonal)).notes)


@real
@pytest.mark.parametrize("name", ["UNRATE", "UNRATENSA"])
def test_the_real_rate_gives_states_like_the_shipped_ones(name):
    path = own_path(jobladder.read_series(DATA / f"{name}.csv").between(1990, 2022))
    assert np.corrcoef(path.states, us_path().states[: path.states.size])[0, 1] > 0.9
    assert any("looks seasonal" in note for note in path.notes) == name.endswith("NSA")
