"""Peak resident memory of a real server while every page answers varied requests.

Run it as `python -m benchmarks.memory`. With `--cold` the server compiles its kernels, as on a first start.
"""

import argparse
import contextlib
import random
import sys
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil

from benchmarks.timing import hardware
from jobladder.components.page import Page
from jobladder.model_core.fields import Choice, Number
from jobladder.pages.catalogue import PAGES
from tests.support.client import ask, fetch
from tests.support.server import Server

GOAL_MB = 500
VISITORS = 8
MOVES_A_REST = 30
SHARE_MOVED = 0.25  # of a page's controls, in each request


class PeakMemory(threading.Thread):
    """Watches a process and its children. `megabytes` is the most that they have held at once."""

    def __init__(self, pid: int) -> None:
        super().__init__(daemon=True)
        self._process = psutil.Process(pid)
        self._sampled = 0
        self.finished = threading.Event()

    def run(self) -> None:
        while not self.finished.wait(0.05):
            with contextlib.suppress(psutil.Error):
                family = [self._process, *self._process.children(recursive=True)]
                self._sampled = max(self._sampled, sum(member.memory_info().rss for member in family))

    @property
    def megabytes(self) -> float:
        # Linux keeps the process's true peak, which covers its start and the gaps between samples.
        status = Path(f"/proc/{self._process.pid}/status")
        kept = int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 if status.exists() else 0
        return max(kept, self._sampled, self._process.memory_info().rss) / 1e6


def random_settings(page: Page, chance: random.Random) -> dict[str, str]:
    """Some of the page's controls, each moved anywhere in its range."""
    settings = {}
    for name, field in page.fields.items():
        if chance.random() >= SHARE_MOVED:
            continue
        if isinstance(field, Choice):
            settings[name] = chance.choice(list(field.options))
        elif isinstance(field, Number) and field.slider:
            lowest, highest, notch = field.slider
            settings[name] = f"{lowest + notch * chance.randint(0, round((highest - lowest) / notch)):.10g}"
    return settings


def visit(url: str, page: Page, moves: int) -> Counter[bool]:
    """Move the controls, resting now and then. Counts the answers by whether they were drawn."""
    chance = random.Random(page.name)
    requests = []
    for move in range(moves if page.fields else 1):
        settings = random_settings(page, chance)
        requests.append((settings, "moving"))
        if page.draw_at_rest and move % MOVES_A_REST == 0:
            requests.append((settings, "resting"))
    fetch(url + page.path)
    with ThreadPoolExecutor(VISITORS) as visitors:
        return Counter(visitors.map(lambda request: not ask(url, page.name, *request)["errors"], requests))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--moves", type=int, default=300, help="moves of the controls on each page")
    parser.add_argument("--cold", action="store_true", help="start with no compiled kernels")
    options = parser.parse_args()

    print(f"{hardware()}\n\n{VISITORS} visitors at once, with random settings\n")
    print(f"{'page':<24}{'drawn':>8}{'refused':>9}{'peak so far':>14}")
    all_drew = True
    with (
        tempfile.TemporaryDirectory() as empty,
        Server(env={"JOBLADDER_CACHE_DIR": empty} if options.cold else None) as server,
    ):
        memory = PeakMemory(server.process.pid)
        memory.start()
        start = "start, compiling" if "Compiling" in server.output else "start"
        print(f"{start:<41}{memory.megabytes:>11.0f} MB", flush=True)
        for page in PAGES:
            drawn = visit(server.url, page, options.moves)
            all_drew = all_drew and drawn[True] > drawn[False]  # refusals cost no memory, so prove nothing
            print(f"{page.name:<24}{drawn[True]:>8}{drawn[False]:>9}{memory.megabytes:>11.0f} MB", flush=True)
        peak = memory.megabytes
        memory.finished.set()
        if "Traceback" in server.output:
            print(server.output, file=sys.stderr)
            all_drew = False

    verdict = "NOT MEASURED: a page failed to draw" if not all_drew else "met" if peak < GOAL_MB else "MISSED"
    print(f"\npeak resident memory {peak:.0f} MB, goal < {GOAL_MB} MB: {verdict}")
    return 0 if verdict == "met" else 1


if __name__ == "__main__":
    sys.exit(main())
