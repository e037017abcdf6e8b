"""Install the checkout in $JOBLADDER_VENV (default .venv); the argument `dev` adds the development tools.

It does nothing unless requirements.txt or pyproject.toml changed, or the checkout moved. This file, start.py
and test.py use only the standard library, and load on an older Python so that they can look for a newer.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

WINDOWS = sys.platform == "win32"
ROOT = Path(__file__).resolve().parents[1]
VENV = Path(os.environ.get("JOBLADDER_VENV") or ROOT / ".venv").absolute()
PYTHON = VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")

_VERSIONS = ("3.14", "3.13", "3.12", "3.11")
_IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 11))"


def succeeds(*command: str | Path, quiet: bool = False) -> bool:
    """What it prints goes to stderr, as stdout may be a command's results."""
    output = subprocess.DEVNULL if quiet else sys.stderr
    try:
        return subprocess.call(command, stdout=output, stderr=output) == 0
    except OSError:
        return False


def _find_python() -> list[str]:
    others = [["py", f"-{version}"] if WINDOWS else [f"python{version}"] for version in _VERSIONS]
    chosen = os.environ.get("PYTHON")
    for python in [[chosen]] if chosen else [[sys.executable], *others, ["python"]]:
        if succeeds(*python, "-c", _IS_RECENT, quiet=True):
            return python
    sys.exit("jobladder needs Python 3.11 or later: install it, or set PYTHON to its path.")


def install(dev: bool = False) -> None:
    kind, stamp = "dev" if dev else "run", VENV / "jobladder-installed"
    lists = [(ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")]
    inputs = hashlib.sha256(b"\0".join([os.fsencode(ROOT), *lists])).hexdigest()
    with contextlib.suppress(OSError, ValueError):
        if PYTHON.exists() and stamp.read_text().strip() in (f"dev {inputs}", f"{kind} {inputs}"):
            return

    has_pip = succeeds(PYTHON, "-c", "import pip", quiet=True)
    if not (has_pip or succeeds(*_find_python(), "-m", "venv", VENV)):
        sys.exit(f"Could not make a virtual environment in {VENV}.")
    print(f"Installing jobladder and its dependencies in {VENV} ...", file=sys.stderr, flush=True)
    # Python compiles the few modules that are used on first import, far quicker than compiling them all.
    compiling = "--compile" if os.environ.get("PYTHONDONTWRITEBYTECODE") else "--no-compile"
    options = ["--quiet", "--disable-pip-version-check", compiling]
    if not succeeds(PYTHON, "-m", "pip", "install", *options, "--editable", f"{ROOT}{'[dev]' * dev}"):
        sys.exit("pip could not install jobladder, and says why above. README.md lists the platforms.")
    stamp.write_text(f"{kind} {inputs}\n")


def hand_over(*arguments: str) -> NoReturn:
    """Run the environment's Python in place of this one."""
    command = [str(PYTHON), *arguments]
    if not WINDOWS:
        os.execv(PYTHON, command)
    # There, exec would return to the prompt at once. Ctrl+C reaches the child too, which decides when to end.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["dev"]):
        print("Usage: python scripts/environment.py [dev]", file=sys.stderr)
        sys.exit(2)
    install(dev=sys.argv[1:] == ["dev"])
