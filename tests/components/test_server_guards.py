"""What a real server does with too many connections, foreign hosts and malformed callbacks."""

import contextlib
import http.client
import json
import socket
import sys
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from jobladder import InputError
from jobladder.app import create_app
from jobladder.cli import main, serve
from jobladder.components.export.routes import LARGEST_CONTENT
from jobladder.components.server.connections import connection_limit
from jobladder.components.server.hosts import OwnHosts
from jobladder.pages.ladder.estimate.choices import FILE
from tests.support.client import fetch, upload
from tests.support.server import Server
from tests.support.waiting import eventually

CALLBACK = "/_dash-update-component"


@pytest.fixture(scope="module")
def server():
    with Server(
        "--allow-host", "Ladder.Example", open_files=None if sys.platform == "win32" else 256
    ) as ours:
        yield ours


def status(server, path, body=None, **headers):
    with contextlib.closing(http.client.HTTPConnection(urlsplit(server.url).netloc, timeout=60)) as line:
        line.request(
            "GET" if body is None else "POST", path, body, {"Content-Type": "application/json"} | headers
        )
        return line.getresponse().status


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on open files to lower")
def test_with_256_open_files_the_rest_wait_and_are_served_once_others_leave(server):
    script = "/plotly-" + fetch(server.url).decode().split("/plotly-")[1].split('"')[0]

    def visit():
        """Asks for megabytes and does not read them, so that the server holds the file open too."""
        line = lines.enter_context(socket.socket())
        line.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        line.settimeout(60)
        line.connect(("127.0.0.1", urlsplit(server.url).port))
        line.sendall(f"GET {script} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        return line

    with contextlib.ExitStack() as lines:
        first, rest = [visit() for _ in range(70)], [visit() for _ in range(110)]
        assert {line.recv(12) for line in first} == {b"HTTP/1.1 200"}
        eventually(lambda: "reached the connection limit" in server.output)
        rest[-1].setblocking(False)
        with pytest.raises(BlockingIOError):  # neither answered nor dropped
            rest[-1].recv(12)
        rest[-1].settimeout(60)
        for line in first:
            line.close()
        for line in rest:
            assert line.recv(12) == b"HTTP/1.1 200"
            line.close()
    assert "Traceback" not in server.output and "open files" not in server.output


def test_the_limit_fits_each_platform():
    assert connection_limit(None, has_poll=False) < 512
    assert connection_limit(10**6, has_poll=False) < 1024 / 2
    assert connection_limit(10**6, has_poll=True) == 900
    assert 0 < connection_limit(64, has_poll=True) < connection_limit(256, has_poll=True) < 256 / 2


def test_only_our_own_hosts_are_answered(server):
    for host in ("localhost:8050", "LOCALHOST.", "127.0.0.1", "[::1]:80", "ladder.example:443"):
        assert status(server, "/health", Host=host) == 200, host
    for host in (
        "other.example",
        "localhost.other.example",
        "127.0.0.1.example",
        "192.0.2.1",
        "",
    ):
        assert status(server, "/health", Host=host) == 403, host
    assert status(server, "/health", Host="a@localhost") in (400, 403)  # waitress 3.1 refuses it before we do
    assert "a@localhost" not in OwnHosts.of()
    assert status(server, "/_uploads", b"1", Host="other.example", **{"X-Jobladder": "1"}) == 403


def test_a_server_on_the_network_answers_to_addresses_and_the_name_of_its_machine(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "Lectern.school.example")
    own = OwnHosts.of("0.0.0.0", "0.0.0.0", [])
    assert all(
        host in own for host in ("192.0.2.1:8050", "lectern", "lectern.local", "lectern.school.example")
    )
    assert "other.example" not in own


@pytest.mark.parametrize(
    ("flags", "allowed", "expected"),
    [
        ("", "", 403),
        ("--no-browser", "", 403),
        ("--prefix /ladder", "", 403),
        ("--no-browser --prefix /ladder --allow-host ladder.example", "", 403),
        ("--allow-host ladder.example --allow-host other.example", "", 200),
        ("--allow-host ladder.example", "third.example, Other.Example", 200),
    ],
)
def test_every_start_checks_the_host(flags, allowed, expected, monkeypatch):
    sites = []

    def create_server(application, **_):
        return SimpleNamespace(run=lambda: sites.append(application))

    monkeypatch.setenv("JOBLADDER_ALLOWED_HOSTS", allowed)
    monkeypatch.setattr("waitress.create_server", create_server)
    for name in ("app.tune_process", "cli.serve.webbrowser.open"):
        monkeypatch.setattr(f"jobladder.{name}", lambda *_: None)
    monkeypatch.setattr("jobladder.cli.warm_up.WarmUp.start", lambda *_, **__: None)
    monkeypatch.setattr(serve, "fit_connections", dict)
    assert main(["serve", "--port", "0", *flags.split()]) == 0
    assert sites[0].test_client().get("/_start", headers={"Host": "other.example"}).status_code == expected


def test_the_app_for_other_servers_checks_the_host_too(monkeypatch):
    monkeypatch.setenv("JOBLADDER_ALLOWED_HOSTS", "ladder.example")
    monkeypatch.setattr("jobladder.app.warm_up", lambda: None)
    client = create_app("/class").server.test_client()
    for host, expected in {"other.example": 403, "ladder.example": 200, "127.0.0.1:8051": 200}.items():
        assert client.get("/class/health", headers={"Host": host}).status_code == expected
    headers = {"Host": "other.example", "X-Jobladder": "1"}
    assert client.post("/_jobs/start/estimate", json={}, headers=headers).status_code == 403
    monkeypatch.setenv("JOBLADDER_ALLOWED_HOSTS", "*")
    with pytest.raises(InputError, match="JOBLADDER_ALLOWED_HOSTS"):
        create_app()


def test_a_body_that_is_too_large_is_refused_before_it_is_sent(server):
    with socket.create_connection(("127.0.0.1", urlsplit(server.url).port), timeout=60) as line:
        line.sendall(
            b"POST /_uploads/fit_file HTTP/1.1\r\nHost: localhost\r\nContent-Length: 60000000\r\n\r\n"
        )
        assert line.recv(12) == b"HTTP/1.1 413"
    assert upload(server.url, "fit_file", "largest.csv", bytes(FILE.largest)).endswith(":largest.csv")
    assert max(FILE.largest, LARGEST_CONTENT) == serve._LARGEST_BODY


@pytest.mark.parametrize("text", ["", "*", "http://ladder.example", "a.example,b.example"])
def test_a_bad_allowed_host_is_named(text, capsys):
    assert main(["serve", "--port", "0", "--allow-host", text]) == 2
    assert "allow-host = " in capsys.readouterr().err


def damaged(whole):
    """Each part in turn, left out or replaced by each kind of value."""
    yield from (None, True, 10**30, float("nan"), "\ud800", [], [[]], [1], {}, {"id": {}})
    if isinstance(whole, list):
        yield from ([part] for part in damaged(whole[0]))
    elif isinstance(whole, dict):
        for key in whole:
            yield {name: part for name, part in whole.items() if name != key}
            yield from (whole | {key: part} for part in damaged(whole[key]))


def test_a_malformed_callback_gets_400(server):
    output, source, value = "page.children", "route", {"path": "nowhere"}

    def post(body):
        return status(server, CALLBACK, json.dumps(body))

    given = {"id": source, "property": "data", "value": value}
    outputs = dict(zip(("id", "property"), output.split("."), strict=True))
    good = {"output": output, "outputs": outputs, "inputs": [given], "changedPropIds": [f"{source}.data"]}
    assert post(good) == 200
    assert {post(body) for body in damaged(good)} == {200, 400}  # some parts are optional
    for key in ("output", "outputs", "inputs"):
        assert {post(good | {key: part}) for part in (None, 1, "other.data", [], {})} == {400}
    for key in ("state", "streamDownlink", "streamCancel"):
        assert post(good | {key: 1}) == 400
    assert post(good | {"inputs": [given | {"value": {}}]}) == 400
    assert "Traceback" not in server.output


@pytest.mark.parametrize("path", ["/_view/moving", "/_view/ahead", "/_view/resting"])
def test_a_malformed_request_for_a_view_gets_400(server, path):
    good = {"id": 1, "tab": "t", "page": "model", "settings": {"N": "5"}}
    good |= {"only": ["summary"]}
    assert status(server, path, json.dumps(good)) == 200
    assert {status(server, path, json.dumps(body)) for body in damaged(good)} == {200, 400}
    for key in ("page", "settings", "only"):
        assert {status(server, path, json.dumps(good | {key: part})) for part in (None, 1, "x", [1])} == {400}
    assert "Traceback" not in server.output


@pytest.mark.parametrize("path", [CALLBACK, "/_controls", "/_view/moving", "/_view/resting"])
def test_a_body_that_is_no_json_object_gets_400(server, path):
    assert {status(server, path, body) for body in (b"", b"{", b"\xff", b"[]", b"1", b"[" * 100_000)} == {400}
