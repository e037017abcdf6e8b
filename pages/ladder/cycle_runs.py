"""The simulations that Explore and Cycle share."""

import functools
from collections.abc import Mapping

from jobladder.components.content.charts import monthly
from jobladder.components.page import Content, Settings, View
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.cycle.moments import PATHS, Cycle, cycle
from jobladder.model_core.ladder.groups import parameters
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.pooling.cells import is_pooled
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.model_core.numerics.recent_results import keep_recent
from jobladder.model_core.verdicts import collapse_in, is_collapse_note
from jobladder.pages.ladder.model import Scenario
from jobladder.pages.ladder.time_charts import over_time
from jobladder.pages.ladder.words import collapse_sentence

_MOST_PATHS_TIMES_RUNGS, _MOST_POOLED = 10_000, 200  # a path of many abilities costs about 50 of one
QUICK_PATHS = 100
#: The paths of a standard run, for "Show the code".
PATHS_CODE = (
    "min(500, (200 if economy.sigma or economy.place != 'none' or (economy.xi and economy.w_min) else 10_000)"
    " // economy.N)"
)


def histories(scenario: Scenario, seed: int) -> tuple[History, History]:
    """The scenario's history, and its baseline's under the same shocks."""
    now = history(scenario.params, seed=seed)
    return now, _under(scenario.baseline, tuple(now.state.tolist()))


@keep_recent(16)
def _under(params: LadderParameters, states: tuple[int, ...]) -> History:
    return history(params, states=states)


def standard_runs(scenario: Scenario) -> tuple[Cycle, Cycle]:
    """The scenario's and its baseline's, which are kept apart so that no drag pushes a baseline out."""
    base = _baseline_run(scenario.baseline)
    return base if scenario.is_baseline else _recent_run(scenario.params), base


def quick_runs(scenario: Scenario) -> tuple[Cycle, Cycle]:
    """The same with fewer paths, for Explore's cards."""
    if is_pooled(scenario.params) and is_pooled(scenario.baseline):  # a pool's paths are few already
        return standard_runs(scenario)
    base = _baseline_quick_run(scenario.baseline)
    return base if scenario.is_baseline else _recent_quick_run(scenario.params), base


def _paths_for(params: LadderParameters) -> int:
    most = _MOST_POOLED if is_pooled(params) else _MOST_PATHS_TIMES_RUNGS
    return min(PATHS.default, most // params.N)


def _run(params: LadderParameters) -> Cycle:
    return cycle(params, paths=_paths_for(params))


def _quick_run(params: LadderParameters) -> Cycle:
    return cycle(params, paths=min(QUICK_PATHS, _paths_for(params)))


# Cycle asks twice for each run, and a whole class may come between.
_baseline_run, _recent_run = keep_recent(64)(_run), keep_recent(128)(_run)
_baseline_quick_run, _recent_quick_run = functools.cache(_quick_run), keep_recent(32)(_quick_run)


def warnings_of(result: History | Cycle, prefix: str = "") -> list[str]:
    """Its notes, but for a shutdown or a collapse, which the pages put in their own words."""
    return [prefix + note for note in result.notes if note != SHUTDOWN and not is_collapse_note(note)]


def unseen_collapse(shown: History, long_run: Cycle) -> list[str]:
    """A warning if the long run has a collapse that the history on show was spared."""
    collapse = collapse_sentence(long_run.by_state["u"], " in other histories", "at worst averages")
    return [collapse] if collapse and not collapse_in(shown.u) else []


def warnings(now: History | Cycle, base: History | Cycle) -> list[str]:
    return warnings_of(now) + warnings_of(base, "Baseline: ")


def account(result: Cycle) -> dict[str, str]:
    """The `note` of a run's figures, and the `detail` of its accuracy."""
    histories = f"{result.paths} simulated histories of {result.months:,} months"
    if result.shutdown:
        return {"note": f"Nobody works in any of {histories}."}
    detail = (
        f"The solution is {'accurate' if result.accurate else 'rough'}: it misses a job's surplus by "
        f"{_in_words(result.error_mean)} on average ({result.error_mean:.1e}; "
        f"at most {result.error_max:.1e})."
    )
    return {"note": f"Averages over {histories}.", "detail": detail}


def _in_words(error: float) -> str:
    """A relative error, rounded up to a power of ten."""
    for parts, name in ((1e9, "a billion"), (1e6, "a million"), (1e5, ""), (1e4, ""), (1e3, ""), (100, "")):
        if error * parts < 1:
            return f"under one part in {name or f'{parts:,.0f}'}"
    return f"about {error:.0%}"


_MOVES = ("p1", "p2", "p3", "p4")


def under_same_shocks(now: Settings, pinned: Settings, view: View, series: Mapping[str, str]) -> View:
    """`series` names the statistic that each slot compares."""
    slots = {slot: name for slot, name in series.items() if slot in view}
    if not slots or all(now[name] == pinned[name] for name in _MOVES):
        return view
    # Other chances of a move would turn the same seed into other recessions.
    moves = tuple(now[name] for name in _MOVES)
    lines = _lines(Scenario(pinned).params, moves, now["seed"], tuple(slots.values()))
    return {**view, **{slot: lines[name] for slot, name in slots.items()}}


@keep_recent(32)
def _lines(
    params: LadderParameters, moves: tuple[float, ...], seed: int, names: tuple[str, ...]
) -> dict[str, Content]:
    states = history(parameters().replace(step=0, **dict(zip(_MOVES, moves, strict=True))), seed=seed).state
    past = history(params, states=states)
    return {name: over_time([monthly(name, past.series[name], "")], past, {}) for name in names}
