import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder.model_core.rounding import rounded_parts


@given(st.lists(st.floats(-1000, 1000), min_size=1, max_size=5), st.integers(0, 2))
def test_rounded_parts_add_up_and_each_stays_within_a_step(parts, decimals):
    shown, step = rounded_parts(np.array(parts), decimals), 10**-decimals
    assert shown == pytest.approx(parts, abs=step) and shown == pytest.approx(shown.round(decimals))
    assert shown.sum() == pytest.approx(sum(parts), abs=step / 2 + 1e-9)


def test_the_part_nearest_to_a_half_gives_way_and_a_zero_stays():
    assert rounded_parts(np.array([1.4, 0.0, 2.3])).tolist() == [2, 0, 2]
    assert rounded_parts(np.array([-1.4, 0.0, -2.3])).tolist() == [-2, 0, -2]
