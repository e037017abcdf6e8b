import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobladder import InputError, Series, denton, read_series
from tests.support.real_data import DATA, real

of = Series.from_values


def dense(indicator, benchmarks, size, lead, aggregation, variant):
    """The definition's first-order conditions, written out in full."""
    n = len(indicator)
    row = {
        "mean": np.ones(size) / size,
        "sum": np.ones(size),
        "first": np.eye(size)[0],
        "last": np.eye(size)[-1],
    }
    known = np.flatnonzero(~np.isnan(benchmarks))
    sums = np.zeros((len(known), n))
    for line, k in zip(sums, known, strict=True):
        line[lead + k * size : lead + (k + 1) * size] = row[aggregation]
    sums *= indicator
    change = np.diff(np.eye(n), axis=0)
    square, pull = change.T @ change, np.zeros(n)
    if variant == "original":
        square[0, 0] += 1
        pull[0] = 1
    system = np.block([[square, sums.T], [sums, np.zeros((len(known), len(known)))]])
    return indicator * np.linalg.solve(system, np.r_[pull, benchmarks[known]])[:n]


@given(
    st.sampled_from([(12, "1999-{:02}", "2000"), (3, "1999-{:02}", "2000Q1"), (4, "1999Q{}", "2000")]),
    st.sampled_from(["mean", "sum", "first", "last"]), st.sampled_from(["original", "cholette"]),
    st.integers(1, 6), st.integers(0, 4), st.integers(0, 14), st.booleans(), st.sampled_from([1, -1]),
    st.integers(0, 10**6),
)  # fmt: skip
def test_it_solves_the_definition(shape, aggregation, variant, count, lead, tail, gap, sign, seed):
    size, form, start = shape
    draws = np.random.default_rng(seed)
    indicator, benchmarks = sign * draws.lognormal(size=lead + size * count + tail), draws.normal(3, 2, count)
    if gap and count > 2:
        benchmarks[1] = np.nan
    per_year = 4 if size == 4 else 12
    first = form.format(per_year + 1 - lead) if lead else form.format(1).replace("1999", "2000")
    result = denton(of(first, indicator), of(start, benchmarks), aggregation, variant)
    expected = dense(indicator, benchmarks, size, lead, aggregation, variant)
    assert result.values == pytest.approx(expected, rel=1e-8, abs=1e-9) and result.period(0) == first


def test_it_agrees_with_statsmodels():
    from statsmodels.tsa.interp.denton import dentonm

    draws = np.random.default_rng(1)
    indicator, sums = draws.uniform(90, 110, 125), draws.uniform(1000, 2000, 10)
    result = denton(of("1990-01", indicator), of(1990, sums), "sum")
    assert result.values == pytest.approx(dentonm(indicator, sums, freq="other", k=12).ravel(), rel=1e-9)
    assert result.notes[0].startswith("Outside 1990 to 1999 there are no benchmarks")


def test_first_values_with_no_indicator_are_joined_by_lines():
    result = denton(None, of(1890, [12, 24, 0]), "first")
    assert result.values == pytest.approx(np.interp(range(36), [0, 12, 24], [12, 24, 0]))


def test_a_long_series_meets_its_benchmarks():
    draws = np.random.default_rng(2)
    means = of(1000, draws.lognormal(size=20_000))
    result = denton(of("1000-01", draws.lognormal(size=240_000)), means)
    assert result.means("annual").values == pytest.approx(means.values, rel=1e-9)


def test_a_benchmark_that_is_partly_covered_is_left_out():
    result = denton(of("2000-02", np.ones(23)), of(2000, [9, 2]))
    assert result.values == pytest.approx(2) and "covers only the benchmarks of 2001" in result.notes[-1]


@pytest.mark.parametrize(
    ("indicator", "message"),
    [
        (of("2000-01", [1, 1, 0, *[1] * 9]), "is zero in 2000-03"),
        (of("2000Q1", [1, np.nan, 1, 1]), "no value for 2000Q2"),
        (of("2000Q1", [1, -1, 1, -1]), "adds up to about zero in 2000"),
        (of("2001Q1", [1, 1, 1, 1]), "covers no whole period"),
        (of(2000, [1]), "must be the more frequent"),
        ([1, 2, 3], "must be a Series"),
    ],
)
def test_refusals(indicator, message):
    with pytest.raises(InputError, match=message):
        denton(indicator, of(2000, [5]))


@real
def test_the_published_cases():
    cases = pd.read_csv(DATA / "denton_cases.csv").groupby("case")
    assert len(cases) == 5
    for name, rows in cases:
        sums = rows.groupby("low_period").low_period_sum.first()
        before = rows.low_period.notna().argmax()
        start = f"{1900 + -before // 4}Q{-before % 4 + 1}"
        result = denton(of(start, rows.indicator), of(1900, sums), "sum", rows.variant.iloc[0])
        assert (abs(result.values - rows.expected) <= rows.abs_tolerance).all(), name


@real
def test_the_published_rate_of_1930_to_1947():
    indicator, means, published = (
        read_series(DATA / "denton_1930_1947.csv", name) for name in ("indicator", "annual_mean", "published")
    )
    gap = denton(indicator, means.means("annual"), variant="original") - published
    assert abs(gap.between(end=1945).values).max() < 1e-4 and abs(gap.values).max() < 0.135
    assert abs((denton(indicator, means.means("annual")) - published).values).max() == pytest.approx(
        1.59, abs=0.01
    )
