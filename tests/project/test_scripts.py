"""The README's two commands, in a copy of the scripts whose pip, pytest and jobladder only report."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "a checkout"
    shutil.copytree(ROOT / "scripts", root / "scripts", ignore=shutil.ignore_patterns("eslint"))
    (root / "scripts" / "setup-system").write_text("#!/bin/sh\n")
    for name in ("requirements.txt", "pyproject.toml"):
        (root / name).touch()
    venv.create(root / ".venv", symlinks=os.name == "posix")
    (root / "fakes" / "jobladder").mkdir(parents=True)
    for name, status in {"pip": 0, "playwright": 0, "pytest": 5, "jobladder/cli": 3}.items():
        code = f"import sys\nif __name__ == '__main__': print({name!r}, sys.argv[1:]); sys.exit({status})"
        (root / "fakes" / f"{name}.py").write_text(code)
    return root


def run(checkout, script, *arguments):
    installed = {"X13PATH": "unused", "JOBLADDER_FIREFOX": "unused"}
    env = os.environ | installed | {"PYTHONPATH": str(checkout / "fakes"), "JOBLADDER_VENV": ""}
    command = [*[sys.executable] * script.endswith(".py"), checkout / "scripts" / script, *arguments]
    return subprocess.run(command, env=env, cwd=checkout.parent, capture_output=True, text=True)


@pytest.mark.parametrize("ending", [".py", ""] if os.name == "posix" else [".py"])
def test_they_install_once_and_pass_on_arguments_and_status(checkout, ending):
    first = run(checkout, f"start{ending}", "steady", "a b")
    assert (first.returncode, first.stdout) == (3, "jobladder/cli ['steady', 'a b']\n")
    assert "--editable" in first.stderr and "[dev]" not in first.stderr
    tests = run(checkout, f"test{ending}", "-k", "a b")
    assert tests.returncode == 5 and tests.stdout.endswith("'-k', 'a b']\n") and "[dev]" in tests.stderr
    assert run(checkout, f"start{ending}").stderr == ""
    (checkout / "requirements.txt").write_text("another")
    assert "--editable" in run(checkout, f"start{ending}").stderr


def test_a_failed_install_starts_nothing_and_is_tried_again(checkout):
    (checkout / "fakes" / "pip.py").write_text("if __name__ == '__main__': raise SystemExit(1)")
    for _ in range(2):
        done = run(checkout, "start.py")
        assert (done.returncode, done.stdout) == (1, "") and "pip could not install" in done.stderr
