"""Controls: each one on offer moves a number, and they can be filled before anything is solved."""

import dataclasses
import functools
import json
from unittest import mock

import pytest

from jobladder import cycle
from jobladder.components.fields.settings import read_settings
from jobladder.components.site.dash_app import build_site
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder import cycle_runs

_CHEAP = ("explore", "animation", "lessons", "shocks", "minimum-wage", "model", "estimate", "crises")
_BY_NAME = {page.name: page for page in PAGES}


def numbers(content):
    """Words are left out, as a caption may name a setting that does nothing."""
    if isinstance(content, dict):
        return numbers(list(content.values()))
    if isinstance(content, list):
        return [number for item in content for number in numbers(item)]
    return [content] if isinstance(content, int | float) else []


def results(draw, settings):
    view = json.loads(json.dumps(draw(settings)))
    view.pop("parameters", None)  # the table that repeats the settings
    return numbers(view)


def elsewhere(field, value):
    """Other positions of a menu or a slider."""
    if isinstance(field, Choice):
        return [option for option in field.options if option != value]
    if isinstance(field, Number) and field.slider:
        low, high, notch = field.slider
        return [f"{low + notch * round(share * (high - low) / notch):.10g}" for share in (0.65, 0.2)]
    return []


@mock.patch.object(cycle_runs, "_recent_run", functools.partial(cycle, paths=8))
@mock.patch.object(cycle_runs, "_recent_quick_run", functools.partial(cycle, paths=8))
@pytest.mark.parametrize("name", _CHEAP)
def test_every_control_in_view_moves_a_number(name):
    page = _BY_NAME[name]
    start = read_settings(page, {})[0]
    draws = list(filter(None, (page.draw, page.draw_at_rest)))
    before = functools.cache(lambda k: results(draws[k], start))
    offered = {*page.up_front, *(() if page.job else page.own_fields)}  # a job's act once it is started
    offered -= set(page.hidden(start))

    def has_effect(field):
        return any(
            results(draw, read_settings(page, {field.name: text})[0]) != before(k)
            for k, draw in enumerate(draws)
            for text in elsewhere(field, start[field.name])[:2]
        )

    assert offered and [name for name in sorted(offered) if not has_effect(page.fields[name])] == []


@pytest.mark.parametrize("name", ["animation", "model"])
@pytest.mark.parametrize("raw", [{}, {"w_min": "2400"}])
def test_a_hidden_control_moves_no_number(name, raw):
    page = _BY_NAME[name]
    start = read_settings(page, raw)[0]
    before = results(page.draw, start)
    for idle in page.idle(start):
        for text in elsewhere(page.fields[idle], start[idle]):
            assert results(page.draw, read_settings(page, raw | {idle: text})[0]) == before, idle


def test_the_controls_are_filled_without_drawing():
    draw = mock.Mock()
    client = build_site([dataclasses.replace(_BY_NAME["model"], draw=draw)]).server.test_client()
    reply = client.post("/_controls", json={"page": "model", "settings": {"w_min": "$2,400", "N": "1"}}).json
    assert (reply["values"], reply["defaults"]["delta"]) == ({"w_min": "2400"}, "0.015")
    assert [error["field"] for error in reply["errors"]] == ["N"]
    assert "view" not in client.post("/_controls", json={"page": "model", "settings": {}}).json
    draw.assert_not_called()
    for bad in ([], {"page": "nowhere", "settings": {}}, {"page": "model", "settings": 3}):
        assert client.post("/_controls", json=bad).status_code == 400
