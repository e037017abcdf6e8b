"""The comparison accepts additions and nothing else."""

import pytest

from .comparison import breaks
from .library import signature
from .outputs import outline


@pytest.mark.parametrize(
    ("later", "kept"),
    [
        (lambda a, b=1, *, c=None: 0, True),
        (lambda a, b=1, d=2, *, e=3, c=None: 0, True),
        (lambda a=0, b=1, c=None: 0, True),
        (lambda a, b=1: 0, False),
        (lambda a, b=2, *, c=None: 0, False),
        (lambda a, b=True, *, c=None: 0, False),
        (lambda a, b, *, c=None: 0, False),
        (lambda a, d=2, b=1, *, c=None: 0, False),
        (lambda a, b=1, *, d, c=None: 0, False),
        (lambda a, *, b=1, c=None: 0, False),
        (lambda a, /, b=1, *, c=None: 0, False),
        (lambda z, b=1, *, c=None: 0, False),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(later, kept):
    assert (not breaks(signature(lambda a, b=1, *, c=None: 0), signature(later))) == kept


def test_new_keys_come_after_the_old():
    old = outline({"u": 1, "rows": [{"a": 1, "b": 2}]})
    assert not breaks(old, outline({"u": 2, "rows": [{"a": 1, "b": 2, "c": 3}], "v": 3}))
    assert breaks(old, outline({"v": 3, "u": 1, "rows": [{"a": 1, "b": 2}]}))
    assert breaks(old, outline({"u": 1, "rows": [{"a": 1}]}))
    assert breaks(old, outline({"u": 1, "rows": {"a": 1, "b": 2}}))


def test_a_result_may_differ_only_by_rounding():
    assert not breaks({"u": 0.05}, {"u": 0.05 + 1e-13}, tolerance=1e-9)
    for changed in ({"u": 0.05 + 1e-9}, {"u": None}, {"u": float("nan")}, {}):
        assert breaks({"u": 0.05}, changed, tolerance=1e-9)
