"""No slider, preset or usual stop of the job ladder leads out of the economy in use."""

import pytest

from jobladder import GROUPS, impulse_response, parameters, steady_state
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.verdicts import COLLAPSE
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.model import CHANGEABLE, LADDER
from jobladder.pages.ladder.ranges import RANGES, US_SHOCK


def sliders(calibration):
    [ranges] = (each for each in RANGES if calibration in each.when["calibration"])
    return {name: field.slider for name, field in CHANGEABLE.items()} | dict(ranges.sliders), ranges.stops


def in_a_lasting_slump(group, calibration, **changes):
    return steady_state(parameters(group, calibration=calibration, **changes), 1).u


@pytest.mark.parametrize("calibration", ["published", "us"])
def test_the_ends_of_each_slider_leave_a_working_economy(calibration):
    ranges, stops = sliders(calibration)
    for name, (low, high, _) in ranges.items():
        assert all(low <= stop <= high for stop in stops.get(name, ()))
        for end in (low, high):
            limit = COLLAPSE + 0.05 * (name == "w_min")  # the floor's goes just past it
            assert in_a_lasting_slump("hs", calibration, **{name: end}) < limit, (name, end)
            if name != "w_min":
                assert max(in_a_lasting_slump(g, calibration, **{name: end}) for g in GROUPS) < 0.55, name


def test_the_deepest_shock_on_the_us_slider_is_no_collapse():
    deepest = US_SHOCK.sliders["size"][0]
    assert (
        impulse_response(parameters("no_hs", calibration="us"), size=deepest, duration=36).u.max() < COLLAPSE
    )


@pytest.mark.parametrize("page", [page for page in PAGES if page.model is LADDER], ids=lambda page: page.name)
def test_presets_are_within_the_sliders_of_the_economy_that_they_lead_to(page):
    for side in LADDER.switch.sides.values():
        for preset in page.presets:
            if read_settings(page, side)[0].meet(preset.when):
                after = read_settings(page, {**(side if preset.keep else {}), **preset.settings})[0]
                ranges = sliders(after["calibration"])[0]
                for name, value in after.among(("step", "delta", "w_min")).items():
                    assert ranges[name][0] <= value <= ranges[name][1], preset.label
