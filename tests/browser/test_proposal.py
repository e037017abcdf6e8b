"""A floor with a date, as a user of the Minimum wage page sets, keeps and restores it."""

from pytest import approx

from jobladder import load_scenarios, minimum_wage


def test_a_bill_is_set_and_a_recession_strikes_in_one_click(dashboard):
    dashboard.open("minimum-wage", place="OH", group="hs")
    assert dashboard.tab.get_attribute("#slider-w_min", "max") == "4800"
    assert dashboard.box("by") == "now" and not dashboard.tab.is_visible("#box-wage_growth")
    dashboard.press("$17 by 2030")
    dashboard.choose("index", "none")
    assert "In 2030 dollars" in dashboard.tab.inner_text("[data-field=w_min]")
    dashboard.press("Add a recession in 2028")
    assert dashboard.tab.evaluate("document.activeElement.textContent") == "Remove the recession"
    for name, line in dashboard.traces("year-jobs", "current").items():
        years = minimum_wage("hs", 17, place="OH", by=2030, index="none", outlook=name.lower()).by_year
        assert line["y"] == approx([year.jobs_change for year in years.values()])
    assert list(dashboard.traces("year-reach")) == ["Calm", "Recession"]
    dashboard.press("Remove the recession")
    assert list(dashboard.traces("year-reach")) == ["Calm"] and "recession_year" not in dashboard.settings

    dashboard.press("The paper's economy")
    assert not any(map(dashboard.tab.is_visible, ("#box-by", "#fold", "#slot-year-jobs")))
    dashboard.press("US economy")
    assert dashboard.box("by") == "2030" and dashboard.tab.is_visible("#slot-year-jobs")
    dashboard.go_to("explore")
    assert dashboard.messages.startswith("This page leaves out the floor's “By when”")
    assert dashboard.tab.get_attribute("#slider-w_min", "max") == "4000"
    dashboard.back()
    dashboard.press("$17")
    assert dashboard.box("by") == "now" and dashboard.settings["group"] == "hs"


def test_a_link_with_a_year_opens_the_us_economy_and_a_bad_assumption_is_shown(dashboard):
    dashboard.open("minimum-wage", by=2030, delta=0.02, group="hs", inflation=3)
    assert dashboard.settings["calibration"] == "us" and "by 2030" in dashboard.text("summary")
    assert dashboard.tab.is_visible("#error-inflation") and "“Inflation”" in dashboard.box_error("inflation")


def test_a_pin_and_its_file_keep_the_timing(dashboard, tmp_path):
    dashboard.open(
        "minimum-wage", w_min="17/hr", by=2030, index="none", place="OH", group="hs", inflation="3%"
    )
    fading = dashboard.traces("year-pay")["Proposal"]["y"]
    dashboard.press("Pin this scenario")
    name = "$17 by 2030, then fixed, Ohio, High school and 1 more"
    dashboard.choose("by", "now")
    dashboard.choose("index", "wages")
    assert dashboard.traces("year-pay")[f"{name}: Proposal"]["y"] == fading
    rows = {row["Setting or result"]: (row["Current"], row[name]) for row in dashboard.table("comparison")}
    assert rows["By when"] == ("At once", "2030")

    with dashboard.tab.expect_download() as started:
        dashboard.press("Save")
    started.value.save_as(tmp_path / "scenarios.json")
    [saved] = load_scenarios(tmp_path / "scenarios.json")
    assert saved.settings.items() >= {"by": 2030, "index": "none", "inflation": 0.03}.items()

    dashboard.go_to("shocks")
    assert "“By when”" in dashboard.messages
    dashboard.press(f"Use {name}")
    dashboard.go_to("minimum-wage")
    assert (dashboard.box("by"), dashboard.box("index")) == ("2030", "none")
