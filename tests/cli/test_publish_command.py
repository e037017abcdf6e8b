"""`jobladder publish` refuses before it solves. The copies that it writes are tested in a browser."""

import re
import signal
import subprocess
import sys

import psutil
import pytest

from jobladder.cli import main
from tests.support.processes import has_ended


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--pages nope", "no page named 'nope'"),
        ("--pages estimate", "'estimate' needs a server, as it runs a task"),
        ("--pages data", "'data' needs a server"),
        ("--pages ,", "at least one name"),
        ("--lessons nope", "lesson = 'nope'"),
        ("--economies mars", "paper, us"),
        ("--values delta=7", "delta = '7' is out of range"),
        ("--values w_min=1,600,1,920", "is ambiguous"),
        ("--values w_min=12,15,18", "12/hour"),
        ("--values mars:delta=0.01", "paper, us"),
        ("--values us:group=hs", "only a slider"),
        ("--values delta", "name=list"),
        ("--values delta=0.05:0.01:0.01", "is not a range"),
        ("--values delta=0.001:0.9:1e-9", "the limit is 200"),
        ("--values calibration=us", "'calibration' is no slider or menu"),
        ("--values compare=yes", "needs a server with compare = yes"),
        ("--values delta=0.001:0.1:0.001 --values w_min=0:4000:40", "more than 50,000 views"),
    ],
)
def test_bad_input_is_refused_in_one_line(tmp_path, capsys, flags, words):
    assert main(["publish", "--out", str(tmp_path / "site"), *flags.split()]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert words in line and not list(tmp_path.iterdir())


def test_other_files_are_never_overwritten(tmp_path, capsys):
    (tmp_path / "index.html").write_text("My course")
    for folder, words in (
        (tmp_path, "not an earlier copy"),
        (tmp_path / "index.html" / "in", "not a folder"),
    ):
        assert main(["publish", "--out", str(folder)]) == 2
        assert words in capsys.readouterr().err
    assert (tmp_path / "index.html").read_text() == "My course"


def test_a_dry_run_states_size_and_time_and_writes_nothing(tmp_path, capsys):
    flags = ["--pages", "minimum-wage", "--economies", "paper", "--values", "group=hs", "--dry-run"]
    assert main(["publish", "--out", str(tmp_path / "site"), *flags]) == 0
    assert re.search(r"^5 views: about \d MB, in .* minute", capsys.readouterr().out, re.M)
    assert not list(tmp_path.iterdir())


def test_ctrl_c_leaves_no_file_and_no_process(tmp_path):
    flags = ["--out", str(tmp_path / "site"), "--pages", "explore", "--economies", "paper", "--workers", "2"]
    command = [sys.executable, "-m", "jobladder.cli", "publish", *flags]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:  # fmt: skip
        while len(workers := psutil.Process(process.pid).children()) < 3:  # one is the pool's tracker
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.1)
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 130 and not list(tmp_path.iterdir())
    psutil.wait_procs(workers, timeout=2)
    assert [each for each in workers if not has_ended(each)] == []


def test_it_says_how_it_read_each_list(tmp_path, capsys):
    held = [
        f"--values={text}" for text in ("group=hs", "delta=default", "us:step=1%", "w_min=$1,600, $1,920")
    ]
    assert main(["publish", "--out", str(tmp_path), "--dry-run", "--pages", "model", *held]) == 0
    assert capsys.readouterr().out.splitlines()[:4] == [
        "Education group: High school",
        "Separation rate: held at its default",
        "Size of shocks (US economy): 1% of output",
        "Minimum wage: $1,600 and $1,920 a month ($10 and $12 an hour)",
    ]
