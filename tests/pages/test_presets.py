"""Each preset does what its label says, wherever it is pressed. A new preset needs a claim here."""

import functools

import numpy as np
import pytest
from pytest import approx

import jobladder
from jobladder.components.by_tab import ALWAYS
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.catalogue import PAGES
from jobladder.pages.ladder.model import LADDER
from jobladder.pages.ladder.ranges import US_ECONOMY
from tests.pages.test_view_code import checked

BY_NAME = {page.name: page for page in PAGES}


@functools.cache
def drawn(name, items):
    page = BY_NAME[name]
    settings = checked(page, dict(items))
    if name == "minimum-wage":
        return page.draw.parts[ALWAYS](settings)
    slow = {"cycle": page.draw_first_at_rest, "careers": page.draw_at_rest}.get(name)
    return page.draw(settings) | (slow(settings) if slow else {})


class Shown:
    """A page under some settings."""

    def __init__(self, page, raw):
        self.page, self.raw, self.settings = page, raw, checked(page, raw)

    def __getitem__(self, slot):
        return drawn(self.page.name, tuple(sorted(self.raw.items())))[slot]

    @property
    def answer(self):
        return self["summary"]["text"]

    def line(self, slot, role="current", name=None):
        traces = (
            each for each in self[slot]["data"] if each["meta"] == role and name in (None, each["name"])
        )
        return np.array(next(traces)["y"], float)

    def card(self, label, slot="headlines"):
        return {card["label"]: card["value"] for card in self[slot]["cards"]}[label]

    def offers(self):
        return [preset for preset in self.page.presets if self.settings.meet(preset.when)]

    def press(self, preset):
        kept = {name: text for name, text in self.raw.items() if preset.keep and name not in preset.clears}
        return Shown(self.page, kept | dict(preset.settings))

    def change(self, changes):
        return Shown(self.page, {name: text for name, text in (self.raw | changes).items() if text})

    def unchanged(self):
        return Shown(self.page, {})


def cleansing(floor):
    def claim(shown):
        table = shown["correlations"]
        assert table["values"][table["keys"].index(["n_bar", "u"])][2] > 0.5
        assert "is countercyclical" in shown.answer and "called cleansing" in shown.answer
        assert bool(shown.settings["w_min"]) == floor and not shown["summary"]["warnings"]
        assert shown["levels"]["values"][shown["levels"]["keys"].index("u")][1] < 0.2

    return claim


def figure_four(group, peak):
    def claim(shown):
        quality = shown.line("n_bar")
        assert shown.answer.startswith(group) and shown.line("u").max() == approx(peak, abs=0.1)
        assert quality[1] > 0 > quality[3]

    return claim


def layoffs(shown):
    assert "the separation rate rises 50%" in shown.answer and "more layoffs" in shown.answer
    assert 15 < shown.line("u").max() < 50 and shown.line("n_bar").min() < 0


def deep_recession(shown):
    now, usual = shown.line("u"), shown.line("u", "baseline")
    assert np.ptp(now) > max(1.5 * np.ptp(usual), 0.015) and now.max() < 0.2


def floor_cleanses(shown):
    u, quality = shown.line("u"), shown.line("n_bar")
    assert shown.settings["w_min"] and quality[u.argmax()] > quality[0] + 0.05 and u.max() < 0.2


def federal_floor(shown):
    assert (shown.settings["w_min"], shown.settings["place"]) == (15 * 160, "US")
    assert (shown.line("u") > shown.line("u", "baseline")).all()


def new_floor(hourly, by=None):
    def claim(shown):
        assert shown.answer.startswith(f"A ${hourly} minimum wage{f' by {by}' * bool(by)} in ")
        group, calibration = shown.settings["group"], shown.settings["calibration"]
        result = jobladder.minimum_wage(group, hourly, calibration=calibration, by=by)
        assert shown.card("Their pay", "effects") == approx(result.raise_per_year)

    return claim


def class_of(year):
    def claim(shown):
        unlucky, lucky = (shown.line("earnings", name=f"Class of {each}") for each in (year, 1996))
        assert (unlucky[:3] < lucky[:3]).all() and f"the class of {year} earns" in shown.answer

    return claim


def laid_off(year):
    def claim(shown):
        lost, kept = (shown.line("earnings", name=each) for each in (f"Job lost in June {year}", "Kept on"))
        assert lost[0] < 0.9 * kept[0] and f"loses a job in June {year}" in shown.answer

    return claim


def papers_floor(shown):
    assert set(shown.line("ladder", "guide", "Minimum wage")) == {15 * 160}
    assert "($15 an hour)" in shown.answer


def papers_results(shown):
    """Table 7 prints +359% for High school in state 5."""
    papers_floor(shown)
    assert 100 * (shown.card("Unemployment") / jobladder.steady_state().u - 1) == approx(359, abs=1)


def wage_moves(more):
    def claim(shown):
        now, usual = shown.line("wage"), shown.line("wage", "baseline")
        assert (np.ptp(now) > np.ptp(usual)) == more and np.median(now) == approx(np.median(usual), rel=0.01)
        assert (shown.card("Time in crisis") < shown.unchanged().card("Time in crisis")) == more
        assert shown.card("Median unemployment") < 0.07

    return claim


def hiring_stops(shown):
    vacancies = shown.line("vacancies")
    assert 0 < (vacancies == 0).mean() < 0.05 and shown.card("Median unemployment") < 0.07


def transfer(holds):
    def claim(shown):
        now, usual = (
            np.array([each["phi_recession"], each["phi_expansion"]])
            for each in (shown.settings, shown.settings.defaults)
        )
        assert holds(now, usual) and not shown["summary"]["warnings"]
        # A transfer is withdrawn as the spouse earns, so a smaller one draws spouses in.
        participation = (each.card("Participation, recession") for each in (shown, shown.unchanged()))
        assert (np.subtract(*participation) > 0) == (now[1] <= usual[1])

    return claim


def share_contracts(shown):
    assert shown.settings["wages"] == "shares" and "budget" not in " ".join(shown["summary"]["warnings"])
    assert shown.card("Unemployment, recession") != shown.unchanged().card("Unemployment, recession")


def beside_the_data(shown):
    """The data come from FRED, so the dots themselves are tested against its mock, in test_explore_us."""
    assert LADDER.switch.side(shown.settings) == "US economy"
    assert shown.page.first_tab(shown.settings) == "data"


CLAIMS = {
    "explore": {"Compare with the data": beside_the_data},
    "cycle": {"Cleansing by a floor": cleansing(True), "Cleansing with no floor": cleansing(False)},
    "shocks": {
        "The paper's figure 4": figure_four("High school", 2.7),
        "Figure 4, master's": figure_four("Master's", 1.6),
        "A wave of layoffs": layoffs,
    },
    "animation": {
        "A deep recession": deep_recession,
        "Cleansing by a floor": floor_cleanses,
        "A federal floor of $15": federal_floor,
    },
    "minimum-wage": {
        **{f"${hourly}": new_floor(hourly) for hourly in (10, 12, 15, 17, 20)},
        "$17 by 2030": new_floor(17, 2030),
    },
    "careers": {
        **{f"Class of {year}": class_of(year) for year in (2001, 2009)},
        **{f"Laid off in {year}": laid_off(year) for year in (2006, 2009)},
    },
    "replication-minimum-wage": {"$15 an hour": papers_floor, "The paper's results": papers_results},
    "crises": {
        "A more rigid wage": wage_moves(False),
        "A flexible wage": wage_moves(True),
        "Hiring stops in slumps": hiring_stops,
    },
    "households": {
        "Transfer flat": transfer(lambda now, usual: now[0] == now[1]),
        "Transfer halved": transfer(lambda now, usual: now == approx(usual / 2)),
        "Transfer higher in expansions": transfer(lambda now, usual: now[1] > now[0]),
        "Share contracts": share_contracts,
    },
}


def starts(page):
    """As the page opens, in each economy, with another group, and after each preset from those."""
    opening = dict(page.opening.sets) if page.opening else {}
    raws = [opening, *([{}, US_ECONOMY, opening | {"group": "bachelors"}] if page.model is LADDER else [])]
    first = [Shown(page, raw) for raw in raws]
    return [*first, *(shown.press(preset) for shown in first for preset in shown.offers())]


def test_the_claims_are_those_of_the_presets():
    labels = {page.name: {preset.label for preset in page.presets} for page in PAGES if page.presets}
    assert labels == {name: set(claims) for name, claims in CLAIMS.items()}


@pytest.mark.parametrize(("name", "label"), [(name, label) for name in CLAIMS for label in CLAIMS[name]])
def test_a_preset_does_what_it_says(name, label):
    ends = [
        shown.press(each) for shown in starts(BY_NAME[name]) for each in shown.offers() if each.label == label
    ]
    assert ends
    for shown in ends:
        CLAIMS[name][label](shown)


def test_the_buttons_add_a_recession_in_their_year_and_remove_it():
    page = BY_NAME["minimum-wage"]
    calm = Shown(page, {**US_ECONOMY, "place": "OH", "group": "hs", "w_min": "2720", "by": "2030"})
    add = page.draw_at_rest.parts["years"](calm.settings)["year-words"]["button"]
    struck = calm.change(add["changes"])
    view = page.draw_at_rest.parts["years"](struck.settings)
    jobs = {trace["name"]: trace for trace in view["year-jobs"]["data"]}
    apart = np.abs(np.subtract(jobs["Recession"]["y"], jobs["Calm"]["y"])) > 1
    assert add["label"] == f"Add a recession in {jobs['Calm']['x'][apart.argmax()]}"
    assert struck.change(view["year-words"]["button"]["changes"]).raw == calm.raw


def test_other_workers_are_others_of_the_same_class():
    shown = Shown(BY_NAME["careers"], US_ECONOMY)
    others = shown.change(shown["workers"]["button"]["changes"])
    assert others["workers"]["data"] != shown["workers"]["data"] and others.answer == shown.answer


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_menu_that_moves_the_default_of_a_pages_own_number_resets_it(page):
    moved = {
        (name, menu)
        for menu, field in page.own_fields.items()
        if isinstance(field, Choice) and page.own_defaults
        for option in field.options
        for name, default in page.own_defaults({menu: option}).items()
        if isinstance(page.fields[name], Number) and default != page.own_defaults({})[name]
    }
    for name, menu in moved:
        assert page.fields[menu].also[name] is None
