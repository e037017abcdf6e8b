"""Beside pins, every mark of every chart tells its scenario and its quantity."""

import csv
import html
import io
import itertools
import json

import pytest

from jobladder import NamedScenario, careers
from jobladder.components.export.captions import subject_of
from jobladder.components.export.spreadsheet import chart_csv
from jobladder.components.fields.settings import read_settings
from jobladder.components.pins.overlay import Current, overlay
from jobladder.components.pins.url import PIN_COLOURS, Pin, encode_pin
from jobladder.components.server.answers import Answers
from jobladder.model_core.settings.scenarios import MODELS
from jobladder.pages.catalogue import PAGES
from tests.support.views import Remembered, whole_view

ANSWERS = Answers(PAGES, Remembered())
US = {"calibration": "us", "history": "us", "group": "all"}
RECESSION = US | {"place": "OH", "by": "2030", "outlook": "recession"}
CASES = [
    *((page.name, {}) for page in PAGES if page.model.name in MODELS),
    ("minimum-wage", RECESSION),
    ("careers", {"event": "job-loss"}),
    ("lessons", {"lesson": "education"}),
]


def pin(name, **settings):
    return encode_pin(NamedScenario(name, settings))


def look(trace):
    """All that a legend's key shows."""
    marker, line, mode = trace.get("marker", {}), trace.get("line", {}), trace.get("mode", "bar")
    dots = (marker.get("color"), marker.get("symbol"), marker.get("line")) if mode != "lines" else None
    return json.dumps([mode, line.get("color"), line.get("dash"), dots])


def of_role(chart, role):
    return [trace for trace in chart["data"] if trace["meta"] == role]


def quantity(trace):
    return trace.get("label", trace["name"])


@pytest.mark.parametrize(("name", "raw"), CASES, ids=[f"{name} {raw}" for name, raw in CASES])
def test_with_four_pins_looks_and_legend_entries_match_one_to_one(name, raw):
    page = ANSWERS.pages[name]
    settings = read_settings(page, raw)[0]
    alone = page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})
    own = page.align_pin(settings, settings, alone) if page.align_pin else alone
    pins = [Pin(key, f"Pin {key[-1]}", settings) for key in PIN_COLOURS]
    view = overlay(alone, [(each, own) for each in pins], [], Current("Mine", subject_of(page, settings)))
    for slot, chart in view.items():
        if "data" not in chart or not (pinned := of_role(chart, "pin")):
            continue
        legend = [(look(trace), trace["label"]) for trace in pinned if trace["showlegend"]]
        assert len(dict(legend)) == len(set(dict(legend).values())) == len(legend), slot
        assert {(look(trace), trace["label"]) for trace in pinned} == set(legend), slot
        assert not dict(legend).keys() & {look(t) for t in chart["data"] if t["meta"] != "pin"}, slot
        for trace in pinned:
            colour = PIN_COLOURS[f"pin{trace['label'][4]}"]
            assert colour in look(trace) and trace["label"] in html.unescape(trace["hovertemplate"]), slot
        theirs = [trace for trace in of_role(own[slot], "current") if "y" in trace]
        if len(theirs) > 1 and any(trace.get("mode") != "markers" for trace in theirs):
            assert {f"Pin 4: {quantity(trace)}" for trace in theirs} <= set(dict(legend).values()), slot
        for trace in of_role(chart, "current"):
            assert trace["label"].startswith("Mine (current)"), slot
        rows = csv.DictReader(io.StringIO(chart_csv(chart, {"subtitle": ""})))
        written = {(row["series"], row["scenario"]) for row in rows}
        assert len({series for series, whose in written if whose.startswith("Pin ")}) == len(pinned), slot


def test_a_pin_s_jobs_are_not_read_as_its_wage():
    raw = {"tab": "pay", "w_min": "1600", "pin1": pin("Steep", w_min=3200)}
    chart = whole_view(ANSWERS, "minimum-wage", raw)["tenths"]
    alone = whole_view(ANSWERS, "minimum-wage", {"tab": "pay", "w_min": "3200"})["tenths"]
    assert {trace["label"]: trace["y"] for trace in of_role(chart, "pin")} == {
        f"Steep: {trace['name']}": trace["y"] for trace in alone["data"]
    }
    assert [trace["label"] for trace in of_role(chart, "current")] == [
        f"High school, the paper's economy, $10 an hour (current): {name}" for name in ("Mean wage", "Jobs")
    ]


def test_the_page_s_legend_leaves_to_the_subtitle_only_what_is_true_of_all():
    def legend(*names):
        pins = {key: pin(name, delta=0.02) for key, name in zip(PIN_COLOURS, names, strict=False)}
        chart = whole_view(ANSWERS, "shocks", pins)["u"]
        return [trace["short"] for trace in itertools.chain(of_role(chart, "pin"), of_role(chart, "current"))]

    assert legend("High school, the paper's economy, separations 2%") == [
        "Separations 2%",
        "Unchanged (current)",
    ]
    assert legend("High school, US economy, unchanged") == [
        "US economy, unchanged",
        "The paper's economy, unchanged (current)",
    ]
    nation = pin("High school, US economy, 4 rungs", calibration="us", N=4)
    ohio = whole_view(ANSWERS, "shocks", {"calibration": "us", "place": "OH", "N": "4", "pin1": nation})["u"]
    assert [trace["short"] for trace in of_role(ohio, "pin")] == ["US economy, 4 rungs"]
    assert legend("my own") == ["my own", "High school, the paper's economy, unchanged (current)"]


def test_a_pin_keeps_its_career_and_one_with_none_takes_the_view_s():
    pins = {
        "pin1": pin("Kept", event="graduate", year=2009, against=1996),
        "pin2": pin("Follows", delta=0.02),
        "pin3": pin("Laid off", event="job-loss", year=2001),
    }
    view = whole_view(ANSWERS, "careers", {"year": "2001", **pins})
    kept, follows = of_role(view["evidence"], "pin")
    for line, asked in ((kept, {"month": 2009}), (follows, {"month": 2001, "delta": 0.02})):
        expected = careers("hs", calibration="published", **asked).earnings_percent
        assert line["y"] == pytest.approx(expected, abs=1e-3)
    assert "“Laid off” has nothing to draw here. The studies" in view["evidence"]["note"]
    assert "“Laid off”, read “Year since losing the job”" in view["earnings"]["note"]
    assert "“Kept” has nothing to draw here. Its workers start in 2009." in view["workers"]["note"]
    listed = [trace["label"] for trace in of_role(view["workers"], "pin") if trace["showlegend"]]
    assert listed == ["Follows: Class of 2001", "Laid off: Job lost in June 2001"]
