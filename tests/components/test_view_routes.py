"""Views sent in part, and solved ahead of a move."""

import json
import threading
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobladder.components.content import blocks
from jobladder.components.page import SUMMARY, Model, Page
from jobladder.components.server.ahead import WorkAhead
from jobladder.components.server.pieces import only_slots, pieces, view_text
from jobladder.components.site.dash_app import build_site
from jobladder.model_core.fields import Number
from jobladder.model_core.threads import in_threads

WORDS = st.text() | st.sampled_from([",\n", "\u2028", "[" + "1," * 200 + "]", '"', "}"])
VALUES = st.recursive(
    WORDS | st.none() | st.integers(0, 300).map(lambda size: [0.125] * size),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=6,
)
VIEWS = st.dictionaries(WORDS, st.dictionaries(WORDS, VALUES, max_size=3), max_size=4)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(VIEWS, VIEWS, st.integers(0, 4))
def test_pieces_join_to_the_slots_that_were_wanted(earlier, changes, count):
    held = dict(piece for piece in pieces(view_text(earlier), ()) if piece[1:])
    view = earlier | changes
    wanted = list(view)[:count]
    text, omitted = only_slots(view_text(view), wanted)
    sent = pieces(text, held)
    new = dict(piece for piece in sent if piece[1:])
    assert not new.keys() & held.keys()
    assert json.loads("".join((held | new)[name] for name, *_ in sent)) == {s: view[s] for s in wanted}
    assert omitted == list(view)[count:]


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def finish_guesses():
    until(lambda: not any(thread.name == "ahead" for thread in threading.enumerate()))


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """`move(x, next)` on a page that records what it solves."""
    monkeypatch.setenv("JOBLADDER_CACHE_DIR", str(tmp_path))
    solved = []

    def draw(given):
        solved.append(given["x"])
        return {"summary": blocks.text(str(1 / given["x"]))}

    field = Number(name="x", label="X", meaning="X", low=0, high=10, default=1)
    model = Model("toy", "Toy", {"x": field}, ["x"], lambda given: {}, lambda given: None)
    page = Page(name="toy", path="", title="Toy", model=model, body=[SUMMARY], draw=draw)
    client = build_site([page], jobs=0).server.test_client()

    def move(x, following=None):
        request = {"page": "toy", "settings": {"x": x}, "next": {"x": following} if following else {}}
        with client.post("/_view/moving", json=request) as response:
            reply = response.json
        finish_guesses()
        return json.loads(reply["view"])["summary"]["text"]

    return move, solved


def test_the_next_position_is_solved_once_and_ahead_of_its_move(toy):
    move, solved = toy
    assert (move("1", "2"), solved) == ("1.0", [1, 2])
    assert (move("2.0"), solved) == ("0.5", [1, 2])


@pytest.mark.parametrize("guess", ["11", "text", "0"], ids=["out of range", "no number", "fails"])
def test_a_bad_guess_harms_nothing(toy, guess, caplog):
    move, _ = toy
    assert (move("1", guess), move("4")) == ("1.0", "0.25")
    assert not caplog.records


def test_a_busy_server_does_not_work_ahead():
    prepared = []
    WorkAhead(prepared.append, lambda: False).follow({"page": "p", "settings": {}, "next": {"x": "2"}})
    finish_guesses()
    assert prepared == []


@pytest.mark.parametrize(("moved_to", "steps"), [("2", [0, 1, 2]), ("3", [0])])
def test_only_a_move_elsewhere_stops_the_work_on_a_guess(moved_to, steps):
    done = []

    def step(number):
        ahead.note_move({"page": "p", "settings": {"x": moved_to}})
        done.append(number)

    ahead = WorkAhead(lambda guess: in_threads(step, range(3), 1), lambda: True)
    ahead.follow({"page": "p", "settings": {"x": "1"}, "next": {"x": "2"}})
    finish_guesses()
    assert done == steps
