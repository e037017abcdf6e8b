"""Which guess a lesson calls right and which points it marks, against what its charts draw."""

import re

import numpy as np
import pytest

from jobladder.model_core.ladder.cycle.lessons import Scar
from jobladder.pages.ladder.teaching import animation_page, lessons_page, scar_lesson
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.pages.test_teaching import US, checked
from tests.support.reestimated import REESTIMATED


def view_of(name, changes):
    raw = {**LESSONS[name].settings, **changes}
    return lessons_page.PAGE.draw(checked(lessons_page.PAGE, lesson=name, **raw))


def points(trace):
    y = np.array(trace["y"], float)
    return np.array(trace["x"]) if "x" in trace else trace["x0"] + trace["dx"] * np.arange(y.size), y


def heights(chart, index=-1):
    return points(chart["data"][index])[1]


def shaded(chart, index=-1):
    [band] = chart["layout"]["shapes"]
    x, y = points(chart["data"][index])
    return y[(band["x0"] <= x) & (x <= band["x1"])]


# Each of these says of every guess, by itself, whether the charts bear it out.
def on_top(view):
    share = heights(view["result"])[-1]
    return share < 0.25, 0.25 <= share <= 0.5, share > 0.5


def average_job(view):
    change = shaded(view["result"]) - shaded(view["result"])[0]
    seen = max(0.05 * np.ptp(change), 5e-4)
    up, down = change.max() > seen, change.min() < -seen
    return down and not up, up and not down, not up and not down


def matches(view):
    gap = heights(view["result"])[-1] - heights(view["result"])[0]
    return gap <= -0.005, gap >= 0.005, abs(gap) < 0.005


def first_back(view):
    def back(chart, bad):
        harm = bad * (heights(chart) - heights(chart, 0))[11:]
        healed = np.flatnonzero(harm[harm.argmax() :] <= 0)
        return np.nan if not harm.max() else harm.argmax() + healed[0] if healed.size else np.inf

    lag = back(view["result"], -1) - back(view["cause"], 1)
    return lag <= -12, abs(lag) < 12, lag >= 12


def worst_paid(view):
    pay, jobs = (round(heights(view["result"], index)[0], 1) for index in (0, 1))
    return pay > 0 <= jobs, pay > -jobs > 0, 0 < -jobs >= pay


def thin_margin(view):
    margins, jobs = heights(view["cause"]), heights(view["result"]).round(1)
    gap = jobs[margins.argmin()] - jobs[margins.argmax()]
    return gap < 0, gap > 0, gap == 0


def reach(view):
    reached = dict(zip(*points(view["result"]["data"][-1]), strict=True))
    target = int(re.search(r"by (\d+)", view["cause"]["note"])[1])
    left = reached[2036] / reached[target] if target < 2036 else np.nan
    return left > 0.95, 0.5 < left <= 0.95, left <= 0.5


def years_lost(view):
    years = -(heights(view["result"], 0) / 100 / 1.05 ** np.arange(10)).sum()
    return 0 < years < 0.25, 0.25 <= years <= 1, years > 1


#: The letter at the lesson's own settings and after "Try next", and then where the usual story fails.
CASES = {
    "ladder": (on_top, "CB", [({"delta": 0.05, "lambda_e": 0.1}, "A")]),
    "sullying": (average_job, "AA", [
        ({"w_min": 2400, "step": 0.04}, "B"), ({"step": 1e-4}, "C"), (REESTIMATED["hs"], None),
    ]),
    "cleansing": (average_job, "BA", [({"step": 1e-4}, "C")]),
    "education": (matches, "AA", [
        ({"w_min": 2800, "delta": 0.008, "lambda_e": 0.1}, "B"), ({"eta": 5}, "C"),
    ]),
    "floor": (average_job, "BB", [({"w_min": 100}, "A")]),
    "scars": (first_back, "CC", [({"step": 0}, None)]),
    "fifteen": (worst_paid, "BB", [({"w_min": 1600}, "A"), ({"group": "hs", "alpha": 0.7}, "C")]),
    "margin": (thin_margin, "AA", [({"w_min": 1200}, "C")]),
    "bill": (reach, "CA", [
        ({"index": "prices"}, "B"), ({"group": "hs", "by": 2036}, None),
        ({"group": "hs", "place": "MI"}, "C"),
    ]),
    "careers": (years_lost, "BB", [
        ({"step": 0.005}, "A"), ({"step": 0.023}, "C"), ({"psi": 0, "zeta": 0, "chi": 20}, None),
    ]),
}  # fmt: skip
EVERY_CASE = [
    (name, changes, letter)
    for name, lesson in LESSONS.items()
    for changes, letter in (*zip(({}, lesson.next_settings), CASES[name][1], strict=True), *CASES[name][2])
]


def assert_labels_its_bars(chart, mark, words):
    bars = [dict(zip(trace["x"], trace["y"], strict=True))[mark["x"]] for trace in chart["data"]]
    scale = 100 if "%" in chart["layout"]["yaxis"].get("tickformat", "") else 1
    numbers = re.findall(r"[−+]?\d[\d,.]*\d", mark["text"].rpartition(": ")[2])
    assert numbers and min(abs(bar - mark["y"]) for bar in bars) < 1e-6
    for number in numbers:
        value, digits = float(number.replace(",", "").replace("−", "-")), len(number.partition(".")[2])
        assert number.lstrip("−+") in words
        assert min(abs(scale * bar - value) for bar in bars) < 0.51 / 10**digits
    return numbers


def assert_marks_are_on_lines_and_quoted(chart, words):
    """Gives the numbers that the labels hold."""
    numbers = []
    for mark in chart["layout"].get("annotations", []):
        if mark.get("showarrow") is False:
            numbers += assert_labels_its_bars(chart, mark, words)
            continue
        lines = [points(trace) for trace in chart["data"]]
        assert any(
            (np.isclose(x, mark["x"], 0, 1e-3) & np.isclose(y, mark["y"], 1e-9, 1e-3)).any() for x, y in lines
        )
        when, _, value = mark["text"].replace("<br>", " ").rpartition(": ")
        if date := re.search(r"[A-Z][a-z]{2} (\d{4})", mark["text"]):
            assert date[0] in words and int(date[1]) == int(mark["x"])
        elif when:
            assert int(when.split()[-1]) == mark["x"]
        if (date and not when) or value == "none":
            continue
        number = re.search(r"[−+]?[\d,.]+", value)[0]
        size = float(number.replace(",", "").replace("−", "-")) * (1e6 if "million" in value else 1)
        scale = 100 if "%" in chart["layout"]["yaxis"].get("tickformat", "") else 1
        assert number in words and size * (-1 if "less" in value else 1) == pytest.approx(
            scale * mark["y"], rel=0.05, abs=5e-4
        )
        numbers.append(number)
    return numbers


@pytest.mark.parametrize(("name", "changes", "letter"), EVERY_CASE)
def test_the_guess_called_right_is_the_only_one_that_the_charts_bear_out(name, changes, letter):
    view = view_of(name, changes)
    card = view["lesson"]["lesson"]
    true = [index for index, holds in enumerate(CASES[name][0](view)) if holds]
    assert len(card["guesses"]) == 3 and true == (["ABC".index(letter)] if letter else [])
    assert card["right"] == (true[0] if true else None)
    for slot in ("cause", "result"):
        assert_marks_are_on_lines_and_quoted(view[slot], view["lesson"]["text"])


@pytest.mark.parametrize(
    ("quality", "jobless", "right"),
    [(88, 100, 0), (89, 100, 1), (112, 100, 2), (None, 100, 2), (None, 150, None), (None, None, None)],
)
def test_a_line_that_is_not_back_by_month_156_loses_only_to_one_that_is_a_year_ahead(quality, jobless, right):
    assert scar_lesson._first_back(Scar(40, quality), Scar(40, jobless)) == right


@pytest.mark.parametrize("name", LESSONS)
def test_no_guess_is_right_in_a_collapse(name):
    assert view_of(name, US | {"w_min": 20000})["lesson"]["lesson"]["right"] is None


@pytest.mark.parametrize(
    ("name", "not_drawn"),
    [
        ("sullying", 0),
        ("ladder", 2),  # the monthly flows
        ("cleansing", 1),  # the jobs that end
        ("education", 0),
        ("margin", 0),
        ("floor", 2),  # the correlations
        ("scars", 2),  # the years between two marked dates
        ("bill", 1),  # those who are better off
        ("careers", 1),  # the total
    ],
)
def test_a_student_finds_each_quoted_figure_on_a_chart(name, not_drawn):
    view = view_of(name, {})
    words = view["lesson"]["text"]
    marked = [assert_marks_are_on_lines_and_quoted(view[slot], words) for slot in ("cause", "result")]
    assert len(set(re.findall(r"[−+]?\d+\.\d+", words)) - {*marked[0], *marked[1]}) == not_drawn
    assert len(marked[1]) >= 2


def test_the_worst_paid_tenth_is_labelled_and_asked_about_at_the_floor_that_is_set():
    for monthly, hourly in ((2400, "$15"), (3200, "$20")):
        view = view_of("fifteen", {"w_min": monthly})
        card = view["lesson"]["lesson"]
        assert len(assert_marks_are_on_lines_and_quoted(view["result"], card["verdict"])) == 2
        assert re.findall(r"\$\d+", card["question"]) == [hourly]


def test_the_month_in_which_a_rung_is_said_to_close_is_the_one_in_which_unemployment_jumps():
    chart = view_of("cleansing", {})["cause"]
    assert chart["note"] == f"Rung 5 closes in month {np.diff(heights(chart)).argmax() + 1}."
    assert view_of("cleansing", {"gamma": 700})["cause"]["note"] == "No rung closes."


@pytest.mark.parametrize("name", [name for name, lesson in LESSONS.items() if lesson.keeps_scale])
def test_a_follow_up_is_drawn_on_a_scale_that_holds_the_first_answer(name):
    first, second = view_of(name, {}), view_of(name, LESSONS[name].next_settings)
    for slot in ("cause", "result"):
        low, high = second[slot]["layout"]["yaxis"]["autorangeoptions"]["include"]
        assert low <= heights(first[slot]).min() and heights(first[slot]).max() <= high
    assert "autorangeoptions" not in view_of(name, {"group": "bachelors"})["result"]["layout"]["yaxis"]


@pytest.mark.parametrize("raw", [{}, {"w_min": 2400}, {"group": "no_hs", "step": 0.1}, US])
def test_the_animation_marks_what_it_quotes_and_shades_what_it_calls_a_recession(raw):
    view = animation_page.draw(checked(animation_page.PAGE, **raw))
    words = view["summary"]["text"]
    marked = [
        each for slot in ("u", "n_bar") for each in assert_marks_are_on_lines_and_quoted(view[slot], words)
    ]
    assert marked == re.findall(r"\d+\.\d+", words)
    [band], (x, _) = view["u"]["layout"]["shapes"], points(view["u"]["data"][-1])
    said = [month["phase"] == "Recession" for month in view["workers"]["ladder"]["months"]]
    assert said == list((band["x0"] + 0.01 < x) & (x < band["x1"] + 0.01))


@pytest.mark.parametrize(("name", "sign"), [("sullying", -1), ("cleansing", 1), ("floor", 1)])
def test_the_shading_runs_between_the_quoted_months_and_never_against_the_answer(name, sign):
    chart = view_of(name, {})["result"]
    change, [band] = sign * (shaded(chart) - shaded(chart)[0]), chart["layout"]["shapes"]
    assert change.min() > -0.01 * change.max() and change[-1] > change.max() / 3
    months = [mark["x"] for mark in chart["layout"]["annotations"]]
    assert max(months) == band["x1"] and (name == "floor" or min(months) == band["x0"])


@pytest.mark.parametrize("name", LESSONS)
def test_nothing_that_a_class_sees_before_it_votes_names_an_outcome(name):
    lesson = LESSONS[name]
    seen = (
        lesson.title,
        lesson.question,
        lesson.setup,
        lesson.next_step,
        lesson.cause_title,
        lesson.result_title,
    )
    words = re.sub("better or worse", "", " ".join(seen))
    assert not re.search(
        r"sully|cleans|scar|flip|fade|clos|destroy|better|worse\b|still|why|loss of", words, re.I
    )
