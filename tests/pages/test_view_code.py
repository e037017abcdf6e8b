"""Each page's "Show the code" runs on the public library, and gives the numbers that the page draws."""

import ast

import numpy as np
import pytest

import jobladder
from jobladder.components.export.about import view_code
from jobladder.components.fields.settings import read_settings
from jobladder.pages.catalogue import PAGES

BY_NAME = {page.name: page for page in PAGES}


def run(code):
    nodes = list(ast.walk(ast.parse(code)))
    assert not any(isinstance(node, ast.ImportFrom) for node in nodes)
    imported = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert imported <= {"jobladder", "numpy", "pandas"}
    attributes = (node for node in nodes if isinstance(node, ast.Attribute))
    assert {a.attr for a in attributes if getattr(a.value, "id", "") == "jobladder"} <= set(jobladder.__all__)
    variables = {}
    exec(code, variables)
    return variables


def checked(page, raw):
    settings, errors = read_settings(page, raw)
    assert errors == []
    return settings


def same(shown, computed, decimals=10):
    shown, computed = (np.array(values, dtype=float) for values in (shown, computed))
    assert shown.size and shown.shape == computed.shape and np.isfinite(shown).any()
    np.testing.assert_allclose(shown, computed, rtol=0, atol=0.51 * 10**-decimals)


def plotted(chart, name, axis="y"):
    [trace] = (trace for trace in chart["data"] if trace["name"] == name)
    return trace[axis]


def column(table, name):
    return [row[table["columns"].index(name)] for row in table["values"]]


def check_careers(slots, view, baseline):
    years, usual = (each["by year"].loc[:10] for each in (view, baseline))
    same(plotted(slots["earnings"], "Job lost in June 2001"), years["earnings"], 0)
    same(plotted(slots["earnings"], "Kept on"), years["earnings_against"], 0)
    same(plotted(slots["earnings"], "Baseline"), usual["earnings"], 0)
    same(plotted(slots["causes"], "Rung of the ladder"), years["rung"], 3)
    in_all = view["in all"]
    same(
        plotted(slots["evidence"], "The model"), in_all[["years_lost_in_good_times", "years_of_pay_lost"]], 3
    )
    same(
        [slots["gaps"]["cards"][1]["value"], slots["gaps"]["years"][1]],
        -in_all[["dollars_lost", "years_of_pay_lost"]],
    )
    same(plotted(slots["classes"], "Each class"), view["classes"]["percent"], 3)
    for worker in range(5):
        same(plotted(slots["workers"], f"Worker {worker + 1}"), view["rungs, job-loss"][worker])
        same(plotted(slots["workers"], f"Worker {worker + 1}, kept on"), view["rungs, kept-on"][worker])
        same(plotted(slots["workers"], f"Baseline, worker {worker + 1}"), baseline["rungs, job-loss"][worker])


def check_explore(slots, view, baseline):
    label = jobladder.GROUPS["phd"]
    for slot, name in (("quality", "n_bar"), ("mismatch", "m1"), ("unemployment", "u")):
        same(plotted(slots[slot], label), view["history"][name], 6)
        same(plotted(slots[slot], "Baseline, same shocks"), baseline["history"][name], 6)
        same(plotted(slots[f"groups-{name}"], "With your changes", "x"), view["groups"][name])
    moments = view["moments"][["mean_n_bar", "mean_m1", "mean_u", "mean_w_bar", "cor_n_bar_u"]]
    same([card["value"] for card in slots["moments"]["cards"]], moments)
    same(plotted(slots["steady-quality"], label), view["steady states"]["n_bar"])
    same(plotted(slots["steady-quality"], "Baseline"), baseline["steady states"]["n_bar"])
    same(plotted(slots["distribution"], label), view["workers by rung"])


def check_cycle(slots, view, baseline):
    same(slots["levels"]["values"][0][1:3], view["moments"].loc["mean_u"])
    same(slots["levels"]["values"][0][3], baseline["moments"].loc["mean_u", "value"])
    same(plotted(slots["beveridge"], "Baseline"), baseline["history"]["theta"], 6)
    same(plotted(slots["rungs"], "Rung 3"), view["workers by rung"][3], 5)
    falls = [y for trace in slots["figure-2"]["data"] for y in trace["y"]]
    same(sorted(falls), sorted(view["downturns (%)"]["quality"]), 6)
    means = view["groups"]["u"].groupby(level=0, sort=False).mean()
    same([row[2] for row in slots["groups"]["values"][:7]], means)


def check_shocks(slots, view, baseline):
    for name in ("theta", "u", "n_bar", "hires_ue", "hires_ee", "m1", "m2", "m3"):
        for group in ("hs", "phd"):
            same(plotted(slots[name], jobladder.GROUPS[group]), view[f"{group}: change (%)"][name], 9)
        same(plotted(slots[name], "Baseline"), baseline["hs: change (%)"][name], 9)
    same([trace["y"] for trace in slots["split"]["data"][:4]], view["hs: why quality moves"].T)


def check_minimum_wage(slots, view, baseline, group="hs"):
    label, rise = jobladder.GROUPS.get(group, "All workers"), view["the new floor"].set_index("kind")
    counted = slots["effects"]["cards"][0]["kind"] == "people"
    names = ["workers_affected", "jobs_change"] if counted else ["share_affected", "jobs_percent"]
    reached, pay, jobs, rate = (card["value"] for card in slots["effects"]["cards"])
    same([reached, jobs, pay], rise.loc["total", [*names, "raise_per_year"]], 6)
    same([rate], [view["before and after"].loc["u", "after"]])
    same(plotted(slots["tenths"], "Jobs"), rise.loc["tenth", "jobs_percent"])
    same(plotted(slots["groups"], "Mean wage"), view["by group"]["wage_percent"])
    by_floor = {"reach": "share_affected", "raise": "raise_per_year", "jobs": "jobs_percent"}
    for slot, name in (by_floor | {"output": "output_percent"}).items():
        same(plotted(slots[slot], label, "x"), view["by floor"].index)
        same(plotted(slots[slot], label), view["by floor"][name], 7)
    same(plotted(slots["years"], label), view["jobs by year (%)"])
    same(plotted(slots["wages"], "After")[20:], view["wage distribution"]["after"][20:40])
    if baseline:
        floors = plotted(slots["jobs"], "Baseline", "x")
        same(plotted(slots["jobs"], "Baseline"), baseline["by floor"].loc[floors, "jobs_percent"])


@pytest.mark.parametrize(
    "raw",
    [
        {"group": "all"},
        {"group": "hs", "place": "OH", "w_min": "2200", "xi": "0.1"},
        {
            "group": "hs",
            "w_min": "2720",
            "by": "2031",
            "index": "none",
            "outlook": "recession",
            "inflation": "3%",
        },
    ],
)
def test_the_minimum_wage_s_code_in_the_us_economy(raw):
    page = BY_NAME["minimum-wage"]
    settings = checked(page, {"calibration": "us"} | raw)
    slots, variables = page.draw(settings) | page.draw_at_rest(settings), run(view_code(page, settings, {}))
    check_minimum_wage(slots, variables["view"], variables.get("baseline"), raw["group"])
    states = variables["view"]["by state"]
    same(column(slots["states"], "Workers reached")[1:], states["workers_affected"], 6)
    same(column(slots["states"], "Jobs, at worst")[1:], states["jobs_change_low"], 6)
    for outlook in {"calm", settings["outlook"]}:
        years, name = variables["view"][f"year by year, {outlook}"], outlook.capitalize()
        same(plotted(slots["year-reach"], name), years["workers_affected"], 6)
        same(plotted(slots["year-jobs"], name), years["jobs_change"], 6)
        same(plotted(slots["year-jobs"], f"{name}, at worst"), years["jobs_change_range"].str[0], 6)
    for slot, how in (("year-floor", ""), ("year-pay", "deflated_")):
        names = [f"{mean}{how}{law}hourly" for mean in ("", "mean_") for law in ("baseline_", "")]
        same([trace["y"] for trace in slots[slot]["data"]], years[names[: 2 if "place" in raw else 4]].T, 8)
    assert "market output" in slots["output"]["layout"]["yaxis"]["title"]["text"]


@pytest.mark.parametrize("raw", [{"w_min": "90000"}, {"kappa": "1e9"}])
def test_the_minimum_wage_s_code_runs_when_nobody_is_employed(raw):
    page = BY_NAME["minimum-wage"]
    view = run(view_code(page, checked(page, raw), {}))["view"]
    assert view["before and after"].loc["jobs", "after"] == 0


def check_replicated_floor(slots, view, baseline):
    label = jobladder.GROUPS["hs"]
    headlines = view["steady state"][["u", "w_bar", "share_at_w_min", "n_bar", "net_output"]]
    same([card["value"] for card in slots["headlines"]["cards"]], headlines)
    same(plotted(slots["ladder"], "Output"), view["rungs"]["output"])
    same(plotted(slots["sweep-w_bar"], label), view["as the floor rises"]["w_bar"])
    same(plotted(slots["sweep-w_bar"], "Baseline"), baseline["as the floor rises"]["w_bar"])
    effects = view["effects, by group and state"].loc["hs"]
    same(plotted(slots["figure6"], label), effects["employment_percent"])
    same(plotted(slots["figure7"], label), effects["share_at_w_min"])
    risk = view["with risk, by floor and state"]["n_bar"]
    same(plotted(slots["risk-n_bar"], "With risk")[:5], 100 * (risk.loc[2200.0] / risk.loc[0.0] - 1))
    assert set(column(slots["table8"], label)[::2]) <= set(view["moments, by group"]["hs"])


def check_replication(slots, view, baseline):
    same(column(slots["moment-table"], "Ours"), view["the chosen moment"])
    for number in (4, 5, 6, 8, 9):
        heading = "Its method" if number == 8 else "Ours"
        assert set(column(slots[f"table{number}"], heading)) <= set(view["moments"]["phd"])
        assert set(column(slots[f"table{number}"], "± s.e.")) <= set(view["standard errors"])
    assert set(column(slots["table8"], "Ours")) <= set(view["table 8 by our method"])
    assert set(column(slots["table7"], "Ours")) <= set(view["effects of the floor"]["equilibrium"].stack())
    assert set(column(slots["table3"], "Used here")) <= set(view["parameters"])


def check_animation(slots, view, baseline):
    for name in ("u", "n_bar"):
        same(plotted(slots[name], jobladder.GROUPS["hs"]), view["months"][name], 6)
        same(plotted(slots[name], "Baseline"), baseline["months"][name], 6)


def check_lessons(slots, view, baseline):
    shown = [trace["y"] for trace in slots["result"]["data"] if trace["meta"] == "current"]
    same(shown, [view["recession"]["n_bar"]], 6)


def check_model(slots, view, baseline):
    shown = {row[2]: row[-1] for row in slots["parameters"]["values"]}
    assert shown["place"].startswith("No places")
    assert shown | {"place": "none", "residents": "none"} == view["parameters"]  # the calibration sets both
    computed = set(view["statistics"].to_numpy().ravel())
    assert {row[-1] for row in slots["statistics"]["values"]} - {None} <= computed


def check_estimate(slots, view, baseline):
    frame = view["estimate"].set_index("name")
    same(column(slots["fit-table"], "Data"), frame.loc[column(slots["fit-table"], "Name"), "data"])
    assert list(frame.index[frame["kind"] == "parameter"]) == column(slots["estimates"], "Name") == ["delta"]


def check_crises(slots, view, baseline):
    same(plotted(slots["century"], "This economy"), view["century"]["U"], 6)
    same(plotted(slots["century"], "Baseline, same shocks"), baseline["century"]["U"], 6)
    same(plotted(slots["wage"], "This economy"), view["policies"]["W"], 6)
    same(slots["headlines"]["cards"][3]["value"], view["statistics"]["crises_per_century"])
    bad = view["responses"].query("start == 'bad' and name == 'V'")
    same(plotted(slots["response-V"], "Bad start"), 100 * bad["change"], 6)
    same(np.ravel([row[2:] for row in slots["table-a1"]["values"][::2]]), view["table A.1"]["value"])
    assert set(column(slots["stationary"], "This economy")) <= set(view["a million months"])


def check_data(slots, view, baseline):
    same(plotted(slots["series"], "Data"), view["shortened"])
    same(plotted(slots["after"], "After"), view["cycle"])
    same([row[1:] for row in slots["data-moments"]["values"]], view["moments"], 8)


def check_event_study(slots, view, baseline):
    for name, frame in (("Recession", view["exact"]), ("Baseline, recession", baseline["exact"])):
        same(plotted(slots["exact"], name)[2:], 100 * frame.query("phase == 'recession'")["effect"])
    same(plotted(slots["psid"], "Expansion"), 100 * view["PSID"].query("phase == 'expansion'")["effect"])
    same(column(slots["by-year"], "Band from"), 100 * view["regression"]["low"])


def check_households(slots, view, baseline):
    for name, results in (("Recession", view), ("Baseline, recession", baseline)):
        effects = results["displacement"].query("outcome == 'consumption' and phase == 'recession'")
        same(plotted(slots["consumption"], name), 100 * effects["effect"], 6)
    same([card["value"] for card in slots["headlines"]["cards"][-2:]], [view["tax rate"], view["welfare"]])
    searching = view["spouse's search"]["low", "employed", "expansion"]
    same(plotted(slots["search-low"], "Expansion, head in work"), searching.loc[0.03:], 6)
    same(plotted(slots["assets"], "Recession"), view["assets"]["recession"].loc[0.03:], 6)
    same(plotted(slots["by-skill"], "Expansion"), view["participation"]["expansion"], 6)
    same(column(slots["statuses"], "Expansion"), view["status pairs"][1].ravel())


def check_policy(slots, view, baseline):
    names = ["phi_recession", "phi_expansion", "b_recession", "b_expansion"]
    same(plotted(slots["transfers"], "Baseline", "x"), view["policy"].set_index("name")["baseline"][names])


_SMALL = {"asset_points": "10", "skill_points": "3", "b_recession": "0.4"}
_ALL_BUT_DELTA = "kappa phi1 phi2 phi3 step p1 p2 iota gamma eta"
CASES = {
    "households": (_SMALL, check_households),
    "policy": (_SMALL | {"policy_solves": "10"}, check_policy),
    "event-study": (
        {"tau": "0.2", "model_outcome": "spouse_hours", "psid_sample": "src_only", "households": "2000"},
        check_event_study,
    ),
    "data": ({"chi": "0.22", "data_start": "1970"}, check_data),
    "crises": ({"chi": "0.22", "seed": "2", "threshold": "0.2", "sample_months": "1536"}, check_crises),
    "estimate": ({"fit_effort": "trial", "fit_fixed": _ALL_BUT_DELTA}, check_estimate),
    "model": ({"delta": "0.02"}, check_model),
    "animation": ({"delta": "0.02"}, check_animation),
    "lessons": ({"lesson": "sullying", "step": "0.08"}, check_lessons),
    "careers": (
        {
            "calibration": "us",
            "place": "OH",
            "w_min": "2400",
            "event": "job-loss",
            "year": "2001",
            "sample": "4",
        },
        check_careers,
    ),
    "explore": ({"group": "phd", "p2": "0.05", "seed": "3", "state": "2"}, check_explore),
    "cycle": ({"N": "4", "seed": "2", "map_x": "step"}, check_cycle),
    "shocks": ({"delta": "0.02", "versus": "phd", "size": "-0.03", "duration": "4"}, check_shocks),
    "minimum-wage": ({"w_min": "2200", "delta": "0.02", "state": "3"}, check_minimum_wage),
    "replication-minimum-wage": ({"w_min": "2200", "delta": "0.02", "state": "3"}, check_replicated_floor),
    "replication": ({"group": "phd", "moment": "mean_u"}, check_replication),
}


@pytest.mark.parametrize("page", [page for page in PAGES if page.code], ids=lambda page: page.name)
def test_the_code_gives_the_numbers_of_the_page(page):
    assert page.name in CASES, "add settings and a check for this page's code"
    raw, check = CASES[page.name]
    settings = checked(page, raw)
    variables = run(view_code(page, settings, {}))
    slots = page.draw(settings) | (page.draw_at_rest(settings) if page.draw_at_rest else {})
    check(slots, variables["view"], variables.get("baseline"))


def test_pinned_scenarios_are_included_and_their_names_stay_text():
    page = BY_NAME["shocks"]
    names = ["=1+1", "<b>x</b>", "50% & up_", "']; 1 / 0 #\"\\\n{x}"]
    pins = {name: checked(page, {"delta": f"0.0{k}"}) for k, name in enumerate(names, 1)}
    pinned = run(view_code(page, checked(page, {}), pins))["pinned"]
    assert list(pinned) == names
    for name, pin in pins.items():
        same(plotted(page.draw(pin)["u"], jobladder.GROUPS["hs"]), pinned[name]["hs: change (%)"]["u"], 9)


def test_a_pin_lives_through_the_shocks_of_the_view():
    page, pin = BY_NAME["explore"], {"N": "4", "p2": "0.05"}
    now, pinned = checked(page, {"N": "4"}), checked(page, pin)
    shown = page.align_pin(now, pinned, page.draw(pinned))["unemployment"]["data"][0]["y"]
    same(shown, run(view_code(page, now, {"a": pinned}))["pinned"]["a"]["history"]["u"], 6)


def test_the_code_runs_when_nobody_is_employed():
    page = BY_NAME["shocks"]
    view = run(view_code(page, checked(page, {"w_min": "90000"}), {}))["view"]
    assert view["hs: change (%)"]["n_bar"].isna().all()
