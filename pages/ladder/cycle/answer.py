"""Cycle's answer: how match quality moves with unemployment, and why."""

from jobladder.components.content.numbers import fixed
from jobladder.model_core.ladder.cycle.contrast import in_the_long_run, lean
from jobladder.model_core.ladder.cycle.cyclicality import cyclicality
from jobladder.model_core.ladder.cycle.moments import Cycle
from jobladder.model_core.verdicts import collapse_in, rate_words
from jobladder.pages.ladder.words import ONLY_SURVIVORS, because, joined

#: One history's correlation is not the long run's, so none is given meanwhile.
PENDING = "the answer needs a long simulation, which follows when the sliders rest."
#: By the sign of its correlation with unemployment, which itself moves against the cycle.
TENDENCIES = {
    -1: "is procyclical: it tends to be low when unemployment is high",
    0: "has little to do with unemployment",
    1: "is countercyclical: it tends to be high when unemployment is high",
}


def answer(run: Cycle, highest_shown: float) -> str:
    """`highest_shown` is the highest unemployment in the history on the page."""
    found = cyclicality(run)
    if found.shutdown:
        return "the market shuts down and nobody is employed, so there is no match quality to measure."
    if rate := collapse_in([highest_shown, *run.by_state["u"]]):
        return f"the job market collapses, and unemployment reaches {rate_words(rate)}. {ONLY_SURVIVORS}"
    if run.parameters.step == 0:
        return "with no shocks the economy stays in its steady state, so there are no correlations."
    if found.cor_n_bar_u is None:
        return "match quality does not move in the long run, so it has no correlations."
    sign, contrast = lean(found.cor_n_bar_u), in_the_long_run(run, not found.many_markets)
    link = f"correlation {fixed(found.cor_n_bar_u, 2, True)} in the long run"
    if contrast.sign == sign or not sign:
        why = because(contrast.cause(sign))
    elif contrast.sign:
        level = "higher" if contrast.sign > 0 else "lower"
        why = f"Yet averaged over whole recessions, it is {level} than in other years."
    else:
        why = "But it averages about the same in recessions as at other times." * (
            None not in contrast.quality
        )
    return joined(f"match quality {TENDENCIES[sign]} ({link}).", why)
