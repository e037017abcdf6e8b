"""What the Data page computes."""

import json
from urllib.parse import urlencode

import numpy as np
import pytest

from jobladder import InputError, crisis_comparison, read_series, us_unemployment
from jobladder.components.export.about import view_code
from jobladder.components.export.spreadsheet import CSV_ENCODING, chart_csv
from jobladder.components.pins.url import decode_pin, encode_pin, read_pins
from jobladder.components.server.answers import Answers
from jobladder.model_core.settings.scenario_file import from_bytes, to_bytes
from jobladder.pages.data import fred_field
from jobladder.pages.data.choices import FIELDS
from jobladder.pages.data.page import PAGE
from tests.pages.test_view_code import checked, column, plotted, run, same
from tests.support.fred_mock import MONTHS, RATES, MockFred, csv_of
from tests.support.views import Remembered, whole_view


@pytest.fixture
def give(tmp_path, monkeypatch):
    """Upload a file, and leave a copy where the page's code looks for it."""
    monkeypatch.setattr("jobladder.components.fields.uploads._folder", lambda: tmp_path)
    monkeypatch.chdir(tmp_path)

    def give(content, name="x'\"{0}.csv"):
        (tmp_path / name).write_bytes(content)
        return FIELDS["data_file"].store(name, content)

    return give


@pytest.fixture
def fred(monkeypatch):
    with MockFred() as mock:
        monkeypatch.setenv("JOBLADDER_FRED_URL", mock.url)
        monkeypatch.setattr(fred_field, "_kept", {})
        yield mock


def drawn(**raw):
    slots = PAGE.draw(checked(PAGE, raw))
    json.dumps(slots, allow_nan=False)
    return slots


def test_the_datas_moments_are_those_of_statsmodels():
    from statsmodels.tsa.filters.hp_filter import hpfilter

    cycle, _ = hpfilter(np.log(us_unemployment().to_pandas()), 1600)
    same(column(drawn()["data-moments"], "Data")[:2], [cycle.std(), cycle.autocorr()], 8)


def test_the_threshold_and_the_seed_are_those_of_the_crises_page():
    raw = {"threshold": "0.1", "seed": "3"}
    table = drawn(**raw)["data-moments"]
    expected = crisis_comparison(us_unemployment(), seed=3, threshold=0.1)
    same(column(table, "Model, no crisis"), [row["no crisis"] for row in expected.moments.values()])
    assert column(table, "Model, no crisis")[-1] < 10 and "threshold of 10%" in table["note"]
    same(
        [row[1:] for row in table["values"]],
        run(view_code(PAGE, checked(PAGE, raw), {}))["view"]["moments"],
        8,
    )


@pytest.mark.parametrize(
    "content",
    [csv_of("date of", [*RATES[:30], "", *RATES[31:]]), csv_of("u", dates=range(1900, 1950)), None],
    ids=["monthly with a gap", "annual", "quarterly"],
)
def test_the_series_downloads_as_a_file_that_reads_back(give, content):
    chart = drawn(**({"data_file": give(content)} if content else {}))["series"]
    text = chart_csv(chart, {"subtitle": "From: 1951", "source": "The user's data", "link": "http://a/data"})
    again, given = (
        read_series(text.encode(CSV_ENCODING)),
        read_series(content) if content else us_unemployment(),
    )
    assert text.startswith("series,Date,Value,") and (again.span, again.notes[1:]) == (given.span, ())
    np.testing.assert_array_equal(again.values, given.values)


def pin(**raw):
    """As the Data page makes one, and after a stay in a file."""
    text = urlencode({"name": "A", "model": "crises", "data_recipe": "none", **raw})
    [opened] = from_bytes(to_bytes([decode_pin(text)]))
    return encode_pin(opened)


def compared(**raw):
    return whole_view(Answers([PAGE], Remembered()), "data", raw)


def pinned(chart):
    return [trace["y"] for trace in chart["data"] if trace["meta"] == "pin"]


@pytest.mark.parametrize(
    ("held", "slot", "name"),
    [
        ({"data_adjust": "stl"}, "series", "Data"),
        ({"data_start": "1980", "data_end": "2000"}, "series", "Data"),
        ({"data_hp": "100000"}, "after", "After"),
    ],
)
def test_a_pin_shows_what_was_pinned(held, slot, name):
    for then, now in ((held, {}), ({}, held)):
        view, alone = compared(**now, pin1=pin(**then)), drawn(**then)
        assert pinned(view[slot]) == [plotted(alone[slot], name)]
        span, own = view[slot]["layout"]["xaxis"]["range"], alone[slot]["layout"]["xaxis"]["range"]
        assert span[0] <= own[0] and own[1] <= span[1]
        [row] = (row for row in view["comparison"]["values"] if row[0] == "Volatility of the cycle (data)")
        assert row[2] == column(alone["data-moments"], "Data")[0]
        pins = {each.name: each.settings for each in read_pins(PAGE, {"pin1": pin(**then)})[0]}
        cycle = run(view_code(PAGE, checked(PAGE, now), pins))["pinned"]["A"]["cycle"]
        same(cycle, plotted(alone["after"], "After"))


def test_a_pinned_file_of_another_kind_has_its_own_scale_and_stays_off_the_distribution(give):
    counts = [1000 * rate for rate in RATES]
    view = compared(pin1=pin(data_file=give(csv_of("v", counts), "v.csv"), data_variable="V"))
    [trace] = (each for each in view["series"]["data"] if each["meta"] == "pin")
    assert trace["y"] == counts and trace["yaxis"] == "y2" and "yaxis2" in view["series"]["layout"]
    assert pinned(view["distribution"]) == [] and "another variable" in view["summary"]["warnings"][0]
    assert view["comparison"]["rows"][0][2] == "v.csv"


def test_a_pin_from_the_crises_page_takes_the_current_series():
    view = compared(data_start="1980", pin1=urlencode({"name": "A", "model": "crises", "chi": "0.2"}))
    assert pinned(view["series"]) == [] and len(pinned(view["distribution"])) == 1
    [row] = (row for row in view["comparison"]["values"] if row[0] == "Volatility of the cycle (data)")
    assert row[1] == row[2]


def test_percent_and_fractions_give_one_table_and_the_reading_is_said(give):
    percent = drawn(data_variable="U", data_file=give(csv_of("u")))["data-moments"]
    fraction = drawn(data_variable="U", data_file=give(csv_of("u", [rate / 100 for rate in RATES])))[
        "data-moments"
    ]
    assert percent["rows"] == fraction["rows"]
    assert "read as percent" in percent["note"] and "read as a fraction" in fraction["note"]


def test_a_revision_at_fred_is_shown_once_the_hour_is_over(fred, monkeypatch):
    answers, raw = Answers([PAGE], Remembered()), {"data_fred": "UNRATENSA"}
    monkeypatch.setattr(fred_field, "KEPT_SECONDS", 0)
    for values in (RATES, RATES[::-1]):
        fred.answers["UNRATENSA"] = csv_of("UNRATENSA", values)
        assert plotted(whole_view(answers, "data", raw)["series"], "Data") == values


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (csv_of("u", [*RATES[:30], "", *RATES[31:]]), "1992Q4 to 2009Q4"),
        (csv_of("u", [-1] * 240), "takes logs"),
        (csv_of("u", RATES[:2]), "no complete period"),
        (csv_of("u", dates=range(1900, 1950)), "is annual"),
        (csv_of("u", [5] * 240), "80 quarterly means"),
    ],
    ids=["gap", "negative", "short", "annual", "flat"],
)
def test_an_awkward_series_is_drawn_and_its_comparison_explained(give, content, said):
    slots = drawn(data_variable="U", data_file=give(content))
    assert slots["series"]["data"] and said in slots["data-moments"]["note"]


def test_a_splice_rescales_the_older_series_and_the_code_repeats_it(give):
    older = give(csv_of("old", [2 * rate for rate in RATES[:132]]))
    newer = give(csv_of("new", RATES[120:], MONTHS[120:]), "new.csv")
    raw = {"data_file": newer, "data_second_file": older, "data_join": "splice", "data_variable": "X"}
    slots, view = drawn(**raw), run(view_code(PAGE, checked(PAGE, raw), {}))["view"]
    same(plotted(slots["series"], "Data"), RATES)
    same(view["spliced"], RATES)
    same([row[1:] for row in slots["data-moments"]["values"]], view["moments"], 8)


def test_a_recipe_says_what_it_lacks_and_builds_what_it_can(give, fred):
    fred.answers["BAA"] = csv_of("BAA")
    raw = {"data_recipe": "unemployment", "data_inputs_fred": "baa"}
    slots = drawn(**raw, data_input1=give(csv_of("x", [1] * 240), "AAA.csv"))
    same(plotted(slots["series"], "Data"), np.array(RATES) - 1)
    assert "lacks 'weir'" in slots["summary"]["text"] and "Weir (1992)" in slots["inputs"]["rows"][0][3]
    assert slots["data-moments"]["rows"] == [] and fred.asked == ["BAA"]


def test_an_uploaded_recipe_finds_its_input_by_column(give):
    recipe = b'version = 1\n[inputs.u]\n[[steps]]\nname = "half"\noperation = "divide"\nleft = "u"\nright = 2'
    raw = {
        "data_recipe": "file",
        "data_recipe_file": give(recipe, "r.toml"),
        "data_input1": give(csv_of("U")),
    }
    same(plotted(drawn(**raw)["series"], "Data"), np.array(RATES) / 2)
    same(run(view_code(PAGE, checked(PAGE, raw), {}))["view"]["half"], np.array(RATES) / 2)


def test_an_ambiguous_decimal_is_blamed_on_its_control_which_settles_it(give):
    file = give(b"year\tx\n2000\t1,234\n2001\t2,345\n2002\t3,456\n")
    with pytest.raises(InputError) as raised:
        drawn(data_file=file)
    assert raised.value.field == "data_decimal"
    assert plotted(drawn(data_file=file, data_decimal="comma")["series"], "Data") == [1.234, 2.345, 3.456]


def test_a_series_of_the_users_is_compared_only_once_it_is_said_what_it_measures(give):
    file = give(csv_of("output per hour"))
    slots = drawn(data_file=file)
    assert slots["data-moments"]["rows"] == [] and "unemployment" not in slots["summary"]["text"]
    [answer] = (each for each in slots["summary"]["answers"] if each["label"] == "Productivity")
    summary = drawn(data_file=file, **answer["settings"])["summary"]
    assert "the model's productivity" in summary["text"] and summary["answers"] == []


def test_a_shipped_recipe_is_compared_with_what_it_builds():
    taken = {
        recipe: checked(PAGE, {"data_recipe": recipe})["data_variable"]
        for recipe in FIELDS["data_recipe"].options
    }
    assert [recipe for recipe in taken if taken[recipe] == "ask"] == ["file"]
    assert [taken[recipe] for recipe in ("none", "real-wage", "output")] == ["U", "W", "none"]


def test_a_file_with_several_series_offers_each(give):
    file = give(b"year,a,b\n2000,1,4\n2001,2,5\n2002,3,6\n")
    _, second = drawn(data_file=file)["summary"]["answers"]
    chosen = {name: value for name, value in second["settings"].items() if value}
    assert plotted(drawn(data_file=file, **chosen)["series"], "Data") == [4, 5, 6]
    with pytest.raises(InputError, match="has no series 'c'"):
        drawn(data_file=file, data_column="c")


def test_fred_is_offered_only_while_it_is_on(fred, monkeypatch):
    def offered():
        note = drawn(data_recipe="unemployment")["inputs"]["note"]
        return "data_fred" not in PAGE.idle(checked(PAGE, {})), "To fetch" in note

    assert offered() == (True, True)
    monkeypatch.setenv("JOBLADDER_FRED_URL", "off")
    assert offered() == (False, False)
