"""The Minimum wage page's sentences say what its numbers show."""

import pytest

from jobladder import FloorChange, minimum_wage
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.ladder.floor.readings import among_studies, most_moved
from jobladder.model_core.ladder.floor.years import FloorByYear
from jobladder.pages.ladder.minimum_wage.page import PAGE

US = {"calibration": "us"}


def drawn(raw):
    settings, errors = read_settings(PAGE, raw)
    assert errors == []
    return PAGE.draw(settings)


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        ({}, "there is no minimum wage, so try $15 an hour"),
        (US | {"w_min": "1160"}, "changes nothing"),
        (US | {"w_min": "0"}, "from $7.25 to no floor lowers the floor"),
        ({"w_min": "100"}, "reaches next to no job"),
        ({"w_min": "100000"}, "leaves nobody employed"),
        ({"kappa": "1e9"}, "nobody is employed before it"),
    ],
)
def test_the_answer_fits_the_case(raw, words):
    assert words in drawn(raw)["summary"]["text"]


def test_the_answer_has_the_library_s_numbers_and_explains_unemployment():
    view, result = drawn(US | {"w_min": "2400", "delta": "0.03"}), minimum_wage("hs", 15, delta=0.03)
    assert f"pay rises by {result.affected_wage_percent:.1f}%" in view["summary"]["text"]
    assert f"jobs falls by {-result.jobs_percent:.1f}%" in view["summary"]["text"]
    assert f"most in tenth 1 (+{result.by_tenth[0].wage_percent:.1f}%)" in view["tenths"]["note"]
    assert "draws people in" in view["reading"]["text"]
    assert "labour force hardly changes" in drawn(US | {"xi": "0"})["reading"]["text"]


def test_a_pin_without_a_floor_says_which_it_is_drawn_at():
    now, pinned = (read_settings(PAGE, raw)[0] for raw in ({"w_min": "1800"}, US))
    assert PAGE.align_pin(now, pinned, PAGE.draw(pinned))["wages"]["note"].startswith("At $2,400 a month")


def test_the_rules():
    places = ["far below", "below", "middle", "above", "far above"]
    assert [among_studies(value) for value in (-1, -0.7, -0.11, 0.2, 0.5)] == places
    changes = {
        name: FloorChange(0, jobs, None, None, None, 1) for name, jobs in enumerate((0.01, -3, -8, None))
    }
    assert [most_moved(changes, "jobs_percent", sign) for sign in (-1, 1)] == [2, None]
    years = [FloorByYear({2009: slump, 2019: -1.0}, 0.2, []) for slump in (-2.0, -1.2, 0.0, None)]
    assert [each.slump_against_boom for each in years] == [-1, 0, 1, 0]
