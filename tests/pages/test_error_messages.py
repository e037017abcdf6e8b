"""On a page, an error calls a control by its label and says what is wrong in the unit that was typed."""

import re

import pytest

import jobladder
from jobladder.components.fields.messages import with_labels
from jobladder.components.fields.settings import read_settings
from jobladder.components.fields.text import Text
from jobladder.components.fields.uploads import Upload
from jobladder.components.server.answers import Answers
from jobladder.model_core.ladder.minimum_wage.settings import YEARS
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.catalogue import PAGES
from tests.support.views import Remembered

_BY_NAME = {page.name: page for page in PAGES}
_FOR_PROGRAMMERS = re.compile(r"\w_\w|[a-z] = |illion|\d{10}|\de[+-]\d|out of range")


def only_error(page, draw=False, **raw):
    reply = Answers(PAGES, Remembered()).answer({"page": page, "settings": raw}, False, draw)
    [error] = reply["errors"]
    return error["field"], error["message"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_box_and_menu_refuses_by_its_label(page):
    for name, field in page.fields.items():
        cases = {"\x00": ""} if isinstance(field, Text | Upload) else {}
        if isinstance(field, Number):
            cases = {"abc": "is not a number", "": "is empty", "1e99": "too high", "-1e99": "too low"}
        elif isinstance(field, Choice):
            cases = {"zzzzzz": "is not in the menu"}
        for text, fault in cases.items():
            settings, [error] = read_settings(page, {name: text})
            wording = page.wording(settings) if page.wording else {}
            label, said = wording.get(name, field).label, str(error)
            assert error.field == name and said.startswith(f"“{label}”: ") and fault in said
            assert not _FOR_PROGRAMMERS.search(said), said
            if example := re.search(r"Try (.*?)( \(.*\))?\.$", said):
                field.read(re.sub(r" (?!a month$|month$).*", "", example[1]))


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("w_min", "abc an hour", "“New floor”: “abc” is not a number. Try $12.50 an hour."),
        ("w_min", "abc", "“New floor”: “abc” is not a number. Try $2,000 a month."),
        ("w_min", "-3 an hour", "“New floor”: “-3” is too low. It must be at least $0 an hour."),
        ("w_min", "1e11 an hour", "“New floor”: “1e11” is too high. Try $12.50 an hour."),
        ("w_min", "an hour", "“New floor”: the box is empty. Try $12.50 an hour."),
        ("w_min", "1,500", "“New floor”: “1,500” could mean 1500 or 1.5. Type one of those."),
        ("inflation", "3", "“Inflation”: “3” would be 300% a year: write 3% or 0.03."),
        ("inflation", "30%", "“Inflation”: “30%” is too high. It must be at most 0.15 (15% a year)."),
        (
            "by",
            "2020",
            "“By when”: “2020” is not in the menu, whose years run from {} to {}.".format(*YEARS[::9]),
        ),
        ("delta", "0", "“Separation rate”: “0” is too low. It must be above 0."),
        ("N", "2.5", "“Rungs on the ladder”: “2.5” is not a whole number. Try 16."),
    ],
)
def test_a_refusal_gives_an_example_or_the_one_limit_that_matters(name, text, said):
    assert only_error("minimum-wage", **{name: text}) == (name, said)


@pytest.mark.parametrize(
    ("page", "raw", "label"),
    [
        ("explore", {"p1": "0.9", "p2": "0.2"}, "Chance of a downturn"),
        ("explore", {"phi2": "-9999"}, "Output per rung"),
        ("explore", {"phi3": "-90"}, "Output curvature"),
        ("explore", {"N": "3", "alpha": "0.1 0.2"}, "Workers' bargaining power"),
        ("explore", {"calibration": "published", "place": "WA"}, "Place"),
        ("shocks", {"shock": "separation", "size": "99"}, "Size of the shock"),
        ("crises", {"sigma": "0.03", "rho": "0.999"}, "Persistence of shocks"),
        ("households", {"skill_points": "21", "asset_points": "1000"}, "Asset points"),
        ("data", {"data_start": "soon"}, "From"),
        ("data", {"data_start": "2100"}, "From"),
        ("data", {"data_end": "1800"}, "To"),
    ],
)
def test_values_that_do_not_go_together_are_refused_at_the_last_one_set(page, raw, label):
    name, said = only_error(page, draw=True, **raw)
    assert name == list(raw)[-1] and f"“{label}”" in said
    assert not _FOR_PROGRAMMERS.search(said) and not re.search(r"\b(p\d|phi\d|N|alpha|sigma|rho)\b", said)


def test_a_solvers_advice_gets_labels_and_a_users_text_is_left_alone():
    said = with_labels(
        "'my delta' in delta.csv: try a smaller iota or a smaller step.", _BY_NAME["cycle"].fields
    )
    assert (
        said == "'my delta' in delta.csv: try a smaller “Matching efficiency” or a smaller “Size of shocks”."
    )


def test_a_key_that_is_also_a_word_or_an_ending_is_left_alone():
    text = """The model's samples of this size are in "Ann's beta", one step away."""
    for page in PAGES:
        assert with_labels(text, page.fields) == text


def test_the_library_still_names_the_keyword():
    with pytest.raises(jobladder.InputError, match=r"^w_min = 'abc' is not a number"):
        jobladder.parameters("hs", w_min="abc")
    with pytest.raises(jobladder.InputError, match=r"^p1 \+ p2 \+ p3 \+ p4 = "):
        jobladder.parameters("hs", p1=0.9, p2=0.9)
