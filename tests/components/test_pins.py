"""Pins on every chart and in the table of differences, against the library's own numbers."""

import dataclasses
import json
from urllib.parse import urlencode

import pytest

from jobladder import (
    InputError,
    NamedScenario,
    cycle,
    history,
    impulse_response,
    minimum_wage,
    parameters,
    steady_state,
)
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Figure, Subject
from jobladder.components.pins.overlay import Current, overlay
from jobladder.components.pins.url import Pin, decode_pin, encode_pin, read_pins
from jobladder.components.server.answers import Answers
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.settings.scenario_file import from_bytes, to_bytes
from jobladder.model_core.settings.scenarios import DATA, MODELS, doubts, fields_of
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.model import LADDER
from tests.support.views import Remembered, whole_view

ANSWERS = Answers(PAGES, Remembered())


def pin(name, **settings):
    return encode_pin(NamedScenario(name, settings))


def view(page, **raw):
    return whole_view(ANSWERS, page, raw)


def pinned(chart):
    return [trace for trace in chart["data"] if trace["meta"] == "pin"]


def unworded(trace):
    return {key: part for key, part in trace.items() if key not in ("label", "short", "hovertemplate")}


def rows(table):
    return {label: values for label, *values in table["values"]}


@pytest.mark.parametrize("page", [page.name for page in PAGES if page.model is LADDER])
def test_every_chart_gains_legend_entries_and_keeps_its_own_traces(page):
    alone, both = view(page), view(page, pin3=pin("Floor", w_min=2400))
    assert both.keys() - alone.keys() == {"comparison"}
    opens_with_that_floor = "w_min" in ANSWERS.pages[page].stand_ins
    assert rows(both["comparison"]).get("Minimum wage") == (
        None if opens_with_that_floor else ["no minimum wage", "$15 an hour"]
    )
    for name, chart in both.items():
        if "data" in chart:
            assert {t["name"][:5] for t in pinned(chart) if t["showlegend"]} == {"Floor"}, name
            assert [unworded(t) for t in chart["data"] if t["meta"] != "pin"] == [
                *map(unworded, alone[name]["data"])
            ]


def test_pins_share_the_page_s_settings_and_recessions_but_not_its_parameters():
    shown = view("explore", eta="0", seed="7", state="2", pin1=pin("A", group="masters", delta=0.02))
    economy = parameters("masters", delta=0.02)
    states = history(parameters(eta=0), seed=7).state
    assert (history(economy, seed=7).state != states).any()
    [line] = pinned(shown["unemployment"])
    assert line["y"] == pytest.approx(history(economy, states=states).u, abs=1e-6)
    assert shown["unemployment"]["note"] == ""
    table = shown["comparison"]
    assert table["columns"][1:] == ["Current", "A"] and len(table["muted"]) == 3
    expected = [steady_state(params, 2).u for params in (parameters(eta=0), economy)]
    assert rows(table)["Unemployment (steady state)"] == pytest.approx(expected)


def test_a_pin_that_fails_is_explained_and_the_others_are_drawn():
    shock = {"shock": "separation", "size": "2"}
    shown = view("shocks", **shock, pin1=pin("Fails", delta=0.45), pin2=pin("Fine", delta=0.02))
    response = impulse_response(parameters(delta=0.02), "separation", 2)
    [line] = pinned(shown["u"])
    assert line["y"] == pytest.approx(100 * (response.u / response.steady.u - 1), abs=1e-6)
    assert rows(shown["comparison"])["Unemployment: peak change (% of its level)"][1] == max(line["y"])
    assert "“Fails” is not drawn" in shown["summary"]["warnings"][-1]


def test_the_cycle_s_figures_are_the_library_s():
    shown = rows(view("cycle", N="3", pin1=pin("A", N=3, delta=0.02))["comparison"])
    runs = [cycle(params) for params in (parameters(N=3), parameters(N=3, delta=0.02))]
    assert shown["Unemployment: mean"] == pytest.approx([run.moments["mean_u"] for run in runs])
    correlations = shown[f"{STATISTICS['n_bar'].label}: correlation with unemployment"]
    assert correlations == pytest.approx([run.cor_n_bar_u for run in runs])


def test_any_page_can_align_its_pins_and_add_figures():
    page = dataclasses.replace(
        PAGES[0], name="new", body=(), draw_at_rest=None,
        draw=lambda settings: {"own": {"delta": settings["delta"]}},
        align_pin=lambda now, theirs, own: {"own": {"delta": own["own"]["delta"] - now["delta"]}},
        figures=lambda own: [Figure("Gap", own["own"]["delta"], "")],
    )  # fmt: skip
    shown = whole_view(Answers([page], Remembered()), "new", {"delta": "0.02", "pin1": pin("A", delta=0.05)})
    assert rows(shown["comparison"])["Gap"] == pytest.approx([0.02, 0.03])


def test_a_pin_s_warnings_are_shown_under_its_name():
    theirs = [(Pin("pin1", "A", None), {"summary": {"text": "", "warnings": ["Rough."]}})]
    merged = overlay({"summary": {"text": "", "warnings": []}}, theirs, [], Current("B", Subject("")))
    assert merged["summary"]["warnings"] == ["“A”: Rough."]


def test_a_broken_pin_is_a_notice_and_a_broken_setting_an_error():
    raw = {"pin1": "name=A&model=ladder&delta=9", "pin2": pin("B"), "theme": "dark", "present": "1"}
    answer = ANSWERS.answer({"page": "shocks", "settings": raw}, resting=False)
    [notice] = answer["notices"]
    assert notice.startswith("Pin 1 is not drawn. “Separation rate”") and answer["errors"] == []
    assert json.loads(answer["view"])["comparison"]["columns"][2:] == ["B"]
    with pytest.raises(InputError, match="Separation rate"):
        view("shocks", delta="9")


def test_a_model_s_pages_and_its_files_take_the_same_settings():
    assert LADDER.name in MODELS
    for model in (page.model for page in PAGES if page.model.name in MODELS):
        pages = [page for page in PAGES if page.model.name == model.name]
        kept = {name: page.own_fields[name] for page in pages for name in page.pins_keep}
        kept = {name: field for name, field in kept.items() if not name.startswith(DATA)}  # a file's "data"
        assert fields_of(model.name).keys() == model.fields.keys() | kept.keys()
        for name, control in kept.items():  # a menu of years is not a `Number`, but a file takes each choice
            field = fields_of(model.name)[name]
            assert (control.label, control.meaning) == (field.label, field.meaning)
            if not any(name in page.pins_fix for page in pages):  # else a pin spells it out
                assert (
                    NamedScenario("A", {name: control.default}, model.name).settings.get(name)
                    == field.default
                )
            for option in getattr(control, "options", ()):
                saved = NamedScenario("A", {name: option}, model.name).settings
                assert (field.text(saved[name]) if saved else control.default) == option
        for name in model.fields:  # a page's may add to how it is shown
            field = fields_of(model.name)[name]
            assert isinstance(model.fields[name], type(field))
            assert vars(field).items() <= vars(model.fields[name]).items()
        assert not {"name", "model"} & model.fields.keys()  # a pin keeps those for itself


def test_pins_of_two_economies_are_compared_in_one_unit_and_say_their_dollars():
    us = {"group": "all", "calibration": "us"}
    table = view("minimum-wage", pin1=pin("US", w_min=1920, **us))["comparison"]
    theirs, texts = minimum_wage(hourly=12, **us), {label: cells for label, *cells in table["rows"]}
    assert rows(table)["Workers reached"][1] == pytest.approx(theirs.share_affected)
    assert rows(table)["All jobs"][1] == pytest.approx(theirs.jobs_percent)
    assert texts["Workers reached"][1].endswith(" million)")
    assert [text.partition(" ")[2] for text in texts["Their pay"]] == [
        f"a year in {year} dollars" for year in (2019, theirs.dollars_of)
    ]
    alike = view("minimum-wage", **us, pin1=pin("US", w_min=1920, **us))["comparison"]
    assert rows(alike)["All jobs"][1] == pytest.approx(theirs.jobs_change)


@pytest.mark.parametrize("page", ["explore", "minimum-wage"])
def test_the_table_says_why_a_collapsed_pin_has_no_figure(page):
    table = view(page, pin1=pin("Shut", w_min=100_000))["comparison"]
    missing = [
        row[2] for row, values in zip(table["rows"], table["values"], strict=True) if values[2] is None
    ]
    assert missing and all(text.startswith("no figure: ") for text in missing)


def test_a_setting_and_a_result_of_one_name_have_rows_of_their_own():
    page = dataclasses.replace(
        PAGES[0], name="new", body=(), draw_at_rest=None, align_pin=None, draw=lambda settings: {},
        figures=lambda own: [Figure("Separation rate", 0.5, "")],
    )  # fmt: skip
    shown = whole_view(Answers([page], Remembered()), "new", {"delta": "0.02", "pin1": pin("A", delta=0.05)})
    assert rows(shown["comparison"]) == {
        "Separation rate": [0.02, 0.05],
        "Separation rate that results": [0.5, 0.5],
    }


@pytest.mark.parametrize("converged", [True, False])
@pytest.mark.parametrize(
    ("model", "found"),
    [("ladder", {"delta": 0.02, "group": "hs", "calibration": "published"}), ("households", {"tau": 0.3})],
)
def test_a_pin_of_any_name_says_that_its_search_did_not_converge(model, found, converged):
    page = next(page for page in PAGES if page.model.name == model)
    made = NamedScenario("Mine", found, model, search={"converged": converged, **found})
    [loaded] = from_bytes(to_bytes([decode_pin(encode_pin(made))]))
    assert loaded == made and any("did not converge" in each for each in doubts(loaded)) != converged
    [shown], notices = read_pins(page, {"pin1": encode_pin(loaded)})
    assert (shown.name, notices) == ("Mine" if converged else "Mine (not converged)", [])


@pytest.mark.parametrize(
    "search", ["x", "delta=0.02", "converged=maybe", "converged=no", "converged=no&delta=7"]
)
def test_a_pin_with_a_damaged_search_is_not_drawn(search):
    text = urlencode({"name": "Mine", "model": "ladder", "search": search})
    pins, [notice] = read_pins(ANSWERS.pages["explore"], {"pin1": text})
    assert pins == [] and "is not drawn" in notice


def test_a_pin_says_which_group_is_drawn_in_its_place_and_has_its_own_source():
    raw = {"pin1": pin("Everyone", group="all", calibration="us")}
    for name, shown in (("shocks", "Everyone (drawn for High school)"), ("explore", "Everyone")):
        page = ANSWERS.pages[name]
        [found], _ = read_pins(page, raw)
        assert found.name == shown
    own, _, theirs = caption(page, read_settings(page, {})[0], [found])["source"].partition("Some pins: ")
    assert "2019 dollars" in own and f"{DOLLARS_OF['us']} dollars" in theirs
