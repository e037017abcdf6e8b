"""What the Policy page says, and what it hands to the Households page, without a browser."""

import json
import shlex

import pytest

import jobladder
from jobladder.cli import main
from jobladder.components.export.captions import caption
from jobladder.components.jobs.store import JobStore
from jobladder.pages.catalogue import HOUSEHOLDS, POLICY
from tests.pages.test_view_code import checked, column
from tests.support import FIXTURES

SMALL = {"asset_points": "10", "skill_points": "3"}
STORED = json.loads((FIXTURES / "policy_v1.json").read_bytes())


def drawn(**raw):
    return POLICY.draw(checked(POLICY, SMALL | raw))


@pytest.fixture
def finished(tmp_path, monkeypatch):
    """The Policy page for a search that ended with this result."""
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))

    def page(result, **raw):
        job = JobStore().create("policy", POLICY.job.arguments(checked(POLICY, SMALL | raw)))
        job.write("result", result)
        job.write("outcome", {"state": "done", "seconds": 1})
        return drawn(policy_job=job.id, **raw)

    return page


def assert_households_shows(result, view):
    raw = {name: text for name, text in view["job"]["use"]["settings"].items() if text is not None}
    assert float(raw["tau"]) == pytest.approx(result["best"]["tau"], abs=1e-6)
    cards = {
        card["label"]: card["value"]
        for card in HOUSEHOLDS.draw(checked(HOUSEHOLDS, raw))["headlines"]["cards"]
    }
    assert cards["Tax rate"] == pytest.approx(result["best"]["tau"], abs=1e-5)
    assert cards["A newborn's welfare"] == pytest.approx(result["gain"], abs=1e-5)


def test_a_version_1_result_opens_with_its_own_baseline_and_is_handed_over_whole(finished):
    view = finished(STORED)
    assert view["summary"]["text"].startswith("In the best policy found")
    assert any("At a bound" in warning for warning in view["summary"]["warnings"])
    assert column(view["policy"], "Baseline")[2:4] == [0.65, 0.4]
    assert_households_shows(STORED, view)


@pytest.mark.parametrize("converged", [True, False])
def test_households_keeps_saying_that_a_search_did_not_converge(finished, converged):
    handed = finished(STORED | {"converged": converged})["job"]["use"]["settings"]
    said = caption(HOUSEHOLDS, checked(HOUSEHOLDS, {name: text for name, text in handed.items() if text}))
    for words in (said["result"]["text"], said["changes"][0]["stated"], said["pin"]):
        assert "search's policy" in words and ("not converge" in words) != converged


def test_a_result_for_another_baseline_is_handed_over_with_its_gain(finished):
    raw = {"phi_recession": "0.3", "phi_expansion": "0.2", "pension": "0.7"}
    result = jobladder.best_policy(
        jobladder.HouseholdParameters(**SMALL, **raw), "means", solves=40
    ).to_dict()
    view = finished(result, **raw, policy_transfers="means", policy_solves="40")
    assert result["gain"] > 0.01 and not any(
        "controls have changed" in w for w in view["summary"]["warnings"]
    )
    assert_households_shows(result, view)


def test_a_search_that_did_not_converge_is_never_called_the_best(finished):
    view = finished(STORED | {"converged": False})
    assert view["summary"]["text"].startswith("Not converged") and "Best policy" not in json.dumps(view)


@pytest.mark.parametrize("which", ["baseline", "best"])
def test_a_collapse_is_told_as_one_and_not_as_a_gain(finished, which):
    view = finished(STORED | {which: STORED[which] | {"unemployment": 0.4}})
    said = view["summary"]["text"]
    assert said.startswith(f"Under the {which}") and "collapses" in said
    assert "gains" not in said and "paper" not in said and view["headlines"]["cards"][0]["value"] is None


def test_a_collapse_in_recessions_alone_is_told_too(finished):
    raw = {"stay_recession": "0.92"}
    found = jobladder.best_policy(jobladder.HouseholdParameters(**SMALL, **raw), "means", solves=30)
    assert "collapses" in found.notes[0] and "in recessions" in found.notes[0]
    assert finished(found.to_dict(), **raw)["summary"]["text"].startswith(found.notes[0])


def test_the_command_that_the_page_offers_asks_for_the_same_search(monkeypatch):
    def note(params, transfers, highest_tax, solves, **_):
        asked.extend([params.shares, params.skill_points, transfers, highest_tax, solves])
        raise jobladder.ConvergenceError("enough")

    asked = []
    monkeypatch.setattr(jobladder, "best_policy", note)
    view = drawn(shares="0.9 0.95", policy_transfers="means", policy_highest_tax="0.3")
    assert main(shlex.split(view["job"]["command"])[1:]) == 1
    assert asked == [(0.9, 0.95), 3, "means", 0.3, 800]
