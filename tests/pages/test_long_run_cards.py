"""Explore's cards come from few paths, and must say only what many would."""

import re

import numpy as np
import pytest

from jobladder import cycle, parameters
from jobladder.model_core.ladder.cycle.moments import error_of_change
from jobladder.pages.ladder.cycle_runs import QUICK_PATHS
from jobladder.pages.ladder.explore.cards import moment_cards

NAMES = ("mean_n_bar", "mean_m1", "mean_u", "mean_w_bar", "cor_n_bar_u")


def read(text):
    """The first number, and the worth of its last digit."""
    found = re.search(r"(−?)\$?([\d,]+\.?(\d*))", text)
    whole = found[2].replace(",", "")
    unit = 10.0 ** -len(found[3]) if found[3] else 10 if whole.endswith("0") else 1
    return float("-" * len(found[1]) + whole), unit


@pytest.mark.parametrize("changes", [{"w_min": 2400}, {"step": 0.03}, {"delta": 0.0125}], ids=str)
def test_the_digits_shown_are_those_of_a_long_run(changes):
    economies = parameters(**changes), parameters()
    cards = moment_cards(*(cycle(each, QUICK_PATHS) for each in economies), 2019)["cards"]
    now, base = (cycle(each, 2000, seed=1) for each in economies)
    for card, name in zip(cards, NAMES, strict=True):
        scale = 100 if card["kind"] == "share" else 1
        shown, unit = read(card["text"])
        assert abs(shown - scale * now.moments[name]) <= 2.5 * unit, card
        change = scale * (now.moments[name] - base.moments[name])
        if card["comparison"][0] in "+−":
            shown, unit = read(card["comparison"])
            assert shown * change > 0 and abs(shown - change) <= 2.5 * unit, card


def test_two_runs_of_one_economy_seldom_show_a_change():
    runs = [cycle(parameters(), QUICK_PATHS, seed=seed) for seed in range(40)]
    cards = [
        card
        for pair in zip(runs[::2], runs[1::2], strict=True)
        for card in moment_cards(*pair, 2019)["cards"]
    ]
    unclear = [card["comparison"].startswith("no clear change from") for card in cards]
    assert np.mean(unclear) >= 0.85  # 0.95 on average, but the five cards err together


def test_the_error_of_a_change_matches_its_spread_over_seeds():
    economies = parameters(w_min=2400), parameters(w_min=2380)
    pairs = [[cycle(each, QUICK_PATHS, seed=seed) for each in economies] for seed in range(20)]
    for name in NAMES:
        spread = np.std([now.moments[name] - base.moments[name] for now, base in pairs], ddof=1)
        assert np.mean([error_of_change(*pair, name) for pair in pairs]) == pytest.approx(spread, rel=0.4)
