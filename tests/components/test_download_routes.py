"""The routes that convert a browser's content: good content converts, and bad content gets a reason."""

import copy
import json

import flask
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder.components.content import blocks, charts
from jobladder.components.export.routes import LARGEST_CONTENT, add_download_routes
from jobladder.components.server.answers import Answers
from jobladder.pages.catalogue import PAGES

TABLE = blocks.table(["50% & up_", "θ"], [["=1+1", blocks.cell(1 / 3)]], "A note")
CHART = charts.chart(
    [
        charts.bars("=1+1", [1], [1 / 3], "red", text=["a"], error_y={"array": [0.5]}),
        {"name": "map", "x0": 1, "dx": 2, "y": [5], "z": [[3, None]]},
    ],
    charts.axis("x"),
    charts.axis("y"),
)
GOOD = {
    "chart.csv": {"content": CHART},
    "table.csv": {"content": TABLE},
    "table.tex": {"content": TABLE, "title": "<b>x</b>"},
    "about": {"page": "explore", "settings": {"delta": "0.02"}},
}
anything = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.text()
    | st.sampled_from(["\ud800", 10**400]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
    max_leaves=4,
)


@pytest.fixture(scope="module")
def client():
    server = flask.Flask("downloads")
    server.config.update(TESTING=True, MAX_CONTENT_LENGTH=1000)
    add_download_routes(server, Answers(PAGES, cache=None))
    return server.test_client()


def test_content_converts_with_every_digit_and_text_as_text(client):
    def text(route):
        return client.post(f"/download/{route}", json=GOOD[route]).data.decode()

    assert text("table.csv") == "\ufeff50% & up_,θ\r\n'=1+1,0.3333333333333333\r\n"
    assert text("chart.csv").splitlines()[1:] == [
        "'=1+1,1,0.3333333333333333,a,,0.5", "map,1,5,,3,", "map,3,5,,,",
    ]  # fmt: skip
    assert r"50\% \& up\_ & $\theta$" in text("table.tex")
    assert r"\caption{\textless{}b\textgreater{}x" in text("table.tex")


@pytest.mark.parametrize(
    ("route", "body", "reason"),
    [
        ("chart.csv", "{", "not a JSON object"),
        ("chart.csv", "[" * 100_000, "not a JSON object"),
        ("chart.csv", json.dumps(GOOD["table.csv"]), "list of series"),
        ("table.tex", json.dumps({"content": TABLE | {"rows": [["short"]]}}), "for each column"),
        ("about", '{"page": "nowhere", "settings": {}}', "no such page"),
        (
            "about",
            '{"page": "explore", "settings": {"delta": "7"}}',
            "“Separation rate”: “7” would be 700% a month",
        ),
    ],
    ids=range(6),
)
def test_bad_content_gets_its_reason(client, route, body, reason):
    response = client.post(f"/download/{route}", data=body)
    assert (response.status_code, response.mimetype) == (400, "text/plain")
    assert reason in response.text


def test_too_much_is_refused(client):
    response = client.post("/download/table.csv", data=" " * (LARGEST_CONTENT + 1))
    assert response.status_code == 413 and "8 MB" in response.text


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


@pytest.mark.parametrize("route", GOOD)
@settings(max_examples=150)
@given(data=st.data())
def test_no_damage_ends_in_a_traceback(client, route, data):
    body = copy.deepcopy(GOOD[route])
    holder, key = data.draw(st.sampled_from(list(places(body))))
    if data.draw(st.booleans()):
        holder[key] = data.draw(anything)
    else:
        del holder[key]
    assert client.post(f"/download/{route}", data=json.dumps(body)).status_code in (200, 400)
