"""What a move on Explore, Minimum wage or Careers costs a real server in the US economy, and its memory.

Run it as `python -m benchmarks.us_pages`. With `--cold` the server compiles its kernels, as on a first start.
"""

import argparse
import itertools
import sys
import tempfile
import time
from collections.abc import Callable

import psutil

from benchmarks.memory import GOAL_MB, PeakMemory
from benchmarks.timing import Report, format_seconds, hardware, measure_in_turn, processor_seconds
from jobladder import careers, replay
from jobladder.components.by_tab import EVERY_TAB
from jobladder.model_core.ladder.groups import GROUP_OR_ALL, parameters
from jobladder.model_core.ladder.places import PLACES
from jobladder.model_core.ladder.us.careers.settings import EVENT
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.careers.ranking import classes_chart
from jobladder.pages.ladder.model import LADDER
from tests.support.client import ask
from tests.support.server import Server

US = {"calibration": "us", "history": "us"}
MOVES, ROUNDS = 12, 5
FLOOR_MOVES = 100  # each takes milliseconds, and the process's clock ticks in hundredths of a second
#: The other settings, the slider with its first value and its step, and the most that a move may cost.
DRAGS = {
    "a new w_min": (US, "w_min", 1500, 25, 1.5),
    "a new delta": (US, "delta", 0.012, 0.0002, 3),
    "a new step": (US, "step", 0.008, 0.0002, 3),
    "a new delta, at $15": (US | {"w_min": "2400"}, "delta", 0.0121, 0.0002, 3),
    "a new step, at $15": (US | {"w_min": "2400"}, "step", 0.0081, 0.0002, 3),
}
_OFFSETS = itertools.count(0.013, 0.013)  # of a step


def drawn(url: str, page: str, settings: dict[str, str], channel: str = "moving") -> None:
    if errors := ask(url, page, settings, channel)["errors"]:
        raise RuntimeError(f"{page} with {settings}: {errors}")


def drag(
    server: Server, settings: dict[str, str], name: str, first: float, step: float, page: str = "explore",
    moves: int = MOVES,
) -> Callable[[], float]:  # fmt: skip
    """Measures the server's processor time for a move, to positions that it has never seen."""
    process, positions = psutil.Process(server.process.pid), itertools.count(first, step)

    def measure() -> float:
        start = sum(process.cpu_times()[:2])
        for value in itertools.islice(positions, moves):
            drawn(server.url, page, settings | {name: f"{value:.6g}"})
        return (sum(process.cpu_times()[:2]) - start) / moves

    return measure


def report_floor_drag(server: Server, report: Report) -> None:
    """Once `alpha` is set there is one reading."""
    everyone = US | {"group": "all"}
    one = everyone | {"place": "none", "alpha": f"{1.01 * parameters(calibration='us').alpha:.4f}"}
    starts = ((everyone, 1501), (everyone | {"place": "PA"}, 1502), (one, 1503))
    drags = [drag(server, each, "w_min", first, 3, "minimum-wage", FLOOR_MOVES) for each, first in starts]
    for measure in drags:
        measure()  # solves the economy, which a drag then only reweights
    nation, state, single = measure_in_turn(*drags, rounds=ROUNDS)
    report.section(
        "Processor time for a step of the floor on Minimum wage, against one reading and no places"
    )
    report.growth("51 places, three readings", nation, single, 5, format_seconds)
    report.growth("the same, with a state chosen", state, single, 5, format_seconds)


def report_careers_drag(server: Server, report: Report) -> None:
    """Each page gets positions of its own, or the second would find the first's markets solved."""
    report.section("Processor time for a move on Careers, against the same move on Explore")
    for event in EVENT.options:
        for label, (settings, name, first, step, _) in list(DRAGS.items())[:3]:
            moves = FLOOR_MOVES // 2 if name == "w_min" else MOVES
            pages = (("careers", settings | {"event": event}), ("explore", settings))
            drags = [
                drag(server, own, name, first + step * next(_OFFSETS), step * MOVES / moves / 2, page, moves)
                for page, own in pages
            ]
            for measure in drags:
                measure()  # solves the baseline
            ours, explore = measure_in_turn(*drags, rounds=ROUNDS)
            report.growth(f"{event}, {label}", ours, explore, 2, format_seconds)


def report_classes(report: Report) -> None:
    """Both solve an economy that is new to them, and then the same one again."""
    report.section("Processor time for the chart of all classes, against one replay of that economy")
    for group in ("hs", "all"):
        for label, deltas in (("new", itertools.count(0.02, 1e-5)), ("solved", itertools.repeat(0.02))):
            calls = (
                lambda group=group, deltas=deltas: classes_chart(careers(group, delta=next(deltas)).classes),
                lambda group=group, deltas=deltas: replay(group, delta=next(deltas)),
            )
            processor_seconds(*calls)  # loads the kernels
            ours, theirs = processor_seconds(*calls, rounds=3)
            report.growth(f"{group}, {label} economy", ours, theirs, 3, format_seconds)


def visit_every_page(url: str) -> None:
    for place, group in zip(PLACES, itertools.cycle(GROUP_OR_ALL.options), strict=False):
        drawn(url, "minimum-wage", US | {"place": place, "group": group})
    for page in (page for page in PAGES if page.model is LADDER):
        groups = GROUP_OR_ALL.options if page.name == "explore" else ("hs", "all")
        for group, changes in itertools.product(groups, ({}, {"w_min": "2400", "delta": "0.02"})):
            for channel in ("moving", "resting"):
                drawn(url, page.name, US | {"group": group, "tab": EVERY_TAB} | changes, channel)


def wait_until_idle(pid: int) -> None:
    while psutil.Process(pid).cpu_percent(1.0) > 2:
        pass


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cold", action="store_true", help="start with an empty cache")
    report, began = Report(), time.monotonic()
    print(hardware())
    with tempfile.TemporaryDirectory() as empty:
        env = {"JOBLADDER_CACHE_DIR": empty} if parser.parse_args().cold else None
        with Server(env=env, patience=900) as server:
            up, memory = time.monotonic(), PeakMemory(server.process.pid)
            memory.start()
            wait_until_idle(server.process.pid)
            report.section("Start, and the warm-up of the US economy that follows it")
            report.remark("start", format_seconds(up - began), "")
            report.remark("warm-up, in the background", format_seconds(time.monotonic() - up), "")

            report.section("Processor time for a move on Explore, against a new delta in the paper's economy")
            drags = [drag(server, *each[:-1]) for each in DRAGS.values()]
            paper, *ours = measure_in_turn(drag(server, {}, "delta", 0.012, 0.0002), *drags, rounds=ROUNDS)
            for (name, each), seconds in zip(DRAGS.items(), ours, strict=True):
                report.growth(name, seconds, paper, each[-1], format_seconds)

            report_floor_drag(server, report)
            report_careers_drag(server, report)
            visit_every_page(server.url)
            report.section("Peak memory after every page in the US economy, against the limit")
            report.growth("resident", memory.megabytes, GOAL_MB, 1, lambda size: f"{size:.0f} MB")
            memory.finished.set()
    report_classes(report)
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
