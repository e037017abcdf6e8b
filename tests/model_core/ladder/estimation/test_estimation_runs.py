"""A run gives one result, however it is spread out, killed and resumed; and its files stay readable."""

import contextlib
import functools
import json
import os
import shutil
import signal
import subprocess
import sys

import numpy as np
import psutil
import pytest

import jobladder
from jobladder.model_core.ladder.estimation import workers
from jobladder.model_core.ladder.estimation.objective import score
from jobladder.model_core.ladder.estimation.problem import pose
from tests.support import FIXTURES
from tests.support.processes import has_ended
from tests.support.services import dask_cluster
from tests.support.small_estimates import shorten_reports, small, small_flags
from tests.support.waiting import eventually

each_method = pytest.mark.parametrize("method", ["evolution", "tempering"])
posix = pytest.mark.skipif(os.name != "posix", reason="it sends POSIX signals")
ROOT = FIXTURES.parents[1]

# It saves at every iteration, and waits to be killed at the eleventh, which is past the sampler's burn-in.
STALLING_RUN = """
import sys, time
import jobladder
from jobladder.model_core.ladder.estimation import estimator
from tests.support.small_estimates import small

def stall(now):
    if now.iteration == 11:
        print("stalled", flush=True)
        time.sleep(60)

estimator._SAVE_SECONDS = estimator._WORK_TO_SAVING = 0
jobladder.estimate(**small(sys.argv[1], out=sys.argv[2], workers=int(sys.argv[3]), progress=stall))
"""


@pytest.fixture(autouse=True)
def short_reports(monkeypatch):
    shorten_reports(monkeypatch)


@functools.cache
def undisturbed(method):
    return jobladder.estimate(**small(method))


@contextlib.contextmanager
def python(*arguments, **options):
    with subprocess.Popen([sys.executable, *map(str, arguments)], cwd=ROOT, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@posix
@pytest.mark.parametrize(("method", "count"), [("evolution", 3), ("tempering", 1)])
def test_a_killed_run_frees_its_folder_and_workers_and_resumes_to_the_same_result(method, count, tmp_path):
    with python("-c", STALLING_RUN, method, tmp_path, count, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == "stalled\n"
        children = psutil.Process(process.pid).children()
        with pytest.raises(jobladder.InputError, match="Another run is using"):
            jobladder.estimate(**small(method, out=tmp_path))
        process.send_signal(signal.SIGKILL)
    assert count == 1 or len(children) >= count
    eventually(lambda: all(map(has_ended, children)), seconds=15)
    seen = []
    resumed = jobladder.estimate(**small(method, out=tmp_path, progress=seen.append))
    assert seen[0].iteration == 11
    assert resumed == undisturbed(method) == jobladder.load_estimate(tmp_path / "estimate.json")


def test_the_result_does_not_depend_on_the_workers():
    assert jobladder.estimate(**small("tempering", workers=2)) == undisturbed("tempering")


def test_workers_score_a_batch_of_any_size_in_order(monkeypatch):
    monkeypatch.setattr(workers, "_MOST_PARTS", 5)
    problem = pose(paths=1)
    points = np.random.default_rng(0).uniform(0.3, 0.7, (12, len(problem.bounds)))
    alone = [score(problem, point) for point in points]
    assert len(set(alone)) > 6
    with workers.scorer_for(problem, 2) as scorer:
        for size in (12, 0, 1, 5):
            assert scorer(points[:size]).tolist() == alone[:size]


def test_more_generations_carry_an_evolution_on(tmp_path):
    assert not jobladder.estimate(**small(out=tmp_path, iterations=3)).converged
    assert jobladder.estimate(**small(out=tmp_path)) == undisturbed("evolution")


@posix
def test_ctrl_c_says_how_to_resume(tmp_path):
    flags = [*small_flags("tempering"), "--iterations", 50_000, "--out", tmp_path]
    # A shell starts what it runs in the background with Ctrl+C ignored, and children inherit that.
    heed = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options = {"stderr": subprocess.PIPE, "start_new_session": True, "preexec_fn": heed}
    with python("-m", "jobladder.cli", *flags, **options) as process:
        eventually((tmp_path / "checkpoint.json").exists)
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate(timeout=30)[1]
    assert process.returncode == 130 and "Traceback" not in said
    assert said.endswith(f"Run the same command again to resume from {tmp_path}.\n")


def test_a_cluster_that_loses_a_worker_gives_the_same_result(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    with dask_cluster(tmp_path, ["a", "b"], threads=1) as (cluster, processes):
        address = cluster.scheduler_address
        eventually(lambda: len(cluster.scheduler.workers) == 2)
        killed = []

        class KillMidTask(distributed.SchedulerPlugin):
            finished = 0

            def transition(self, key, start, finish, *_, **__):
                self.finished += finish == "memory"
                if finish == "processing" and self.finished >= 6 and not killed:
                    killed.append(cluster.scheduler.tasks[key].processing_on.name)
                    processes[killed[0]].kill()

        cluster.scheduler.add_plugin(KillMidTask())
        choices = small(population=16, iterations=6)
        assert jobladder.estimate(**choices, scheduler=address) == jobladder.estimate(**choices)
        assert killed and len(cluster.scheduler.workers) == 1

        for process in processes.values():
            process.kill()
        monkeypatch.setattr("jobladder.model_core.numerics.cluster._PATIENCE", 0.2)
        with pytest.raises(jobladder.JobladderError, match="no workers"):
            jobladder.estimate(**choices, scheduler=address)


@each_method
def test_a_version_1_checkpoint_resumes(method, tmp_path):
    stored = json.loads((FIXTURES / f"checkpoint_{method}_v1.json").read_text())
    shutil.copy(FIXTURES / f"checkpoint_{method}_v1.json", tmp_path / "checkpoint.json")
    seen = []
    result = jobladder.estimate(**small(method, out=tmp_path, progress=seen.append))
    assert seen[0] == (11, 16, min(stored["state"]["scores"]), stored["evaluations"], stored["rejected"])
    assert result.iterations > 11 and result.parameters.delta == pytest.approx(0.02, rel=0.15)


def test_a_version_1_estimate_opens_whole():
    stored = json.loads((FIXTURES / "estimate_v1.json").read_text())
    result = jobladder.load_estimate(FIXTURES / "estimate_v1.json")
    stored["parameters"] |= {"lambda_e": 1, "psi": 0, "zeta": 0, "sigma": 0, "xi": 0}  # the paper's model
    stored["parameters"] |= {"chi": 0, "skew": 1, "place": "none", "residents": "none"}
    assert result.to_dict() == stored and result.to_frame().value[0] == stored["parameters"]["delta"]


def test_a_run_that_ended_before_a_parameter_existed_carries_on(tmp_path):
    shutil.copy(FIXTURES / "estimate_v1.json", tmp_path / "estimate.json")
    stored = json.loads((FIXTURES / "estimate_v1.json").read_text())
    shutil.copy(FIXTURES / f"checkpoint_{stored['method']}_v1.json", tmp_path / "checkpoint.json")
    name = jobladder.load_estimate(tmp_path / "estimate.json").to_scenario().name
    scenario = {"name": name, "model": "ladder", "settings": {"group": "hs", **stored["parameters"]}}
    file = {"format": "jobladder-scenarios", "version": 1, "scenarios": [scenario]}
    (tmp_path / "scenario.json").write_text(json.dumps(file))
    result = jobladder.estimate(**small(stored["method"], out=tmp_path))
    assert jobladder.load_scenarios(tmp_path / "scenario.json") == [result.to_scenario()]


def changed(**changes):
    return lambda text: json.dumps(json.loads(text) | changes)


UNREADABLE = [
    (lambda text: "", "not valid JSON"),
    (lambda text: text[: len(text) // 2], "not valid JSON"),
    (lambda text: "[1]", "is not a jobladder"),
    (changed(format="jobladder-scenarios"), "is not a jobladder"),
    (changed(version=2), "upgrade jobladder"),
    (changed(evaluations="many"), "damaged"),
    (lambda text: text.replace('"bounds"', '"limits"'), "damaged"),
]


@pytest.mark.parametrize(
    ("damage", "reason"),
    [*UNREADABLE, (lambda text: text.replace('"iteration": 11', '"iteration": 12'), "damaged")],
)
def test_a_bad_checkpoint_is_refused_and_left_alone(damage, reason, tmp_path):
    text = damage((FIXTURES / "checkpoint_tempering_v1.json").read_text())
    (tmp_path / "checkpoint.json").write_text(text)
    with pytest.raises(jobladder.InputError, match=reason):
        jobladder.estimate(**small("tempering", out=tmp_path))
    assert (tmp_path / "checkpoint.json").read_text() == text


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"seed": 4}, "seed: 3 there, 4 here"),
        ({"method": "evolution"}, "method: 'tempering' there"),
        ({"iterations": 20}, "iterations: 16 there"),
        ({"targets": None}, "other moments or weights"),
        ({"bounds": {"delta": (0.01, 0.04), "kappa": (300, 2900)}}, r"bounds delta: \[0.005, 0.04\] there"),
    ],
)
def test_another_run_s_checkpoint_is_refused_with_the_difference(changes, reason, tmp_path):
    shutil.copy(FIXTURES / "checkpoint_tempering_v1.json", tmp_path / "checkpoint.json")
    with pytest.raises(jobladder.InputError, match=reason):
        jobladder.estimate(**small("tempering", out=tmp_path) | changes)


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        *UNREADABLE,
        (changed(moments={}), "lacks 'mean_eu'"),
        (changed(objective=float("nan")), "objective holds"),
        (changed(parameters=[]), "damaged"),
        (changed(targets=[{"moment": "mean_x", "value": 1}]), "not a moment"),
    ],
)
def test_a_bad_estimate_is_refused(damage, reason, tmp_path):
    (tmp_path / "estimate.json").write_text(damage((FIXTURES / "estimate_v1.json").read_text()))
    with pytest.raises(jobladder.InputError, match=reason):
        jobladder.load_estimate(tmp_path / "estimate.json")
