"""A first start from an empty cache, in Chromium, against the last release: `python -m benchmarks.start`.

The clock starts with the command. The browser is already open, and asks for the page as soon as the port is.
"""

import compileall
import re
import socket
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from benchmarks.released import RELEASE, released_checkout
from benchmarks.timing import Report, format_seconds, hardware
from tests.browser.driver import chromium
from tests.support.client import fetch
from tests.support.server import Server
from tests.support.services import free_port

GOALS = {"The page": 0.1, "The first plot": 0.25, "The whole first screen": 0.5}
_PATIENCE = 600_000  # milliseconds
_CHECKOUT = Path(__file__).parents[1]
_SKIPPED = re.compile(r"[/\\](\.venv|node_modules|tests)[/\\]")

# Notes the time of the frame after the one in which each first holds.
_WATCH = """
window.reached = {};
const stages = {
  "The page": () => document.querySelector("#results h1") && document.querySelector("input[type=range]"),
  "The first plot": () => document.querySelector("[data-slot=quality] .scatterlayer path.js-line"),
  "The whole first screen": () => document.body?.dataset.phase === "done"
    && document.body.dataset.undrawn === "0" && document.querySelector("[data-slot=moments].drawn")
    && !document.getElementById("starting"),
};
for (const [name, holds] of Object.entries(stages)) {
  const timer = setInterval(() => {
    if (!holds()) return;
    clearInterval(timer);
    requestAnimationFrame(() => setTimeout(() => (reached[name] = Date.now() / 1000)));
  }, 25);
}
"""
_PLOTTED = """() => ["quality", "mismatch", "unemployment"].flatMap((slot) =>
  document.querySelector(`[data-slot=${slot}] .js-plotly-plot`).data.flatMap((trace) => [...trace.y]))"""


def _wait_for_port(server: Server, port: int) -> None:
    while True:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        if server.process.poll() is not None:
            raise SystemExit(f"The server did not start:\n{server.output}")
        time.sleep(0.02)


def first_start(browser: Any, checkout: Path | None) -> tuple[dict[str, float], list[float]]:
    """The seconds to each stage, and the numbers in the three main plots."""
    compileall.compile_dir(checkout or _CHECKOUT, quiet=2, rx=_SKIPPED)  # as an installer does
    port, tab = free_port(), browser.new_page(viewport={"width": 1366, "height": 768})
    tab.add_init_script(_WATCH)
    with tempfile.TemporaryDirectory() as cache:
        server = Server("--port", str(port), env={"JOBLADDER_CACHE_DIR": cache}, checkout=checkout)
        began = time.time()
        with server.launched():
            _wait_for_port(server, port)
            tab.goto(f"http://127.0.0.1:{port}/", wait_until="commit", timeout=_PATIENCE)
            finished = f"() => Object.keys(window.reached ?? {{}}).length === {len(GOALS)}"
            tab.wait_for_function(finished, polling=250, timeout=_PATIENCE)
            fetch(f"http://127.0.0.1:{port}/health")  # raises unless it is ready
            reached, plotted = tab.evaluate("reached"), tab.evaluate(_PLOTTED)
    tab.close()
    return {stage: moment - began for stage, moment in reached.items()}, plotted


def main() -> int:
    print(hardware())
    with chromium() as browser, released_checkout() as released:
        (ours, plotted), (theirs, expected) = first_start(browser, None), first_start(browser, released)
    report = Report()
    report.section(f"From the command, with an empty cache, against commit {RELEASE}")
    for stage, goal in GOALS.items():
        report.growth(stage, ours[stage], theirs[stage], goal, format_seconds)
    # The plots are rounded to six decimals.
    report.agreement(
        "The plotted numbers", max(abs(a - b) for a, b in zip(plotted, expected, strict=True)), 1.5e-6
    )
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
