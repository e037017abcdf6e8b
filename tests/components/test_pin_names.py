"""Scenarios that differ get names that differ, and one that is pinned already is known."""

import itertools
from urllib.parse import urlencode

import pytest

from jobladder import NamedScenario
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.components.pins.url import PIN_COLOURS, read_pins
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.model_core.settings.scenarios import MODELS
from jobladder.pages.catalogue import PAGES

BY_NAME = {page.name: page for page in PAGES}
US = {"calibration": "us", "history": "us", "group": "all"}
CROWDED = US | {"place": "MA", "w_min": "2400", "delta": "0.02", "kappa": "900", "gamma": "500"}


def words(page, raw, pins):
    settings, errors = read_settings(page, raw)
    return None if errors else caption(page, settings, read_pins(page, raw | pins)[0])


def pinned_in_turn(page, *scenarios):
    """As the browser pins them. Gives the names, and the pins."""
    names, pins = [], {}
    for key, raw in zip(PIN_COLOURS, scenarios, strict=False):
        said = words(page, raw, pins)
        assert "twin" not in said
        names.append(NamedScenario(said["pin"]).name)
        held = {name: page.fields[name].default for name in page.pins_fix} | said["link"]
        pins[key] = urlencode({"name": said["pin"], "model": page.model.name, **held})
    return names, pins


def others(field, value):
    """A plain change, and one that is finer than people's wording."""
    if isinstance(field, Choice):
        return [next(option for option in field.options if option != value)]
    if not isinstance(field, Number) or not isinstance(value, int | float):
        return []
    return [str(value + 1)] if field.whole else [field.text(value * by or 0.1) for by in (0.97, 1 - 1e-8)]


@pytest.mark.parametrize(
    ("name", "raw"),
    [
        *((page.name, {}) for page in PAGES if page.model.name in MODELS),
        ("explore", CROWDED),
        ("careers", CROWDED),
        ("minimum-wage", CROWDED | {"by": "2030", "outlook": "recession"}),
    ],
)
def test_a_change_of_any_one_setting_changes_the_name(name, raw):
    page = BY_NAME[name]
    settings = page.as_shown(read_settings(page, raw)[0])
    [first], pins = pinned_in_turn(page, raw)
    assert words(page, raw, pins)["twin"] == first
    for field in page.scenario_fields.values():
        for text in others(field, settings[field.name]):
            changed = raw | {field.name: text}
            if said := words(page, changed, pins):
                drawn = page.as_shown(read_settings(page, changed)[0])
                if drawn[field.name] != settings[field.name]:  # a page may not take it
                    assert said["pin"] != first and "twin" not in said, (field.name, text)


def test_four_pins_that_differ_only_past_the_end_of_a_name():
    scenarios = [CROWDED | {"eta": eta, "xi": xi} for eta, xi in itertools.product(("0.5", "0.6"), repeat=2)]
    names, _ = pinned_in_turn(BY_NAME["explore"], *scenarios)
    assert len(set(names)) == 4


def test_a_name_says_the_economy_and_the_career():
    names, _ = pinned_in_turn(BY_NAME["minimum-wage"], {}, {"calibration": "us"})
    assert names == [
        "High school, the paper's economy, $15 an hour",
        "High school, US economy, federal floor $15 an hour",
    ]
    names, _ = pinned_in_turn(BY_NAME["careers"], US, US | {"event": "job-loss", "year": "2001"})
    assert names == [
        "Class of 2009, All workers, US economy",
        "Job lost in June 2001, All workers, US economy",
    ]


def test_a_long_change_is_named_in_place_of_a_count():
    [name], _ = pinned_in_turn(BY_NAME["explore"], {"gamma": "1800", "epsilon": "0"})
    assert name == "High school, the paper's, home production $1,800 a month…"


def test_a_default_that_is_spelled_out_is_the_same_scenario_and_a_timing_left_out_is_not():
    _, pins = pinned_in_turn(BY_NAME["explore"], {})
    assert "twin" in words(BY_NAME["explore"], {"group": "hs", "w_min": "0", "seed": "5"}, pins)
    _, pins = pinned_in_turn(BY_NAME["minimum-wage"], US | {"w_min": "2400", "by": "2030"})
    assert "twin" not in words(BY_NAME["explore"], US | {"w_min": "2400"}, pins)
