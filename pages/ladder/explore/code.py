"""The code behind Explore. Pins share the view's definitions, so those serve any group and economy."""

import dataclasses

from jobladder.components.page import Code, Settings
from jobladder.model_core.ladder.groups import ALL
from jobladder.pages.ladder.code import economy_arguments
from jobladder.pages.ladder.explore.choices import is_comparing, span_of
from jobladder.pages.ladder.model import Scenario, shares_of

_OPENING = '''import pandas as pd

import jobladder


def pooled(frames, group, shares):
    """One group's rows, or those of all workers. `frames` is by group."""
    if group != "all":
        return frames[group]
    force, jobs = ({{g: shares[g] * f[n] for g, f in frames.items()}} for n in ("labour_force", "jobs"))
    weights = {{"u": force, "n_bar": jobs, "m1": jobs, "w_bar": jobs}}
    return pd.DataFrame({{
        name: sum(w[g] * f[name].astype(float).fillna(0) for g, f in frames.items()) / sum(w.values())
        for name, w in weights.items()
    }})


def results({arguments}):
    groups = {{
        name: jobladder.parameters(name, calibration=calibration, place=place, **changes)
        for name in jobladder.GROUPS
    }}
    chosen = groups if group == "all" else {{group: groups[group]}}
'''
_DRAWN = """
    # Every scenario lives through the same booms and recessions.
    shocks = jobladder.history(jobladder.parameters(step=0, **moves), seed=seed).state
    lived = {name: pd.DataFrame(jobladder.history(own, states=shocks).series) for name, own in chosen.items()}
    found = {"history": pooled(lived, group, shares)}
    economy = groups.get(group)
    if economy and place == "none" and not (economy.w_min and economy.sigma):  # else too slow
        paths = min(100, (200 if economy.sigma or (economy.xi and economy.w_min) else 10_000) // economy.N)
        found["moments"] = pd.Series(jobladder.cycle(economy, paths).moments)
"""
_US = """
    replay = jobladder.replay(group, calibration=calibration, place=place, **changes).to_frame()
    found = {"history": replay[replay["date"].between(*period)].set_index("date")}
    found["means"] = found["history"][["n_bar", "m1", "jobs", "u", "w_bar"]].mean()
"""
_SHIPPED_ONLY = "\n    # These are the months that ship: the page adds FRED's later ones, and the dots."
_STEADY = """
    steady = {name: {s: jobladder.steady_state(own, s) for s in range(1, 6)} for name, own in groups.items()}
    tables = {
        name: pd.DataFrame({s: each.statistics for s, each in steady[name].items()}).T for name in chosen
    }
    people = {name: shares[name] * steady[name][state].labour_force for name in chosen}
    return found | {
        "steady states": pooled(tables, group, shares),
        "workers by rung": sum(n * steady[name][state].employment for name, n in people.items())
        / sum(people.values()),
        "groups": pd.DataFrame({name: each[state].statistics for name, each in steady.items()}).T,
    }
"""


def code(settings: Settings) -> Code:
    scenario = Scenario(settings)
    if scenario.history == "us":
        body = _SHIPPED_ONLY * is_comparing(settings) + _US
        shared: dict[str, object] = {"period": tuple(map(str, span_of(settings)))}
    else:
        body = _DRAWN
        shared = {
            "seed": settings["seed"],
            "moves": {name: settings[name] for name in ("p1", "p2", "p3", "p4")},
        }
    shares = shares_of(ALL, scenario.calibration, scenario.place)
    rounded = {name: round(share, 10) for name, share in shares.items()}
    arguments = {**economy_arguments(scenario), "shares": rounded, "state": settings["state"], **shared}
    opening = _OPENING.format(arguments=", ".join(arguments))
    found = Code(opening + body.lstrip("\n") + _STEADY.lstrip("\n"), arguments, shared=tuple(shared))
    return found if scenario.is_baseline else dataclasses.replace(found, baseline=arguments | {"changes": {}})
