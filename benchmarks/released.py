"""The last release, as a baseline to measure against in the same run."""

import contextlib
import io
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

RELEASE = "cc27531"
_ROOT = Path(__file__).parents[1]


@contextlib.contextmanager
def released_checkout() -> Iterator[Path]:
    """The release's files, in a temporary folder named `jobladder`. `Server(checkout=...)` serves them."""
    archive = subprocess.run(["git", "-C", str(_ROOT), "archive", RELEASE], capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This benchmark needs a git clone that has commit {RELEASE}.")
    with tempfile.TemporaryDirectory(prefix="jobladder-released-") as scratch:
        checkout = Path(scratch, "jobladder")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(checkout, filter="data")
        yield checkout
