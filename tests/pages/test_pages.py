"""Every page draws exactly its slots, as valid JSON, wherever its controls stand."""

import csv
import dataclasses
import functools
import json
import re
from unittest import mock

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from jobladder import cycle
from jobladder.components.content.blocks import HIDDEN
from jobladder.components.export.latex import table_latex
from jobladder.components.export.spreadsheet import chart_csv
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.households.budget import UnbalancedBudget
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder import cycle_runs
from jobladder.pages.ladder.cycle import groups
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.replication.floor import risk
from tests.pages.test_ranges import sliders
from tests.support.ladder import notches
from tests.support.latex import LINK, assert_fits

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
_KEYS = {
    "chart": {"data", "layout", "note"},
    "table": {"columns", "rows", "numeric", "muted", "note"},
    "cards": {"cards"},
    "text": {"text", "warnings"},
    "worksheet": {"columns", "rows"},
    "lesson": {"text", "warnings", "lesson"},
    "animation": {"columns", "rows", "ladder"},
    "equations": {"columns", "rows", "mathml"},
    "job": {"kind", "status", "command"},
    "timeline": {"columns", "rows", "mathml"},
}
_SMALL = {"asset_points": "10", "skill_points": "3", "households": "500"}  # for the slow model


def small(page):
    return {name: value for name, value in _SMALL.items() if name in page.fields}


def positions(field):
    if isinstance(field, Choice):
        return st.sampled_from(list(field.options))
    if not isinstance(field, Number) or not field.slider:
        return st.just(field.text(field.default))
    return notches(field).map(lambda value: f"{value:.10g}")


def assert_names_its_columns(chart, name):
    text = chart_csv(chart | {"data": chart["data"][:1]})
    headings = next(csv.reader(text.splitlines()))
    assert not {"", "x", "y"} & set(headings) and len(set(headings)) == len(headings), name
    assert "<br>" not in text and "holds" not in chart["layout"]["xaxis"] | chart["layout"]["yaxis"], name


def assert_draws(page, checked):
    views = [draw(checked) for draw in (page.draw, page.draw_at_rest) if draw]
    assert {name for view in views for name in view} == page.slots.keys()
    for view in views:
        text = json.dumps(view, allow_nan=False, ensure_ascii=False)
        assert not re.search(r"\b(nan|inf)\b", text, re.IGNORECASE)  # nor inside a sentence or a cell
        for name, content in json.loads(text).items():
            if content == HIDDEN and page.slots[name].optional:
                continue
            assert content.keys() >= _KEYS[page.slots[name].kind], name
            if content.get("data"):
                assert_names_its_columns(content, name)
            for trace in content.get("data", []):
                if trace["type"] != "heatmap" and {"x", "y"} <= trace.keys():
                    assert len(trace["x"]) == len(trace["y"]), name
            for row in content.get("rows", []):
                assert len(row) == len(content["columns"]), name
    return {name: content for view in views for name, content in view.items()}


@every_page
def test_the_defaults_and_every_preset_draw_and_their_tables_fit_an_article(page, tmp_path):
    sources = []
    for raw in ({}, *(preset.settings for preset in page.presets)):
        raw = raw | small(page)
        checked, errors = read_settings(page, raw)
        assert errors == [] and checked.given.keys() == raw.keys()
        sources += [
            table_latex(content | {"note": f"{content['note']} {LINK}"}, page.slots[name].title)
            for name, content in assert_draws(page, checked).items()
            if "numeric" in content
        ]
    if sources:
        assert_fits(tmp_path, dict.fromkeys(sources))


@pytest.mark.parametrize("page", [page for page in PAGES if page.topics], ids=lambda page: page.name)
def test_every_topic_s_charts_name_their_columns(page):
    for topic in page.topics:
        for name, content in page.draw(read_settings(page, topic.settings)[0]).items():
            if content.get("data"):
                assert_names_its_columns(content, (topic.settings, name))


# More paths or months of the same economy only make its averages finer.
@mock.patch.object(cycle_runs, "_recent_run", functools.partial(cycle, paths=8))
@mock.patch.object(cycle_runs, "_recent_quick_run", functools.partial(cycle, paths=8))
@mock.patch.object(risk, "paths_for", lambda params: 4)
@mock.patch.object(groups, "MONTHS", 1200)
@mock.patch("jobladder.model_core.ladder.cycle.cleansing_map._MOST_WORK", 0)  # the map of 3 × 3
@every_page
@settings(max_examples=12)
@given(data=st.data())
def test_any_slider_positions_draw(page, data):
    moved = {name: positions(field) for name, field in page.fields.items()}
    if page.model is LADDER:  # places and a spread of ability are tens of economies, and have their own test
        del moved["sigma"], moved["place"]
        moved["calibration"] = st.just("published")
    raw = data.draw(st.fixed_dictionaries({}, optional=moved)) | small(page)
    checked, errors = read_settings(page, raw)
    assert errors == []
    try:
        assert_draws(page, checked)
    except UnbalancedBudget:  # no tax pays for these transfers, and the page says so
        reject()


@pytest.mark.parametrize("name", ["animation", "lessons", "shocks", "model"])
@settings(max_examples=8)
@given(data=st.data())
def test_any_slider_positions_draw_with_a_spread_of_ability(name, data):
    page = next(page for page in PAGES if page.name == name)
    calibration = data.draw(st.sampled_from(["us", "published"]))
    moved = {name: positions(field) for name, field in page.fields.items()} | {"N": st.just("4")}
    moved["calibration"] = st.just(calibration)
    if calibration == "us":
        # Its own slider stops at 1. From about 1.8 the impulse solver fails, and Shocks says so.
        own = dataclasses.replace(page.fields["iota"], slider=sliders("us")[0]["iota"])
        moved["iota"] = positions(own)
    else:
        del moved["place"]  # only the US economy has places
    always = {name: moved.pop(name) for name in ("calibration", "N", "sigma")}
    raw = data.draw(st.fixed_dictionaries(always, optional=moved))
    checked, errors = read_settings(page, raw)
    assert errors == []
    assert_draws(page, checked)


@mock.patch.object(cycle_runs, "_baseline_run", functools.partial(cycle, paths=2))
@mock.patch.object(cycle_runs, "_recent_run", functools.partial(cycle, paths=2))
@mock.patch.object(groups, "MONTHS", 600)
def test_the_cycle_page_draws_in_the_us_economy():
    page = next(page for page in PAGES if page.name == "cycle")
    raw = {"calibration": "us", "history": "us", "group": "all", "w_min": "2400", "map_y": "sigma"}
    assert_draws(page, read_settings(page, raw)[0])
