"""A series beside the crises model, against pandas and statsmodels."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import jobladder
from jobladder import InputError, Series, crisis_comparison
from jobladder.model_core.crises.comparison import MONTHS

RATES = 5 + np.sin(np.arange(1000) / 7) + np.cos(np.arange(1000)) ** 2
SERIES = Series.from_values("1700Q1", RATES)


def moments(levels):
    from statsmodels.tsa.filters.hp_filter import hpfilter

    cycle, _ = hpfilter(np.log(pd.Series(levels)), 1600)
    skewness = (cycle**3).mean() / cycle.std(ddof=0) ** 3
    return [
        cycle.std(),
        cycle.autocorr(),
        skewness,
        levels.mean(),
        levels.std(ddof=1),
        min(levels),
        max(levels),
    ]


def test_every_column_is_that_of_a_plain_calculation():
    found = crisis_comparison(SERIES, seed=3, threshold=0.3)
    months = 100 * jobladder.simulate_crises(months=MONTHS, seed=3).U.reshape(-1, len(RATES), 3)
    samples, calm = pd.DataFrame(map(moments, months.mean(axis=2))), months.max(axis=(1, 2)) < 30
    assert 0 < calm.sum() < len(calm)
    plain = [moments(RATES), samples.mean(), samples[calm].mean(), *samples.quantile([0.05, 0.95]).to_numpy()]
    np.testing.assert_allclose(found.to_frame().set_index("statistic").T, plain, rtol=1e-7)


@pytest.mark.parametrize(
    ("variable", "unit", "common", "mean"),
    [
        ("U", "fraction", "%", 100 * RATES.mean()),
        ("theta", "percent", "ratio", RATES.mean() / 100),
        ("V", "index", "% of the mean", 100),
        ("W", "percent", "% of the mean", 100),
    ],
)
def test_data_and_model_share_a_unit(variable, unit, common, mean):
    found = crisis_comparison(SERIES, variable, unit)
    assert found.unit == common and found.moments["mean"]["data"] == approx(mean)


def test_with_no_sample_left_the_model_is_undefined_and_a_note_says_why():
    found = crisis_comparison(SERIES, "V", params=jobladder.CrisisParameters(chi=0.6))
    assert found.model.shape == (len(RATES), 0) and "200 of the model's 200" in found.notes[-1]
    assert found.moments["mean"]["model"] is None and found.moments["mean"]["data"] == approx(RATES.mean())


@pytest.mark.parametrize(
    ("name", "value"), [("series", RATES), ("variable", "Y"), ("unit", "auto"), ("seed", -1)]
)
def test_a_bad_argument_is_named(name, value):
    with pytest.raises(InputError) as raised:
        crisis_comparison(**{"series": SERIES, name: value})
    assert raised.value.field == name
