"""A sample of results, in families that share a tolerance."""

import numpy as np

import jobladder

from .samples import annual, households, monthly


def _thinned(values):
    """An array's shape, and up to seven of its values from first to last."""
    array = np.asarray(values, float)
    picked = array.ravel()[np.unique(np.linspace(0, array.size - 1, 7).astype(int))]
    return {"shape": str(array.shape), "values": [None if np.isnan(x) else x for x in picked.tolist()]}


def _arrays(result, names):
    return {name: _thinned(getattr(result, name)) for name in names.split()}


def steady(folder, pinned):
    found = {}
    for calibration in ("published", "reestimated"):
        for group in jobladder.GROUPS:
            params = jobladder.parameters(group, calibration=calibration)
            statistics = jobladder.steady_state(params).statistics
            found[f"{group}, {calibration}"] = {"parameters": params.to_dict(), "statistics": statistics}
    floored = jobladder.parameters(w_min=2400)
    for method in ("equilibrium", "published"):
        for state in (1, 5):
            result = jobladder.steady_state(floored, state, method)
            found[f"floor, {method}, state {state}"] = {
                "statistics": result.statistics,
                "effects": jobladder.minimum_wage_effects(floored, state, method),
                **_arrays(result, "employment output wage worker_value firm_value"),
            }
    return found


def impulse(folder, pinned):
    hs = jobladder.parameters()
    responses = {
        "default": jobladder.impulse_response(hs),
        "separation": jobladder.impulse_response(hs, "separation", 0.5, 3),
        "floor": jobladder.impulse_response(hs.replace(w_min=2400)),
    }
    names = "u theta n_bar hires_ue hires_ee cleansing sullying entry employment"
    return {name: _arrays(response, names) for name, response in responses.items()}


def cycle(folder, pinned):
    hs, floored = jobladder.parameters(), jobladder.parameters(w_min=2400)
    history = jobladder.history(hs, 240, seed=1)
    return {
        "published": jobladder.cycle(hs, 8, 600).moments,
        "reestimated": jobladder.cycle(jobladder.parameters(calibration="reestimated"), 8, 600).moments,
        "floor": jobladder.cycle(floored, 8, 600).moments,
        "floor, published method": jobladder.cycle(floored, 8, 600, method="published").moments,
        "history": _arrays(history, "state u theta n_bar employment recessions"),
    }


def crises(folder, pinned):
    responses = jobladder.crisis_responses(paths=100)
    return {
        "solution": _arrays(jobladder.solve_crises(), "x E theta f W surplus"),
        "simulation": jobladder.simulate_crises(months=12_000, seed=1).statistics,
        "responses": {start: _thinned(change["U"]) for start, change in responses.change.items()},
        "moments": jobladder.crisis_moments(samples=100).moments,
    }


def couples(folder, pinned):
    found = {}
    for name, changes in {"fixed": {}, "balanced": {"budget": "balanced"}}.items():
        solution = households(**changes)
        effects = jobladder.displacement_effects(solution).effects
        found[name] = {
            "tau": solution.tau,
            "statistics": solution.statistics,
            "welfare": jobladder.newborn_welfare(solution),
            "displacement": {outcome: _thinned(effect) for outcome, effect in effects.items()},
        }
    return found


def series(folder, pinned):
    made = {
        "unemployment": jobladder.us_unemployment(),
        "cycle": jobladder.hp_filter(jobladder.us_unemployment()),
        "trend": jobladder.hp_filter(monthly(), part="trend"),
        "denton": jobladder.denton(monthly(), annual()),
        "denton without an indicator": jobladder.denton(None, annual(), "sum"),
        "splice": jobladder.splice(monthly(), monthly().log().between(2002, 2003), 2002),
        "stl": jobladder.seasonally_adjust(monthly(), "stl"),
    }
    return {name: _thinned(each.values) for name, each in made.items()}


def event_study(folder, pinned):
    phases = jobladder.event_study(folder / "couples.csv").phases
    return {phase: _arrays(run, "effect standard_error") for phase, run in phases.items()}


# Each is wider than its solver's stopping rule, since another processor may stop a step sooner or later.
TOLERANCES = {
    steady: 1e-9, impulse: 1e-6, cycle: 1e-4, crises: 1e-7, couples: 1e-4, series: 1e-8, event_study: 1e-7,
}  # fmt: skip
