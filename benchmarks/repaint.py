"""From a slider's step to the repainted plots of Explore, in Chromium, against a bare Dash page.

Run it as `python -m benchmarks.repaint`. The bare page computes nothing: its callback hands `dcc.Graph` the
figures that Explore had on screen at the same step.
"""

import argparse
import logging
import statistics
import sys
import threading

import waitress
from dash import Dash, Input, Output, dcc, html

import jobladder
from benchmarks.timing import Report, format_seconds, hardware
from tests.browser.driver import Dashboard, chromium
from tests.support.server import Server

GOAL = 1.5
VIEWPORT = {"width": 1366, "height": 768}

_TIME_A_STEP = """async ([selector, step]) => {
  const onScreen = (plot) => plot.getBoundingClientRect().top < innerHeight;
  const plots = [...document.querySelectorAll(selector)].filter(onScreen);
  const drawn = plots.map((plot) => new Promise((done) => plot.once("plotly_afterplot", done)));
  const start = performance.now();
  MOVE;
  await Promise.all(drawn);
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const seconds = (performance.now() - start) / 1000;
  return [seconds, JSON.parse(JSON.stringify(plots.map(({ data, layout }) => ({ data, layout }))))];
}"""
_OUR_STEP = _TIME_A_STEP.replace(
    "MOVE",
    """const slider = document.getElementById("slider-delta");
    slider.value = step;
    slider.dispatchEvent(new Event("input", { bubbles: true }))""",
)
_BARE_STEP = _TIME_A_STEP.replace("MOVE", 'dash_clientside.set_props("slider", { value: step })')


def our_steps(dashboard: Dashboard, deltas: list[str]) -> tuple[float, list[list[dict]]]:
    """The median seconds of a step, and the figures on screen after each."""
    steps = []
    for delta in deltas:
        steps.append(dashboard.tab.evaluate(_OUR_STEP, [".plot", delta]))
        dashboard.wait()
    seconds, figures = zip(*steps, strict=True)
    return statistics.median(seconds[1:]), list(figures)


def bare_steps(browser, figures: list[list[dict]]) -> float:
    app, graphs = Dash("bare", include_assets_files=False), range(len(figures[0]))
    row = html.Div([dcc.Graph(id=f"graph-{i}") for i in graphs], style={"display": "flex"})
    app.layout = [dcc.Slider(0, len(figures) - 1, 1, value=len(figures) - 1, id="slider"), row]
    app.callback([Output(f"graph-{i}", "figure") for i in graphs], Input("slider", "value"))(
        lambda step: figures[step]
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = waitress.create_server(app.server, host="127.0.0.1", port=0)
    threading.Thread(target=server.run, daemon=True).start()
    with browser.new_page(viewport=VIEWPORT) as tab:
        tab.goto(f"http://127.0.0.1:{server.effective_port}/")
        tab.wait_for_selector(f"#graph-{graphs[-1]} .trace")
        seconds = []
        for step in 2 * list(range(len(figures))):  # twice, as ours is timed on its second pass too
            tab.wait_for_timeout(300)
            seconds.append(tab.evaluate(_BARE_STEP, [".js-plotly-plot", step])[0])
    return statistics.median(seconds[len(figures) + 1 :])


def drag(dashboard: Dashboard) -> tuple[int, bool]:
    """How often a plot was repainted during a drag with no pause, and whether it shows the last value."""
    tab = dashboard.tab
    with dashboard.dragging("step") as move:
        tab.evaluate("""() => {
          window.repaints = 0;
          document.querySelector("#slot-unemployment .plot").on("plotly_afterplot", () => repaints++);
        }""")
        last = move(0.1, steps=40)
        repaints = tab.evaluate("repaints")
    shown = dashboard.plotted("unemployment")
    fresh = jobladder.history(jobladder.parameters(delta=dashboard.settings["delta"], step=last)).u
    return repaints, len(shown) == len(fresh) and max(abs(fresh - shown)) < 1e-4


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=30, choices=range(3, 81), metavar="3..80")
    deltas = [f"{0.0155 + 0.0005 * step:g}" for step in range(parser.parse_args().steps)]

    print(hardware(), flush=True)
    with Server() as server, chromium() as browser:
        with browser.new_page(viewport=VIEWPORT) as tab:
            dashboard = Dashboard(tab, server.url)
            dashboard.open()
            for step in range(5):  # so that the first pass does not pay for the browser's warming up
                dashboard.slide("delta", 0.005 + 0.001 * step)
            unseen, figures = our_steps(dashboard, deltas)
            cached, _ = our_steps(dashboard, deltas)
            repaints, last_wins = drag(dashboard)
        bare = bare_steps(browser, figures)

    report, traces = Report(), sum(len(figure["data"]) for figure in figures[0])
    report.section(f"Median of {len(deltas) - 1} steps; {len(figures[0])} plots with {traces} traces")
    report.growth("never seen against cached", unseen, cached, GOAL, format_seconds)
    report.growth("cached against bare Dash", cached, bare, GOAL, format_seconds)
    print(f"\n{repaints} repaints during a drag of 40 steps; the last value {'won' if last_wins else 'LOST'}")
    print(*dashboard.errors, sep="\n", end="")
    return report.exit_status if repaints > 2 and last_wins and not dashboard.errors else 1


if __name__ == "__main__":
    sys.exit(main())
