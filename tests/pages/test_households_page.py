"""What the Households and Policy pages say, without a browser."""

import json
import shlex

import pytest

import jobladder
from jobladder.cli import main
from jobladder.components.fields.settings import read_settings
from jobladder.components.jobs.store import JobStore
from jobladder.model_core.households.indicative import INDICATIVE
from jobladder.pages.catalogue import HOUSEHOLDS, POLICY
from jobladder.pages.households.model import economy
from tests.support import FIXTURES

SMALL = {"asset_points": "10", "skill_points": "3"}


def checked(page, raw):
    settings, errors = read_settings(page, raw)
    assert errors == []
    return settings


def drawn(page, **raw):
    return page.draw(checked(page, SMALL | raw))


@pytest.mark.parametrize("name", ["asset_points", "skill_points", "shares"])
def test_a_grid_too_large_for_a_page_is_refused_at_its_control(name):
    large = {"asset_points": "65", "skill_points": "9", "shares": "0.9 0.91 0.92 0.93 0.94 0.95"}
    _, [error] = read_settings(HOUSEHOLDS, {"wages": "shares", name: large[name]})
    assert error.field == name and "at most 300,000" in str(error)


def test_the_presets_open_the_cases_of_the_table():
    opened = {economy(checked(HOUSEHOLDS, preset.settings)) for preset in HOUSEHOLDS.presets}
    balanced = jobladder.HouseholdParameters(budget="balanced")
    assert {case.parameters for case in INDICATIVE.values()} - opened == {
        balanced.replace(budget="fixed"),
        balanced,
    }


def test_the_weaker_response_is_weaker_by_under_a_point():
    [preset] = (preset for preset in HOUSEHOLDS.presets if "Weaker" in preset.label)
    recession, expansion = (
        trace["y"]
        for trace in HOUSEHOLDS.draw(checked(HOUSEHOLDS, preset.settings))["spouse_earnings"]["data"]
        if trace["meta"] == "current"
    )
    assert recession[0] < expansion[0] and 0 < (sum(expansion) - sum(recession)) / len(recession) < 1


def test_closed_markets_and_a_deficit_are_warned_of():
    warnings = " ".join(drawn(HOUSEHOLDS, kappa0="5")["summary"]["warnings"])
    assert "Closed markets" in warnings and "deficit" in warnings
    assert "budget" not in " ".join(drawn(HOUSEHOLDS, budget="balanced")["summary"]["warnings"])


def test_welfare_is_compared_between_couples_with_the_same_tastes():
    params = jobladder.HouseholdParameters(**SMALL, sigma=3)
    solutions = (jobladder.solve_households(each) for each in (params.replace(b_recession=0.5), params))
    cards = drawn(HOUSEHOLDS, sigma="3", b_recession="0.5")["headlines"]
    assert cards["cards"][-1]["value"] == jobladder.consumption_equivalent(*solutions) > 0
    assert "this economy's tastes" in cards["note"]


def test_the_status_pairs_add_up_to_the_rates():
    solution = jobladder.solve_households(jobladder.HouseholdParameters(**SMALL, wages="shares"))
    pairs = solution.status_pairs()
    assert pairs[:, :, 0].sum(1) == pytest.approx(solution.statistics["spouse_employment"])
    assert pairs[:, 1:].sum((1, 2)) == pytest.approx(solution.statistics["head_unemployment"])


@pytest.fixture
def finished(tmp_path, monkeypatch):
    """The Policy page for a search that ended with the stored result, after any changes to it."""
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))

    def page(**changes):
        job = JobStore().create("policy", POLICY.job.arguments(checked(POLICY, SMALL)))
        job.write("result", json.loads((FIXTURES / "policy_v1.json").read_bytes()) | changes)
        job.write("outcome", {"state": "done", "seconds": 1})
        return drawn(POLICY, policy_job=job.id)

    return page


def test_a_stored_result_opens_on_the_households_page_with_the_same_gain(finished):
    view = finished()
    assert view["summary"]["text"].startswith("In the best policy found")
    assert "At a bound" in view["summary"]["warnings"][0]
    raw = {name: text for name, text in view["job"]["use"]["settings"].items() if text is not None}
    opened = HOUSEHOLDS.draw(checked(HOUSEHOLDS, raw))["headlines"]["cards"]
    welfare, tax, *_ = view["headlines"]["cards"]
    assert [card["value"] for card in opened[-2:]] == pytest.approx(
        [tax["value"], welfare["value"]], abs=1e-5
    )


def test_a_search_that_did_not_converge_is_never_called_the_best(finished):
    view = finished(converged=False)
    assert view["summary"]["text"].startswith("Not converged") and "Best policy" not in json.dumps(view)


def test_the_command_that_the_page_offers_asks_for_the_same_search(monkeypatch):
    def note(params, transfers, highest_tax, solves, **_):
        asked.extend([params.shares, params.skill_points, transfers, highest_tax, solves])
        raise jobladder.ConvergenceError("enough")

    asked = []
    monkeypatch.setattr(jobladder, "best_policy", note)
    view = drawn(POLICY, shares="0.9 0.95", policy_transfers="means", policy_highest_tax="0.3")
    assert main(shlex.split(view["job"]["command"])[1:]) == 1
    assert asked == [(0.9, 0.95), 3, "means", 0.3, 800]
