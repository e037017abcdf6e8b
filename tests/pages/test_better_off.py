"""Who is better off: the tab's cards and charts against the library, and against each other."""

import json

import numpy as np
import pytest
from pytest import approx

from jobladder import minimum_wage
from jobladder.components.export.about import view_code
from jobladder.model_core.ladder.minimum_wage.income_words import about_incomes
from jobladder.model_core.rounding import share_words
from jobladder.pages.ladder.minimum_wage.better_off import draw_better_off
from jobladder.pages.ladder.minimum_wage.page import PAGE
from jobladder.pages.ladder.minimum_wage.reform import Reform
from tests.pages.test_view_code import checked, plotted, run, same

US = {"calibration": "us", "group": "all"}
LOSE, GAIN = "Lose more than 1%", "Gain more than 1%"


def drawn(raw):
    slots = draw_better_off(Reform(checked(PAGE, raw)))
    json.dumps(slots, allow_nan=False)
    return slots, {card["label"]: card for card in slots["better-cards"]["cards"]}


@pytest.mark.parametrize(
    ("raw", "arguments"),
    [
        (US | {"w_min": "2720", "by": "2030"}, {"hourly": 17, "by": 2030}),
        (US | {"place": "MS", "group": "no_hs"}, {"place": "MS", "group": "no_hs"}),
        (US | {"place": "OH", "w_min": "9600"}, {"place": "OH", "hourly": 60}),
        (US | {"place": "none", "w_min": "480"}, {"place": "none", "hourly": 3}),
        ({"group": "all"}, {"calibration": "published"}),
        ({"group": "hs"}, {"calibration": "published", "group": "hs"}),
    ],
)
def test_the_bars_hold_all_who_gain_and_all_who_lose(raw, arguments):
    (slots, cards), result = drawn(raw), minimum_wage(**arguments)
    said = slots["better-words"]["text"]
    assert said.split() == " ".join(about_incomes(result, sides=False, totals=False)).split()
    assert "a year" not in said  # the cards have the amounts
    for label, name, share in (
        ("Better off", GAIN, result.incomes.share_gaining),
        ("Worse off", LOSE, result.incomes.share_losing),
    ):
        assert cards[label]["value"] == approx(share)
        assert sum(plotted(slots["gainers"], name)) / 100 == approx(share, abs=1e-9)
    losses, gains, net = (np.array(plotted(slots["income"], name)) for name in ("Losses", "Gains", "Net"))
    assert net == approx(result.incomes.percent_by_percentile[: len(net)]) and gains + losses == approx(net)
    assert losses == approx(result.incomes.losses_percent_by_percentile[: len(net)])
    assert max(map(abs, result.incomes.percent_by_percentile[len(net) :]), default=0) <= 1


def test_the_losers_have_a_card_like_the_winners_and_a_wide_bar_and_their_reason():
    slots, cards = drawn(US | {"w_min": "2720", "by": "2030"})
    assert cards["Worse off"].keys() == cards["Better off"].keys()
    assert "of all; they lose $" in cards["Worse off"]["comparison"]
    assert cards["Employers' profits"]["text"].startswith("−$")
    losing = plotted(slots["gainers"], LOSE)
    assert len(losing) == 25 and losing[0] > 0.2
    loss, net = (plotted(slots["income"], name)[0] for name in ("Losses", "Net"))
    assert loss < min(net, 0) - 1  # gains in the same percentile offset it
    assert f"Losses reach {share_words(loss / 100)}, in percentile 1." in slots["income"]["note"]
    before, after = (np.array(plotted(slots["out-of-work"], name)) for name in ("Before", "After"))
    assert np.argmax(after - before) == np.argmax(losing) == 0
    assert (
        f"rises most in percentile 1, from {before[0]:.0%} to {after[0]:.0%}" in slots["out-of-work"]["note"]
    )


def test_those_who_lose_from_a_lower_floor_are_not_said_to_lose_by_time_out_of_work():
    slots, cards = drawn(US | {"place": "none", "w_min": "480"})
    assert cards["Worse off"]["value"] > 0
    assert "falls most" in slots["out-of-work"]["note"] and "People lose" not in slots["out-of-work"]["note"]


def test_a_pin_marks_only_its_losers_and_says_so():
    raw = US | {"place": "OH", "w_min": "2400"}
    (slots, _), settings = drawn(raw), checked(PAGE, raw)
    pinned = PAGE.align_pin(settings, settings, slots)["gainers"]
    assert [trace["name"] for trace in pinned["data"]] == [LOSE] and "those who lose" in pinned["note"]
    assert len(slots["gainers"]["data"]) == 2
    assert [trace["name"] for trace in PAGE.align_pin(settings, settings, slots)["income"]["data"]] == ["Net"]


def test_a_floor_that_changes_nothing_says_so():
    slots, cards = drawn(US | {"place": "WA"})
    assert [card["text"] for card in cards.values()] == ["nobody", "nobody", "no change", "no change"]
    assert slots["income"]["data"] == slots["gainers"]["data"] == []
    assert plotted(slots["out-of-work"], "Before") == plotted(slots["out-of-work"], "After")


@pytest.mark.parametrize(
    "raw", [{"w_min": "90000"}, {"kappa": "1e9"}, US | {"place": "OH", "w_min": "90000"}]
)
def test_it_is_drawn_when_nobody_is_employed(raw):
    slots, cards = drawn(raw)
    assert np.median(plotted(slots["out-of-work"], "After")) == approx(1, abs=1e-3)
    assert cards["Better off"]["value"] < 0.01


def test_the_code_gives_the_tab_s_numbers():
    raw = US | {"group": "hs", "place": "OH", "w_min": "2720", "by": "2030", "xi": "0.1"}
    (slots, cards), view = drawn(raw), run(view_code(PAGE, checked(PAGE, raw), {}))["view"]
    incomes, losing = view["incomes"], plotted(slots["gainers"], LOSE)
    same(plotted(slots["income"], "Net"), incomes["percent"][: len(losing)])
    same(plotted(slots["income"], "Losses"), incomes["losses_percent"][: len(losing)])
    same(losing, incomes["share_losing"][: len(losing)])
    same(plotted(slots["out-of-work"], "After"), incomes["u_after"][: len(losing)])
    names = ["share_gaining", "share_losing", "income_percent", "profits_percent"]
    same([card["value"] for card in cards.values()], view["who is better off"][names])
