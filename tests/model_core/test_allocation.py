import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder.model_core.allocation import whole_zeros, zeros

sizes = st.integers(0, 9)


@numba.njit
def allocate(a, b, c):
    np.full(a * b * c, 7.0)  # so that reused memory is not zero by luck
    return zeros(a), zeros(a, b), zeros(a, b, c), whole_zeros(a), whole_zeros(a, b)


@given(sizes, sizes, sizes)
def test_compiled_and_plain_zeros_are_numpys(a, b, c):
    expected = [np.zeros(shape) for shape in (a, (a, b), (a, b, c))]
    expected += [np.zeros(shape, np.int64) for shape in (a, (a, b))]
    for arrays in (allocate(a, b, c), allocate.py_func(a, b, c)):
        for ours, theirs in zip(arrays, expected, strict=True):
            np.testing.assert_array_equal(ours, theirs, strict=True)
            assert ours.flags.c_contiguous and ours.flags.writeable


@pytest.mark.parametrize("shape", [(-1, 1, 1), (1, -1, 1), (-1, -1, 1)])
def test_a_negative_size_is_refused(shape):
    @numba.njit
    def cube(a, b, c):
        return zeros(a, b, c)

    with pytest.raises(ValueError, match="negative dimensions"):
        cube(*shape)
