"""Checks that an open page can be read and used: axe-core, a phone's width, and the keyboard."""

import contextlib

from axe_playwright_python.base import AXE_SCRIPT

PHONE, LAPTOP, PROJECTOR = (390, 844), (1366, 768), (1920, 1080)

# Most of axe-core's time would go on table rows styled as those above them, and on the insides of plots,
# each of which is one labelled image. It measures even what it is told to leave out, so those are taken away.
_REPEATS = ["tbody tr:not(.muted):nth-child(n+4)", "tr.muted ~ tr.muted"]

_AXE = """async (exclude) => {
  const plots = [...document.querySelectorAll(".plot")].map((plot) => [plot, [...plot.children]]);
  for (const [plot] of plots) plot.replaceChildren();
  const { violations } = await axe.run({ exclude }, { resultTypes: ["violations"] });
  for (const [plot, insides] of plots) plot.replaceChildren(...insides);
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.target}: ${node.failureSummary}`));
}"""

_CONTROLS = """[...document
  .querySelectorAll("a[href], button, input, select, textarea, summary, [tabindex='0']")]
  .filter((e) => e.checkVisibility({ visibilityProperty: true }) && !e.disabled)"""

_NAME = "(e) => e.id || e.ariaLabel || e.textContent.slice(0, 30) || e.outerHTML.slice(0, 60)"

_WATCH_TABS = """() => {
  const name = NAME;
  const byArrows = (e) => (e.type === "radio" && !e.checked) || e.matches("[role=tab][aria-selected=false]");
  const unreached = new Set(CONTROLS.filter((e) => !byArrows(e)));
  const faults = [];
  const look = () => {
    const e = document.activeElement;
    if (!unreached.delete(e)) return;
    const box = e.getClientRects()[0];
    const middle = (low, high, most) => (Math.max(low, 0) + Math.min(high, most)) / 2;
    const [x, y] = [middle(box.left, box.right, innerWidth), middle(box.top, box.bottom, innerHeight)];
    const top = document.elementFromPoint(x, y);
    if (!e.contains(top)) faults.push(`${name(e)} is out of sight when it has the focus`);
    if (getComputedStyle(e).outlineStyle === "none") faults.push(`${name(e)} does not show the focus`);
  };
  addEventListener("keyup", look);
  window.tabFaults = () => {
    removeEventListener("keyup", look);
    return [...faults, ...[...unreached].map((e) => `${name(e)} is not reached by Tab`)];
  };
  document.querySelector(".skip").focus();
  look();
  return unreached.size;
}""".replace("NAME", _NAME).replace("CONTROLS", _CONTROLS)


def axe_findings(tab):
    """The serious and critical ones."""
    if not tab.evaluate("'axe' in window"):
        tab.evaluate(AXE_SCRIPT)
    return tab.evaluate(_AXE, _REPEATS)


def keyboard_faults(tab):
    """Tab through the whole page: each control must be reached, in sight, and outlined."""
    for _ in range(tab.evaluate(_WATCH_TABS)):
        tab.keyboard.press("Tab")
    return tab.evaluate("tabFaults()") + _tabs_missed_by_arrows(tab)


def _tabs_missed_by_arrows(tab):
    """Tab stops only at the open one of a row of tabs. Going once round leaves the page as it was."""
    missed = set(tab.eval_on_selector_all("[role=tab]", "(tabs) => tabs.map((e) => e.id)"))
    if missed:
        url = tab.url
        tab.focus("[role=tab][aria-selected=true]")
        for _ in range(len(missed)):
            tab.keyboard.press("ArrowRight")
            missed.discard(tab.evaluate("document.activeElement.id"))
        if tab.url != url:
            tab.evaluate("jl.state.change({ tab: null }, { quietly: true })")
    return [f"{name} is not reached by the arrow keys" for name in sorted(missed)]


def sideways_scroll(tab):
    return tab.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


def small_targets(tab):
    """Controls under WCAG's 24 pixels, other than links in running text."""
    small = "(e) => getComputedStyle(e).display !== 'inline' && Math.min(e.offsetWidth, e.offsetHeight) < 24"
    return tab.evaluate(f"{_CONTROLS}.filter({small}).map({_NAME})")


def settle(dashboard):
    """Wait for the charts to follow a change of size or theme."""
    dashboard.tab.evaluate(
        "async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); }"
    )
    dashboard.wait()


@contextlib.contextmanager
def window(dashboard, size):
    before = dashboard.tab.viewport_size
    dashboard.tab.set_viewport_size({"width": size[0], "height": size[1]})
    try:
        yield dashboard.tab
    finally:
        dashboard.tab.set_viewport_size(before)


@contextlib.contextmanager
def dark_system(dashboard):
    dashboard.tab.emulate_media(color_scheme="dark")
    try:
        yield
    finally:
        dashboard.tab.emulate_media(color_scheme="light")
