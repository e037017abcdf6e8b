"""The animation's dots against the model's stocks and flows, the lessons' verdicts, and the formulas."""

import contextlib
import io
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from jobladder import GROUPS, history, parameters, steady_state
from jobladder.components.export.about import view_code
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.pages.ladder.teaching import animation_page, lessons_page, model_page
from jobladder.pages.ladder.teaching.dots import DOTS, follow_dots
from jobladder.pages.ladder.teaching.equations import EQUATIONS, TIMING
from jobladder.pages.ladder.teaching.mathml import mathml
from jobladder.pages.ladder.teaching.recession import BEFORE, PATH, TROUGH
from tests.support.reestimated import REESTIMATED

US = {"calibration": "us", "history": "us"}


def checked(page, **raw):
    found, errors = read_settings(page, {name: str(value) for name, value in raw.items()})
    assert errors == []
    return found


def card(lesson, **raw):
    return lessons_page.draw(checked(lessons_page.PAGE, lesson=lesson, **raw))["lesson"]["lesson"]


def replay(run):
    """Checks every move and every month's stock, and gives the total falls, hires and climbs."""
    start, months = follow_dots(run)
    levels, totals = np.array(start), np.zeros(3)
    for month, (falls, rises) in enumerate(months):
        assert len(set(falls)) == len(falls) and (levels[falls] > 0).all()
        assert len(dict(rises)) == len(rises)
        levels[falls] = 0
        totals[0] += len(falls)
        for dot, rung in rises:
            assert rung > levels[dot]
            totals[2 if levels[dot] else 1] += 1
            levels[dot] = rung
        stock = np.array([run.u[month], *run.employment[month]])
        counts = np.bincount(levels, minlength=stock.size)
        assert np.abs(counts - DOTS * stock).max() <= 1
        assert not counts[stock == 0].any()
    return totals


@settings(max_examples=15)
@given(
    st.sampled_from(list(GROUPS)), st.sampled_from([0, 0.03, 0.1]), st.sampled_from([0, 2400, 3200, 4000]),
    st.sampled_from([2, 10, 16]), st.sampled_from([0.002, 0.015, 0.06]),
)  # fmt: skip
@example("no_hs", 0.1, 2400, 10, 0.025)  # the market closes, then opens again
def test_dots_track_every_rung_and_never_step_down(group, step, w_min, rungs, delta):
    replay(history(parameters(group, step=step, w_min=w_min, N=rungs, delta=delta), states=PATH))


@pytest.mark.parametrize("changes", [{}, {"w_min": 2400}, {"delta": 0.05}, {"gamma": 1500, "epsilon": 0}])
def test_the_dots_flows_add_up_to_the_models(changes):
    run = history(parameters(**changes), states=PATH)
    flows = [(run.employment[:-1] - run.kept[1:]).sum(), run.hires_ue[1:].sum(), run.hires_ee[1:].sum()]
    # Each rung may be owed a dot at the end.
    assert replay(run) == pytest.approx(DOTS * np.array(flows), abs=run.parameters.N)


@pytest.mark.parametrize(
    ("lesson", "raw", "verdict"),
    [
        ("ladder", {}, "65.7% do: workers search on the job"),
        ("ladder", {"w_min": 3500, "N": 2, "phi1": 1000, "phi2": 2000, "kappa": 100}, "No ladder forms"),
        ("sullying", {"step": 0.08}, "The average job gets worse: with fewer vacancies"),
        ("sullying", {"w_min": 2400}, "Here the average job gets better: the worst jobs are destroyed."),
        ("cleansing", {"gamma": 1500, "epsilon": 0}, "The average job gets better, as the worst"),
        ("cleansing", {}, "Here the average job gets worse, and every job that was viable"),
        ("education", {}, "The most schooled workers are better matched"),
        (
            "education",
            {"w_min": 2800, "delta": 0.008, "lambda_e": 0.1},
            "Here the most schooled workers are worse",
        ),
        ("floor", {"w_min": 2400}, "With the floor the average job gets better, by cleansing"),
        ("floor", {"w_min": 100}, "With the floor or without it"),
        ("sullying", REESTIMATED["hs"], "Here the average job gets better at first and ends up worse"),
        ("scars", US, "Unemployment is back after"),
        ("scars", US | {"step": 0}, "No scar here"),
        ("fifteen", US, "The minimum wage in the United States has not been raised"),
        ("margin", {"w_min": 2400}, "This lesson compares three readings"),
        ("margin", US | {"w_min": 2400, "alpha": 0.1}, "This lesson compares three readings"),
        ("margin", US | {"w_min": 2400}, "Where employers keep less"),
        ("floor", {}, "There is no minimum wage"),
        *((name, {"step": 0}, "The size of shocks is 0") for name in ("sullying", "cleansing", "floor")),
        *(
            (name, {"group": "no_hs", "step": 0.1, "w_min": 2400}, "This recession closes the whole market")
            for name in ("sullying", "cleansing", "floor")
        ),
        *(
            (name, {"w_min": 100_000}, "The market shuts down")
            for name in lessons_page.LESSONS
            if name not in ("margin", "bill")
        ),
        ("bill", {"w_min": 2720}, "This lesson follows a bill"),
        ("bill", US | {"w_min": 2720, "place": "none"}, "This lesson follows a bill"),
        ("bill", US | {"w_min": 9000, "place": "PA"}, "The job market"),
    ],
)
def test_the_verdict_follows_the_sliders(lesson, raw, verdict):
    assert card(lesson, **raw)["verdict"].startswith(verdict)


def test_answers_quote_the_librarys_numbers():
    run = history(parameters(gamma=1500, epsilon=0), states=PATH)
    reasons = card("cleansing", gamma=1500, epsilon=0)["reasons"]
    assert "from 3 to 4" in reasons and f"ends the recession at {run.n_bar[TROUGH]:.3f}" in reasons
    assert f"ends {run.employment[BEFORE, 2] / (1 - run.u[BEFORE]):.2%} of jobs" in reasons
    assert f"{1 - steady_state(parameters()).m1:.1%} of jobs" in card("ladder")["reasons"]
    for group in ("no_hs", "phd"):
        assert f"{GROUPS[group]}: {steady_state(parameters(group)).m1:.1%}" in card("education")["reasons"]


@pytest.mark.parametrize(
    ("page", "lesson", "slot", "table", "column"),
    [
        (animation_page.PAGE, "", "u", "months", "u"),
        (lessons_page.PAGE, "ladder", "result", "rungs", "jobs held"),
        (lessons_page.PAGE, "sullying", "cause", "recession", "ee"),
        (lessons_page.PAGE, "cleansing", "cause", "recession", "u"),
        (lessons_page.PAGE, "education", "result", "groups", "m1"),
        (lessons_page.PAGE, "floor", "result", "floor", "quality_change"),
    ],
)
def test_the_code_gives_the_charts_numbers(page, lesson, slot, table, column):
    chosen, names = checked(page, lesson=lesson, w_min=2400), {}
    with contextlib.redirect_stdout(io.StringIO()):
        exec(view_code(page, chosen, {}), names)
    plotted = page.draw(chosen)[slot]["data"][-1]["y"]
    assert list(names["view"][table][column]) == pytest.approx(plotted, abs=1e-6)


def test_the_code_of_the_us_lessons_gives_their_charts_numbers():
    def shown_and_coded(lesson, trace=-1):
        chosen, names = checked(lessons_page.PAGE, lesson=lesson, **lessons_page.LESSONS[lesson].settings), {}
        with contextlib.redirect_stdout(io.StringIO()):
            exec(view_code(lessons_page.PAGE, chosen, {}), names)
        return lessons_page.PAGE.draw(chosen)["result"]["data"][trace]["y"], names["view"]

    plotted, tables = shown_and_coded("scars")
    assert plotted == pytest.approx(list(tables["months"]["n_bar"]), abs=1e-6)
    plotted, tables = shown_and_coded("fifteen")
    assert plotted == pytest.approx(list(tables["reform"].query("kind == 'tenth'")["jobs_percent"]))
    plotted, tables = shown_and_coded("margin")
    assert plotted == pytest.approx(list(tables["change in jobs (%)"]))
    plotted, tables = shown_and_coded("careers", 0)
    assert plotted == pytest.approx(list(tables["years"]["earnings_percent"]), abs=1e-3)


def test_the_worksheet_s_key_is_what_the_lessons_say():
    rows = lessons_page.draw(checked(lessons_page.PAGE, handout="key", delta=0.04))["worksheet"]["rows"]
    for (*_, right, first, second), (name, lesson) in zip(rows, lessons_page.LESSONS.items(), strict=True):
        for key, raw in ((first, lesson.settings), (second, {**lesson.settings, **lesson.next_settings})):
            said = card(name, **raw)
            assert said["guesses"] and key.startswith(f"{said['verdict']} {said['reasons']}")
        index = card(name, **lesson.settings)["right"]
        assert right == f"{'ABC'[index]}. {lesson.guesses[index]}"
        assert first != second and lesson.next_settings.keys() <= set(lesson.controls)


def test_the_students_sheet_is_sent_with_no_answer():
    sheet, key = (
        lessons_page.draw(checked(lessons_page.PAGE, handout=name)) for name in ("worksheet", "key")
    )
    assert sheet["worksheet"]["rows"] == [row[:5] for row in key["worksheet"]["rows"]]
    assert sheet["cause"]["data"] == sheet["result"]["data"] == []
    assert sheet["lesson"]["lesson"]["right"] is None and card("ladder")["reasons"] not in str(sheet)


def test_formulas_become_mathml_with_nothing_lost():
    tree = ElementTree.fromstring(mathml("{n^{−η}}/{∑_j j} < e_+"))
    shape = [part.tag for part in tree.iter() if part.tag in ("mfrac", "msup", "munder", "msub")]
    assert shape == ["mfrac", "msup", "munder", "msub"]
    for _, formula, _ in (*TIMING, *(entry for entries in EQUATIONS.values() for entry in entries)):
        symbols = formula.replace("}/{", "").translate(dict.fromkeys(map(ord, "{}_^ ")))
        assert "".join(ElementTree.fromstring(mathml(formula)).itertext()) == symbols


def test_the_glossary_lists_every_parameter_and_statistic():
    view = model_page.draw(checked(model_page.PAGE, delta=0.02))
    assert {row[2]: row[-1] for row in view["parameters"]["values"]} == {
        name: getattr(parameters(delta=0.02), name) for name in PARAMETERS
    } | {"place": "No places: one floor for all"}
    assert len(view["parameters"]["rows"]) == len(PARAMETERS)
    assert [row[1] for row in view["statistics"]["rows"]] == list(STATISTICS)
    in_us = model_page.draw(checked(model_page.PAGE, calibration="us"))["statistics"]["rows"]
    assert set(STATISTICS) - {row[1] for row in in_us} == {"net_output"}


def test_a_lesson_knows_whether_the_sliders_are_its_own():
    assert all(card(name, **lesson.settings)["isSet"] for name, lesson in lessons_page.LESSONS.items())
    assert not card("education", delta=parameters().delta)["isSet"]  # it changes the other groups
