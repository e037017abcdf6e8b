"""Results as a notebook shows them."""

import dataclasses
import inspect
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies

import jobladder

FIXTURES = Path(__file__).parents[1] / "fixtures"
MARKUP = "<img src=x onerror=alert(1)> & $x$"


def shown(result):
    """The paragraphs, and the table's rows. Whatever the result, it is short and well formed, with no NaN."""
    page = result._repr_html_()
    assert len(page) < 50_000
    root = ElementTree.fromstring(page)
    rows = [[cell.text or "" for cell in row] for row in root.iter("tr")]
    assert len(rows) > 1 and len({len(row) for row in rows}) == 1
    for row in rows:
        assert not {"nan", "NaN", "None", "<NA>", "inf", "-0"} & set(row)
        assert not any(re.fullmatch(r"-?\d+\.0*[1-9]\d{5,}|.*\de-1\d", cell) for cell in row), row
    paragraphs = ["".join(each.itertext()) for each in root.iter("p")]
    assert set(getattr(result, "notes", ())) <= set(paragraphs)
    return paragraphs, rows


def test_every_result_has_a_table():
    classes = {name for name in jobladder.__all__ if inspect.isclass(getattr(jobladder, name))}
    plain = {name for name in classes if not hasattr(getattr(jobladder, name), "_repr_html_")}
    assert {name for name in plain if not name.endswith(("Error", "Warning", "Progress"))} == {
        "NamedScenario",
        "Target",
    }


def test_a_steady_state_shows_its_settings_numbers_and_their_meaning():
    steady = jobladder.steady_state(jobladder.parameters(), state=2)
    paragraphs, rows = shown(steady)
    assert paragraphs[0] == "SteadyState group = hs, calibration = published, state = 2, method = equilibrium"
    table = {name: rest for name, *rest in rows}
    assert float(table["u"][0]) == pytest.approx(steady.u, rel=1e-4)
    assert table["u"][1] == "Unemployment"
    assert table["n_hat"][0] == "—"


@pytest.mark.parametrize("w_min", [0, 50_000])
def test_the_ladder(w_min):
    economy = jobladder.parameters(w_min=w_min)
    assert ["w_min", str(w_min)] in [row[:2] for row in shown(economy)[1]]
    cycle, history = jobladder.cycle(economy, paths=2, months=60), jobladder.history(economy)
    for result in (jobladder.steady_state(economy), jobladder.impulse_response(economy), cycle, history):
        assert any("shuts down" in text for text in shown(result)[0]) == bool(w_min)


def test_a_moment_stops_at_the_second_digit_of_its_error():
    cycle = jobladder.cycle(jobladder.parameters(), paths=2, months=60)
    cycle.moments["mean_u"], cycle.standard_errors["mean_u"] = 0.0612345, 0.0012345
    assert ["mean_u", "0.0612", "0.0012"] in shown(cycle)[1]


def test_the_crises():
    table = jobladder.crisis_table(samples=20)
    responses = jobladder.crisis_responses(paths=10)
    for result in (table, table.panels["A"], table.parameters, responses, responses.solution):
        shown(result)
    shown(jobladder.crisis_comparison(jobladder.us_unemployment()))
    simulation = jobladder.simulate_crises(months=1_000_000)
    assert [row[0] for row in shown(simulation)[1][1:]] == list(simulation.statistics)


def test_the_households():
    economy = jobladder.HouseholdParameters(asset_points=20, skill_points=3)
    solution = jobladder.solve_households(economy)
    simulated = jobladder.simulate_households(solution, households=1000)
    panel = jobladder.read_panel(simulated.to_frame(), name=MARKUP)
    for result in (economy, solution, simulated, panel, jobladder.event_study(panel)):
        shown(result)
    effects = jobladder.displacement_effects(solution)
    heading, *rows = shown(effects)[1]
    cell = next(row for row in rows if row[:2] == ["expansion", "1"])[heading.index("effect on consumption")]
    assert float(cell) == pytest.approx(effects.effects["consumption"][1, 1], rel=1e-4)
    best = jobladder.best_policy(economy, solves=10)
    assert not best.converged and shown(best)[0][1] == "Not converged."


@pytest.mark.parametrize("converged", [True, False])
def test_an_estimate_says_if_it_did_not_converge(converged):
    estimate = dataclasses.replace(
        jobladder.load_estimate(FIXTURES / "estimate_v1.json"), converged=converged
    )
    assert ("Not converged." in shown(estimate)[0]) != converged


def test_survey_moments_have_a_column_for_each_group():
    moments = {"hs": {"mean_u": 0.06, "sd_u": None}, "phd": {"mean_u": 0.02, "sd_u": 0.1}}
    rows = shown(jobladder.SurveyMoments(moments, [], {}, {}, [MARKUP], pd.DataFrame()))[1]
    assert rows == [["moment", "hs", "phd"], ["mean_u", "0.06", "0.02"], ["sd_u", "—", "0.1"]]


def test_a_long_series_shows_its_ends_and_its_name_as_text():
    values = np.arange(1200.0)
    values[1] = np.nan
    paragraphs, rows = shown(jobladder.Series.from_values("1900-01", values, MARKUP))
    assert MARKUP in paragraphs[0] and "1,200 rows" in paragraphs[-1]
    assert [row[1] for row in rows[1:]] == ["0", "—", *"23456789", "…", *map(str, range(1195, 1200))]


def test_a_recipe_shows_its_steps_as_text():
    recipe = next(iter(jobladder.published_recipes().values()))
    step = dataclasses.replace(recipe.steps[0], description=MARKUP)
    assert shown(dataclasses.replace(recipe, steps=(step,)))[1][1][-1] == MARKUP


@given(strategies.floats(-1e30, 1e30, allow_subnormal=False))
def test_a_users_number_keeps_five_digits_however_small(value):
    page = jobladder.Series.from_values(2000, [value])._repr_html_()
    assert float(re.findall("<td>(.*?)</td>", page)[-1]) == pytest.approx(value, rel=1e-4, abs=0)


def test_a_build_shows_its_series():
    recipe = jobladder.read_recipe(FIXTURES / "recipe_v1.toml")
    monthly = jobladder.Series.from_values("1900-01", np.linspace(4, 6, 1500))
    inputs = {
        name: monthly if each.frequency in ("", "monthly") else monthly.means(each.frequency)
        for name, each in recipe.inputs.items()
    }
    build = jobladder.build_recipe(recipe, inputs, recipe.steps[0].name)
    assert shown(build) == shown(build.series)
