"""A real Redis, nginx and Dask cluster, each on a free port of this machine."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time

import pytest


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def _running(port, program, *arguments):
    path = shutil.which(program, path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if not path:
        pytest.skip(f"{program} is not installed")
    process = subprocess.Popen([path, *map(str, arguments)], stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 30
        while True:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            assert process.poll() is None and time.monotonic() < deadline, f"{program} did not start"
            time.sleep(0.02)
        yield process
    finally:
        process.kill()
        process.wait()


def redis_server(port, folder, *options):
    return _running(port, "redis-server", "--port", port, "--bind", "127.0.0.1", "--dir", folder, *options)


def nginx(port, folder, locations):
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = " ".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}} "
        f"http {{ access_log off; {temporary} server {{ listen 127.0.0.1:{port}; {locations} }} }}"
    )
    return _running(port, "nginx", "-p", folder, "-e", folder / "error.log", "-c", folder / "nginx.conf")


@contextlib.contextmanager
def dask_cluster(folder, names, threads):
    """The cluster, and its workers' processes by name. They may not have joined it yet."""
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "protocol": "tcp://"}
    with distributed.LocalCluster(n_workers=0, **local) as cluster, contextlib.ExitStack() as stack:
        command = (
            sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address,
            "--host", "127.0.0.1", "--nthreads", str(threads), "--no-nanny", "--no-dashboard",
            "--local-directory", folder,
        )  # fmt: skip
        workers = {}
        for name in names:
            workers[name] = stack.enter_context(subprocess.Popen([*command, "--name", name]))
            stack.callback(workers[name].kill)
        yield cluster, workers
