"""Use the dashboard in Chromium as a person does, and read what it shows."""

import contextlib
import os
import shutil
from urllib.parse import parse_qsl, urlencode, urlsplit

from playwright.sync_api import sync_playwright

MOVE = "**/_view/moving"  # the request that a changed setting makes
# The shell is Chromium without its window, and takes a quarter less time.
_BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
# Goes to an address as Back does, without loading the site again.
FOLLOW = "(to) => { history.pushState(null, '', to); dispatchEvent(new PopStateEvent('popstate')); }"
DRAWN = "() => document.body?.dataset.phase === 'done' && document.body.dataset.undrawn === '0'"


@contextlib.contextmanager
def chromium():
    """$JOBLADDER_CHROMIUM, else the one on the PATH, else Playwright's own."""
    path = os.environ.get("JOBLADDER_CHROMIUM") or next(filter(None, map(shutil.which, _BROWSERS)), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


class Dashboard:
    """One tab. Every action returns once the page is drawn again."""

    def __init__(self, tab, url):
        self.tab, self.url = tab, url
        self.errors, self.requests = [], []
        tab.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        tab.on("pageerror", lambda error: self.errors.append(str(error)))
        tab.on("request", lambda request: self.requests.append(request.url))

    def wait(self):
        self.tab.wait_for_function(DRAWN, polling=20, timeout=180_000)  # a first visit may compile

    def open(self, path="", **settings):
        self.tab.goto(self.url + path + (f"?{urlencode(settings)}" if settings else ""))
        self.wait()

    def reload(self):
        self.tab.reload()
        self.wait()

    def back(self):
        self.tab.evaluate("new Promise((done) => { onpopstate = () => done(); history.back(); })")
        self.wait()

    def go_to(self, page_name):
        link = f"nav a[data-page='{page_name}']"
        holds = f":has(a[data-page='{page_name}'])"
        if not self.tab.is_visible(f".nav-pages{holds}"):  # it is another model's page
            self.tab.click(f".nav-group{holds} .nav-model")
            self.wait()
        if not self.tab.is_visible(link):
            self.tab.click(f"nav details{holds} summary")
        self.tab.click(link)
        self.wait()

    def slide(self, name, value):
        self.tab.fill(f"#slider-{name}", f"{value:g}")
        self.wait()

    def type(self, name, text):
        self.tab.fill(f"#box-{name}", text)
        self.tab.keyboard.press("Enter")
        self.wait()

    def choose(self, name, option):
        self.tab.select_option(f"#box-{name}", option)
        self.wait()

    def press(self, label):
        self.tab.get_by_role("button", name=label, exact=True).click()
        self.wait()

    def await_job(self, state):
        self.tab.wait_for_selector(f"#slot-job[data-state={state}]", timeout=120_000)
        self.wait()

    @contextlib.contextmanager
    def dragging(self, name):
        """Hold a slider with the mouse. Gives `move(share of the track, steps)`, which does not wait."""
        slider, mouse = self.tab.locator(f"#slider-{name}"), self.tab.mouse
        slider.hover()
        box = slider.bounding_box()

        def move(share, steps=1):
            mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=steps)
            return float(slider.input_value())

        mouse.down()
        yield move
        mouse.up()
        self.wait()

    @property
    def settings(self):
        """Those in the address bar."""
        return dict(parse_qsl(urlsplit(self.tab.evaluate("location.href")).query))

    @property
    def foreign_requests(self):
        return [url for url in self.requests if not url.startswith((self.url, "data:", "blob:"))]

    @property
    def messages(self):
        return self.tab.inner_text("#messages")

    def box(self, name):
        return self.tab.input_value(f"#box-{name}")

    def box_error(self, name):
        return self.tab.inner_text(f"#error-{name}")

    def reveal(self, selector):
        """Open the tab that holds it, and leave the URL alone."""
        self.tab.evaluate("(s) => jl.tabs.reveal(document.querySelector(s))", selector)

    def draw_closed_tabs(self):
        """Some pages draw a tab only when it is opened."""
        if self.tab.evaluate("window.jl?.tabs?.drawAll()"):
            self.wait()

    def _make_current(self, selector):
        if self.tab.evaluate(
            "(s) => Boolean(document.querySelector(s)?.closest('.tab-panel .stale'))", selector
        ):
            self.draw_closed_tabs()

    def text(self, slot):
        self._make_current(f"#slot-{slot}")
        self.reveal(f"#slot-{slot}")
        return self.tab.inner_text(f"#slot-{slot}")

    def _read(self, selector, reader):
        self._make_current(selector.split()[0])
        return self.tab.evaluate(f"(s) => [...document.querySelectorAll(s)].map({reader})", selector)

    def traces(self, slot, role=None):
        """A chart's traces by name; `role` is "current", "baseline" or "guide"."""
        [traces] = self._read(f"#slot-{slot} .plot", "(plot) => plot.data")
        return {trace["name"]: trace for trace in traces if role in (None, trace["meta"])}

    def plotted(self, slot, role="current", axis="y"):
        """The values of a chart's one trace in that role."""
        [trace] = self.traces(slot, role).values()
        return trace[axis]

    def ticks(self, slot, axis="y"):
        return self._read(f"#slot-{slot} .{axis}tick", "(tick) => tick.textContent")

    def table(self, slot):
        """Rows of text, by column heading."""
        head, *rows = self._read(
            f"#slot-{slot} tr", "(row) => [...row.cells].map((cell) => cell.textContent)"
        )
        return [dict(zip(head, row, strict=True)) for row in rows]

    def cards(self, slot="headlines"):
        """Each card's figure, by label."""
        reader = "(card) => ['.label', '.value'].map((part) => card.querySelector(part).textContent)"
        return dict(self._read(f"#slot-{slot} .card", reader))

    def results(self):
        """What every visible slot holds: a chart's traces, or else its text."""
        self.draw_closed_tabs()
        content = "s.querySelector('.plot')?.data ?? s.querySelector('.slot-body').textContent"
        return dict(self._read("[data-slot]:not([hidden])", f"(s) => [s.dataset.slot, {content}]"))


def columns_of(elements):
    """The left and right edges of each."""
    return elements.evaluate_all(
        "(all) => all.map((e) => e.getBoundingClientRect()).map((b) => [b.left, b.right])"
    )


def number(text):
    """The number in a card or a cell, without its unit."""
    return float(text.replace("−", "-").replace(",", "").replace("$", "").removesuffix("%"))
