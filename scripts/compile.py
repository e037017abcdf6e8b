"""Compile every model's kernels ahead of use, in two processes: `python scripts/compile.py`."""

import multiprocessing
import sys

from jobladder.app import warm_up, warm_up_us_economy
from jobladder.components.fields.settings import read_settings
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.model import LADDER


def draw_other_models() -> None:
    for page in PAGES:
        if page.model.scope != LADDER.scope:
            for draw in filter(None, (page.draw, page.draw_at_rest)):
                draw(read_settings(page, {})[0])


if __name__ == "__main__":
    others = multiprocessing.get_context("spawn").Process(target=draw_other_models)
    others.start()
    warm_up()
    warm_up_us_economy()
    others.join()
    sys.exit(others.exitcode)
