"""The Data page, on a server whose FRED is a local mock."""

import numpy as np
import pytest

from tests.browser.downloads import rows_of
from tests.browser.driver import Dashboard, number
from tests.support.fred_mock import RATES, MockFred, csv_of
from tests.support.server import Server
from tests.support.workbooks import archive

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def fred():
    with MockFred() as fred:
        yield fred


@pytest.fixture(scope="module")
def shared_dashboard(browser, fred):
    with Server(env={"JOBLADDER_FRED_URL": fred.url}) as server:
        tab = browser.new_page(viewport={"width": 1366, "height": 768})
        yield Dashboard(tab, server.url)
        tab.close()


def upload(dashboard, setting, name, content):
    dashboard.tab.set_input_files(
        f"#file-{setting}", {"name": name, "mimeType": "text/csv", "buffer": content}
    )
    dashboard.tab.wait_for_url(f"**{setting}=*")
    dashboard.wait()


def shown(dashboard, slot="series", name="Data"):
    return dashboard.traces(slot)[name]["y"]


def test_a_file_is_settled_adjusted_and_benchmarked(dashboard, fred):
    dashboard.open("data")
    assert "statsmodels" in dashboard.text("series") and len(shown(dashboard)) == 203
    assert dashboard.tab.locator("#slot-series .shapelayer path").count() == 8  # 1960 to 2007
    assert not dashboard.tab.is_visible("#box-data_column")

    rows = [f"{1990 + k // 12}M{k % 12 + 1:02};{rate};1".replace(".", ",") for k, rate in enumerate(RATES)]
    upload(dashboard, "data_file", "<b>.csv", "\n".join([f"Month;{MARKUP};other", *rows]).encode())
    assert dashboard.tab.locator(".answers button").all_inner_texts() == [MARKUP, "other"]
    dashboard.press(MARKUP)
    assert dashboard.table("data-moments") == []
    dashboard.press("Unemployment")
    assert shown(dashboard) == RATES and dashboard.text("summary").startswith(MARKUP)
    assert dashboard.tab.locator("#results img, #results b").count() == 0

    dashboard.choose("data_adjust", "stl")
    assert "with STL" in dashboard.text("series") and shown(dashboard) != RATES
    dashboard.choose("data_join", "denton")
    levels = [4 + k / 10 for k in range(20)]
    upload(dashboard, "data_second_file", "years.csv", csv_of("level", levels, range(1990, 2010), "year"))
    np.testing.assert_allclose(np.reshape(shown(dashboard), (20, 12)).mean(axis=1), levels)
    assert number(dashboard.table("data-moments")[3]["Data"]) == 4.95
    assert [row["Step"] for row in dashboard.table("steps")] == ["Seasonal adjustment", "Denton", "HP filter"]
    dashboard.tab.select_option("#box-data_step", label="1. Seasonal adjustment")
    dashboard.wait()
    assert shown(dashboard, "before", "Before") == RATES
    assert fred.asked == []


def test_a_new_source_starts_afresh_and_a_pin_keeps_the_old_one(dashboard, browser):
    rows = [f"{1990 + k // 12}-{k % 12 + 1:02},{rate},{rate + 1}" for k, rate in enumerate(RATES)]
    both = "\n".join(["date,a,b", *rows]).encode()
    said = {"data_adjust": "stl", "data_unit": "fraction", "data_start": "1995", "data_variable": "V"}
    dashboard.open("crises", threshold=0.1)
    dashboard.go_to("data")
    assert dashboard.box("threshold") == "0.1" and dashboard.tab.is_visible("#box-threshold")
    dashboard.press("Pin this scenario")
    dashboard.tab.evaluate("(said) => jl.state.change(said)", said)
    upload(dashboard, "data_file", "both.csv", both)
    dashboard.press("a")
    assert shown(dashboard) == RATES and len(dashboard.plotted("series", "pin")) == 203

    dashboard.choose("data_adjust", "stl")
    adjusted = shown(dashboard)
    dashboard.press("Pin this scenario")
    dashboard.type("data_column", "a ")  # the same series
    assert shown(dashboard) == adjusted
    dashboard.type("data_column", "b")
    assert shown(dashboard) == [rate + 1 for rate in RATES]
    dashboard.back()
    assert shown(dashboard) == adjusted
    dashboard.tab.click("[data-field=data_file] .file-remove")
    dashboard.wait()
    assert dashboard.settings.keys() == {"threshold", "pin1", "pin2"}
    assert dashboard.plotted("series", "pin") == adjusted

    with browser.new_context() as context:
        reader = Dashboard(context.new_page(), dashboard.url)
        reader.open("data", **dashboard.settings)
        assert "is not drawn" in reader.messages and "Choose the file 'both.csv'" in reader.messages
        reader.tab.locator("#pin-list").get_by_role("button", name="Use").last.click()
        upload(reader, "data_file", "both.csv", both)
        reader.tab.wait_for_function("() => !document.querySelector('#messages').textContent")
        reader.wait()
        assert shown(reader) == adjusted


def test_a_long_file_in_a_zip_is_narrowed_by_buttons_and_its_gap_filled(dashboard):
    rows = [
        f"C{country},{sex},{1990 + k // 12}-{k % 12 + 1:02},{':' if k == 7 else rate + country}"
        for country in range(7)
        for sex in "FM"
        for k, rate in enumerate(RATES)
    ]
    dashboard.open("data")
    upload(dashboard, "data_file", "u.zip", archive(u="\n".join(["geo,sex,TIME_PERIOD,OBS_VALUE", *rows])))
    assert "14 series. Which 'geo' do you want?" in dashboard.text("summary")
    dashboard.press("C3")
    dashboard.press("C3, M")
    assert shown(dashboard)[:8] == [*(rate + 3 for rate in RATES[:7]), None]
    assert "fill the gap under “Missing values”" in dashboard.text("summary")
    assert "where 'geo' is 'C3' and 'sex' is 'M'" in dashboard.table("inputs")[0]["Reader's notes"]
    dashboard.choose("data_fill", "all")
    assert shown(dashboard)[7] == pytest.approx(3 + (RATES[6] + RATES[8]) / 2)
    assert dashboard.table("steps")[-1]["Step"] == "HP filter"


def test_fred_is_asked_once_and_its_failures_keep_the_plots(dashboard, fred):
    dashboard.open("data")
    dashboard.type("data_fred", "unratensa")
    dashboard.choose("data_variable", "U")
    before = dashboard.table("data-moments")[0]
    dashboard.tab.click("#drawer summary")
    dashboard.slide("chi", 0.2)
    after = dashboard.table("data-moments")[0]
    assert after["Data"] == before["Data"] and after["Model"] != before["Model"]
    assert shown(dashboard) == RATES and fred.asked == ["UNRATENSA"]

    dashboard.type("data_fred", "NOSUCH")
    assert "FRED has no series NOSUCH" in dashboard.box_error("data_fred")
    with fred.offline():
        dashboard.type("data_fred", "PAYEMS")
    assert "offline" in dashboard.messages and shown(dashboard) == RATES


def test_a_pin_moves_only_the_model_and_downloads_hold_the_users_series(dashboard, save):
    dashboard.open("data", chi=0.2)
    upload(dashboard, "data_file", "mine.csv", csv_of("=u", RATES))
    dashboard.press("Unemployment")
    pinned = dashboard.table("data-moments")[0]["Model"]
    dashboard.press("Pin this scenario")
    dashboard.tab.click("#drawer summary")
    dashboard.slide("chi", 0.3)
    assert dashboard.messages == "" and dashboard.table("data-moments")[0]["Model"] != pinned
    assert len(dashboard.traces("distribution", "pin")) == 1 and dashboard.traces("series", "pin") == {}

    assert [float(y) for name, _, y, *_ in rows_of(save("series", "CSV")) if name == "Data"] == RATES
    assert len(rows_of(save("data-moments", "CSV"))) == 1 + len(dashboard.table("data-moments"))
    assert save("series", "PNG").read_bytes().startswith(b"\x89PNG")
    assert "mine.csv" in save(None, "Download a report").read_text()


def test_another_browser_is_asked_for_the_file_and_then_sees_what_the_sender_saw(dashboard, browser):
    rows = [f"{1990 + k // 12}-{k % 12 + 1:02},1,{rate}" for k, rate in enumerate(RATES)]
    file = {"name": "mine.csv", "mimeType": "text/csv", "buffer": "\n".join(["date,a,b", *rows]).encode()}
    dashboard.open("data")
    upload(dashboard, "data_file", file["name"], file["buffer"])
    dashboard.press("b")
    with browser.new_context() as context:
        reader = Dashboard(context.new_page(), dashboard.url)
        link = dashboard.settings
        reader.open("data", **link)
        assert "Choose the file 'mine.csv'" in reader.messages and "statsmodels" in reader.text("series")
        reader.tab.set_input_files("#file-data_file", file)
        reader.tab.wait_for_url(lambda url: link["data_file"][:32] not in url)
        reader.wait()
        assert shown(reader) == RATES == shown(dashboard)
