"""A sweep gives one frame wherever it runs, keeps to its cores, and stops when told to."""

import functools
import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pandas as pd
import psutil
import pytest

import jobladder
from jobladder.model_core.ladder.sweep import spreading
from jobladder.model_core.numerics import worker_processes
from jobladder.model_core.numerics.threads import in_threads
from tests.support.processes import has_ended
from tests.support.services import dask_cluster
from tests.support.waiting import eventually

pytestmark = pytest.mark.filterwarnings("ignore:.* points failed")

# Each point leaves a file, and then waits to be stopped.
STALLING_SWEEP = """
import pathlib, sys, time
import jobladder

def stall(x):
    pathlib.Path(sys.argv[1], str(x)).touch()
    time.sleep(100)

jobladder.sweep(stall, x=range(50), workers=2)
"""


def mixed_sweep(**where):
    """Paths, a lambda, failed points and several points to a batch, with a look at who solved them."""

    def keep(past):
        threads = set(in_threads(lambda _: threading.get_ident(), range(4))) - {threading.get_ident()}
        nested = {"threads": len(threads), "own_workers": worker_processes.worker_count(None)}
        return past.series | nested | {"process": os.getpid()}

    frame = jobladder.sweep(
        lambda economy, seed: jobladder.history(economy, 6, seed), "hs",
        w_min=[0, -1, "15/hr"], seed=range(40), calibration="published", keep=keep, **where,
    )  # fmt: skip
    solvers = frame[["process", "threads", "own_workers"]].dropna()
    assert (solvers.threads == 0).all() and (solvers.own_workers == 1).all()
    assert frame.error.notna().sum() == 40 and len(frame) == 40 + 80 * 6
    return frame.drop(columns=list(solvers)), set(solvers.process)


def test_processes_give_the_same_frame():
    (here, own), (spread, others) = mixed_sweep(workers=1), mixed_sweep(workers=2)
    pd.testing.assert_frame_equal(spread, here, check_exact=True)
    assert own == {os.getpid()} and not own & others


def test_processes_start_only_if_they_save_time(monkeypatch):
    monkeypatch.setattr(worker_processes, "cores", lambda: 2)
    assert set(jobladder.sweep(lambda x: os.getpid(), x=range(1000)).value) == {os.getpid()}
    monkeypatch.setattr(spreading, "_START_SECONDS", 0.2)
    monkeypatch.setattr(spreading, "_TRIAL_SECONDS", 0.2)
    frame = jobladder.sweep(lambda x: time.sleep(0.1) or {"twice": 2 * x, "by": os.getpid()}, x=range(16))
    assert frame.twice.tolist() == list(range(0, 32, 2))
    assert frame.by.iloc[0] == os.getpid() != frame.by.iloc[-1]


def test_a_function_that_cannot_be_sent_or_kills_its_worker_is_one_error():
    lock = threading.Lock()
    with pytest.raises(jobladder.InputError, match="set workers=1"):
        jobladder.sweep(lambda x: lock.locked(), x=[1, 2], workers=2)
    with pytest.raises(jobladder.JobladderError, match="A worker process died"):
        jobladder.sweep(lambda x: os._exit(1), x=[1, 2], workers=2)


@pytest.mark.skipif(os.name != "posix", reason="it sends POSIX signals")
def test_ctrl_c_ends_the_workers_in_the_middle_of_their_points(tmp_path):
    heed = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options = {"stderr": subprocess.PIPE, "text": True, "start_new_session": True, "preexec_fn": heed}
    with subprocess.Popen([sys.executable, "-c", STALLING_SWEEP, tmp_path], **options) as process:
        try:
            eventually(lambda: len(list(tmp_path.iterdir())) == 2)
            children = psutil.Process(process.pid).children()
            os.killpg(process.pid, signal.SIGINT)
            said = process.communicate(timeout=15)[1]
        finally:
            process.kill()
    assert said.count("Traceback") == 1 and said.endswith("KeyboardInterrupt\n")
    eventually(lambda: all(map(has_ended, children)), seconds=15)


def test_a_cluster_gives_the_same_frame(tmp_path):
    with dask_cluster(tmp_path, ["only"], threads=2) as (cluster, workers):
        address, worker = cluster.scheduler_address, workers["only"]
        frame, solvers = mixed_sweep(scheduler=address)
        pd.testing.assert_frame_equal(frame, mixed_sweep(workers=1)[0], check_exact=True)
        assert solvers == {worker.pid}

        # A sweep that stops early leaves the cluster no work.
        with pytest.raises(jobladder.InputError, match="rows"):
            jobladder.sweep(lambda x: time.sleep(1) or np.zeros(20_000), x=range(100), scheduler=address)
        eventually(lambda: not cluster.scheduler.tasks, seconds=15)
