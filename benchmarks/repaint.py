"""From a step of a drag to the repainted plots, in Chromium, on Explore and Minimum wage.

Run it as `python -m benchmarks.repaint`. Steps are timed against a bare Dash page, and the repaints of a
drag with no pause are counted against those of an earlier commit.
"""

import argparse
import contextlib
import random
import statistics
import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from benchmarks.released import RELEASE, released_checkout
from benchmarks.stepping import VIEWPORT, bare_steps, our_steps, repaints_a_second
from benchmarks.timing import Report, format_seconds, hardware
from benchmarks.us_pages import US, wait_until_idle
from tests.browser.driver import Dashboard, chromium
from tests.support.server import Server

NEVER_SEEN, CACHED, MORE_REPAINTS, US_SHARE = 0.6, 0.4, 3, 0.5
STEPS, SWEEP_SECONDS, SWEEPS, ROUNDS = 24, 2, 3, 3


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
            dashboard.slide("delta", 0.008 + 0.001 * step)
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
    report.growth("never seen", statistics.median(unseen), bare, NEVER_SEEN, format_seconds)
    report.growth("cached", statistics.median(cached), bare, CACHED, format_seconds)
    for name, seconds in (
        ("never seen, 90th percentile", np.percentile(unseen, 90)),
        ("never seen, in random order", statistics.median(jumps)),
        ("cached, in random order", statistics.median(cached_jumps)),
    ):
        report.remark(name, format_seconds(seconds), format_seconds(bare), f"{seconds / bare:.2f}x")


def repaints(browser, server: Server, drag: Drag, settings: dict[str, str]) -> float:
    """Each sweep goes through positions never seen, and must end on what a fresh page shows."""
    with opened(browser, server, drag.path, settings) as dashboard:
        rates = []
        for _ in range(SWEEPS):
            ends = drag.values[0], drag.values[-1]
            rates.append(repaints_a_second(dashboard.tab, drag.slider, *ends, SWEEP_SECONDS))
            dashboard.wait()
        shown = dashboard.results()
        dashboard.open(drag.path, **settings, **{drag.slider: drag.values[-1]})
        if shown != dashboard.results():
            raise RuntimeError(f"The last value of {drag} did not win.")
    return statistics.median(rates)


def count_repaints(report: Report, browser, server: Server, released: Server, drag: Drag) -> None:
    """The three take turns, as a machine's speed drifts. The round with the median ratio is shown."""
    contenders = ((released, {}), (server, {}), (server, US))
    rounds = [[repaints(browser, at, drag, settings) for at, settings in contenders] for _ in range(ROUNDS)]
    for name, ours, theirs, goal in (
        (f"against {RELEASE}", 1, 0, MORE_REPAINTS),
        ("US economy against the paper's", 2, 1, US_SHARE),
    ):
        ratios = [rates[ours] / rates[theirs] for rates in rounds]
        median = rounds[ratios.index(statistics.median_low(ratios))]
        report.speedup(name, 1 / median[ours], 1 / median[theirs], goal)
        report.remark("  the lowest and highest round", f"{min(ratios):.2f}x", f"{max(ratios):.2f}x")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("steps", "drags"), help="run one half")
    only, report = parser.parse_args().only, Report()
    print(hardware(), flush=True)
    with Server() as server, chromium() as browser:
        for name, drag in DRAGS.items() if only != "drags" else ():
            for economy, settings in (("the paper's economy", {}), ("the US economy", US)):
                report.section(f"{name}, {economy}: median of {STEPS} steps against the bare page")
                time_steps(report, browser, server, drag, settings)
        if only != "steps":
            with released_checkout() as checkout, Server(checkout=checkout, patience=900) as released:
                for name, drag in DRAGS.items():
                    report.section(f"{name}: time between repaints, in a drag with no pause")
                    count_repaints(report, browser, server, released, drag)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
