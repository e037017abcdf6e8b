"""Benchmarks of the public functions against plain baselines: `python -m benchmarks.<name>`."""

import os

# One linear-algebra thread, set before NumPy loads. On matrices this small more threads only slow the
# baselines, over tenfold on a busy machine, which would flatter us.
for _variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_variable, "1")
