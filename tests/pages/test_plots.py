"""A result's `plot` is the page's own chart, of that result's numbers, with all that must be said of it."""

import dataclasses
import functools
import html
import inspect
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import plotly.graph_objects as go
import pytest

import jobladder
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.crises.parameters import BENCHMARK
from jobladder.model_core.ladder.calibrations.us import MONEY
from jobladder.model_core.ladder.minimum_wage.words import BEYOND
from jobladder.model_core.ladder.pooling.risk_pool import MEDIUM_GRID
from jobladder.model_core.plotting import Plottable
from jobladder.pages.catalogue import PAGES
from jobladder.pages.crises.model import LIVE_MONTHS
from jobladder.pages.plots import CHARTS_OF, plots_of

FIXTURES = Path(__file__).parents[1] / "fixtures"
USUAL = jobladder.parameters()
CHANGED = USUAL.replace(delta=0.02)
SMALL = {"asset_points": 10, "skill_points": 3}


def view_of(name, at_rest=False, **raw):
    page = next(page for page in PAGES if page.name == name)
    settings, errors = read_settings(page, {key: str(value) for key, value in raw.items()})
    assert errors == []
    return (page.draw_at_rest if at_rest else page.draw)(settings)


def plain(markup):
    return html.unescape(markup.replace("<br>", " "))


def subtitle(figure):
    return plain(figure.layout.title.subtitle.text)


def small_print(figure):
    return plain(figure.layout.annotations[-1].text)


def legend(figure):
    return [plain(trace.name) for trace in figure.data if trace.showlegend]


def assert_is_the_pages(figure, content):
    """Every mark, in its colour, on the same axes and over the same bands. Only the names may differ."""
    theirs = go.Figure(content["data"], content["layout"])
    unnamed = {"name": "", "showlegend": None}
    assert theirs.data
    assert [trace.to_plotly_json() | unnamed for trace in figure.data] == [
        trace.to_plotly_json() | unnamed for trace in theirs.data
    ]
    assert figure.layout.shapes == theirs.layout.shapes
    for axis in ("xaxis", "yaxis"):
        for part in ("title.text", "tickformat", "ticksuffix", "range"):
            assert figure.layout[axis][part] == theirs.layout[axis][part]
    assert content["note"] in small_print(figure)


def assert_all_are_the_pages(result, baseline, view, **slots):
    for name, slot in slots.items():
        compares = plots_of(result)[name].compares
        assert_is_the_pages(result.plot(name, baseline=baseline if compares else None), view[slot])


def test_a_steady_state_and_a_history_are_drawn_as_on_explore():
    view, now = view_of("explore", delta=0.02, state=2, seed=3), jobladder.history(CHANGED, seed=3)
    base = jobladder.history(USUAL, states=now.state)
    assert_all_are_the_pages(now, base, view, u="unemployment", n_bar="quality", m1="mismatch")
    now, base = (jobladder.steady_state(each, 2) for each in (CHANGED, USUAL))
    assert_all_are_the_pages(now, base, view, rungs="distribution")


def test_a_history_is_drawn_as_on_cycle():
    view = view_of("cycle", delta=0.02)
    now, base = (jobladder.history(each, grid=MEDIUM_GRID) for each in (CHANGED, USUAL))
    assert_all_are_the_pages(now, base, view, beveridge="beveridge", rungs="rungs")
    assert_is_the_pages(jobladder.history(CHANGED, 6000).plot("downturns"), view["figure-2"])


def test_an_impulse_response_is_drawn_as_on_shocks():
    view = view_of("shocks", delta=0.02, versus="none")
    now, base = map(jobladder.impulse_response, (CHANGED, USUAL))
    assert_all_are_the_pages(now, base, view, u="u", theta="theta", m3="m3", causes="split")


def test_a_replay_is_drawn_as_on_explore():
    now, base = (jobladder.replay(calibration="published", **more) for more in ({"delta": 0.02}, {}))
    view = view_of("explore", delta=0.02, history="us")
    assert_all_are_the_pages(now, base, view, u="unemployment", n_bar="quality")
    assert len(now.plot().layout.shapes) >= 3


def test_a_minimum_wage_is_drawn_as_on_its_page():
    settings = {"calibration": "us", "group": "all", "place": "OH", "by": 2030}
    view = view_of("minimum-wage", w_min=2720, **settings)
    view |= view_of("minimum-wage", at_rest=True, w_min=2720, **settings)
    result = jobladder.minimum_wage(hourly=17, **settings)
    slots = {name: plot.slot.name for name, plot in plots_of(result).items()}
    assert len(set(slots.values())) == 10
    assert_all_are_the_pages(result, None, view, **slots)
    assert subtitle(result.plot()) == "All workers · Ohio, US economy · new floor $17 an hour by 2030"


def test_careers_and_their_classes_are_drawn_as_on_their_page():
    def solved(event):
        return (
            jobladder.careers("hs", event, 2001, calibration="published", **c) for c in ({"delta": 0.02}, {})
        )

    now, base = solved("graduate")
    view = view_of("careers", delta=0.02, year=2001)
    assert_all_are_the_pages(
        now, base, view, gap="evidence", **{n: n for n in ("earnings", "causes", "classes")}
    )
    assert subtitle(now.plot(baseline=base)).endswith("US recessions · class of 2001 against class of 1996")
    lost, usual = solved("job-loss")
    view = view_of("careers", delta=0.02, year=2001, event="job-loss")
    assert_all_are_the_pages(lost, usual, view, cost="evidence", causes="causes")
    assert_is_the_pages(lost.plot("classes", baseline=usual), view["classes"])
    unmarked = view["classes"] | {"data": view["classes"]["data"][:-2]}  # classes alone have no chosen years
    assert_is_the_pages(lost.classes.plot(baseline=usual.classes), unmarked)
    with pytest.raises(jobladder.InputError, match="the same event"):
        now.plot(baseline=usual)


def test_careers_in_another_history_do_not_claim_the_us():
    own = jobladder.careers(USUAL, states=[5] * 24 + [1] * 24 + [5] * 72, floors={30: "10/hr"}, grid=4)
    for figure in (own.plot("causes"), own.classes.plot()):
        assert subtitle(figure).endswith("economy · your states · a floor that moves from $0 to $10 an hour")
    with pytest.raises(jobladder.InputError, match="the same history"):
        own.classes.plot(baseline=jobladder.careers(USUAL).classes)


@pytest.mark.parametrize("solve", [functools.partial(jobladder.history, months=24), jobladder.careers])
def test_a_floor_that_moves_is_the_only_floor_in_its_legend(solve):
    floored = USUAL.replace(w_min=1600)
    moves = {"2010-01" if solve is jobladder.careers else 12: "12/hr"}
    base, now, *_ = legend(solve(floored, floors=moves, grid=4).plot(baseline=solve(floored, grid=4)))
    assert "$10 an hour" in base and now == "A floor that moves from $10 to $12 an hour"


def test_the_crisis_model_is_drawn_as_on_its_page():
    changed, view = BENCHMARK.replace(delta=0.09), view_of("crises", delta=0.09)
    now, base = (jobladder.simulate_crises(each, LIVE_MONTHS) for each in (changed, BENCHMARK))
    assert_all_are_the_pages(now, base, view, **{name: name.replace("_", "-") for name in plots_of(now)})
    assert_all_are_the_pages(now.solution, base.solution, view, wage="wage", surplus="surplus")


def test_households_and_their_event_study_are_drawn_as_on_their_pages():
    now = jobladder.solve_households(jobladder.HouseholdParameters(**SMALL))
    view = view_of("households", **SMALL)
    for slot in view.values():  # their baseline is on the full grids, which take long
        slot["data"] = [trace for trace in slot.get("data", ()) if trace["meta"] != "baseline"]
    assert_all_are_the_pages(
        now, None, view, **{name: plot.slot.name for name, plot in plots_of(now).items()}
    )
    assert_is_the_pages(jobladder.displacement_effects(now).plot(), view["spouse_earnings"])

    panel = jobladder.simulate_households(now, 2000).to_frame()
    study = jobladder.event_study(jobladder.read_panel(panel, outcome="spouse_earnings"))
    drawn = view_of("event-study", at_rest=True, households=2000, **SMALL)["regression"]
    assert_is_the_pages(study.plot(), drawn | {"note": ""})


def test_a_figure_has_the_results_own_numbers():
    """Each result is one that no page would solve, or is altered after its solve."""
    past = jobladder.history(CHANGED, states=[5, 4.5, 1, 1, 3])
    past.series["w_bar"] = np.arange(5.0)
    assert past.plot("w_bar").data[0].y == (0, 1, 2, 3, 4)
    assert past.plot("w_bar").layout.yaxis.title.text == "Mean wage ($ a month)"
    assert [(band.x0, band.x1) for band in past.plot().layout.shapes] == [(0.167, 0.333)]
    run = jobladder.cycle(CHANGED, 4, 600)
    assert list(run.plot("n_bar").data[0].y) == run.by_state["n_bar"]
    steady = jobladder.steady_state("all")
    assert list(steady.plot().data[0].y) == steady.employment.tolist()
    responses = jobladder.crisis_responses(size=-2, horizon=30, paths=20)
    assert responses.plot().data[0].y == pytest.approx(100 * responses.change["bad"]["U"], abs=1e-6)
    short = jobladder.simulate_crises(months=120).plot()
    assert (short.layout.title.text, short.layout.xaxis.range) == ("120 simulated months", (0, 10))
    series = jobladder.us_unemployment()
    assert list(series.plot().data[0].y) == series.values.tolist()


@functools.cache
def own_parameters():
    return USUAL.replace(**{name: 1.01 * getattr(USUAL, name) for name in MONEY})


@pytest.mark.parametrize(
    "solve",
    [
        lambda: jobladder.steady_state(w_min=20_000),  # nobody works
        lambda: jobladder.history(months=24, w_min=20_000),
        lambda: jobladder.history("all", months=1, states=[3]),
        lambda: jobladder.cycle(own_parameters(), 2, 120, step=0),
        lambda: jobladder.minimum_wage(own_parameters(), 12),
        lambda: jobladder.minimum_wage("hs", 100, 1, calibration="published"),
        lambda: jobladder.simulate_crises(months=12),
        lambda: jobladder.Series.from_values("2020-01", [1.0]),
    ],
)
def test_every_chart_of_an_odd_result_is_drawn_with_its_notes(solve):
    result = solve()
    names = list(plots_of(result))
    for name in names if len(names) < 12 else ["u", "n_bar", "n_hat", *names[-3:]]:
        words = small_print(result.plot(name))
        assert all(note in words for note in result.notes) and "Source: " in words


def test_the_subtitle_says_whose_economy_it_is():
    def of(result):
        return subtitle(result.plot())

    assert of(jobladder.steady_state("phd")) == f"{jobladder.GROUPS['phd']} · the paper's economy"
    assert of(jobladder.steady_state("hs", 1, "published", w_min=1600)) == (
        "High school · the paper's economy · minimum wage $10 an hour in 2019 dollars, aggregate state 1"
        " · method as published"
    )
    assert of(jobladder.impulse_response(USUAL, "separation", 0.5, 3)).endswith(
        "separations +50% for 3 months"
    )
    moving = of(jobladder.history(months=3, floors=[1600, 2400, 1920], w_min=800))
    assert moving.endswith("economy · a floor that moves from $10 to $12 an hour, at most $15")
    own = jobladder.steady_state(own_parameters()).plot()
    assert subtitle(own).startswith("Own parameters · ") and "calibration" not in small_print(own)


def test_a_replay_of_ones_own_series_claims_no_us_history():
    series = jobladder.Series.from_values("2000-01", np.linspace(5, 7, 36))
    figure = jobladder.replay(series=series, calibration="published").plot()
    assert "your series" in subtitle(figure) and "US unemployment" not in small_print(figure)
    assert (figure.layout.xaxis.title.text, figure.layout.shapes, len(figure.data[0].y)) == ("Year", (), 36)


def test_the_legend_says_how_the_scenarios_differ():
    def of(now, base):
        return legend(jobladder.steady_state(now).plot(baseline=jobladder.steady_state(base)))

    assert of(CHANGED, USUAL) == ["Baseline: separations 1.5% a month", "Separations 2% a month"]
    assert of(USUAL, CHANGED) == ["Baseline: separations 2% a month", "Separations 1.5% a month"]
    assert of(CHANGED, CHANGED.replace(w_min=1600)) == ["Baseline: $10 an hour", "No minimum wage"]
    assert of("all", "hs") == ["Baseline: High school", "All workers"]
    now = jobladder.history(CHANGED, 24, seed=2)
    assert "history" not in " ".join(legend(now.plot(baseline=jobladder.history(USUAL, states=now.state))))


def test_warnings_travel_with_the_figure():
    shut = jobladder.steady_state(w_min=20_000)
    assert f"Baseline: {shut.notes[0]}" in small_print(jobladder.steady_state().plot(baseline=shut))
    assert BEYOND in small_print(jobladder.minimum_wage("hs", 25, place="OH").plot())
    assert BEYOND not in small_print(jobladder.minimum_wage("hs", 12, place="OH").plot())


def test_a_search_that_stopped_short_says_so():
    fit = jobladder.load_estimate(FIXTURES / "estimate_v1.json")
    for converged in (True, False):
        figure = dataclasses.replace(fit, converged=converged).plot()
        assert ["not converged" in words for words in (figure.layout.title.text, legend(figure)[-1])] == [
            not converged
        ] * 2
    best = jobladder.best_policy(
        jobladder.HouseholdParameters(asset_points=6, skill_points=3), "means", solves=12
    )
    assert not best.converged
    for name in ("transfers", "search"):
        assert best.plot(name).layout.title.text.endswith("(not converged)")
    assert best.plot().data[-1].x[0] == best.policy["phi_recession"]


def test_text_stays_text():
    name = "<b>Pay</b> in $ & tips in $"
    title = jobladder.Series.from_values("2020-01", [1, 2], name).plot().layout.title.text
    assert plain(title) == name and not set("<>$") & set(title)


def test_rounding_error_is_not_stretched_over_the_axis():
    assert jobladder.Series.from_values(2020, [5, 5 + 1e-14]).plot().layout.yaxis.range == (4, 6)


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda past: past.plot("uu"), "This History has no chart .uu.: use u, theta, .*, rungs, beveridge"),
        (lambda past: past.plot(past), "Give a result as baseline="),
        (lambda past: past.plot(baseline=USUAL), "another History, and is of type LadderParameters"),
        (lambda past: past.plot(baseline=jobladder.history(months=12)), "the same shocks"),
        (lambda past: past.plot("rungs", baseline=past), "takes no baseline: leave it out, or use u, "),
        (lambda past: past.plot(width=6.5), "width"),
        (lambda past: jobladder.impulse_response().plot("share_at_w_min"), "no change in percent"),
    ],
)
def test_a_wrong_request_says_what_to_do(draw, message):
    with pytest.raises(jobladder.InputError, match=message):
        draw(jobladder.history(months=24))


def test_every_result_with_a_plot_has_charts():
    public = (getattr(jobladder, name) for name in jobladder.__all__)
    assert {c.__name__ for c in public if inspect.isclass(c) and issubclass(c, Plottable)} == set(CHARTS_OF)


def test_only_a_plot_loads_plotly_and_an_unpickled_result_has_one():
    script = """
import pickle, sys
result = pickle.load(sys.stdin.buffer)
import jobladder
jobladder.steady_state()
assert not {"plotly", "dash"} & set(sys.modules) and "plot" in dir(result)
print(result.plot().layout.title.text)
assert "dash" not in sys.modules
"""
    sent = pickle.dumps(jobladder.impulse_response())
    done = subprocess.run([sys.executable, "-c", script], input=sent, capture_output=True)
    assert done.stdout.strip() == b"Unemployment", done.stderr.decode()
