"""The simulations that Explore and Cycle share, and the sentence that sums them up."""

import functools

from jobladder.components.content import blocks
from jobladder.components.content.numbers import fixed
from jobladder.components.page import Content
from jobladder.model_core.ladder.ability.cells import is_pooled
from jobladder.model_core.ladder.cycle.cyclicality import WEAK, Cyclicality, cyclicality
from jobladder.model_core.ladder.cycle.history import History, history
from jobladder.model_core.ladder.cycle.moments import PATHS, Cycle, cycle
from jobladder.model_core.ladder.parameters import LadderParameters
from jobladder.model_core.ladder.statistics import STATISTICS
from jobladder.model_core.ladder.steady import SHUTDOWN
from jobladder.pages.ladder.model import Scenario

_MOST_PATHS_TIMES_RUNGS, _MOST_POOLED = 10_000, 200  # a path of many abilities costs about 50 of one
#: The paths of a standard run, for "Show the code".
PATHS_CODE = "min(500, (200 if economy.sigma or (economy.xi and economy.w_min) else 10_000) // economy.N)"


def histories(scenario: Scenario, seed: int) -> tuple[History, History]:
    """The scenario's history, and its baseline's under the same shocks."""
    now = history(scenario.params, seed=seed)
    return now, _under(scenario.baseline, tuple(now.state.tolist()))


@functools.lru_cache(maxsize=16)
def _under(params: LadderParameters, states: tuple[int, ...]) -> History:
    return history(params, states=states)


def standard_runs(scenario: Scenario) -> tuple[Cycle, Cycle]:
    """The scenario's and its baseline's, which are kept apart so that no drag pushes a baseline out."""
    base = _baseline_run(scenario.baseline)
    return base if scenario.is_baseline else _recent_run(scenario.params), base


def _run(params: LadderParameters) -> Cycle:
    most = _MOST_POOLED if is_pooled(params) else _MOST_PATHS_TIMES_RUNGS
    return cycle(params, paths=min(PATHS.default, most // params.N))


_baseline_run, _recent_run = functools.cache(_run), functools.lru_cache(maxsize=32)(_run)


def warnings_of(result: History | Cycle, prefix: str = "") -> list[str]:
    """Its notes, but for a shutdown, which the pages put in their own words."""
    return [prefix + note for note in result.notes if note != SHUTDOWN]


def account(result: Cycle) -> str:
    if result.shutdown:
        return f"Nobody works in any of {result.paths} histories of {result.months:,} months."
    return (
        f"Averages over {result.paths} histories of {result.months:,} months. The solution is "
        f"{'accurate' if result.accurate else 'rough'}: it misses a job's surplus by "
        f"{_in_words(result.error_mean)} on average ({result.error_mean:.1e}; "
        f"at most {result.error_max:.1e})."
    )


def _in_words(error: float) -> str:
    """A relative error, rounded up to a power of ten."""
    for parts, name in ((1e9, "a billion"), (1e6, "a million"), (1e5, ""), (1e4, ""), (1e3, ""), (100, "")):
        if error * parts < 1:
            return f"under one part in {name or f'{parts:,.0f}'}"
    return f"about {error:.0%}"


def moment_cards(now: Cycle, base: Cycle) -> Content:
    shown = [
        (STATISTICS[name].label, f"mean_{name}", STATISTICS[name].kind)
        for name in ("n_bar", "m1", "u", "w_bar")
    ]
    shown.append(("Cor(quality, unemployment)", "cor_n_bar_u", "ratio"))
    cards = [blocks.card(label, now.moments[name], base.moments[name], kind) for label, name, kind in shown]
    return blocks.cards(cards) | {"note": account(now)}


def summary(scenario: Scenario, now: History | Cycle, base: History | Cycle) -> Content:
    sample = "in this history" if isinstance(now, History) else "in the long run"
    sentence = _verdict(cyclicality(now), scenario.params.step, sample)
    return blocks.text(f"{scenario.label}: {sentence}", warnings_of(now) + warnings_of(base, "Baseline: "))


def _verdict(found: Cyclicality, step: float, sample: str) -> str:
    if found.shutdown:
        return "the market shuts down and nobody is employed, so match quality is undefined."
    if step == 0:
        return "with no shocks the economy stays in its steady state, so correlations are undefined."
    closed = ", ".join(map(str, found.closed_states))
    closures = (
        f" Nobody is employed in state{'s' * (len(found.closed_states) > 1)} {closed}." if closed else ""
    )
    correlation = found.cor_n_bar_u
    if correlation is None:
        return f"match quality does not move {sample}, so its correlations are undefined.{closures}"
    kind = (
        "barely cyclical"
        if abs(correlation) < WEAK
        else "countercyclical"
        if correlation > 0
        else "procyclical"
    )
    return (
        f"match quality is {kind} {sample} (correlation with unemployment {fixed(correlation, 2, True)}). "
        f"{_cause(found, correlation)}{closures}"
    )


def _cause(found: Cyclicality, correlation: float) -> str:
    if found.many_markets:  # each has its own cutoff, and only the median worker's is known
        if abs(correlation) < WEAK:
            return "Over all abilities, cleansing and sullying about cancel."
        if correlation > 0:
            return "Cleansing wins: over all abilities, recessions remove more poor matches than they add."
        return "Sullying wins: recessions hold workers on lower rungs, whatever matches the floor destroys."
    if not found.cutoff_moves:
        if found.closed_states:
            return "The lowest viable rung never moves, but a closure restarts everyone's climb."
        if correlation > -WEAK:
            return (
                "The lowest viable rung never moves, so nothing is cleansed; fewer hires enter at the bottom."
            )
        return "Sullying wins: fewer vacancies slow the climb, and recessions cleanse no rung."
    rungs = [round(cutoff) for cutoff in found.cutoffs.values() if cutoff is not None]
    move = (
        f"lift the lowest viable rung from {rungs[-1]} to {rungs[0]}"
        if rungs[0] > rungs[-1]
        else "move the lowest viable rung"
    )
    if abs(correlation) < WEAK:
        return f"Cleansing and sullying about cancel: recessions {move}, but also slow the climb."
    if correlation > 0:
        return f"Cleansing wins: recessions {move}, and the worst matches are destroyed."
    return f"Sullying wins: recessions {move}, but the slower climb outweighs that cleansing."
