"""Use the dashboard in Firefox, through geckodriver. Playwright drives only a patched build of its own."""

import contextlib
import os
import shutil
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

import pytest
from selenium.webdriver import ActionChains, Firefox, FirefoxOptions, FirefoxService, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.browser.driver import DRAWN


@contextlib.contextmanager
def firefox(downloads):
    """The one in $JOBLADDER_FIREFOX, which is a conda environment's `bin`, or else the system's."""
    programs = os.environ.get("JOBLADDER_FIREFOX")
    if not (geckodriver := shutil.which("geckodriver", path=programs)):
        pytest.skip("geckodriver is not installed")
    options, env = FirefoxOptions(), dict(os.environ)
    if programs:
        options.binary_location = str(Path(programs, "FirefoxApp", "firefox"))
        env["LD_LIBRARY_PATH"] = str(Path(programs).parent / "lib")  # for GTK
    options.add_argument("-headless")
    options.enable_bidi = True  # for the console's errors
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    options.set_preference("pdfjs.disabled", True)  # or a saved PDF opens in a new tab
    with Firefox(options, FirefoxService(geckodriver, env=env)) as driver:
        yield Window(driver, downloads)


class Window:
    """As `driver.Dashboard`, every action returns once the page is drawn again."""

    def __init__(self, driver, downloads):
        self.driver, self.downloads, self.errors, self.url = driver, downloads, [], ""
        driver.script.add_javascript_error_handler(lambda entry: self.errors.append(entry.text))
        driver.script.add_console_message_handler(
            lambda entry: entry.level == "error" and self.errors.append(entry.text)
        )

    def run(self, function, *arguments):
        return self.driver.execute_script(f"return ({function})(...arguments)", *arguments)

    def until(self, condition):
        return WebDriverWait(self.driver, 180, poll_frequency=0.03).until(lambda _: condition())

    def wait(self):
        self.until(lambda: self.run(DRAWN))

    def resize(self, width, height):
        tab = self.driver.current_window_handle
        self.driver.browsing_context.set_viewport(tab, viewport={"width": width, "height": height})

    def open(self, path="", **settings):
        self.driver.get("about:blank")  # a copy's address differs only in its fragment
        self.driver.get(self.url + path + (f"?{urlencode(settings)}" if settings else ""))
        self.wait()

    def back(self):
        self.run("() => new Promise((done) => { onpopstate = () => done(); history.back(); })")
        self.wait()

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def click(self, selector):
        self.find(selector).click()
        self.wait()

    def press(self, label, place="body"):
        self.find(place).find_element(By.XPATH, f'.//button[starts-with(., "{label}")]').click()
        self.wait()

    def key(self, key):
        ActionChains(self.driver).send_keys(key).perform()
        self.wait()

    def type(self, selector, text):
        self.run("(box) => { box.focus(); box.select(); }", self.find(selector))
        self.key(text + Keys.ENTER)

    @contextlib.contextmanager
    def dragging(self, name):
        """Hold a slider with the mouse. Gives `move(share of the track)`, which returns its value."""
        slider = self.find(f"#slider-{name}")

        def move(share):
            offset = round((share - 0.5) * slider.rect["width"])
            ActionChains(self.driver, duration=30).move_to_element_with_offset(slider, offset, 0).perform()
            return float(slider.get_property("value"))

        ActionChains(self.driver, duration=0).click_and_hold(slider).perform()
        yield move
        ActionChains(self.driver).release().perform()
        self.wait()

    def save(self, place, label, ending):
        """Until a download is whole, Firefox keeps an empty file under its name, and a `.part` beside it."""
        before = set(self.downloads.iterdir())
        self.find(f"{place} .export-menu summary").click()
        self.press(label, place)

        def whole():
            new = set(self.downloads.iterdir()) - before
            return all(path.suffix == f".{ending}" and path.stat().st_size for path in new) and new

        [saved] = self.until(whole)
        return saved

    @property
    def settings(self):
        return dict(parse_qsl(self.run("() => location.href").partition("?")[2]))

    def text(self, slot):
        return self.find(f"#slot-{slot}").text

    def plotted(self, slot, role="current"):
        traces = self.run("(plot) => plot.data", self.find(f"#slot-{slot} .plot"))
        [values] = (trace["y"] for trace in traces if trace["meta"] == role)
        return values
