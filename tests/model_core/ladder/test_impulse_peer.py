"""The impulse response against the same model solved by the sequence-jacobian package."""

import numpy as np
import pytest

import jobladder
from benchmarks.baselines import ssj_impulse


@pytest.mark.parametrize(
    ("changes", "shock", "size", "duration"),
    [
        ({}, "productivity", -0.05, 1),
        ({}, "separation", 0.5, 3),
        ({"chi": 4, "N": 4, "alpha": [0.3, 0.4, 0.5, 0.6]}, "productivity", -0.05, 6),
    ],
)
def test_impulse_response_equals_sequence_jacobian(changes, shock, size, duration):
    params = jobladder.parameters("hs", **changes)

    ours = jobladder.impulse_response(params, shock=shock, size=size, duration=duration, months=240)
    theirs = ssj_impulse.build(params).impulse_response(shock, size, duration, months=240)

    for name, path in theirs._asdict().items():
        np.testing.assert_allclose(getattr(ours, name), path, rtol=1e-8, atol=0, err_msg=name)
