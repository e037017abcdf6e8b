"""Real series, which are not ours to ship, and so are read in place."""

import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("JOBLADDER_TEST_DATA", Path(__file__).parents[3] / "shared" / "data"))
real = pytest.mark.skipif(not DATA.is_dir(), reason="no folder of real series: set JOBLADDER_TEST_DATA")
