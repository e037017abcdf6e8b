"""Which views a copy holds, how they are packed, and where it may be written."""

import base64
import dataclasses
import gzip
import itertools
import json
import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder import parameters
from jobladder.components.publish import destination, forecast, job
from jobladder.components.publish.build import make_copy
from jobladder.components.publish.destination import check_destination, write_copy
from jobladder.components.publish.forecast import Forecaster
from jobladder.components.publish.grid import plan
from jobladder.components.publish.packing import pack
from jobladder.components.publish.selection import Selection, needs_server
from jobladder.components.publish.site_files import site_files
from jobladder.components.publish.value_lists import read_values, values_in_words
from jobladder.components.site.dash_app import build_site
from jobladder.model_core.errors import InputError, JobladderError
from jobladder.pages.catalogue import PAGES, PUBLISHING
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.support import toy_page

OURS = {"X-Jobladder": "1"}


def views_of(grid):
    return [branch.view(index) for branch in grid.branches for index in range(branch.size)]


def toy_copy(single=False, cores=1, **values):
    return make_copy(toy_page.catalogue, plan([toy_page.PAGE], Selection(["powers"], values)), single, cores)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_the_usual_copy_holds_every_baseline_preset_and_lesson():
    explore, floor, careers, lessons = plan(PAGES, Selection(PUBLISHING.usual_pages))
    for preset in careers.page.presets:
        assert all(preset.settings[name] in careers.offered(name) for name in ("event", "year"))
    views = views_of(explore)
    assert len(views) == len({json.dumps(view) for view in views})
    for side, group in itertools.product(LADDER.switch.sides.values(), LADDER.fields["group"].options):
        assert {**side, "group": group} in views
    for branch in explore.branches:
        if (group := branch.settings["group"]) != "all":
            own = parameters(group, calibration=branch.settings.get("calibration", "published")).to_dict()
            homes = {axis.name: float(axis.stops[axis.home]) for axis in branch.axes}
            assert homes == {name: own[name] for name in ("step", "delta", "w_min")}
    assert {preset.settings["w_min"] for preset in floor.page.presets} <= set(floor.offered("w_min"))
    taught = views_of(lessons)
    for name, lesson in LESSONS.items():
        group = {} if "group" in lesson.idle else {"group": "hs"}
        for step in ({}, lesson.next_settings):
            assert {"lesson": name, **group, **lesson.settings, **step} in taught


@pytest.mark.parametrize(
    ("values", "handouts"),
    [
        ({}, ["worksheet"]),
        ({"lesson": "floor"}, ["worksheet"]),
        ({"ladder.handout": "worksheet,key"}, ["worksheet", "key"]),
        ({"handout": "none"}, []),
    ],
)
def test_a_copy_holds_the_answer_key_only_if_asked(values, handouts):
    [lessons] = plan(PAGES, Selection(["lessons"], values))
    assert [view["handout"] for view in views_of(lessons) if "handout" in view] == handouts


def test_every_page_that_needs_no_server_has_a_layout():
    names = [page.name for page in PAGES if not needs_server(page)]
    held = {f"{page.model.scope}.{page.model.up_front[0]}": "default" for page in PAGES if page.name in names}
    grids = plan(PAGES, Selection(names, held))
    assert (
        site_files(PAGES, grids, {}, False)["index.html"].count(b"<template data-layout>") == len(names) > 8
    )


@pytest.mark.parametrize(
    ("name", "text", "values"),
    [
        ("delta", "0.01, 2%,0.01", [0.01, 0.02]),
        ("delta", "0,01; 0,02", [0.01, 0.02]),
        ("step", "0:0.03:0.01,0.07", [0, 0.01, 0.02, 0.03, 0.07]),
        ("w_min", "$15 an hour", [2400]),
        *(
            ("w_min", text, [1600, 1920])
            for text in (
                "$1,600, $1,920",
                "$1,600,$1,920",
                "1,600, 1,920",
                "1,600; 1,920",
                "1600,1920",
                "10/hr,12/hr",
                "$1,600.00 a month, $12 an hour",
                "$1,600:$1,920:$320",
                "10:12:2/hr",
                "1600,1920,",
            )
        ),
        ("w_min", "$1,600", [1600]),
        ("w_min", "0,800,1600", [0, 800, 1600]),
        ("w_min", "$7,25 an hour", [1160]),
        ("w_min", "15/month", [15]),
        ("w_min", "1200:1280:80", [1200, 1280]),
        ("gamma", "300,700", [300, 700]),
        ("delta", "0,01", [0.01]),
        ("delta", "0,01, 0,02", [0.01, 0.02]),
        ("delta", "1%:3%:1%", [0.01, 0.02, 0.03]),
        ("eta", "0,5, 1,5", [0.5, 1.5]),
        ("eta", "0,1,2", [0, 1, 2]),
        ("N", "5,10", [5, 10]),
        ("group", "HS,phd", ["hs", "phd"]),
        ("group", "default", []),
    ],
)
def test_values_are_read_as_typed(name, text, values):
    assert read_values(LADDER.fields[name], text) == values


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("w_min", text) for text in (
            "1,600", "1,600,1,920", "0,1,600", "12, 15", "$12, $15 an hour", "7,25/hr", "10:20:2", "0:20:5",
        )),
        ("gamma", "1,500"), ("eta", "0,5"), ("eta", "0,5,1,5"), ("delta", "0,01,0,02"), ("delta", "1,5%"),
    ],
)  # fmt: skip
def test_a_list_with_two_readings_is_refused(name, text):
    with pytest.raises(InputError, match="ambiguous"):
        read_values(LADDER.fields[name], text)


@given(
    st.lists(st.integers(101, 9999), min_size=2, unique=True),
    st.sampled_from([", ", "; ", ";"]),
    st.booleans(),
)
def test_amounts_with_thousands_marks_read_back(amounts, between, in_dollars):
    text = between.join("$" * in_dollars + f"{amount:,}" for amount in amounts[:20])
    assert read_values(LADDER.fields["w_min"], text) == amounts[:20]


def test_what_was_read_is_said_with_its_unit():
    floor, delta = LADDER.fields["w_min"], LADDER.fields["delta"]
    assert values_in_words(floor, [1600, 1920]) == "$1,600 and $1,920 a month ($10 and $12 an hour)"
    many = read_values(delta, "0.01:0.1:0.01")
    assert values_in_words(delta, many) == "10 values, 1%, 2%, 3% and so on to 10% a month"


def test_each_economy_has_its_own_stops():
    def steps(values):
        grids = plan(PAGES, Selection(["explore", "lessons"], {"lesson": "scars", **values}))
        branches = (branch for grid in grids for branch in grid.branches)
        return {
            (branch.settings.get("calibration"), *axis.stops)
            for branch in branches if branch.settings.get("group") == "hs"
            for axis in branch.axes if axis.name == "step"
        }  # fmt: skip

    paper = ("published", "0.01", "0.03", "0.044", "0.08")
    assert steps({}) == {paper, ("us", "0.005", "0.01", "0.015", "0.02")}
    assert steps({"US economy:step": "0.03"}) == {paper, ("us", "0.015", "0.03")}
    assert steps({"step": "0.03"}) == {("published", "0.03", "0.044"), ("us", "0.015", "0.03")}


@given(st.text("0123456789.,;:-e nafis", max_size=14))
def test_any_text_gives_allowed_values_or_a_refusal(text):
    try:
        assert all(0 < value < 1 for value in read_values(LADDER.fields["delta"], text))
    except InputError as error:
        assert "delta" in str(error)


_SHORT = st.builds(
    lambda whole, decimals: whole / 10**decimals, st.integers(-(10**9), 10**9), st.integers(0, 9)
)
_LISTS = st.lists(_SHORT, min_size=20, max_size=30) | st.lists(
    st.floats(allow_nan=False, allow_infinity=False)
)


@settings(max_examples=50)
@given(st.lists(st.fixed_dictionaries({"y": _LISTS, "note": st.text() | _LISTS.map(lambda y: f'"y":{y}')})))
def test_packing_changes_no_number_and_no_text(views):
    packed = pack(json.dumps(view, separators=(",", ":")) for view in views)
    chunk = json.loads(gzip.decompress(base64.b64decode(packed)))
    numbers = [
        each if isinstance(each, str) else json.dumps([n / each[0] for n in itertools.accumulate(each[1:])])
        for each in chunk["numbers"]
    ]
    kinds = (chunk["words"], numbers)
    texts = ["".join(kinds[i % 2][piece] for i, piece in enumerate(view)) for view in chunk["views"]]
    assert list(map(json.loads, texts)) == views


def test_workers_give_the_same_copy(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    alone = toy_copy(single=True)
    assert toy_copy(single=True, cores=2) == alone
    [failure] = alone.failures
    assert failure.startswith("10 of the 30 views") and failure.endswith("The toy did not converge.")


def test_a_page_with_no_solved_view_is_not_published():
    page = dataclasses.replace(toy_page.PAGE, draw=lambda settings: 1 / 0)
    with pytest.raises(JobladderError, match="No view of"):
        make_copy(lambda: [page], plan([page], Selection(["powers"])), True, 1)


def test_the_forecast_is_near_the_size_and_refuses_past_the_limit(monkeypatch):
    values = {"scale": "1:5:0.25", "power": "1:2.9:0.1"}
    grids, forecaster = plan([toy_page.PAGE], Selection(["powers"], values)), Forecaster([toy_page.PAGE])
    made, expected = toy_copy(True, **values), forecaster.forecast(grids, True, 1)
    shell = len(site_files([toy_page.PAGE], grids, {}, True)["index.html"])
    assert expected.views == made.views == 2 * 17 * 20
    assert expected.size - shell == pytest.approx(made.size - shell, rel=0.5)
    monkeypatch.setattr(forecast, "MOST_BYTES", 10**6)
    with pytest.raises(InputError, match="the limit is 1 MB"):
        forecaster.forecast(grids, True, 1)


def test_a_copy_replaces_an_earlier_one_and_nothing_else(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert not check_destination(tmp_path)
    write_copy(tmp_path, toy_copy().files)
    [folder] = tmp_path.glob("jobladder-*")
    (folder / "mine.js").write_text("mine")
    assert check_destination(tmp_path)
    write_copy(tmp_path, toy_copy(single=True).files)
    assert {path.name for path in contents(tmp_path)} == {"index.html", "notes.txt", folder.name, "mine.js"}


def test_the_first_release_of_a_copy_is_still_known(tmp_path):
    (tmp_path / "index.html").write_text('<!DOCTYPE html>\n<html lang="en" data-copy="jobladder-0123abcd">')
    (tmp_path / "jobladder-0123abcd").mkdir()
    (tmp_path / "jobladder-0123abcd" / "views-0-0-0.js").touch()
    write_copy(tmp_path, {"index.html": b"new"})
    assert contents(tmp_path) == {tmp_path / "index.html": b"new"}
    with pytest.raises(InputError, match="is not an earlier copy"):
        write_copy(tmp_path, {"index.html": b"newer"})


@pytest.mark.parametrize("stop", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_write_that_is_cut_short_changes_nothing(tmp_path, monkeypatch, stop):
    def fail(*_):
        raise stop

    write_copy(tmp_path / "old", toy_copy().files)
    before = contents(tmp_path)
    monkeypatch.setattr(destination, "write_atomically", fail)
    for folder in ("old", "new/deep"):
        with pytest.raises((KeyboardInterrupt, InputError)):
            write_copy(tmp_path / folder, toy_copy().files)
    assert contents(tmp_path) == before


def test_only_the_newest_copies_stay_on_the_server(tmp_path, monkeypatch):
    monkeypatch.setattr(job, "MOST_KEPT", 2)
    arguments = dataclasses.asdict(Selection(["powers"], sides=[], single=True))
    for age, name in enumerate("abc"):
        (tmp_path / name).mkdir()
        job.run_job(toy_page.catalogue, arguments, job.JobContext(tmp_path / name, 1))
        os.utime(tmp_path / name, (age, age))
    assert sorted(path.parent.name for path in tmp_path.glob(f"*/{job.STORED_FILE}")) == ["b", "c"]


def test_the_routes_refuse_bad_requests_and_are_absent_without_jobs(tmp_path, monkeypatch):
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
    on, off = (build_site([toy_page.PAGE], "/", jobs, PUBLISHING).server.test_client() for jobs in (1, 0))
    assert ["data-publishing" in client.get("/_dash-layout").text for client in (on, off)] == [True, False]
    assert off.post("/_publish/start", headers=OURS).status_code in (404, 405)
    assert on.post("/_publish/start").status_code == 403
    good = {"pages": ["powers"], "values": {}, "sides": [], "single": False}
    for bad in ([], good | {"pages": [1]}, good | {"values": {"scale": 1}}, good | {"sides": ["up"]}):
        assert on.post("/_publish/start", json=bad, headers=OURS).status_code == 400
    assert on.post("/_publish/forecast", json=good, headers=OURS).json["text"].startswith("30 views")
    assert on.get(f"/_publish/{'0' * 32}/file").status_code == 404
