"""The figures of `result.plot()` in a browser, beside the dashboard's own images."""

import itertools
import json

import pytest

import jobladder
from tests.pages.test_plots import FIXTURES, legend, small_print, subtitle

_BOXES = """async (figure) => {
  const plot = document.body.appendChild(document.createElement("div"));
  await Plotly.newPlot(plot, figure);
  const { x, y } = plot.getBoundingClientRect(), boxes = {};
  for (const part of "gtitle gtitle-subtitle legend nsewdrag xtitle ytitle annotation-text".split(" ")) {
    const box = plot.querySelector(`.${part}`)?.getBoundingClientRect();
    if (box) boxes[part] = [box.left - x, box.top - y, box.right - x, box.bottom - y];
  }
  Plotly.purge(plot);
  plot.remove();
  return boxes;
}"""
_DOWNLOAD = """async (name) => {
  const slot = document.querySelector(`[data-slot=${name}]`), toImage = Plotly.toImage;
  Plotly.toImage = (figure) => figure;
  try {
    return [jl.downloads.wordsOf(slot), await jl.image.plot(jl.image.chartOf(slot), 800, 440, true)];
  } finally {
    Plotly.toImage = toImage;
  }
}"""


def test_a_figure_has_the_words_and_the_style_of_the_pages_download(dashboard):
    dashboard.open(calibration="published", group="hs", delta="0.02")
    words, theirs = dashboard.tab.evaluate(_DOWNLOAD, "unemployment")
    figure = jobladder.history(delta=0.02).plot(baseline=jobladder.history())
    assert (figure.layout.title.text, subtitle(figure)) == (words["title"], words["subtitle"])
    assert small_print(figure) == " ".join([*words["notes"], words["source"]])
    assert legend(figure) == [trace["name"] for trace in theirs["data"]]
    assert figure.layout.font.to_plotly_json() == theirs["layout"]["font"]
    for axis in ("xaxis", "yaxis"):
        assert figure.layout[axis].to_plotly_json() == theirs["layout"][axis]


@pytest.mark.parametrize("width", [400, 650, 800])
def test_no_words_overlap_or_leave_the_figure(dashboard, width):
    dashboard.open()
    now = jobladder.history(seed=2, delta=0.02, w_min=2400, step=0.03)
    base = jobladder.history(states=now.state)
    figures = [
        now.plot("rungs", width=width),
        now.plot("beveridge", baseline=base, width=width),
        now.plot("w_bar", baseline=base, width=width),
        jobladder.impulse_response().plot("causes", width=width),
        jobladder.minimum_wage(hourly=12, calibration="published").plot("groups", width=width),
        jobladder.load_estimate(FIXTURES / "estimate_v1.json").plot(width=width),
    ]
    for figure in figures:
        boxes = dashboard.tab.evaluate(_BOXES, json.loads(figure.to_json()))
        said = (figure.layout.title.text, boxes)
        assert len(boxes) >= 6, said
        for left, top, right, bottom in boxes.values():
            assert min(left, top) >= 0 and right <= width and bottom <= figure.layout.height, said
        for one, other in itertools.combinations(boxes.values(), 2):
            assert any(min(one[k + 2], other[k + 2]) <= max(one[k], other[k]) for k in (0, 1)), said
