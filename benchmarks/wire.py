"""The bytes that Chromium receives until Explore and then Minimum wage are drawn, headers included.

Run `python -m benchmarks.wire` in the checkout. The exit status is 1 if a goal is missed.
"""

import sys

from benchmarks.timing import Report
from tests.browser.driver import chromium
from tests.browser.wire import visits
from tests.support.server import Server

MOST_BYTES = 2_000_000


def format_bytes(count: float) -> str:
    return f"{count / 1e3:,.0f} kB"


def main() -> int:
    report = Report()
    with Server("--prefix", "/class") as server, chromium() as browser:
        for place, afar in (("Across a network", True), ("On the server's machine", False)):
            (first, asked), (second, asked_again) = visits(browser, server.url, afar)
            report.section(place)
            report.growth("first visit against the limit", first, MOST_BYTES, 1, format_bytes)
            report.remark("second visit", format_bytes(second), "")
            report.remark("requests, first and second visit", str(len(asked)), str(len(asked_again)))
    return report.exit_status


if __name__ == "__main__":
    sys.exit(main())
