"""The observed series: fetched from the mock, kept, or read from a host's folder."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import jobladder
from jobladder.model_core.files.cache_folder import OWN_SUBFOLDER
from jobladder.model_core.ladder.groups import GROUP_OR_ALL, population
from jobladder.model_core.ladder.us import observed_files
from jobladder.model_core.ladder.us.observed import (
    MEASURES,
    SERIES_IDS,
    extended_path,
    fetch_observed,
    observed_at_hand,
    observed_token,
)
from jobladder.model_core.ladder.us.path import INFERENCE_GRID, us_path
from jobladder.model_core.ladder.us.replay import live_through
from tests.support.fred_mock import RATES, MockFred, csv_of
from tests.support.real_data import DATA, real

VALUES = {name: np.round(np.array(RATES) + k, 1) for k, name in enumerate(SERIES_IDS)}


@pytest.fixture
def fred(monkeypatch, tmp_path):
    with MockFred() as mock:
        mock.answers = {name: csv_of(name, values) for name, values in VALUES.items()}
        monkeypatch.setenv("JOBLADDER_FRED_URL", mock.url)
        monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
        monkeypatch.delenv("JOBLADDER_OBSERVED_DIR", raising=False)
        yield mock


def days_pass(monkeypatch):
    later = time.time() + 2 * 86400
    monkeypatch.setattr(time, "time", lambda: later)


def test_nothing_is_fetched_until_asked_and_then_only_once(fred):
    before = observed_token()
    assert observed_at_hand().series == {} and observed_at_hand().path is us_path() and not fred.asked
    with ThreadPoolExecutor(4) as visitors:
        found, *_ = visitors.map(lambda _: fetch_observed(), range(4))
    token = observed_token()
    assert list(fetch_observed().series) == list(observed_at_hand().series) == list(MEASURES)
    assert sorted(fred.asked) == sorted(SERIES_IDS) and before != token == observed_token()
    assert not found.notes and not found.stale
    assert found.unemployment("phd").values == pytest.approx(VALUES["LNS14027662"] / 100)
    assert all(found.unemployment(group) for group in GROUP_OR_ALL.options)
    assert found.series["openings"].values == pytest.approx(VALUES["JTSJOL"] / VALUES["CLF16OV"])
    finding = found.series["job_finding"]
    assert finding.period(0) == "1990-02"
    assert finding.values == pytest.approx(VALUES["LNS17100000"][1:] / VALUES["UNEMPLOY"][:-1])


def test_an_old_copy_is_replaced_or_else_shown_with_its_date(fred, monkeypatch):
    day, token = fetch_observed().fetched, observed_token()
    days_pass(monkeypatch)
    fred.answers |= {"UNRATE": csv_of("UNRATE", [4.0] * 240), "JTSJOL": (500, b"")}
    found = fetch_observed()
    assert found.series["national"].values[0] == 0.04 and observed_token() != token
    assert found.stale and "status 500" in found.notes[0] and f"copy from {day}" in found.notes[1]
    days_pass(monkeypatch)
    with fred.offline():
        found = fetch_observed()
    assert list(found.series) == list(MEASURES) and found.stale
    assert len(found.notes) == 2 and found.notes[0].endswith("seems to be offline.")


@pytest.mark.parametrize(
    ("answer", "note"),
    [
        ((404, b""), "FRED has no series UNRATE."),
        (b"<html>Log in</html>", "is not the series UNRATE"),
        (csv_of("UNRATE", [5, 0, 5]), "UNRATE cannot be 0, as it is in 1990-02."),
        (csv_of("UNRATE", [5, 6], ["1990", "1991"]), "UNRATE is annual"),
    ],
)
def test_a_failure_spares_the_other_series_and_is_not_remembered(fred, answer, note):
    good, fred.answers["UNRATE"] = fred.answers["UNRATE"], answer
    found = fetch_observed()
    assert set(MEASURES) - set(found.series) == {"national"} and note in found.notes[0]
    fred.answers["UNRATE"] = good
    assert "national" in fetch_observed().series


@pytest.mark.parametrize(
    "damage", [lambda text: text[:200], lambda text: text.replace(" 8.9,", " 3.9,"), lambda text: "[]"]
)
def test_a_damaged_copy_is_a_miss(fred, tmp_path, damage):
    fetch_observed()
    copy = tmp_path / OWN_SUBFOLDER / "observed" / "UNRATE.json"
    copy.write_text(damage(copy.read_text()))
    assert "national" not in observed_at_hand().series
    assert fetch_observed().series["national"].values == pytest.approx(VALUES["UNRATE"] / 100)


def test_with_no_folder_to_write_in_the_series_stay_in_memory(fred, monkeypatch, tmp_path):
    monkeypatch.setattr(observed_files, "cache_folder", lambda *_: None)
    monkeypatch.setattr(observed_files, "_unsaved", {})
    monkeypatch.chdir(tmp_path)
    before = observed_token()
    assert list(fetch_observed().series) == list(observed_at_hand().series) == list(MEASURES)
    assert observed_token() != before and not list(tmp_path.iterdir())


def test_a_hosts_folder_replaces_fetching(fred, monkeypatch, tmp_path):
    monkeypatch.setenv("JOBLADDER_OBSERVED_DIR", str(tmp_path))
    (tmp_path / "UNRATE.csv").write_bytes(fred.answers["UNRATE"])
    (tmp_path / "JTSJOL.csv").write_text("no table")
    (tmp_path / "UNEMPLOY.csv").mkdir()
    found, token = fetch_observed(), observed_token()
    assert list(found.series) == ["national"] and not fred.asked and found.fetched is None
    assert len(found.notes) == 8 and tmp_path.name not in " ".join(found.notes)
    (tmp_path / "UNRATE.csv").write_bytes(csv_of("UNRATE", [4.0] * 12))
    assert observed_token() != token and observed_at_hand().series["national"].values[0] == 0.04


@real
def test_the_real_files_serve_as_that_folder(monkeypatch):
    monkeypatch.setenv("JOBLADDER_OBSERVED_DIR", str(DATA))
    found = observed_at_hand()
    assert list(found.series) == list(MEASURES) and not found.notes
    assert found.series["national"].between("2009-10", "2009-10").values == pytest.approx([0.1])
    assert 0.2 < np.nanmean(found.series["job_finding"].values) < 0.3


def national(*later, start="1990-01"):
    """The shipped path's own unemployment, and then more months, which are given in percent."""
    so_far = live_through(population("all", "us"), us_path(), INFERENCE_GRID).u
    return jobladder.Series.from_values("1990-01", [*so_far, *np.divide(later, 100)]).between(start)


def test_later_months_follow_the_rate_and_leave_the_shipped_ones_alone():
    rate = national(4.7, 4.9, 5.1, np.nan, 5.5, 5.7, 5.9, 6.1)
    shipped, path = us_path(), extended_path(rate)
    assert np.array_equal(path.states[:-8], shipped.states) and np.array_equal(path.months, rate.dates)
    assert path.is_us and path.bridged[-8:].tolist() == [k == 3 for k in range(8)]
    u = live_through(population("all", "us"), path, INFERENCE_GRID).u
    expected = np.convolve(np.nan_to_num(rate.values[-10:], nan=0.053), np.ones(5) / 5, "valid")
    # A rate can fall within a jump of about 4e-5, where some market closes a rung.
    assert u[-8:-2] == pytest.approx(expected, abs=5e-5)


def test_the_path_stops_where_the_rate_cannot_carry_it():
    size = us_path().months.size
    assert extended_path(national()) is us_path()
    gapped = extended_path(national(4.7, *[np.nan] * 4, 5))
    assert gapped.months.size == size + 1 and "stops short" in gapped.notes[0]
    assert extended_path(national(4.7, start="2019-01")).months.size == size + 1
    recent = extended_path(national(4.7, 4.8, 4.9, start="2026-02"))
    assert recent.months.size == size and "must reach back to 2025-12" in recent.notes[0]
