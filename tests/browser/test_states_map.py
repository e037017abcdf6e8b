"""The Minimum wage page as a visitor meets it: the map of the states, its table, and tabs drawn on demand."""

import json

from PIL import Image
from pytest import approx

from jobladder import minimum_wage
from jobladder.model_core.ladder.calibrations.law import FEDERAL, LAWS
from jobladder.model_core.ladder.minimum_wage.words import headline
from jobladder.model_core.ladder.places import PLACES
from tests.browser import access
from tests.browser.downloads import pick, rows_of
from tests.browser.driver import MOVE, number

PAGE = "minimum-wage"
_TILES = """() => Object.fromEntries([...document.querySelectorAll(".tile:not(.whole)")].map((tile) => {
  const { x, y } = tile.getBoundingClientRect();
  const colour = tile.style.backgroundColor;
  return [tile.dataset.option, { x, y, floor: tile.lastChild.textContent, colour }];
}))"""
_LEGEND = """() => Object.fromEntries([...document.querySelectorAll(".tiles .legend .key")]
  .map((key) => [key.style.color, key.parentElement.textContent]))"""


def bands(dashboard):
    """What the legend says of each state's colour."""
    legend = dashboard.tab.evaluate(_LEGEND)
    return {code: legend[tile["colour"]] for code, tile in dashboard.tab.evaluate(_TILES).items()}


def assert_answers_for(dashboard, place, hourly=15):
    dashboard.wait()
    assert dashboard.text("summary") == " ".join(headline(minimum_wage("all", hourly, place=place)))
    assert (
        dashboard.box("place")
        == dashboard.tab.get_attribute(".tile[aria-checked=true]", "data-option")
        == place
    )


def test_it_opens_on_the_nation_and_a_click_or_a_key_gives_a_state(dashboard):
    tab = dashboard.tab
    with access.window(dashboard, access.LAPTOP):
        dashboard.open(PAGE)
        assert_answers_for(dashboard, "US")
        tiles = tab.evaluate(_TILES)
        assert max(tile["y"] for tile in tiles.values()) < access.LAPTOP[1] - 50
        assert not tab.is_visible("[data-slot=states] .scrolls")
    assert {code: number(tile["floor"]) for code, tile in tiles.items()} == {
        code: max(law.hourly, FEDERAL) for code, law in LAWS.items()
    }
    assert len({(tile["x"], tile["y"]) for tile in tiles.values()}) == 51
    assert tiles["CA"]["x"] < tiles["TX"]["x"] < tiles["FL"]["x"] and tiles["ND"]["y"] < tiles["TX"]["y"]

    tab.click(".tile[data-option=PA]")
    assert_answers_for(dashboard, "PA")
    dashboard.press("$17")
    assert_answers_for(dashboard, "PA", 17)
    tab.focus(".tile[aria-checked=true]")
    for keys, place in ((["ArrowLeft"], "OH"), (["Escape"], "US"), ("tx", "TX")):
        for key in keys:
            tab.keyboard.press(key)
        assert_answers_for(dashboard, place, 17)
    tab.click("#slot-states tr:has-text('Alabama')")
    assert_answers_for(dashboard, "AL", 17)
    tab.click(".tile.whole")
    assert_answers_for(dashboard, "US", 17)
    assert "place" not in dashboard.settings


def test_the_arrow_keys_reach_every_square(dashboard):
    dashboard.open(PAGE)
    reached = dashboard.tab.evaluate("""() => {
      const seen = new Set([document.querySelector(".tile.whole")]);
      for (const tile of seen) for (const way of ["Up", "Down", "Left", "Right"]) {
        tile.dispatchEvent(new KeyboardEvent("keydown", { key: `Arrow${way}`, bubbles: true }));
        seen.add(document.activeElement);
      }
      return [...seen].map((tile) => tile.dataset.option);
    }""")
    dashboard.wait()
    assert set(reached) == {"US", *PLACES}


def test_the_colours_are_the_legends_and_follow_a_drag_on_a_scale_that_holds(dashboard):
    tab = dashboard.tab
    dashboard.open(PAGE)
    legend, start = tab.evaluate(_LEGEND), bands(dashboard)
    for code, change in minimum_wage().by_place.items():
        share = change.share_affected
        expected = (
            "Under 5%" if share < 0.05 else "5–10%" if share < 0.1 else "10–15%" if share < 0.15 else "15–25%"
        )
        assert start[code] == ("Floor already as high" if change.baseline_hourly >= 15 else expected), code
    with dashboard.dragging("w_min") as move:
        move(0.85, steps=3)
        tab.wait_for_function(
            "document.querySelector('.tile[data-option=MS]').ariaLabel.match(/: [3-9]\\d%/)"
        )
        assert bands(dashboard)["MS"] == "Over 25%" and tab.evaluate(_LEGEND) == legend

    dashboard.press("$15")
    tab.click(".colour-by [value=raise]")
    dashboard.reload()
    assert dashboard.messages == "" and 4000 < minimum_wage(place="PA").raise_per_year < 6000
    assert (bands(dashboard)["PA"], bands(dashboard)["CA"]) == ("$4–6,000", "No raise")
    tab.click(".colour-by [value=jobs]")
    assert 0.1 < -minimum_wage(place="PA").jobs_percent < 0.5 and bands(dashboard)["PA"] == "0.1–0.5%"


def test_the_table_sorts_and_both_download(dashboard, save):
    by_name = {PLACES[code]: change for code, change in minimum_wage().by_place.items()}
    dashboard.open(PAGE, place="PA")
    dashboard.press("Workers reached")
    names = [row["State"] for row in dashboard.table("states")]
    reached = [by_name[name].workers_affected for name in names[1:]]
    assert names[0] == "United States" and len(names) == 52 and reached == sorted(reached, reverse=True)
    dashboard.tab.keyboard.press("Enter")
    assert dashboard.table("states")[-1]["State"] == names[1]

    head, total, *rows = rows_of(save("states", "CSV"))
    assert "Pennsylvania" not in total[head.index("subtitle") if "subtitle" in head else -3]
    for name, *values in rows:
        change = by_name[name]
        assert [float(values[i]) for i in (0, 1, 4, 5, 6)] == approx(
            [change.baseline_hourly, change.workers_affected, change.jobs_change, *change.jobs_change_range]
        )
    drawing = save("states-map", "SVG").read_text("utf-8")
    assert all(words in drawing for words in (">PA<", "$16.90", "Floor already as high", "2026 dollars"))
    assert Image.open(save("states-map", "PNG")).width == 2400
    assert save("states-map", "PDF").read_bytes().startswith(b"%PDF")


def test_a_tab_is_drawn_when_it_is_opened_enlarged_or_reported(dashboard, tmp_path):
    tab = dashboard.tab
    with tab.expect_response(MOVE) as first:
        dashboard.open(PAGE, place="PA")
    assert not {"wages", "years", "studies"} & json.loads(first.value.json()["view"]).keys()
    for hourly in (17, 12):
        dashboard.press(f"${hourly}")
        tab.click("#tab-who")
        dashboard.wait()
        bars = tab.evaluate("document.querySelector('#slot-groups .plot').data")[1]
        groups = minimum_wage("all", hourly, place="PA").by_group.values()
        assert bars["y"] == approx([each.jobs_percent for each in groups])
        tops = [y + up for y, up in zip(bars["y"], bars["error_y"]["array"], strict=True)]
        assert tops == approx([each.jobs_percent_range[1] for each in groups])
        tab.click("#tab-floors")
        dashboard.wait()

    with tab.expect_download() as started:
        pick(dashboard, "#share-tools", "report")
    report = started.value.path().read_text("utf-8")
    assert all(
        words in report for words in ("in a boom and in 2009", "Dube", "Floor today", 'data-option="PA"')
    )
    dashboard.open(PAGE, chart="tenths", embed="1")
    assert tab.is_visible(".large-view .plot")


def test_a_pin_keeps_its_state_and_its_floor(dashboard):
    dashboard.open(PAGE, place="PA")
    dashboard.press("Pin this scenario")
    dashboard.choose("place", "MS")
    dashboard.press("$17")
    [jobs] = (row for row in dashboard.table("comparison") if row["Setting or result"] == "Workers reached")
    _, now, pinned = (number(text) for text in ["0", *list(jobs.values())[1:]])
    assert now == approx(minimum_wage("all", 17, place="MS").workers_affected, rel=0.05)
    assert pinned == approx(minimum_wage(place="PA").workers_affected, rel=0.05)
    [dot] = (each for each in dashboard.traces("jobs", "pin").values() if each["mode"] == "markers")
    assert (dot["x"], dot["y"]) == ([15], approx([minimum_wage(place="PA").jobs_percent]))
