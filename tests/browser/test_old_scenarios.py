"""A US scenario that was saved in 2019 dollars."""

import pytest
from playwright.sync_api import expect

from jobladder import load_scenarios
from jobladder.model_core.ladder.calibrations.law import HOURLY_EARNINGS
from tests.browser.test_pins import load, pins_of
from tests.support import FIXTURES


@pytest.mark.filterwarnings("error::jobladder.UnitWarning")
def test_it_is_pinned_in_today_s_dollars_with_a_note_and_saved_in_them(dashboard, tmp_path):
    dashboard.open("minimum-wage")
    load(dashboard, FIXTURES / "scenarios_us_v1.json", "were in 2019 dollars")
    expect(dashboard.tab.locator("#pin-message")).to_be_in_viewport(ratio=0.9)
    dear = pins_of(dashboard)[1].settings
    assert (dear["w_min"], dear["kappa"]) == (1920, pytest.approx(100 * HOURLY_EARNINGS, rel=1e-5))
    with dashboard.tab.expect_download() as download:
        dashboard.tab.click("#pin-save")
    download.value.save_as(tmp_path / "saved.json")
    assert load_scenarios(tmp_path / "saved.json") == pins_of(dashboard)
