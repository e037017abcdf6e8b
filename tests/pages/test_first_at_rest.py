"""Slots at rest that are sent ahead of the others."""

import json

import pytest

from jobladder.components.server.answers import Answers
from jobladder.pages.catalogue import PAGES
from tests.support.views import Remembered

IN_PARTS = [page.name for page in PAGES if page.draw_first_at_rest]


def at_rest(answers, page, settings, **more):
    reply = answers.answer({"page": page, "settings": settings, **more}, resting=True)
    assert not reply["errors"]
    return json.loads(reply["view"]), reply.get("partial", False)


@pytest.mark.parametrize("page", IN_PARTS)
@pytest.mark.parametrize("settings", [{"w_min": "2400"}, {"group": "all"}], ids=str)
def test_the_first_part_is_as_in_the_whole_and_comes_only_if_asked_for(page, settings):
    answers = Answers(PAGES, Remembered())
    (first, is_partial), (whole, is_whole_partial) = (
        at_rest(answers, page, settings, **more) for more in ({"partial": True}, {})
    )
    assert is_partial and not is_whole_partial
    assert first.keys() < whole.keys() and first == {slot: whole[slot] for slot in first}


def test_a_page_with_no_first_part_sends_the_whole():
    answers = Answers(PAGES, Remembered())
    assert at_rest(answers, "explore", {}, partial=True) == at_rest(answers, "explore", {})
