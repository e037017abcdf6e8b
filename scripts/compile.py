"""Compile every model's kernels ahead of use, in two processes: `python scripts/compile.py`."""

import multiprocessing
import sys

from jobladder.app import warm_up, warm_up_other_models, warm_up_us_economy

if __name__ == "__main__":
    others = multiprocessing.get_context("spawn").Process(target=warm_up_other_models)
    others.start()
    warm_up()
    warm_up_us_economy()
    others.join()
    sys.exit(others.exitcode)
