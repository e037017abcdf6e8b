"""Changes that a user may not see, and a search's result that is in use."""

import pytest

from jobladder.components.export.brief import brief_of
from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.teaching.syllabus import LESSONS
from tests.support.estimate_in_use import ESTIMATED, estimate_in_use

BY_NAME = {page.name: page for page in PAGES}
LADDER_PAGES = [page.name for page in PAGES if page.model.scope == "ladder"]
WITHOUT_PARAMETERS = ("replication", "estimate")


def words(name, raw):
    settings, errors = read_settings(BY_NAME[name], raw)
    assert errors == []
    return caption(BY_NAME[name], settings)


def changed(name, **raw):
    return dict(words(name, raw).get("changed", ()))


@pytest.mark.parametrize("name", BY_NAME)
def test_every_page_names_a_change_that_bears_on_it_and_nothing_else(name):
    setting, text = {"ladder": ("gamma", "1500"), "crises": ("rho", "0.9"), "households": ("beta", "0.98")}[
        BY_NAME[name].model.scope
    ]
    assert not {"changed", "result"} & words(name, {}).keys()
    assert list(changed(name, **{setting: text})) == [setting] * (name not in WITHOUT_PARAMETERS)


def test_a_change_has_its_label_and_unit_and_is_left_out_where_it_does_nothing():
    assert changed("shocks", gamma="1500", p1="0.5") == {"gamma": "Home production $1,500 a month"}
    assert list(changed("cycle", p1="0.5")) == ["p1"]
    assert changed("lessons", lesson="ladder", epsilon="0") == {}  # a long boom has no cycle


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_s_own_settings_are_no_change_there(name):
    assert list(changed("lessons", lesson=name, **LESSONS[name].settings, eta="2")) == ["eta"]


@pytest.mark.parametrize("converged", [True, False])
@pytest.mark.parametrize("name", LADDER_PAGES)
def test_every_page_says_once_that_an_estimate_is_in_use_and_whether_it_converged(name, converged):
    said = words(name, estimate_in_use(converged))
    assert said["result"]["text"].startswith("Your estimate is in use") and "changed" not in said
    assert ("did not converge" in said["result"]["text"]) != converged
    assert said["result"]["sets"] == ESTIMATED and "estimate" in said["link"]
    if name not in WITHOUT_PARAMETERS:
        stated = "your estimate" + " (not converged)" * (not converged)
        assert [change["stated"] for change in said["changes"]] == [stated]
        assert stated in said["pin"].lower()


def test_later_changes_are_told_from_the_estimate_and_never_crowd_it_out():
    later = {"gamma": "700", "group": "some_college", "place": "MA", "calibration": "us", "by": "2030"}
    raw = estimate_in_use(False) | later
    for name in ("explore", "minimum-wage"):
        said = words(name, raw)
        assert dict(said["changed"]).keys() - {"by"} == {"gamma"} and "(not converged)" in said["pin"]
        assert said["result"]["text"] == (
            "Your estimate is in use, with 1 of its values changed. It did not converge. "
            "It was made for High school, in the paper's economy."
        )


def test_a_brief_and_explore_s_answer_say_that_it_did_not_converge():
    raw, explore = estimate_in_use(False), BY_NAME["explore"]
    assert "did not converge" in brief_of(BY_NAME["minimum-wage"], raw)["answer"]["warnings"][0]
    answer = explore.draw(read_settings(explore, raw | {"eta": "2"})[0])["summary"]
    assert "With your estimate (not converged) and 1 other change," in str(answer)


def test_an_estimate_lapses_with_its_last_value():
    said = words("explore", {"estimate": estimate_in_use(False)["estimate"], "delta": "0.03"})
    assert "result" not in said and "estimate" not in said["pin"]


@pytest.mark.parametrize("text", ["yes", "converged=no", "converged=no&group=hs&calibration=us&delta=7&x=1"])
def test_a_damaged_key_is_refused(text):
    [error] = read_settings(BY_NAME["explore"], {"estimate": text})[1]
    assert error.field == "estimate"
