"""Retake the README's screenshot: `python scripts/screenshot.py`, with Chromium on the PATH."""

import contextlib
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
PICTURE = ROOT / "docs" / "screenshot.png"
QUERY = "?group=hs&step=0.05&delta=0.02"
DRAWN = 'body[data-phase=done][data-undrawn="0"]'


@contextlib.contextmanager
def dashboard() -> Iterator[str]:
    """Serve this checkout on a free port, and give its URL."""
    command = [sys.executable, str(ROOT / "app.py"), "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            url = re.search(r"http://\S+", server.stdout.readline())
            if not url:
                sys.exit("The dashboard did not start.")
            yield url.group()
        finally:
            server.terminate()


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("There is no chromium on the PATH.")
    with dashboard() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(url + QUERY)
        page.wait_for_selector(DRAWN)
        page.screenshot(path=PICTURE)
    print(f"Wrote {PICTURE.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
