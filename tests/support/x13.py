"""The mark for tests that need the X-13 program."""

import pytest

from jobladder.model_core.data.series.seasonal import x13_program

x13 = pytest.mark.skipif(not x13_program(), reason="X-13 is not installed")
