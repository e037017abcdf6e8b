"""The size and time of the usual published copy, and a step of its sliders from disk, in Chromium.

Run it as `python -m benchmarks.publish`. Steps are timed against a bare Dash page.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.stepping import VIEWPORT, bare_steps, our_steps
from benchmarks.timing import Report, format_seconds, hardware
from benchmarks.us_pages import US
from jobladder.pages.ladder.ranges import PAPERS_ECONOMY, RANGES
from tests.browser.driver import Dashboard, chromium

MOST_BYTES, MOST_SECONDS, STEP = 25e6, 600, 0.4
STEPS = 18
#: Each drag's page and slider, and how many of its highest stops to go round. They are far apart, so the axes
#: often have to widen.
DRAGS = {
    "Explore, delta": ("", "delta", 3),
    "Explore, step": ("", "step", 3),
    "Explore, w_min": ("", "w_min", 3),
    "Minimum wage, w_min": ("minimum-wage", "w_min", 5),
}


def publish(folder: Path) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "jobladder.cli", "publish", "--out", str(folder), "--workers", "2"]
    subprocess.run(command, check=True)
    return time.perf_counter() - start


def time_steps(browser, folder: Path, drag: tuple, settings: dict[str, str]) -> tuple[float, float]:
    """Ours and the bare page's medians."""
    path, slider, count = drag
    ranges = next(each for each in RANGES if settings["calibration"] in each.when["calibration"])
    stops = ranges.stops[slider][-count:]
    with browser.new_context(offline=True, viewport=VIEWPORT) as context:
        copy = Dashboard(context.new_page(), f"{(folder / 'index.html').as_uri()}#/")
        copy.open(path, **settings)
        seconds, figures = our_steps(copy.tab, slider, [stops[i % len(stops)] for i in range(STEPS)])
        if copy.errors:
            raise RuntimeError(copy.errors)
    return statistics.median(seconds), statistics.median(bare_steps(browser, figures))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copy", type=Path, metavar="DIR", help="measure this usual copy, and make none")
    given, report = parser.parse_args().copy, Report()
    print(hardware(), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = (given or Path(scratch)).resolve()
        seconds = None if given else publish(folder)
        report.section("The usual copy, against its limits")
        size = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
        report.growth("size", size, MOST_BYTES, 1, lambda count: f"{count / 1e6:.1f} MB")
        if seconds:
            report.growth("time on two cores", seconds, MOST_SECONDS, 1, format_seconds)
        with chromium() as browser:
            for economy, settings in (("The paper's economy", PAPERS_ECONOMY), ("The US economy", US)):
                report.section(f"{economy}: median of {STEPS} steps against the bare page")
                for name, drag in DRAGS.items():
                    if drag[0] == "minimum-wage" and settings == US:
                        continue  # it has the map on screen, and no chart to set against the bare page's
                    report.growth(name, *time_steps(browser, folder, drag, settings), STEP, format_seconds)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
