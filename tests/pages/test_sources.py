"""A control that picks the user's data names the settings that must not pass to the next."""

import pytest

from jobladder.components.fields.resetting import Resetting
from jobladder.components.fields.uploads import Upload
from jobladder.pages.catalogue import DATA, ESTIMATE, EVENT_STUDY, PAGES

PICKING = ("file", "fred", "column", "sheet", "where")


def test_every_upload_names_some_and_all_are_its_page_s():
    for page in PAGES:
        for field in (each for each in page.fields.values() if isinstance(each, Resetting)):
            assert field.also.keys() <= page.fields.keys(), field.name
            assert field.also or not isinstance(field, Upload), field.name


@pytest.mark.parametrize(
    ("page", "sources", "said"),
    [
        (DATA, [f"data_{name}" for name in PICKING], {"data_adjust", "data_unit", "data_join", "data_start"}),
        (DATA, [f"data_second_{name}" for name in PICKING], {"data_aggregation", "data_overlap"}),
        (
            DATA,
            ["data_recipe", "data_recipe_file", "data_input1"],
            {"data_decimal", "data_fill", "data_unit"},
        ),
        (EVENT_STUDY, ["panel_file", "panel_sheet", "panel_outcome"], {"panel_outcome_in", "panel_scale"}),
        (ESTIMATE, ["fit_file"], {"fit_weights"}),
    ],
)
def test_what_described_the_last_data_goes_back_to_its_default(page, sources, said):
    for name in sources:
        assert dict.fromkeys(said).items() <= page.fields[name].also.items(), name
