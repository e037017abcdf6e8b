"""The BLS and JOLTS series that a replay is compared with. Only `fetch_observed` uses the network."""

import functools
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from jobladder.model_core.data.series.fred import fetch_series
from jobladder.model_core.data.series.series import Series, series_from
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.model_core.ladder.groups import ALL, population
from jobladder.model_core.ladder.us import observed_files as files
from jobladder.model_core.ladder.us.own_series import LONGEST_GAP, MOST_MONTHS
from jobladder.model_core.ladder.us.path import (
    INFERENCE_GRID,
    START,
    StatePath,
    calibrated_states,
    national_target,
    runs,
    us_path,
)
from jobladder.model_core.ladder.us.replay import live_through
from jobladder.model_core.numerics.arrays import Floats


def extended_path(national: Series) -> StatePath:
    """The shipped path, unchanged, and then the later months of the monthly national rate, a fraction."""
    rates = national.values[national.dates >= START][:MOST_MONTHS]
    if national.frequency != "monthly" or national.dates[-1] <= us_path().months[-1]:
        return us_path()
    return _extended(max(national.dates[0], START), tuple(np.nan_to_num(rates).tolist()))


@functools.lru_cache(maxsize=2)
def _extended(start: np.datetime64, zero_in_gaps: tuple[float, ...]) -> StatePath:
    shipped, remarks = us_path(), []
    rates: Floats = np.array([rate or np.nan for rate in zero_in_gaps])
    months = start + np.arange(rates.size)
    for first, last in runs(np.isnan(rates)):
        if last - first >= LONGEST_GAP and months[last] > shipped.months[-1]:
            remarks.append(
                f"The replay stops short: the national rate lacks {months[first]} to {months[last]}."
            )
            months, rates = months[:first], rates[:first]
            break
    later = months > shipped.months[-1]
    if later.any() and not np.isfinite(rates[~later]).any():
        remarks.append(f"The replay stops short: the national rate must reach back to {shipped.months[-1]}.")
        later[:] = False
    if not later.any():
        return StatePath(shipped.months, shipped.states, shipped.bridged, True, tuple(remarks))
    target, bridged = national_target(months, rates)
    # The new months must start from the jobs that the shipped states leave, whatever has been revised since.
    so_far = live_through(population(ALL, "us"), shipped, INFERENCE_GRID).u
    states = calibrated_states(np.concatenate((so_far, target[later])))[so_far.size :]
    return StatePath(
        np.concatenate((shipped.months, months[later])), np.concatenate((shipped.states, states)),
        np.concatenate((shipped.bridged, bridged[later])), True, tuple(remarks),
    )  # fmt: skip


FRESH_SECONDS = 24 * 3600


@dataclass(frozen=True)
class Measure:
    """A rate that FRED gives in percent, or one count `over` another as it was `lag` months before."""

    label: str
    source: str
    over: str | None = None
    lag: int = 0


MEASURES = {
    "national": Measure("All workers, 16 and over", "UNRATE"),
    "no_hs": Measure("Less than high school, 25 and over", "LNS14027659"),
    "hs": Measure("High school, 25 and over", "LNS14027660"),
    "some_college": Measure("Some college or an associate degree, 25 and over", "LNS14027689"),
    "bachelors": Measure("A bachelor's degree or more, 25 and over", "LNS14027662"),
    "openings": Measure("Job openings over the labour force", "JTSJOL", "CLF16OV"),
    "job_finding": Measure("Unemployed who have a job a month later", "LNS17100000", "UNEMPLOY", lag=1),
}
SERIES_IDS = tuple(name for each in MEASURES.values() for name in (each.source, each.over) if name)
_PERCENTAGES = {each.source for each in MEASURES.values() if not each.over}
_WIDER = {ALL: "national", "associates": "some_college", "masters": "bachelors", "phd": "bachelors"}


@dataclass(frozen=True, eq=False)
class Observed:
    """Whichever of the `MEASURES` are at hand, as monthly fractions named by their labels.

    `fetched` is the day of the oldest copy, and None for a host's folder. `stale` says that some copy is due
    to be fetched again. `notes` say so too, and why anything is missing.
    """

    series: dict[str, Series]
    fetched: np.datetime64 | None = None
    stale: bool = False
    notes: tuple[str, ...] = ()

    def unemployment(self, group: str) -> Series | None:
        """The rate nearest to a group, or to `ALL`: the BLS has four groups to our seven."""
        return self.series.get(_WIDER.get(group, group))

    @property
    def path(self) -> StatePath:
        """The US's states up to the latest month at hand."""
        return extended_path(self.series["national"]) if "national" in self.series else us_path()


def observed_token() -> str:
    """Cheap, and different whenever the series at hand are: for the key of a cached result."""
    return files.files_token(SERIES_IDS)


def observed_at_hand() -> Observed:
    """What the host's folder or our copies hold."""
    return _gather({})


class _Fetcher:
    """Callers who arrive during a download share its outcome. No failure is remembered beyond that."""

    def __init__(self) -> None:
        self._lock, self._rounds = threading.Lock(), 0
        self._failures: dict[str, str] = {}

    def refresh(self) -> dict[str, str]:
        seen = self._rounds
        with self._lock:
            if self._rounds == seen:
                due = [name for name in SERIES_IDS if (copy := files.kept(name)) is None or _is_stale(copy)]
                with ThreadPoolExecutor(len(SERIES_IDS)) as pool:  # so that all share one deadline
                    outcomes = zip(due, pool.map(_fetch, due), strict=True)
                    self._failures = {name: failure for name, failure in outcomes if failure}
                self._rounds += 1
            return self._failures


_FETCHER = _Fetcher()


def fetch_observed() -> Observed:
    """Download what is missing or stale, unless the host has a folder. A failure becomes a note."""
    return _gather({} if files.host_folder() else _FETCHER.refresh())


def _fetch(series_id: str) -> str | None:
    try:
        files.keep(series_id, _checked(series_id, fetch_series(series_id)))
    except InputError as error:
        return f"FRED has no series {series_id}." if "has no series" in str(error) else str(error)
    except JobladderError as error:
        # The fetcher's advice, to use a file instead, is for the Data page.
        return str(error).partition(" Download the series")[0]
    return None


def _is_stale(copy: files.Copy) -> bool:
    return abs(time.time() - copy.fetched) > FRESH_SECONDS


def _checked(series_id: str, series: Series) -> Series:
    if series.frequency != "monthly":
        raise InputError(f"{series_id} is {series.frequency}, and should be monthly.")
    bad = (series.values <= 0) | (series.values >= (100 if series_id in _PERCENTAGES else np.inf))
    if bad.any():
        at = bad.argmax()
        raise InputError(f"{series_id} cannot be {series.values[at]:g}, as it is in {series.period(at)}.")
    return series


def _gather(failures: dict[str, str]) -> Observed:
    notes, raw, copies = list(failures.values()), {}, []
    folder = files.host_folder()
    for name in SERIES_IDS:
        if folder:
            try:
                raw[name] = _checked(name, files.from_host(folder, name))
            except InputError as error:
                notes.append(str(error))
        elif copy := files.kept(name):
            raw[name] = copy.series
            copies.append(copy)
    series = {}
    for key, measure in MEASURES.items():
        if measure.source in raw and (measure.over is None or measure.over in raw):
            try:
                series[key] = _measured(measure, raw)
            except InputError as error:
                notes.append(str(error))
    fetched = np.datetime64(int(min(copy.fetched for copy in copies) // 86400), "D") if copies else None
    if stale := any(map(_is_stale, copies)):
        notes.append(f"These data include a copy from {fetched}, which may lack later months and revisions.")
    return Observed(series, fetched, stale, tuple(dict.fromkeys(notes)))


def _measured(measure: Measure, raw: dict[str, Series]) -> Series:
    if measure.over is None:
        return (raw[measure.source] / 100).renamed(measure.label)
    base = raw[measure.over]
    lagged = series_from(base.name, base.frequency, base.first_month + measure.lag, base.values)
    return (raw[measure.source] / lagged).renamed(measure.label)
