"""Every function of the ladder takes a group's name, "all" or parameters."""

import json

import numpy as np
import pytest

import jobladder
from jobladder import GROUPS, InputError, minimum_wage, parameters, steady_state
from jobladder.cli import main
from jobladder.model_core.ladder.calibrations.us import SEVERE, us_parameters, workers_by_place
from jobladder.model_core.ladder.groups import SHARES
from jobladder.model_core.ladder.places import PLACES

#: Each function, the calibration that a bare name means in it, and arguments that make it quick.
FUNCTIONS = {
    "steady_state": ("published", {}),
    "impulse_response": ("published", {"months": 2}),
    "history": ("published", {"months": 12, "grid": 4}),
    "cycle": ("published", {"paths": 1, "months": 24, "grid": 4}),
    "replay": ("us", {"grid": 4}),
    "minimum_wage": ("us", {}),
}
each_function = pytest.mark.parametrize("name", FUNCTIONS)


def call(name, *who, **keywords):
    return getattr(jobladder, name)(*who, **FUNCTIONS[name][1], **keywords)


@each_function
@pytest.mark.parametrize("calibration", ["published", "us"])
def test_a_name_and_its_parameters_give_the_same(name, calibration):
    named = call(name, "phd", calibration=calibration, delta=0.01, w_min=2400)
    own = call(name, parameters("phd", calibration=calibration, delta=0.01), w_min=2400)
    assert own.to_frame().equals(named.to_frame())
    assert (own.group, own.calibration) == (named.group, named.calibration) == ("phd", calibration)
    assert not own.to_frame().equals(call(name, "phd", calibration=calibration, w_min=2400).to_frame())


@each_function
def test_a_bare_name_keeps_its_calibration_and_the_result_says_which(name):
    usual = FUNCTIONS[name][0]
    for result in (call(name, "hs"), call(name, group="hs"), call(name, params="hs")):
        assert result.calibration == usual and f"calibration={usual!r}" in repr(result)
        assert f"group = hs, calibration = {usual}" in result._repr_html_()


@each_function
def test_a_calibration_that_is_typed_must_agree_with_the_parameters(name):
    for own, other in (("published", "us"), ("us", "published")):
        with pytest.raises(InputError, match="does not go with these parameters"):
            call(name, parameters(calibration=own), calibration=other)
    assert call(name, parameters(), calibration="published").calibration == "published"


@each_function
def test_other_economies_are_refused(name):
    with pytest.raises(InputError, match="first argument is the economy"):
        call(name, 15)
    with pytest.raises(InputError, match="given twice"):
        call(name, "hs", **{"group" if FUNCTIONS[name][0] == "published" else "params": "phd"})
    with pytest.raises(InputError, match="'wmin' is not a parameter"):
        call(name, parameters(), wmin=2400)


@pytest.mark.parametrize("solve", [steady_state, minimum_wage])
def test_a_state_of_the_us_is_sent_to_place(solve):
    with pytest.raises(InputError, match='place="OH"'):
        solve("hs", state="Ohio")


def people_of(calibration, place):
    if calibration == "published":
        return np.array([SHARES[group] for group in GROUPS])
    rows = [list(PLACES).index(place)] if place else slice(None)
    return np.array([workers_by_place(group)[rows].sum() for group in GROUPS])


@pytest.mark.parametrize(
    ("calibration", "place", "w_min"),
    [("published", None, 0), ("published", None, 2400), ("us", None, 2400), ("us", "OH", 3200)],
)
def test_all_workers_pool_the_seven_groups_counts(calibration, place, w_min):
    same = {"state": 2, "calibration": calibration, "w_min": w_min} | ({"place": place} if place else {})
    pooled, groups = steady_state("all", **same), [steady_state(group, **same) for group in GROUPS]

    def of(name):
        return np.array([getattr(each, name) for each in groups])

    people = people_of(calibration, place) / people_of(calibration, place).sum()
    force, jobs = people * of("labour_force"), people * of("jobs")
    weights = {
        **dict.fromkeys(("labour_force", "jobs", "vacancies"), people),
        **dict.fromkeys(("u", "hires_ue", "hires_ee", "priced_out", "employment"), force),
        **dict.fromkeys(("n_bar", "w_bar", "m1", "m2", "share_at_w_min", "eu"), jobs),
        "ue": force * (of("u") + of("hires_ue")),
        "u3": force * of("u"),
    }
    for name, weight in weights.items():
        expected = np.average(of(name), axis=0, weights=weight)
        assert getattr(pooled, name) == pytest.approx(expected, rel=1e-9, abs=1e-14), name
    assert list(pooled.shares.values()) == pytest.approx(people)
    assert pooled.parameters == tuple(each.parameters for each in groups)
    assert pooled.by_group["phd"].statistics == groups[-1].statistics


def test_the_pooled_spread_of_wages_is_that_of_all_jobs():
    groups = {group: steady_state(group) for group in GROUPS}
    wages = np.concatenate([each.wage for each in groups.values()])
    jobs = np.concatenate([SHARES[group] * each.employment for group, each in groups.items()])
    order = wages.argsort()
    low, high = wages[order][np.searchsorted(jobs[order].cumsum() / jobs.sum(), [0.1, 0.9])]
    assert steady_state("all").p90_p10 == pytest.approx(high / low)


def test_all_workers_have_no_one_wage_and_their_notes_name_the_group():
    pooled = steady_state("all", w_min=3700)
    assert pooled.n_star is None and not pooled.shutdown
    assert any(note.startswith("No high school") and "shuts down" in note for note in pooled.notes)
    with pytest.raises(AttributeError, match="by_group"):
        _ = pooled.wage
    with pytest.raises(InputError, match="one group at a time"):
        steady_state("all", method="published")


def test_the_effects_of_a_floor_on_all_workers():
    jobs = [sum(SHARES[g] * steady_state(g, w_min=floor).jobs for g in GROUPS) for floor in (0, 2400)]
    found = jobladder.minimum_wage_effects("all", w_min="15/hr")["employment_percent"]
    assert found == pytest.approx(100 * (jobs[1] / jobs[0] - 1))


@pytest.mark.parametrize("method", ["equilibrium", "published"])
def test_a_history_and_a_cycle_of_all_workers_pool_the_groups(method):
    same, shares = {"p1": 0.04, "p2": 0.05, "w_min": 2000, "method": method}, list(SHARES.values())
    pooled = jobladder.history("all", 120, seed=3, **same)
    groups = [jobladder.history(group, 120, seed=3, **same) for group in GROUPS]
    assert np.ptp(pooled.state) > 0 and (pooled.state == groups[0].state).all()
    assert pooled.u == pytest.approx(np.average([each.u for each in groups], 0, shares))
    assert [each["delta"] for each in pooled.to_dict()["parameters"]] == [parameters(g).delta for g in GROUPS]
    means = [jobladder.cycle(group, 2, 240, **same).mean_u for group in GROUPS]
    assert jobladder.cycle("all", 2, 240, **same).mean_u == pytest.approx(np.average(means, 0, shares))


def test_all_workers_in_a_history_with_a_moving_floor_live_as_in_a_replay():
    lived = jobladder.replay("all", grid=4, floors={"1990-06": 2400})
    same = jobladder.history("all", states=lived.state, grid=4, floors={5: 2400}, calibration="us")
    assert same.u == pytest.approx(lived.u) and same.group == "all"


def test_where_all_workers_are_refused_the_message_says_what_to_use():
    for name, advice in (("history", "pass states"), ("cycle", "p1 and p2"), ("impulse_response", "replay")):
        with pytest.raises(InputError, match=advice):
            call(name, "all")


def test_a_minimum_wage_starts_from_the_floor_and_place_of_its_parameters():
    result = minimum_wage(parameters(calibration="us", place="TX", w_min="9/hr"), 15)
    assert (result.place, result.baseline_hourly, list(result.by_place)) == ("TX", 9, ["TX"])
    assert result == minimum_wage("hs", 15, place="TX", w_min="9/hr") and result.jobs_change_range
    assert minimum_wage(parameters(calibration="us", place="TX"), place="OH").place == "OH"


@pytest.mark.parametrize("own", [us_parameters("hs", SEVERE), parameters(calibration="us", delta=0.03)])
def test_parameters_are_never_replaced_by_a_shipped_reading(own):
    result = minimum_wage(own, 15, state=3)
    before, after = (steady_state(own, 3, w_min=floor) for floor in (own.w_min, 2400))
    assert result.jobs_percent == pytest.approx(100 * (after.jobs / before.jobs - 1), rel=1e-4)
    # The readings differ in alpha, so one with another alpha has no range.
    assert (result.jobs_percent_range is None) == (own.alpha != parameters(calibration="us").alpha)


def test_parameters_of_no_group_claim_no_group_dollars_people_or_range():
    own = parameters(kappa=500, phi1=1000, phi2=100, phi3=10, gamma=300)
    result = minimum_wage(own, 12, state=5)
    assert result.after["u"] == pytest.approx(steady_state(own, w_min="12/hr").u)
    claims = ("group", "dollars_of", "jobs_change", "jobs_percent_range", "by_year")
    assert [result.to_dict()[name] for name in claims] == [None] * 5 and result.by_group == {}
    assert steady_state(own).group is jobladder.replay(own).group is None


@pytest.mark.parametrize("command", ["steady", "cycle --paths 2 --months 60 --grid 4"])
def test_the_commands_take_all_workers(command, capsys):
    line = [*command.split(), "--group", "all", "--calibration", "us", "--place", "OH"]
    assert main(line) == 0 and capsys.readouterr().out.startswith("All workers, US economy in Ohio")
    assert main([*line, "--json"]) == 0
    same = {"calibration": "us", "place": "OH"}
    expected = (
        steady_state("all", **same) if command == "steady" else jobladder.cycle("all", 2, 60, grid=4, **same)
    )
    assert json.loads(capsys.readouterr().out) == expected.to_dict()
    for name in ("state", "seed", "group", "params"):
        assert main([*line, "--set", f"{name}=1"]) == 2 and "not a parameter" in capsys.readouterr().err
