"""The Minimum wage page with a floor that has a date, against the library and the law."""

import json
from pathlib import Path

import pytest
from pytest import approx

from jobladder import NamedScenario, load_scenarios, minimum_wage, replay
from jobladder.components.by_tab import closed_tabs, without_tabs
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.components.page import Subject
from jobladder.components.pins.labels import Current
from jobladder.components.pins.overlay import overlay
from jobladder.components.pins.url import Pin, decode_pin, encode_pin, read_pins
from jobladder.model_core.ladder.minimum_wage import effects
from jobladder.model_core.ladder.minimum_wage.settings import TIMING, YEARS
from jobladder.model_core.ladder.scenario import timing_in
from jobladder.model_core.settings.scenario_file import to_bytes
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.minimum_wage.page import PAGE
from jobladder.pages.ladder.minimum_wage.reform import Reform

FIXTURE = Path(__file__).parents[1] / "fixtures" / "scenarios_v3.json"
BILL = {"calibration": "us", "group": "hs", "place": "OH", "w_min": "17/hr", "by": "2030"}
PAY_IN_2030 = 17 / minimum_wage("hs", 17, place="OH", by=2030).deflated_hourly


def settings_of(**raw):
    settings, errors = read_settings(PAGE, BILL | raw)
    assert errors == []
    return settings


def drawn(tab, **raw):
    page, settings = without_tabs(PAGE, closed_tabs(PAGE, {"tab": tab})), settings_of(**raw)
    return page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})


def traces(chart):
    return {trace["name"]: trace for trace in chart["data"]}


def test_an_unindexed_floor_holds_in_dollars_and_fades_against_pay():
    view = drawn("years", place="PA", index="none")
    in_dollars, against_pay = traces(view["year-floor"]), traces(view["year-pay"])
    assert in_dollars["Proposal"]["y"] == approx([9.6875, 12.125, 14.5625] + [17] * 7)
    assert in_dollars["Today's law"]["y"] == [7.25] * 10
    assert against_pay["Proposal"]["y"][3:] == approx([17 / PAY_IN_2030 / 1.032**n for n in range(7)])


def test_the_nation_has_the_states_mean_above_the_federal_floor():
    lines = {name: each["y"] for name, each in traces(drawn("years", place="US")["year-floor"]).items()}
    assert lines["Today's law, federal"] == [7.25] * 10
    assert all(11 < floor < 15 for floor in lines["Today's law, states' mean"])
    for mean, *others in zip(
        lines["Proposal, states' mean"],
        lines["Proposal, federal"],
        lines["Today's law, states' mean"],
        strict=True,
    ):
        assert mean > max(others)


def test_a_recession_is_drawn_beside_the_calm_path_in_its_own_years():
    chart = drawn("years", outlook="recession", recession_year="2029")["year-jobs"]
    for name, outlook in (("Calm", {}), ("Recession", {"outlook": "recession", "recession_year": 2029})):
        years = minimum_wage("hs", 17, place="OH", by=2030, **outlook).by_year.values()
        assert traces(chart)[name]["y"] == [year.jobs_change for year in years]
        assert traces(chart)[f"{name}, at best"]["y"] == [year.jobs_change_range[1] for year in years]
    [shade] = chart["layout"]["shapes"]
    assert (shade["x0"], shade["x1"]) == (2028.5, 2030.5)


@pytest.mark.parametrize("by", ["now", "2027", "2028", "2030", "2036"])
def test_the_button_s_recession_starts_during_the_phase_in(by):
    changes = drawn("years", by=by)["year-words"]["button"]["changes"]
    proposal = Reform(settings_of(by=by, **changes)).proposal
    assert proposal.outlook == "recession" and YEARS[0] <= proposal.recession_year <= (
        proposal.by or YEARS[0]
    )


def test_a_floor_that_never_binds_has_a_flat_line_and_no_band():
    chart = drawn("years", place="WA", w_min="15/hr")["year-jobs"]
    assert [trace["y"] for trace in chart["data"]] == [[0] * 10] and "band" not in chart["note"]


def test_a_drag_follows_no_year(monkeypatch):
    monkeypatch.setattr(effects, "years_under", lambda *_: pytest.fail("The years were solved."))
    assert "by 2030" in PAGE.draw(settings_of(outlook="recession"))["summary"]["text"]


def test_the_adjusted_results_compare_the_two_laws_of_that_year():
    settings, result = settings_of(), minimum_wage("hs", 17, place="OH", by=2030)
    view = PAGE.draw(settings)
    assert view["states"]["columns"][1] == "Today's law, 2030" and "today." not in json.dumps(
        view["states-map"]
    )
    [ohio] = (row for row in view["states"]["values"] if row[0] == "Ohio")
    assert ohio[1] == approx(11 * 1.024**4) and ohio[2] == approx(result.workers_affected)
    curve = traces(view["jobs"])["High school"]
    assert "2030 $" in view["jobs"]["layout"]["xaxis"]["title"]["text"]
    assert (curve["x"][0], curve["y"][0]) == (approx(ohio[1]), 0)
    assert curve["y"][-1] == approx(minimum_wage("hs", curve["x"][-1], place="OH", by=2030).jobs_percent)
    wages = traces(view["wages"])
    assert wages["At the new floor"]["x"] == approx([17 / PAY_IN_2030]) and not any(wages["After"]["y"][:15])
    assert caption(PAGE, settings)["situation"] == "new floor $17 an hour by 2030"
    assert "by when" not in str(caption(PAGE, settings)["slots"]["wages"]["options"])
    assert PAGE.wording(settings)["w_min"].remark.startswith("In 2030 dollars")


def test_the_boom_and_the_slump_have_that_year_s_two_laws():
    # Without states, a replay can be given both floors.
    old, new = (replay("hs", place="none", w_min=160 * each / PAY_IN_2030) for each in (7.25, 17))
    slump = old.date.astype("datetime64[Y]").astype(str) == "2009"
    expected = 100 * (new.jobs[slump].sum() / old.jobs[slump].sum() - 1)
    assert traces(drawn("who", place="none")["years"])["2009"]["y"] == approx([expected])
    # Illinois keeps its $15, so by 2030 $16 is a rise, though it is less than $15 is against today's pay.
    assert 16 / PAY_IN_2030 < 15
    assert traces(drawn("who", place="IL", w_min="16/hr")["years"])["2009"]["y"][0] < -0.05


def test_the_paper_s_economy_opens_a_dated_link_at_once_and_says_so():
    raw = {"calibration": "published", "place": "none", "index": "none"}
    view = drawn("years", **raw)
    assert view["effects"] == drawn("years", **raw, by="now")["effects"]
    assert "the floor comes at once" in view["summary"]["text"] and "no dates" in view["year-words"]["text"]
    assert set(TIMING) <= set(PAGE.hidden(settings_of(**raw)))
    with_pin = overlay(
        drawn("years"), [(Pin("pin1", "Paper", settings_of(**raw)), view)], [], Current("Bill", Subject(""))
    )
    assert "“Paper” has nothing to draw here." in with_pin["year-jobs"]["note"]


@pytest.mark.parametrize(
    ("name", "text"),
    [("by", "2026"), ("by", "2037"), ("index", "cpi"), ("recession_year", "soon"), ("wage_growth", "3.2")],
)
def test_a_bad_value_is_refused_by_its_control_s_label(name, text):
    [error] = read_settings(PAGE, BILL | {name: text})[1]
    assert error.field == name and str(error).startswith(f"“{TIMING[name].label}”: “{text}”")


def test_a_file_of_version_3_and_its_pins_keep_the_whole_proposal():
    dated, at_once = load_scenarios(FIXTURE)
    timing = {
        "by": 2030, "index": "none", "outlook": "recession", "recession_year": 2029, "wage_growth": 0.04,
        "inflation": 0.03,
    }  # fmt: skip
    assert timing_in(dated.settings) == timing and timing_in(at_once.settings) == {}
    saved = to_bytes([decode_pin(encode_pin(each)) for each in (dated, at_once)]).decode()
    assert saved == FIXTURE.read_text().replace('"version": 3', '"version": 4')
    view = BILL | {"by": "2035", "outlook": "recession", "recession_year": "2033"}
    pins, notices = read_pins(PAGE, view | {"pin1": encode_pin(dated), "pin2": encode_pin(at_once)})
    shared = {"outlook": "recession", "recession_year": 2033}
    assert [Reform(pin.settings).timing for pin in pins] == [timing | shared, shared] and notices == []
    assert NamedScenario("A", {"by": "now"}).settings == {}


def test_another_page_draws_a_dated_pin_and_says_what_it_leaves_out():
    [pin], [notice] = read_pins(PAGES[0], {"pin1": encode_pin(NamedScenario("A", BILL))})
    assert pin.settings["w_min"] == 2720 and "“By when”" in notice
