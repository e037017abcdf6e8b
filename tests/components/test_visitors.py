"""An uploaded file, and whatever is made from it, serves only the browser that sent it."""

from urllib.parse import urlencode

import pytest

from jobladder.components.jobs.runner import JobRunner
from jobladder.components.site.dash_app import build_site
from jobladder.pages.catalogue import PAGES

OURS = {"X-Jobladder": "1"}
SERIES = "date,secret\n" + "".join(f"{2000 + k // 12}-{k % 12 + 1:02}-01,{k}.125\n" for k in range(60))
MOMENTS = "moment,value\nmean_u,0.06125\nmean_ee,0.02\n"


@pytest.fixture
def browsers(tmp_path, monkeypatch):
    """The sender, somebody who has sent a file of their own, and somebody with no cookie."""
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
    server = build_site([page for page in PAGES if page.name in ("data", "estimate")]).server
    sender, other, stranger = (server.test_client() for _ in range(3))
    send(other, "data_file", "a,b\n1,2\n")
    return sender, other, stranger


def send(browser, setting, content):
    query = {"name": "mine.csv"}
    return browser.post(f"/_uploads/{setting}", query_string=query, data=content, headers=OURS).json


def view(browser, route, page, settings):
    request = {"id": 1, "page": page, "settings": settings}
    while '"again":' in (reply := browser.post(route, json=request).text):
        pass
    return reply


def test_a_link_does_not_open_the_senders_file(browsers):
    sender, *others = browsers
    settings = {"data_file": send(sender, "data_file", SERIES)["token"]}
    assert "59.125" in view(sender, "/_view/moving", "data", settings)
    assert '"view"' in view(sender, "/_view/resting", "data", settings)
    for browser in others:
        for route in ("/_view/moving", "/_view/resting", "/_view/ahead", "/_controls", "/download/about"):
            reply = view(browser, route, "data", settings)
            assert "secret" not in reply and '"view"' not in reply, route
        assert "Choose the file 'mine.csv'" in view(browser, "/_view/moving", "data", settings)


def test_nor_does_a_pin(browsers):
    sender, *others = browsers
    pin = {"name": "Mine", "model": "crises", "data_file": send(sender, "data_file", SERIES)["token"]}
    settings = {"pin1": urlencode(pin | {"data_variable": "X"})}
    assert "59.125" in view(sender, "/_view/moving", "data", settings)
    assert "comparison" in view(sender, "/_view/resting", "data", settings)
    for browser in others:
        for route in ("/_view/moving", "/_view/resting", "/_view/ahead", "/download/about"):
            reply = view(browser, route, "data", settings)
            assert not any(word in reply for word in ("secret", "59.125", "(data)", "read_series")), route
        assert "Choose the file 'mine.csv'" in view(browser, "/_view/moving", "data", settings)


def test_nor_does_putting_ones_own_mark_in_it(browsers):
    sender, other, _ = browsers
    theirs, own = send(sender, "data_file", SERIES)["token"], send(other, "data_file", "x")["token"]
    assert "no longer on the server" in view(
        other, "/_view/moving", "data", {"data_file": own[:20] + theirs[20:]}
    )


def test_whoever_has_the_file_can_follow_the_link(browsers):
    sender, other, _ = browsers
    link = send(sender, "data_file", SERIES)["token"]
    again = send(other, "data_file", SERIES)
    assert again["digest"] in link and send(other, "data_file", SERIES + "\n")["digest"] not in link
    assert "59.125" in view(other, "/_view/moving", "data", {"data_file": again["token"]})


def test_a_run_on_an_uploaded_file_is_the_senders_alone(browsers, monkeypatch):
    monkeypatch.setattr(JobRunner, "_queue", lambda *_: None)
    sender, *others = browsers
    settings = {"fit_moments": "file", "fit_file": send(sender, "fit_file", MOMENTS)["token"]}
    private, public = (
        sender.post("/_jobs/start/estimate", json=each, headers=OURS).json["id"] for each in (settings, {})
    )
    assert sender.get(f"/_jobs/{private}").status_code == 200
    for browser in others:
        assert browser.get(f"/_jobs/{public}").status_code == 200
        assert browser.get(f"/_jobs/{private}/result").json["state"] == "gone"
        assert "another browser sent" in view(browser, "/_view/moving", "estimate", {"fit_job": private})
        assert "Choose the file" in browser.post("/_jobs/start/estimate", json=settings, headers=OURS).text
