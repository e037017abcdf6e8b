import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import jobladder
from jobladder import InputError, Series, build_recipe, read_recipe, read_series
from tests.support import FIXTURES
from tests.support.real_data import DATA, real
from tests.support.x13 import x13

of = Series.from_values
TEXT = (FIXTURES / "recipe_v1.toml").read_text()
PUBLISHED = jobladder.published_recipes()
INPUTS = {"old": of("2000-01", [2, np.nan, *[2] * 40]), "new": of("2003-01", [6] * 24)}


def changed(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1).encode()


def test_version_1_builds_and_keeps_each_step():
    built = build_recipe(read_recipe(FIXTURES / "recipe_v1.toml"), INPUTS)
    assert built.series.span == "2000-01 to 2004-06" and built.recipe.title == "Every operation"
    assert built.series.values == pytest.approx([12] * 24 + [3] * 30)
    filled, spliced, *others = built.steps
    assert np.isnan(filled.before["series"].values[1]) and filled.after.values[1] == 2 and len(others) == 11
    assert spliced.before["older"] is filled.after and spliced.description == "At the new level"
    assert spliced.notes == ("'whole' is multiplied by 3 to meet 'new' in 2003Q1.",)


def test_a_part_needs_only_its_own_inputs():
    recipe, some = (
        read_recipe(TEXT.encode()),
        {"old": b"date,other,index\n2000-01,0,1\n2000-03,0,3\n2000-04,0,4"},
    )
    assert build_recipe(recipe, some, "whole").series.values.tolist() == [1, 2, 3, 4]
    with pytest.raises(InputError, match=r"lacks new \(FRED NEW\)\. .* step can be 'whole'"):
        build_recipe(recipe, some)


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-16"), TEXT.encode("utf-8-sig"), TEXT.replace("\n", "\r").encode(),
        changed('operation = "fill"\nseries = "old"', 'Operation = "Fill"\nSeries = " OLD"'),
        changed('end = "2004-06"', "end = 2004-06-30"), f"```toml\n{TEXT}```".encode(),
    ],
    ids=["utf-16", "bom", "cr", "case", "date", "fence"],
)  # fmt: skip
def test_it_reads_as_people_save_it(content):
    assert read_recipe(content) == read_recipe(TEXT.encode())


def test_another_encoding_is_noted_and_a_quoted_number_is_a_number():
    text = TEXT.replace("Every operation", "Chômage").replace("left = 2", 'left = "2"')
    built = build_recipe(read_recipe(text.encode("cp1252")), INPUTS)
    assert built.recipe.title == "Chômage" and "Windows-1252" in built.series.notes[-1]
    assert built.series.values[0] == pytest.approx(12)


MANY = '[[steps]]\nname = "s{}"\noperation = "adjust"\nseries = "old"\n'
REFUSED = {
    "later release": changed("version = 1", "version = 2"),
    "no version": changed("version = 1", ""),
    "step 1, 'whole': operation = 'eval'": changed('"fill"', '"eval"'),
    "step 1, 'whole': series = 'late' is not an input": changed('series = "old"', 'series = "late"'),
    "step 2, 'spliced': 'priod' is not a key": changed("period =", "priod ="),
    "step 2, 'spliced': splice needs period": changed('period = "2003Q1"', ""),
    "step 2, 'spliced': period = '2003Q5'": changed("2003Q1", "2003Q5"),
    "step 2, 'whole': an input or an earlier step has": changed('name = "spliced"', 'name = "Whole"'),
    "step 4, 'doubled': left = nan": changed("left = 2", "left = nan"),
    "must name a series": changed('right = "adjusted"', "right = 1"),
    "Check 'period = 2003Q1'": changed('"2003Q1"', "2003Q1"),
    "100 kB": b"#" * 100_001,
    "200 steps": (TEXT + "".join(map(MANY.format, range(200)))).encode(),
    "20 seasonal": (TEXT + "".join(map(MANY.format, range(20)))).encode(),
    "too deeply": b"a = " + b"[" * 50_000,
    "full stops": b"a." * 40_000 + b"a = 1",
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(message):
    with pytest.raises(InputError, match=message):
        read_recipe(REFUSED[message])


@given(
    st.sampled_from([line for line in TEXT.splitlines() if " = " in line]),
    st.sampled_from(
        ["0", "-1", "inf", "true", "[]", "{}", '""', '"new"', "2001-01-01", "10:00:00", "9" * 400]
    ),
)
def test_any_value_builds_or_is_refused_in_one_line(line, value):
    try:
        built = build_recipe(read_recipe(changed(line, f"{line.split()[0]} = {value}")), INPUTS)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(built.series.values).any()


def test_a_failure_names_its_step_or_input():
    recipe = read_recipe(TEXT.encode())
    with pytest.raises(InputError, match=r"Step 'spliced': 'new' .* lacks values in 2003Q1"):
        build_recipe(recipe, INPUTS | {"new": of("2003-02", [1, 1])})
    with pytest.raises(InputError, match="Input 'old' must be monthly"):
        build_recipe(recipe, INPUTS | {"old": of(2000, [1])})


YEARS = {
    (1890, 1947): "weir", (1890, 1950): "weir_labour_force weir_employment", (1889, 1953): "kendrick",
    (1929, 1942): "m08292a", (1940, 1946): "m08292b", (1947, 1966): "m08292c", (1857, 1934): "m13019a m13019",
    (1919, 2017): "baa aaa indpro cpi", (1948, 2017): "unrate unemployed labour_force employment",
    (1939, 2017): "private_employment", (1919, 1960): "m08082a m08010b", (1951, 2008): "conference_board",
    (1951, 2016): "barnichon", (2001, 2017): "jolts",
    (1884, 1940): "miron_romer", (1929, 2017): "nipa_output compensation employees",
    (1947, 2017): "bls_output bls_productivity", (1889, 1923): "m08005",
}  # fmt: skip
LEVELS = {
    "weir": 5, "unrate": 5, "m13019a": 9, "baa": 7, "unemployed": 4, "labour_force": 100, "employment": 96,
    "private_employment": 76, "jolts": 3, "bls_output": 50, "bls_productivity": 80, "compensation": 12,
    "m08292a": 5, "m08292b": 5, "m08292c": 5,
}  # fmt: skip
STEADY = {
    "unemployment": (1890, 5), "private-nonfarm-unemployment": (1890, 5), "vacancies": (1919, 3),
    "labour-force": (1890, 100), "vacancy-rate": (1919, 3), "output": (1890, 50), "employment": (1890, 76),
    "productivity": (1890, 80), "real-wage": (1929, 3),
}  # fmt: skip


@pytest.mark.parametrize("name", PUBLISHED)
def test_in_a_steady_economy_a_published_recipe_gives_the_latest_level(name, monkeypatch):
    monkeypatch.setattr("jobladder.model_core.data.series.seasonal._x13", lambda series: series.values)
    recipe, inputs = PUBLISHED[name], {}
    for each in recipe.lacks():
        first, last = next(years for years, names in YEARS.items() if each.name in names.split())
        ending, count = {"annual": ("", 1), "quarterly": ("Q1", 4), "monthly": ("-01", 12)}[each.frequency]
        inputs[each.name] = of(f"{first}{ending}", [LEVELS.get(each.name, 2)] * count * (last - first + 1))
        assert each.where and each.description
    series, (first, level) = build_recipe(recipe, inputs).series, STEADY[name]
    assert inputs.keys() == recipe.inputs.keys() and series.first_month == 12 * first
    assert series.last_month == 12 * 2017 + 11 and series.values == pytest.approx(level)


def gap_to_the_authors(name, column, step):
    """The annual means of their series stand in for Weir's rates."""
    recipe, theirs = PUBLISHED[name], read_series(DATA / "HistoricalSeries_JME_2020January.csv", column)
    inputs = {each.name: DATA / f"{each.fred}.csv" for each in recipe.inputs.values() if each.fred}
    return build_recipe(recipe, inputs | {"weir": theirs.means("annual")}, step).series - theirs


@real
@x13
def test_the_rate_of_1930_to_1947():
    gap = gap_to_the_authors("unemployment", "Civilian Unemployment Rates", "rate_1930_1947")
    assert gap.span == "1930-01 to 1947-12"
    assert abs(gap.between(end=1945).values).max() < 1e-4 and abs(gap.values).max() < 0.135


@real
def test_the_private_nonfarm_rate_from_1948():
    gap = gap_to_the_authors(
        "private-nonfarm-unemployment", "Private Nonfarm Unemployment Rates", "rate_from_1948"
    )
    assert gap.span == "1948-01 to 2017-12" and abs(gap.between(end=2009).values).max() < 0.006
    assert abs(gap.values).max() < 0.14  # the last years have been revised since
