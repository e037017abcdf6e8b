"""The Estimate page's settings, and the routes of jobs and uploads."""

import os
import shlex

import pytest

from jobladder import published_targets
from jobladder.cli import estimate as estimate_command
from jobladder.cli import main
from jobladder.components.fields import uploads
from jobladder.components.fields.settings import read_settings
from jobladder.components.server.answers import Answers
from jobladder.components.site.dash_app import build_site
from jobladder.model_core.files.cache_folder import OWN_SUBFOLDER
from jobladder.model_core.ladder.estimation.problem import pose
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.estimate.choices import FILE, arguments, problem_of
from jobladder.pages.ladder.estimate.code import command
from jobladder.pages.ladder.estimate.page import PAGE
from tests.support.estimate_in_use import estimate_in_use
from tests.support.views import Remembered

OURS = {"X-Jobladder": "1"}
MOMENTS = b"moment;value;weight\nmean_u;0,06;2\nmean_ee;0,02;1\n"


@pytest.fixture(autouse=True)
def client(tmp_path, monkeypatch):
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
    return build_site([PAGE], jobs=0).server.test_client()


def plan_of(**raw):
    settings, errors = read_settings(PAGE, raw)
    assert errors == []
    return arguments(settings)


def test_typed_choices_become_the_arguments_of_an_estimate():
    plan = plan_of(
        fit_moments="paper", fit_weights="SD_theta = 0, mean_ee=2,5;", fit_fixed="phi3=0 beta",
        fit_bounds="delta = 1e-2 to 0,03", fit_free="both",
    )  # fmt: skip
    weights = {t.moment: t.weight for t in published_targets(wage=False)} | {"sd_theta": 0, "mean_ee": 2.5}
    assert {moment: weight for moment, _, weight in plan["targets"]} == weights
    assert plan["fixed"] == {"phi3": 0, "beta": 0.996} and plan["bounds"] == {"delta": [0.01, 0.03]}
    assert plan["free"] == ["alpha", "epsilon"]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("fit_weights", "wage=2", "'wage' is not a target"),
        ("fit_weights", "mean_ee=-1", "out of range"),
        ("fit_fixed", "eta=1; eta=2", "twice"),
        ("fit_fixed", "eta=", "no value"),
        ("fit_bounds", "delta=0.03", "not a range"),
        ("fit_bounds", "delta=0.03:0.01", "must be lower"),
        ("fit_file", "moments.csv", "uploaded file"),
        ("fit_file", "0" * 32 + ":old.csv", "'old.csv' is no longer on the server"),
        ("fit_job", "latest", "32 letters"),
    ],
)
def test_a_mistake_is_laid_at_its_control(name, text, words):
    [error] = read_settings(PAGE, {name: text})[1]
    assert error.field == name and words in str(error)


def test_the_command_on_offer_poses_the_same_problem(monkeypatch):
    token = FILE.store("mine.csv", MOMENTS)
    plan = plan_of(fit_file=token, fit_moments="file", fit_fixed="phi3=0", fit_bounds="alpha=0.2:0.6")
    assert plan["targets"] == [["mean_u", 0.06, 2], ["mean_ee", 0.02, 1]]

    class Posed(BaseException):
        pass

    def catch(group, method, **given):
        raise Posed(pose(group, *(given[n] for n in ("targets", "bounds", "fixed", "free", "seed", "paths"))))

    monkeypatch.setattr(estimate_command, "estimate", catch)
    with pytest.raises(Posed) as caught:
        main(shlex.split(command(plan))[1:])
    theirs, ours = caught.value.args[0], problem_of(plan)
    assert {target for target in theirs.targets if target.weight} == set(ours.targets)
    assert theirs.to_dict() | {"targets": 0} == ours.to_dict() | {"targets": 0}


def test_an_upload_is_kept_by_content_within_limits(client, tmp_path, monkeypatch):
    folder = tmp_path / OWN_SUBFOLDER / "uploads"

    def send(content, name="a.csv"):
        return client.post("/_uploads/fit_file", query_string={"name": name}, data=content, headers=OURS)

    token = send(MOMENTS, "my/<b>é:\n.csv").json["token"]
    assert FILE.open(token) == ("my/<b>é: .csv", MOMENTS)
    assert send(MOMENTS).json["token"][:32] == token[:32] and os.listdir(folder) == [token[:32]]
    assert "is empty" in send(b"").json["error"]
    assert "the limit is 8 MB" in send(bytes(FILE.largest + 1)).json["error"]
    monkeypatch.setattr(uploads, "MOST_BYTES", len(MOMENTS) + 5)
    assert os.listdir(folder) != [newer := send(b"0123456789").json["token"][:32]]
    assert os.listdir(folder) == [newer]


@pytest.mark.parametrize(
    "route", ["/_uploads/fit_file", "/_jobs/start/estimate", f"/_jobs/{'0' * 32}/cancel"]
)
def test_posts_from_other_sites_are_refused(client, route):
    assert client.post(route, data="{}").status_code == 403
    assert client.post(route, data="{}", headers=OURS | {"Sec-Fetch-Site": "cross-site"}).status_code == 403
    assert client.post(route, data="{}", headers=OURS | {"Sec-Fetch-Site": "same-origin"}).status_code != 403


def test_a_start_that_cannot_be_says_why(client):
    def refusal(settings):
        return client.post("/_jobs/start/estimate", json=settings, headers=OURS).json["error"]

    assert "turned tasks off" in refusal({})
    assert "Choose a file" in refusal({"fit_moments": "file"})
    assert "JSON object" in refusal([])
    assert client.get(f"/_jobs/{'0' * 32}").json["state"] == "gone"


def test_the_page_says_that_it_leaves_out_the_us_economy_and_other_pages_changes():
    def notices(**raw):
        request = {"page": "estimate", "settings": raw}
        return Answers(PAGES, Remembered()).answer(request, resting=False, draw=False)["notices"]

    assert notices(group="masters", calibration="published") == notices(**estimate_in_use(True)) == []
    economy, changes = notices(**estimate_in_use(True) | {"calibration": "us", "delta": "0.03"})
    assert "not the US economy" in economy and "other pages: “Separation rate”. " in changes
