"""The switch between the two economies, on every page that has it."""

import pytest

from jobladder.components.fields.settings import read_settings
from jobladder.components.server.answers import for_controls
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.model import LADDER

SWITCH = LADDER.switch
every_page = pytest.mark.parametrize("page", [p for p in PAGES if p.model is LADDER], ids=lambda p: p.name)


@every_page
def test_no_preset_or_topic_leads_from_an_economy_to_a_mix(page):
    for start in SWITCH.sides.values():
        ends = [{**(start if each.keep else {}), **each.settings} for each in page.presets]
        for raw in (*ends, *({**each.settings, **each.tries} for each in page.topics)):
            assert SWITCH.side(read_settings(page, raw)[0]), raw


@every_page
@pytest.mark.parametrize(
    ("calibration", "history", "side"),
    [("us", "drawn", "US economy"), ("published", "us", "The paper's economy")],
)
def test_a_mix_is_shown_only_where_the_history_matters(page, calibration, history, side):
    shown = for_controls(page, read_settings(page, {"calibration": calibration, "history": history})[0])
    matters = page.name in ("explore", "cycle", "animation")
    assert shown["switch"]["side"] == (None if matters else side)
    assert ("A mix of the two" in shown["switch"]["note"]) == matters
    assert ("calibration" in shown["idle"]) != matters
