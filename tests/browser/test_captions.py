"""A caption names each changed setting that its figure depends on, and no other."""

import json
from importlib import resources

import pytest

from jobladder.components.export.captions import caption
from jobladder.components.fields.settings import read_settings
from jobladder.model_core.settings.fields import Choice, Number
from jobladder.pages.catalogue import PAGES

BY_NAME = {page.name: page for page in PAGES}
_US_FLOOR = {"calibration": "us", "history": "us", "w_min": "2400"}
_SMALL_US = {"calibration": "us", "N": "4"}
_OF_HOUSEHOLDS = ("budget", "tau", "shares", "pension")  # each takes a solve, and the rest are like the last
#: A page, the settings to start from, and the model's settings to change, if not all. Its own all change.
CASES = [
    ("explore", {}, None),
    ("explore", {"history": "us", "state": "2"}, None),
    ("explore", {"calibration": "us"}, ("history", "step", "p1", "place")),
    ("animation", {}, None),
    ("animation", _SMALL_US, ("place",)),
    ("shocks", {}, None),
    ("shocks", _SMALL_US, ("place", "skew")),
    ("shocks", {"shock": "separation", "lambda_e": "0.5"}, ("epsilon", "psi", "zeta")),
    ("cycle", {}, ("group", "step", "delta", "p1", "history")),
    ("cycle", {"history": "us"}, ("group",)),
    # At $15 the paper's economy is past the evidence, and the chart of the studies is empty.
    ("minimum-wage", {"w_min": "1600"}, ("group", "calibration", "w_min", "step", "p1", "history")),
    ("minimum-wage", _US_FLOOR | {"by": "2030", "outlook": "recession", "index": "wages"}, ("history",)),
    ("careers", {}, ("group", "delta", "step", "p1", "history")),
    ("careers", {"event": "job-loss"}, ("delta", "history")),
    ("replication", {}, None),
    ("replication-minimum-wage", {}, ("group", "w_min", "delta", "step", "epsilon", "psi", "p1", "history")),
    ("replication-minimum-wage", {"state": "2", "lambda_e": "0.5"}, ("step", "p1")),
    ("model", {}, None),
    ("model", _SMALL_US, ("place", "skew")),
    ("lessons", {"lesson": "ladder"}, ("group", "delta", "step", "epsilon", "p1", "history")),
    ("lessons", {"lesson": "education"}, ("group", "delta", "step", "epsilon", "p1", "history")),
    ("lessons", {"lesson": "sullying"}, ("group", "delta", "step", "epsilon", "p1", "history")),
    ("lessons", {"lesson": "scars", **_US_FLOOR}, ("group", "delta", "history")),
    ("lessons", {"lesson": "fifteen", **_US_FLOOR}, ("group", "w_min", "history", "place")),
    ("lessons", {"lesson": "margin", **_US_FLOOR}, ("group", "delta", "w_min", "history")),
    ("crises", {}, ("delta", "sigma", "nodes")),
    ("data", {"data_adjust": "stl"}, ("delta",)),
    ("households", {"pension": "0.7"}, _OF_HOUSEHOLDS),
    ("households", {"budget": "balanced", "pension": "0.7"}, ("tau",)),
    ("event-study", {"households": "2000", "pension": "0.7"}, _OF_HOUSEHOLDS),
]
_VALUES = {
    "w_min": "2000",
    "N": "6",
    "place": "OH",
    "state": "3",
    "households": "3000",
    "shares": "0.4, 0.6",
    "data_hp": "100000",
    "data_unit": "index",
}
#: These are inputs of their figures, but move them only where a floor binds, or where a series has gaps.
#: So is `skew` where workers are alike, as it shapes the spread of their ability.
_MAY_NOT_BITE = {"sigma", "xi", "data_fill"}
#: Two pick other figures altogether, and the third fetches data.
_UNTRIED = {"lesson", "handout", "compare"}
#: One shows whole rungs, and the other counts those past a threshold. A small change leaves both alone.
_COARSE = {"risk-cutoffs", "gainers"}


@pytest.fixture(scope="module")
def figures(browser):
    """Gives a page's charts and tables, with the captions that the browser makes for them."""
    tab = browser.new_page()
    script = resources.files("jobladder") / "assets/components/content/captions.js"
    tab.add_script_tag(content=f"window.jl = {{}}; {script.read_text('utf-8')}")
    fit = "(text) => { const [view, words] = JSON.parse(text); jl.captions.add(view, words); return JSON.stringify(view); }"  # noqa: E501

    def figures(page, raw):
        settings, errors = read_settings(page, raw)
        assert not errors
        view = page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})
        fitted = json.loads(tab.evaluate(fit, json.dumps([view, caption(page, settings)])))
        return {
            slot: content
            for slot, content in fitted.items()
            if "caption" in content and page.slots[slot].kind in ("chart", "table")
        }

    yield figures
    tab.close()


def another(field, value):
    if field.name in _VALUES:
        return _VALUES[field.name]
    if isinstance(field, Choice):
        return next(option for option in field.options if option != value)
    return str(value + 1) if field.whole else field.text(0.97 * value if value else 0.1)


def numbers(figure):
    traces = [
        {key: part for key, part in trace.items() if key != "label"} for trace in figure.get("data", [])
    ]
    return traces, figure.get("values")


def leaves(part):
    if isinstance(part, list | tuple | dict):
        return [leaf for each in (part.values() if isinstance(part, dict) else part) for leaf in leaves(each)]
    return [part] if isinstance(part, int | float) else []


def is_within_solver_error(one, other):
    """As when a balanced budget is sought from another first guess at the tax."""
    return leaves(numbers(one)) == pytest.approx(leaves(numbers(other)), rel=1e-5, abs=2e-5)


def states_itself(figure, field, value):
    """Whether the figure has the setting on an axis or in a row, or names the chosen group."""
    if field.name == "group":
        return field.shown(value) in json.dumps(figure, ensure_ascii=False)
    axes = [figure["layout"][axis] for axis in ("xaxis", "yaxis")] if "layout" in figure else []
    titles = [axis.get("title", {}).get("text", "") for axis in axes]
    return any(title.startswith(field.label) for title in titles) or any(
        field.label in row for row in figure.get("rows", [])
    )


def test_every_page_that_draws_from_its_settings_is_tried():
    assert {name for name, *_ in CASES} == {page.name for page in PAGES if not page.job}


@pytest.mark.parametrize(("name", "raw", "of_model"), CASES, ids=[f"{name} {raw}" for name, raw, _ in CASES])
def test_a_caption_changes_if_and_only_if_its_figure_does(figures, name, raw, of_model):
    page, faults = BY_NAME[name], []
    settings, before = read_settings(page, raw)[0], figures(page, raw)
    for setting in (*(of_model or page.model.fields), *page.own_fields):
        field = page.fields[setting]
        if not isinstance(field, Number | Choice) or setting in _UNTRIED:
            continue
        if setting == "place" and settings["calibration"] != "us":  # only the US economy has places
            continue
        text = another(field, settings[setting])
        after = figures(page, raw | {setting: text})
        may_not_bite = setting in _MAY_NOT_BITE or (setting == "skew" and not settings["sigma"])
        for slot in before.keys() & after.keys():
            is_moved = numbers(before[slot]) != numbers(after[slot])
            is_named = before[slot]["caption"] != after[slot]["caption"]
            if is_named and not is_moved and not may_not_bite and slot not in _COARSE:
                faults.append(f"{slot} claims {setting}")
            if is_named or not is_moved or is_within_solver_error(before[slot], after[slot]):
                continue
            if not states_itself(after[slot], field, field.read(text)):
                faults.append(f"{slot} omits {setting}")
    assert not faults, "\n".join(sorted(faults))


def test_steady_states_are_not_captioned_with_a_period_of_history(figures):
    found = figures(BY_NAME["explore"], {"history": "us", "period": "great_recession", "delta": "0.02"})
    assert "Great Recession" in found["unemployment"]["caption"]["full"]
    assert found["groups"]["caption"]["full"] == "The paper's economy · separations 2% a month"
    assert "US" not in found["groups"]["caption"]["source"]


def test_a_value_that_is_one_groups_own_is_named_where_it_changes_the_others(figures):
    page = BY_NAME["explore"]
    own = page.fields["delta"].text(read_settings(page, {})[0]["delta"])
    found = figures(page, {"delta": own})
    assert "separations 1.5% a month" in found["groups"]["caption"]["full"]
    assert "separations" not in found["unemployment"]["caption"]["full"]


@pytest.mark.parametrize(("name", "slot"), [("households", "consumption"), ("event-study", "exact")])
def test_a_baseline_with_a_balanced_budget_is_not_said_to_have_its_tax_set(figures, name, slot):
    page = BY_NAME[name]
    chart = figures(page, {"budget": "balanced", "pension": "0.7", "households": "2000"})[slot]
    [legend] = (trace["label"] for trace in chart["data"] if trace["meta"] == "baseline" and "label" in trace)
    options = page.fields["budget"].options
    assert "pension" in legend and not any(words in legend for words in options.values())
    assert options["balanced"] in chart["caption"]["full"]
