"""The job ladder's pages in one state."""

import json

import numpy as np
import pytest
from pytest import approx

import jobladder
from jobladder.components.export.about import view_code
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.data.series.series import series_from
from jobladder.model_core.ladder.calibrations.law import DOLLARS_OF, LAWS
from jobladder.model_core.ladder.us.observed import Observed
from jobladder.pages.ladder.explore import comparison
from jobladder.pages.ladder.model import Scenario
from tests.pages.test_explore_us import US, line, whole_view
from tests.pages.test_view_code import BY_NAME, checked, column, plotted, run, same

EXPLORE = BY_NAME["explore"]


def test_a_place_is_its_own_baseline():
    view = whole_view(US | {"place": "mississippi"})
    assert line(view["unemployment"])["y"] == line(view["unemployment"], "baseline")["y"]
    assert view["moments"]["cards"][-1]["value"] < whole_view(US)["moments"]["cards"][-1]["value"]
    assert "This is Mississippi under today's law" in view["summary"]["text"]


def test_the_answer_names_the_change_and_the_baseline():
    view = whole_view(US | {"place": "PA", "w_min": "2400"})
    now, before = (np.mean(line(view["unemployment"], role)["y"]) for role in ("current", "baseline"))
    jobs = view["moments"]["cards"][2]["value"]
    assert abs(jobs) < 0.0005
    labour_force = (1 + jobs) * (1 - before) / (1 - now) - 1
    assert view["summary"]["text"].endswith(
        f"In Pennsylvania, with a federal floor of $15 an hour in place of today's $7.25 "
        f"({DOLLARS_OF['us']} dollars), there are about as many jobs, "
        f"and unemployment averages {now:.2%} over these years, against {before:.2%} in the baseline. "
        f"The labour force is {labour_force:.1%} larger, as more people look for work."
    )
    view = whole_view(US | {"place": "PA", "w_min": "3200"})
    assert f"there are {-view['moments']['cards'][2]['value']:.1%} fewer jobs" in view["summary"]["text"]
    said = whole_view({"delta": "0.02"})["summary"]["text"]
    assert "With separation rate set to 2% a month in place of 1.5% a month, unemployment averages" in said


@pytest.mark.parametrize(("name", "slot"), [("explore", "unemployment"), ("shocks", "u")])
def test_a_floor_under_the_states_own_does_nothing_and_says_so(name, slot):
    page = BY_NAME[name]
    settings = checked(page, US | {"place": "WA", "w_min": "2400"})
    view = page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})
    assert line(view[slot])["y"] == approx(line(view[slot], "baseline")["y"], abs=1e-6)
    assert f"does nothing in Washington, whose own is ${LAWS['WA'].hourly:.2f}" in json.dumps(view["summary"])
    assert "does nothing there" in page.wording(settings)["w_min"].remark
    assert "nothing" not in page.wording(checked(page, US | {"place": "WA", "w_min": "4000"}))["w_min"].remark


def test_captions_and_pins_name_the_place_and_the_dollars():
    words = caption(EXPLORE, checked(EXPLORE, US | {"place": "oh", "w_min": "0"}))
    assert words["economy"] == "Ohio, US economy"
    assert words["pin"] == "High school, Ohio, US economy, no federal floor"
    assert [change["name"] for change in words["changes"]] == ["w_min"]
    [change] = caption(EXPLORE, checked(EXPLORE, {"w_min": "2400"}))["changes"]
    assert change["stated"] == "minimum wage $15 an hour in 2019 dollars"
    assert f"in {DOLLARS_OF['us']} dollars" in words["source"]
    assert "in 2019 dollars" in caption(EXPLORE, checked(EXPLORE, {}))["source"]


def test_the_papers_economy_refuses_a_place():
    [error] = read_settings(EXPLORE, {"calibration": "published", "place": "PA"})[1]
    assert error.field == "place" and "choose the US economy" in str(error)


def test_the_nations_dots_are_not_called_a_states():
    rate = series_from("All workers", "monthly", 420, np.full(24, 0.05))
    scenario = Scenario(checked(EXPLORE, US | {"place": "OH", "group": "all"}))
    [dots], note = comparison.unemployment(Observed({"national": rate}), scenario, tuple(rate.dates[[0, -1]]))
    assert "whole US" in dots["name"] and "not Ohio's" in note and set(dots["y"]) == {0.05}


def test_the_code_of_shocks_and_cycle_is_of_the_place():
    raw, label = US | {"place": "TX", "w_min": "2400", "N": "3"}, jobladder.GROUPS["hs"]
    page = BY_NAME["shocks"]
    settings = checked(page, raw | {"versus": "none"})
    slots, found = page.draw(settings), run(view_code(page, settings, {}))
    same(plotted(slots["u"], label), found["view"]["hs: change (%)"]["u"], 9)
    same(plotted(slots["u"], "Baseline"), found["baseline"]["hs: change (%)"]["u"], 9)

    page = BY_NAME["cycle"]
    levels = page.draw_first_at_rest(checked(page, raw))["levels"]
    view = run(view_code(page, checked(page, raw), {}))["view"]
    assert "market_output" in levels["keys"] and "net_output" not in levels["keys"]
    same(column(levels, "Mean"), view["moments"].loc[[f"mean_{key}" for key in levels["keys"]], "value"], 6)


@pytest.mark.parametrize(
    ("name", "own"), [("lessons", {"lesson": "floor"}), ("replication-minimum-wage", {})]
)
def test_a_page_that_compares_with_no_floor_leaves_out_the_states_laws(name, own):
    page, raw = BY_NAME[name], {"calibration": "us", "w_min": "2400", **own}
    in_a_state, without = (page.draw(checked(page, raw | {"place": place})) for place in ("WA", "none"))
    assert "without the states' own floors" in json.dumps(in_a_state)
    assert [part.get("data") for part in in_a_state.values()] == [
        part.get("data") for part in without.values()
    ]


def test_the_lessons_on_fifteen_dollars_give_the_librarys_figures():
    page, raw = BY_NAME["lessons"], US | {"group": "all", "w_min": "2400", "place": "PA"}
    result = jobladder.minimum_wage(hourly=15, place="PA")
    view = page.draw(checked(page, raw | {"lesson": "fifteen"}))
    assert "in Pennsylvania, up from $7.25" in view["lesson"]["text"]
    same(plotted(view["result"], "Number of jobs"), [tenth.jobs_percent for tenth in result.by_tenth])
    settings = checked(page, raw | {"lesson": "margin"})
    shown = plotted(page.draw(settings)["result"], "Jobs")
    same(shown, run(view_code(page, settings, {}))["view"]["change in jobs (%)"], 8)
