"""What Explore and Cycle say of match quality, against the numbers that they plot."""

import re

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

import jobladder
from jobladder.model_core.ladder.groups import CALIBRATION
from jobladder.model_core.ladder.parameters import PARAMETERS
from jobladder.pages.ladder.cycle.answer import answer as cycle_answer
from jobladder.pages.ladder.explore import drawn, us_history
from jobladder.pages.ladder.explore.choices import PERIOD
from jobladder.pages.ladder.explore.runs import is_slow
from jobladder.pages.ladder.explore.steady import steady_states
from jobladder.pages.ladder.model import Scenario
from tests.pages.test_explore_us import PAGE, line, whole_view
from tests.pages.test_view_code import checked
from tests.support.ladder import notches
from tests.support.reestimated import REESTIMATED

SIGNS = {"Better": 1, "Worse": -1, "Hardly either": 0}
MOVED = st.fixed_dictionaries(
    {"group": st.sampled_from(list(jobladder.GROUPS)), "seed": st.integers(0, 50).map(str)},
    optional={name: notches(PARAMETERS[name]).map("{:.10g}".format) for name in ("step", "delta", "w_min")},
)
every_calibration = pytest.mark.parametrize("calibration", CALIBRATION.options)
quick = settings(max_examples=12, deadline=None, derandomize=True)


def qualities(text):
    return [float(number) for number in re.findall(r"(?<![$\d])\d+\.\d\d(?![\d%])", text)]


def top_of(part, raw):
    """The plots and their sentence, from the first view that has both."""
    chosen = checked(PAGE, raw)
    return part.draw(chosen, Scenario(chosen), is_slow(Scenario(chosen)))[0]


def sign_of(view):
    return SIGNS.get(view["summary"]["text"].partition(":")[0])


@every_calibration
@quick
@given(raw=MOVED)
@example(raw={})
@example(raw={"w_min": "1160"})
def test_explores_answer_is_the_shaded_years_against_the_others(calibration, raw):
    view = top_of(drawn, raw | {"calibration": calibration})
    text, sign = view["summary"]["text"], sign_of(view)
    y = np.array(line(view["quality"])["y"], float)
    shaded = np.zeros(y.size, bool)
    for band in view["quality"]["layout"]["shapes"]:
        shaded[round(12 * band["x0"]) : round(12 * band["x1"])] = True
    if sign is None:
        is_collapse = max(line(view["unemployment"])["y"]) >= 0.3
        assert raw.get("step") == "0" or is_collapse or shaded.all() or not shaded.any()
        return
    said = qualities(text)
    assert [said[0], said[-1]] == approx([np.nanmean(y[shaded]), np.nanmean(y[~shaded])], abs=0.00501)
    assert np.sign(said[0] - said[-1]) == sign
    assert ("cleansing" not in text or sign > 0) and ("sullying" not in text or sign < 0)


@every_calibration
@quick
@given(raw=MOVED, over_the_cycle=st.sampled_from([-1, 0, 1]))
def test_the_steady_sentence_gives_the_plots_ends_and_owns_up_to_a_difference(
    calibration, raw, over_the_cycle
):
    view = steady_states(Scenario(checked(PAGE, raw | {"calibration": calibration})), 5, over_the_cycle)
    text, y = view["steady-summary"]["text"], line(view["steady-quality"])["y"]
    if not (said := qualities(text)):
        assert len(set(y)) == 1 or max(line(view["steady-unemployment"])["y"]) >= 0.3
        return
    assert [said[0], said[-1]] == approx([y[0], y[-1]], abs=0.00501) and len(set(said)) == len(said)
    sign = np.sign(said[0] - said[-1])
    assert ("can differ" in text) == (over_the_cycle not in (0, sign))
    assert ("cleansing" not in text or sign > 0) and ("sullying" not in text or sign < 0)


@every_calibration
@settings(quick, max_examples=6)
@given(raw=MOVED, period=st.sampled_from(list(PERIOD.options)))
def test_the_us_historys_answer_quotes_two_plotted_months_in_order(calibration, raw, period):
    view = top_of(us_history, raw | {"calibration": calibration, "history": "us", "period": period})
    said, y = qualities(view["summary"]["text"]), np.array(line(view["quality"])["y"], float)
    assert len(said) == (2 if sign_of(view) else 0)
    if said:
        before, after = (np.flatnonzero(abs(y - value) <= 0.00501) for value in said)
        assert np.sign(said[1] - said[0]) == sign_of(view) and before[0] < after[-1]


@every_calibration
@settings(quick, max_examples=6)
@given(raw=MOVED)
def test_cycles_answer_has_the_correlations_sign(calibration, raw):
    run = jobladder.cycle(Scenario(checked(PAGE, raw | {"calibration": calibration})).params, 2, grid=4)
    text, link = cycle_answer(run, 0.0), run.cor_n_bar_u
    if max(u or 0 for u in run.by_state["u"]) >= 0.3:
        assert "collapses" in text or "shuts down" in text
        return
    if "no correlations" in text or "no match quality" in text:
        assert link is None
        return
    assert qualities(text) == approx([abs(link)], abs=0.00501)
    assert ("tends to be high" in text, "tends to be low" in text) == (link >= 0.1, link <= -0.1)
    assert ("is countercyclical" in text, "is procyclical" in text) == (link >= 0.1, link <= -0.1)
    assert ("cleansing" not in text or link > 0) and ("sullying" not in text or link < 0)


def test_a_correlation_that_points_the_other_way_is_accounted_for():
    view = whole_view(REESTIMATED["hs"])
    assert sign_of(view) == -1 and view["moments"]["cards"][-1]["value"] > 0.1
    assert "tends to jump when unemployment does" in view["summary"]["text"]


def test_steady_states_that_print_alike_name_no_winner():
    text = whole_view({"w_min": "1160"})["steady-summary"]["text"]
    assert "9.10 out of 10, as in an endless boom" in text and "cleansing" not in text
