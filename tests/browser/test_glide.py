"""A drag moves the marks itself. They must be where Plotly would have drawn them."""

import json

import numpy as np
import pytest

from jobladder import history, parameters
from tests.browser.driver import MOVE
from tests.support.client import ask_once
from tests.support.waiting import eventually

US = {"calibration": "us", "history": "us"}

# One step of a drag, up to its paint. The pause after which a drag is drawn whole is put off for good.
STEP = """async ([name, value]) => {
  const slider = document.getElementById(`slider-${name}`);
  const later = (window.realTimeout ??= setTimeout);
  window.setTimeout = (work, delay) => (work.name === "settle" ? 0 : later(work, delay));
  const painted = new Promise((done) => document.addEventListener("jl-painted", done, { once: true }));
  slider.dispatchEvent(new Event("pointerdown", { bubbles: true }));
  slider.value = value;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  await painted;
  window.setTimeout = later;
  const slots = [...document.querySelectorAll(".slot.chart")];
  return slots.filter(jl.charts.hasGlided).map((slot) => slot.dataset.slot);
}"""

# Has Plotly draw a glided plot, and gives the kinds of mark compared and those that had been elsewhere.
MISPLACED = """(name) => {
  const plot = document.querySelector(`#slot-${name} .plot`);
  const marks = () => [...plot.querySelectorAll(".cartesianlayer .trace")].map((trace) => ({
    line: [...trace.querySelectorAll(".js-line")].map((line) => line.getAttribute("d")).join(""),
    boxes: [...trace.querySelectorAll("path.point, .point > path")].map((mark) => {
      const { left, right, top, bottom } = mark.getBoundingClientRect();
      return { kind: mark.matches(".point") ? "dot" : "bar", edges: [left, right, top, bottom] };
    }),
  }));
  const pen = new OffscreenCanvas(1, 1).getContext("2d");
  pen.lineJoin = pen.lineCap = "round";
  pen.lineWidth = 2.5; // Plotly leaves out points that are within a pixel of its line
  const covers = (one, other) => {
    const [stroke, path] = [new Path2D(one), document.createElementNS("http://www.w3.org/2000/svg", "path")];
    path.setAttribute("d", other);
    const length = path.getTotalLength();
    const along = Array.from({ length: 101 }, (_, i) => path.getPointAtLength(length * i / 100));
    return along.every(({ x, y }) => pen.isPointInStroke(stroke, x, y));
  };
  const glided = marks();
  plot.dispatchEvent(new MouseEvent("mouseover"));
  if (jl.charts.hasGlided(plot.closest(".slot"))) throw new Error("Plotly did not draw it");
  const [kinds, wrong] = [[], []];
  const check = (kind, isRight) => [kinds, ...(isRight ? [] : [wrong])].forEach((list) => list.push(kind));
  marks().forEach(({ line, boxes }, i) => {
    if (line) check("line", covers(line, glided[i].line) && covers(glided[i].line, line));
    const isNear = (k) => (edge, side) => Math.abs(edge - glided[i].boxes[k].edges[side]) <= 1.01;
    boxes.forEach(({ kind, edges }, k) => check(kind, edges.every(isNear(k))));
  });
  return [kinds, wrong];
}"""


# Lists the answers that the page reads.
WATCH_ANSWERS = """() => {
  const parse = JSON.parse;
  window.answered = [];
  JSON.parse = (text) => {
    const answer = parse(text);
    if (answer?.view) window.answered.push(answer);
    return answer;
  };
}"""


def release(dashboard):
    dashboard.tab.dispatch_event("body", "pointerup")
    dashboard.wait()


@pytest.mark.parametrize(
    ("path", "settings", "slider", "values", "kinds"),
    [
        ("", {}, "delta", (0.04, 0.03), {"line"}),
        ("", US | {"theme": "dark"}, "w_min", (3000, 2400), {"line"}),
        ("minimum-wage", {"calibration": "published", "tab": "pay"}, "w_min", (2560, 2300), {"line", "bar"}),
        (
            "minimum-wage",
            US | {"place": "none", "present": 1, "tab": "floors"},
            "w_min",
            (3000, 2500),
            {"line", "dot"},
        ),
        ("shocks", {}, "delta", (0.04, 0.03), {"line"}),
        ("lessons", {"lesson": "sullying"}, "step", (0.08, 0.06), {"line"}),  # its labels wait for rest
    ],
)
def test_marks_glide_to_where_plotly_draws_them(dashboard, path, settings, slider, values, kinds):
    dashboard.open(path, **settings, **{slider: values[1]})
    for value in values:  # the first widens the axes
        glided = dashboard.tab.evaluate(STEP, [slider, value])
    compared = [dashboard.tab.evaluate(MISPLACED, slot) for slot in glided]
    release(dashboard)
    assert len(glided) >= 2
    assert {kind for seen, _ in compared for kind in seen} >= kinds
    assert [wrong for _, wrong in compared if wrong] == []


def test_hover_and_downloads_follow_a_glide(dashboard, save):
    tab = dashboard.tab
    dashboard.open(delta=0.03)
    for delta in (0.04, 0.032):
        glided = tab.evaluate(STEP, ["delta", delta])
    assert "unemployment" in glided
    tab.evaluate("""() => {
      document.querySelector("#slot-unemployment .plot").on("plotly_hover", ({ points }) => {
        window.hovered = points.map((point) => [point.data.meta, [point.pointIndex, point.y]]);
      });
    }""")
    tab.hover("#slot-unemployment .plot")
    month, shown = dict(tab.wait_for_function("window.hovered").json_value())["current"]
    expected = history(parameters(delta=0.032)).u
    assert shown == pytest.approx(expected[month], abs=1e-6)

    release(dashboard)
    rows = [row.split(",") for row in save("unemployment", "CSV").read_text("utf-8-sig").splitlines()]
    saved = [float(row[2]) for row in rows if row[0] == "High school"]
    np.testing.assert_allclose(saved, expected, rtol=0, atol=1e-6)


def test_a_drag_gets_only_what_is_on_screen_and_its_end_gets_everything(dashboard):
    tab = dashboard.tab
    dashboard.open(delta=0.021)
    fresh = dashboard.results()
    dashboard.open()
    for delta in (0.019, 0.021):
        with tab.expect_response(MOVE) as answered:
            tab.evaluate(STEP, ["delta", delta])
    reply = answered.value.json()
    assert "groups" in reply["omitted"]
    assert tab.locator("[data-slot=groups].stale").count() == 1
    sent = json.loads(reply["view"])
    assert "unemployment" in sent and not sent.keys() & set(reply["omitted"])

    release(dashboard)
    assert dashboard.results() == fresh
    assert tab.locator(".stale").count() == 0
    assert not tab.evaluate("[...document.querySelectorAll('.slot.chart')].some(jl.charts.hasGlided)")


def test_a_step_that_keeps_its_stride_is_drawn_from_the_answer_that_came_ahead(dashboard):
    tab, moves = dashboard.tab, []
    dashboard.open(delta=0.02)
    guess = {"page": "explore", "settings": {}}
    eventually(lambda: "view" in ask_once(dashboard.url, "ahead", guess))  # the server has no other work
    for delta in np.arange(0.0205, 0.06, 0.0005).round(4):
        with tab.expect_response("**/_view/ahead") as guessed:
            tab.evaluate(STEP, ["delta", delta])
        if "view" in guessed.value.json():
            break
    following = round(delta + 0.0005, 4)
    assert guessed.value.request.post_data_json["settings"] == {"delta": f"{following:g}"}
    tab.route(MOVE, lambda route: moves.append(route))
    tab.evaluate(STEP, ["delta", following])
    expected = history(parameters(delta=following)).u
    np.testing.assert_allclose(dashboard.plotted("unemployment"), expected, rtol=0, atol=1e-6)
    assert moves == []
    tab.unroute_all()
    release(dashboard)


def test_a_drag_gets_past_a_slow_step_whose_late_answer_is_dropped(dashboard):
    tab, held = dashboard.tab, []
    dashboard.open(delta=0.02)
    tab.evaluate("performance.now = () => 0")  # so that the server seems quick on a busy machine too
    tab.evaluate(STEP, ["delta", 0.03])
    tab.route(MOVE, lambda route: held.append(route), times=1)
    with tab.expect_request(MOVE):
        tab.fill("#slider-delta", "0.05")
    tab.evaluate(STEP, ["delta", 0.025])
    tab.evaluate(WATCH_ANSWERS)
    held.pop().continue_()
    tab.wait_for_function("window.answered.some((answer) => answer.values?.delta === '0.05')")
    tab.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    expected = history(parameters(delta=0.025)).u
    np.testing.assert_allclose(dashboard.plotted("unemployment"), expected, rtol=0, atol=1e-6)
    release(dashboard)


def test_a_reply_that_is_not_ours_is_reported_and_the_next_move_works(dashboard):
    dashboard.open("shocks")
    dashboard.tab.route(MOVE, lambda route: route.fulfill(body="<p>Sign in</p>"), times=1)
    dashboard.slide("delta", 0.03)
    assert "The server gave no results" in dashboard.messages
    dashboard.slide("delta", 0.02)
    assert dashboard.messages == ""


def test_the_words_of_a_glided_chart_are_those_of_a_fresh_page(dashboard):
    words = dashboard.tab.locator("#slot-unemployment :is(.subtitle, .legend), #slot-summary .sentence")
    dashboard.open(delta=0.0205)
    fresh = words.all_inner_texts()
    dashboard.open(delta=0.021)
    before = words.all_inner_texts()
    assert "unemployment" in dashboard.tab.evaluate(STEP, ["delta", 0.0205])
    assert words.all_inner_texts() == fresh
    assert all(now != then for now, then in zip(fresh[1:], before[1:], strict=True))
    release(dashboard)


# Three steps of a drag, whose answers the test hands over. It gives those drawn before and after a paint.
TOGETHER = """async (answered) => {
  const [deliveries, drawn] = [[], []];
  const tick = () => new Promise((done) => setTimeout(done));
  const answer = async (step) => {
    deliveries[step]({ response: { ok: true }, text: '{"view": "{}"}' });
    for (let turn = 0; turn < 50; turn++) await null; // within one frame
  };
  const ask = (step) => jl.requests.moving.ask({ settings: {}, only: [], onAnswer: () => drawn.push(step) });
  jl.connection.deliver = () => new Promise((done) => deliveries.push(done));
  performance.now = () => 0;
  ask(0);
  await answer(0);
  await new Promise(requestAnimationFrame).then(tick).then(tick);
  for (const step of [1, 2, 3]) ask(step);
  for (const step of answered) await answer(step);
  const atOnce = [...drawn];
  await new Promise(requestAnimationFrame).then(tick).then(tick);
  return [atOnce, drawn];
}"""


@pytest.mark.parametrize(
    ("answered", "at_once", "in_the_end"),
    [([1, 2], [0, 1], [0, 1, 2]), ([1, 2, 3], [0, 1, 3], [0, 1, 3])],
)
def test_steps_that_come_together_get_a_frame_each_but_the_last_never_waits(
    dashboard, answered, at_once, in_the_end
):
    dashboard.open()
    assert dashboard.tab.evaluate(TOGETHER, answered) == [at_once, in_the_end]
