"""Cycle's answer: how match quality moves with unemployment, and why."""

from jobladder.components.content.numbers import fixed
from jobladder.model_core.ladder.cycle.contrast import in_the_long_run, lean, over_history
from jobladder.model_core.ladder.cycle.cyclicality import cyclicality
from jobladder.model_core.ladder.cycle.history import History
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.pages.ladder.quality_words import because, joined

TENDENCIES = {
    -1: "tends to be low when unemployment is high",
    0: "has little to do with unemployment",
    1: "tends to be high when unemployment is high",
}


def answer(run: History | Cycle) -> str:
    found = cyclicality(run)
    if found.shutdown:
        return "the market shuts down and nobody is employed, so match quality is undefined."
    if run.parameters.step == 0:
        return "with no shocks the economy stays in its steady state, so correlations are undefined."
    if isinstance(run, History):
        sample, contrast = "in this history", over_history(run, not found.many_markets)
    else:
        sample, contrast = "in the long run", in_the_long_run(run, not found.many_markets)
    closed = ", ".join(map(str, found.closed_states))
    closures = f"Nobody is employed in state{'s' * (len(found.closed_states) > 1)} {closed}." * bool(closed)
    if found.cor_n_bar_u is None:
        return joined(f"match quality does not move {sample}, so its correlations are undefined.", closures)
    sign = lean(found.cor_n_bar_u)
    tendency = f"match quality {TENDENCIES[sign]} (correlation {fixed(found.cor_n_bar_u, 2, True)} {sample})."
    if contrast.sign == sign or not sign:
        why = because(contrast.cause(sign))
    elif contrast.sign:
        level = "higher" if contrast.sign > 0 else "lower"
        why = f"Yet averaged over whole recessions, it is {level} than in other years."
    else:
        why = (
            ""
            if None in contrast.quality
            else "But it averages about the same in recessions as at other times."
        )
    return joined(tendency, why, closures)
