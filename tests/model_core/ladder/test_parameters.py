import dataclasses

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder import InputError, LadderParameters, parameters
from jobladder.model_core.ladder.parameters import PARAMETERS


def test_every_parameter_is_described():
    assert {field.name for field in dataclasses.fields(LadderParameters)} == {*PARAMETERS, "residents"}


@pytest.mark.parametrize("typed", ["0,02", " 0.02 ", ",02", "2e-2", "2,0E-2", np.float64(0.02)])
def test_ways_to_write_a_number(typed):
    assert parameters(delta=typed).delta == 0.02


@pytest.mark.parametrize("typed", ["0.3 0.4", "0,3; 0,4", "0.3,0.4", "[0.3, 0.4]", np.array([0.3, 0.4])])
def test_ways_to_write_alpha_by_quality(typed):
    assert parameters(N=2, alpha=typed).alpha == (0.3, 0.4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        *(
            ({"delta": bad}, "above 0 and below 1")
            for bad in (0, 1, "", "nan", np.nan, None, True, "$2", "0_1")
        ),
        ({"w_min": "2,400"}, r"ambiguous \(write 2400 or 2.400\)"),
        ({"w_min": 10**400}, "out of range"),
        ({"step": 0.25}, "from 0 to below 0.25"),
        ({"N": 2.5}, "whole number from 2 to 200"),
        ({"alpha": [0.5, 0.5]}, "one for each of the N = 10"),
        ({"p1": 0.6, "p4": 0.5}, "at most 1"),
        ({"phi3": -10}, "must rise with n"),
        ({"phi1": -500}, "no output"),
        ({"detla": 0.02}, "'detla' is not a parameter"),
        ({"group": "college"}, "one of no_hs, hs"),
    ],
)
def test_bad_values_are_refused_by_name_and_range(changes, message):
    with pytest.raises(InputError, match=message):
        parameters(**changes)


@given(st.floats(0, 1e12))
def test_text_reads_back_exactly(value):
    assert PARAMETERS["w_min"].read(PARAMETERS["w_min"].text(value)) == value
