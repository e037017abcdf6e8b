"""Explore under US history, for all workers, and with pins from the other economy."""

import json

import numpy as np
import pytest
from flask import Flask
from pytest import approx

import jobladder
from jobladder.cache.results import ResultCache
from jobladder.components.export.about import view_code
from jobladder.components.pins.url import encode_pin, read_pins
from jobladder.components.server.answers import Answers
from jobladder.model_core.ladder.pooling import risk_pool
from jobladder.pages.ladder.explore import runs
from jobladder.pages.ladder.explore.choices import PERIOD
from tests.pages.test_pages import assert_draws
from tests.pages.test_view_code import BY_NAME, checked, run, same

PAGE, US = BY_NAME["explore"], {"calibration": "us", "history": "us"}


def whole_view(raw):
    settings = checked(PAGE, raw)
    return PAGE.draw(settings) | PAGE.draw_at_rest(settings)


def line(chart, role="current"):
    [trace] = (trace for trace in chart["data"] if trace["meta"] == role)
    return trace


def pin(name, **settings):
    return encode_pin(jobladder.NamedScenario(name, settings))


def test_the_sentence_tells_what_the_plots_show():
    view = whole_view(US | {"period": "great_recession", "w_min": "2400"})
    quality, u = line(view["quality"]), line(view["unemployment"])
    months, y = np.array(quality["x"], "datetime64[M]").astype(object), np.array(quality["y"])
    low = y.argmin()
    before = y[:low].max()
    back = low + (y[low:] >= before).argmax()
    text = view["summary"]["text"]
    assert (quality["x"][0], quality["x"][-1]) == ("2006-01", "2019-12")
    assert text.startswith("Worse: in the Great Recession") and "$15 an hour" in text
    assert f"falls from {before:.2f} to {y[low]:.2f} out of 10" in text
    assert f"lowest in {months[low]:%B %Y}, and back in {months[back]:%B %Y}" in text
    assert f"{max(u['y']):.1%} in {months[np.argmax(u['y'])]:%B %Y}" in text


def test_the_nbers_recessions_are_shaded_and_the_pandemic_is_greyed_and_explained():
    view = PAGE.draw(checked(PAGE, US))
    bands = [(band["x0"], band["x1"], band["layer"]) for band in view["quality"]["layout"]["shapes"]]
    assert bands[:2] == [("2001-04", "2001-12", "below"), ("2008-01", "2009-07", "below")]
    assert ("2020-03", "2022-01", "above") in bands and line(view["quality"])["x"][0] == "1992-01"
    assert "temporary layoffs" in view["moments"]["detail"] and "not the paper's" in view["moments"]["note"]
    assert "not measured" in view["quality"]["note"]


@pytest.mark.parametrize("period", PERIOD.options)
@pytest.mark.parametrize("raw", [US, {"history": "us", "w_min": "2400"}, {"history": "us", "w_min": "1e6"}])
def test_every_period_draws_in_either_economy(raw, period):
    assert_draws(PAGE, checked(PAGE, raw | {"period": period}))


@pytest.mark.parametrize(
    ("moved", "points"),
    [
        ({"w_min": "2400"}, 0.3),
        ({"delta": "0.02"}, 0.05),
        ({"delta": "0.02", "place": "none"}, 0.01),
    ],
)
def test_a_draft_is_near_the_result_and_owes_nothing_to_earlier_moves(moved, points):
    settings = checked(PAGE, US | moved)
    final, draft = PAGE.draw_at_rest(settings), PAGE.draw(settings)
    assert draft["unemployment"]["draft"] and not final["unemployment"]["draft"]
    assert line(draft["unemployment"])["y"] == approx(line(final["unemployment"])["y"], abs=points / 100)
    assert draft["summary"]["warnings"] == []
    for memory in (runs._baseline_run, runs._recent_run, risk_pool._remembered):
        memory.cache_clear()
    assert PAGE.draw(settings) == draft


@pytest.mark.parametrize(
    "raw",
    [
        US | {"w_min": "2000", "period": "dot_com"},
        {"group": "all", "history": "us", "delta": "0.02"},
        {"group": "all", "seed": "3", "state": "2", "w_min": "2000"},
        {"calibration": "us", "w_min": "2000", "place": "MS", "group": "all", "N": "3"},
    ],
)
def test_the_code_gives_the_numbers_of_the_page(raw):
    slots, found = whole_view(raw), run(view_code(PAGE, checked(PAGE, raw), {}))
    for slot, name in runs.MAIN_PLOTS.items():
        same(line(slots[slot])["y"], found["view"]["history"][name], 6)
        same(line(slots[slot], "baseline")["y"], found["baseline"]["history"][name], 6)
    same(line(slots["steady-unemployment"])["y"], found["view"]["steady states"]["u"], 8)
    same(line(slots["distribution"])["y"], found["view"]["workers by rung"], 8)


def test_a_pin_from_the_other_economy_lives_through_the_views_history(monkeypatch):
    monkeypatch.setenv("JOBLADDER_CACHE_MB", "0")
    answers = Answers([PAGE], ResultCache(Flask(__name__)))

    def pinned(raw, slot="unemployment"):
        view = json.loads(answers.answer({"page": "explore", "settings": raw}, True)["view"])
        moving = json.loads(answers.answer({"page": "explore", "settings": raw}, False)["view"])
        return line((moving | view)[slot], "pin")["y"]

    raw = US | {"pin1": pin("Paper")}
    paper = jobladder.replay(calibration="published").u[24:]
    same(pinned(raw), paper, 6)
    pins = {each.name: each.settings for each in read_pins(PAGE, raw)[0]}
    same(run(view_code(PAGE, checked(PAGE, US), pins))["pinned"]["Paper"]["history"]["u"], paper)

    states = jobladder.history(jobladder.parameters()).state
    ours = jobladder.history(jobladder.parameters(calibration="us"), states=states).u
    same(pinned({"pin1": pin("Ours", **US)}), ours, 6)
    steady = [jobladder.steady_state(jobladder.parameters(calibration="us"), s).u for s in range(1, 6)]
    same(pinned({"pin1": pin("Ours", **US)}, "steady-unemployment"), steady)


def test_a_scenario_file_keeps_the_history_and_all_workers(tmp_path):
    saved = [jobladder.NamedScenario("Everyone", US | {"group": "all", "w_min": 2400})]
    jobladder.save_scenarios(tmp_path / "s.json", saved)
    assert jobladder.load_scenarios(tmp_path / "s.json") == saved
