"""The Minimum wage page's sentences say what its numbers show."""

import re
from types import SimpleNamespace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from jobladder import GROUPS, minimum_wage
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.ladder.minimum_wage.in_history import InHistory
from jobladder.model_core.ladder.minimum_wage.verdicts import among_studies, most_moved, slump_against_boom
from jobladder.model_core.ladder.minimum_wage.words import headline
from jobladder.pages.ladder.minimum_wage.page import PAGE
from jobladder.pages.ladder.replication.floor.page import PAGE as PAPER

US = {"calibration": "us"}


def drawn(raw, page=PAGE):
    checked, errors = read_settings(page, raw)
    assert errors == []
    return page.draw(checked)


def assert_steps_hold(text):
    """Wherever it says "rises from a to b", "falls from a to b" or "by a", the numbers bear it out."""
    for verb, *ends in re.findall(r"(rises|falls) from \$?([\d,.]*\d)%? to \$?([\d,.]*\d)", text):
        old, new = (float(end.replace(",", "")) for end in ends)
        assert new > old if verb == "rises" else new < old, text
    assert " by 0.0%" not in text


@pytest.mark.parametrize("calibration", ["published", "us"])
@settings(max_examples=20, deadline=None)
@example(raw={"w_min": "1160"}, place="US")
@example(raw={"w_min": "0"}, place="US")
@example(raw={"w_min": "4000", "group": "no_hs"}, place="MS")
@given(
    raw=st.fixed_dictionaries(
        {"w_min": st.integers(0, 4000).map(str), "group": st.sampled_from(list(GROUPS))},
        optional={"delta": st.floats(0.005, 0.05).map(str), "step": st.floats(0, 0.08).map(str)},
    ),
    place=st.sampled_from(["US", "none", "CA", "OH", "MS"]),
)
def test_every_claim_agrees_with_the_plotted_numbers(calibration, raw, place):
    raw = raw | {"calibration": calibration} | ({"place": place} if calibration == "us" else {})
    view = drawn(raw)
    summary, margin, reading = (view[slot]["text"] for slot in ("summary", "margin", "reading"))
    dots = {
        slot: next(trace for trace in view[slot]["data"] if trace["name"] == "New floor")
        for slot in ("reach", "raise", "jobs")
    }
    assert dots["jobs"]["x"] == pytest.approx([float(raw["w_min"]) / 160])
    share, gain, jobs = (dot["y"][0] or 0 for dot in dots.values())
    if said := re.search(r"would be (lost|gained)", summary):
        assert jobs < 0 if said[1] == "lost" else jobs > 0
    if said := re.search(r"average of \$([\d,]*\d) a year", summary):
        assert float(said[1].replace(",", "")) == pytest.approx(abs(gain), rel=0.05, abs=5)
        assert view["effects"]["cards"][1]["text"].endswith(f"${said[1]}")
    is_compared = bool(view["studies"]["data"])
    assert not (is_compared and share > 0.25)
    if not is_compared:
        assert "beyond" in margin and not re.search("studies (allow|find)", f"{summary} {margin}")
    if "losses here" in margin or "Jobs are lost" in margin:
        assert jobs < 0
    assert jobs > 0 or "more jobs" not in margin
    assert_steps_hold(f"{reading} {drawn(raw, PAPER)['summary']['text']}")


def test_the_paper_s_page_speaks_of_one_floor_in_a_colour_of_its_own():
    for group in GROUPS:
        view = drawn({"group": group}, PAPER)
        traces = {trace["name"]: trace for trace in view["ladder"]["data"]}
        assert "$2,400 a month" in view["summary"]["text"] and set(traces["Minimum wage"]["y"]) == {2400}
        assert len({trace["line"]["color"] for trace in traces.values()}) == len(traces)
    nothing = PAPER.draw_at_rest(read_settings(PAPER, {"w_min": "0", "N": "3"})[0])
    assert {y for trace in nothing["figure6"]["data"] for y in trace["y"]} == {0}
    assert "leaves employment as it was" in nothing["risk-summary"]["text"]


@pytest.mark.parametrize(
    ("raw", "words", "cards"),
    [
        (US | {"w_min": "1160"}, "changes nothing", ["none", "–", "no change"]),
        (US | {"place": "CA"}, "is already $16.90", ["none", "–", "no change"]),
        (US | {"w_min": "0"}, "changes nothing", ["none", "–", "no change"]),
        ({"w_min": "100"}, "next to no", ["0%", "–", "no change"]),
        ({"w_min": "100000"}, "would end every job", ["100%", "–", "100% lost"]),
        ({"kappa": "1e9"}, "nobody is employed before it", ["no figure", "–", "no figure"]),
    ],
)
def test_the_answer_fits_the_case(raw, words, cards):
    view = drawn(raw)
    assert words in view["summary"]["text"]
    assert [card["text"] for card in view["effects"]["cards"][:3]] == cards


def test_their_pay_is_the_raise_in_the_jobs_that_remain():
    result, card = (
        minimum_wage("hs", 12, calibration="published"),
        drawn({"w_min": "1920"})["effects"]["cards"][1],
    )
    assert result.affected_wage_percent < 0 < result.raise_percent  # the studies' measure would be a fall
    assert (card["label"], card["value"]) == ("Their pay", result.raise_per_year)
    assert card["comparison"].startswith(f"+{result.raise_percent:.1f}%")


def test_the_answer_has_the_library_s_numbers_and_explains_unemployment():
    view, result = drawn(US | {"w_min": "2400", "delta": "0.03"}), minimum_wage("hs", 15, delta=0.03)
    assert view["summary"]["text"].startswith(" ".join(headline(result)) + " Your other changes")
    assert f"most in tenth 1 (+{result.by_tenth[0].wage_percent:.1f}%)" in view["tenths"]["note"]
    assert "draws people in" in view["reading"]["text"]
    assert view["reading"]["text"].startswith("On average over booms and slumps, unemployment rises from")
    assert "labour force hardly changes" in drawn(US | {"xi": "0"})["reading"]["text"]


def test_with_one_reading_nothing_shows_a_range():
    view = drawn(US | {"alpha": "0.1"})
    assert "no range" in view["margin"]["text"] and "Jobs, at worst" not in view["states"]["columns"]
    assert not any("fill" in trace for trace in view["jobs"]["data"])


def test_a_pin_without_a_floor_says_which_it_is_drawn_at():
    now, pinned = (read_settings(PAGE, raw)[0] for raw in ({"w_min": "1800"}, US))
    assert PAGE.align_pin(now, pinned, PAGE.draw(pinned))["wages"]["note"].startswith("At $15 an hour")


def test_the_rules():
    places = ["far below", "below", "middle", "above", "far above"]
    assert [among_studies(value) for value in (-1, -0.7, -0.11, 0.2, 0.5)] == places
    changes = {name: SimpleNamespace(jobs_percent=jobs) for name, jobs in enumerate((0.01, -3, -8, None))}
    assert [most_moved(changes, "jobs_percent", sign) for sign in (-1, 1)] == [2, None]
    years = [InHistory({2009: slump, 2019: -1.0}, 0.2, []) for slump in (-2.0, -1.2, 0.0, None)]
    assert [slump_against_boom(each) for each in years] == [-1, 0, 1, 0]
