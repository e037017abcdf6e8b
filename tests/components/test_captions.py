"""What figures say of themselves, and the files that carry it."""

import base64
import csv
import dataclasses
import io
import json
import re
import zlib

import numpy as np
import pytest
from PIL import Image

from jobladder import InputError, NamedScenario
from jobladder.components.export import captions
from jobladder.components.export.about import about_view
from jobladder.components.export.captions import caption
from jobladder.components.export.checks import checked_drawing
from jobladder.components.export.pdf import drawing_pdf
from jobladder.components.export.pdf_fonts import runs
from jobladder.components.export.spreadsheet import chart_csv
from jobladder.components.fields.settings import read_settings
from jobladder.components.jobs.panel import ShownJob
from jobladder.pages.catalogue import PAGES

BY_NAME = {page.name: page for page in PAGES}
PLACE = {"matrix": [1, 0, 0, 1, 0, 0]}


def caption_of(page, **raw):
    settings, errors = read_settings(page, raw)
    assert not errors
    return caption(page, settings)


def test_a_caption_names_the_group_the_economy_and_each_change_with_its_baseline():
    found = caption_of(BY_NAME["explore"], w_min="1600", delta="0.02", N="10")
    assert (found["who"], found["economy"]) == ("High school", "the paper's economy")
    assert [(change["before"], change["now"]) for change in found["changes"]] == [
        ("separations 1.5% a month", "separations 2% a month"),
        ("no minimum wage", "$10 an hour"),
    ]
    assert found["changes"][1]["stated"] == "minimum wage $10 an hour in 2019 dollars"
    assert found["source"].startswith("Simulated")


def test_a_caption_claims_only_what_was_drawn():
    page = dataclasses.replace(BY_NAME["explore"], idle=lambda _: ["step"])
    assert caption_of(page, step="0.01")["changes"] == []
    assert caption_of(BY_NAME["shocks"], group="all")["who"] == "High school"
    floor = caption_of(BY_NAME["minimum-wage"], history="us")
    assert (floor["economy"], floor["situation"]) == ("the paper's economy", "new floor $15 an hour")
    assert "imulated" not in caption_of(BY_NAME["data"])["slots"]["series"]["source"]
    assert caption_of(BY_NAME["policy"], tau="0.3")["changes"] == []


@pytest.mark.parametrize(
    ("raw", "name"),
    [
        ({}, "High school, the paper's economy, unchanged"),
        ({"w_min": "2400"}, "$15 an hour"),
        (
            {"group": "phd", "calibration": "us", "history": "us", "w_min": "0"},
            "US economy, no federal floor",
        ),
        ({"delta": "0.02", "kappa": "900", "eta": "1", "gamma": "500", "phi1": "2000"}, " more"),
    ],
)
def test_a_pin_is_named_for_what_differs(raw, name):
    found = caption_of(BY_NAME["explore"], **raw)["pin"]
    assert found.endswith(name) and NamedScenario(found, {}).name == found


@pytest.mark.parametrize("page", PAGES, ids=BY_NAME)
def test_a_page_gives_sources_and_reach_only_for_its_own_slots_and_settings(page):
    settings = read_settings(page, {})[0]
    sources, reach = (part(settings) if part else {} for part in (page.sources, page.reach))
    assert reach.keys() <= page.fields.keys()
    assert {*sources, *(slot for slots in reach.values() for slot in slots)} <= page.slots.keys()


def test_a_link_holds_what_was_drawn_in_place_of_what_was_asked_for():
    assert caption_of(BY_NAME["minimum-wage"])["link"] == {"w_min": "2400"}
    assert caption_of(BY_NAME["shocks"], group="all")["link"]["group"] == "hs"
    assert caption_of(BY_NAME["shocks"], method="published", lambda_e="0.5")["options"] == []


def test_the_results_of_a_job_are_not_printed_beside_controls_that_changed_since(monkeypatch):
    page, job = BY_NAME["policy"], {"policy_job": "a" * 32}
    started = job | {"pension": "0.7"}
    plan = json.loads(json.dumps(page.job.arguments(read_settings(page, started)[0])))
    monkeypatch.setattr(captions, "shown_job", lambda *_: ShownJob({"state": "done"}, None, plan))
    assert caption_of(page, **started)["link"] == started
    assert ["Pension", "0.7 quarters of output"] in about_view(page, started)["settings"]["rows"]
    assert [change["name"] for change in caption_of(page, **started)["changes"]] == ["pension"]
    changed = job | {"pension": "0.6"}
    assert caption_of(page, **changed)["changes"] == []
    assert caption_of(page, **changed)["link"] == job
    assert about_view(page, changed)["settings"]["rows"] == []


def test_a_csv_carries_its_caption_in_columns_after_the_old_ones():
    trace = {"name": "High school", "label": "$10 an hour", "x": [0, 1], "y": [2, 3]}
    text = chart_csv({"data": [trace], "layout": {"xaxis": {}, "yaxis": {}}}, {"subtitle": "=1", "link": "a"})
    assert list(csv.reader(io.StringIO(text))) == [
        ["series", "x", "y", "scenario", "subtitle", "link"],
        ["High school", "0", "2", "$10 an hour", "'=1", "a"],
        ["High school", "1", "3", "$10 an hour", "", ""],
    ]


def pdf_of(*marks):
    page = {"title": "T", "width": 720, "height": 360, "inches": 10}  # so that a pixel is a point
    return drawing_pdf(checked_drawing(page | {"marks": [PLACE | mark for mark in marks]}))


def streams_of(pdf):
    streams = re.findall(rb"stream\n(x.*?)endstream", pdf, re.DOTALL)
    return [b" ".join(zlib.decompress(stream).split()) for stream in streams]


def test_a_pdf_holds_lines_as_vectors_and_signs_as_text():
    ink = [0, 0, 0, 1]
    pdf = pdf_of(
        {"path": "M10,20l100,40", "stroke": ink, "width": 2},
        {"text": "θ −1 $a^$", "box": [5, 50, 90, 14], "fill": ink},
    )
    inside = b" ".join(streams_of(pdf)).lower()
    assert b"/MediaBox [ 0 0 720 360 ]" in pdf and b"/Subtype /Image" not in pdf
    assert b"1 0 0 -1 0 360 cm" in inside and b"10 20 m 110 60 l" in inside  # a PDF's y runs upward
    assert pdf.count(b"/FontFile2") == pdf.count(b"/BaseFont") > 0  # every font is embedded
    assert b"<03b8>" in inside and b"<2212>" in inside


def test_a_dot_in_a_pdf_is_round():
    pdf = pdf_of({"path": "M50,0A50,50 0 1,1 0,-50A50,50 0 0,1 50,0Z", "fill": [0, 0, 0, 1]})
    (page,) = (each for each in streams_of(pdf) if b"50 0 m" in each)
    curves = np.array([curve.split() for curve in re.findall(rb"((?:[-\d.]+ ){6})c\b", page)], float)
    first, second, end = (curves[:, 0::2] + 1j * curves[:, 1::2]).T
    middle = (np.roll(end, 1) + 3 * first + 3 * second + end) / 8
    np.testing.assert_allclose([abs(end), abs(middle)], 50, atol=1e-3)
    assert np.angle(end / np.roll(end, 1)).sum() == pytest.approx(2 * np.pi)


def test_a_pdf_falls_back_letter_by_letter_and_takes_any_text():
    (_, known), *_, (bundled, rest) = runs("a θ", False) + runs("∯漢\ud800", False)
    assert (known, bundled.fontName, rest) == ("a θ", "DejaVuSans", "∯\ufffd\ufffd")
    words = {"text": "(\\ \0\n漢\ud800", "bold": True, "fill": [0, 0, 0, 1]}
    assert b"DejaVuSans-Bold" in pdf_of(words | {"box": [0, 9, 0, 9]}, words | {"box": [0, 9, 50, 9]})


def encoded(kind):
    file = io.BytesIO()
    Image.new("RGB", (2, 2)).save(file, kind)
    return base64.b64encode(file.getvalue()).decode()


@pytest.mark.parametrize(
    ("mark", "reason"),
    [
        ({"path": "L1"}, "outline"),
        ({"path": "M0,0L1e999,0"}, "outline"),
        ({"path": "L1,1"}, "outline"),
        ({"path": "M0,0A1e300,1e300 0 1 1 1,1"}, "outline"),
        ({"path": "M0,0L1,1", "fill": "red"}, "malformed"),
        ({"text": 5, "box": [0, 0, 9, 9]}, "malformed"),
        ({"png": "map.png", "box": [0, 0, 9, 9]}, "must be a PNG"),
        ({"png": encoded("GIF"), "box": [0, 0, 9, 9]}, "must be a PNG"),
        ({"png": encoded("PNG"), "box": [0, 0, 9e5, 9e5]}, "malformed"),
        ({"png": encoded("PNG"), "box": [0, 0, 9, 9], "opacity": "half"}, "malformed"),
    ],
    ids=range(10),
)
def test_a_bad_mark_is_refused_with_its_reason(mark, reason):
    with pytest.raises(InputError, match=reason):
        pdf_of(mark)
