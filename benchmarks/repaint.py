"""From a step of a drag to the repainted plots, in Chromium, on Explore, Minimum wage and Careers.

Run it as `python -m benchmarks.repaint`. The goal: the median step, to a position never seen, takes at most
0.6 times as long as on a bare Dash page that is handed the same figures. On Careers it takes at most twice
as long as on Explore in the US economy.
"""

import argparse
import contextlib
import random
import statistics
import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from benchmarks.stepping import VIEWPORT, bare_steps, our_steps
from benchmarks.timing import Report, format_seconds, hardware
from benchmarks.us_pages import US, wait_until_idle
from jobladder.pages.ladder.ranges import PAPERS_ECONOMY
from tests.browser.driver import Dashboard, chromium
from tests.support.server import Server

GOAL_RATIO, CAREERS_RATIO, STEPS = 0.6, 2, 24


class Drag(NamedTuple):
    path: str
    slider: str
    first: float
    stride: float

    @property
    def values(self) -> list[float]:
        return [round(self.first + self.stride * step, 9) for step in range(STEPS)]


DRAGS = {
    "Explore, delta": Drag("", "delta", 0.0155, 0.0005),
    "Explore, w_min": Drag("", "w_min", 2000, 20),
    "Minimum wage, w_min": Drag("minimum-wage", "w_min", 2000, 20),
    "Minimum wage, delta": Drag("minimum-wage", "delta", 0.0155, 0.0005),
}


@contextlib.contextmanager
def opened(browser, server: Server, path: str, settings: dict[str, str]) -> Iterator[Dashboard]:
    with browser.new_page(viewport=VIEWPORT) as tab:
        dashboard = Dashboard(tab, server.url)
        dashboard.open(path, **settings)
        for step in range(3):  # so that no pass pays for the browser's warming up
            dashboard.slide("w_min", 1200 + 20 * step)
        dashboard.open(path, **settings)
        wait_until_idle(server.process.pid)
        yield dashboard
        if dashboard.errors:
            raise RuntimeError(dashboard.errors)


def time_steps(report: Report, browser, server: Server, drag: Drag, settings: dict[str, str]) -> None:
    with opened(browser, server, drag.path, settings) as dashboard:
        unseen, figures = our_steps(dashboard.tab, drag.slider, drag.values)
        dashboard.wait()
        cached, _ = our_steps(dashboard.tab, drag.slider, drag.values)
    with opened(browser, server, drag.path, settings | {"group": "some_college"}) as dashboard:
        shuffled = random.Random(0).sample(drag.values, STEPS)  # so that working ahead cannot help
        jumps, _ = our_steps(dashboard.tab, drag.slider, shuffled)
        dashboard.wait()
        cached_jumps, _ = our_steps(dashboard.tab, drag.slider, shuffled)
    bare = statistics.median(bare_steps(browser, figures))
    report.growth("never seen", statistics.median(unseen), bare, GOAL_RATIO, format_seconds)
    for name, seconds in (
        ("never seen, 90th percentile", np.percentile(unseen, 90)),
        ("cached", statistics.median(cached)),
        ("never seen, in random order", statistics.median(jumps)),
        ("cached, in random order", statistics.median(cached_jumps)),
    ):
        report.remark(name, format_seconds(seconds), format_seconds(bare), f"{seconds / bare:.2f}x")


def time_careers(report: Report, browser, server: Server) -> None:
    """In random order, so that working ahead cannot help. Each page has positions of its own."""
    pages = (("", {}), ("careers", {"event": "graduate"}), ("careers", {"event": "job-loss"}))
    for drag in (DRAGS["Explore, delta"], DRAGS["Explore, w_min"]):
        values = [drag.first + drag.stride * step for step in range(len(pages) * STEPS // 2)]
        random.Random(0).shuffle(values)
        medians = []
        for number, (path, settings) in enumerate(pages):
            with opened(browser, server, path, US | settings | {"group": "bachelors"}) as dashboard:
                steps, _ = our_steps(dashboard.tab, drag.slider, values[number :: len(pages)])
            medians.append(statistics.median(steps))
        for (_, settings), ours in zip(pages[1:], medians[1:], strict=True):
            name = f"{settings['event']}, {drag.slider}"
            report.growth(name, ours, medians[0], CAREERS_RATIO, format_seconds)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=[*DRAGS, "Careers"], help="time just this drag")
    only, report = parser.parse_args().only, Report()
    print(hardware(), flush=True)
    with Server() as server, chromium() as browser:
        for name in (name for name in DRAGS if only in (None, name)):
            # With places, Minimum wage has its map on screen, and no chart to set against the bare page's.
            # Nor do the charts of Year by year follow a drag.
            us = US | {"place": "none", "tab": "floors"} if DRAGS[name].path == "minimum-wage" else US
            for economy, settings in (("the paper's economy", PAPERS_ECONOMY), ("the US economy", us)):
                report.section(f"{name}, {economy}: median of {STEPS} steps against the bare page")
                time_steps(report, browser, server, DRAGS[name], settings)
        if only in (None, "Careers"):
            report.section("Careers: the median step to a position never seen, against Explore's")
            time_careers(report, browser, server)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
