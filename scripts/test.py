"""Run the tests, installing what they need first. Arguments go to pytest (`-n 0` runs in one process)."""

import os
import shutil
import sys

from environment import PYTHON, ROOT, VENV, WINDOWS, hand_over, install, succeeds


def install_programs() -> None:
    """With apt where there is one. Failing that, Playwright fetches its own Chromium."""
    system = ROOT / "scripts" / "setup-system"
    if not WINDOWS:
        succeeds(system)
        if succeeds(system, "--has", "chromium-headless-shell"):
            return
    if not succeeds(PYTHON, "-m", "playwright", "install", "chromium"):
        sys.exit(
            "The page tests need Chromium and it could not be installed.\n"
            "Install it so that 'chromium' is on the PATH, then run the tests again."
        )


def install_from_conda(variable: str, folder: str, packages: list[str], programs: str) -> None:
    """For what Debian lacks. `variable` tells the tests where it is, and without it they are skipped."""
    if os.environ.get(variable) or not (micromamba := shutil.which("micromamba")):
        return
    prefix = VENV / folder
    options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]
    if (prefix / programs).is_dir() or succeeds(
        micromamba, "create", "--prefix", prefix, *options, *packages
    ):
        os.environ[variable] = str(prefix / programs)
    else:
        print(f"{packages[0]} could not be installed, so its tests will be skipped.", file=sys.stderr)


if __name__ == "__main__":
    install(dev=True)
    install_programs()
    install_from_conda("X13PATH", "x13", ["x13as"], "Library/bin" if WINDOWS else "bin")
    if sys.platform == "linux":  # elsewhere the tests use the Firefox and geckodriver that they find
        install_from_conda(
            "JOBLADDER_FIREFOX", "firefox", ["firefox", "geckodriver", "gtk3", "alsa-lib"], "bin"
        )
    os.chdir(ROOT)
    # In the order of collection, the long browser files start first and short ones fill the end.
    hand_over("-m", "pytest", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder", *sys.argv[1:])
